import { bottom, type Box, grow, holds, intersection, move, right, roundOut, shareInside } from '../core/box';
import type { Lettering } from '../core/lines';
import { eachPixel, findBlobs, type Mask } from '../pixels/blobs';
import { borderColour, brightness, brightnessAt } from '../pixels/colour';
import { boundsOf, crop, fromPixelBox, type Picture, toPixelBox } from '../pixels/pixels';
import { inkedSpans, inkOnPaper, peakOf } from '../ocr/ink';
import { cut, type Ink } from '../typesetting/coverage';

export interface LineInk extends Ink {
  /** The WCAG ratio of its strongest pixel to the paper. */
  contrast: number;
  isLight: boolean;
  /** It is hard lettering, and not the screen's own pixels. */
  isLifted: boolean;
  /** A line that was erased ran through its letters, and not only beside them. */
  isCrossed: boolean;
  /** From its pixels to the view. */
  place(box: Box): Box;
}

/** In heights of the line: room for the accents, tails and underscores that the line's box may have missed. */
const MARGIN = { across: 0.3, down: 0.4 };
/** Of 255, at full strength. Fainter pixels are noise, unless they touch a stroke. */
const FAINT = 20;
/** A blob with less than this share in the line's box is no letter of it. */
const OWN_SHARE = 0.3;
/** In heights of the line. A mark further above it is the tail of the line before. */
const HIGHEST_ACCENT = 0.3;

/** Clears the edge of a canvas or of a neighbouring block: ink that passes the line upright, or comes in along it. */
function clearWalls({ width, height, data }: Mask, own: Box): void {
  const rows = Array.from({ length: height }, (_, y) => data.subarray(y * width, (y + 1) * width));
  const columns = Array.from({ length: width }, (_, x) => x);
  const walls = columns.filter((x) => rows.every((row) => row[x] >= FAINT));
  for (const row of [...rows.slice(0, own.y + 1), ...rows.slice(bottom(own) - 1)]) {
    for (const [from, to] of inkedSpans(row, FAINT)) if (from === 0 || to === width) row.fill(0, from, to);
  }
  for (const row of rows) for (const x of walls) row[x] = 0;
}

/** How much of a blob belongs to the words in `own`, which lie in `area`. */
function shareOf(blob: Box, own: Box, area: Box): 'all' | 'inside' | 'none' {
  const reachesOut = shareInside(blob, grow(area, -1)) < 1;
  const isMostlyInside = shareInside(blob, own) >= OWN_SHARE;
  const isWall = blob.y === 0 || bottom(blob) === area.height;
  if (reachesOut && !isMostlyInside && !intersection(blob, grow(own, -1))) return 'none';
  if (reachesOut) return isWall ? 'inside' : 'all';
  const isOverOrUnder = blob.x >= own.x - 1 && right(blob) <= right(own) + 1;
  const isNear = own.y - bottom(blob) <= Math.max(2, HIGHEST_ACCENT * own.height);
  return isMostlyInside || (isOverOrUnder && isNear) ? 'all' : 'none';
}

/** The ink of the words in `box` at full strength, without that of the words, lines and borders around them. */
export function inkOf(picture: Picture | Lettering, box: Box): LineInk | undefined {
  const inner = roundOut(toPixelBox(picture, box));
  if (!intersection(inner, boundsOf(picture.pixels))) return undefined;
  const outer = roundOut(grow(inner, 2 + MARGIN.across * inner.height, 2 + MARGIN.down * inner.height));
  const area = crop(picture.pixels, outer);
  const paper = borderColour(crop(picture.pixels, grow(inner, 1)));
  const measured = inkOnPaper(area, paper);
  const { width, height } = measured;
  const own = move(inner, -outer.x, -outer.y);
  const withWalls = measured.data.slice();
  clearWalls(measured, own);
  // The top of a block that stands just under the line would pass for an underscore.
  const isTopOfWall = (blob: Box): boolean =>
    blob.y >= bottom(own) &&
    cut({ width, height, data: withWalls }, { ...blob, y: bottom(blob), height: 1 }).data.every((one) => one >= FAINT);

  let [peak, strongest] = [0, 0];
  for (let y = own.y; y < own.y + own.height; y++) {
    for (let at = y * width + own.x; at < y * width + own.x + own.width; at++) {
      if (measured.data[at] > peak) [peak, strongest] = [measured.data[at], at];
    }
  }
  if (!peak) return undefined;

  const atFullStrength = (level: number): number => Math.min(255, (255 * level) / peak);
  const levels = measured.data.map(atFullStrength);
  const isLifted = 'hidden' in picture;
  const hidden = isLifted ? cut({ ...picture.pixels, data: picture.hidden }, outer).data : undefined;
  const data = new Uint8Array(levels.length);
  for (const blob of findBlobs({ width, height, data: levels.map((level) => Number(level >= FAINT)) })) {
    const share = isTopOfWall(blob.box) ? 'none' : shareOf(blob.box, own, boundsOf(area));
    eachPixel(blob, width, (at, x, y) => {
      if (share === 'all' || (share === 'inside' && holds(own, { x: x + 0.5, y: y + 0.5 }))) data[at] = levels[at];
    });
  }
  return {
    width,
    height,
    data,
    hidden: hidden?.some(Boolean) ? hidden.map(atFullStrength) : undefined,
    contrast: peakOf(measured.contrast.subarray(own.x, own.x + own.width)),
    isLifted,
    isCrossed: !!hidden && cut({ width, height, data: hidden }, own).data.some(Boolean),
    isLight: isLifted ? picture.isLight : brightnessAt(area.data, strongest) > brightness(paper),
    place: (part) => fromPixelBox(picture, move(part, outer.x, outer.y)),
  };
}
