// The silhouette of a line: where its ink rises, drops and pauses. It only decides which lines are read first.
import { type Box, right } from '../core/box';
import { sum } from '../core/numbers';
import { greyAt } from '../pixels/grey';
import type { Pixels } from '../pixels/pixels';

/** For the top, the middle and the foot of a line in turn: the share of inked columns in each of its slices. */
export type Outline = Float32Array;

const SLICES = 12;
/** In shares of the line's height: above the small letters, through them, and where only descenders reach if it has any. */
const BANDS = [
  [0, 0.16],
  [0.36, 0.66],
  [0.87, 1],
];

/** Widths in em, in a usual sans-serif. */
const WIDTHS: [RegExp, number][] = [
  [/[iljI.,:;'|!]/, 0.24],
  [/[ ftr()/-]/, 0.3],
  [/[mwMW%@]/, 0.84],
  [/[A-Z&]/, 0.68],
  [/[\u2e80-\uffff]/, 1],
];
/** The share of a character's columns that have ink in a band. */
const TOP: [RegExp, number][] = [
  [/[ acegmnopqrsuvwxyz.,:;+=-]/, 0],
  [/[bdhkL]/, 0.25],
  [/[iljt1HKMNUVWXYJA]/, 0.45],
];
const MIDDLE: [RegExp, number][] = [
  [/[ .,']/, 0],
  [/[iljtfr1ILTJ:;]/, 0.5],
];
const DESCENDING = /[gjpqy(@]/;

const lookUp = (table: [RegExp, number][], char: string, otherwise: number): number =>
  table.find(([pattern]) => pattern.test(char))?.[1] ?? otherwise;
const widthsOf = (text: string): number[] => [...text.trim()].map((char) => lookUp(WIDTHS, char, 0.55));

/** The likely width over height of the text's ink. */
export function aspectOfText(text: string): number {
  return sum(widthsOf(text)) / (0.76 + (DESCENDING.test(text) ? 0.2 : /[,$Q]/.test(text) ? 0.1 : 0));
}

export function outlineOfText(text: string): Outline {
  const widths = widthsOf(text);
  const slicesPerEm = SLICES / sum(widths);
  const drops = /[gjpqy(@,]/.test(text);
  const outline = new Float32Array(BANDS.length * SLICES);
  let start = 0;
  for (const [index, char] of [...text.trim()].entries()) {
    const end = start + widths[index] * slicesPerEm;
    const foot = drops ? (/[gjpqy()@,$]/.test(char) ? 0.45 : 0) : char === ' ' ? 0 : 0.6;
    const shares = [lookUp(TOP, char, 0.65), lookUp(MIDDLE, char, 0.75), foot];
    for (let slice = Math.floor(start); slice < Math.min(SLICES, end); slice++) {
      for (const [band, share] of shares.entries())
        outline[band * SLICES + slice] += share * (Math.min(end, slice + 1) - Math.max(start, slice));
    }
    start = end;
  }
  return outline;
}

export function outlineIn({ data, width }: Pixels, box: Box): Outline {
  const paper = greyAt(data, Math.max(0, box.y - 1) * width + box.x);
  const peaks = new Uint8Array(BANDS.length * box.width);
  let strongest = 0;
  for (const [band, [from, to]] of BANDS.entries()) {
    for (let y = box.y + Math.round(from * box.height); y < box.y + Math.round(to * box.height); y++) {
      for (let x = box.x, at = band * box.width, end = right(box); x < end; x++, at++) {
        peaks[at] = Math.max(peaks[at], Math.abs(greyAt(data, y * width + x) - paper));
        strongest = Math.max(strongest, peaks[at]);
      }
    }
  }
  const outline = new Float32Array(BANDS.length * SLICES);
  for (let at = 0; at < peaks.length; at++)
    if (peaks[at] > 0.45 * strongest) outline[Math.floor((at * SLICES) / box.width)] += SLICES / box.width;
  return outline;
}

/** From 0 for the same outline to 1 for its negative. */
export function outlineDistance(a: Outline, b: Outline): number {
  let total = 0;
  for (let at = 0; at < a.length; at++) total += Math.abs(a[at] - b[at]);
  return total / a.length;
}
