// Finds the lines of text in a picture.
import { bearingAt, lengthOf, type LinePath } from '../core/line-path';
import { sum } from '../core/numbers';
import type { ModelSet } from '../models/load';
import type { Pixels } from '../pixels/pixels';
import { findCells } from './cells';
import { groupCells } from './group-cells';

interface Candidate extends LinePath {
  /** The area of its cells in the picture, each counted by its probability. */
  weight: number;
}

/** A line needs one cell that is this likely to be on it. */
const LEAST_PEAK = 0.55;
/** In a shrunken copy, paragraphs and charts look like words, so more is asked there. */
const LEAST_PEAK_IN_COPY = 0.9;
/** Larger text is found in a copy of the picture that is this much smaller, and so on. */
const SHRINK_STEP = 4;
/** In the pixels of such a copy. What is smaller there was within the detector's reach before. */
const SMALLEST_IN_COPY = 11;
/** Up to this size in the copy, the picture itself shows a line better, so the copy's counts for less. */
const SURE_IN_COPY = 15;
const WEIGHT_IF_UNSURE = 0.25;
/** A line with this share of its length on a stronger one is the same line, found twice. */
const MOSTLY = 0.6;
const LIKE_SIZE = 1.7;
const SIZE_STEP = 1.05;

/** Averages each square of `factor` by `factor` pixels. */
function shrink(pixels: Pixels, factor: number): Pixels {
  if (factor === 1) return pixels;
  const [width, height] = [Math.floor(pixels.width / factor), Math.floor(pixels.height / factor)];
  const source = new Uint32Array(pixels.data.buffer, pixels.data.byteOffset, pixels.width * pixels.height);
  const data = new Uint8Array(width * height * 4);
  const count = factor * factor;
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += 4) {
      // Red and blue are summed in the two halves of one number.
      let redAndBlue = 0;
      let green = 0;
      for (let row = y * factor; row < (y + 1) * factor; row++) {
        for (let at = row * pixels.width + x * factor, end = at + factor; at < end; at++) {
          redAndBlue += source[at] & 0xff00ff;
          green += (source[at] >> 8) & 0xff;
        }
      }
      data[to] = (redAndBlue & 0xffff) / count;
      data[to + 1] = green / count;
      data[to + 2] = (redAndBlue >>> 16) / count;
    }
  }
  return { width, height, data };
}

function liesOn(line: LinePath, other: LinePath): boolean {
  const [length, otherLength] = [lengthOf(line), lengthOf(other)];
  const [start, otherStart] = [line.points[0], other.points[0]];
  const isFar = Math.hypot(start.x - otherStart.x, start.y - otherStart.y) > length + otherLength + other.size;
  if (isFar || Math.max(line.size / other.size, other.size / line.size) > LIKE_SIZE) return false;
  const samples = [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => bearingAt(line, share * length));
  const covered = samples.filter(({ x, y }) =>
    other.points.slice(1).some((to, at) => {
      const from = other.points[at];
      const [dx, dy] = [to.x - from.x, to.y - from.y];
      const share = Math.max(0, Math.min(1, ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy)));
      return Math.hypot(x - from.x - share * dx, y - from.y - share * dy) < other.size / 2;
    }),
  );
  return covered.length >= MOSTLY * samples.length;
}

/** A change elsewhere in the picture moves a line by a hair. Rounded, it gives the same crop, which is remembered. */
function rounded({ points, size }: LinePath): LinePath {
  const toHalves = (value: number): number => Math.round(2 * value) / 2;
  return {
    points: points.length > 2 ? points : points.map(({ x, y }) => ({ x: toHalves(x), y: toHalves(y) })),
    size: SIZE_STEP ** Math.round(Math.log(size) / Math.log(SIZE_STEP)),
  };
}

/** `scale` is the picture's pixels for each CSS pixel. A dense screen has pixels to spare for finding lines. */
export async function findLines(pixels: Pixels, scale: number, models: ModelSet): Promise<LinePath[]> {
  const candidates: Candidate[] = [];
  const first = Math.max(1, Math.floor(scale + 0.25));
  let copy = shrink(pixels, first);
  for (
    let factor = first;
    factor === first || Math.min(copy.width, copy.height) >= SMALLEST_IN_COPY;
    factor *= SHRINK_STEP
  ) {
    for (const { points, size, cells } of groupCells(await findCells(copy, models))) {
      if (
        !cells.some(({ probability }) => probability >= (factor > first ? LEAST_PEAK_IN_COPY : LEAST_PEAK)) ||
        (factor > first && size < SMALLEST_IN_COPY)
      )
        continue;
      candidates.push({
        points: points.map(({ x, y }) => ({ x: x * factor, y: y * factor })),
        size: size * factor,
        weight:
          sum(cells.map(({ probability }) => probability)) *
          factor ** 2 *
          (factor > first && size < SURE_IN_COPY ? WEIGHT_IF_UNSURE : 1),
      });
    }
    copy = shrink(copy, SHRINK_STEP);
  }
  const lines: LinePath[] = [];
  for (const { points, size } of candidates.sort((a, b) => b.weight - a.weight))
    if (!lines.some((other) => liesOn({ points, size }, other))) lines.push(rounded({ points, size }));
  return lines;
}
