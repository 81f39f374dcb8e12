import { setTimeout as sleep } from 'node:timers/promises';

/** About one frame. */
const HEAD_START_MS = 18;

/**
 * Asks the page a slow question once a screenshot has got its frame. Asked at once, it would keep the page from painting
 * that frame; this way the page answers while the browser encodes it.
 */
export async function behindTheShot<T>(shot: unknown, ask: () => Promise<T>): Promise<T> {
  await Promise.race([sleep(HEAD_START_MS), Promise.allSettled([shot])]);
  return ask();
}
