import type { Target } from '../capture/target';
import { type View, withView } from '../capture/view';
import { readLayout, textOf } from '../layout/labels';
import { rowsInOrder } from '../layout/reading-order';
import { stillView } from '../layout/still-view';
import { findTable, UNREADABLE } from '../layout/table';
import type { ReadOptions } from '../text-search/options';
import { poll } from '../text-search/poll';
import { markedScreenshot } from '../verdicts/marked-screenshot';
import { formatRows, outcomeOfAbsence, type Row } from '../verdicts/report';
import { listTexts } from '../verdicts/text-failure';
import { asStep, attach, expectTimeout, settingsFor, warn } from './runner';

const CALLER = 'readTable';
const WANTED: Row = ['Expected', 'text that lines up in at least two rows and two columns'];

/** The visible rows of the largest table in the target, its header included. It waits for a table to show. */
export async function readTable(target: Target, options?: ReadOptions): Promise<string[][]> {
  const settings = settingsFor(target, options, 'read', CALLER);

  async function attempt(live: View, isLast: () => boolean): Promise<{ table?: string[][]; rows: Row[] }> {
    const view = stillView(live);
    const layout = await readLayout(view, settings);
    const table = await findTable(view, layout);
    if (!table && isLast()) await attach([await markedScreenshot(view, [])]);
    const read = listTexts(
      rowsInOrder(layout.labels)
        .flat()
        .map(({ words }) => ({ text: textOf(words) })),
    );
    return { table, rows: [WANTED, ['Read', read || 'no text']] };
  }

  return asStep(CALLER, async () => {
    const { table, rows } = await poll<{ table?: string[][]; rows: Row[] }>({
      target,
      caller: CALLER,
      timeout: settings.timeout ?? expectTimeout(),
      isDone: (result) => result.table !== undefined,
      attempt: (isLast) =>
        withView(target, settings, async (view) =>
          typeof view === 'string' ? outcomeOfAbsence(view, WANTED, false) : attempt(view, isLast),
        ),
    });
    if (!table) throw new Error(`${CALLER}: no table is shown\n\n${formatRows(rows)}\n`);
    if (table.flat().some((cell) => cell.includes(UNREADABLE)))
      warn(
        `${CALLER} could not read all cells, and has put "${UNREADABLE}" there. If they are in another language, pass lang.`,
      );
    return table;
  });
}
