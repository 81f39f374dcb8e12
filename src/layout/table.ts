// Finds the table among the labels of a view, and puts each label in its cell.
import type { View } from '../capture/view';
import { type Box, bottom, overlapX } from '../core/box';
import { best, median } from '../core/numbers';
import { joinWords } from '../core/text';
import type { Picture } from '../pixels/pixels';
import { areAligned, columnsOf, MAX_CELL_HEIGHT, spansCells, splitAtGutters } from './columns';
import { type Cell, domGrids, type Grid } from './dom-table';
import { joinLabels, type Label, type Layout, textOf } from './labels';
import { rowsInOrder } from './reading-order';
import { boxOf, isHalfLineOff, levelGroups } from './rows';
import { hasRuleBetween } from './rules';

/** Stands in a cell for writing that could not be read, so that the cell does not pass for an empty one. */
export const UNREADABLE = '\ufffd';

// Lengths are in line heights.
/** Between two rows of one table. */
const MAX_ROW_GAP = 6;
/** How much further away than the other rows a heading row or a row of totals may stand. */
const EXTRA_ROW_GAP = 1;
/** The same for a row with only one cell, which is more often a note under the table. */
const EXTRA_GAP_OF_LONE_CELL = 0.4;
/** The lines of one cell are this much closer together than two rows. */
const CLOSER_THAN_ROWS = 0.5;

type Row = Label[];

const lineHeightOf = (labels: readonly Label[]): number => median(labels.map(({ lineHeight }) => lineHeight));
const gapBetween = (upper: Row, lower: Row): number => boxOf(lower).y - bottom(boxOf(upper));
const alignedIn = (row: Row, others: Row): Row =>
  row.filter(({ box }) => others.some((other) => areAligned(box, other.box)));

function isNextRow(upper: Row, lower: Row, maxGap: number): boolean {
  const [a, b] = [boxOf(upper), boxOf(lower)];
  return b.y > a.y && gapBetween(upper, lower) <= maxGap && overlapX(a, b) > 0;
}

/** Splits rows wherever one does not stand under the one before it. */
function stacksOf(rows: readonly Row[]): Row[][] {
  const stacks: Row[][] = [];
  for (const row of rows) {
    const last = stacks.at(-1);
    if (last && isNextRow(last.slice(-2).flat(), row, MAX_ROW_GAP * lineHeightOf(row))) last.push(row);
    else stacks.push([row]);
  }
  return stacks;
}

/** The indexes of the first and last row of the largest run whose cells line up. */
function coreOf(rows: readonly Row[]): [first: number, last: number] | undefined {
  const runs: number[][] = [];
  for (const [at, row] of rows.entries()) {
    if (row.length < 2) continue;
    const run = runs.at(-1) ?? [];
    const before = run.slice(-3).map((index) => rows[index]);
    const linesUp = 2 * alignedIn(row, before.flat()).length > row.length;
    const crosses = before.some((other) => other.some(({ box }) => spansCells(box, row)));
    if (linesUp && !crosses && at - run[run.length - 1] <= 3) run.push(at);
    else runs.push([at]);
  }
  const largest = best(
    runs,
    (run) => (run.length - 1) * median(run.map((at) => rows[at].length)) + run[0] / rows.length,
  );
  return largest && [largest[0], largest[largest.length - 1]];
}

/** The core, and the rows next to it that are aligned otherwise or have empty cells; but no title or note. */
function tableIn(rows: readonly Row[]): Row[] {
  const core = coreOf(rows);
  if (!core) return [];
  const table = rows.slice(core[0], core[1] + 1);
  const lineHeight = lineHeightOf(table.flat());
  const gaps = table.slice(1).map((row, at) => gapBetween(table[at], row));
  const usualGap = gaps.length ? Math.max(...gaps) : lineHeight;
  const fullest = best(table, (row) => row.length) ?? [];
  const fits = (row: Row, gap: number): boolean =>
    gap <= usualGap + (row.length > 1 ? EXTRA_ROW_GAP : EXTRA_GAP_OF_LONE_CELL) * lineHeight &&
    !row.some(({ box }) => spansCells(box, fullest));

  for (const row of rows.slice(0, core[0]).reverse()) {
    // The corner of a table is often empty, so a lone label is a heading if it is not in the first column.
    const isTitle = row.length === 1 && (fullest.length > 2 || row[0].box.x < fullest[1].box.x - lineHeight);
    if (isTitle || !fits(row, gapBetween(row, table[0]))) break;
    table.unshift(row);
  }
  for (const row of rows.slice(core[1] + 1)) {
    if (!fits(row, gapBetween(table[table.length - 1], row)) || !alignedIn(row, table.flat()).length) break;
    table.push(row);
  }
  return table;
}

