// Where the lines of a logo stand, and how well each was read.
import type { Point } from '../core/box';
import { clamp, mean, sum } from '../core/numbers';
import { isRead, type LogoLine, slotsOf } from './spelling';

/** Lines that differ more in height are not the same lettering. */
const MAX_HEIGHT_RATIO = 2.2;

export const distance = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

export function pointAt({ spine }: Pick<LogoLine, 'spine'>, share: number): Point {
  const place = clamp(share, 0, 1) * (spine.length - 1);
  const before = Math.min(Math.floor(place), spine.length - 2);
  const [from, to, part] = [spine[before], spine[before + 1], place - before];
  return { x: from.x + part * (to.x - from.x), y: from.y + part * (to.y - from.y) };
}

export type Course = Pick<LogoLine, 'spine' | 'height'>;

export const lengthOf = ({ spine }: Course): number => distance(spine[0], spine[1]) * (spine.length - 1);

export const isSameSize = (a: Course, b: Course): boolean =>
  Math.max(a.height / b.height, b.height / a.height) <= MAX_HEIGHT_RATIO;

export function passesThrough({ spine, height }: Course, { x, y }: Point): boolean {
  const reach = 0.45 * height;
  const step = distance(spine[0], spine[1]) || Infinity;
  for (let at = 0; at < spine.length;) {
    const away = Math.sqrt((spine[at].x - x) ** 2 + (spine[at].y - y) ** 2);
    if (away <= reach) return true;
    // The points are evenly spaced, so those just after a far one are far too.
    at += Math.max(1, Math.floor((away - reach) / step));
  }
  return false;
}

/** The share of `line` that `other` runs over. */
export const shareUnder = (line: Course, other: Course): number =>
  mean(line.spine.map((point) => Number(passesThrough(other, point))));

function remembered(measure: (line: LogoLine) => number): (line: LogoLine) => number {
  const known = new WeakMap<LogoLine, number>();
  return (line) => known.get(line) ?? known.set(line, measure(line)).get(line) ?? 0;
}

const chancesIn = (line: LogoLine): number[] =>
  slotsOf(line)
    .filter(isRead)
    .map(({ chance }) => chance);

/** The engine's mean confidence in the letters that it read. */
export const legibility = remembered((line) => mean(chancesIn(line)));

/** Roughly the number of letters that were read well, less those that were not. */
export const merit = remembered(
  (line) => sum(chancesIn(line).map((chance) => chance ** 2 - 0.4)) * legibility(line) ** 2,
);
