// Where a recording's frames come from. The best source that the browser has is used.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { withPageLock } from '../capture/page-lock';
import { isChromium } from '../capture/target';
import { withView } from '../capture/view';
import { internalsOf } from '../core/playwright-internals';
import { PAGE_TIMEOUT_MS } from '../dom/run';
import { startChromiumScreencast } from './chromium-screencast';
import type { FrameListener, FrameSource } from './frame-listener';

/** Playwright's own screencast gives no sign of having caught up, so it gets this long. */
const SCREENCAST_LAG_MS = 500;
/** Some drivers accept a screencast and then send nothing, as Firefox does over WebDriver BiDi. */
const FIRST_FRAME_TIMEOUT_MS = 2000;
/** Between two screenshots, so that the page and the test get their share of the browser. */
const SCREENSHOT_PAUSE_MS = 15;

/** A screenshot makes the page paint what it has pending. If a navigation cuts it off, there is nothing left to paint. */
async function paintNow(page: Page): Promise<void> {
  await withView(page, {}, async (view) => typeof view !== 'string' && view.shoot(view.area)).catch(() => {});
}

/** Nothing if this Playwright has no screencast, or the browser sends no frames. */
async function startPlaywrightScreencast(page: Page, listener: FrameListener): Promise<FrameSource | undefined> {
  if (typeof page.screencast?.start !== 'function') return undefined;
  let onFirstFrame = (): void => {};
  const firstFrame = new Promise<boolean>((resolve) => (onFirstFrame = (): void => resolve(true)));
  await page.screencast.start({
    size: page.viewportSize() ?? undefined,
    quality: 100,
    onFrame({ data, timestamp }): void {
      listener.onFrame({ file: data, paintedAt: timestamp ?? Date.now() });
      onFirstFrame();
    },
  });
  const stop = (): Promise<void> => page.screencast.stop().catch(() => {});
  if (await Promise.race([firstFrame, sleep(FIRST_FRAME_TIMEOUT_MS, false, { ref: false })]))
    return { catchUp: () => sleep(SCREENCAST_LAG_MS), stop };
  await stop();
  return undefined;
}

/** The last resort: it misses whatever comes and goes between two screenshots. */
async function startScreenshots(page: Page, listener: FrameListener): Promise<FrameSource> {
  let isStopped = false;
  let previous: Buffer | undefined;
  async function take(): Promise<void> {
    const paintedAt = Date.now();
    const file = await page.screenshot({ caret: 'initial', scale: 'css', timeout: PAGE_TIMEOUT_MS });
    if (!previous?.equals(file)) listener.onFrame({ file, paintedAt });
    previous = file;
  }
  async function keepTaking(): Promise<void> {
    while (!isStopped) {
      // A navigation may cut one off, and the next is taken at once. One that timed out has left a long gap.
      await take().catch((error: Error) => {
        if (error.name === 'TimeoutError') listener.onGap(`the browser took no screenshot for ${PAGE_TIMEOUT_MS} ms`);
      });
      await sleep(SCREENSHOT_PAUSE_MS);
    }
  }
  await take();
  void keepTaking();
  return { catchUp: take, stop: async () => void (isStopped = true) };
}

async function startBestSource(page: Page, listener: FrameListener): Promise<FrameSource> {
  if (internalsOf(page) && isChromium(page)) return startChromiumScreencast(page, listener);
  return (await startPlaywrightScreencast(page, listener)) ?? startScreenshots(page, listener);
}

/** Resolves once the first frame has arrived. It holds the page's lock, so that no look has scrolled that frame. */
export function startFrameSource(page: Page, listener: FrameListener): Promise<FrameSource> {
  return withPageLock(page, async () => {
    // Otherwise the first frame could show what the page had before the call.
    await paintNow(page);
    const { catchUp, stop } = await startBestSource(page, listener);
    return { catchUp: () => paintNow(page).then(catchUp), stop };
  });
}
