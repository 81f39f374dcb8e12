// The lines that a table draws between its cells, and the edges of its stripes.
import { type Box, bottom, centre, intersection, right, roundOut, union } from '../core/box';
import { colourAt, colourDistance } from '../pixels/colour';
import { boundsOf, type Picture, toPixelBox } from '../pixels/pixels';

/** Of 255. Rules are often fainter than any text. */
const FAINTEST_RULE = 4;
/** The rest of a rule may be hidden by the rules that cross it. A stack of badges has edges for less of the way. */
const UNBROKEN = 0.85;

/** Where, from left to right, a vertical rule runs all the way through `box`. Without a picture none can be seen. */
export function verticalRulesIn(picture: Picture | undefined, box: Box, contrast: number = FAINTEST_RULE): number[] {
  return picture ? rulesIn(picture, box, true, contrast).map((x) => picture.box.x + x / picture.scale) : [];
}

/** Whether a horizontal rule runs between the middles of two boxes, as far as both reach. */
export function hasRuleBetween(picture: Picture | undefined, a: Box, b: Box): boolean {
  const [top, end] = [centre(a).y, centre(b).y].sort((one, other) => one - other);
  const between = { ...union([a, b]), y: top, height: end - top };
  return picture !== undefined && rulesIn(picture, between, false, FAINTEST_RULE).length > 0;
}

function rulesIn(picture: Picture, box: Box, isVertical: boolean, contrast: number): number[] {
  const { pixels } = picture;
  const inside = intersection(roundOut(toPixelBox(picture, box)), boundsOf(pixels));
  if (!inside) return [];
  const [columns, rows] = [
    [inside.x, right(inside)],
    [inside.y, bottom(inside)],
  ];
  const [[first, last], [start, end]] = isVertical ? [columns, rows] : [rows, columns];
  const isStep = (across: number, along: number): boolean =>
    (isVertical
      ? colourDistance(colourAt(pixels, across, along), colourAt(pixels, across - 1, along))
      : colourDistance(colourAt(pixels, along, across), colourAt(pixels, along, across - 1))) >= contrast;
  const allowedBreaks = (1 - UNBROKEN) * (end - start);
  const rules: number[] = [];
  for (let across = Math.max(1, first); across < last; across++) {
    let breaks = 0;
    for (let along = start; along < end && breaks <= allowedBreaks; along++) if (!isStep(across, along)) breaks++;
    if (breaks <= allowedBreaks) rules.push(across);
  }
  return rules;
}
