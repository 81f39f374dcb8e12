import fs from 'node:fs';
import path from 'node:path';
import { chromium } from '@playwright/test';

const NAMES_ON_PATH = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

export const HOW_TO_GET_A_BROWSER =
  'Run "npx --no -- playwright install chromium", or set CHROMIUM_PATH to a Chromium or Chrome that you have.';

/** `CHROMIUM_PATH`, else Playwright's own Chromium, else one on `PATH`. */
export function findBrowser(): string | undefined {
  const chosen = process.env.CHROMIUM_PATH;
  if (chosen && !fs.existsSync(chosen))
    throw new Error(`CHROMIUM_PATH is ${chosen}, which does not exist. Correct it or unset it.`);
  const onPath = (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => NAMES_ON_PATH.map((name) => path.join(folder, name)));
  return chosen || [chromium.executablePath(), ...onPath].find((file) => fs.existsSync(file));
}
