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
  /** Keeps images in that region, and so turns `logoDetection` off. Default: `SIGHTREAD_VISION_LOCATION`. */
  location?: 'eu' | 'us';
  /**
   * Ask `LOGO_DETECTION` about a logo whose words do not match. Google does not keep those images in a region.
   * Default: `SIGHTREAD_VISION_LOGO_DETECTION`; without that, true unless the endpoint is regional.
   */
  logoDetection?: boolean;
  /** For running text; logos always use `TEXT_DETECTION`. Default: `'DOCUMENT_TEXT_DETECTION'`. */
  feature?: 'DOCUMENT_TEXT_DETECTION' | 'TEXT_DETECTION';
  /** BCP-47 codes. Default: mapped from `lang`. */
  languageHints?: string[];
  /** A folder in which replies are kept across workers and runs. Default: `SIGHTREAD_VISION_CACHE_DIR`. */
  cacheDir?: string;
  /**
   * The most calls that each Playwright worker may make in one run, retries included.
   * Default: `SIGHTREAD_VISION_MAX_REQUESTS`, or no limit.
   */
  maxRequests?: number;
  /** Milliseconds for one call. Default: 10,000. */
  timeout?: number;
  /** Further calls after a quota error or a temporary fault. Default: 3, which outlast a minute's quota. */
  retries?: number;
  [clientOption: string]: unknown;
}

export interface VisionSettings extends Pick<VisionOptions, 'useMetadataServer' | 'languageHints' | 'cacheDir'> {
  feature: NonNullable<VisionOptions['feature']>;
  logoDetection: boolean;
  maxRequests: number;
  timeout: number;
  retries: number;
  client: Record<string, unknown>;
}

const DEFAULT_TIMEOUT_MS = 10_000;
/** The service's own deadline. */
const MAX_TIMEOUT_MS = 600_000;
const DEFAULT_RETRIES = 3;
const MAX_RETRIES = 10;
const REGIONAL_ENDPOINT = /^[a-z\d-]+-vision\.googleapis\.com\b/i;
const SWITCH_VALUES: Record<string, boolean> = { true: true, 1: true, false: false, 0: false };

/** Any other text is kept, so that the error message can quote it. */
const toSwitch = (text: string | undefined): unknown => (text ? (SWITCH_VALUES[text] ?? text) : undefined);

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
    logoDetection = toSwitch(env.SIGHTREAD_VISION_LOGO_DETECTION),
    timeout = DEFAULT_TIMEOUT_MS,
    retries = DEFAULT_RETRIES,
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
  check('timeout', timeout, timeout > 0 && timeout <= MAX_TIMEOUT_MS, 'from 1 to 600,000 milliseconds');
  const isCountOfRetries = Number.isInteger(retries) && retries >= 0 && retries <= MAX_RETRIES;
  check('retries', retries, isCountOfRetries, `a whole number from 0 to ${MAX_RETRIES}`);
  check('logoDetection', logoDetection, ['undefined', 'boolean'].includes(typeof logoDetection), 'true or false');
  check(
    'languageHints',
    languageHints,
    languageHints === undefined || Array.isArray(languageHints),
    'an array of language codes',
  );
  if (location) client.apiEndpoint ??= `${location}-vision.googleapis.com`;
  const isRegional = location !== undefined || REGIONAL_ENDPOINT.test(String(client.apiEndpoint ?? client.servicePath));
  return {
    feature,
    logoDetection: Boolean(logoDetection ?? !isRegional),
    cacheDir,
    maxRequests,
    timeout,
    retries,
    languageHints,
    useMetadataServer,
    client,
  };
}

/** The Tesseract codes that `Intl` does not know as ISO 639. */
const HINTS: Record<string, string> = { chi_sim: 'zh', chi_tra: 'zh-Hant', heb: 'iw', srp_latn: 'sr-Latn' };

/** Google advises no hint for English, as its own detection then does better. */
export function hintsFor(lang: readonly string[]): string[] {
  if (lang.every((code) => code === 'eng')) return [];
  return lang.map((code) => HINTS[code] ?? Intl.getCanonicalLocales(code.slice(0, 3))[0]);
}
