import { type Box, fromEdges } from '../../core/box';

/** One byte for each pixel; zero is background. */
export interface Mask {
  width: number;
  height: number;
  data: Uint8Array;
}

/** Marked pixels that touch one another. */
export interface Blob {
  box: Box;
  size: number;
  /** Triples of row, first column and end column. */
  runs: number[];
}

/** Calls `visit` with the index in the mask, the column and the row of each of a blob's pixels. */
export function eachPixel({ runs }: Blob, width: number, visit: (at: number, x: number, y: number) => void): void {
  for (let run = 0; run < runs.length; run += 3) {
    for (let x = runs[run + 1]; x < runs[run + 2]; x++) visit(runs[run] * width + x, x, runs[run]);
  }
}

/** Joins the runs of neighbouring rows, corners included, with a union-find. */
export function findBlobs({ width, height, data }: Mask, within: Box = { x: 0, y: 0, width, height }): Blob[] {
  const runs: number[] = [];
  const parents: number[] = [];
  const rootOf = (run: number): number => {
    while (parents[run] !== run) run = parents[run] = parents[parents[run]];
    return run;
  };

  const end = within.x + within.width;
  let above = 0;
  for (let y = within.y; y < within.y + within.height; y++) {
    const firstOfRow = parents.length;
    const row = y * width;
    for (let x = within.x; x < end; x++) {
      if (!data[row + x]) continue;
      const start = x;
      while (x < end && data[row + x]) x++;
      const run = parents.push(parents.length) - 1;
      runs.push(y, start, x);
      while (above < firstOfRow && runs[above * 3 + 2] < start) above++;
      for (let other = above; other < firstOfRow && runs[other * 3 + 1] <= x; other++) parents[rootOf(run)] = rootOf(other);
    }
    above = firstOfRow;
  }

  const groups = new Map<number, number[]>();
  for (let run = 0; run < parents.length; run++) {
    const root = rootOf(run);
    if (!groups.has(root)) groups.set(root, []);
    groups.get(root)?.push(runs[run * 3], runs[run * 3 + 1], runs[run * 3 + 2]);
  }
  return [...groups.values()].map(toBlob);
}

function toBlob(runs: number[]): Blob {
  let [left, right, size] = [Infinity, 0, 0];
  for (let run = 0; run < runs.length; run += 3) {
    left = Math.min(left, runs[run + 1]);
    right = Math.max(right, runs[run + 2]);
    size += runs[run + 2] - runs[run + 1];
  }
  return { box: fromEdges(left, runs[0], right, runs[runs.length - 3] + 1), size, runs };
}
