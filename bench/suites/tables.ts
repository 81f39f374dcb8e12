// `readTable` on the applications' grids, the pages' tables and screenshots of those, and generated canvas tables.
// Every third table is held back.
import type { Page } from '@playwright/test';
import { readTable, type Target } from 'sightread';
import { APP_SCREENS, openApp } from '../apps/screens';
import { drawTable, generateTable } from '../lib/generated-table';
import { Random } from '../lib/random';
import { placeOf, type Run } from '../lib/suite';

const GRID_APPS = /^(canvas-datagrid|pdf\.js)/;
const GENERATED = 60;
/** Rows past this many make a table no harder, only slower. */
const MAX_ROWS = 12;

const hasText = (cell: string): boolean => cell !== '';

/** A case for each cell, and one that is a false pass if the cell's text is in another column of its row. */
async function score({ record }: Run, where: string, kind: string, target: Target, truth: string[][]): Promise<void> {
  const all = await readTable(target, { timeout: 1 }).catch((error: Error): string[][] => {
    if (!error.message.includes('no table is shown')) throw error;
    return [];
  });
  // canvas-datagrid numbers its rows in a column of its own.
  const read = where.startsWith('canvas-datagrid') ? all.map((row) => row.slice(1)) : all;
  for (const [y, row] of truth.entries())
    for (const [x, text] of row.entries()) {
      const cell = { text: `${y},${x} ${text}`, where, detail: JSON.stringify(read[y]) };
      record({ ...cell, kind, wanted: true }, read[y]?.[x] === text && read[y].length === row.length);
      const isElsewhere = hasText(text) && read[y]?.some((other, at) => at !== x && other === text && row[at] !== text);
      if (isElsewhere) record({ ...cell, kind: 'wrong column', wanted: false }, true);
    }
  record(
    { kind: 'row count', wanted: true, text: kind, where, detail: `${read.length} for ${truth.length}` },
    read.length === truth.length,
  );
}

/** Runs in the page. A cell that spans several columns has its text in the first. */
function cellsOf(table: HTMLTableElement, maxRows: number): string[][] {
  for (const row of Array.from(table.rows).slice(maxRows)) row.remove();
  return Array.from(table.rows, ({ cells }) =>
    Array.from(cells).flatMap(({ innerText, colSpan }) => [
      innerText.trim().replace(/\s+/g, ' '),
      ...Array(colSpan - 1).fill(''),
    ]),
  ).filter((row) => row.some((cell) => cell));
}

async function scorePage(run: Run, where: string, page: Page): Promise<void> {
  for (const [at, table] of (await page.locator('table:visible').all()).entries()) {
    const truth = await table.evaluate(cellsOf, MAX_ROWS);
    const isWhole = await table.evaluate(
      ({ parentElement: parent }) => parent && parent.scrollWidth <= parent.clientWidth + 1,
    );
    if (truth.length < 2 || !isWhole) continue;
    await score(run, `${where} table ${at}`, 'DOM', table, truth);
    // In pixels alone, a column without any text does not show.
    const inPixels = truth.map((row) => row.filter((_, x) => truth.some((other) => hasText(other[x]))));
    await score(run, `${where} table ${at}`, 'screenshot', await table.screenshot(), inPixels);
  }
}

async function scoreTables(run: Run, isHeldBack: boolean): Promise<void> {
  const { set, stage, hasPlace } = run;
  const isOurs = (index: number): boolean => (index % 3 === 2) === isHeldBack;
  for (const screen of APP_SCREENS.filter(
    ({ name, style }) => GRID_APPS.test(name) && isOurs(style) && hasPlace(name),
  )) {
    const { page, table = [] } = await openApp(stage, screen, set.seed);
    await score(run, screen.name, 'application', page, table);
    await page.close();
  }
  for (const entry of set.pages.filter(({ path }) => isOurs(path.length))) {
    const page = await stage.open(entry);
    await scorePage(run, placeOf(entry), page);
    await page.close();
  }
  const page = await stage.blank();
  for (let index = 0; index < GENERATED; index++) {
    const where = `generated/${index}`;
    if (!isOurs(index) || !hasPlace(where)) continue;
    const table = generateTable(new Random(set.seed, where));
    await page.setContent('');
    await page.evaluate(drawTable, table);
    await score(run, where, 'generated', page, table.rows);
  }
  await page.close();
}

export const tables = (run: Run): Promise<void> => scoreTables(run, false);
export const tablesHeldBack = (run: Run): Promise<void> => scoreTables(run, true);
