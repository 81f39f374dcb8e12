import { around, bottom, type Box, type Point, right } from './box';

/** A map that keeps lines straight and parallel, with the six numbers of CSS's `matrix()`. */
export interface Affine {
  a: number;
  b: number;
  c: number;
  d: number;
  e: number;
  f: number;
}

export const IDENTITY: Affine = { a: 1, b: 0, c: 0, d: 1, e: 0, f: 0 };

export const scaling = (factor: number): Affine => ({ ...IDENTITY, a: factor, d: factor });

/** Clockwise, about the origin. */
export function rotation(degrees: number): Affine {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return { a: cos, b: sin, c: -sin, d: cos, e: 0, f: 0 };
}

/** A map that differs from a plain enlargement by less than this moves no letter by a pixel. */
const NO_DISTORTION = 1e-3;

/** Whether a map only moves and enlarges. */
export const isUndistorted = ({ a, b, c, d }: Affine): boolean =>
  a > 0 && Math.max(Math.abs(b), Math.abs(c), Math.abs(a - d)) < NO_DISTORTION;

export const minus = (to: Point, from: Point): Point => ({ x: to.x - from.x, y: to.y - from.y });
export const plus = (point: Point, step: Point): Point => ({ x: point.x + step.x, y: point.y + step.y });
export const lengthOf = ({ x, y }: Point): number => Math.hypot(x, y);

/** For a distance, which has no place and so is turned and scaled but not moved. */
export const mapStep = ({ a, b, c, d }: Affine, { x, y }: Point): Point => ({ x: a * x + c * y, y: b * x + d * y });
export const mapPoint = (map: Affine, point: Point): Point => plus(mapStep(map, point), { x: map.e, y: map.f });

export const cornersOf = (box: Box): Point[] =>
  [box.x, right(box)].flatMap((x) => [box.y, bottom(box)].map((y) => ({ x, y })));

/** The upright box around the image of `box`. */
export const mapBox = (map: Affine, box: Box): Box => around(cornersOf(box).map((corner) => mapPoint(map, corner)));

/** The map that does `first` and then `second`. */
export function compose(second: Affine, first: Affine): Affine {
  const across = mapStep(second, { x: first.a, y: first.b });
  const down = mapStep(second, { x: first.c, y: first.d });
  const origin = mapPoint(second, { x: first.e, y: first.f });
  return { a: across.x, b: across.y, c: down.x, d: down.y, e: origin.x, f: origin.y };
}

export function invert({ a, b, c, d, e, f }: Affine): Affine {
  // A map that flattens everything shows nothing, so any finite answer will do.
  const areaScale = a * d - b * c || 1;
  const back = { a: d / areaScale, b: -b / areaScale, c: -c / areaScale, d: a / areaScale, e: 0, f: 0 };
  const { x, y } = mapStep(back, { x: -e, y: -f });
  return { ...back, e: x, f: y };
}
