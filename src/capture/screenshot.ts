// The pixels of a box of the page, by the quickest route that puts them in the right place.
import type { Page } from '@playwright/test';
import { lengthOf, minus } from '../core/affine';
import { type Box, bottom, contains, grow, intersection, move, right, roundOut } from '../core/box';
import { messageOf } from '../core/errors';
import type { Viewport } from '../dom/page/viewport/screen';
import { inFrame, PAGE_TIMEOUT_MS, withPageDeadline } from '../dom/run';
import { openScreenshot } from '../pixels/decode';
import { boundsOf, fromPixelBox, type Picture, toPixelBox } from '../pixels/pixels';
import { captureInChromium, type Clip, restoreEmulation } from './chromium';
import { Interruption, unlessLostInNavigation } from './interruption';
import { isBeingRecorded } from './recorded-pages';
import { isChromium } from './target';

/** A screenshot, and what it should show at how many pixels to the CSS pixel. */
interface Shot {
  png: Buffer;
  box: Box;
  scale: number;
  /** It is of the whole screen, and so takes in any scrollbars beyond `box`. */
  isWholeScreen?: boolean;
}

/** A clip on multiples of eight falls on whole device pixels at scales such as 1.25 and 2.625. */
const GRID = 8;
/** In CSS pixels: no scrollbar is thicker. */
const SCROLLBAR = 40;
/** In CSS pixels. Playwright rounds the size of a zoomed screen to whole ones, and the browser to device pixels. */
const ROUNDING = 1;

export const isOnScreen = (box: Box, viewport: Viewport): boolean => contains(grow(viewport.box, ROUNDING), box);

const isZoomed = ({ pinchZoom }: Viewport): boolean => pinchZoom !== 1;
const isPanned = ({ box }: Viewport): boolean => lengthOf(box) > 0;
/** Chromium measures a clip from the document's corner, and Playwright gives it one from the scroll origin. */
const hasFarOrigin = ({ scrollOrigin }: Viewport): boolean => lengthOf(scrollOrigin) > 0;

function hasItsSize({ png, box, scale, isWholeScreen }: Shot): boolean {
  const image = openScreenshot(png);
  const slack = ROUNDING * Math.max(1, scale);
  const spare = isWholeScreen ? SCROLLBAR * scale : slack;
  return [image.width - box.width * scale, image.height - box.height * scale].every(
    (excess) => excess >= -slack && excess <= spare,
  );
}

/** The scale of a screenshot that the browser took at another than the page reports, as under browser zoom. */
function measuredScaleOf(shot: Shot): number {
  const { width, height } = openScreenshot(shot.png);
  const scale = width / shot.box.width;
  if (hasItsSize({ ...shot, scale })) return scale;
  const [across, down] = [shot.box.width, shot.box.height].map((length) => Math.round(length * shot.scale));
  throw new Interruption(
    `the screenshot is ${width}×${height} pixels and should be ${across}×${down}, so it does not show the target. Wait until the page has stopped changing its size.`,
  );
}

async function pictureOf(shot: Shot, wanted: Box): Promise<Picture> {
  const image = openScreenshot(shot.png);
  const frame = { box: shot.box, scale: hasItsSize(shot) ? shot.scale : measuredScaleOf(shot) };
  const part = intersection(roundOut(toPixelBox(frame, wanted)), boundsOf(image)) ?? boundsOf(image);
  return { pixels: await image.decode(part), box: fromPixelBox(frame, part), scale: frame.scale };
}

function align(box: Box, bounds: Box): Box {
  const [x, y] = [box.x, box.y].map((start) => GRID * Math.floor(start / GRID));
  const [width, height] = [right(box) - x, bottom(box) - y].map((length) => GRID * Math.ceil(length / GRID));
  return intersection({ x, y, width, height }, bounds) ?? bounds;
}

async function publicScreenshot(
  page: Page,
  options: { clip?: Box; fullPage?: boolean },
  { fontsLoading }: Viewport,
): Promise<Buffer> {
  // Playwright's default hides the caret by writing inline styles.
  const settings = { ...options, caret: 'initial', scale: 'device', timeout: PAGE_TIMEOUT_MS } as const;
  try {
    return await unlessLostInNavigation(page, (signal) => page.screenshot({ ...settings, signal }));
  } catch (error) {
    if (error instanceof Interruption) await restoreEmulation(page);
    if (!fontsLoading || (error as Error).name !== 'TimeoutError') throw error;
    throw new Error(
      `A web font did not load within ${PAGE_TIMEOUT_MS} ms, and Playwright takes no screenshot until it has. Abort its request with page.route().`,
      { cause: error },
    );
  }
}

