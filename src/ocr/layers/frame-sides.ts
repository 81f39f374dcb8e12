// The sides of a label's frame are no longer than a letter's stem, so they are known only by the lines that they join.
import { clamp } from '../../core/numbers';
import { type Cut, hide, inkAt, MIN_STRENGTH, setInk, type Sheet } from './sheet';

// In CSS pixels.
/** The frame of the smallest print, and one whose sides are long enough to be followed as lines. */
const [LOWEST_FRAME, HIGHEST_FRAME] = [9, 30];
/** How far a side may stand from the end of a line, for a rounded corner or a letter that touches it there. */
const CORNER = 4;
/** A column that the side darkens by more than this share of full ink hides what lies under it. */
const OPAQUE = 0.6;

/** Erases the columns near `u` that are inked all the way between two rows. */
function eraseSide(sheet: Sheet, u: number, top: number, end: number, pen: number, scale: number): void {
  const corner = Math.round(CORNER * scale);
  const rows = Array.from({ length: end - top + 1 }, (_, step) => top + step);
  const rim = Math.round(2 * scale);
  for (let column = Math.max(0, u - corner); column <= Math.min(sheet.length - 1, u + corner); column++) {
    const side = Math.min(...rows.slice(rim, -rim).map((v) => inkAt(sheet, column, v)));
    if (side < MIN_STRENGTH) continue;
    for (const v of rows) {
      if (side > OPAQUE * pen) hide(sheet, column, v);
      const own = side > OPAQUE * pen ? 0 : (inkAt(sheet, column, v) - side) / (1 - side / pen);
      setInk(sheet, column, v, clamp(own, 0, pen));
    }
  }
}

/** `lines` are the level lines that were erased, each as its clear cuts from left to right. */
export function eraseFrameSides(sheet: Sheet, lines: readonly Cut[][], scale: number): void {
  for (const upper of lines) {
    for (const lower of lines) {
      const [top, end] = [upper, lower].map(([{ v }]) => Math.round(v));
      if (end - top < LOWEST_FRAME * scale || end - top > HIGHEST_FRAME * scale) continue;
      const pen = Math.min(255, Math.max(upper[0].weight, lower[0].weight));
      const starts = [upper[0].u, lower[0].u];
      const ends = [upper, lower].map((cuts) => cuts[cuts.length - 1].u);
      if (Math.max(...starts) >= Math.min(...ends)) continue;
      for (const u of [Math.min(...starts), Math.max(...ends)]) eraseSide(sheet, u, top, end, pen, scale);
    }
  }
}
