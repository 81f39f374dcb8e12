import fs from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { packageFolder } from './packages';

/** Gives the page a Fontsource font, as `family/subset`, under the name of its family. */
export async function addWebFont(page: Page, font: string): Promise<void> {
  const [family, subset] = font.split('/');
  const file = path.join(packageFolder(`@fontsource/${family}@5.3.0`), 'files', `${family}-${subset}-400-normal.woff2`);
  const source = `url(data:font/woff2;base64,${fs.readFileSync(file).toString('base64')})`;
  await page.evaluate(
    async ([name, url]) => void document.fonts.add(await new FontFace(name, url).load()),
    [family, source],
  );
}

/** What was drawn in the page's fonts stays on its canvases, but sightread can no longer draw with them. */
export function withdrawWebFonts(page: Page): Promise<void> {
  return page.evaluate(() => document.fonts.clear());
}
