import { around, type Box, type Point } from './box';

/** Where a line of text runs, at any angle and on any curve. */
export interface LinePath {
  /** Points on the line's middle, from its first character to its last. */
  points: Point[];
  /** The height of a capital letter. */
  size: number;
}

/** A point on a path, with the unit vector along which the text runs there. */
export interface Bearing extends Point {
  dx: number;
  dy: number;
}

const distance = (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y);

export function lengthOf({ points }: LinePath): number {
  return points.reduce((total, point, at) => (at ? total + distance(points[at - 1], point) : 0), 0);
}

/** The place at a distance from the start. Before the start and past the end, the path runs straight on. */
export function bearingAt({ points }: LinePath, along: number): Bearing {
  let at = 1;
  while (at < points.length - 1 && along > distance(points[at - 1], points[at])) {
    along -= distance(points[at - 1], points[at]);
    at++;
  }
  const [from, to] = [points[at - 1], points[at]];
  const [dx, dy] = [(to.x - from.x) / distance(from, to), (to.y - from.y) / distance(from, to)];
  return { x: from.x + dx * along, y: from.y + dy * along, dx, dy };
}

export const reversed = ({ points, size }: LinePath): LinePath => ({ points: points.toReversed(), size });

/** The path with its ends moved out. */
export function extended(path: LinePath, before: number, after: number): LinePath {
  const [first, last] = [bearingAt(path, -before), bearingAt(path, lengthOf(path) + after)];
  return { ...path, points: [{ x: first.x, y: first.y }, ...path.points.slice(1, -1), { x: last.x, y: last.y }] };
}

/** Clockwise degrees from level, between the two ends. */
export function angleOf({ points }: LinePath): number {
  const [first, last] = [points[0], points[points.length - 1]];
  return (Math.atan2(last.y - first.y, last.x - first.x) * 180) / Math.PI;
}

/** The upright box around a part of a line, in which `x` runs along the path and `y` down from its middle. */
export function boxOnPath(path: LinePath, { x, y, width, height }: Box): Box {
  const steps = path.points.length - 1;
  const corners = Array.from({ length: steps + 1 }, (_, step) => bearingAt(path, x + (width * step) / steps)).flatMap(
    (place) => [y, y + height].map((down) => ({ x: place.x - place.dy * down, y: place.y + place.dx * down })),
  );
  return around(corners);
}
