import { type Box, bottom } from '../core/box';
import { colourAt, colourDistance } from '../images/colour';
import type { Pixels } from '../images/pixels';

/** Table rules are often fainter than any text. */
const RULE_STEP = 8;
/** The share of a rule that the level rules crossing it may hide. */
const MAX_BREAK = 0.2;

/** Whether a vertical rule stands just left of a line and runs on past it, as between the cells of a table. */
export function isFenced(pixels: Pixels, line: Box): boolean {
  const stepsAt = (x: number, from: number, to: number): boolean => {
    if (from < 0 || to >= pixels.height) return false;
    let breaks = 0;
    for (let y = Math.round(from); y < to && breaks <= MAX_BREAK * (to - from); y++) {
      if (colourDistance(colourAt(pixels, x, y), colourAt(pixels, x - 1, y)) < RULE_STEP) breaks++;
    }
    return breaks <= MAX_BREAK * (to - from);
  };
  const { height } = line;
  // A cell's rule passes the line on both sides; the edge of a badge or of highlighted code ends with it.
  const passes = (x: number): boolean => stepsAt(x, line.y - 0.2 * height, bottom(line) + 0.2 * height);
  const runsOn = (x: number): boolean => [-1, 1].some((side) => stepsAt(x, line.y + side * height, bottom(line) + side * height));
  for (let x = Math.floor(line.x) - 1; x > Math.max(0, line.x - 1.4 * height); x--) if (passes(x) && runsOn(x)) return true;
  return false;
}
