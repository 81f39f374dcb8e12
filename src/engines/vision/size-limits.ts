// Brings an image within what one request may hold: text by cutting it up, a logo by shrinking it.
import { type Box, centre, holds, move, scaleBox, union } from '../../core/box';
import { boundsOf, crop, type Pixels } from '../../pixels/pixels';
import { encodePng, resize } from '../../pixels/sharp';
import type { OcrBrand, OcrLine } from '../engine';
import { brandsOf, linesOf, type Reply } from './reply';

type Send = (png: Buffer) => Promise<Reply>;

/** A JSON request may have 10 MB, and base64 adds a third. */
const MAX_PNG_BYTES = 7_000_000;
const MAX_PIXELS = 75_000_000;
/** Pixels on each side of a cut, so that a line on it is whole in one half. */
const OVERLAP = 150;
/** Below this, the halves with their overlap would be hardly smaller than the whole. */
const LEAST_HEIGHT_TO_CUT_ACROSS = 4 * OVERLAP;
/** Halves the pixels at each step. */
const SHRINKING_STEP = Math.SQRT1_2;

async function pngWithinLimits(pixels: Pixels): Promise<Buffer | undefined> {
  if (pixels.width * pixels.height > MAX_PIXELS) return undefined;
  const png = await encodePng(pixels);
  return png.length <= MAX_PNG_BYTES ? png : undefined;
}

/** Sends an image in as few parts as the limits allow. */
export async function readInParts(pixels: Pixels, send: Send): Promise<OcrLine[]> {
  const png = await pngWithinLimits(pixels);
  if (png) return linesOf(await send(png));

  // Cutting across keeps lines whole, so only a low image is cut down the middle.
  const cutsAcross = pixels.height >= LEAST_HEIGHT_TO_CUT_ACROSS;
  const [start, length] = cutsAcross ? (['y', 'height'] as const) : (['x', 'width'] as const);
  const half = pixels[length] >> 1;
  const span = (from: number, to: number): Box => ({ ...boundsOf(pixels), [start]: from, [length]: to - from });
  const lines: OcrLine[] = [];
  for (const [own, sent] of [
    [span(0, half), span(0, half + OVERLAP)],
    [span(half, pixels[length]), span(half - OVERLAP, pixels[length])],
  ]) {
    for (const line of await readInParts(crop(pixels, sent), send)) {
      const words = line.words.map((word) => ({ ...word, box: move(word.box, sent.x, sent.y) }));
      const isOwn = (box: Box): boolean => holds(own, centre(cutsAcross ? union(words.map((word) => word.box)) : box));
      lines.push({ ...line, words: words.filter((word) => isOwn(word.box)) });
    }
  }
  return lines.filter((line) => line.words.length);
}

/** A cut could run through a symbol of any size, so the image goes whole, at the largest scale that fits. */
export async function findBrandsInWhole(pixels: Pixels, send: Send): Promise<OcrBrand[]> {
  for (let scale = 1; ; scale *= SHRINKING_STEP) {
    const sent = scale === 1 ? pixels : await resize(pixels, scale * pixels.width, scale * pixels.height);
    const png = await pngWithinLimits(sent);
    if (!png) continue;
    return brandsOf(await send(png)).map((brand) => ({
      ...brand,
      box: scaleBox(brand.box, pixels.width / sent.width, pixels.height / sent.height),
    }));
  }
}
