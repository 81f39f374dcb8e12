import type { Locator, Page } from '@playwright/test';
import { describeValue } from '../core/errors';
import { isImage } from '../pixels/decode';

/** A page's viewport, a locator's box, or the bytes of a PNG, JPEG, WebP or SVG image. */
export type Target = Page | Locator | Uint8Array;

// By shape and not by class, so that objects from another copy of Playwright are accepted.
const hasMethods = (value: unknown, ...names: string[]): boolean =>
  names.every((name) => typeof (value as Record<string, unknown> | null)?.[name] === 'function');

export const isPage = (value: unknown): value is Page => hasMethods(value, 'mainFrame', 'screenshot');
export const isLocator = (value: unknown): value is Locator => hasMethods(value, 'elementHandles', 'page');

function adviceFor(wrongTarget: unknown): string {
  if (typeof wrongTarget === 'string') return ' For a selector use page.locator(); for a file use fs.readFileSync().';
  return hasMethods(wrongTarget, 'locator') ? " For a frame use its locator('body')." : '';
}

export function checkTarget(value: unknown, caller: string): asserts value is Target {
  if (isPage(value) || isLocator(value) || isImage(value)) return;
  if (hasMethods(value, 'stop', 'replay'))
    throw new TypeError(
      `${caller}: a recording has many frames, so only toShowText, toShowImage, findText and findImage take one. Pass the page.`,
    );
  throw new TypeError(
    `${caller}: the target must be a Page, a Locator or the bytes of an image, but it is ${describeValue(value)}.${adviceFor(value)}`,
  );
}

export const pageOf = (target: Target): Page | undefined =>
  isPage(target) ? target : isLocator(target) ? target.page() : undefined;

/** A persistent context may have no browser object to ask, and is then taken for the most common one. */
export const isChromium = (page: Page): boolean =>
  (page.context().browser()?.browserType().name() ?? 'chromium') === 'chromium';
