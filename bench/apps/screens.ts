// The screens of the canvas applications, for any suite that needs them.
import fs from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { packageFolder } from '../lib/packages';
import { Random } from '../lib/random';
import { listen } from '../lib/server';
import type { Stage } from '../lib/stage';
import type { App, Scene } from './app';
import { dataGrid } from './data-grid';
import { diagram } from './diagram';
import { form } from './form';
import { game } from './game';
import { graph } from './graph';
import { instruments } from './instruments';
import { pdfViewer } from './pdf-viewer';
import { terminal } from './terminal';
import { tradingChart } from './trading-chart';

export interface AppScreen {
  name: string;
  app: App;
  style: number;
  /** Nothing may be tuned on it. */
  isHeldBack: boolean;
}

const APPS = [pdfViewer, terminal, dataGrid, tradingChart, graph, diagram, game, form, instruments];
const STYLES = [0, 1, 2, 3, 4, 5, 6, 7];
const FIRST_HELD_BACK = 5;
/** Some of the libraries draw a few frames after they are told to. */
const SETTLING_MS = 400;

export const APP_SCREENS: AppScreen[] = APPS.flatMap((app) =>
  STYLES.map((style) => ({ name: `${app.name}/${style}`, app, style, isHeldBack: style >= FIRST_HELD_BACK })),
);

let serving: Promise<string> | undefined;

/** Serves an empty page at the root, and a package's file at `/package@version/file`. */
function servePackages(): Promise<string> {
  return (serving ??= listen(({ url = '/' }, response) => {
    const [, spec, file] = /^\/(.+?@\d[^/]*)\/(.+)$/.exec(url) ?? [];
    if (spec) return void response.end(fs.readFileSync(path.join(packageFolder(spec), file)));
    response.setHeader('content-type', 'text/html');
    response.end(
      '<!doctype html><meta charset="utf-8"><body style="margin:10px"><main style="width:1000px;height:600px">',
    );
  }));
}

async function loadFonts(fonts: Record<string, string>): Promise<void> {
  for (const [family, file] of Object.entries(fonts))
    document.fonts.add(await new FontFace(family, `url(/${file})`).load());
}

/** Opens a screen with the content that `seed` gives it. The caller closes the page. */
export async function openApp(stage: Stage, screen: AppScreen, seed: string): Promise<Scene & { page: Page }> {
  const { name, app, style } = screen;
  const page = await stage.blank({ scale: app.scales?.[style] });
  await page.goto(await servePackages());
  for (const file of app.files)
    await (file.endsWith('.css') ? page.addStyleTag({ url: `/${file}` }) : page.addScriptTag({ url: `/${file}` }));
  await page.evaluate(loadFonts, app.fonts ?? {});
  const scene = await app.draw(page, style, new Random(seed, name));
  await page.waitForTimeout(SETTLING_MS);
  return { ...scene, page };
}
