// Which lines of the plain search a second one could not improve on.
import { type Box, bottom, grow, intersection, overlapX, overlapY, roundOut, samePlace } from '../core/box';
import { borderColours, colourDistance, middleColour } from '../pixels/colour';
import { crop, type Picture, toPixelBox } from '../pixels/pixels';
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
/** In CSS pixels: the space between the words of a label. */
const WORD_REACH = 8;
/** In heights of its line. */
const MAX_LENGTH_OF_PIECE = 3.5;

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

/** A letter or a mask that stands between words reads far better along with them. An icon would be taller than they. */
function isPartOf(piece: Box, line: Box): boolean {
  const isWithin = piece.y >= line.y - 1 && bottom(piece) <= bottom(line) + 1;
  const isShort = piece.width < MAX_LENGTH_OF_PIECE * line.height;
  return piece !== line && isWithin && isShort && -overlapX(piece, line) < 2 * line.height;
}

/** On a display with wide joints, each upright segment is found by itself, over or under its twin. */
function areTwinSegments(a: Box, b: Box): boolean {
  const areAlike = Math.abs(a.width - b.width) <= 1 && Math.abs(a.height - b.height) <= 1;
  const areStacked = Math.abs(a.x - b.x) <= 0.4 * a.height && overlapY(a, b) < 0 && -overlapY(a, b) <= a.height;
  return a.width <= 0.5 * a.height && areAlike && areStacked;
}

export interface Settlement {
  settled: Box[];
  /** Pieces of a longer line, and disputed lines. They need a second search, however little ink they have. */
  pieces: Box[];
}

/** Sorts the lines of the plain search, by their boxes in pixels. Those in neither list are simply unsettled. */
export function settle(picture: Picture, patches: readonly Patch[], disputed: readonly Box[]): Settlement {
  const boxes = patches.map(({ line }) => line.box);
  function isPiece({ line, isRead }: Patch): boolean {
    const { box } = line;
    // Engines are often sure of a lone letter, and wrong.
    const isLone = box.width <= box.height;
    const isDoubted = isRead && (isLone || !isSure(line)) && box.height <= MAX_HEIGHT_OF_ICON;
    return !line.angle && boxes.some((other) => areTwinSegments(box, other) || (isDoubted && isPartOf(box, other)));
  }
  function needsNoSecondReading({ line, isRead }: Patch): boolean {
    const { width, height } = line.box;
    const isSmall = height <= MAX_HEIGHT_OF_ICON;
    // A line that was left unread is too short for what is sought, and would be so in a layer too.
    if (!isRead) return isSmall || width >= MIN_ASPECT_OF_HEADING * height;
    const isIconShaped = width < MAX_ASPECT_OF_ICON * height;
    return isIconShaped ? isSmall : isSure(line);
  }
  function isSettled(patch: Patch): boolean {
    const { box, angle } = patch.line;
    // The next word of a tilted line may have been found by itself.
    const hasNeighbour = (): boolean =>
      boxes.some((other) => other !== box && intersection(other, grow(box, WORD_REACH)));
    if (angle) return isSure(patch.line) && !hasNeighbour();
    return needsNoSecondReading(patch) && !boxes.some((other) => areStaggered(box, other)) && standsClear(picture, box);
  }
  const isDisputed = ({ line }: Patch): boolean => disputed.some((box) => samePlace(box, line.box));
  const pieces = patches.filter((patch) => isPiece(patch) || isDisputed(patch));
  const inPixels = ({ line }: Patch): Box => toPixelBox(picture, line.box);
  return {
    settled: patches.filter((patch) => !pieces.includes(patch) && isSettled(patch)).map(inPixels),
    pieces: pieces.map(inPixels),
  };
}
