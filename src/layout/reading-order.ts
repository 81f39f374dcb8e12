// The order in which a person reads a screen: a sidebar or a panel as a whole, and a table row by row. The screen is cut
// in two again and again, along empty strips, until each piece is one row. This is known as an XY-cut.
import { bottom, centre } from '../core/box';
import { best } from '../core/numbers';
import { splitAtGutters } from './columns';
import type { Label } from './labels';
import { areLevel, boxOf, levelGroups } from './rows';

/** In line heights: how far the tops, middles or bottoms of two labels of one row may differ. */
const SAME_HEIGHT = 0.3;
/** A gutter parts two panels if less than this share of the labels on either side line up with one on the other. */
const ALIGNED_SHARE = 0.75;
/** This many rows in succession that line up across a gutter are a table, whatever else stands there. */
const TABLE_STREAK = 3;
/** Gaps of this share of the widest one are cut along with it, so that a long table takes one step. */
const AS_WIDE = 0.7;
/** In line heights. The lines of one cell are closer together than this. */
const STACKED = 0.9;
/** A paragraph with more lines than this beside it is no cell of theirs. */
const MAX_LINES_BESIDE = 2;
/** In heights of the other lines. A line that is this tall is turned, or a headline. */
const TURNED_HEIGHT = 1.8;

type Line = Pick<Label, 'box' | 'lineHeight'>;

function lineUp(a: Line, b: Line): boolean {
  const offsets = [a.box.y - b.box.y, centre(a.box).y - centre(b.box).y, bottom(a.box) - bottom(b.box)];
  const [low, high] = [Math.min(a.lineHeight, b.lineHeight), Math.max(a.lineHeight, b.lineHeight)];
  return offsets.some((offset) => Math.abs(offset) <= SAME_HEIGHT * Math.min(high, 2 * low));
}

const asLine = (labels: readonly Line[]): Line => ({
  box: boxOf(labels),
  lineHeight: Math.max(...labels.map(({ lineHeight }) => lineHeight)),
});

const linesOf = (labels: readonly Label[]): Line[] => levelGroups(labels).map(asLine);

/** The lines, and each two that could be one cell, since its neighbour may be centred beside both. */
function withStacks(lines: readonly Line[]): Line[] {
  const isStacked = (upper: Line, lower: Line): boolean =>
    lower.box.y - bottom(upper.box) < STACKED * Math.max(upper.lineHeight, lower.lineHeight);
  const pairs = lines.slice(1).flatMap((line, at) => (isStacked(lines[at], line) ? [asLine([lines[at], line])] : []));
  return [...lines, ...pairs];
}

function alignedShare(own: readonly Line[], others: readonly Line[]): number {
  const partners = withStacks(others);
  const isAligned = (line: Line): boolean =>
    partners.some((other) => lineUp(line, other)) &&
    others.filter(({ box }) => areLevel(box, line.box)).length <= MAX_LINES_BESIDE;
  return own.filter(isAligned).length / own.length;
}

function haveTableRows(left: readonly Line[], right: readonly Line[]): boolean {
  const partners = left.map((line) => right.findIndex((other) => lineUp(line, other)));
  return partners.some((first, at) => {
    const streak = partners.slice(at, at + TABLE_STREAK);
    return first >= 0 && streak.length === TABLE_STREAK && streak.every((partner, step) => partner === first + step);
  });
}

/** Cuts at the gutter whose two sides have least to do with one another, if they are no columns of one table. */
function splitIntoPanels(labels: readonly Label[]): Label[][] | undefined {
  const strips = splitAtGutters(labels);
  const cuts = strips.slice(1).flatMap((strip, at) => {
    if (haveTableRows(linesOf(strips[at]), linesOf(strip))) return [];
    const sides = [strips.slice(0, at + 1).flat(), strips.slice(at + 1).flat()];
    const [left, right] = sides.map(linesOf);
    const share = Math.max(alignedShare(left, right), alignedShare(right, left));
    return share < ALIGNED_SHARE ? [{ sides, share }] : [];
  });
  return best(cuts, ({ share }) => -share)?.sides;
}

function splitAtWidestGaps(rows: readonly Label[][]): Label[][] {
  const boxes = rows.map(boxOf);
  const gaps = boxes.slice(1).map((box, at) => Math.max(0, box.y - bottom(boxes[at])));
  const wide = AS_WIDE * Math.max(...gaps);
  const parts = [[...rows[0]]];
  for (const [at, gap] of gaps.entries()) {
    if (gap >= wide) parts.push([]);
    parts[parts.length - 1].push(...rows[at + 1]);
  }
  return parts;
}

/** A tall label can be level with several that stand one above the other. Those are read downwards. */
const acrossAndDown = (row: readonly Label[]): Label[] =>
  splitAtGutters(row).flatMap((strip) => levelGroups(strip).flat());

/** A stamp or a turned label beside several rows would make one row of them all. It is read after them. */
function splitOffTurnedLabel(row: readonly Label[]): Label[][] | undefined {
  const tallest = best(row, ({ lineHeight }) => lineHeight);
  const others = row.filter((label) => label !== tallest);
  const isTall = tallest && others.every(({ lineHeight }) => TURNED_HEIGHT * lineHeight <= tallest.lineHeight);
  return isTall && levelGroups(others).length > 1 ? [others, [tallest]] : undefined;
}

/** The rows of labels, in reading order. */
export function rowsInOrder(labels: readonly Label[]): Label[][] {
  const rows = levelGroups(labels);
  const parts = splitIntoPanels(labels) ?? (rows.length > 1 ? splitAtWidestGaps(rows) : splitOffTurnedLabel(labels));
  return parts ? parts.flatMap(rowsInOrder) : rows.map(acrossAndDown);
}
