// How much text a line can hold, known before it is read. It errs towards too much, so that no line is skipped wrongly.
import { type Box, bottom, right } from '../core/box';
import { IDEOGRAPHIC } from '../core/text';
import { greyAt } from '../pixels/grey';
import type { Pixels } from '../pixels/pixels';

/** The unit is a letter of ordinary width, which usually takes 0.75 of the line's height and has 1.9 strokes. A font may fall below one limit, but not both. */
const MIN_WIDTH_PER_UNIT = 0.5;
const MIN_STROKES_PER_UNIT = 1.55;
/** Even print whose strokes have run together has this many. The curve of a chart is long and has hardly any. */
const MIN_STROKES_IF_BLURRED = 0.5;
/** Of 255: the least change in brightness that counts as the side of a stroke. */
const STROKE_STEP = 15;

const FULL_LETTER = new RegExp(`[A-HJ-Z02-9abcdeghkmnopqsuvwxyz\\p{sc=Cyrillic}${IDEOGRAPHIC}]`, 'u');

/** Marks stand over their letters, and take no room. */
export function sizeOfText(text: string): number {
  let size = 0;
  for (const char of text.trim().replace(/\s+/g, ' ').replace(/\p{M}/gu, '')) {
    if (FULL_LETTER.test(char)) size += 1;
    else size += /[\p{L}\p{N}]/u.test(char) ? 0.5 : 0.3;
  }
  return size;
}

/** The most strokes that any of a few rows crosses. Unlike its width, this holds for a condensed font. */
function strokesIn({ data, width }: Pixels, box: Box): number {
  let most = 0;
  for (let y = box.y + (box.height >> 2); y < bottom(box); y += Math.ceil(box.height / 7)) {
    let [turns, direction, extreme] = [0, 0, -1];
    for (let at = y * width + box.x, end = y * width + right(box); at < end; at++) {
      const level = greyAt(data, at);
      if (extreme < 0 || (level - extreme) * direction > 0) extreme = level;
      else if (Math.abs(level - extreme) > STROKE_STEP)
        [turns, direction, extreme] = [turns + 1, Math.sign(level - extreme), level];
    }
    most = Math.max(most, turns / 2);
  }
  return most;
}

export function roomIn(pixels: Pixels, box: Box, isLevel: boolean): number {
  const byWidth = box.width / box.height / MIN_WIDTH_PER_UNIT;
  if (!isLevel) return 1 + 1.6 * byWidth;
  const strokes = strokesIn(pixels, box);
  return 1 + Math.max(Math.min(byWidth, strokes / MIN_STROKES_IF_BLURRED), strokes / MIN_STROKES_PER_UNIT);
}
