// The shape of one character in one font, in a form that can be compared between fonts.
import { coverageOf, type Pen, toCells, trim } from './coverage';

export interface Specimen {
  /** Its ink, stretched over a square grid. */
  cells: number[];
  /** In font sizes: the width of its ink, and how far that reaches above and below the baseline. */
  extent: [width: number, ascent: number, descent: number];
}

const SIZE = 20;
export const SPECIMEN_CANVAS = 2 * SIZE;
const BASELINE = 1.4 * SIZE;
export const SPECIMEN_CELLS = 8;
/** Of 255: where a stroke's edge is. */
const HALF_COVERED = 64;

/** Each character of `text` that could be swapped for another to change its meaning, once. */
export const meaningfulCharacters = (text: string): string[] => [...new Set(text.match(/[\p{L}\p{N}\p{Sc}]/gu))];

/** Nothing if the character has no ink. `face` is a `font` shorthand with `%` for the size. */
export function drawSpecimen(pen: Pen, face: string, char: string): Specimen | undefined {
  const font = face.replace('%', `${SIZE}px`);
  pen.font = font;
  pen.clearRect(0, 0, SPECIMEN_CANVAS, SPECIMEN_CANVAS);
  pen.fillText(char, SIZE / 2, BASELINE);
  const ink = trim(coverageOf(pen, SPECIMEN_CANVAS, SPECIMEN_CANVAS), 0, HALF_COVERED);
  return (
    ink && {
      cells: Array.from(toCells(ink, SPECIMEN_CELLS, SPECIMEN_CELLS), Math.round),
      extent: [ink.width / SIZE, (BASELINE - ink.box.y) / SIZE, (ink.box.y + ink.height - BASELINE) / SIZE],
    }
  );
}
