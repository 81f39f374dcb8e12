// A redrawn word laid over the screen's pixels, and the arithmetic of comparing the two.
import { bottom, type Box, holds, intersection, move, type Point, right } from '../core/box';
import type { Redrawing } from '../dom/page/redrawing/redraw';
import type { Colour } from '../pixels/colour';
import { boundsOf, crop, type Pixels } from '../pixels/pixels';

/** A redrawing in the pixels of a picture. */
export interface PlacedRedrawing extends Omit<Redrawing, 'coverage' | 'colours'> {
  coverage: Uint8Array;
  colours?: Uint8Array;
}

export interface Surroundings {
  minContrast: number;
  /** The words that it touches. Their ink may reach into its box, and does not make it a longer word. */
  before?: PlacedRedrawing;
  after?: PlacedRedrawing;
  /** Other words whose ink may reach into its box: those of the lines above and below, or skewed ones beside it. */
  crossing: readonly PlacedRedrawing[];
  /** Whether ink beside it would make another word or number of it. */
  needsClearSides: boolean;
}

export interface Overlay {
  width: number;
  height: number;
  /** From 0 to 1, in rows from the top: how much ink the redrawing has. */
  ink: Float32Array;
  /** The screen at the same place. */
  screen: Pixels;
  /** Not zero for the pixels that say nothing about the word: out of area, under a rule, or a neighbour's. */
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

/** The share of full ink from which a pixel is the core of a stroke, and not its edge. */
const STROKE = 0.7;
/** Count, ink, ink squared, and for each channel the level and the level times the ink. */
const SUMS = 9;
/** Where the redrawing's ink varies less than this, it cannot tell ink from paper. */
const MIN_VARIATION = 0.4;

export const hasInkAt = ({ box, coverage }: PlacedRedrawing, x: number, y: number): boolean =>
  holds(box, { x, y }) && coverage[(y - box.y) * box.width + x - box.x] > 0;

/** Lays a redrawing over the screen, moved by `shift`. */
export function overlayAt(
  pixels: Pixels,
  drawing: PlacedRedrawing,
  shift: Point,
  { before, after, crossing }: Surroundings,
): Overlay {
  const { width, height } = drawing.box;
  const box = move(drawing.box, shift.x, shift.y);
  const peak = drawing.coverage.reduce((a, b) => Math.max(a, b));
  const ink = new Float32Array(width * height);
  for (let at = 0; at < ink.length; at++) ink[at] = drawing.coverage[at] / peak;

  const ignored = new Uint8Array(ink.length);
  const visibleArea = visibleAreaOf(pixels, drawing);
  // An underline may be wavy or dotted, and parts for the tails of letters.
  const foot = drawing.isUnderlined && drawing.baseline > drawing.box.y + 1 ? drawing.baseline + shift.y : Infinity;
  for (let y = box.y, row = 0; y < bottom(box); y++, row += width) {
    ignored.fill(1, row, row + width);
    if (!visibleArea || y >= foot || y < visibleArea.y || y >= bottom(visibleArea)) continue;
    const within = (x: number): number => row + Math.min(width, Math.max(0, Math.round(x) - box.x));
    ignored.fill(0, within(visibleArea.x), within(right(visibleArea)));
  }
  // Outside its own box there may be another background, so only the word's strokes count there.
  const own = move(drawing.place, -drawing.box.x, -drawing.box.y);
  for (let y = 0, at = 0; y < height; y++) {
    const isRowOutside = y < own.y || y + 1 > bottom(own);
    for (let x = 0; x < width; x++, at++) {
      if ((isRowOutside || x < own.x || x + 1 > right(own)) && ink[at] < STROKE) ignored[at] = 1;
    }
  }
  for (const other of [before, after, ...crossing]) {
    const common = other && intersection(other.box, drawing.box);
    if (!common) continue;
    for (let y = common.y; y < bottom(common); y++) {
      for (let x = common.x; x < right(common); x++) {
        if (hasInkAt(other, x, y)) ignored[(y - drawing.box.y) * width + x - drawing.box.x] = 1;
      }
    }
  }
  return { width, height, ink, screen: crop(pixels, box), ignored };
}

export const visibleAreaOf = (pixels: Pixels, { visible }: PlacedRedrawing): Box | undefined =>
  visible && intersection(visible, boundsOf(pixels));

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

/** Both sides blurred by a pixel, which hides small differences in the hinting and smoothing of thin strokes. */
export function softened(overlay: Overlay): Overlay {
  const { width, ink, screen } = overlay;
  const blur = (values: Float32Array, step: number): Float32Array =>
    values.map((value, at) => ((values[at - step] ?? value) + 2 * value + (values[at + step] ?? value)) / 4);
  const soft = blur(blur(ink, 1), width);
  const peak = soft.reduce((a, b) => Math.max(a, b));
  const data = Uint8Array.from(blur(blur(Float32Array.from(screen.data), 4), 4 * width), Math.round);
  return { ...overlay, ink: soft.map((value) => value / peak), screen: { ...screen, data } };
}
