import type { Box } from '../core/box';
import { mean } from '../core/numbers';
import { type Blob, eachPixel } from './blobs';

export function direction(angle: number): [cos: number, sin: number] {
  return [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
}

/** The clockwise angle along which blobs are longest, and their pixels measured from their centre. */
export function longAxis(blobs: readonly Blob[]): { angle: number; xs: number[]; ys: number[] } {
  const [xs, ys]: number[][] = [[], []];
  for (const blob of blobs) {
    eachPixel(blob, 0, (_, x, y) => {
      xs.push(x);
      ys.push(y);
    });
  }
  const [meanX, meanY] = [mean(xs), mean(ys)];
  let [spread, lean] = [0, 0];
  for (let n = 0; n < xs.length; n++) {
    xs[n] -= meanX;
    ys[n] -= meanY;
    spread += xs[n] ** 2 - ys[n] ** 2;
    lean += 2 * xs[n] * ys[n];
  }
  return { angle: Math.round((Math.atan2(lean, spread) * 90) / Math.PI), xs, ys };
}

/** The smallest box that holds the blobs once it is turned about its centre by `angle`. */
export function boxAtAngle(blobs: readonly Blob[], angle: number): Box {
  const [cos, sin] = direction(angle);
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { runs } of blobs) {
    for (let run = 0; run < runs.length; run += 3) {
      for (const x of [runs[run + 1], runs[run + 2] - 1]) {
        const [along, across] = [x * cos + runs[run] * sin, runs[run] * cos - x * sin];
        [left, right, top, bottom] = [Math.min(left, along), Math.max(right, along), Math.min(top, across), Math.max(bottom, across)];
      }
    }
  }
  const [width, height] = [right - left + 1, bottom - top + 1];
  const [along, across] = [(left + right) / 2, (top + bottom) / 2];
  return { x: along * cos - across * sin - width / 2, y: along * sin + across * cos - height / 2, width, height };
}
