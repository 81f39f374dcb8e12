// A redrawn word laid over the screen's pixels, and the arithmetic of comparing the two.
import type { Colour } from '../pixels/colour';
import type { Pixels } from '../pixels/pixels';

export interface Overlay {
  width: number;
  height: number;
  /** From 0 to 1, in rows from the top: how much ink the redrawing has. */
  ink: Float32Array;
  /** The screen at the same place. */
  screen: Pixels;
  /** Not zero for the pixels that say nothing about the word: out of sight, under a rule, or a neighbour's. */
  ignored: Uint8Array;
}

/** The two colours that best explain a stretch of the screen as the redrawing's paper and ink. */
export interface Palette {
  paper: Colour;
  /** From the paper to full ink, in each channel. */
  step: Colour;
  /** The redrawing's ink there, in whole pixels. */
  mass: number;
}

/** Count, ink, ink squared, and for each channel the level and the level times the ink. */
const SUMS = 9;
/** Where the redrawing's ink varies less than this, it cannot tell ink from paper. */
const MIN_VARIATION = 0.4;

/** Returns a function that fits a palette to any stretch of columns, by least squares. */
export function paletteFitter({
  width,
  height,
  ink,
  screen,
  ignored,
}: Overlay): (from: number, to: number) => Palette | undefined {
  const totals = new Float64Array((width + 1) * SUMS);
  for (let x = 0; x < width; x++) {
    const column = (x + 1) * SUMS;
    totals.copyWithin(column, column - SUMS, column);
    for (let at = x; at < width * height; at += width) {
      if (ignored[at]) continue;
      const own = ink[at];
      totals[column]++;
      totals[column + 1] += own;
      totals[column + 2] += own * own;
      for (let channel = 0; channel < 3; channel++) {
        totals[column + 3 + channel] += screen.data[at * 4 + channel];
        totals[column + 6 + channel] += screen.data[at * 4 + channel] * own;
      }
    }
  }
  return (from, to) => {
    const sumOf = (kind: number): number =>
      totals[Math.min(width, to) * SUMS + kind] - totals[Math.max(0, from) * SUMS + kind];
    const [count, mass] = [sumOf(0), sumOf(1)];
    const variation = sumOf(2) - (mass * mass) / count;
    if (!(variation >= MIN_VARIATION)) return undefined;
    const stepOf = (channel: number): number => (sumOf(6 + channel) - (sumOf(3 + channel) * mass) / count) / variation;
    const step: Colour = [stepOf(0), stepOf(1), stepOf(2)];
    const paperOf = (channel: number): number => (sumOf(3 + channel) - step[channel] * mass) / count;
    return { paper: [paperOf(0), paperOf(1), paperOf(2)], step, mass };
  };
}

/** How much ink the screen has at a pixel, from 0 to 1. A shadow, being further from the ink than the paper, has none. */
export function inkAt({ data }: Pixels, at: number, { paper, step }: Palette): number {
  const along =
    (data[at * 4] - paper[0]) * step[0] +
    (data[at * 4 + 1] - paper[1]) * step[1] +
    (data[at * 4 + 2] - paper[2]) * step[2];
  return Math.min(1, Math.max(0, along / (step[0] * step[0] + step[1] * step[1] + step[2] * step[2] || 1)));
}

export function colourOf({ paper, step }: Palette, ink: number): Colour {
  const level = (channel: number): number =>
    Math.min(255, Math.max(0, Math.round(paper[channel] + ink * step[channel])));
  return [level(0), level(1), level(2)];
}

/** The ink moved right and down by less than a pixel, as a layer that the browser moves is. */
export function nudged(ink: Float32Array, width: number, byX: number, byY: number): Float32Array {
  const blend = (values: Float32Array, by: number, step: number): Float32Array =>
    by ? values.map((value, at) => value + Math.abs(by) * ((values[at - Math.sign(by) * step] ?? 0) - value)) : values;
  return blend(blend(ink, byX, 1), byY, width);
}
