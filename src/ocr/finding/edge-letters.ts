// A letter that touches the edge of its highlight or canvas is taken for that edge. Its line would pass for a shorter text.
import { bottom, type Box, fromEdges, right, roundOut } from '../../core/box';
import type { LineShape } from '../../engines/engine';
import { distanceAt } from '../../pixels/colour';
import { crop, type Pixels } from '../../pixels/pixels';
import { paperOf } from '../tighten';

/** Of 255, from the paper. */
const INKED = 60;
// In heights of the line, which may be that of an "x".
const LETTER = { mostGap: 0.4, leastWidth: 0.5, mostWidth: 1.5, overhang: 0.5 };
/** In pixels: an edge runs on this far over and under the letters. */
const PAST_THE_LINE = 2;
/** The round end of a tag reaches the line's middle only in the outer part of its width, and a letter further in. */
const INNER_SHARE = 0.7;

type IsInked = (x: number, y: number) => boolean;

const span = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, at) => from + at);

/** The columns of a letter between an end of the line and an edge, from the line outwards. */
function letterColumns(box: Box, step: 1 | -1, isInked: IsInked): number[] {
  const rows = span(box.y, bottom(box));
  const end = step > 0 ? right(box) - 1 : box.x;
  const outwards = span(1, Math.ceil((LETTER.mostGap + LETTER.mostWidth) * box.height)).map((far) => end + step * far);
  const gap = outwards
    .slice(0, Math.ceil(LETTER.mostGap * box.height) + 1)
    .findIndex((x) => rows.some((y) => isInked(x, y)));
  if (gap < 0) return [];
  const edgeRows = span(box.y - PAST_THE_LINE, bottom(box) + PAST_THE_LINE);
  const isEdge = (x: number): boolean => edgeRows.every((y) => isInked(x, y) && isInked(x + step, y));
  const edge = outwards.findIndex(isEdge);
  if (edge - gap < LETTER.leastWidth * box.height) return [];
  const columns = outwards.slice(gap, edge);
  const middleRows = rows.slice(Math.floor(box.height / 3), Math.ceil((2 * box.height) / 3));
  const inner = columns.slice(0, Math.ceil(INNER_SHARE * columns.length));
  return inner.some((x) => middleRows.some((y) => isInked(x, y))) ? columns : [];
}

export function withEdgeLetters(pixels: Pixels, shape: LineShape): LineShape {
  if (shape.angle) return shape;
  const box = roundOut(shape.box);
  const paper = paperOf(crop(pixels, box));
  const isInked: IsInked = (x, y) =>
    x >= 0 && x < pixels.width && distanceAt(pixels.data, y * pixels.width + x, paper) >= INKED;
  const columns = [...letterColumns(box, -1, isInked), ...letterColumns(box, 1, isInked)];
  if (!columns.length) return shape;

  // The letter may be taller than the others. A row that is all ink beside the line is another edge.
  const isOfLetter = (y: number): boolean =>
    columns.filter((x) => isInked(x, y)).length > 1 && !span(box.x, right(box)).every((x) => isInked(x, y));
  const overhang = Math.round(LETTER.overhang * box.height);
  let [top, foot] = [box.y, bottom(box)];
  while (top > box.y - overhang && isOfLetter(top - 1)) top--;
  while (foot < bottom(box) + overhang && isOfLetter(foot)) foot++;
  return { ...shape, box: fromEdges(Math.min(box.x, ...columns), top, Math.max(right(box) - 1, ...columns) + 1, foot) };
}
