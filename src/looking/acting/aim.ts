// From a spot to the point on the screen at which the mouse reaches it, or to the reason why there is none.
import type { ElementHandle } from '@playwright/test';
import { revealForGood } from '../../capture/reveal';
import { minus, plus } from '../../core/affine';
import { around, type Box, centre, grow, holds, type Point } from '../../core/box';
import { type PlacedFrame, placeFrame, withFrameElement } from '../../dom/frames';
import { inFrame, onElement } from '../../dom/run';
import type { ActionOptions } from './options';
import type { Located } from './spot';

/** In CSS pixels around the point, so that it does not come to rest on the very edge of a scroll box. */
const ROOM = 8;

/** Why a spot cannot be acted on now, as the end of a sentence. */
export type Hindrance = string;

const dot = (point: Point): Box => around([point]);

async function frameOf(element: ElementHandle): Promise<PlacedFrame | undefined> {
  const frame = await element.ownerFrame();
  return frame ? placeFrame(frame) : undefined;
}

/** Scrolls to the spot and its offset. `insist` scrolls also when it is in view, to free it from under a sticky bar. */
export async function scrollTo(
  { element, fromCorner }: Located,
  offset: Point | undefined,
  insist: boolean,
): Promise<void> {
  const placed = offset && (await frameOf(element));
  const inOwnFrame = (point: Point): Point => (placed ? placed.fromMain(dot(point)) : point);
  const step = offset ? minus(inOwnFrame(offset), inOwnFrame({ x: 0, y: 0 })) : { x: 0, y: 0 };
  await revealForGood(element, grow(around([fromCorner, plus(fromCorner, step)]), ROOM), insist);
}

/** A click has to get through each frame around the element too. */
async function obstacleBefore(element: ElementHandle, inMain: Point): Promise<Hindrance | undefined> {
  const placed = await frameOf(element);
  if (!placed) return 'its frame is hidden';
  const obstacle = await onElement(element, 'obstacleAt', centre(placed.fromMain(dot(inMain))));
  if (obstacle || !placed.frame.parentFrame()) return obstacle;
  return withFrameElement(placed.frame, (holder) => obstacleBefore(holder, inMain));
}

/** In the main viewport. Nothing if its frame is hidden. */
export async function pointInMain({ element, point }: Located): Promise<Point | undefined> {
  const placed = await frameOf(element);
  return placed && centre(placed.toMain(dot(point)));
}

/** The point for Playwright's mouse, which measures from the part of the page that is on the screen. */
export async function aimAt({ element, point }: Located, { offset, force }: ActionOptions): Promise<Point | Hindrance> {
  const placed = await frameOf(element);
  if (!placed) return 'its frame is hidden';
  const middle = centre(placed.toMain(dot(point)));
  const [{ box: screen }, obstacle] = await Promise.all([
    inFrame(placed.frame.page().mainFrame(), 'viewport'),
    force ? undefined : obstacleBefore(element, middle),
  ]);
  if (obstacle) return obstacle;
  const aim = offset ? plus(middle, offset) : middle;
  if (holds(screen, aim)) return minus(aim, screen);
  return `${offset ? 'the point at its offset' : 'it'} lies outside the viewport, and scrolling does not reach it`;
}
