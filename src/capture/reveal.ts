import type { ElementHandle } from '@playwright/test';
import { type Box, scaleBox } from '../core/box';
import { onElement } from '../dom/run';

/** Undoes scrolling. It does nothing for a page that has gone. */
export type Restore = () => Promise<void>;

/** Scrolls an element, or a part of it, into view through every frame around it. Returns what shows of it in its own frame. */
export async function reveal(element: ElementHandle, restores: Restore[], part?: Box): Promise<Box | undefined> {
  const { before, box } = await onElement(element, 'reveal', part);
  if (before.length) restores.push(() => onElement(element, 'restoreScroll', before).catch(() => {}));
  const frame = await element.ownerFrame();
  if (!box || !frame?.parentFrame()) return box;

  const holder = await frame.frameElement();
  restores.push(() => holder.dispose().catch(() => {}));
  const { scale } = await onElement(holder, 'frameBox');
  await reveal(holder, restores, scaleBox(box, scale));
  return box;
}

export async function restoreAll(restores: Restore[]): Promise<void> {
  for (const restore of restores.toReversed()) await restore();
}
