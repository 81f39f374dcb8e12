import fs from 'node:fs';
import path from 'node:path';
import { firstLineOf } from '../../core/errors';
import { writeAtomically } from '../../core/files';
import { isSameFile } from '../same-file';
import { EXIT, UsageError } from '../usage-error';
import { type AuditRow, tally } from './audit-row';
import { toHtml } from './html';
import { writeJobSummary } from './job-summary';
import { adviceOn, findingOf, reasonOf } from './wording';

const FIELDS = [
  'row',
  'name',
  'url',
  'listingUrl',
  'verdict',
  'score',
  'foundIn',
  'reading',
  'extraWords',
  'reason',
] as const;
const VERDICT_WIDTH = 'UNREACHABLE'.length;

const toJsonLines = (rows: readonly AuditRow[]): string =>
  rows.map((row) => `${JSON.stringify(row, [...FIELDS])}\n`).join('');

async function toCsv(rows: readonly AuditRow[]): Promise<string> {
  const { stringify } = await import('csv-stringify/sync');
  // Excel needs the byte-order mark to read UTF-8, and would run a name that starts with "=".
  return stringify(
    rows.map((row) => ({ ...row, extraWords: row.extraWords.join(' ') })),
    { columns: [...FIELDS], header: true, bom: true, escape_formulas: true },
  );
}

const FORMATS: Record<string, (rows: readonly AuditRow[]) => string | Promise<string | Uint8Array>> = {
  '.xlsx': async (rows) => (await import('./xlsx.js')).toXlsx(rows),
  '.html': toHtml,
  '.csv': toCsv,
  '.jsonl': toJsonLines,
};

const formatOf = (file: string): (typeof FORMATS)[string] | undefined => FORMATS[path.extname(file).toLowerCase()];

/** Finds a mistake in `--out` now, and not after an hour of auditing. */
export function checkOutputs(files: readonly string[], inputs: readonly string[]): void {
  for (const file of files) {
    if (!formatOf(file)) throw new UsageError(`--out ${file} must end in ${Object.keys(FORMATS).join(', ')}.`);
    if (inputs.some((input) => isSameFile(input, file)))
      throw new UsageError(`--out ${file} would overwrite the input. Choose another name.`);
    try {
      if (fs.statSync(file, { throwIfNoEntry: false })?.isDirectory()) throw new Error('it is a folder');
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.accessSync(path.dirname(file), fs.constants.W_OK);
    } catch (error) {
      throw new UsageError(`--out ${file} cannot be written: ${firstLineOf(error)}`);
    }
  }
}

function summarise(rows: readonly AuditRow[], files: readonly string[]): void {
  const faulty = rows.filter((row) => row.verdict !== 'OK');
  const oneLine = (text: string): string => text.replace(/\p{Cc}/gu, ' ');
  for (const row of faulty)
    console.log(oneLine(`${row.verdict.padEnd(VERDICT_WIDTH)} row ${row.row}, ${row.name}: ${findingOf(row)}`));
  console.log(`${tally(rows)}. Wrote ${files.join(', ')}.`);
  const advice = adviceOn(rows);
  if (advice) console.log(advice);
  writeJobSummary(
    'Business name audit',
    advice ? `${tally(rows)}\n\n${advice}` : tally(rows),
    ['Row', 'Verdict', 'Name', 'Website', 'Finding'],
    faulty.map((row) => [String(row.row), row.verdict, row.name, row.url, findingOf(row)]),
  );
}

/** Writes every report, tells the user what was found, and returns the exit code. */
export async function writeReports(results: readonly AuditRow[], files: readonly string[]): Promise<number> {
  const rows = results.map((row) => ({ ...row, reason: reasonOf(row) }));
  for (const file of files) {
    await writeAtomically(file, (await formatOf(file)?.(rows)) ?? '').catch((error: unknown) => {
      throw new UsageError(
        `--out ${file} cannot be written: ${firstLineOf(error)}. No result is lost: close the file if it is open, and run the same command again.`,
      );
    });
  }
  summarise(rows, files);
  return rows.every((row) => row.verdict === 'OK') ? EXIT.passed : EXIT.failed;
}
