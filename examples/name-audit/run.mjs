// Serves the sites, lists them in a CSV file, and audits the list. Usage: node run.mjs [output folder]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { serveSite, SITES } from './sites.mjs';

const root = path.join(import.meta.dirname, '../..');
const folder = process.argv[2] ?? path.relative('.', path.join(root, 'test-results/name-audit'));
const servers = await Promise.all(SITES.map(serveSite));

const list = path.join(folder, 'businesses.csv');
const rows = SITES.map(
  ({ name, robots }, index) => `"${name}",${servers[index].url},${robots ? '' : `${servers[index].url}listing`}`,
);
fs.mkdirSync(folder, { recursive: true });
fs.writeFileSync(list, ['Business Name,Website,Listing URL', ...rows, ''].join('\n'));

const outputs = ['xlsx', 'html', 'csv', 'jsonl'].flatMap((format) => ['--out', path.join(folder, `report.${format}`)]);
// The sites are on this machine, which the audit otherwise refuses to open, and need no sparing.
const audit = spawn(
  process.execPath,
  [path.join(root, 'dist/cli/main.js'), 'names', list, ...outputs, '--allow-private', '--delay', '0'],
  { stdio: 'inherit' },
);
const [exitCode] = await once(audit, 'close');
for (const server of servers) server.close();
// Exit code 1 is the audit's finding here, as some of these names are meant to be wrong.
process.exitCode = exitCode === 1 ? 0 : (exitCode ?? 1);
