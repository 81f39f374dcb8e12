// Compiles src/ into dist/, and bundles the code that runs in the page into scripts.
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

// Each call sends its script to the page, so each function is bundled alone, with only what it uses.
const pageFolder = path.join(root, 'src/dom/page');
const bundle = (contents, options) =>
  buildSync({
    stdin: { contents, resolveDir: pageFolder },
    bundle: true,
    write: false,
    minify: true,
    target: 'es2022',
    ...options,
  });
const [{ exports: names }] = Object.values(
  bundle(`export * from './index'`, { format: 'esm', metafile: true }).metafile.outputs,
);
const scripts = names.map((name) => [
  name,
  bundle(`import { ${name} } from './index'; entry = ${name}`, { format: 'iife' }).outputFiles[0].text,
]);
fs.writeFileSync(path.join(root, 'dist/dom/page-scripts.json'), JSON.stringify(Object.fromEntries(scripts)));
for (const file of fs.readdirSync(path.join(root, 'dist/dom/page'), { recursive: true }))
  if (file.endsWith('.js')) fs.rmSync(path.join(root, 'dist/dom/page', file));

fs.chmodSync(path.join(root, 'dist/cli/main.js'), 0o755);
