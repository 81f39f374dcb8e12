// Drawn text as a grid of numbers. The code in this folder runs in the page and in Node.js alike.
import { type Box, fromEdges, grow, type Point } from '../core/box';

/** What is needed of a 2D canvas context. */
export interface Pen {
  font: string;
  fillStyle: unknown;
  measureText(text: string): {
    width: number;
    actualBoundingBoxLeft: number;
    actualBoundingBoxRight: number;
    actualBoundingBoxAscent: number;
    actualBoundingBoxDescent: number;
  };
  fillText(text: string, x: number, y: number): void;
  scale(x: number, y: number): void;
  resetTransform(): void;
  clearRect(x: number, y: number, width: number, height: number): void;
  getImageData(x: number, y: number, width: number, height: number): { data: Uint8ClampedArray };
}

/** How much of each pixel ink covers, from 0 to 255, in rows from the top. */
export interface Coverage {
  width: number;
  height: number;
  data: Uint8Array;
}

/** Ink on the screen. */
export interface Ink extends Coverage {
  /** Where a line lay over it: the most that each pixel can have had. Elsewhere 0. */
  hidden?: Uint8Array;
}

export function coverageOf(pen: Pen, width: number, height: number): Coverage {
  const { data: colours } = pen.getImageData(0, 0, width, height);
  const data = new Uint8Array(width * height);
  for (let at = 0; at < data.length; at++) data[at] = colours[at * 4 + 3];
  return { width, height, data };
}

/** The box around the pixels of `within` that reach `level`. */
export function inkBounds({ width, data }: Coverage, within: Box, level: number): Box | undefined {
  let [left, top, end, foot] = [Infinity, Infinity, 0, 0];
  for (let y = within.y; y < within.y + within.height; y++) {
    for (let x = within.x, at = y * width + x; x < within.x + within.width; x++, at++) {
      if (data[at] < level) continue;
      if (x < left) left = x;
      if (x >= end) end = x + 1;
      if (y < top) top = y;
      foot = y + 1;
    }
  }
  return end ? fromEdges(left, top, end, foot) : undefined;
}

export const boundsOfInk = (ink: Coverage, level: number): Box | undefined =>
  inkBounds(ink, { x: 0, y: 0, width: ink.width, height: ink.height }, level);

/** Copies a box, which is blank where it reaches outside. */
export function cut({ width, height, data }: Coverage, box: Box): Coverage {
  const part = new Uint8Array(box.width * box.height);
  const [from, to] = [Math.max(0, box.x), Math.min(width, box.x + box.width)];
  for (let y = Math.max(0, box.y); from < to && y < Math.min(height, box.y + box.height); y++) {
    part.set(data.subarray(y * width + from, y * width + to), (y - box.y) * box.width + from - box.x);
  }
  return { width: box.width, height: box.height, data: part };
}

/** Of 255. Fainter pixels are the fringe of smoothing. */
const FRINGE = 24;

/** The ink alone with a blank `margin`, and where it stood. */
export function trim(
  coverage: Coverage,
  margin: number,
  level: number = FRINGE,
): (Coverage & { box: Box }) | undefined {
  const bounds = boundsOfInk(coverage, level);
  const box = bounds && grow(bounds, margin);
  return box && { ...cut(coverage, box), box };
}

/** Averages `lines` rows of `length` values into `cells` each, and returns them turned into columns. */
function shrinkAndTurn(source: ArrayLike<number>, length: number, lines: number, cells: number): Float32Array {
  const result = new Float32Array(cells * lines);
  const size = length / cells;
  for (let cell = 0; cell < cells; cell++) {
    const [from, to] = [cell * size, (cell + 1) * size];
    for (let at = Math.floor(from); at < to && at < length; at++) {
      const share = (Math.min(to, at + 1) - Math.max(from, at)) / size;
      for (let line = 0; line < lines; line++) result[cell * lines + line] += share * source[line * length + at];
    }
  }
  return result;
}

/** The mean coverage in each cell of a grid, column by column. */
export function toCells({ width, height, data }: Coverage, columns: number, rows: number): Float32Array {
  const byRows = shrinkAndTurn(shrinkAndTurn(data, width, height, columns), height, columns, rows);
  return shrinkAndTurn(byRows, columns, rows, columns);
}

/** From -1 to 1, and 0 if either is even all over. */
export function correlation(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let [sumA, sumB, sumAA, sumBB, sumAB] = [0, 0, 0, 0, 0];
  const count = a.length;
  for (let at = 0; at < count; at++) {
    sumA += a[at];
    sumB += b[at];
    sumAA += a[at] * a[at];
    sumBB += b[at] * b[at];
    sumAB += a[at] * b[at];
  }
  const spread = (sumAA - (sumA * sumA) / count) * (sumBB - (sumB * sumB) / count);
  return spread > 0 ? (sumAB - (sumA * sumB) / count) / Math.sqrt(spread) : 0;
}

export interface Moments extends Point {
  spread: number;
}

/** The centre of the ink and its spread across, which unlike its edges are exact to a small part of a pixel. */
export function momentsOf({ width, height, data }: Coverage): Moments {
  let [mass, sumX, sumY, sumXX] = [0, 0, 0, 0];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const ink = data[at++];
      mass += ink;
      sumX += ink * x;
      sumY += ink * y;
      sumXX += ink * x * x;
    }
  }
  const x = sumX / mass;
  return { x: x + 0.5, y: sumY / mass + 0.5, spread: Math.sqrt(sumXX / mass - x * x) };
}
