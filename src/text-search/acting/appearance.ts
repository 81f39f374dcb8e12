// How a match looked when it was found. The DOM cannot tell whether a canvas still shows it there; its pixels can.
import type { Page } from '@playwright/test';
import { type View, withView } from '../../capture/view';
import { type Box, centre, contains, move, type Point, roundOut } from '../../core/box';
import { boundsOf, crop, fingerprint, type Picture, toPixelBox } from '../../pixels/pixels';

export interface Appearance {
  /** From the point that is aimed at. */
  extent: Box;
  fingerprint: string;
}

function fingerprintOf(picture: Picture, box: Box): string | undefined {
  const part = roundOut(toPixelBox(picture, box));
  return contains(boundsOf(picture.pixels), part) ? fingerprint(crop(picture.pixels, part)) : undefined;
}

/** From the picture that the look has taken already. Nothing if its last one was of another place. */
export function appearanceOf(view: View, box: Box): Appearance | undefined {
  const picture = view.lastPicture?.();
  const seen = picture && fingerprintOf(picture, box);
  return seen ? { extent: move(box, -centre(box).x, -centre(box).y), fingerprint: seen } : undefined;
}

export function looksTheSame(page: Page, { x, y }: Point, appearance: Appearance): Promise<boolean> {
  const box = move(appearance.extent, x, y);
  return withView(page, {}, async (view) => {
    if (typeof view === 'string' || !contains(view.area, box)) return false;
    return fingerprintOf(await view.shoot(box), box) === appearance.fingerprint;
  });
}
