// Turns a line's ink into what a line reader likes best: black on white, at a fixed height, with a margin.
import { type Box, move, scaleBox } from '../core/box';
import { clamp } from '../core/numbers';
import type { Pixels } from '../pixels/pixels';
import { loadSharp } from '../pixels/sharp';
import type { Mask } from '../pixels/blobs';
import { columnPeaks, inkedSpans, peakOf } from './ink';

export interface Recipe {
  /** The share of the image's height that the ink fills. */
  fill: number;
  /** Pixels above the middle, which leaves room for descenders that the line may not have. */
  lift: number;
  /** Widening keeps narrow and touching letters apart. */
  stretch: number;
  /** The share of full ink below which a pixel is paper. More gives thinner strokes and drops texture. */
  floor: number;
  /** The share of full ink from which a pixel is black. Less gives bolder strokes and clearer dots. */
  ceiling: number;
  /** Pixels at each side. Tesseract reads quotes into a wide margin, and may lose a first dot at a narrow one. */
  margin?: number;
  /** In shares of the ink's height. It rounds the stairs of pixel type into the slopes and bowls that engines know. */
  blur?: number;
}

/** The first reading, then the second readings: each errs in other ways, so that they can outvote a slip. */
export const RECIPES: readonly Recipe[] = [
  { fill: 0.54, lift: 3, stretch: 1, floor: 0.14, ceiling: 0.85 },
  { fill: 0.64, lift: 0, stretch: 1.1, floor: 0.12, ceiling: 0.7, margin: 6 },
  { fill: 0.5, lift: 3, stretch: 1.3, floor: 0.12, ceiling: 0.9, margin: 5 },
  { fill: 0.6, lift: 2, stretch: 1.15, floor: 0.25, ceiling: 0.9 },
  { fill: 0.68, lift: 3, stretch: 1.05, floor: 0.08, ceiling: 0.85, margin: 4 },
];

/** The same for pixel type, whose letters are `pitch` heights apart. It is often far wider than any print. */
export function recipesForPixelType(pitch: number): Recipe[] {
  const narrowedTo = (wanted: number): number => Math.min(1, wanted / pitch);
  return [
    { fill: 0.54, lift: 2, stretch: narrowedTo(0.68), floor: 0.3, ceiling: 0.7, margin: 4, blur: 0.05 },
    { fill: 0.42, lift: 2, stretch: narrowedTo(0.88), floor: 0.2, ceiling: 0.8, margin: 4, blur: 0.05 },
    { fill: 0.54, lift: 2, stretch: narrowedTo(1.2), floor: 0.3, ceiling: 0.7, margin: 4, blur: 0.06 },
    { fill: 0.46, lift: 3, stretch: narrowedTo(0.74), floor: 0.25, ceiling: 0.75, margin: 6, blur: 0.04 },
    { fill: 0.6, lift: 2, stretch: narrowedTo(0.62), floor: 0.3, ceiling: 0.75, margin: 5, blur: 0.055 },
  ];
}

const HEIGHT = 48;
/** Tesseract refuses wider images. */
const MAX_WIDTH = 30_000;

export interface CleanLine {
  pixels: Pixels;
  /** From the clean image back to the ink. */
  toInk(box: Box): Box;
}

/** Brings each word to full strength, so that a grey word beside a black one is read as well. */
export function evenOut(ink: Mask): Mask {
  const peaks = columnPeaks(ink);
  const strongest = Math.max(1, peakOf(peaks));
  const gains = new Float32Array(ink.width).fill(255 / strongest);
  for (const [start, end] of inkedSpans(peaks, 0.1 * strongest, 0.2 * ink.height)) {
    // The limit keeps specks and grid lines faint.
    const isWord = end - start > 0.6 * ink.height;
    gains.fill(255 / Math.max(peakOf(peaks.subarray(start, end)), (isWord ? 0.3 : 0.6) * strongest), start, end);
  }
  const { width, height } = ink;
  const data = new Uint8Array(width * height);
  for (let row = 0; row < data.length; row += width)
    for (let x = 0; x < width; x++) data[row + x] = Math.min(255, ink.data[row + x] * gains[x]);
  return { width, height, data };
}

/** Erases long strokes that run under the letters without touching most of them. */
export function eraseUnderlines({ width, height, data }: Mask): void {
  const isInked = (x: number, y: number): boolean => data[y * width + x] > 70;
  const strokesAt = (y: number, start: number, end: number): number => {
    let strokes = 0;
    for (let x = start; x < end; x++) strokes += Number(isInked(x, y) && (x === start || !isInked(x - 1, y)));
    return strokes;
  };
  for (let y = Math.floor(0.65 * height); y < height; y++) {
    for (let start = 0, end = 0; start < width; start = ++end) {
      let crossings = 0;
      for (; end < width && isInked(end, y); end++) crossings += Number(isInked(end, y - 1));
      if (end - start < 1.6 * height || crossings > 0.2 * (end - start)) continue;
      // The bars of "444" also make a long stroke, but every digit goes on below it, and only descenders pass an underline.
      if (
        strokesAt(y + Math.max(2, Math.round(0.12 * height)), start, end) >=
        0.4 * Math.max(1, strokesAt(height >> 1, start, end))
      )
        continue;
      for (let x = start; x < end; x++) if (!isInked(x, y - 1)) data[y * width + x] = 0;
    }
  }
}

function printRow(ink: Uint8Array, paper: Uint8Array, start: number, gain: number, floor: number): void {
  for (let x = 0, at = start; x < ink.length; x++, at += 4) {
    paper[at] = paper[at + 1] = paper[at + 2] = clamp(255 * (1 + gain * floor) - gain * ink[x], 0, 255);
  }
}

export async function cleanLine(
  ink: Mask,
  bounds: Box,
  { fill, lift, stretch, floor, ceiling, margin = 2, blur }: Recipe,
): Promise<CleanLine> {
  const [marginX, marginY] = [margin, Math.round((HEIGHT * (1 - fill)) / 2)];
  const height = HEIGHT - 2 * marginY;
  const width = clamp(Math.round((bounds.width * stretch * height) / bounds.height), 1, MAX_WIDTH);
  const sharp = await loadSharp();
  const scaled = sharp(ink.data, { raw: { width: ink.width, height: ink.height, channels: 1 } })
    .extract({ left: bounds.x, top: bounds.y, width: bounds.width, height: bounds.height })
    .resize(width, height, { fit: 'fill' });
  const resized = await (blur ? scaled.blur(blur * height) : scaled).toColourspace('b-w').raw().toBuffer();

  // Each further step in sharp costs more to set up than this whole loop takes.
  const pixels = {
    width: width + 2 * marginX,
    height: HEIGHT,
    data: new Uint8Array((width + 2 * marginX) * HEIGHT * 4).fill(255),
  };
  const gain = 1 / (ceiling - floor);
  for (let y = 0; y < height; y++)
    printRow(
      resized.subarray(y * width, (y + 1) * width),
      pixels.data,
      4 * ((y + marginY - lift) * pixels.width + marginX),
      gain,
      floor,
    );
  return {
    pixels,
    toInk: (box) =>
      move(
        scaleBox(move(box, -marginX, lift - marginY), bounds.width / width, bounds.height / height),
        bounds.x,
        bounds.y,
      ),
  };
}
