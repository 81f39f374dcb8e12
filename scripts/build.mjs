// Compiles src/ into dist/, and bundles the code that runs in the page into one script.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';

const root = path.join(import.meta.dirname, '..');
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
const { status } = spawnSync(process.execPath, [tsc], { cwd: root, stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);
buildSync({
  entryPoints: [path.join(root, 'src/dom/page/index.ts')],
  outfile: path.join(root, 'dist/dom/page-script.txt'),
  bundle: true,
  minify: true,
  format: 'iife',
  globalName: 'sightread',
  target: 'es2022',
});
fs.chmodSync(path.join(root, 'dist/cli/main.js'), 0o755);
