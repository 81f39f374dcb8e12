// The rough shape of a text, by which it can be known in a face that is not at hand.
import { mean } from '../core/numbers';
import { type Coverage, coverageOf, type Pen, toCells, trim } from './coverage';
import { takeUpType } from './writing';

export interface Silhouette {
  text: string;
  /** The width of its ink over the height. */
  aspect: number;
  pieces: number;
  /** Column by column, `ROWS` to each. */
  cells: number[];
}

const SIZE = 20;
/** Room for stacked accents and deep tails. */
const HEIGHT = 2 * SIZE;
const BASELINE = 1.35 * SIZE;
/** No character is wider than this many font sizes. */
const WIDEST_CHARACTER = 1.6;
/** Of 255. */
const EDGE = 70;

const ROWS = 10;
/** Columns for each height of the line. */
const DENSITY = 10;
/** In columns: how far a letter may stand from where the other face has it, at the least and as a share of the length. */
const DRIFT = { least: 3, share: 0.07 };
/** What it costs to stay on a column while the other text moves on, as a share of a column's usual energy. */
const STRETCH_COST = 0.12;
/** In columns, about three letters: the stretch over which the weakest part of a likeness is taken. */
const PART = 2 * DENSITY;

export const canvasFor = (text: string): { width: number; height: number } => ({
  width: Math.ceil(([...text].length * WIDEST_CHARACTER + 2) * SIZE),
  height: HEIGHT,
});

/** The ink of a text at a fixed size. The pen's canvas must be as large as `canvasFor` says. */
export function drawPlainly(pen: Pen, text: string, face: string): Coverage | undefined {
  takeUpType(pen, { face, size: SIZE });
  const width = Math.ceil(pen.measureText(text).width) + SIZE;
  pen.clearRect(0, 0, width, HEIGHT);
  pen.fillText(text, SIZE / 2, BASELINE);
  return trim(coverageOf(pen, width, HEIGHT), 0, EDGE);
}

/** All faces of a text share one number of columns, so that a piece of ink is resampled only once. */
export const columnsOf = ({ cells }: Silhouette): number => cells.length / ROWS;

export function cellsOf(ink: Coverage, columns: number): Float32Array {
  const cells = toCells(ink, columns, ROWS);
  // Taking out what all columns share leaves what tells one text from another.
  const means = new Float32Array(ROWS);
  for (let at = 0; at < cells.length; at++) means[at % ROWS] += cells[at] / columns;
  let squares = 0;
  for (let at = 0; at < cells.length; at++) squares += (cells[at] -= means[at % ROWS]) ** 2;
  const strength = Math.sqrt(squares / columns) || 1;
  for (let at = 0; at < cells.length; at++) cells[at] /= strength;
  return cells;
}

/** The stretches of ink that blank columns keep apart. */
export function countPieces({ width, data }: Coverage): number {
  let [pieces, wasInked] = [0, false];
  for (let x = 0; x < width; x++) {
    let isInked = false;
    for (let at = x; at < data.length && !isInked; at += width) isInked = data[at] >= EDGE;
    if (isInked && !wasInked) pieces++;
    wasInked = isInked;
  }
  return pieces;
}

export function drawSilhouettes(pen: Pen, texts: string[], faces: string[]): Silhouette[] {
  pen.fillStyle = '#000';
  const inks = texts.flatMap((text) => faces.map((face) => ({ text, ink: drawPlainly(pen, text, face) })));
  // Faces without the script all fall back on the same font.
  const distinct = new Map(
    inks.flatMap(({ text, ink }) =>
      ink ? [[`${ink.width}:${ink.data.reduce((a, b) => a + b, 0)}`, { text, ink }] as const] : [],
    ),
  );
  const aspectOf = ({ width, height }: Coverage): number => width / height;
  const columns = Math.max(
    DENSITY / 2,
    Math.round(DENSITY * mean([...distinct.values()].map(({ ink }) => aspectOf(ink)))),
  );
  return [...distinct.values()].map(({ text, ink }) => ({
    text,
    aspect: aspectOf(ink),
    pieces: countPieces(ink),
    cells: Array.from(cellsOf(ink, columns), (value) => Math.round(value * 1000) / 1000),
  }));
}

export interface Likeness {
  /** Like a correlation: 1 for the same shape, and about 0 for unrelated ones. */
  whole: number;
  /** The same for the few letters that are least alike. */
  weakest: number;
}

/** Compares two rows of cells of one length by dynamic time warping, since letters have other widths in other faces. */
export function likenessOf(a: ArrayLike<number>, b: ArrayLike<number>): Likeness {
  const columns = a.length / ROWS;
  const drift = Math.max(DRIFT.least, Math.round(DRIFT.share * columns));
  // Only a band along the diagonal is kept, with a cell to spare on each side.
  const side = 2 * drift + 2;
  const costs = new Float32Array((columns + 2) * (side + 1)).fill(Infinity);
  const cell = (i: number, j: number): number => i * side + j + drift + 1;
  costs[cell(0, 0)] = 0;
  for (let i = 1; i <= columns; i++) {
    for (let j = Math.max(1, i - drift); j <= Math.min(columns, i + drift); j++) {
      let distance = 0;
      for (let own = (i - 1) * ROWS, other = (j - 1) * ROWS; own < i * ROWS; own++, other++) {
        const difference = a[own] - b[other];
        distance += difference * difference;
      }
      const stretched = Math.min(costs[cell(i - 1, j)], costs[cell(i, j - 1)]) + distance / 2 + STRETCH_COST;
      costs[cell(i, j)] = Math.min(costs[cell(i - 1, j - 1)] + distance, stretched);
    }
  }
  const along = new Float32Array(columns + 1);
  for (let [i, j] = [columns, columns]; i > 0 && j > 0;) {
    along[i] = Math.max(along[i], costs[cell(i, j)]);
    const [both, up, left] = [costs[cell(i - 1, j - 1)], costs[cell(i - 1, j)], costs[cell(i, j - 1)]];
    [i, j] = both <= up && both <= left ? [i - 1, j - 1] : up <= left ? [i - 1, j] : [i, j - 1];
  }
  const part = Math.min(PART, columns);
  let worst = 0;
  for (let i = part; i <= columns; i++) worst = Math.max(worst, along[i] - along[i - part]);
  return { whole: 1 - along[columns] / (2 * columns), weakest: 1 - worst / (2 * part) };
}
