import fs from 'node:fs';
import { type AuditRow, VERDICTS } from '../reports/audit-row';
import { checkOutputs, writeReports } from '../reports/write-reports';
import { Journal } from '../runner/journal';
import { UsageError } from '../usage-error';

interface Shard {
  rows: AuditRow[];
  /** The rows of all shards together, where the shard knows it. */
  total?: number;
}

function isRow(value: Partial<AuditRow> | null | undefined): boolean {
  const hasTexts = [value?.name, value?.url, value?.reading].every((text) => typeof text === 'string');
  return (
    hasTexts &&
    Number.isInteger(value?.row) &&
    typeof value?.score === 'number' &&
    Array.isArray(value.extraWords) &&
    VERDICTS.some((verdict) => verdict === value.verdict)
  );
}

function fromJsonLines(file: string): AuditRow[] {
  return fs
    .readFileSync(file, 'utf8')
    .replace(/^\ufeff/, '')
    .split('\n')
    .flatMap((line, index) => {
      if (!line.trim()) return [];
      try {
        const row = JSON.parse(line);
        if (isRow(row)) return [{ ...row, pictures: {} }];
      } catch {
        // Reported below.
      }
      throw new UsageError(`Line ${index + 1} of ${file} is not a row that "sightread names" wrote.`);
    });
}

function readShard(input: string): Shard {
  if (!fs.existsSync(input)) throw new UsageError(`${input} does not exist.`);
  const journal = fs.statSync(input).isDirectory() ? new Journal(input) : Journal.beside(input);
  const manifest = journal.manifest();
  if (manifest && !manifest.complete)
    throw new UsageError(`The shard ${input} has not finished. Run its command again to complete it.`);
  if (manifest)
    return {
      total: manifest.total,
      rows: journal
        .ids()
        .map((id) => journal.read<AuditRow>(id))
        .filter((row): row is AuditRow => isRow(row)),
    };
  if (/\.jsonl$/i.test(input)) return { rows: fromJsonLines(input) };
  throw new UsageError(
    `${input} is not a shard. Pass each shard's first --out file with its .journal folder beside it, or its .jsonl file.`,
  );
}

export async function merge(inputs: string[], { out }: { out: string[] }): Promise<number> {
  checkOutputs(out, inputs);
  const shards = inputs.map(readShard);
  const byNumber = new Map<number, AuditRow>();
  for (const row of shards.flatMap((shard) => shard.rows)) {
    const known = byNumber.get(row.row);
    if (known && known.name !== row.name)
      throw new UsageError(
        `The shards come from different lists: row ${row.row} is both "${known.name}" and "${row.name}".`,
      );
    byNumber.set(row.row, { ...row, pictures: { ...known?.pictures, ...row.pictures } });
  }
  const total = Math.max(...shards.map((shard) => shard.total ?? 0));
  if (byNumber.size < total)
    throw new UsageError(`These shards hold ${byNumber.size} of the list's ${total} rows. Pass every shard.`);
  return writeReports(
    [...byNumber.values()].sort((a, b) => a.row - b.row),
    out,
  );
}
