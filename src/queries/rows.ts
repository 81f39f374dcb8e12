// Whether something stands in the row of an anchor.
import { type Box, centre, fromEdges, overlapX, overlapY, right, union } from '../core/box';
import type { Picture } from '../pixels/pixels';
import { hasLevelRuleIn } from './table-rules';

/** What is known of the screen around an anchor. */
export interface Layout {
  labels: readonly Box[];
  /** Without it, the rules of a table cannot be seen. */
  picture?: Picture;
}

/** Boxes are level when this share of the lower one lies beside the other. */
const LEVEL = 0.5;
/** In heights of ink, between middles. One line that is centred beside two is nearer, and the next row is further. */
const HALF_LINE = 1.05;

export const areLevel = (a: Box, b: Box): boolean => overlapY(a, b) >= LEVEL * Math.min(a.height, b.height);

/** Whether `box` has a row of its own: another label stands beside it in the column of `other`. */
function hasOwnRow(box: Box, other: Box, { labels }: Layout): boolean {
  return labels.some((label) => overlapX(label, other) > 0 && areLevel(label, box) && !areLevel(label, other));
}

/** In a row whose cells have one line or two, and are centred, the lines of neighbours are half a line apart. */
function isHalfLineOff(box: Box, anchor: Box, layout: Layout): boolean {
  const [own, other] = [centre(box).y, centre(anchor).y];
  if (Math.abs(own - other) > HALF_LINE * Math.max(box.height, anchor.height)) return false;
  if (hasOwnRow(box, anchor, layout) || hasOwnRow(anchor, box, layout)) return false;
  const both = union([box, anchor]);
  const between = fromEdges(both.x, Math.min(own, other), right(both), Math.max(own, other));
  return !layout.picture || !hasLevelRuleIn(layout.picture, between);
}

/** `parts` are the lines of one text. If it wraps, none of them may belong to another row. */
export function isInRow(parts: readonly Box[], anchor: Box, layout: Layout): boolean {
  const box = union(parts);
  if (parts.length > 1 && parts.some((part) => !areLevel(part, anchor) && hasOwnRow(part, anchor, layout)))
    return false;
  return areLevel(box, anchor) || isHalfLineOff(box, anchor, layout);
}
