// Playwright runs the handlers of `page.addLocatorHandler` before its own actions and assertions, but not before ours.
import type { Page } from '@playwright/test';
import { internalsOf } from '../core/playwright-internals';
import { holdsPageLock } from './page-lock';
import { TargetError } from './view';

/** A call with a shorter timeout still takes one look, so a handler gets at least this long to clear the way. */
const MIN_HANDLER_TIMEOUT_MS = 5000;

/**
 * Playwright does not make a second call wait for a handler that the first has started. So calls that begin in one turn
 * of the event loop share a run. Later ones cannot, since they may come from the handler itself.
 */
const justStarted = new WeakMap<Page, Promise<void>>();

/** Never in the middle of a look or an action, where a handler would change the page under it. */
export function mayRunHandlers(page: Page): boolean {
  const handlers = internalsOf<{ _locatorHandlers?: Map<number, unknown> }>(page)?._locatorHandlers;
  return handlers?.size !== 0 && !holdsPageLock(page);
}

async function run(page: Page, timeLeft: number): Promise<void> {
  const timeout = Math.ceil(Math.max(timeLeft, MIN_HANDLER_TIMEOUT_MS));
  try {
    // Any wait for a locator runs the handlers first, and this one has nothing else to wait for.
    const root = page.locator(':root').first();
    await root.waitFor({ state: 'attached', timeout: Number.isFinite(timeout) ? timeout : 0 });
  } catch (error) {
    if ((error as Error).name !== 'TimeoutError') throw error;
    const intercepted = /found (.*), intercepting action/.exec((error as Error).message);
    // Otherwise the page is stuck or still navigating, which the look that follows can tell better.
    if (!intercepted) return;
    throw new TargetError(
      `the locator handler for ${intercepted[1]} did not hide it within ${timeout} ms. If it is meant to stay, pass noWaitAfter to addLocatorHandler().`,
      { cause: error },
    );
  }
}

export async function runLocatorHandlers(page: Page, timeLeft: number): Promise<void> {
  if (!justStarted.has(page)) {
    justStarted.set(page, run(page, timeLeft));
    setImmediate(() => justStarted.delete(page));
  }
  await justStarted.get(page);
}
