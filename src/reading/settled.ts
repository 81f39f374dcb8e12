// Which lines of the plain search a second one could not improve on.
import { type Box, bottom, grow, overlapX, overlapY, roundOut } from '../core/box';
import { borderColours, colourDistance, middleColour } from '../images/colour';
import { crop, type Picture, toPixelBox } from '../images/pixels';
import type { Patch } from './patch';
import { isSure } from './rivals';

/** Of 255: the grid lines and soft shadows that may pass a line without harming it. */
const HARMLESS = 24;
/** In pixels: how far around a line its paper is looked at. */
const RING = 2;
const MAX_ASPECT_OF_ICON = 1.4;
/** In CSS pixels. A taller box that is not long may be small lettering with a line or a frame attached. */
const MAX_HEIGHT_OF_ICON = 26;
const MIN_ASPECT_OF_HEADING = 3;

function standsClear(picture: Picture, box: Box): boolean {
  const ring = borderColours(crop(picture.pixels, grow(roundOut(toPixelBox(picture, box)), RING)));
  const paper = middleColour(ring);
  return ring.every((colour) => colourDistance(colour, paper) < HARMLESS);
}

/** The words of a slightly tilted line stand like steps of a stair. */
function areStaggered(a: Box, b: Box): boolean {
  const low = Math.min(a.height, b.height);
  const [atTop, atBottom] = [a.y - b.y, bottom(a) - bottom(b)];
  const isOffset = atTop * atBottom > 0 && Math.min(Math.abs(atTop), Math.abs(atBottom)) >= 0.25 * low;
  return isOffset && overlapY(a, b) > 0 && Math.abs(overlapX(a, b)) < 0.7 * low;
}

/** A letter that stands alone between words reads far better along with them. An icon would not share their baseline. */
function isLetterOf(lone: Box, line: Box): boolean {
  const isOnBaseline = Math.abs(bottom(lone) - bottom(line)) <= 1 && lone.height <= line.height;
  return lone !== line && isOnBaseline && -overlapX(lone, line) < 2 * line.height;
}

export function settledPatches(picture: Picture, patches: readonly Patch[]): Patch[] {
  const boxes = patches.map(({ line }) => line.box);
  function needsNoSecondReading({ line, isRead }: Patch): boolean {
    const { box } = line;
    if (isSure(line)) return true;
    const isSmall = box.height <= MAX_HEIGHT_OF_ICON;
    // A line that was left unread is too short for what is sought, and would be so in a layer too.
    if (!isRead) return isSmall || box.width >= MIN_ASPECT_OF_HEADING * box.height;
    return isSmall && box.width < MAX_ASPECT_OF_ICON * box.height && !boxes.some((other) => isLetterOf(box, other));
  }
  return patches.filter((patch) => {
    const { box, angle } = patch.line;
    if (angle) return isSure(patch.line);
    return needsNoSecondReading(patch) && !boxes.some((other) => areStaggered(box, other)) && standsClear(picture, box);
  });
}
