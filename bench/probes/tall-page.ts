// Prints the time and the peak memory of reading every line of a page whose height is the argument.
import { readText } from 'sightread';
import { megabytes, timed } from '../lib/measure';
import { Stage } from '../lib/stage';

const ROW_HEIGHT = 50;

async function main(height: number): Promise<void> {
  const stage = await Stage.start();
  const page = await stage.blank();
  const rowsFrom = (first: number, count: number): string[] =>
    Array.from({ length: count }, (_, index) => `Parcel ${first + index} has left the depot`);
  const show = (rows: string[]): Promise<void> =>
    page.setContent(`<body style="margin:0 40px;font:16px/${ROW_HEIGHT}px sans-serif">${rows.join('<br>')}`);

  // Starting the engine would count for more on the short page, and hide growth.
  for (const first of [1000, 2000]) await show(rowsFrom(first, 14)).then(() => readText(page));
  const rows = rowsFrom(5000, height / ROW_HEIGHT);
  await show(rows);
  const { ms, result } = await timed(() => readText(page, { fullPage: true }));
  await stage.stop();
  const exact = result.lines.filter(({ text }, index) => text === rows[index]).length;
  console.log(
    JSON.stringify({
      ms,
      'peak MB': megabytes(1024 * process.resourceUsage().maxRSS),
      rows: rows.length,
      'read exactly': exact,
    }),
  );
}

void main(Number(process.argv[2]));
