import type { ElementHandle } from '@playwright/test';
import { type Box, scaleBox } from '../core/box';
import { onElement } from '../dom/run';

/** Undoes scrolling. It does nothing for a page that has gone. */
export type Restore = () => Promise<void>;

/** Scrolls an element, or a part of it, into view through every frame around it. Returns what shows of it in its own frame. */
export async function reveal(
  element: ElementHandle,
  restores: Restore[],
  part?: Box,
  insist: boolean = false,
): Promise<Box | undefined> {
  const { before, box } = await onElement(element, 'reveal', part, insist);
  if (before.length) restores.push(() => onElement(element, 'restoreScroll', before).catch(() => {}));
  const frame = await element.ownerFrame();
  if (!box || !frame?.parentFrame()) return box;

  const holder = await frame.frameElement();
  restores.push(() => holder.dispose().catch(() => {}));
  const { scale } = await onElement(holder, 'frameBox');
  await reveal(holder, restores, scaleBox(box, scale), insist);
  return box;
}

export async function restoreAll(restores: Restore[]): Promise<void> {
  for (const restore of restores.toReversed()) await restore();
}

/** Leaves the page scrolled, as an action does. */
export async function revealForGood(element: ElementHandle, part: Box, insist: boolean): Promise<void> {
  await reveal(element, [], part, insist);
}