/** Joins the lines of rows in which some cells wrap. Such a line has fewer cells, and is closer or has no rule above it. */
function joinWrappedRows(lines: readonly Row[], picture: Picture | undefined): Row[] {
  const { x, width } = boxOf(lines.flat());
  const lineHeight = lineHeightOf(lines.flat());
  const across = (line: Row): Box => ({ ...boxOf(line), x, width });
  const joints = lines.slice(1).map((lower, at) => {
    const upper = lines[at];
    const shareColumn = lower.some((one) => upper.some((other) => overlapX(one.box, other.box) > 0));
    return {
      gap: gapBetween(upper, lower),
      isRuled: hasRuleBetween(picture, across(upper), across(lower)),
      isCentred: !shareColumn && isHalfLineOff(across(upper), across(lower), lineHeight, picture),
      hasFewerCells:
        lower.length < upper.length || (at > 0 && lower.length < lines[at - 1].length && lower.length === upper.length),
    };
  });
  const ofRows = joints.filter(({ hasFewerCells, isCentred }) => !hasFewerCells && !isCentred);
  const allAreRuled = ofRows.length > 1 && ofRows.every(({ isRuled }) => isRuled);
  const rowGap = ofRows.length ? median(ofRows.map(({ gap }) => gap)) : 0;
  const rows = [[...lines[0]]];
  for (const [at, { gap, isRuled, isCentred, hasFewerCells }] of joints.entries()) {
    const isCloser = gap < Math.min(lineHeight, rowGap - CLOSER_THAN_ROWS * lineHeight);
    if (!isCentred && !(hasFewerCells && !isRuled && (allAreRuled || isCloser))) rows.push([]);
    rows[rows.length - 1].push(...lines[at + 1]);
  }
  return rows.map((row) => splitAtGutters(row).map((cell) => joinLabels(levelGroups(cell).flat())));
}

/** The tables that show only in how the labels line up. */
function gridsByPlace(labels: readonly Label[], picture: Picture | undefined): Grid[] {
  const tallest = MAX_CELL_HEIGHT * lineHeightOf(labels);
  const tables = stacksOf(rowsInOrder(labels.filter(({ lineHeight }) => lineHeight <= tallest))).map(tableIn);
  return tables
    .filter((lines) => lines.length > 1)
    .map((lines) => joinWrappedRows(lines, picture))
    .map((rows) => ({ rows, columns: columnsOf(rows, picture) }))
    .filter(({ rows, columns }) => rows.length > 1 && columns.length > 1);
}

function unreadLabel(box: Box): Label {
  return { words: [{ text: UNREADABLE, box, confidence: 0, gap: 'space' }], box, lineHeight: box.height };
}

function textsOf({ rows, columns }: Grid): string[][] {
  const columnOf = new Map<Cell, number>(columns.flatMap((cells, column) => cells.map((cell) => [cell, column])));
  return rows.map((row) =>
    columns.map((_, column) =>
      joinWords(
        row.filter((cell) => columnOf.get(cell) === column && cell.words.length).map(({ words }) => textOf(words)),
      ),
    ),
  );
}

/** The texts of the largest table, row by row. Nothing if there is none. */
export async function findTable(
  view: View,
  { labels: read, unread, picture }: Layout,
): Promise<string[][] | undefined> {
  const labels = [...read, ...unread.map(unreadLabel)];
  const inDom = await domGrids(
    view,
    levelGroups(labels)
      .flatMap((row) => splitAtGutters(row).flatMap(levelGroups).flat())
      .flatMap(({ words }) => words),
  );
  // Where the DOM marks its tables, other DOM text that happens to line up is none.
  const others = inDom.length ? labels.filter(({ words }) => !words[0].dom) : labels;
  const tables = [...inDom, ...gridsByPlace(others, picture)].map(textsOf);
  return best(tables, (rows) => rows.flat().filter((text) => text && text !== UNREADABLE).length);
}
