// Takes a traced line out of the ink, and gives back to the letters what it lay on.
import { clamp } from '../../core/numbers';
import { type Cut, EDGE, hide, inkAt, middleOf, MIN_STRENGTH, setInk, type Sheet } from './sheet';

/** In CSS pixels: about half of a letter of body text. */
const LETTER_REACH = 5;
/** The share of a line that is left inside letters. Thin recipes then drop it and bold ones keep it. */
const TRACE = 0.45;
/** A row that the line darkens by no more than this share of the letters' ink still shows them through it. */
const SEE_THROUGH = 0.82;
/** From this share on, they show through it too faintly to be compared with type. */
const OBSCURING = 0.5;
/** In pixels: the edge of a letter draws a cut this far from the middle of its line. */
const LEVEL_WITHIN = 0.65;
/** The share of a slanted line's cuts that are paler than its colour. */
const FULL_STRENGTH_RANK = 0.9;

/** The rows that a line covers at one step along it. */
interface Slice {
  u: number;
  first: number;
  last: number;
  /** The line's own ink in a row. */
  lineAt(v: number): number;
}

function slantedSlices(clear: Cut[]): Slice[] {
  // A slanted line is at full strength only where it passes through the middle of a pixel.
  const strengths = clear.map((cut) => cut.strength).sort((a, b) => a - b);
  const strength = strengths[Math.floor(FULL_STRENGTH_RANK * strengths.length)];
  // Anti-aliasing spreads a slanted line over a further pixel.
  const half = middleOf(clear, 'weight') / strength / 2 + 0.7;
  return clear.flatMap((from, index) => {
    const to = clear[index + 1] ?? { ...from, u: from.u + 1 };
    return Array.from({ length: to.u - from.u }, (_, step): Slice => {
      const middle = from.v + ((to.v - from.v) * step) / (to.u - from.u);
      const lineAt = (v: number): number => strength * clamp(half + 0.5 - Math.abs(v - middle), 0, 1);
      return { u: from.u + step, first: Math.ceil(middle - half), last: Math.floor(middle + half), lineAt };
    });
  });
}

/** Letters only ever add to a line's ink. */
const lowerQuartile = (inks: number[]): number => inks.toSorted((a, b) => a - b)[inks.length >> 2];

/** A line may end within a letter, past its last clear place. */
function endOf(sheet: Sheet, clear: number, v: number, step: 1 | -1): number {
  const level = SEE_THROUGH * inkAt(sheet, clear, v);
  let end = clear;
  while (end + step >= 0 && end + step < sheet.length && inkAt(sheet, end + step, v) >= Math.max(1, level)) end += step;
  return end;
}

/**
 * A level line is the same in every column, so the rows that it only shades are restored exactly. The slices are
 * those of the rows that it hides, if there are any.
 */
function unblendLevelLine(sheet: Sheet, clear: Cut[]): Slice[] {
  const middle = Math.round(middleOf(clear, 'v'));
  const [from, to] = [endOf(sheet, clear[0].u, middle, -1), endOf(sheet, clear[clear.length - 1].u, middle, 1)];
  const columns = Array.from({ length: to - from + 1 }, (_, step) => from + step);
  const reach = Math.ceil(sheet.maxSpan / 2);
  const rows = Array.from({ length: 2 * reach + 1 }, (_, step) => middle - reach + step);
  const profile = rows.map((v) => lowerQuartile(clear.map(({ u }) => inkAt(sheet, u, v))));
  const peaks = rows.map((v) => columns.reduce((peak, u) => Math.max(peak, inkAt(sheet, u, v)), 0));
  const [pen, strength] = [Math.max(...peaks), Math.max(...profile)];
  // A line of another colour may be paler than the letters and still cover them.
  const isHidden = (row: number): boolean =>
    profile[row] > SEE_THROUGH * Math.min(pen, peaks[row]) && profile[row] > SEE_THROUGH * strength;
  for (const [row, v] of rows.entries()) {
    const line = profile[row];
    if (line > OBSCURING * pen) for (const u of columns) hide(sheet, u, v);
    if (line && !isHidden(row))
      for (const u of columns) setInk(sheet, u, v, (inkAt(sheet, u, v) - line) / (1 - line / pen));
  }
  const hidden = rows.filter((_, row) => isHidden(row));
  const [first, last] = [hidden[0], hidden[hidden.length - 1]];
  return hidden.length ? columns.map((u) => ({ u, first, last, lineAt: (v) => profile[v - rows[0]] })) : [];
}

/** The ink of a stroke that goes on at both sides of a slice. */
function crossingAt(sheet: Sheet, { u, first, last }: Slice, slope: number): number {
  const beside = (shift: number, v: number): number =>
    inkAt(sheet, clamp(u + shift, 0, sheet.length - 1), v + Math.round(slope * shift));
  return Math.max(...[-1, 0, 1].map((lean) => Math.min(beside(lean, first - 1), beside(-lean, last + 1))));
}

/** Lowers a slice to the level `kept`, but for ink that is stronger than the line. */
function lower(sheet: Sheet, { u, first, last, lineAt }: Slice, kept: number): void {
  for (let v = first; v <= last; v++) {
    const [ink, line] = [inkAt(sheet, u, v), lineAt(v)];
    const own = ink > 1.2 * line + MIN_STRENGTH ? ink - (line * (255 - ink)) / 255 : 0;
    hide(sheet, u, v);
    setInk(sheet, u, v, Math.max(own, Math.min(ink, kept)));
  }
}

export function runsLevel(clear: Cut[]): boolean {
  const middle = middleOf(clear, 'v');
  return clear.every(({ v }) => Math.abs(v - middle) < LEVEL_WITHIN);
}

/** `clear` are the line's cuts where no other ink is near, in order. */
export function eraseLine(sheet: Sheet, clear: Cut[], scale: number): void {
  const [start, end] = [clear[0], clear[clear.length - 1]];
  const isLevel = runsLevel(clear);
  const slope = isLevel ? 0 : (end.v - start.v) / (end.u - start.u);
  const slices = isLevel ? unblendLevelLine(sheet, clear) : slantedSlices(clear);
  const crossings = slices.map((slice) => crossingAt(sheet, slice, slope));

  const strength = middleOf(clear, 'strength');
  const reach = Math.round(LETTER_REACH * scale);
  const isCrossed = (from: number, to: number): boolean =>
    crossings.slice(Math.max(0, from), to).some((ink) => ink > EDGE * strength);
  const hasInkAbove = ({ u, first }: Slice): boolean => {
    for (let v = first - reach; v < first; v++) if (inkAt(sheet, u, v) > strength / 2) return true;
    return false;
  };
  const runsAcross = sheet.uStep === 1;
  // A strike-through may lie on the bar of a "4" or an "e", which without it would be a sure "1" or "c".
  const mayHideBar = (slice: Slice, at: number): boolean =>
    runsAcross && isCrossed(at - 2 * reach, at) && isCrossed(at, at + 2 * reach) && hasInkAbove(slice);
  const kept = slices.map((slice, at) => Math.max(crossings[at], mayHideBar(slice, at) ? TRACE * strength : 0));
  for (const [at, slice] of slices.entries()) lower(sheet, slice, kept[at]);
}
