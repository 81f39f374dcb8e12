// What is left over when a drawing is laid on some ink.
import type { Coverage, Ink } from './coverage';

export interface Slice {
  /** Its middle. */
  x: number;
  /** The sum of the squared differences. */
  error: number;
  isExact: boolean;
}

export interface Leftover {
  /** The squared differences as a share of the ink's own: 0 for the same pixels, and near 1 for unrelated ones. */
  misfit: number;
  slices: Slice[];
  /** No stroke, dot or gap differs. */
  isExact: boolean;
}

/** In font sizes: narrower than a letter. */
const SLICE = 0.5;
/** Shares of full ink: a quarter of a pixel's shift makes a difference of up to the first. */
const MAX_DIFFERENCE = 0.36;
const MAX_WRONG_SHARE = 0.02;
/** Small print is so faint that a whole word can be a little off without one pixel being wrong. */
const MAX_EXACT_MISFIT = 0.04;

/** `em` is the font size in pixels. */
export function leftoverOf(ink: Ink, drawing: Coverage, em: number): Leftover {
  const { width, height, hidden } = ink;
  // Under a line, a letter is taken to be as it is drawn, as far as the screen has the ink for it.
  const data = hidden
    ? ink.data.map((own, at) => (hidden[at] ? Math.min(hidden[at], drawing.data[at]) : own))
    : ink.data;
  let [drawn, shared, own, peak] = [0, 0, 0, 1];
  for (let at = 0; at < data.length; at++) {
    drawn += drawing.data[at] * drawing.data[at];
    shared += drawing.data[at] * data[at];
    own += data[at] * data[at];
    if (drawing.data[at] > peak) peak = drawing.data[at];
  }
  const gain = shared ? drawn / shared : 1;
  const step = Math.max(2, Math.round(SLICE * em));
  const slices: Slice[] = [];
  for (let from = 0; from < width; from += step) {
    let [error, wrong, mass] = [0, 0, 0];
    for (let row = 0; row < width * height; row += width) {
      for (let at = row + from, end = row + Math.min(width, from + step); at < end; at++) {
        const difference = (gain * data[at] - drawing.data[at]) / peak;
        error += difference * difference;
        mass += drawing.data[at] / peak;
        if (Math.abs(difference) > MAX_DIFFERENCE) wrong++;
      }
    }
    if (mass >= 1 || wrong) slices.push({ x: from + step / 2, error, isExact: wrong <= MAX_WRONG_SHARE * mass });
  }
  const misfit = shared ? 1 - (shared * shared) / (drawn * own) : 1;
  return {
    misfit,
    slices,
    isExact: misfit <= MAX_EXACT_MISFIT && slices.every((slice) => slice.isExact),
  };
}
