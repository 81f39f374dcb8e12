// The rough shape of a text, by which it can be known in a face that is not at hand.
import { type Coverage, coverageOf, type Pen, toCells, trim } from './coverage';
import { takeUpType } from './fit';

export interface Silhouette {
  text: string;
  /** The width of its ink over the height. */
  aspect: number;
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
  takeUpType(pen, { face, size: SIZE, spacing: 0 });
  const width = Math.ceil(pen.measureText(text).width) + SIZE;
  pen.clearRect(0, 0, width, HEIGHT);
  pen.fillText(text, SIZE / 2, BASELINE);
  return trim(coverageOf(pen, width, HEIGHT), 0, EDGE);
}

export const columnsFor = (aspect: number): number => Math.max(DENSITY / 2, Math.round(DENSITY * aspect));

export function cellsOf(ink: Coverage, columns: number): number[] {
  const cells = toCells(ink, columns, ROWS);
  // Taking out what all columns share leaves what tells one text from another.
  const means = Array<number>(ROWS).fill(0);
  for (const [at, value] of cells.entries()) means[at % ROWS] += value / columns;
  const shape = cells.map((value, at) => value - means[at % ROWS]);
  const strength = Math.sqrt(shape.reduce((total, value) => total + value * value, 0) / columns) || 1;
  return shape.map((value) => value / strength);
}

export function drawSilhouettes(pen: Pen, texts: string[], faces: string[]): Silhouette[] {
  pen.fillStyle = '#000';
  return texts.flatMap((text) =>
    faces.flatMap((face) => {
      const ink = drawPlainly(pen, text, face);
      if (!ink) return [];
      const aspect = ink.width / ink.height;
      return [
        { text, aspect, cells: cellsOf(ink, columnsFor(aspect)).map((value) => Math.round(value * 1000) / 1000) },
      ];
    }),
  );
}

export interface Likeness {
  /** Like a correlation: 1 for the same shape, and about 0 for unrelated ones. */
  whole: number;
  /** The same for the few letters that are least alike. */
  weakest: number;
}

/** Compares two rows of cells of one length by dynamic time warping, since letters have other widths in other faces. */
export function likenessOf(a: readonly number[], b: readonly number[]): Likeness {
  const columns = a.length / ROWS;
  const drift = Math.max(DRIFT.least, Math.round(DRIFT.share * columns));
  const side = columns + 1;
  const costs = new Float32Array(side * side).fill(Infinity);
  costs[0] = 0;
  for (let i = 1; i <= columns; i++) {
    for (let j = Math.max(1, i - drift); j <= Math.min(columns, i + drift); j++) {
      let distance = 0;
      for (let row = 0; row < ROWS; row++) distance += (a[(i - 1) * ROWS + row] - b[(j - 1) * ROWS + row]) ** 2;
      const stretched = Math.min(costs[(i - 1) * side + j], costs[i * side + j - 1]) + distance / 2 + STRETCH_COST;
      costs[i * side + j] = Math.min(costs[(i - 1) * side + j - 1] + distance, stretched);
    }
  }
  const along = new Float32Array(side);
  for (let [i, j] = [columns, columns]; i > 0 && j > 0;) {
    along[i] = Math.max(along[i], costs[i * side + j]);
    const [both, up, left] = [costs[(i - 1) * side + j - 1], costs[(i - 1) * side + j], costs[i * side + j - 1]];
    [i, j] = both <= up && both <= left ? [i - 1, j - 1] : up <= left ? [i - 1, j] : [i, j - 1];
  }
  const part = Math.min(PART, columns);
  let worst = 0;
  for (let i = part; i <= columns; i++) worst = Math.max(worst, along[i] - along[i - part]);
  return { whole: 1 - along[columns] / (2 * columns), weakest: 1 - worst / (2 * part) };
}
