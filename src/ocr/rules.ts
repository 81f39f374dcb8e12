// The vertical rules between the cells of a table, which keep their words apart however close they stand.
import { type Box, bottom, right } from '../core/box';
import type { LineShape } from '../engines/engine';
import { colourAt, colourDistance } from '../pixels/colour';
import type { Pixels } from '../pixels/pixels';

/** Table rules are often fainter than any text. */
const RULE_STEP = 8;
/** The share of a rule that the level rules crossing it may hide. */
const MAX_BREAK = 0.2;
/** In line heights. A chart's grid line may pass through a space, which is narrower than this. */
const MIN_CELL_GAP = 0.55;
/** In pixels. */
const PAST_LETTERS = 2;

const differ = (pixels: Pixels, x: number, y: number, otherX: number, otherY: number): boolean =>
  colourDistance(colourAt(pixels, x, y), colourAt(pixels, otherX, otherY)) >= RULE_STEP;

function isRuleAt(pixels: Pixels, line: Box, x: number): boolean {
  const steps = (from: number, to: number): boolean => {
    if (from < 0 || to >= pixels.height) return false;
    let breaks = 0;
    for (let y = Math.round(from); y < to && breaks <= MAX_BREAK * (to - from); y++)
      if (!differ(pixels, x, y, x - 1, y)) breaks++;
    return breaks <= MAX_BREAK * (to - from);
  };
  const { y, height } = line;
  // A cell's rule passes the line on both sides; the edge of a badge or of highlighted code ends with it.
  return (
    steps(y - 0.2 * height, bottom(line) + 0.2 * height) &&
    [-height, height].some((shift) => steps(y + shift, bottom(line) + shift))
  );
}

function hasLetterAt(pixels: Pixels, line: Box, x: number): boolean {
  const top = Math.max(0, Math.ceil(line.y));
  for (let y = top + 1; y < Math.min(pixels.height, bottom(line)); y++) if (differ(pixels, x, y, x, top)) return true;
  return false;
}

/** Whether rules also pass behind the letters, as on tiles or squared paper. Then they part nothing. */
function standsOnPattern(pixels: Pixels, line: Box): boolean {
  const rows = [line.y - PAST_LETTERS, bottom(line) + PAST_LETTERS].map(Math.round);
  if (rows[0] < 0 || rows[1] >= pixels.height) return false;
  for (let x = Math.max(1, Math.ceil(line.x) + 1); x < Math.min(pixels.width, right(line)); x++) {
    const isRuled = rows.every((y) => differ(pixels, x, y, x - 1, y));
    if (isRuled && hasLetterAt(pixels, line, x) && hasLetterAt(pixels, line, x - 1)) return true;
  }
  return false;
}

/** Whether a rule stands just left of a line. */
export function isFenced(pixels: Pixels, line: Box): boolean {
  for (let x = Math.floor(line.x) - 1; x > Math.max(0, line.x - 1.4 * line.height); x--)
    if (isRuleAt(pixels, line, x)) return !standsOnPattern(pixels, line);
  return false;
}

/** Cuts a line that runs from one narrow cell into the next. */
export function splitAtRules(pixels: Pixels, shape: LineShape): LineShape[] {
  if (shape.angle) return [shape];
  const { box } = shape;
  const end = Math.min(pixels.width, right(box));
  const hasNoLetter = (x: number): boolean => !hasLetterAt(pixels, box, x);
  for (let x = Math.max(1, Math.ceil(box.x + box.height / 2)); x < end - box.height / 2; x++) {
    if (!hasNoLetter(x) || !isRuleAt(pixels, box, x)) continue;
    let [from, to] = [x, x];
    while (from > Math.max(0, box.x) && hasNoLetter(from - 1)) from--;
    while (to < end && hasNoLetter(to)) to++;
    if (to - from < MIN_CELL_GAP * box.height || from <= box.x || to >= end) continue;
    if (standsOnPattern(pixels, box)) break;
    return [
      { ...shape, box: { ...box, width: from - box.x } },
      ...splitAtRules(pixels, { ...shape, box: { ...box, x: to, width: right(box) - to } }),
    ];
  }
  return [shape];
}
