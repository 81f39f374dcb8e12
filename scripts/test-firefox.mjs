// Runs the core specs in a stock Firefox, over WebDriver BiDi. Arguments are passed on to `playwright test`.
//
// Later releases of Playwright send commands that Firefox ESR lacks, and a run cannot load two copies of Playwright. So
// the build and the specs are copied into a folder where an older one is the nearest. Other packages are found above it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { aptInstall, canInstallBrowsers, fail, readJson, root, run } from './tools.mjs';

const PLAYWRIGHT_VERSION = '1.60.0';
const FOLDER = '.firefox';
const COPIED = ['package.json', 'playwright.config.ts', 'dist', 'tests', 'fixtures'];

function findFirefox() {
  const chosen = process.env.FIREFOX_PATH;
  if (chosen && !fs.existsSync(chosen))
    fail(`FIREFOX_PATH is ${chosen}, which does not exist. Correct it or unset it.`);
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = ['firefox-esr', 'firefox'].flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return chosen || onPath.find((file) => fs.existsSync(file));
}

if (!findFirefox() && canInstallBrowsers) aptInstall(['firefox-esr']);
if (!findFirefox()) fail('No Firefox could be installed. Install one, and put it on PATH or set FIREFOX_PATH to it.');

const playwright = path.join(FOLDER, 'node_modules/@playwright/test');
if (readJson(playwright, 'package.json')?.version !== PLAYWRIGHT_VERSION) {
  fs.mkdirSync(path.join(root, FOLDER), { recursive: true });
  const flags = ['--prefix', FOLDER, '--save-exact', '--ignore-scripts', '--no-audit', '--no-fund'];
  if (!run('npm', 'install', ...flags, `@playwright/test@${PLAYWRIGHT_VERSION}`))
    fail(`Playwright ${PLAYWRIGHT_VERSION} could not be installed.`);
}

const copy = path.join(root, FOLDER, 'sightread');
fs.rmSync(copy, { recursive: true, force: true });
for (const name of COPIED) fs.cpSync(path.join(root, name), path.join(copy, name), { recursive: true });

const { status } = spawnSync(
  process.execPath,
  [path.join(root, playwright, 'cli.js'), 'test', '-c', 'tests/core.config.ts', ...process.argv.slice(2)],
  { cwd: copy, stdio: 'inherit', env: { ...process.env, CORE_BROWSER: 'firefox', FIREFOX_PATH: findFirefox() } },
);
process.exit(status ?? 1);
