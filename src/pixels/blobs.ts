import { type Box, fromEdges } from '../core/box';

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

/** A dot, a dash or a hole: an outline no longer than its box's. */
export const isPlainShape = ({ size, box }: Blob): boolean => size <= 2.6 * (box.width + box.height);

function addRuns(runs: number[], { width, data }: Mask, y: number, from: number, to: number): void {
  const row = y * width;
  for (let at = row + from, end = row + to; at < end; at++) {
    // Most of a screen is blank, so it is crossed in strides.
    while (at + 4 < end && !(data[at] | data[at + 1] | data[at + 2] | data[at + 3])) at += 4;
    if (!data[at]) continue;
    const start = at;
    while (at < end && data[at]) at++;
    runs.push(y, start - row, at - row);
  }
}

export function findBlobs(mask: Mask): Blob[] {
  const runs: number[] = [];
  for (let y = 0; y < mask.height; y++) addRuns(runs, mask, y, 0, mask.width);
  return connect(runs);
}

/** The blobs that a blob has become since some of its pixels were cleared. */
export function remainsOf(blob: Blob, mask: Mask): Blob[] {
  const runs: number[] = [];
  for (let run = 0; run < blob.runs.length; run += 3)
    addRuns(runs, mask, blob.runs[run], blob.runs[run + 1], blob.runs[run + 2]);
  return connect(runs);
}

/** Joins the runs of neighbouring rows, corners included, with a union-find. */
function connect(runs: number[]): Blob[] {
  const parents = new Int32Array(runs.length / 3).map((_, run) => run);
  const rootOf = (run: number): number => {
    while (parents[run] !== run) run = parents[run] = parents[parents[run]];
    return run;
  };
  for (let run = 0, above = 0; run < parents.length; run++) {
    const y = runs[run * 3];
    while (runs[above * 3] < y - 1 || (runs[above * 3] === y - 1 && runs[above * 3 + 2] < runs[run * 3 + 1])) above++;
    for (let other = above; runs[other * 3] === y - 1 && runs[other * 3 + 1] <= runs[run * 3 + 2]; other++)
      parents[rootOf(run)] = rootOf(other);
  }

  const groups: number[][] = [];
  const groupNumbers = new Int32Array(parents.length);
  for (let run = 0; run < parents.length; run++) {
    const root = rootOf(run);
    groupNumbers[root] ||= groups.push([]);
    groups[groupNumbers[root] - 1].push(runs[run * 3], runs[run * 3 + 1], runs[run * 3 + 2]);
  }
  return groups.map(toBlob);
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

/** Groups the blobs that lie in touching cells of a grid. */
export function clusterBlobs<T extends Blob>(blobs: T[], width: number, height: number, cell: number): T[][] {
  const grid = { width: Math.ceil(width / cell), height: Math.ceil(height / cell) };
  const data = new Uint8Array(grid.width * grid.height);
  const cellAt = (x: number, y: number): number => Math.floor(y / cell) * grid.width + Math.floor(x / cell);
  for (const { runs } of blobs)
    for (let run = 0; run < runs.length; run += 3)
      data.fill(1, cellAt(runs[run + 1], runs[run]), cellAt(runs[run + 2] - 1, runs[run]) + 1);
  const owners = new Int32Array(data.length);
  const clusters = findBlobs({ ...grid, data }).map((cells, index): T[] => {
    eachPixel(cells, grid.width, (at) => (owners[at] = index));
    return [];
  });
  for (const blob of blobs) clusters[owners[cellAt(blob.runs[1], blob.runs[0])]].push(blob);
  return clusters;
}
