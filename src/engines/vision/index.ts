import { fingerprint } from '../../pixels/pixels';
import type { OcrBrand, OcrEngine, OcrImage, OcrLine, OcrRequest } from '../engine';
import { throughDiskCache } from './disk-cache';
import { LONGEST_WAIT_MS } from './failures';
import { hintsFor, resolveVisionSettings, type VisionOptions } from './options';
import { type Detection, VisionService } from './service';
import { findBrandsInWhole, readInParts } from './size-limits';

/** Time for an image that has to be cut up, in calls. */
const MAX_PARTS = 8;

/** Google Cloud Vision. Every region that it reads leaves the machine and is billed. It needs `@google-cloud/vision`. */
export function visionEngine(options: VisionOptions = {}): OcrEngine {
  const settings = resolveVisionSettings(options);
  const service = new VisionService(settings);

  function recognize(image: OcrImage, { lang, purpose, signal }: OcrRequest): Promise<OcrLine[]> {
    const detection: Detection = {
      feature: purpose === 'logo' ? 'TEXT_DETECTION' : settings.feature,
      languageHints: settings.languageHints ?? hintsFor(lang),
    };
    return throughDiskCache(settings.cacheDir, [fingerprint(image), detection], () =>
      readInParts(image, (png) => service.annotate(png, detection, signal)),
    );
  }

  function recognizeBrands(image: OcrImage, { signal }: OcrRequest): Promise<OcrBrand[]> {
    const detection: Detection = { feature: 'LOGO_DETECTION', languageHints: [] };
    return throughDiskCache(settings.cacheDir, [fingerprint(image), detection], () =>
      findBrandsInWhole(image, (png) => service.annotate(png, detection, signal)),
    );
  }

  return {
    name: 'vision',
    unit: 'region',
    // The service keeps its own deadline for each call; this is only a backstop.
    timeout: MAX_PARTS * (settings.retries + 1) * (settings.timeout + LONGEST_WAIT_MS),
    recognize,
    ...(settings.logoDetection && { recognizeBrands }),
  };
}
