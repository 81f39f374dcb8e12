// Whether something stands in the column of an anchor. Cells that are aligned as their heading is overlap it. Where
// the two differ, as with numbers under a heading on the left, the rules or the other cells must tell.
import { type Box, bottom, centre, fromEdges, overlapX, right, union } from '../core/box';
import { areLevel, type Layout } from './rows';
import { uprightRulesIn } from './table-rules';

/** In heights of ink: how far two edges, or two middles, may be apart and still be aligned. */
const ALIGNED = 0.3;
/** Ink this many times as tall as the anchor is a picture or a frame, and no cell. */
const MAX_CELL_HEIGHT = 2.5;
/** Width over height. Beside a heading, a narrower shape is taken for an arrow or a menu. */
const MAX_ICON_ASPECT = 1.4;
/** In heights of ink: the rows past the one in question that also show where the columns are. */
const ROWS_BEYOND = 10;

const overlaps = (a: Box, b: Box): boolean => overlapX(a, b) > 0;
const isIcon = ({ width, height }: Box): boolean => width <= MAX_ICON_ASPECT * height;
const fromLeft = (a: Box, b: Box): number => a.x - b.x;

function areAligned(a: Box, b: Box): boolean {
  const offsets = [a.x - b.x, right(a) - right(b), centre(a).x - centre(b).x];
  return offsets.some((offset) => Math.abs(offset) <= ALIGNED * Math.min(a.height, b.height));
}

/** The whole label that `box` is a part of, and the other labels of its row. */
function rowAround(box: Box, labels: readonly Box[]): { own: Box; others: Box[] } {
  const row = labels.filter((label) => areLevel(label, box));
  return {
    own: union([box, ...row.filter((label) => overlaps(label, box))]),
    others: row.filter((label) => !overlaps(label, box)),
  };
}

/** Nothing if the table has no rules that settle it. */
function answerOfRules(cell: Box, heading: Box, rivals: Box[], { picture }: Layout): boolean | undefined {
  if (!picture) return undefined;
  const margin = cell.height / 2;
  const [top, end] = cell.y > heading.y ? [bottom(heading), bottom(cell) + margin] : [cell.y - margin, heading.y];
  const rules = uprightRulesIn(picture, fromEdges(picture.box.x, top, right(picture.box), end));
  const [before, after] = [rules.findLast((x) => x <= cell.x), rules.find((x) => x >= right(cell))];
  const isWithin = (box: Box): boolean => centre(box).x > (before ?? -Infinity) && centre(box).x < (after ?? Infinity);
  if (!isWithin(heading)) return false;
  const isOneColumn = before !== undefined && after !== undefined && !rivals.some(isWithin);
  return isOneColumn || undefined;
}

/** The stretches from left to right that cells take up, with gutters between them. Each is one cell high. */
function columnsOf(cells: readonly Box[]): Box[] {
  const columns: Box[] = [];
  for (const cell of cells.toSorted(fromLeft)) {
    const last = columns.at(-1);
    if (last && overlaps(last, cell)) columns[columns.length - 1] = { ...union([last, cell]), height: last.height };
    else columns.push(cell);
  }
  return columns;
}

/** The cells of other rows widen a column until it meets its heading. Those that meet none are paired off in order. */
function answerOfCells(cell: Box, heading: Box, rivals: Box[], labels: readonly Box[]): boolean {
  const headings = [heading, ...rivals].sort(fromLeft);
  const reach = ROWS_BEYOND * cell.height;
  const [top, end] = cell.y > heading.y ? [bottom(heading), bottom(cell) + reach] : [cell.y - reach, heading.y];
  const isCell = (label: Box): boolean =>
    label.y >= top && bottom(label) <= end && headings.filter((one) => overlaps(one, label)).length <= 1;
  const columns = columnsOf([cell, ...labels.filter(isCell)]);
  const own = columns.find((column) => overlaps(column, cell)) ?? cell;
  if (!rivals.length) return false;
  const met = headings.filter((one) => overlaps(one, own));
  if (met.length) return met.length === 1 && met[0] === heading;

  const paired = headings.filter((one) => columns.some((column) => overlaps(one, column)));
  const from = paired.findLast((one) => one.x < own.x)?.x ?? -Infinity;
  const to = paired.find((one) => one.x > own.x)?.x ?? Infinity;
  const isFree = (box: Box): boolean => box.x > from && box.x < to && !paired.some((one) => overlaps(one, box));
  const freeHeadings = headings.filter(isFree);
  const freeColumns = columns.filter((column) => column === own || (isFree(column) && !isIcon(column)));
  return freeHeadings.length === freeColumns.length && freeHeadings[freeColumns.indexOf(own)] === heading;
}

export function isInColumn(box: Box, anchor: Box, layout: Layout): boolean {
  const tallest = MAX_CELL_HEIGHT * Math.max(anchor.height, box.height);
  const labels = layout.labels.filter((label) => label.height <= tallest);
  const { own: heading, others } = rowAround(anchor, labels);
  const rivals = others.filter((label) => !isIcon(label) || isIcon(heading));
  const { own: cell } = rowAround(box, labels);

  const mostUnderRival = Math.max(0, ...rivals.map((rival) => overlapX(rival, box)));
  if (overlaps(box, heading)) return areAligned(cell, heading) || overlapX(box, heading) >= mostUnderRival;
  if (mostUnderRival > 0) return false;
  if (rivals.some((rival) => overlaps(rival, cell))) return areAligned(cell, heading);
  if (overlaps(cell, heading)) return true;
  return answerOfRules(cell, heading, rivals, layout) ?? answerOfCells(cell, heading, rivals, labels);
}
