import { type Box, centre, union } from '../core/box';
import { best } from '../core/numbers';
import type { Blob } from './blobs';

export function direction(angle: number): [cos: number, sin: number] {
  return [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
}

/** The clockwise angle along which blobs are longest, from the moments of their pixels. */
export function longAxis(blobs: readonly Blob[]): number {
  let [count, sumX, sumY, sumXX, sumYY, sumXY] = [0, 0, 0, 0, 0, 0];
  for (const { runs } of blobs) {
    for (let run = 0; run < runs.length; run += 3) {
      const y = runs[run];
      const length = runs[run + 2] - runs[run + 1];
      const x = runs[run + 1] + (length - 1) / 2;
      count += length;
      sumX += length * x;
      sumY += length * y;
      sumXX += length * (x * x + (length * length - 1) / 12);
      sumYY += length * y * y;
      sumXY += length * x * y;
    }
  }
  const spread = sumXX - (sumX * sumX) / count - (sumYY - (sumY * sumY) / count);
  return Math.round((Math.atan2(2 * (sumXY - (sumX * sumY) / count), spread) * 90) / Math.PI);
}

/** The smallest box that holds the blobs once it is turned about its centre by `angle`. */
export function boxAtAngle(blobs: readonly Blob[], angle: number): Box {
  const [cos, sin] = direction(angle);
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { runs } of blobs) {
    for (let run = 0; run < runs.length; run += 3) {
      for (let end = 0; end < 2; end++) {
        const x = runs[run + 1 + end] - end;
        left = Math.min(left, x * cos + runs[run] * sin);
        right = Math.max(right, x * cos + runs[run] * sin);
        top = Math.min(top, runs[run] * cos - x * sin);
        bottom = Math.max(bottom, runs[run] * cos - x * sin);
      }
    }
  }
  const [width, height] = [right - left + 1, bottom - top + 1];
  const [along, across] = [(left + right) / 2, (top + bottom) / 2];
  return { x: along * cos - across * sin - width / 2, y: along * sin + across * cos - height / 2, width, height };
}

/** How well the pixels of some blobs line up in rows that run at `angle`. */
export function sharpness(blobs: readonly Blob[], angle: number): number {
  const box = union(blobs.map((blob) => blob.box));
  const [middle, [cos, sin]] = [centre(box), direction(angle)];
  const rows = new Float32Array(box.width + box.height + 4);
  for (const { runs } of blobs) {
    for (let run = 0; run < runs.length; run += 3) {
      for (let x = runs[run + 1]; x < runs[run + 2]; x++) {
        // Sharing a pixel between three rows keeps the pixel grid from favouring any angle.
        const row = (runs[run] - middle.y) * cos - (x - middle.x) * sin + rows.length / 2;
        const nearest = Math.round(row);
        const off = row - nearest;
        rows[nearest - 1] += (0.5 - off) ** 2 / 2;
        rows[nearest] += 0.75 - off * off;
        rows[nearest + 1] += (0.5 + off) ** 2 / 2;
      }
    }
  }
  let total = 0;
  for (const count of rows) total += count * count;
  return total;
}

/** Ascenders and descenders pull the long axis of a word off its baseline, by up to 8 degrees. */
export function sharpestAngle(blobs: readonly Blob[], axis: number): number {
  const sharpestOf = (around: number, turns: number[]): number =>
    around + (best(turns, (turn) => sharpness(blobs, around + turn)) ?? 0);
  return sharpestOf(sharpestOf(axis, [0, -3, 3, -6, 6]), [0, -1, 1, -2, 2]);
}
