// The browser does not draw some content while it is off the screen. A screenshot of the whole document is blank there,
// which would wrongly pass `.not`, so that content is made to draw.
import { randomUUID } from 'node:crypto';
import type { ElementHandle, Frame, Page } from '@playwright/test';
import { minus } from '../core/affine';
import { type Box, bottom, fromEdges, intersection, move, right, roundOut } from '../core/box';
import { withDeadline } from '../core/deadline';
import type { PlacedFrame } from '../dom/frames';
import type { PageDom } from '../dom/page-dom';
import type { Viewport } from '../dom/page/viewport/screen';
import { inFrame, onElement } from '../dom/run';
import { boundsOf, packed, type Picture, toPixelBox } from '../pixels/pixels';
import { resize } from '../pixels/sharp';
import type { Restore } from './reveal';
import { capture, isOnScreen } from './screenshot';

/** Of the screen's height. A piece of this size in its middle is clear of sticky bars. */
const PIECE_HEIGHT = 0.6;
/** A frame that is hidden or still loading may never draw. */
const DRAWING_TIMEOUT_MS = 2000;
/** In CSS pixels. Smaller frames are for tracking, and hold no text. */
const MIN_FRAME_SIZE = 8;

/** Renders what `content-visibility: auto` skips, in the page or in one element. Returns whether there was any. */
export async function renderSkippedContent(
  page: Page,
  element: ElementHandle | undefined,
  restores: Restore[],
): Promise<boolean> {
  const id = randomUUID();
  const hasRendered = await (element
    ? onElement(element, 'renderSkippedContent', id)
    : inFrame(page.mainFrame(), 'renderSkippedContent', undefined, id));
  if (!hasRendered) return false;
  const frame = (await element?.ownerFrame()) ?? page.mainFrame();
  restores.push(() => inFrame(frame, 'skipContentAgain', id).catch(() => {}));
  return true;
}

function piecesOf(box: Box, screen: Box): Box[] {
  const [width, height] = [Math.floor(screen.width), Math.ceil(PIECE_HEIGHT * screen.height)];
  const pieces: Box[] = [];
  for (let y = box.y; y < bottom(box); y += height)
    for (let x = box.x; x < right(box); x += width)
      pieces.push(fromEdges(x, y, Math.min(x + width, right(box)), Math.min(y + height, bottom(box))));
  return pieces;
}

async function paste(patch: Picture, onto: Picture): Promise<void> {
  const exact = toPixelBox(onto, patch.box);
  const [x, y, width, height] = [exact.x, exact.y, exact.width, exact.height].map(Math.round);
  const place = intersection({ x, y, width, height }, boundsOf(onto.pixels));
  if (!place) return;
  const source = packed(patch.scale === onto.scale ? patch.pixels : await resize(patch.pixels, width, height));
  for (let row = place.y; row < bottom(place); row++) {
    const from = (row - y) * width + place.x - x;
    packed(onto.pixels).set(source.subarray(from, from + place.width), row * onto.pixels.width + place.x);
  }
}

/** Runs in the page. `page.clock` can pause `requestAnimationFrame`, but an observer reports in the next frame anyway. */
const TWO_FRAMES = `(async () => {
  for (let frame = 0; frame < 2; frame++) {
    await new Promise((done) => {
      const { port1, port2 } = new MessageChannel();
      port2.onmessage = done;
      const observer = new ResizeObserver(() => (observer.disconnect(), port1.postMessage('drawn')));
      observer.observe(document.documentElement);
    });
  }
})()`;

function untilDrawn(frame: Frame): Promise<unknown> {
  return withDeadline(DRAWING_TIMEOUT_MS, 'The frame did not draw.', () => frame.evaluate(TWO_FRAMES)).catch(() => {});
}

const foreignFramesIn = (dom: PageDom, area: Box): Promise<PlacedFrame[]> =>
  dom.ask(area, async (placed) => (placed.isForeign ? [placed] : []));

/** After scrolling to `area`, in which frames of other origins only now begin to be drawn. */
export async function untilForeignFramesAreDrawn(dom: PageDom, area: Box): Promise<void> {
  await Promise.all((await foreignFramesIn(dom, area)).map(({ frame }) => untilDrawn(frame)));
}

async function captureByScrolling(frame: Frame, piece: Box, viewport: Viewport): Promise<Picture> {
  const page = frame.page();
  try {
    const scrolled = await inFrame(page.mainFrame(), 'centreOn', piece);
    const { x, y } = minus(scrolled.document, viewport.document);
    await untilDrawn(frame);
    const picture = await capture(page, move(piece, x, y), scrolled);
    return { ...picture, box: move(picture.box, -x, -y) };
  } finally {
    await inFrame(page.mainFrame(), 'returnTo', viewport);
  }
}

/** A frame of another origin is drawn only while it is on the screen, so each is scrolled to and pasted in. */
export async function fillInForeignFrames(dom: PageDom, picture: Picture, viewport: Viewport): Promise<void> {
  if (isOnScreen(picture.box, viewport)) return;
  for (const { frame, window } of await foreignFramesIn(dom, picture.box)) {
    const part = window && intersection(window, picture.box);
    if (!part || isOnScreen(part, viewport) || Math.min(part.width, part.height) < MIN_FRAME_SIZE) continue;
    for (const piece of piecesOf(roundOut(part), viewport.box))
      await paste(await captureByScrolling(frame, piece, viewport), picture);
  }
}