/** Returns nothing if the shortcut is missing or refused. The public screenshot then works or names the cause. */
function quickScreenshot(page: Page, clip?: Clip): Promise<Buffer | undefined> {
  return withPageDeadline(() =>
    captureInChromium(page, clip).catch((error: unknown) => {
      const isRefused =
        !(error instanceof Interruption) && /Invalid param|wasn't found|not a function/.test(messageOf(error));
      if (!isRefused) throw error;
      return undefined;
    }),
  );
}

const wholeScreen = (png: Buffer, { box, pixelRatio, pinchZoom }: Viewport): Shot => ({
  png,
  box,
  scale: pixelRatio * pinchZoom,
  isWholeScreen: true,
});

async function shootQuickly(page: Page, clip: Box | undefined, viewport: Viewport): Promise<Shot | undefined> {
  const scroll = { x: -viewport.document.x, y: -viewport.document.y };
  const png = await quickScreenshot(page, clip && { box: clip, scroll });
  const shot = png && (clip ? { png, box: clip, scale: viewport.pixelRatio } : wholeScreen(png, viewport));
  if (!shot || hasItsSize(shot)) return shot;
  // A window with a real scale factor of its own shows the emulated screen at another size, but obeys a clip.
  const isWholeClipWorthTrying = !clip && takesClips(viewport);
  return isWholeClipWorthTrying ? shootQuickly(page, viewport.box, viewport) : undefined;
}

async function shootDocument(page: Page, box: Box, viewport: Viewport): Promise<Shot> {
  const { document, pixelRatio } = viewport;
  const isPlain = takesClips(viewport);
  const corner = isPlain ? document : await inFrame(page.mainFrame(), 'prepareForFullPage');
  const clip = align(move(box, -corner.x, -corner.y), boundsOf(document));
  const png = await publicScreenshot(page, { clip, fullPage: true }, viewport);
  // The browser enlarges the screen for this, and does not put a phone's back where it was.
  await inFrame(page.mainFrame(), 'returnTo', viewport);
  return { png, box: move(clip, corner.x, corner.y), scale: pixelRatio };
}

/** A screen that was panned away and back has come to rest a fraction of a pixel from where it was. */
async function withPlaceOfScreen(page: Page, shot: Shot): Promise<Shot> {
  const box = await inFrame(page.mainFrame(), 'screenBox');
  if (lengthOf(minus(box, shot.box)) <= 2 * ROUNDING) return { ...shot, box };
  throw new Interruption('the screen was panned during each screenshot. Wait until it has come to rest.');
}

/** On a zoomed, panned or right-to-left screen a clip lands in the wrong place, so the whole is taken and cropped. */
const takesClips = (viewport: Viewport): boolean =>
  !isZoomed(viewport) && !isPanned(viewport) && !hasFarOrigin(viewport);

async function shootScreen(page: Page, box: Box, viewport: Viewport): Promise<Shot> {
  // A clip resizes the browser's surface for a moment, which blinds a recording and closes the list of a <select>.
  const isClipHarmless = !isBeingRecorded(page) && !viewport.mayHaveOpenList;
  const aligned = takesClips(viewport) && isClipHarmless ? align(box, viewport.box) : undefined;
  const clip = aligned && !contains(aligned, viewport.box) ? aligned : undefined;
  const quick = await shootQuickly(page, clip, viewport);
  if (quick) return quick;
  if (hasFarOrigin(viewport) && isChromium(page)) return shootDocument(page, box, viewport);
  const png = await publicScreenshot(page, { clip }, viewport);
  return clip ? { png, box: clip, scale: viewport.pixelRatio } : wholeScreen(png, viewport);
}

/** `box` is in the main frame's CSS pixels, and may lie anywhere in the document. */
export async function capture(page: Page, box: Box, viewport: Viewport): Promise<Picture> {
  const shot = await (isOnScreen(box, viewport) ? shootScreen : shootDocument)(page, box, viewport);
  return pictureOf(shot.isWholeScreen && isPanned(viewport) ? await withPlaceOfScreen(page, shot) : shot, box);
}
