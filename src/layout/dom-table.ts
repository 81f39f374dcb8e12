// The cells of a table that the DOM marks as one. The DOM only says where they are: their text is what was read there.
import type { View } from '../capture/view';
import { type Box, centre, grow, holds, intersection, joinBoxes } from '../core/box';
import { groupBy } from '../core/lists';
import { best } from '../core/numbers';
import { squash } from '../core/text';
import { withPageDeadline } from '../dom/run';
import { areAligned, columnsOf } from './columns';
import type { Label, Word } from './labels';
import { boxOf, levelGroups } from './rows';

/** A table's rows from top to bottom, and the same cells by column. */
export interface Grid {
  rows: Cell[][];
  columns: Cell[][];
}

export type Cell = Pick<Label, 'box' | 'words'>;

interface DomCell {
  /** As high as its row, even if it spans several. */
  box: Box;
  text: string;
  /** Names that the cells of one row share, and those of one table. */
  row: string;
  table: string;
}

const CELLS = 'td, th, [role=cell], [role=gridcell], [role=columnheader], [role=rowheader]';
/** In CSS pixels. Grids that scroll often keep their headings in a table of their own, this close above the rows. */
const HEADING_GAP = 4;

/** Runs in the page, so it must stand alone. A cell that holds another table is only a frame for it. */
function measureCells(cells: Element[], { selector, frame }: { selector: string; frame: number }): DomCell[] {
  const names = new Map<Element | null, string>();
  return cells
    .filter((cell) => !cell.querySelector(selector))
    .map((cell) => {
      const owners = [cell.closest('tr, [role=row]'), cell.closest('table, [role=table], [role$=grid]')];
      for (const owner of owners) if (!names.has(owner)) names.set(owner, `${frame}/${names.size}`);
      const [row, table] = owners.map((owner) => names.get(owner) ?? '');
      const [own, ofRow] = [cell.getBoundingClientRect(), owners[0]?.getBoundingClientRect()];
      const { y, height } = ofRow?.height && own.height ? ofRow : own;
      return { box: { x: own.x, y, width: own.width, height }, text: cell.textContent ?? '', row, table };
    });
}

async function domCellsIn({ dom, area }: View): Promise<DomCell[]> {
  const cells = await dom?.ask(area, async ({ frame, toMain }) => {
    const given = { selector: CELLS, frame: dom.page.frames().indexOf(frame) };
    const measured = await withPageDeadline(() => frame.locator(CELLS).evaluateAll(measureCells, given));
    return measured.map((cell) => ({ ...cell, box: toMain(cell.box) }));
  });
  return (cells ?? [])
    .filter(({ box }) => intersection(box, area))
    .map((cell) => ({ ...cell, text: squash(cell.text) }));
}

const spells = ({ text }: DomCell, word: Word): boolean => text.includes(squash(word.text));

/** Without the rows that are scrolled out of sight: what is read in their place belongs to something else. */
function fill(domCells: readonly DomCell[], words: readonly Word[]): (DomCell & Cell)[] {
  const cells = domCells.map((cell) => ({ ...cell, words: [] as Word[] }));
  for (const word of words) {
    const middle = centre(word.box);
    const under = cells.filter(({ box }) => holds(box, middle));
    (under.find((cell) => spells(cell, word)) ?? under[0])?.words.push(word);
  }
  const rowsWhere = (test: (cell: DomCell & Cell) => boolean): Set<string> =>
    new Set(cells.filter(test).map(({ row }) => row));
  const withText = rowsWhere(({ text }) => text !== '');
  const shown = rowsWhere((cell) => cell.words.some((word) => !withText.has(cell.row) || spells(cell, word)));
  return cells.filter(({ row }) => shown.has(row));
}

/** Each table of the DOM that shows in the view. `words` are in reading order. */
export async function domGrids(view: View, words: readonly Word[]): Promise<Grid[]> {
  const cells = fill(await domCellsIn(view), words);
  const tables = [...groupBy(cells, ({ table }) => table).values()];
  const places = joinBoxes(tables.map(boxOf), (a, b) => areAligned(a, b) && intersection(grow(a, 0, HEADING_GAP), b));
  return places.map((place) => {
    const rows = levelGroups(cells.filter(({ box }) => holds(place, centre(box))));
    // The row with the most cells has none that spans two columns.
    const fullest = best(rows, (row) => row.length) ?? [];
    const columns = columnsOf([fullest, ...rows.filter((row) => row !== fullest)], undefined);
    const isOutOfSight = (column: typeof cells): boolean =>
      column.some(({ text }) => text) && !column.some((cell) => cell.words.length);
    return { rows, columns: columns.filter((column) => !isOutOfSight(column)) };
  });
}
