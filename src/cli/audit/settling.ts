// Lets a page finish loading before its name is called missing. Functions named …InPage run in the browser.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { withPageDeadline } from '../../dom/run';

/** The least time that a page gets, counted from its opening. */
const SETTLING_MS = 1000;
const NETWORK_IDLE_MS = 3000;
/** Time for a section that fades in once it has been scrolled to. */
const FADE_MS = 600;

function signatureInPage(): string {
  const images = Array.from(document.images, (image) => `${image.currentSrc.slice(-80)}:${image.complete}`);
  const painted = Array.from(document.querySelectorAll('*')).filter((element) =>
    element.checkVisibility({ opacityProperty: true, visibilityProperty: true }),
  );
  return [location.href, document.body?.innerText, painted.length, document.getAnimations().length, images].join();
}

/** A summary of the page that changes when content arrives. */
export function signatureOf(page: Page): Promise<string> {
  return withPageDeadline(() => page.evaluate(signatureInPage)).catch(() => String(performance.now()));
}

async function scrollThroughInPage(): Promise<void> {
  // A longer page is skipped to its end after this many screens.
  const MAX_SCREENS = 20;
  const PAUSE_MS = 60;
  const height = document.documentElement.scrollHeight;
  for (let top = innerHeight, screens = 0; top < height; top += innerHeight, screens++) {
    scrollTo({ top: screens < MAX_SCREENS ? top : (top = height), behavior: 'instant' });
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, PAUSE_MS)));
  }
  scrollTo({ top: 0, behavior: 'instant' });
}

/** Scrolls through the page, as a visitor would, and waits. Returns whether it has changed since `signature`. */
export async function settle(page: Page, openedAt: number, signature: string): Promise<boolean> {
  // A page that navigates meanwhile makes this fail, and the signature then shows the change.
  await withPageDeadline(() => page.evaluate(scrollThroughInPage)).catch(() => {});
  await page.waitForLoadState('networkidle', { timeout: NETWORK_IDLE_MS }).catch(() => {});
  await sleep(Math.max(0, openedAt + SETTLING_MS - performance.now()));
  if ((await signatureOf(page)) === signature) return false;
  await sleep(FADE_MS);
  return true;
}
