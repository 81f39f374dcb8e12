// Has Chromium send each frame as a PNG when it paints it.
//
// Chromium skips frames while too many of those that it has sent are not acknowledged. Its default limit of three is
// reached whenever Node.js is busy, so the limit is raised.
import { setTimeout as sleep } from 'node:timers/promises';
import type { CDPSession, Page } from '@playwright/test';
import { unreported, withPageDeadline } from '../dom/run';
import type { FrameListener, FrameSource } from './frame-listener';

const MAX_FRAMES_IN_FLIGHT = 100_000;
/**
 * An older Chromium has no parameter for the limit, but counts an acknowledgement that comes before its frame. This many
 * are sent ahead, which is five seconds of animation.
 */
const EARLY_ACKNOWLEDGEMENTS = 300;
/** Frames that are still being compressed count against the limit too, and we cannot see those. */
const SAFE_SHARE_OF_LIMIT = 0.8;
/** Frames are compressed side by side, so one may arrive this long after a later one. */
const LATE_FRAME_MS = 100;

interface Screencast {
  session: CDPSession;
  sessionId: number;
}

const detach = (session: CDPSession): Promise<void> => session.detach().catch(() => {});

const acknowledge = ({ session, sessionId }: Screencast): Promise<unknown> =>
  session.send('Page.screencastFrameAck', { sessionId }).catch(() => {});

/** Resolves with the first frame, which shows the screen as it is. `limit` is that of frames in flight. */
async function start(page: Page, listener: FrameListener, limit: number): Promise<Screencast> {
  const session = await page.context().newCDPSession(page);
  let inFlight = 0;
  const firstFrame = new Promise<Screencast>((resolve) => {
    session.on('Page.screencastFrame', ({ data, metadata, sessionId }) => {
      if (++inFlight > SAFE_SHARE_OF_LIMIT * limit)
        listener.onGap('the browser skipped frames while Node.js was busy (a newer Chromium does not)');
      void unreported(page, () => acknowledge({ session, sessionId })).then(() => inFlight--);
      const paintedAt = metadata.timestamp ? 1000 * metadata.timestamp : Date.now();
      listener.onFrame({ file: Buffer.from(data, 'base64'), paintedAt });
      resolve({ session, sessionId });
    });
  });
  const parameters = { format: 'png' as const, maxFramesInFlight: MAX_FRAMES_IN_FLIGHT };
  try {
    await withPageDeadline(() => session.send('Page.startScreencast', parameters));
    return await withPageDeadline(() => firstFrame);
  } catch (error) {
    void detach(session);
    throw error;
  }
}

/** Chromium refuses a wrong value for a parameter that it knows, and ignores one that it does not know. */
async function canRaiseLimit(page: Page): Promise<boolean> {
  const session = await page.context().newCDPSession(page);
  try {
    await session.send('Page.startScreencast', { maxFramesInFlight: 'not a number' } as object);
    return false;
  } catch {
    return true;
  } finally {
    await detach(session);
  }
}

export async function startChromiumScreencast(page: Page, listener: FrameListener): Promise<FrameSource> {
  const hasParameter = await withPageDeadline(() => canRaiseLimit(page));
  const limit = hasParameter ? MAX_FRAMES_IN_FLIGHT : EARLY_ACKNOWLEDGEMENTS;
  const screencast = await start(page, listener, limit);
  if (!hasParameter) await Promise.all(Array.from({ length: limit }, () => acknowledge(screencast)));

  async function catchUp(): Promise<void> {
    // The first frame of a second screencast queues behind all that are still being compressed.
    const second = await start(page, listener, limit);
    await Promise.all([detach(second.session), sleep(LATE_FRAME_MS)]);
  }
  return { catchUp, stop: () => detach(screencast.session) };
}
