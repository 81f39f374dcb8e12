import { setTimeout as sleep } from 'node:timers/promises';

const ONE_FRAME_MS = 18;

/**
 * Runs a slow script in the page while the browser encodes a screenshot. It first waits for one frame, because a script
 * that started at once would keep the page from painting the frame that the screenshot needs.
 */
export async function duringScreenshot<T>(screenshot: unknown, runScript: () => Promise<T>): Promise<T> {
  await Promise.race([sleep(ONE_FRAME_MS), Promise.allSettled([screenshot])]);
  return runScript();
}
