// A target made ready for one look: which area to read, and how to get its pixels.
import type { ElementHandle, Locator, Page } from '@playwright/test';
import { lengthOf, minus } from '../core/affine';
import { type Box, describeBox, intersection, move, type Point, roundOut } from '../core/box';
import { PageDom } from '../dom/page-dom';
import type { Viewport } from '../dom/page/viewport/screen';
import { inFrame, withElements } from '../dom/run';
import { isImage, openImage, refuseIfHuge } from '../pixels/decode';
import { boundsOf, type Picture } from '../pixels/pixels';
import { Interruption, watchNavigations } from './interruption';
import { maskBoxes, paintOver } from './mask';
import { withPageLock } from './page-lock';
import { placeElement, type Placement } from './place-element';
import { type Restore, restoreAll } from './reveal';
import { capture } from './screenshot';
import { fillInForeignFrames, untilForeignFramesAreDrawn, renderSkippedContent } from './off-screen';
import { isPage, type Target } from './target';

/** In CSS pixels. Type this far out of place is still whole enough to be read, so a slow movement does no harm. */
const MAX_DRIFT = 3;

export interface ViewOptions {
  region?: Box;
  fullPage?: boolean;
  mask?: readonly Locator[];
  /** The texts that the look will first ask the DOM for. */
  expectedTexts?: readonly (string | RegExp)[];
}

export interface View {
  /** In the main frame's CSS pixels, as its DOM measures them during the look, or in an image's pixels. */
  area: Box;
  /** Device pixels for each unit of `area`. */
  scale: number;
  masks: Box[];
  /** An image has none of these. */
  dom?: PageDom;
  document?: Box;
  viewport?: Box;
  /** The locator's element. */
  element?: ElementHandle;
  /** Add it to a box to get Playwright's coordinates, as they will be once this look's scrolling is put back. */
  restoreShift: Point;
  shoot(box: Box): Promise<Picture>;
  /** What `shoot` gave last on a page. */
  lastPicture?(): Picture | undefined;
}

/** Why a locator gives nothing to look at. */
export type Absence = 'no element' | 'not rendered';

/** The caller's mistake, as opposed to a page that is changing. */
export class TargetError extends Error {}

/** Runs `work` with a view of the target. It has the page to itself meanwhile, and any scrolling is put back after. */
export async function withView<T>(
  target: Target,
  options: ViewOptions,
  work: (view: View | Absence) => Promise<T>,
): Promise<T> {
  if (isImage(target)) return work(await imageView(target, options));
  const page = isPage(target) ? target : target.page();
  watchNavigations(page);
  return withPageLock(page, () => {
    if (isPage(target)) return restoringAfter(async (restores) => work(await pageView(page, options, restores)));
    return withElements(target, async ([element, ...others]) => {
      if (!element) return work('no element');
      if (others.length) {
        throw new TargetError(
          `strict mode violation: ${String(target)} resolved to ${others.length + 1} elements. Narrow it, or use first() or nth().`,
        );
      }
      return restoringAfter(async (restores) => work(await elementView(page, element, options, restores)));
    });
  });
}

async function restoringAfter<T>(work: (restores: Restore[]) => Promise<T>): Promise<T> {
  const restores: Restore[] = [];
  try {
    return await work(restores);
  } finally {
    await restoreAll(restores);
  }
}

export function applyRegion(whole: Box, region: Box | undefined): Box {
  if (!region) return whole;
  const area = intersection(move(region, whole.x, whole.y), whole);
  if (area) return area;
  throw new TargetError(
    `the region ${describeBox(region)} lies outside the target, which is ${Math.round(whole.width)}×${Math.round(whole.height)}. Measure it from the target's top left corner.`,
  );
}

async function imageView(bytes: Uint8Array, { region, mask }: ViewOptions): Promise<View> {
  if (mask?.length) throw new TargetError('"mask" takes locators, so it cannot be used with an image. Use "region".');
  const image = await openImage(bytes);
  const shoot = async (box: Box): Promise<Picture> => ({
    pixels: await image.decode(roundOut(box)),
    box: roundOut(box),
    scale: 1,
  });
  return { area: applyRegion(boundsOf(image), region), scale: 1, masks: [], restoreShift: { x: 0, y: 0 }, shoot };
}

function viewOf(page: Page, dom: PageDom, placement: Placement, masks: Box[], region: Box | undefined): View {
  const { whole, visible, viewport, restoreShift, drift } = placement;
  const asked = applyRegion(whole, region);
  const area = intersection(asked, visible) ?? { ...asked, width: 0, height: 0 };
  const scale = viewport.pixelRatio * viewport.pinchZoom;
  refuseIfHuge('The area to read', area.width * scale, area.height * scale, 'Pass a locator or a region.');

  let last: Picture | undefined;
  async function shoot(box: Box): Promise<Picture> {
    const picture = await capture(page, box, viewport);
    // Narrower captures only confirm a text. A full one can pass `.not`, so it must show the right place.
    const isFullWidth = Math.abs(box.width - area.width) < 1;
    if (isFullWidth && drift && (await drift()) > MAX_DRIFT)
      throw new Interruption(
        'the target moved while it was being captured, each time. Wait until its animation or scrolling has ended.',
      );
    await fillInForeignFrames(dom, picture, viewport);
    return (last = paintOver(picture, masks));
  }
  const lastPicture = (): Picture | undefined => last;
  return {
    area,
    scale,
    masks,
    dom,
    document: viewport.document,
    viewport: viewport.box,
    restoreShift,
    shoot,
    lastPicture,
  };
}

async function pageView(
  page: Page,
  { fullPage, region, mask, expectedTexts }: ViewOptions,
  restores: Restore[],
): Promise<View> {
  if (fullPage) await renderSkippedContent(page, undefined, restores);
  const dom = new PageDom(page);
  const measure = (): Promise<Viewport> => inFrame(page.mainFrame(), 'viewport');
  const measuring = Promise.all([measure(), maskBoxes(mask)]);
  if (expectedTexts && !fullPage && !region) dom.seekInViewport(expectedTexts);
  const [viewport, masks] = await measuring;
  const whole = fullPage ? viewport.document : viewport.box;
  const scrollOf = (measured: Viewport): Point => minus(measured.box, measured.document);
  const scrolledSince = async (): Promise<number> => lengthOf(minus(scrollOf(await measure()), scrollOf(viewport)));
  const restoreShift = minus({ x: 0, y: 0 }, viewport.box);
  // Scrolling during a capture of the screen does no harm, unless it moves what the masks should cover.
  const drift = masks.length ? scrolledSince : undefined;
  return viewOf(page, dom, { whole, visible: whole, viewport, restoreShift, drift }, masks, region);
}

async function elementView(
  page: Page,
  element: ElementHandle,
  { region, mask }: ViewOptions,
  restores: Restore[],
): Promise<View | Absence> {
  const placement = await placeElement(page, element, region, restores);
  if (!placement) return 'not rendered';
  const dom = new PageDom(page);
  if (placement.wasScrolledTo) await untilForeignFramesAreDrawn(dom, placement.visible);
  const view = viewOf(page, dom, placement, await maskBoxes(mask), region);
  return view.area.width >= 1 && view.area.height >= 1 ? { ...view, element } : 'not rendered';
}
