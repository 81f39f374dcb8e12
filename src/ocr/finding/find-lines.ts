import { type Box, turnBox } from '../../core/box';
import type { LineShape } from '../../engines/engine';
import type { Pixels } from '../../pixels/pixels';
import { findLetterBlobs } from './clutter';
import { findEdges } from './edges';
import { crispnessOf, grainAround, standsOut } from './grain';
import { type Group, groupLevelLines } from './level-lines';
import { findTurnedLines } from './turned-lines';

/** In CSS pixels, edges included: a line of 9 px lower-case letters. */
const MIN_LINE_HEIGHT = 5.5;
const MAX_LINE_HEIGHT = 400;
/** A turned line this many times longer than it is thick is no accident, so its letters are not also read level. */
const PLAINLY_TURNED = 3;

/** Finds the lines of text in pixels of which `scale` make one CSS pixel. */
export function findLines(pixels: Pixels, scale: number): LineShape[] {
  const edges = findEdges(pixels);
  const groups = groupLevelLines(findLetterBlobs(edges, scale), edges, scale);
  const turned = findTurnedLines(groups, pixels.width, pixels.height, scale);
  const taken = new Set(
    turned.filter(({ box }) => box.width >= PLAINLY_TURNED * box.height).flatMap((line) => line.blobs),
  );
  const level = groups.filter(({ box, blobs }) => mayBeText(box, scale) && !blobs.every((blob) => taken.has(blob)));
  const isLettering = ({ box, blobs, angle = 0 }: Group & { angle?: number }): boolean => {
    const grain = grainAround(pixels, turnBox(box, angle));
    return !grain || standsOut(crispnessOf(edges, blobs), grain, box);
  };
  return [
    ...level
      .filter(isLettering)
      .map(({ box }) => ({ box: { ...box, width: box.width - 1, height: box.height - 1 }, angle: 0 })),
    ...turned.filter(isLettering).map(({ box, angle }) => ({ box, angle })),
  ];
}

function mayBeText({ width, height }: Box, scale: number): boolean {
  return height >= MIN_LINE_HEIGHT * scale && height <= MAX_LINE_HEIGHT * scale && width >= Math.max(3, 0.25 * height);
}
