// Brings display lettering nearer to the print that engines learn from.
import { best, clamp, median, sum } from '../../core/numbers';
import type { Mask } from '../../pixels/blobs';
import { IN_LAYER } from './layers';

/** In letter heights: the gaps between the letters of print, and between its words. */
const LETTER_GAP = 0.12;
const WORD_GAP = 0.5;
/** Sideways shifts for each pixel of height, from a backhand to a steep script. */
const SLANTS = [0, -0.15, 0.1, 0.2, 0.3, 0.4, 0.5, 0.65];
/** In letter heights: the distance from one upright stroke of print to the next. */
const STROKE_PITCH = 0.42;

function inkByColumn({ width, height, data }: Mask, slant: number = 0): Uint16Array {
  const margin = Math.ceil(Math.abs(slant) * height);
  const counts = new Uint16Array(width + 2 * margin);
  for (let y = 0; y < height; y++) {
    const shift = margin + Math.round(slant * y);
    for (let x = 0; x < width; x++) if (data[y * width + x] >= IN_LAYER) counts[x + shift]++;
  }
  return counts;
}

/** The columns to keep so that widely spaced letters close up into words. */
export function closeSpacing(strip: Mask): number[] {
  const inked = [...inkByColumn(strip).entries()].filter(([, count]) => count).map(([x]) => x);
  const gaps = inked
    .slice(1)
    .flatMap((x, at) => (x - inked[at] > 1 ? [{ start: inked[at] + 1, length: x - inked[at] - 1 }] : []));
  const usual = gaps.length > 1 ? gaps.map(({ length }) => length).sort((a, b) => a - b)[(gaps.length - 1) >> 1] : 0;
  const isSpacedOut = usual > 1.5 * LETTER_GAP * strip.height;
  const dropped = new Set<number>();
  for (const { start, length } of gaps) {
    const isInWord = isSpacedOut && length < 1.6 * usual;
    const kept = Math.ceil((isInWord ? LETTER_GAP : WORD_GAP) * strip.height);
    for (let x = start + (kept >> 1); x < start + length - (kept >> 1); x++) dropped.add(x);
  }
  return Array.from({ length: strip.width }, (_, x) => x).filter((x) => !dropped.has(x));
}

export function keepColumns({ width, height, data }: Mask, columns: readonly number[]): Mask {
  const kept = new Uint8Array(columns.length * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < columns.length; x++) kept[y * columns.length + x] = data[y * width + columns[x]];
  }
  return { width: columns.length, height, data: kept };
}

/** Shears the strip by the slant at which its strokes stand most nearly in columns. */
export function setUpright(strip: Mask): Mask {
  const slant = best(SLANTS, (one) => inkByColumn(strip, one).reduce((total, count) => total + count * count, 0)) ?? 0;
  const { height } = strip;
  const width = strip.width + Math.ceil(Math.abs(slant) * height);
  const data = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const shift = Math.round(slant > 0 ? slant * y : -slant * (height - 1 - y));
    data.set(strip.data.subarray(y * strip.width, (y + 1) * strip.width), y * width + shift);
  }
  return { width, height, data };
}

function spread({ width, height, data }: Mask, pick: (a: number, b: number, c: number) => number): Mask {
  const [across, down] = [new Uint8Array(data.length), new Uint8Array(data.length)];
  for (let at = 0; at < data.length; at++) {
    const x = at % width;
    across[at] = pick(data[at], data[x ? at - 1 : at], data[x < width - 1 ? at + 1 : at]);
  }
  for (let at = 0; at < data.length; at++)
    down[at] = pick(across[at], across[at - width] ?? across[at], across[at + width] ?? across[at]);
  return { width, height, data: down };
}

export const thicken = (strip: Mask): Mask => spread(strip, Math.max);
export const thin = (strip: Mask): Mask => spread(strip, Math.min);
/** Fills the specks of worn type, the bridges of a stencil and the inside of narrow hollow strokes. */
export const mend = (strip: Mask): Mask => thin(thin(thicken(thicken(strip))));

/** The lengths of the runs of ink in each row of the strip's middle. */
function middleRuns({ width, height, data }: Mask): number[][] {
  return [0.4, 0.5, 0.6].map((share) => {
    const row = data.subarray(Math.floor(share * height) * width).subarray(0, width);
    const runs: number[] = [];
    for (const [x, level] of row.entries()) {
      if (level < IN_LAYER) continue;
      if (!(row[x - 1] >= IN_LAYER)) runs.push(0);
      runs[runs.length - 1]++;
    }
    return runs;
  });
}

/** Thickens hairlines and thins black type. */
export function evenWeight(strip: Mask): Mask {
  const weight = (median(middleRuns(strip).flat()) ?? 0) / strip.height;
  if (weight > 0.24) return thin(thin(strip));
  return weight > 0.13 ? thin(strip) : thicken(strip);
}

/** The widening that gives condensed or extended letters the proportions of print. */
export function stretchToPrint(strip: Mask): number {
  const strokes = sum(middleRuns(strip).map((runs) => runs.length)) / 3;
  return clamp((STROKE_PITCH * strip.height * strokes) / strip.width, 0.6, 1.9);
}
