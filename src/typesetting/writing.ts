// Writing and measuring a text with a pen.
import type { Box, Point } from '../core/box';
import { lettersWithMarks } from '../core/text';
import type { Pen } from './coverage';
import { piecesOf } from './pieces';

/** A text on a canvas. All lengths are pixels of the ink. */
export interface Typesetting extends Point {
  text: string;
  /** A `font` shorthand with `%` for the size. */
  face: string;
  size: number;
  spacing: number;
  /** How far from `x` each of its pieces starts, if they were placed one by one. */
  offsets?: number[];
}

/** Large enough that hinting does not bend the measures. */
const MEASURING_SIZE = 100;

export const usualSize = (size: number): number => Math.max(1, Math.round(2 * size) / 2);

export function takeUpType(pen: Pen, { face, size }: Pick<Typesetting, 'face' | 'size'>): void {
  pen.font = face.replace('%', `${usualSize(size)}px`);
}

/** Letter by letter where there is spacing, since a browser also keeps a font for each `letterSpacing`. */
export function write(pen: Pen, { text, x, y, spacing, offsets }: Typesetting): void {
  const pieces = offsets && piecesOf(text);
  if (pieces && pieces.length === offsets.length) {
    for (const [at, piece] of pieces.entries()) pen.fillText(piece.text, x + offsets[at], y);
    return;
  }
  if (!spacing) return pen.fillText(text, x, y);
  for (const [count, { 0: letter, index }] of lettersWithMarks(text).entries()) {
    const kernedStart = pen.measureText(text.slice(0, index) + letter).width - pen.measureText(letter).width;
    pen.fillText(letter, x + kernedStart + count * spacing, y);
  }
}

/** The box of a text's ink from the start of its baseline, in font sizes. */
export function measureInk(pen: Pen, text: string, face: string): Box {
  takeUpType(pen, { face, size: MEASURING_SIZE });
  const metrics = pen.measureText(text);
  const [left, ascent] = [metrics.actualBoundingBoxLeft, metrics.actualBoundingBoxAscent];
  return {
    x: -left / MEASURING_SIZE,
    y: -ascent / MEASURING_SIZE,
    width: (left + metrics.actualBoundingBoxRight) / MEASURING_SIZE,
    height: (ascent + metrics.actualBoundingBoxDescent) / MEASURING_SIZE,
  };
}
