import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../core/errors';
import { resolveOptional } from '../../core/optional-package';
import { resolveEngines } from '../../engines/choose';
import { findCredentials } from '../../engines/vision/credentials';
import { resolveVisionSettings } from '../../engines/vision/options';
import { resolveVisionClient } from '../../engines/vision/service';
import { EXIT } from '../usage-error';
import { openBrowser } from '../visiting/browser';
import { checkEngine } from './prepare';

/** `find` describes what it found, or throws an error that says how to get it. */
type Probe = [name: string, isNeeded: boolean, find: () => string | Promise<string>];

async function browser(): Promise<string> {
  const opened = await openBrowser({});
  const version = opened.version();
  await opened.close();
  return `Chromium ${version}`;
}

function languages(): string {
  const folders = [...module.paths, path.resolve('node_modules')]
    .map((folder) => path.join(folder, '@tesseract.js-data'))
    .filter((folder) => fs.existsSync(folder));
  const codes = [...new Set(folders.flatMap((folder) => fs.readdirSync(folder)))]
    .filter((code) => resolveOptional(`@tesseract.js-data/${code}`))
    .sort();
  return `${codes.join(', ')}. For another, run: npm install --save-dev @tesseract.js-data/<code>`;
}

async function localEngine(name: 'tesseract' | 'paddle'): Promise<string> {
  await checkEngine(resolveEngines(name)[0], ['eng']).catch((error: Error) => {
    throw error.cause ?? error;
  });
  return 'works offline';
}

/** Reports on the set-up. It calls no service, so it costs nothing. */
export async function doctor(): Promise<number> {
  const chosen = resolveEngines(undefined).map((engine) => engine.name);
  const probes: Probe[] = [
    ['Node.js', true, (): string => process.versions.node],
    ['Playwright', true, (): string => module.require('@playwright/test/package.json').version],
    ['Browser', true, browser],
    ['Engine tesseract', chosen.includes('tesseract'), (): Promise<string> => localEngine('tesseract')],
    ['Languages', false, languages],
    ['Engine paddle', chosen.includes('paddle'), (): Promise<string> => localEngine('paddle')],
    ['Engine vision', chosen.includes('vision'), (): string => resolveVisionClient() && 'installed'],
    [
      'Vision credentials',
      chosen.includes('vision'),
      (): string => `from ${findCredentials(resolveVisionSettings({})).source}`,
    ],
  ];
  let isReady = true;
  for (const [name, isNeeded, find] of probes) {
    const [mark, text] = await Promise.resolve()
      .then(find)
      .then(
        (found) => ['ok', found],
        (error: unknown) => [isNeeded ? 'MISSING' : 'optional', messageOf(error)],
      );
    isReady &&= mark !== 'MISSING';
    console.log(`${mark.padEnd(9)}${`${name}:`.padEnd(20)}${text}`);
  }
  console.log(isReady ? `Ready to read with ${chosen.join(', ')}.` : 'Not ready: see what is MISSING above.');
  return isReady ? EXIT.passed : EXIT.failed;
}
