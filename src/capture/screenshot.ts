import type { Page } from '@playwright/test';
import { type Box, contains, intersection, move, roundOut } from '../core/box';
import type { Viewport } from '../dom/page/geometry';
import { PAGE_TIMEOUT_MS, withPageDeadline } from '../dom/run';
import { openScreenshot } from '../images/decode';
import { boundsOf, fromPixelBox, type Picture, toPixelBox } from '../images/pixels';
import { captureInChromium } from './chromium';

/** The part `wanted` of a screenshot that shows `shown`. */
async function pictureOf(png: Buffer, shown: Box, wanted: Box): Promise<Picture> {
  const image = openScreenshot(png);
  const frame = { box: shown, scale: image.width / shown.width };
  const part = intersection(roundOut(toPixelBox(frame, wanted)), boundsOf(image)) ?? boundsOf(image);
  return { pixels: await image.decode(part), box: fromPixelBox(frame, part), scale: frame.scale };
}

async function screenshot(
  page: Page,
  options: { clip?: Box; fullPage?: boolean },
  { fontsLoading }: Viewport,
): Promise<Buffer> {
  try {
    // Playwright's default hides the caret by writing inline styles.
    return await page.screenshot({ ...options, caret: 'initial', scale: 'device', timeout: PAGE_TIMEOUT_MS });
  } catch (error) {
    if (!fontsLoading || (error as Error).name !== 'TimeoutError') throw error;
    throw new Error(
      `A web font did not load within ${PAGE_TIMEOUT_MS} ms, and Playwright takes no screenshot until it has. Abort its request with page.route().`,
      { cause: error },
    );
  }
}

/** Nothing where the shortcut fails: the public route then either works or names the cause. */
async function quickScreenshot(
  page: Page,
  clip: Box,
  { box, document, pixelRatio }: Viewport,
): Promise<Buffer | undefined> {
  const shoot = (part?: Box): Promise<Buffer | undefined> =>
    withPageDeadline(() => captureInChromium(page, part, { x: -document.x, y: -document.y }).catch(() => undefined));
  const whole = contains(clip, box) ? await shoot() : undefined;
  const size = whole && openScreenshot(whole);
  const fits =
    size && Math.abs(size.width - box.width * pixelRatio) < 1 && Math.abs(size.height - box.height * pixelRatio) < 1;
  return fits ? whole : shoot(clip);
}

/** A clip on multiples of four falls on whole device pixels at scales such as 1.25, so nothing is resampled. */
function align(box: Box, bounds: Box): Box {
  const [x, y] = [box.x, box.y].map((start) => 4 * Math.floor(start / 4));
  const [width, height] = [box.x + box.width - x, box.y + box.height - y].map((length) => 4 * Math.ceil(length / 4));
  return intersection({ x, y, width, height }, bounds) ?? bounds;
}

/** `box` is in the main viewport's CSS pixels, and may lie anywhere in the document. */
export async function capture(page: Page, box: Box, viewport: Viewport): Promise<Picture> {
  const { document } = viewport;
  if (!contains(roundOut(viewport.box), roundOut(box))) {
    const clip = align(move(box, -document.x, -document.y), boundsOf(document));
    return pictureOf(
      await screenshot(page, { clip, fullPage: true }, viewport),
      move(clip, document.x, document.y),
      box,
    );
  }
  // On a phone that shows a page shrunk, Playwright's clip mixes two units, so the whole screen is taken.
  if (viewport.pinchZoom !== 1) return pictureOf(await screenshot(page, {}, viewport), viewport.box, box);

  const clip = align(box, viewport.box);
  return pictureOf(
    (await quickScreenshot(page, clip, viewport)) ?? (await screenshot(page, { clip }, viewport)),
    clip,
    box,
  );
}
