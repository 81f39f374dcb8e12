// Where the letters of a line may have lost or gained a stroke in being lifted out.
import { type Box, fromEdges, bottom, grow, right } from '../../core/box';
import type { Mask } from '../../pixels/blobs';
import { borderColours, type Colour, colourDistance } from '../../pixels/colour';
import { crop, type Pixels } from '../../pixels/pixels';
import { cut } from '../../typesetting/coverage';
import { columnPeaks, inkedSpans } from '../ink';

/** In pixels: an area of the pen's colour that begins this near may hold the last stroke of a letter. */
const BURIED_WITHIN = 2;
/** Of 255. */
const SAME_COLOUR = 25;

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
