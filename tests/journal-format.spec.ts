// The sample is what release ac9ae1b left after: names list.csv --out shard.jsonl --shard 1/1 --allow-private
import fs from 'node:fs';
import path from 'node:path';
import ExcelJS from 'exceljs';
import { expect, ROOT, sightread, test } from './support';

const SAMPLE = path.join(ROOT, 'fixtures/formats/journal-v2');
const JOURNAL = 'shard.jsonl.journal';

const textOf = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');
const rowsOf = (...parts) =>
  textOf(...parts)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

async function expectWholeReports(folder) {
  const results = path.join(SAMPLE, JOURNAL, 'results');
  const stored = fs.readdirSync(results).map((name) => JSON.parse(textOf(results, name)));
  expect(new Set(stored.map(({ verdict }) => verdict)).size).toBe(5);
  expect(rowsOf(folder, 'out.jsonl')).toMatchObject(rowsOf(SAMPLE, 'shard.jsonl'));

  const html = textOf(folder, 'out.html');
  const pictures = stored.flatMap((row) => Object.values(row.pictures));
  for (const picture of pictures) expect(html.includes(picture)).toBe(true);
  expect(html).toContain(`href="${stored.find((row) => row.otherPage).otherPage}"`);
  expect(html).toContain('--engine tesseract,paddle');
  const workbook = await new ExcelJS.Workbook().xlsx.readFile(path.join(folder, 'out.xlsx'));
  expect(workbook.worksheets[0].getImages()).toHaveLength(pictures.length);
}

const OTHER_REPORTS = ['--out', 'out.jsonl', '--out', 'out.html', '--out', 'out.xlsx'];

test('a journal of format 2 merges with every field and picture', async () => {
  const cwd = test.info().outputPath();
  expect((await sightread(['merge', path.join(SAMPLE, 'shard.jsonl'), ...OTHER_REPORTS], { cwd })).code).toBe(1);
  await expectWholeReports(cwd);
});

test('a journal of format 2 resumes without auditing a row again', async () => {
  const cwd = test.info().outputPath();
  fs.cpSync(SAMPLE, cwd, { recursive: true });
  fs.writeFileSync(path.join(cwd, JOURNAL, 'journal.json'), JSON.stringify({ version: 2, complete: false }));
  const args = ['names', 'list.csv', '--out', 'shard.jsonl', ...OTHER_REPORTS, '--allow-private', '--workers', '1'];
  expect((await sightread(args, { cwd })).stderr).toContain('Resuming: 6 rows are already finished.');
  await expectWholeReports(cwd);
});
