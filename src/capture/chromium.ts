// A faster screenshot of the viewport for a local Chromium. It rests on Playwright's internals, so each is tested
// for, and without any of them the public screenshot is used.
import type { Page } from '@playwright/test';
import { type Box, move, type Point } from '../core/box';
import { serverSideOf } from '../core/playwright-internals';
import { unlessLostInNavigation } from './interruption';

interface Session {
  send(method: 'Page.getLayoutMetrics'): Promise<{ visualViewport: { pageX: number; pageY: number } }>;
  send(method: 'Page.captureScreenshot', parameters: object): Promise<{ data: string }>;
}

type PostTask = (task: () => Promise<Buffer>) => Promise<Buffer>;

interface ServerPage {
  delegate?: { _mainFrameSession?: { _client?: Session } };
  screenshotter?: { _queue?: { postTask?: PostTask; _postTask?: PostTask } };
}

/** A part of the screen, and how far the page was scrolled when it was measured. */
export interface Clip {
  box: Box;
  scroll: Point;
}

/** In CSS pixels: less than any scrolling, and more than rounding. */
const UNMOVED = 0.01;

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
  return postTask.call(queue, () =>
    unlessLostInNavigation(page, () => (clip ? shootClip(session, clip) : shoot(session))),
  );
}
