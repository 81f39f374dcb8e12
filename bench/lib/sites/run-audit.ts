import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { DIST } from '../stage';

export interface AuditedRow {
  verdict: string;
  reason: string | null;
  extraWords: string[];
}

/** Runs `sightread names` on local sites. Its reports are left in `folder`, for a look at the pictures. */
export async function runAudit(
  list: [name: string, website: string][],
  flags: string[],
  onStart?: (command: ChildProcess) => void,
): Promise<{ rows: AuditedRow[]; folder: string }> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sightread-audit-'));
  const lines = list.map(([name, website]) => `"${name}",${website}`);
  fs.writeFileSync(path.join(folder, 'list.csv'), ['Name,Website', ...lines].join('\n'));
  const outputs = ['jsonl', 'xlsx', 'html'].flatMap((format) => ['--out', `report.${format}`]);
  const command = spawn(
    process.execPath,
    [path.join(DIST, 'cli/main.js'), 'names', 'list.csv', ...outputs, '--allow-private', ...flags],
    { cwd: folder, stdio: 'ignore' },
  );
  onStart?.(command);
  await once(command, 'close');
  const report = fs.readFileSync(path.join(folder, 'report.jsonl'), 'utf8');
  return {
    rows: report
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
    folder,
  };
}
