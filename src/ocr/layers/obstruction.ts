// Where the letters of a line may have lost or gained a stroke in being lifted out.
import { type Box, fromEdges, bottom, grow, holds, right, union } from '../../core/box';
import { eachPixel, type Mask } from '../../pixels/blobs';
import { borderColours, type Colour, colourDistance } from '../../pixels/colour';
import { crop, type Pixels } from '../../pixels/pixels';
import { cut } from '../../typesetting/coverage';
import { columnPeaks, inkedSpans } from '../ink';
import type { Mark } from './layers';

/** In pixels: an area of the pen's colour that begins this near may hold the last stroke of a letter. */
const BURIED_WITHIN = 2;
/** Of 255. */
const SAME_COLOUR = 25;
/** In heights of the line: how far out of it the other thing reaches, and the size of a letter that hangs on to it. */
const HANGING = { leastReach: 0.5, leastHeight: 0.8, mostWidth: 1 };

/** The ends at which the line in `box` runs into an area of its own colour, as at the edge of inverse video. */
export function buriedEndsOf(box: Box, pen: Colour, scene: Pixels): Box[] {
  const beyond = [box.x - BURIED_WITHIN - 2, right(box) + BURIED_WITHIN].map((x) => ({ ...box, x, width: 2 }));
  return beyond.filter((end) =>
    borderColours(crop(scene, end)).every((colour) => colourDistance(colour, pen) < SAME_COLOUR),
  );
}

/** The stretches of the line in `box` that an erased line of ink above `level` ran through or along. */
export function crossedStretchesOf(box: Box, hidden: Mask, level: number): Box[] {
  const near = grow(box, BURIED_WITHIN, 0);
  return inkedSpans(columnPeaks(cut(hidden, near)), level).map(([from, to]) =>
    fromEdges(near.x + from, box.y, near.x + to, bottom(box)),
  );
}

/** The letters of the line in `box` that are one mark with something over or under it, such as a block in the next row. */
export function hangingLettersOf(box: Box, others: readonly Mark[]): Box[] {
  return others.flatMap((mark) => {
    const reaches = [box.y - mark.box.y, bottom(mark.box) - bottom(box)];
    if (Math.max(...reaches) < HANGING.leastReach * box.height || Math.min(...reaches) > 0) return [];
    const inside: Box[] = [];
    eachPixel(mark, 0, (_, x, y) => {
      // The first and last rows may be the other thing's edge.
      if (holds(grow(box, 0, -1), { x: x + 0.5, y: y + 0.5 })) inside.push({ x, y, width: 1, height: 1 });
    });
    const letter = inside.length ? grow(union(inside), 1) : undefined;
    const isLetter =
      letter && letter.height >= HANGING.leastHeight * box.height && letter.width <= HANGING.mostWidth * box.height + 2;
    return isLetter ? [letter] : [];
  });
}
