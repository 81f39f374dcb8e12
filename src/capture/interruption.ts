import type { Frame, Page } from '@playwright/test';

/** The page changed during a look, so the look does not count and is taken again. */
export class Interruption extends Error {}

/** A capture that outlives a navigation by this long is taken as lost. */
const LOST_AFTER_MS = 2000;
/** A new document draws nothing for a moment, so a navigation this shortly before a capture can cut it off too. */
const RECENT_NAVIGATION_MS = 1000;

const lastNavigations = new WeakMap<Page, number>();

export const lastNavigationOf = (page: Page): number => lastNavigations.get(page) ?? -Infinity;

export function watchNavigations(page: Page): void {
  if (lastNavigations.has(page)) return;
  lastNavigations.set(page, -Infinity);
  page.on('framenavigated', (frame) => {
    if (frame === page.mainFrame()) lastNavigations.set(page, performance.now());
  });
}

/** Chromium may never answer a capture whose document was replaced, which would also block Playwright's queue. */
export function unlessLostInNavigation<T>(page: Page, capture: (signal: AbortSignal) => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const controller = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const giveUp = (): void => {
      reject(new Interruption('the page navigated during each screenshot. Wait until it has settled.'));
      controller.abort();
      stopWatching();
    };
    const onNavigated = (frame: Frame): void => {
      if (frame === page.mainFrame()) timer ??= setTimeout(giveUp, LOST_AFTER_MS);
    };
    function stopWatching(): void {
      clearTimeout(timer);
      page.off('framenavigated', onNavigated);
    }
    page.on('framenavigated', onNavigated);
    if (performance.now() - lastNavigationOf(page) < RECENT_NAVIGATION_MS) onNavigated(page.mainFrame());
    capture(controller.signal).then(resolve, reject).finally(stopWatching);
  });
}
