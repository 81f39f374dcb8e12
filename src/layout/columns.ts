// Which labels stand in one column. Cells that are aligned as their heading is overlap it. Where the two differ, as with
// numbers under a heading on the left, the rules or the other cells must tell.
import { type Box, bottom, centre, fromEdges, overlapX, right, union } from '../core/box';
import type { Picture } from '../pixels/pixels';
import { areLevel, type Boxed, boxOf, fromLeft, levelGroups } from './rows';
import { verticalRulesIn } from './rules';

// Lengths are in line heights.
/** How far two edges, or two middles, may be apart and still be aligned. */
const ALIGNED = 0.3;
/** A line this tall is a headline or a turned label, and no cell. */
export const MAX_CELL_HEIGHT = 2.5;
/** The rows past the one in question that also show where the columns are. */
const ROWS_BEYOND = 10;

const overlaps = (a: Box, b: Box): boolean => overlapX(a, b) > 0;

/** Whether two boxes share their left edge, their right edge or their middle. */
export function areAligned(a: Box, b: Box): boolean {
  const offsets = [a.x - b.x, right(a) - right(b), centre(a).x - centre(b).x];
  return offsets.some((offset) => Math.abs(offset) <= ALIGNED * Math.min(a.height, b.height));
}

/** Groups items from left to right, so that an empty gutter runs between each two groups. */
export function splitAtGutters<T extends Boxed>(items: readonly T[]): T[][] {
  const groups: T[][] = [];
  let edge = -Infinity;
  for (const item of items.toSorted(fromLeft)) {
    // The boxes of a table's cells touch, to within a rounding error.
    if (item.box.x < edge - 1) groups[groups.length - 1].push(item);
    else groups.push([item]);
    edge = Math.max(edge, right(item.box));
  }
  return groups;
}

/** Whether `box` reaches over two cells of `row`. */
export const spansCells = (box: Box, row: readonly Boxed[]): boolean =>
  row.filter((cell) => overlapX(cell.box, box) > 1).length > 1;

/** The cells of each column, from left to right. A cell that spans several columns is in the first of them. */
export function columnsOf<T extends Boxed>(rows: readonly T[][], picture: Picture | undefined): T[][] {
  const rowOf = new Map(rows.flatMap((row) => row.map((cell) => [cell, row])));
  const isSpanning = ({ box }: T): boolean =>
    spansCells(box, rows[0]) || 2 * rows.filter((row) => spansCells(box, row)).length >= rows.length;
  const spanning = new Set(rows.flat().filter(isSpanning));
  // A heading row often has no rules, or other ones.
  const ruled = boxOf(rows.slice(rows.length > 2 ? 1 : 0).flat());

  // A heading on the left and its numbers on the right are two groups, which never meet in one row.
  const areOneColumn = (left: T[], next: T[]): boolean => {
    const rowsOfLeft = new Set(left.map((cell) => rowOf.get(cell)));
    const gutter = fromEdges(right(boxOf(left)), ruled.y, boxOf(next).x + 1, bottom(ruled));
    return !next.some((cell) => rowsOfLeft.has(rowOf.get(cell))) && !verticalRulesIn(picture, gutter).length;
  };
  const columns: T[][] = [];
  for (const group of splitAtGutters(rows.flat().filter((cell) => !spanning.has(cell)))) {
    const last = columns.at(-1);
    if (last && areOneColumn(last, group)) last.push(...group);
    else columns.push(group);
  }
  const boxes = columns.map(boxOf);
  for (const cell of spanning) columns[boxes.findIndex((box) => overlapX(box, cell.box) > 1)]?.push(cell);
  return columns;
}

/** The whole label that `box` is a part of, and the other labels of its row. */
function rowAround(box: Box, labels: readonly Boxed[]): { own: Boxed; others: Boxed[] } {
  const row = labels.filter((label) => areLevel(label.box, box));
  return {
    own: { box: union([box, ...row.map((label) => label.box).filter((other) => overlaps(other, box))]) },
    others: row.filter((label) => !overlaps(label.box, box)),
  };
}

/** Nothing if the table has no rules that settle it. */
function answerOfRules(cell: Box, heading: Box, rivals: Boxed[], picture?: Picture): boolean | undefined {
  if (!picture) return undefined;
  const margin = cell.height / 2;
  const [top, end] = cell.y > heading.y ? [bottom(heading), bottom(cell) + margin] : [cell.y - margin, heading.y];
  const rules = verticalRulesIn(picture, fromEdges(picture.box.x, top, right(picture.box), end));
  const [before, after] = [rules.findLast((x) => x <= cell.x), rules.find((x) => x >= right(cell))];
  const isWithin = (box: Box): boolean => centre(box).x > (before ?? -Infinity) && centre(box).x < (after ?? Infinity);
  if (!isWithin(heading)) return false;
  const isOneColumn = before !== undefined && after !== undefined && !rivals.some(({ box }) => isWithin(box));
  return isOneColumn || undefined;
}

/** Takes the labels from the heading to a little past the cell as a table, and finds its columns. */
function answerOfCells(cell: Boxed, heading: Boxed, rivals: Boxed[], labels: readonly Boxed[]): boolean {
  const reach = ROWS_BEYOND * cell.box.height;
  const [top, end] =
    cell.box.y > heading.box.y ? [bottom(heading.box), bottom(cell.box) + reach] : [cell.box.y - reach, heading.box.y];
  const isCell = ({ box }: Boxed): boolean =>
    box.y >= top && bottom(box) <= end && !(areLevel(box, cell.box) && overlaps(box, cell.box));
  const rows = [[heading, ...rivals], ...levelGroups([cell, ...labels.filter(isCell)])];
  return columnsOf(rows, undefined).some((column) => column.includes(cell) && column.includes(heading));
}

/** Whether `box` stands in the column of `anchor`. */
export function isInColumn(box: Box, anchor: Box, all: readonly Boxed[], picture?: Picture): boolean {
  const labels = all.filter((label) => label.box.height <= MAX_CELL_HEIGHT * Math.max(anchor.height, box.height));
  const { own: heading, others: rivals } = rowAround(anchor, labels);
  const { own: cell } = rowAround(box, labels);

  const mostUnderRival = Math.max(0, ...rivals.map((rival) => overlapX(rival.box, box)));
  if (overlaps(box, heading.box))
    return areAligned(cell.box, heading.box) || overlapX(box, heading.box) >= mostUnderRival;
  if (mostUnderRival > 0) return false;
  if (rivals.some((rival) => overlaps(rival.box, cell.box))) return areAligned(cell.box, heading.box);
  if (overlaps(cell.box, heading.box)) return true;
  return (
    answerOfRules(cell.box, heading.box, rivals, picture) ??
    (rivals.length > 0 && answerOfCells(cell, heading, rivals, labels))
  );
}
