import { type Box, bottom, grow, intersection, right, roundOut } from '../core/box';
import { borderColour } from '../images/colour';
import { boundsOf, crop, packed, type Picture, toPixelBox } from '../images/pixels';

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
