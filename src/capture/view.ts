// A target made ready for one look: which area to read, and how to get its pixels.
import type { ElementHandle, Locator, Page } from '@playwright/test';
import { type Box, describeBox, intersection, move, type Point, roundOut } from '../core/box';
import { placeFrame } from '../dom/frames';
import { PageDom } from '../dom/page-dom';
import { inFrame, withElements, withPageDeadline } from '../dom/run';
import { isImage, openImage, refuseIfHuge } from '../images/decode';
import { boundsOf, type Picture } from '../images/pixels';
import { paintOver } from './mask';
import { type Restore, restoreAll, reveal } from './reveal';
import { capture } from './screenshot';
import { isPage, type Target } from './target';

export interface Framing {
  region?: Box;
  fullPage?: boolean;
  mask?: readonly Locator[];
  /** The texts that the look will first ask the DOM for. */
  sought?: readonly (string | RegExp)[];
}

export interface View {
  /** In the main viewport's CSS pixels as it is scrolled during the look, or in an image's pixels. */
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
  /** How far the area moves when the scrolling for this look is put back. */
  restoreShift: Point;
  shoot(box: Box): Promise<Picture>;
}

/** Why a locator gives nothing to look at. */
export type Absence = 'no element' | 'not rendered';

/** The caller's mistake, as opposed to a page that is changing. */
export class TargetError extends Error {}

/** Lends a view to `work`, and puts back any scrolling afterwards. */
export async function withView<T>(
  target: Target,
  framing: Framing,
  work: (view: View | Absence) => Promise<T>,
): Promise<T> {
  if (isImage(target)) return work(await imageView(target, framing));
  if (isPage(target)) return work(await pageView(target, framing));
  return withElements(target, async ([element, ...others]) => {
    if (!element) return work('no element');
    if (others.length) {
      throw new TargetError(
        `strict mode violation: ${String(target)} resolved to ${others.length + 1} elements. Narrow it, or use first() or nth().`,
      );
    }
    const restores: Restore[] = [];
    try {
      return await work(await elementView(target.page(), element, framing, restores));
    } finally {
      await restoreAll(restores);
    }
  });
}

function applyRegion(whole: Box, region: Box | undefined): Box {
  if (!region) return whole;
  const area = intersection(move(region, whole.x, whole.y), whole);
  if (area) return area;
  throw new TargetError(
    `the region ${describeBox(region)} lies outside the target, which is ${Math.round(whole.width)}×${Math.round(whole.height)}. Measure it from the target's top left corner.`,
  );
}

async function imageView(bytes: Uint8Array, { region, mask }: Framing): Promise<View> {
  if (mask?.length) throw new TargetError('"mask" takes locators, so it cannot be used with an image. Use "region".');
  const image = await openImage(bytes);
  const shoot = async (box: Box): Promise<Picture> => ({
    pixels: await image.decode(roundOut(box)),
    box: roundOut(box),
    scale: 1,
  });
  return { area: applyRegion(boundsOf(image), region), scale: 1, masks: [], restoreShift: { x: 0, y: 0 }, shoot };
}

async function maskBoxes(mask: readonly Locator[] = []): Promise<Box[]> {
  const boxesOf = (elements: ElementHandle[]): Promise<(Box | null)[]> =>
    withPageDeadline(() => Promise.all(elements.map((element) => element.boundingBox())));
  return (await Promise.all(mask.map((locator) => withElements(locator, boxesOf))))
    .flat()
    .filter((box) => box !== null);
}

async function pageView(page: Page, framing: Framing, only?: { whole: Box; visible: Box }): Promise<View> {
  const dom = new PageDom(page);
  const measuring = Promise.all([inFrame(page.mainFrame(), 'viewport'), maskBoxes(framing.mask)]);
  if (framing.sought && !only && !framing.fullPage && !framing.region) dom.seekInViewport(framing.sought);
  const [viewport, masks] = await measuring;
  const asked = applyRegion(only?.whole ?? (framing.fullPage ? viewport.document : viewport.box), framing.region);
  const visible = only ? intersection(only.visible, viewport.document) : asked;
  const area = (visible && intersection(asked, visible)) ?? { ...asked, width: 0, height: 0 };
  const scale = viewport.pixelRatio * viewport.pinchZoom;
  refuseIfHuge('The area to read', area.width * scale, area.height * scale, 'Pass a locator or a region.');
  const shoot = async (box: Box): Promise<Picture> => paintOver(await capture(page, box, viewport), masks);
  return {
    area,
    scale,
    masks,
    dom,
    document: viewport.document,
    viewport: viewport.box,
    restoreShift: { x: 0, y: 0 },
    shoot,
  };
}

async function elementView(
  page: Page,
  element: ElementHandle,
  framing: Framing,
  restores: Restore[],
): Promise<View | Absence> {
  const before = await withPageDeadline(() => element.boundingBox());
  const inItsFrame = await reveal(element, restores, framing.region);
  const frame = await element.ownerFrame();
  const [placed, whole] = await Promise.all([
    frame && placeFrame(frame),
    withPageDeadline(() => element.boundingBox()),
  ]);
  if (whole?.width && whole.height) applyRegion(whole, framing.region);
  const visible =
    inItsFrame && placed && (placed.window ? intersection(placed.toMain(inItsFrame), placed.window) : inItsFrame);
  if (!visible || !whole) return 'not rendered';
  const view = await pageView(page, framing, { whole, visible });
  const restoreShift = before && restores.length ? { x: before.x - whole.x, y: before.y - whole.y } : view.restoreShift;
  return view.area.width >= 1 && view.area.height >= 1 ? { ...view, element, restoreShift } : 'not rendered';
}
