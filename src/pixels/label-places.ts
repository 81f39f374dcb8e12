// Where the label of a mark can stand without hiding anything.
import {
  area,
  type Box,
  bottom,
  centre,
  contains,
  grow,
  intersection,
  overlapX,
  overlapY,
  right,
  roundOut,
} from '../core/box';
import { clamp } from '../core/numbers';
import { brightnessAt } from './colour';
import { boundsOf, type Pixels } from './pixels';

type Size = Pick<Box, 'width' | 'height'>;

/** In heights of a label: how far from its mark it may stand, and in what steps. */
const [FURTHEST, STEP] = [8, 0.5];
/** A change of brightness between neighbours from which a pixel is ink. It is low, since faint text matters here. */
const INK_EDGE = 6;
/** Covering ink with this share of a label is as bad as standing one label's height further off. */
const INK_PER_HEIGHT = 0.004;

export const gapBetween = (a: Box, b: Box): number =>
  Math.hypot(Math.min(0, overlapX(a, b)), Math.min(0, overlapY(a, b)));

/** A rule changes the brightness in one direction only, and is no loss. Letters change it in both. */
function inkShareOf({ data, width }: Pixels, box: Box): number {
  const part = roundOut(box);
  let [across, down] = [0, 0];
  for (let y = part.y; y < bottom(part) - 1; y++) {
    for (let at = y * width + part.x, end = at + part.width - 1; at < end; at++) {
      const level = brightnessAt(data, at);
      across += Number(Math.abs(level - brightnessAt(data, at + 1)) > INK_EDGE);
      down += Number(Math.abs(level - brightnessAt(data, at + width)) > INK_EDGE);
    }
  }
  return Math.min(across, down) / area(part);
}

/** Above, below and beside the mark, nearest first. */
function* spotsAround(mark: Box, { width, height }: Size, bounds: Box): Generator<Box> {
  for (let gap = 0; gap <= FURTHEST * height; gap += STEP * height) {
    const [before, after] = [mark.x - gap - width, right(mark) + gap];
    const columns = [mark.x, right(mark) - width, before, after];
    const corners = [
      ...[mark.y - gap - height, bottom(mark) + gap].flatMap((y) => columns.map((x) => [x, y])),
      ...[after, before].map((x) => [x, centre(mark).y - height / 2]),
    ];
    for (const [x, y] of corners) {
      const spot = { x: Math.round(clamp(x, 0, bounds.width - width)), y: Math.round(y), width, height };
      if (contains(bounds, spot)) yield spot;
    }
  }
}

/** The spot near `mark` that hides least. It never lies on a mark or a label, but may lie inside a mark around its own. */
export function placeLabel(
  pixels: Pixels,
  mark: Box,
  size: Size,
  marks: readonly Box[],
  labels: readonly Box[],
): Box | undefined {
  const reach = grow(mark, size.width + (FURTHEST + 1) * size.height);
  const near = [...marks, ...labels].filter((other) => intersection(other, reach));
  const isInTheWay = (other: Box, spot: Box): boolean => {
    const isRoomAround = other !== mark && contains(other, mark) && contains(other, spot);
    return !!intersection(other, spot) && !isRoomAround;
  };
  let [best, lowest]: [Box | undefined, number] = [undefined, Infinity];
  for (const spot of spotsAround(mark, size, boundsOf(pixels))) {
    const distance = gapBetween(spot, mark) / size.height;
    if (distance >= lowest || near.some((other) => isInTheWay(other, spot))) continue;
    const cost = distance + inkShareOf(pixels, spot) / INK_PER_HEIGHT;
    if (cost < lowest) [best, lowest] = [spot, cost];
  }
  return best;
}
