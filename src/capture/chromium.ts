// A faster screenshot of the viewport for a local Chromium. It uses Playwright's internals. If one of them is
// missing, the public screenshot is used.
import type { Page } from '@playwright/test';
import { type Box, move, type Point } from '../core/box';
import { withDeadline } from '../core/deadline';
import { serverSideOf } from '../core/playwright-internals';
import { Interruption, lastNavigationOf, unlessLostInNavigation } from './interruption';

interface Session {
  send(method: 'Page.getLayoutMetrics'): Promise<{ visualViewport: { pageX: number; pageY: number } }>;
  send(method: 'Page.captureScreenshot', parameters: object): Promise<{ data: string }>;
  send(method: `Emulation.${'set' | 'clear'}DeviceMetricsOverride`, parameters?: object): Promise<unknown>;
}

type PostTask = (task: () => Promise<Buffer>) => Promise<Buffer>;

interface ServerPage {
  delegate?: { _mainFrameSession?: { _client?: Session; _metricsOverride?: object } };
  screenshotter?: { _queue?: { postTask?: PostTask; _postTask?: PostTask } };
}

/** A part of the screen, and how far the page was scrolled when it was measured. */
export interface Clip {
  box: Box;
  scroll: Point;
}

/** In CSS pixels: less than any scrolling, and more than rounding. */
const UNMOVED = 0.01;
/** The browser's part is done at once. Only a page that is loading again is slower to answer. */
const RESTORE_TIMEOUT_MS = 1000;

async function shoot(session: Session, inDocument?: Box): Promise<Buffer> {
  const clip = inDocument && { ...inDocument, scale: 1 };
  const { data } = await session.send('Page.captureScreenshot', { clip, optimizeForSpeed: true });
  return Buffer.from(data, 'base64');
}

async function shootClip(session: Session, { box, scroll }: Clip): Promise<Buffer> {
  // The page has rarely scrolled since it was measured, so the capture does not wait to hear that it has not.
  const [{ visualViewport: now }, png] = await Promise.all([
    session.send('Page.getLayoutMetrics'),
    shoot(session, move(box, scroll.x, scroll.y)),
  ]);
  const hasScrolled = Math.hypot(now.pageX - scroll.x, now.pageY - scroll.y) > UNMOVED;
  return hasScrolled ? shoot(session, move(box, now.pageX, now.pageY)) : png;
}

/**
 * For a clip, Chromium shifts the page and shifts it back once it has the picture. A capture that was lost leaves the
 * page shifted for good, until the emulated device is set again.
 */
export async function restoreEmulation(page: Page): Promise<void> {
  const { _client: session, _metricsOverride: device } =
    serverSideOf<ServerPage>(page)?.delegate?._mainFrameSession ?? {};
  const restoring = device
    ? session?.send('Emulation.setDeviceMetricsOverride', device)
    : session?.send('Emulation.clearDeviceMetricsOverride');
  // The next call names the cause if the page has gone.
  await withDeadline(RESTORE_TIMEOUT_MS, 'The page did not respond.', async () => restoring).catch(() => {});
}

/** For each page, the navigation after which its emulation was last restored. */
const restoredAfter = new WeakMap<Page, number>();

async function shootUnlessLost(page: Page, session: Session, clip: Clip | undefined): Promise<Buffer> {
  // A screenshot of the test's own may have been lost too.
  if (lastNavigationOf(page) > (restoredAfter.get(page) ?? -Infinity) && page.viewportSize()) {
    restoredAfter.set(page, lastNavigationOf(page));
    await restoreEmulation(page);
  }
  try {
    return await unlessLostInNavigation(page, () => (clip ? shootClip(session, clip) : shoot(session)));
  } catch (error) {
    if (error instanceof Interruption) await restoreEmulation(page);
    throw error;
  }
}

/**
 * Skips Playwright's preparation of the page, its wait for fonts and most of the PNG's compression. It must be
 * Playwright's own session and queue: a clip from another session resets the emulated device, and so do two at once.
 * Without a clip it takes the screen as it is, which is quicker than a clip of that size and needs no coordinates.
 */
export async function captureInChromium(page: Page, clip?: Clip): Promise<Buffer | undefined> {
  const server = serverSideOf<ServerPage>(page);
  const session = server?.delegate?._mainFrameSession?._client;
  const queue = server?.screenshotter?._queue;
  const postTask = queue?._postTask ?? queue?.postTask;
  if (!session || !postTask) return undefined;
  return postTask.call(queue, () => shootUnlessLost(page, session, clip));
}
