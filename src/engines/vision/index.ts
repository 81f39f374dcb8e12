import { type Box, centre, holds, move, union } from '../../core/box';
import { boundsOf, crop, fingerprint, type Pixels } from '../../images/pixels';
import { encodePng } from '../../images/sharp';
import type { OcrBrand, OcrEngine, OcrLine } from '../engine';
import { throughDiskCache } from './disk-cache';
import { hintsFor, resolveVisionSettings, type VisionOptions } from './options';
import { brandsOf, linesOf, type Reply } from './reply';
import { LONGEST_BACK_OFF_MS, VisionService } from './service';

/** A JSON request may have 10 MB, and base64 adds a third. */
const MAX_PNG_BYTES = 7_000_000;
const MAX_PIXELS = 75_000_000;
/** Pixels on each side of a cut, so that a line on it is whole in one half. */
const OVERLAP = 150;
/** Time for an image that has to be cut up, in calls. */
const MAX_PARTS = 8;

/** Sends an image in as few parts as the service's limits allow. */
async function readInParts(pixels: Pixels, send: (png: Buffer) => Promise<Reply>): Promise<OcrLine[]> {
  const png = pixels.width * pixels.height <= MAX_PIXELS ? await encodePng(pixels) : undefined;
  if (png && png.length <= MAX_PNG_BYTES) return linesOf(await send(png));

  // Cutting across keeps lines whole, so only a low image is cut down the middle.
  const [start, length] = pixels.height >= 4 * OVERLAP ? (['y', 'height'] as const) : (['x', 'width'] as const);
  const half = pixels[length] >> 1;
  const span = (from: number, to: number): Box => ({ ...boundsOf(pixels), [start]: from, [length]: to - from });
  const lines: OcrLine[] = [];
  for (const [own, sent] of [
    [span(0, half), span(0, half + OVERLAP)],
    [span(half, pixels[length]), span(half - OVERLAP, pixels[length])],
  ]) {
    for (const line of await readInParts(crop(pixels, sent), send)) {
      const words = line.words.map((word) => ({ ...word, box: move(word.box, sent.x, sent.y) }));
      const isOwn = (box: Box): boolean =>
        holds(own, centre(start === 'y' ? union(words.map((word) => word.box)) : box));
      lines.push({ ...line, words: words.filter((word) => isOwn(word.box)) });
    }
  }
  return lines.filter((line) => line.words.length);
}

/** Google Cloud Vision. Every region that it reads leaves the machine and is billed. It needs `@google-cloud/vision`. */
export function visionEngine(options: VisionOptions = {}): OcrEngine {
  const settings = resolveVisionSettings(options);
  const service = new VisionService(settings);
  return {
    name: 'vision',
    unit: 'region',
    // The service keeps its own deadline for each call; this is only a backstop.
    timeout: MAX_PARTS * (settings.retries + 1) * (settings.timeout + LONGEST_BACK_OFF_MS),
    recognize(image, { lang, purpose, signal }): Promise<OcrLine[]> {
      const question = {
        feature: purpose === 'logo' ? 'TEXT_DETECTION' : settings.feature,
        languageHints: settings.languageHints ?? hintsFor(lang),
      } as const;
      return throughDiskCache(settings.cacheDir, [fingerprint(image), question], () =>
        readInParts(image, (png) => service.annotate(png, question, signal)),
      );
    },
    recognizeBrands(image, { signal }): Promise<OcrBrand[]> {
      const question = { feature: 'LOGO_DETECTION' as const, languageHints: [] };
      return throughDiskCache(settings.cacheDir, [fingerprint(image), question], async () =>
        brandsOf(await service.annotate(await image.toPng(), question, signal)),
      );
    },
  };
}
