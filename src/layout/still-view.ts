import { tilesOf } from '../capture/tiles';
import type { View } from '../capture/view';
import { type Box, contains, intersection, roundOut } from '../core/box';
import { boundsOf, crop, fromPixelBox, type Picture, toPixelBox } from '../pixels/pixels';

export const fitsOneTile = ({ area, scale }: View): boolean => tilesOf(area, scale).length === 1;

/** A view that takes one screenshot for all its looks, so that they agree. A taller one than a tile stays as it is. */
export function stillView(view: View): View {
  if (!fitsOneTile(view)) return view;
  let taken: Promise<Picture> | undefined;
  async function shoot(box: Box): Promise<Picture> {
    const whole = await (taken ??= view.shoot(view.area));
    const part = intersection(roundOut(toPixelBox(whole, box)), boundsOf(whole.pixels));
    if (!part || contains(box, view.area)) return whole;
    return { pixels: crop(whole.pixels, part), box: fromPixelBox(whole, part), scale: whole.scale };
  }
  return { ...view, shoot };
}
