// Opens pages that are the same on every run and stand still while they are scored.
import path from 'node:path';
import { type Browser, chromium, type Page } from '@playwright/test';
import { packageFolder } from './packages';
import { serveFolder } from './server';

export interface Screen {
  viewport?: [width: number, height: number];
  scale?: number;
  dark?: boolean;
}

export interface PageEntry extends Screen {
  /** An npm package as `name@version`, and the folder in it to serve. */
  package: string;
  root?: string;
  path: string;
  scroll?: number;
  zoom?: number;
}

declare global {
  /** Every string that the page has drawn on a canvas. */
  var drawnStrings: Set<string>;
}

export const DIST = path.join(path.dirname(require.resolve('sightread/package.json')), 'dist');

/** Long enough for the templates' charts and counters to finish. */
const SETTLING_MS = 1500;

function makeRepeatable(): void {
  let state = 1;
  Math.random = (): number => (state = (state * 48271) % 2147483647) / 2147483647;
  globalThis.drawnStrings = new Set();
  const original = CanvasRenderingContext2D.prototype.fillText;
  CanvasRenderingContext2D.prototype.fillText = function (text, ...place): void {
    drawnStrings.add(String(text));
    original.call(this, text, ...place);
  };
}

function stopAllMotion(): void {
  for (let timer = window.setTimeout(() => {}); timer; timer--) window.clearTimeout(timer);
  for (const animation of document.getAnimations()) {
    const isEndless = animation.effect?.getComputedTiming().endTime === Infinity;
    animation[isEndless ? 'pause' : 'finish']();
  }
}

export class Stage {
  private readonly origins = new Map<string, string>();

  private constructor(private readonly browser: Browser) {}

  static async start(): Promise<Stage> {
    const { findBrowser }: { findBrowser(): string | undefined } = module.require(
      path.join(DIST, 'cli/find-browser.js'),
    );
    return new Stage(await chromium.launch({ executablePath: findBrowser() }));
  }

  async blank({ viewport: [width, height] = [1280, 720], scale = 1, dark }: Screen = {}): Promise<Page> {
    const page = await this.browser.newPage({
      viewport: { width, height },
      deviceScaleFactor: scale,
      colorScheme: dark ? 'dark' : 'light',
      serviceWorkers: 'block',
    });
    // The templates link to fonts and trackers on other hosts.
    await page.route(
      ({ hostname }) => hostname !== '127.0.0.1',
      (route) => route.abort(),
    );
    await page.addInitScript(makeRepeatable);
    await page.goto('about:blank');
    return page;
  }

  async open(entry: PageEntry): Promise<Page> {
    const folder = path.join(packageFolder(entry.package), entry.root ?? '');
    const origin = this.origins.get(folder) ?? (await serveFolder(folder));
    this.origins.set(folder, origin);
    const page = await this.blank(entry);
    await page.goto(`${origin}/${entry.path}`);
    await page.evaluate(({ zoom, scroll = 0 }) => {
      if (zoom) document.documentElement.style.setProperty('zoom', String(zoom));
      window.scrollTo({ top: scroll, behavior: 'instant' });
    }, entry);
    await page.waitForTimeout(SETTLING_MS);
    await page.evaluate(stopAllMotion);
    return page;
  }

  /** Replaces a page by one that shows only its screenshot. */
  async flatten(page: Page, screen: Screen): Promise<Page> {
    const source = `data:image/png;base64,${(await page.screenshot()).toString('base64')}`;
    await page.close();
    const flat = await this.blank(screen);
    await flat.setContent(`<img src="${source}" style="position:fixed;inset:0;width:100vw;height:100vh">`);
    return flat;
  }

  stop(): Promise<void> {
    return this.browser.close();
  }
}
