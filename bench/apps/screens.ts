// The screens of the canvas applications, for any suite that needs them.
import fs from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { nearMissesOf } from '../lib/near-misses';
import { packageFolder } from '../lib/packages';
import { Random } from '../lib/random';
import { listen } from '../lib/server';
import type { Stage } from '../lib/stage';
import type { Run } from '../lib/suite';
import type { App, Scene } from './app';
import { dataGrid } from './data-grid';
import { diagram } from './diagram';
import { form } from './form';
import { game } from './game';
import { graph } from './graph';
import { indicatorChart } from './indicator-chart';
import { instruments } from './instruments';
import { network } from './network';
import { nodeEditor } from './node-editor';
import { pdfViewer } from './pdf-viewer';
import { terminal } from './terminal';
import { tradingChart } from './trading-chart';
import { whiteboard } from './whiteboard';

export interface AppScreen {
  name: string;
  app: App;
  style: number;
}

export interface OpenScreen extends Scene {
  name: string;
  page: Page;
  /** `shown`, and the text that the library adds, such as its menus and the numbers on an axis. */
  allDrawn: string[];
}

const APPS = [
  pdfViewer,
  terminal,
  dataGrid,
  tradingChart,
  graph,
  diagram,
  game,
  form,
  instruments,
  whiteboard,
  indicatorChart,
  nodeEditor,
  network,
];
const USUAL_STYLES = 8;
const NEAR_MISSES_OF_A_KIND = 2;
/** Some of the libraries draw a few frames after they are told to. */
const SETTLING_MS = 400;

export const APP_SCREENS: AppScreen[] = APPS.flatMap((app) =>
  Array.from({ length: app.styles ?? USUAL_STYLES }, (_, style) => ({ name: `${app.name}/${style}`, app, style })),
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
export async function openApp(stage: Stage, screen: AppScreen, seed: string): Promise<OpenScreen> {
  const { name, app, style } = screen;
  const page = await stage.blank({ scale: app.scales?.[style] });
  await page.goto(await servePackages());
  for (const file of app.files)
    await (file.endsWith('.css') ? page.addStyleTag({ url: `/${file}` }) : page.addScriptTag({ url: `/${file}` }));
  await page.evaluate(loadFonts, app.fonts ?? {});
  const scene = await app.draw(page, style, new Random(seed, name));
  await page.waitForTimeout(SETTLING_MS);
  const others = await page.evaluate(() => [...drawnStrings, ...document.body.innerText.split('\n').filter(Boolean)]);
  return { ...scene, name, page, allDrawn: [...new Set([...scene.shown, ...(scene.table?.flat() ?? []), ...others])] };
}

/** Opens the run's screens in turn: those of the libraries that are held back, or those of the others. */
export async function onEachScreen(
  { set, stage, hasPlace }: Run,
  isHeldBack: boolean,
  use: (screen: OpenScreen) => Promise<void>,
): Promise<void> {
  for (const screen of APP_SCREENS) {
    if (Boolean(screen.app.isHeldBack) !== isHeldBack || !hasPlace(screen.name)) continue;
    const open = await openApp(stage, screen, set.seed);
    await use(open);
    await open.page.close();
  }
}

export function nearMissesOn({ name, shown, allDrawn }: OpenScreen, seed: string): { kind: string; text: string }[] {
  const mentions = (text: string): boolean => allDrawn.some((one) => one.toLowerCase().includes(text.toLowerCase()));
  return nearMissesOf(
    { shown: shown.map((text) => ({ text })), mentions },
    new Random(seed, name),
    NEAR_MISSES_OF_A_KIND,
  );
}
