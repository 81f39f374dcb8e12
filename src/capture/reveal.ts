import type { ElementHandle } from '@playwright/test';
import { mapBox } from '../core/affine';
import { type Box, move } from '../core/box';
import type { Revealed } from '../dom/page/viewport/scrolling';
import { onElement, withPageDeadline } from '../dom/run';

/** Undoes scrolling. It does nothing for a page that has gone. */
export type Restore = () => Promise<void>;

/** Scrolls an element, or a part given from its corner, into view within its own frame. */
export async function revealInFrame(
  element: ElementHandle,
  restores: Restore[],
  part?: Box,
  toMiddle: boolean = false,
): Promise<Revealed> {
  const revealed = await onElement(element, 'reveal', part, toMiddle);
  const { undo } = revealed;
  if (undo) restores.push(() => onElement(element, 'restoreScroll', undo).catch(() => {}));
  return revealed;
}

/** Carries on through every frame around the element, and returns the outermost step. */
export async function revealThroughFrames(
  element: ElementHandle,
  inner: Revealed,
  restores: Restore[],
  toMiddle: boolean = false,
): Promise<Revealed> {
  if (inner.main || !inner.shown) return inner;
  const holder = await withPageDeadline(async () => (await element.ownerFrame())?.frameElement());
  if (!holder) throw new Error('The element was detached from its frame.');
  restores.push(() => holder.dispose().catch(() => {}));
  const { toParent, corner } = await onElement(holder, 'frameBox');
  return reveal(holder, restores, move(mapBox(toParent, inner.shown), -corner.x, -corner.y), toMiddle);
}

/** Both steps. `toMiddle` takes the part to the middle even if it is in view. */
export async function reveal(
  element: ElementHandle,
  restores: Restore[],
  part?: Box,
  toMiddle: boolean = false,
): Promise<Revealed> {
  return revealThroughFrames(element, await revealInFrame(element, restores, part, toMiddle), restores, toMiddle);
}

export async function restoreAll(restores: Restore[]): Promise<void> {
  for (const restore of restores.toReversed()) await restore();
}
