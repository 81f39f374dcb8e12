// Makes a fresh clone ready to run: dependencies, a build and a browser, each only if it is missing or stale.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { aptInstall, canInstallBrowsers, canUseApt, fail, readJson, root, run } from './tools.mjs';

const require = createRequire(import.meta.url);

/** The tests draw text in these, and Chromium alone brings none of them. */
const FONT_PACKAGES = ['fonts-liberation', 'fonts-dejavu-core', 'fonts-noto-cjk'];

const changedAt = (file) => fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isInstalled = (name) =>
  /ok installed/.test(spawnSync('dpkg-query', ['-W', '-f=${Status}', name], { encoding: 'utf8' }).stdout);

/** By versions and not by dates, since a checkout or a rebase makes the lock file new without changing it. */
function hasLockedPackages() {
  // npm writes this file last, so an install that was cut short has none.
  if (!changedAt('node_modules/.package-lock.json')) return false;
  return Object.entries(readJson('package-lock.json').packages).every(([folder, { version, optional }]) => {
    const installed = readJson(folder, 'package.json');
    return installed ? installed.version === version : optional;
  });
}

// No dependency needs its install script, and onnxruntime-node's would download CUDA libraries.
if (!hasLockedPackages() && !run('npm', 'ci', '--ignore-scripts')) fail('npm ci failed.');

const sources = fs.readdirSync(path.join(root, 'src'), { recursive: true }).map((file) => path.join('src', file));
if (
  [...sources, 'tsconfig.json', 'scripts/build.mjs'].some(
    (file) => changedAt(file) > changedAt('dist/dom/page-scripts.json'),
  )
) {
  if (!run('node', 'scripts/build.mjs')) fail('The build failed.');
}

const { findBrowser, HOW_TO_GET_A_BROWSER } = require('../dist/cli/find-browser.js');
if (!findBrowser() && canInstallBrowsers) aptInstall(['chromium']);
if (!findBrowser())
  run('npx', '--no', '--', 'playwright', 'install', ...(canUseApt ? ['--with-deps'] : []), 'chromium');
if (!findBrowser()) fail(`No browser could be installed. ${HOW_TO_GET_A_BROWSER}`);

const missingFonts = canUseApt ? FONT_PACKAGES.filter((name) => !isInstalled(name)) : [];
if (missingFonts.length && !aptInstall(missingFonts)) fail(`Could not install ${missingFonts.join(', ')}.`);
