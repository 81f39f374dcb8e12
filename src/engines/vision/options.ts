import { describeValue } from '../../core/errors';

/** Options not named here go to Google's `ImageAnnotatorClient` as they are. */
export interface VisionOptions {
  /** Default: `GOOGLE_CLOUD_VISION_API_KEY`. */
  apiKey?: string;
  /** A service account or workload identity file. Default: `GOOGLE_APPLICATION_CREDENTIALS`, then gcloud's file. */
  keyFilename?: string;
  projectId?: string;
  /** Take credentials from the metadata server of the Google Cloud machine that this runs on. Default: false. */
  useMetadataServer?: boolean;
  /** Keeps images in that region. Default: `SIGHTREAD_VISION_LOCATION`. */
  location?: 'eu' | 'us';
  /** For running text; logos always use `TEXT_DETECTION`. Default: `'DOCUMENT_TEXT_DETECTION'`. */
  feature?: 'DOCUMENT_TEXT_DETECTION' | 'TEXT_DETECTION';
  /** BCP-47 codes. Default: mapped from `lang`. */
  languageHints?: string[];
  /** A folder in which replies are kept across workers and runs. Default: `SIGHTREAD_VISION_CACHE_DIR`. */
  cacheDir?: string;
  /** The most calls that this process may make, retries included. Default: `SIGHTREAD_VISION_MAX_REQUESTS`, or no limit. */
  maxRequests?: number;
  /** Milliseconds for one call. Default: 10,000. */
  timeout?: number;
  /** Further calls after a quota error or a passing fault. Default: 3. */
  retries?: number;
  [clientOption: string]: unknown;
}

export interface VisionSettings extends Pick<VisionOptions, 'useMetadataServer' | 'languageHints' | 'cacheDir'> {
  feature: NonNullable<VisionOptions['feature']>;
  maxRequests: number;
  timeout: number;
  retries: number;
  client: Record<string, unknown>;
}

function check(name: string, value: unknown, isValid: boolean, wanted: string): void {
  if (!isValid) throw new TypeError(`visionEngine: "${name}" must be ${wanted}, but it is ${describeValue(value)}.`);
}

export function resolveVisionSettings(options: VisionOptions): VisionSettings {
  const { env } = process;
  const {
    location = env.SIGHTREAD_VISION_LOCATION || undefined,
    feature = 'DOCUMENT_TEXT_DETECTION',
    cacheDir = env.SIGHTREAD_VISION_CACHE_DIR || undefined,
    maxRequests = Number(env.SIGHTREAD_VISION_MAX_REQUESTS || Infinity),
    timeout = 10_000,
    retries = 3,
    languageHints,
    useMetadataServer,
    ...client
  } = options;
  check('location', location, [undefined, 'eu', 'us'].includes(location), "'eu' or 'us'");
  check(
    'feature',
    feature,
    ['DOCUMENT_TEXT_DETECTION', 'TEXT_DETECTION'].includes(feature),
    "'DOCUMENT_TEXT_DETECTION' or 'TEXT_DETECTION'",
  );
  check(
    'cacheDir',
    cacheDir,
    cacheDir === undefined || (typeof cacheDir === 'string' && cacheDir !== ''),
    'the path of a folder',
  );
  check('maxRequests', maxRequests, maxRequests >= 0, 'a number, 0 or more');
  check('timeout', timeout, timeout > 0 && timeout <= 600_000, 'from 1 to 600,000 milliseconds');
  check('retries', retries, Number.isInteger(retries) && retries >= 0 && retries <= 10, 'a whole number from 0 to 10');
  check(
    'languageHints',
    languageHints,
    languageHints === undefined || Array.isArray(languageHints),
    'an array of language codes',
  );
  if (location) client.apiEndpoint ??= `${location}-vision.googleapis.com`;
  return { feature, cacheDir, maxRequests, timeout, retries, languageHints, useMetadataServer, client };
}

/** The Tesseract codes that `Intl` does not know as ISO 639. */
const HINTS: Record<string, string> = { chi_sim: 'zh', chi_tra: 'zh-Hant', heb: 'iw', srp_latn: 'sr-Latn' };

/** Google advises no hint for English, as its own detection then does better. */
export function hintsFor(lang: readonly string[]): string[] {
  if (lang.every((code) => code === 'eng')) return [];
  return lang.map((code) => HINTS[code] ?? Intl.getCanonicalLocales(code.slice(0, 3))[0]);
}
