// Which labels stand in one row.
import { type Box, bottom, centre, overlapX, overlapY, union } from '../core/box';
import type { Picture } from '../pixels/pixels';
import { hasRuleBetween } from './rules';

/** Anything that stands somewhere: a word, a label or a cell. */
export interface Boxed {
  box: Box;
}

/** Boxes are level when this share of the lower one lies beside the other. */
const LEVEL = 0.5;
/** In line heights, between middles. One line that is centred beside two is nearer, and the next row is further. */
const HALF_LINE = 1.05;

export const boxOf = (items: readonly Boxed[]): Box => union(items.map(({ box }) => box));
export const fromLeft = (a: Boxed, b: Boxed): number => a.box.x - b.box.x;
export const areLevel = (a: Box, b: Box): boolean => overlapY(a, b) >= LEVEL * Math.min(a.height, b.height);

/** In a row whose cells have one line or two, and are centred, the lines of neighbours are half a line apart. */
export function isHalfLineOff(a: Box, b: Box, lineHeight: number, picture: Picture | undefined): boolean {
  return Math.abs(centre(a).y - centre(b).y) <= HALF_LINE * lineHeight && !hasRuleBetween(picture, a, b);
}

/** Groups items that are level with one another, from top to bottom, each group from left to right. */
export function levelGroups<T extends Boxed>(items: readonly T[]): T[][] {
  const groups: { items: T[]; box: Box }[] = [];
  for (const item of items.toSorted((a, b) => a.box.y - b.box.y || bottom(b.box) - bottom(a.box))) {
    const last = groups.at(-1);
    if (last && areLevel(last.box, item.box)) {
      last.items.push(item);
      last.box = union([last.box, item.box]);
    } else groups.push({ items: [item], box: item.box });
  }
  return groups.map((group) => group.items.sort(fromLeft));
}

/** Whether `box` has a row of its own: another label stands beside it in the column of `other`. */
function hasOwnRow(box: Box, other: Box, labels: readonly Boxed[]): boolean {
  return labels.some((one) => overlapX(one.box, other) > 0 && areLevel(one.box, box) && !areLevel(one.box, other));
}

/** Whether a text stands in the row of `anchor`. `parts` are its lines, and none of them may belong to another row. */
export function isInRow(parts: readonly Box[], anchor: Box, labels: readonly Boxed[], picture?: Picture): boolean {
  const box = union(parts);
  if (parts.length > 1 && parts.some((part) => !areLevel(part, anchor) && hasOwnRow(part, anchor, labels)))
    return false;
  if (areLevel(box, anchor)) return true;
  if (hasOwnRow(box, anchor, labels) || hasOwnRow(anchor, box, labels)) return false;
  return isHalfLineOff(box, anchor, Math.max(box.height, anchor.height), picture);
}
