// The lines that a table draws between its cells, and the edges of its stripes.
import { type Box, bottom, intersection, right, roundOut } from '../core/box';
import { colourAt, colourDistance } from '../pixels/colour';
import { boundsOf, type Picture, toPixelBox } from '../pixels/pixels';

/** Of 255. Rules are often fainter than any text. */
const RULE_STEP = 4;
/** The rest of a rule may be hidden by the rules that cross it. A stack of badges has edges for less of the way. */
const UNBROKEN = 0.85;

/** Where, from left to right, an upright rule runs all the way through `box`. */
export function uprightRulesIn(picture: Picture, box: Box): number[] {
  return rulesIn(picture, box, true).map((x) => picture.box.x + x / picture.scale);
}

export const hasLevelRuleIn = (picture: Picture, box: Box): boolean => rulesIn(picture, box, false).length > 0;

function rulesIn(picture: Picture, box: Box, isUpright: boolean): number[] {
  const { pixels } = picture;
  const inside = intersection(roundOut(toPixelBox(picture, box)), boundsOf(pixels));
  if (!inside) return [];
  const [columns, rows] = [
    [inside.x, right(inside)],
    [inside.y, bottom(inside)],
  ];
  const [[first, last], [start, end]] = isUpright ? [columns, rows] : [rows, columns];
  const isStep = (across: number, along: number): boolean =>
    (isUpright
      ? colourDistance(colourAt(pixels, across, along), colourAt(pixels, across - 1, along))
      : colourDistance(colourAt(pixels, along, across), colourAt(pixels, along, across - 1))) >= RULE_STEP;
  const allowedBreaks = (1 - UNBROKEN) * (end - start);
  const rules: number[] = [];
  for (let across = Math.max(1, first); across < last; across++) {
    let breaks = 0;
    for (let along = start; along < end && breaks <= allowedBreaks; along++) if (!isStep(across, along)) breaks++;
    if (breaks <= allowedBreaks) rules.push(across);
  }
  return rules;
}
