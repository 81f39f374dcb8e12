// A faster screenshot of the viewport for a local Chromium. It rests on Playwright's internals, so each is tested
// for, and without any of them the public screenshot is used.
import type { Frame, Page } from '@playwright/test';
import { type Box, move, type Point } from '../core/box';
import { serverSideOf } from '../core/playwright-internals';

interface Session {
  send(method: 'Page.getLayoutMetrics'): Promise<{ visualViewport: { pageX: number; pageY: number } }>;
  send(method: 'Page.captureScreenshot', parameters: object): Promise<{ data: string }>;
}

type PostTask = (task: () => Promise<Buffer>) => Promise<Buffer>;

interface ServerPage {
  delegate?: { _mainFrameSession?: { _client?: Session } };
  screenshotter?: { _queue?: { postTask?: PostTask; _postTask?: PostTask } };
}

/** A capture that outlives a navigation by this long is taken as lost. */
const LOST_AFTER_MS = 2000;

/** Chromium may never answer a capture whose document was replaced, which would also block Playwright's queue. */
function unlessLostInNavigation<T>(page: Page, capture: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    let timer: NodeJS.Timeout | undefined;
    const onNavigated = (frame: Frame): void => {
      if (frame === page.mainFrame()) timer ??= setTimeout(finish, LOST_AFTER_MS);
    };
    function finish(): void {
      clearTimeout(timer);
      page.off('framenavigated', onNavigated);
      reject(new Error('The page navigated during the screenshot.'));
    }
    page.on('framenavigated', onNavigated);
    capture.then(resolve, reject).finally(finish);
  });
}

/**
 * Skips Playwright's preparation of the page, its wait for fonts and most of the PNG's compression. It must be
 * Playwright's own session and queue: a clip from another session resets the emulated device, and so do two at once.
 * Without a clip it takes the whole viewport, which is quicker than a clip of that size.
 */
export async function captureInChromium(page: Page, clip: Box | undefined, scroll: Point): Promise<Buffer | undefined> {
  const server = serverSideOf<ServerPage>(page);
  const session = server?.delegate?._mainFrameSession?._client;
  const queue = server?.screenshotter?._queue;
  const postTask = queue?._postTask ?? queue?.postTask;
  if (!session || !postTask) return undefined;
  const shoot = async (part?: Box): Promise<Buffer> => {
    const { data } = await unlessLostInNavigation(
      page,
      session.send('Page.captureScreenshot', { clip: part && { ...part, scale: 1 }, optimizeForSpeed: true }),
    );
    return Buffer.from(data, 'base64');
  };
  return postTask.call(queue, async () => {
    if (!clip) return shoot();
    // The page has rarely scrolled since it was measured, so the capture does not wait to hear that it has not.
    const [{ visualViewport: now }, png] = await Promise.all([
      session.send('Page.getLayoutMetrics'),
      shoot(move(clip, scroll.x, scroll.y)),
    ]);
    return Math.hypot(now.pageX - scroll.x, now.pageY - scroll.y) < 0.01
      ? png
      : shoot(move(clip, now.pageX, now.pageY));
  });
}
