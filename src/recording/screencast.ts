// Has the browser send each frame as it paints it, so that catching a moment does not depend on when we look.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { withView } from '../capture/view';
import { internalsOf } from '../core/playwright-internals';
import { withPageDeadline } from '../dom/run';

export interface PaintedFrame {
  /** A PNG or a JPEG. */
  file: Buffer;
  /** In milliseconds, on the browser's clock. */
  paintedAt: number;
}

export interface Screencast {
  /** Resolves when all that the page has drawn so far has arrived. */
  catchUp(): Promise<void>;
  stop(): Promise<void>;
}

type OnFrame = (frame: PaintedFrame) => void;

/** Chromium skips frames while this many await our answer. Its default of 3 loses them whenever Node.js is busy. */
const FRAMES_IN_FLIGHT = 100_000;
/** Frames are compressed side by side, so one may arrive this long after a later one. */
const STRAGGLER_MS = 100;
/** Playwright's own screencast gives no sign of having caught up, so it gets this long. */
const PUBLIC_LAG_MS = 500;

/** A screenshot makes the page paint what it has pending. One that a navigation cuts off has no old page to paint. */
async function paintNow(page: Page): Promise<void> {
  await withView(page, {}, async (view) => typeof view !== 'string' && view.shoot(view.area)).catch(() => {});
}

/** Resolves with the first frame, which shows the screen as it is. */
async function listenInChromium(page: Page, onFrame: OnFrame): Promise<() => Promise<void>> {
  const session = await page.context().newCDPSession(page);
  const detach = (): Promise<void> => session.detach().catch(() => {});
  const firstFrame = new Promise<void>((resolve) => {
    session.on('Page.screencastFrame', ({ data, metadata, sessionId }) => {
      session.send('Page.screencastFrameAck', { sessionId }).catch(() => {});
      onFrame({ file: Buffer.from(data, 'base64'), paintedAt: 1000 * (metadata.timestamp ?? Date.now() / 1000) });
      resolve();
    });
  });
  const parameters = { format: 'png' as const, maxFramesInFlight: FRAMES_IN_FLIGHT };
  try {
    await withPageDeadline(() => Promise.all([session.send('Page.startScreencast', parameters), firstFrame]));
  } catch (error) {
    void detach();
    throw error;
  }
  return detach;
}

async function castInChromium(page: Page, onFrame: OnFrame): Promise<Screencast> {
  const stop = await listenInChromium(page, onFrame);
  async function catchUp(): Promise<void> {
    await paintNow(page);
    // The first frame of a second screencast queues behind all that are still being compressed.
    const stopSecond = await listenInChromium(page, onFrame);
    await Promise.all([stopSecond(), sleep(STRAGGLER_MS)]);
  }
  return { catchUp, stop };
}

async function castInAnyBrowser(page: Page, onFrame: OnFrame): Promise<Screencast> {
  if (typeof page.screencast?.start !== 'function')
    throw new Error('this Playwright can record only Chromium. Upgrade it to a release that has page.screencast.');
  let onFirstFrame = (): void => {};
  const firstFrame = new Promise<void>((resolve) => (onFirstFrame = resolve));
  await page.screencast.start({
    size: page.viewportSize() ?? undefined,
    quality: 100,
    onFrame({ data, timestamp }): void {
      onFrame({ file: data, paintedAt: timestamp ?? Date.now() });
      onFirstFrame();
    },
  });
  const catchUp = (): Promise<void> => paintNow(page).then(() => sleep(PUBLIC_LAG_MS));
  const stop = (): Promise<void> => page.screencast.stop().catch(() => {});
  await withPageDeadline(() => firstFrame).catch(async (error: unknown) => {
    await stop();
    throw error;
  });
  return { catchUp, stop };
}

/** Resolves once the first frame has arrived. Chromium's own protocol is preferred, as its frames are lossless. */
export async function startScreencast(page: Page, onFrame: OnFrame): Promise<Screencast> {
  const isChromium = internalsOf(page) && page.context().browser()?.browserType().name() === 'chromium';
  // Otherwise the first frame could show what the page had before the call.
  await paintNow(page);
  return isChromium ? castInChromium(page, onFrame) : castInAnyBrowser(page, onFrame);
}
