import type { ElementHandle, Locator, Page } from '@playwright/test';
import { type Box, bottom, grow, intersection, right, roundOut } from '../core/box';
import { placeFrameIn } from '../dom/frames';
import { onElement, withElements } from '../dom/run';
import { borderColour } from '../pixels/colour';
import { boundsOf, crop, packed, type Picture, toPixelBox } from '../pixels/pixels';

/** Only what shows of it: the part that a scroll box or a frame cuts off lies over other things. */
async function shownBoxOf(page: Page, element: ElementHandle): Promise<Box | undefined> {
  const [placed, own] = await Promise.all([placeFrameIn(page, element), onElement(element, 'shownBoxOf')]);
  if (!placed || !own) return undefined;
  return placed.window ? intersection(placed.toMain(own), placed.window) : own;
}

function boxesOf(locator: Locator): Promise<(Box | undefined)[]> {
  return withElements(locator, (elements) =>
    Promise.all(elements.map((element) => shownBoxOf(locator.page(), element))),
  );
}

export async function maskBoxes(mask: readonly Locator[] = []): Promise<Box[]> {
  const boxes = await Promise.all(mask.map(boxesOf));
  return boxes.flat().filter((box) => box !== undefined);
}

/** Fills boxes with the colour around them, before any engine sees the picture. */
export function paintOver(picture: Picture, boxes: readonly Box[]): Picture {
  const { pixels } = picture;
  for (const mask of boxes) {
    const box = intersection(roundOut(toPixelBox(picture, mask)), boundsOf(pixels));
    if (!box) continue;
    const [colour] = new Uint32Array(Uint8Array.of(...borderColour(crop(pixels, grow(box, 1))), 255).buffer);
    for (let y = box.y; y < bottom(box); y++)
      packed(pixels).fill(colour, y * pixels.width + box.x, y * pixels.width + right(box));
  }
  return picture;
}
