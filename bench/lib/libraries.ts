// Sound pages made with real component libraries and editors. Each is a file in bench/libraries/.
import fs from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { packageFolder } from './packages';
import { listen } from './server';
import type { Stage } from './stage';

export interface LibraryPage {
  /** The product was not tuned on the pages that are held back. */
  group: 'tuned' | 'held-back';
  file: string;
}

declare global {
  /** Set by a page that builds itself after it has loaded. */
  var ready: Promise<unknown> | undefined;
}

const FOLDER = path.join(__dirname, '../../libraries');
/** An address such as `/katex@0.16.11/dist/katex.js` names a file of a package. */
const IN_PACKAGE = /^\/(.+?@[\d.]+)(\/.*)$/;
const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
};
/** Long enough for the libraries' opening transitions. */
const SETTLING_MS = 1500;

export const LIBRARY_PAGES: LibraryPage[] = (['tuned', 'held-back'] as const).flatMap((group) =>
  fs.readdirSync(path.join(FOLDER, group)).map((file) => ({ group, file })),
);

let origin: Promise<string> | undefined;

function serve(): Promise<string> {
  return listen(({ url = '/' }, response) => {
    const address = path.normalize(url.split('?')[0]);
    const [, spec, inPackage] = IN_PACKAGE.exec(address) ?? [];
    const file = spec ? path.join(packageFolder(spec), inPackage) : path.join(FOLDER, address);
    if (!fs.existsSync(file)) return void response.writeHead(404).end();
    const type = CONTENT_TYPES[path.extname(file)] ?? 'application/octet-stream';
    response.writeHead(200, { 'content-type': type }).end(fs.readFileSync(file));
  });
}

export async function openLibraryPage(stage: Stage, { group, file }: LibraryPage, scale: number = 1): Promise<Page> {
  const page = await stage.blank({ scale });
  await page.goto(`${await (origin ??= serve())}/${group}/${file}`, { timeout: 0 });
  await page.evaluate(async () => void (await Promise.all([globalThis.ready, document.fonts.ready])));
  await page.waitForTimeout(SETTLING_MS);
  return page;
}
