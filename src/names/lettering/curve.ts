// The course that a line of lettering follows: level, tilted, or an arc of a circle.
import type { Point } from '../../core/box';
import { best, mean } from '../../core/numbers';
import type { Blob } from '../../pixels/blobs';

export interface Curve extends Point {
  /** Clockwise radians from level, at the point. */
  angle: number;
  /** One over the radius: positive for an arch, negative for a bowl such as the lower arc of a badge. */
  bend: number;
}

/** A place by its distance along a curve and below it. */
export interface Offset {
  along: number;
  below: number;
}

/** Enough to judge a fit, and few enough to try hundreds of curves. */
const SAMPLES = 500;
const SLICES = 8;
const BINS_IN_A_LETTER = 10;
const BINS = 256;
/** In radians. Steeper lettering is found as turned text. */
const MAX_TILT = 1;
/** In letter heights. No circle of lettering is tighter. */
const MIN_RADIUS = 1.3;

export function toCurve({ x, y, angle, bend }: Curve): (point: Point) => Offset {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return (point) => {
    const ahead = (point.x - x) * cos + (point.y - y) * sin;
    const down = (point.y - y) * cos - (point.x - x) * sin;
    if (!bend) return { along: ahead, below: down };
    const [across, up] = [ahead * bend, 1 - down * bend];
    return { along: Math.atan2(across, up) / bend, below: (1 - Math.sqrt(across * across + up * up)) / bend };
  };
}

export function fromCurve({ x, y, angle, bend }: Curve, along: number, below: number): Point {
  const radius = 1 / bend - below;
  const ahead = bend ? radius * Math.sin(along * bend) : along;
  const down = bend ? 1 / bend - radius * Math.cos(along * bend) : below;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { x: x + ahead * cos - down * sin, y: y + ahead * sin + down * cos };
}

/** Pixels spread evenly over the blobs' ink. */
export function samplePoints(blobs: readonly Blob[]): Point[] {
  const stride = Math.max(1, blobs.reduce((total, blob) => total + blob.size, 0) / SAMPLES);
  const points: Point[] = [];
  let next = 0;
  for (const { runs } of blobs) {
    for (let run = 0; run < runs.length; run += 3) {
      const length = runs[run + 2] - runs[run + 1];
      for (; next < length; next += stride) points.push({ x: runs[run + 1] + next, y: runs[run] });
      next -= length;
    }
  }
  return points;
}

/** How much the ink gathers at the same distances from the curve, as it does between a baseline and a top line. */
export function alignment(curve: Curve, points: readonly Point[], letterHeight: number): number {
  const [cos, sin] = [Math.cos(curve.angle), Math.sin(curve.angle)];
  const { bend } = curve;
  const bins = new Float32Array(BINS + 1);
  for (const { x, y } of points) {
    const ahead = (x - curve.x) * cos + (y - curve.y) * sin;
    const down = (y - curve.y) * cos - (x - curve.x) * sin;
    const below = bend ? (1 - Math.sqrt((ahead * bend) ** 2 + (1 - down * bend) ** 2)) / bend : down;
    const place = BINS / 2 + (below * BINS_IN_A_LETTER) / letterHeight;
    const bin = Math.floor(place);
    bins[bin] += 1 - (place - bin);
    bins[bin + 1] += place - bin;
  }
  let total = 0;
  for (let bin = 0; bin < BINS; bin++) total += (bins[bin] + bins[bin + 1]) ** 2;
  return total;
}

const middleOf = (points: readonly Point[]): Point => ({
  x: mean(points.map(({ x }) => x)),
  y: mean(points.map(({ y }) => y)),
});

export const levelCurve = (points: readonly Point[]): Curve => ({ ...middleOf(points), angle: 0, bend: 0 });

/** The circle through three points, taken at the second. */
export function curveThrough(first: Point, middle: Point, last: Point): Curve {
  const heading = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);
  const [before, after, chord] = [heading(first, middle), heading(middle, last), heading(first, last)];
  const span = Math.max(1, Math.hypot(last.x - first.x, last.y - first.y));
  return { x: middle.x, y: middle.y, angle: before + after - chord, bend: (2 * Math.sin(after - before)) / span };
}

/** Curves through the middles of the ink near its start, its centre and its end. */
export function guessCurves(points: readonly Point[]): Curve[] {
  const fromLeft = points.toSorted((a, b) => a.x - b.x);
  const slice = (from: number, to: number): Point =>
    middleOf(fromLeft.slice((from * points.length) / SLICES, (to * points.length) / SLICES));
  const middle = slice(SLICES / 2 - 1, SLICES / 2 + 1);
  return [1, 2].map((slices) => curveThrough(slice(0, slices), middle, slice(SLICES - slices, SLICES)));
}

/** Climbs from the best of `starts` to the curve that aligns the ink best. A straight start may be kept straight. */
export function fitCurve(starts: Curve[], points: readonly Point[], letterHeight: number, mayBend: boolean): Curve {
  const isPossible = ({ angle, bend }: Curve): boolean =>
    Math.abs(angle) <= MAX_TILT && Math.abs(bend) * letterHeight * MIN_RADIUS <= 1;
  const score = (curve: Curve): number => (isPossible(curve) ? alignment(curve, points, letterHeight) : 0);
  let curve = best(starts, score) ?? starts[0];
  let highest = score(curve);
  const reach = Math.max(letterHeight, ...points.map(({ x, y }) => Math.hypot(x - curve.x, y - curve.y)));
  // Each step moves the far end of the line by `shift` pixels.
  for (let shift = letterHeight / 3; shift > letterHeight / 30;) {
    const steps = [-shift, shift].flatMap((by) => [
      { ...curve, angle: curve.angle + by / reach },
      ...(mayBend ? [{ ...curve, bend: curve.bend + (2 * by) / reach ** 2 }] : []),
    ]);
    const scores = steps.map(score);
    const top = Math.max(...scores);
    if (top > highest) [curve, highest] = [steps[scores.indexOf(top)], top];
    else shift /= 2;
  }
  return curve;
}
