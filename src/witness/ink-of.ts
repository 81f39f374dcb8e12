import { type Box, grow, intersection, move, roundOut, shareInside } from '../core/box';
import { eachPixel, findBlobs } from '../pixels/blobs';
import { borderColour, brightness, brightnessAt } from '../pixels/colour';
import { boundsOf, crop, fromPixelBox, type Picture, toPixelBox } from '../pixels/pixels';
import { inkOnPaper, peakOf } from '../ocr/ink';
import type { Coverage } from '../typesetting/coverage';

export interface LineInk extends Coverage {
  /** The WCAG ratio of its strongest pixel to the paper. */
  contrast: number;
  isLight: boolean;
  /** From its pixels to the view. */
  place(box: Box): Box;
}

/** In heights of the line: room for the accents, tails and underscores that the line's box may have missed. */
const MARGIN = { across: 0.3, down: 0.4 };
/** Of 255, at full strength. Fainter pixels are noise, unless they touch a stroke. */
const FAINT = 20;
/** A blob with less than this share in the line's box is no letter of it. */
const OWN_SHARE = 0.3;

/** The ink of the words in `box` at full strength, without that of the words, lines and borders around them. */
export function inkOf(picture: Picture, box: Box): LineInk | undefined {
  const inner = roundOut(toPixelBox(picture, box));
  if (!intersection(inner, boundsOf(picture.pixels))) return undefined;
  const outer = roundOut(grow(inner, 2 + MARGIN.across * inner.height, 2 + MARGIN.down * inner.height));
  const area = crop(picture.pixels, outer);
  const paper = borderColour(crop(picture.pixels, grow(inner, 2)));
  const measured = inkOnPaper(area, paper);
  const { width, height } = measured;
  const own = move(inner, -outer.x, -outer.y);

  let [peak, strongest] = [0, 0];
  for (let y = own.y; y < own.y + own.height; y++) {
    for (let at = y * width + own.x; at < y * width + own.x + own.width; at++) {
      if (measured.data[at] > peak) [peak, strongest] = [measured.data[at], at];
    }
  }
  if (!peak) return undefined;

  const levels = measured.data.map((level) => Math.min(255, (255 * level) / peak));
  const data = new Uint8Array(levels.length);
  for (const blob of findBlobs({ width, height, data: levels.map((level) => Number(level >= FAINT)) })) {
    const reachesOut = shareInside(blob.box, grow(boundsOf(area), -1)) < 1;
    const isAbove = blob.box.x >= own.x - 1 && blob.box.x + blob.box.width <= own.x + own.width + 1;
    const isOwn =
      shareInside(blob.box, own) >= OWN_SHARE ||
      (!reachesOut && isAbove) ||
      (reachesOut && !!intersection(blob.box, grow(own, -1)));
    if (isOwn) eachPixel(blob, width, (at) => (data[at] = levels[at]));
  }
  return {
    width,
    height,
    data,
    contrast: peakOf(measured.contrast.subarray(own.x, own.x + own.width)),
    isLight: brightnessAt(area.data, strongest) > brightness(paper),
    place: (part) => fromPixelBox(picture, move(part, outer.x, outer.y)),
  };
}
