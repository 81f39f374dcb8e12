// Scrolls to a tracked point, and finds where on the screen the mouse reaches it, or why it cannot.
import type { ElementHandle, Page } from '@playwright/test';
import { reveal } from '../../capture/reveal';
import { cornersOf, invert, mapPoint, mapStep, minus, plus } from '../../core/affine';
import { around, type Box, grow, holds, type Point } from '../../core/box';
import { placeFrameIn, withFrameElement } from '../../dom/frames';
import { inFrame, onElement } from '../../dom/run';
import type { ActionOptions } from './options';
import type { Located } from './tracked-point';

/** In CSS pixels around the point, so that it does not come to rest on the very edge of a scroll box. */
const ROOM = 8;

/** Why a point cannot be acted on now, as the end of a sentence. */
export type Obstacle = string;

/**
 * Scrolls to the point, and to a box that is given from it in the main frame's pixels. `toMiddle` scrolls also when it is
 * in view, to free it from under a sticky bar.
 */
export async function scrollTo(
  { page, element, fromCorner }: Located,
  also: Box | undefined,
  toMiddle: boolean,
): Promise<void> {
  const placed = also && (await placeFrameIn(page, element, 'even if hidden'));
  const steps = placed ? cornersOf(also).map((corner) => mapStep(invert(placed.map), corner)) : [];
  await reveal(element, [], grow(around([fromCorner, ...steps.map((step) => plus(fromCorner, step))]), ROOM), toMiddle);
}

/** A click has to get through each frame around the element too. */
async function obstacleBefore(page: Page, element: ElementHandle, inMain: Point): Promise<Obstacle | undefined> {
  const placed = await placeFrameIn(page, element);
  if (!placed) return 'its frame is hidden';
  const obstacle = await onElement(element, 'obstacleAt', mapPoint(invert(placed.map), inMain));
  if (obstacle || !placed.frame.parentFrame()) return obstacle;
  return withFrameElement(placed.frame, (holder) => obstacleBefore(page, holder, inMain));
}

/** In the main viewport. Nothing if its frame is hidden. */
export async function pointInMain({ page, element, point }: Located): Promise<Point | undefined> {
  const placed = await placeFrameIn(page, element);
  return placed && mapPoint(placed.map, point);
}

/** The point for Playwright's mouse, which measures from the part of the page that is on the screen. */
export async function aimAt(
  { page, element, point }: Located,
  { offset, force }: ActionOptions,
): Promise<Point | Obstacle> {
  const placed = await placeFrameIn(page, element);
  if (!placed) return 'its frame is hidden';
  const middle = mapPoint(placed.map, point);
  const [screen, obstacle] = await Promise.all([
    inFrame(page.mainFrame(), 'screenBox'),
    force ? undefined : obstacleBefore(page, element, middle),
  ]);
  if (obstacle) return obstacle;
  const aim = offset ? plus(middle, offset) : middle;
  if (holds(screen, aim)) return minus(aim, screen);
  return `${offset ? 'the point at its offset' : 'it'} lies outside the viewport, and scrolling does not reach it`;
}
