// The mouse, touch and key events that the actions send.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { withoutPageLock } from '../../capture/page-lock';
import type { Point } from '../../core/box';
import { messageOf } from '../../core/errors';
import type { ActionOptions } from './options';

/** A page takes a press of this length for a long one, so it does no harm if a look makes it longer still. */
const LONG_PRESS_MS = 500;

const pagesWithMouseDown = new WeakSet<Page>();

export const isMouseHeldDown = (page: Page): boolean => pagesWithMouseDown.has(page);

export async function withModifiers(
  page: Page,
  { modifiers = [] }: ActionOptions,
  act: () => Promise<void>,
): Promise<void> {
  try {
    for (const key of modifiers) await page.keyboard.down(key);
    await act();
  } finally {
    // The action may have closed the page.
    for (const key of modifiers.toReversed()) await page.keyboard.up(key).catch(() => {});
  }
}

export async function click(page: Page, { x, y }: Point, options: ActionOptions): Promise<void> {
  const { button, clickCount = 1, delay } = options;
  if (!delay || delay < LONG_PRESS_MS || clickCount > 1) return page.mouse.click(x, y, { button, clickCount, delay });
  await page.mouse.move(x, y);
  await page.mouse.down({ button });
  pagesWithMouseDown.add(page);
  // An assertion that runs beside a long press is there to see what the press shows.
  await withoutPageLock(page, sleep(delay));
  pagesWithMouseDown.delete(page);
  await page.mouse.up({ button });
}

export const hover = (page: Page, { x, y }: Point): Promise<void> => page.mouse.move(x, y);

export async function tap(page: Page, { x, y }: Point): Promise<void> {
  try {
    await page.touchscreen.tap(x, y);
  } catch (error) {
    if (!/hasTouch/.test(messageOf(error))) throw error;
    throw new Error('tap: the page has no touch screen. Set hasTouch: true, or use click().', { cause: error });
  }
}
