import type { ElementHandle, Page } from '@playwright/test';
import { lengthOf, minus } from '../core/affine';
import { type Box, intersection, move, type Point } from '../core/box';
import { type PlacedFrame, placeFrameIn, placeFrameOf, placeMainFrame } from '../dom/frames';
import type { Viewport } from '../dom/page/viewport/screen';
import type { Revealed } from '../dom/page/viewport/scrolling';
import { onElement } from '../dom/run';
import { type Restore, revealInFrame, revealThroughFrames } from './reveal';
import { isOnScreen } from './screenshot';
import { renderSkippedContent } from './off-screen';

/** Where a target lies on its page, and how much of it shows. */
export interface Placement {
  whole: Box;
  visible: Box;
  viewport: Viewport;
  restoreShift: Point;
  wasScrolledTo?: boolean;
  /** How far it has moved since it was measured, where that would misplace a capture. */
  drift?(): Promise<number>;
}

/** A region is given in the main frame's pixels, and scrolled to in those of the element's own frame. */
async function partOf(page: Page, element: ElementHandle, region: Box): Promise<Box | undefined> {
  const [placed, own] = await Promise.all([placeFrameIn(page, element), onElement(element, 'extentOf')]);
  if (!placed) return undefined;
  const whole = placed.toMain(own);
  const wanted = intersection(move(region, whole.x, whole.y), whole);
  return wanted && move(placed.fromMain(wanted), -own.x, -own.y);
}

async function revealRendered(
  page: Page,
  element: ElementHandle,
  part: Box | undefined,
  restores: Restore[],
): Promise<Revealed> {
  const first = await revealInFrame(element, restores, part);
  const reachesOffScreen = first.main && first.shown && !isOnScreen(first.shown, first.main.viewport);
  if (!reachesOffScreen || !(await renderSkippedContent(page, element, restores))) return first;
  // The element may have grown.
  return { ...(await revealInFrame(element, restores, part)), wholeBefore: first.wholeBefore };
}

/** Scrolls an element, or a region of it, into view and measures it. Nothing if nothing of it shows. */
export async function placeElement(
  page: Page,
  element: ElementHandle,
  region: Box | undefined,
  restores: Restore[],
): Promise<Placement | undefined> {
  const inner = await revealRendered(page, element, region && (await partOf(page, element, region)), restores);
  const frameNow = async (): Promise<PlacedFrame | undefined> =>
    inner.main ? placeMainFrame(page) : placeFrameOf(element);
  const before = inner.main ? placeMainFrame(page) : await placeFrameOf(element, 'even if hidden');
  const { main, undo } = await revealThroughFrames(element, inner, restores);
  const placed = await frameNow();
  if (!main || !before || !placed || !inner.shown) return undefined;

  const { viewport, screenBefore } = main;
  const bounds = placed.window ? intersection(placed.window, viewport.document) : viewport.document;
  const visible = bounds && intersection(placed.toMain(inner.shown), bounds);
  const whole = placed.toMain(inner.whole);
  const restoreShift = minus(minus(before.toMain(inner.wholeBefore), screenBefore), whole);

  const wasScrolledTo = Boolean(inner.undo ?? undo);

  async function drift(): Promise<number> {
    const [frame, own] = await Promise.all([frameNow(), onElement(element, 'extentOf')]);
    return frame ? lengthOf(minus(frame.toMain(own), whole)) : Infinity;
  }
  return visible && { whole, visible, viewport, restoreShift, wasScrolledTo, drift };
}
