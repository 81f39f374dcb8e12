import { type Box, bottom, centre, grow, intersection, move, overlapX, roundOut, union } from '../core/box';
import { type Colour, colourAt, middleColour } from '../pixels/colour';
import { boundsOf, crop, type Pixels } from '../pixels/pixels';
import { findBlobs } from '../pixels/blobs';
import { inkOnPaper, peakOf } from './ink';

/** In line heights. Ink closer than this is part of the same word; a space is wider. */
const WORD_GAP = 0.17;
/** In line heights: how far beside a line its pixels are needed. */
export const CONTEXT = 1.2;

/** Lettering covers well under half of a loose box, so the middle colour of the whole box is its paper. */
export function paperOf(area: Pixels): Colour {
  const step = Math.ceil(area.width / 40);
  const samples: Colour[] = [];
  for (let y = 0; y < area.height; y += Math.ceil(area.height / 12))
    for (let x = y % step; x < area.width; x += step) samples.push(colourAt(area, x, y));
  return middleColour(samples);
}

/**
 * Shrinks a loose box around some words to their ink. It also widens it over ink that is attached to them, such
 * as a sign from CSS `content`, so that a part of a word or number is never read as if it were the whole.
 */
export function tighten(pixels: Pixels, loose: Box): Box | undefined {
  const box = intersection(roundOut(loose), boundsOf(pixels));
  if (!box) return undefined;
  const reach = Math.ceil(CONTEXT * box.height);
  const strip = grow(box, reach, 1);
  const own = crop(pixels, box);
  const paper = paperOf(own);
  const ink = inkOnPaper(crop(pixels, strip), paper);
  const level = Math.max(2, 0.22 * peakOf(inkOnPaper(own, paper).data));
  const marks = findBlobs({ ...ink, data: ink.data.map((value) => Number(value >= level)) })
    .map((blob) => move(blob.box, strip.x, strip.y))
    .filter((mark) => belongsToLine(mark, strip));

  const inside = marks.filter((mark) => overlapX(mark, box) > 0.3 * mark.width);
  if (!inside.length) return undefined;
  let tight = union(inside);
  const distance = (mark: Box): number => Math.abs(centre(mark).x - centre(box).x);
  for (const mark of marks.toSorted((a, b) => distance(a) - distance(b))) {
    if (-overlapX(mark, tight) <= Math.ceil(WORD_GAP * box.height)) tight = union([tight, mark]);
  }
  return intersection(tight, boundsOf(pixels));
}

/** Rules out borders, other backgrounds, and the tips of the lines above and below. */
function belongsToLine(mark: Box, strip: Box): boolean {
  const [atTop, atBottom] = [mark.y === strip.y, bottom(mark) === bottom(strip)];
  return !(atTop && atBottom) && !((atTop || atBottom) && mark.height < 0.4 * strip.height);
}
