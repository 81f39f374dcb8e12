// The straight line or the arc that runs through some of the detector's cells.
import type { Point } from '../core/box';
import type { LinePath } from '../core/line-path';
import { CELL, type Cell } from './cells';

export interface FittedLine extends LinePath {
  cells: Cell[];
}

// Lengths are in capital heights.
/** From this length on, the cells' places tell a line's direction better than the detector does. */
const LONG_LINE = 4;
/** A line that is off level or upright by less than this from end to end is taken to be exactly so. */
const NEARLY_STRAIGHT = 0.35;
/** The mean distance from a straight line above which an arc is tried. */
const BENT = 0.1;
const TIGHTEST_RADIUS = 1.8;
const ARC_STEP = 0.7;

function meanOf(cells: readonly Cell[], value: (cell: Cell) => number): number {
  let [total, weights] = [0, 0];
  for (const cell of cells) {
    total += cell.probability * value(cell);
    weights += cell.probability;
  }
  return total / weights;
}

function rangeOf(cells: readonly Cell[], value: (cell: Cell) => number): [number, number] {
  const values = cells.map(value);
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** A measure of the cells' middles, taken from their centre. */
type Moment = (value: (x: number, y: number) => number) => number;

function directionOf(cells: readonly Cell[], moment: Moment, size: number): number {
  // Points that are spread evenly over a length have a twelfth of its square as their variance.
  const length = Math.sqrt(12 * moment((x, y) => x * x + y * y));
  const [sin, cos] =
    length >= LONG_LINE * size
      ? [moment((x, y) => 2 * x * y), moment((x, y) => x * x - y * y)]
      : [Math.sin, Math.cos].map((part) => meanOf(cells, ({ direction }) => part(2 * direction)));
  const direction = Math.atan2(sin, cos) / 2;
  const square = (Math.round(direction / (Math.PI / 2)) * Math.PI) / 2;
  const isSquare = Math.abs(direction - square) * Math.max(size, length) <= NEARLY_STRAIGHT * size;
  // Upright labels mostly read upwards.
  return isSquare ? (square ? -Math.PI / 2 : 0) : direction;
}

/** The circle that fits the middles best, by Kåsa's least squares. Nothing if it is no better than a straight line. */
function arcThrough(cells: Cell[], centre: Point, moment: Moment, size: number, misfit: number): Point[] | undefined {
  const [xx, xy, yy] = [moment((x) => x * x), moment((x, y) => x * y), moment((_, y) => y * y)];
  const [xr, yr] = [moment((x, y) => x * (x * x + y * y)), moment((x, y) => y * (x * x + y * y))];
  const divisor = 2 * (xx * yy - xy * xy);
  const pivot = { x: centre.x + (xr * yy - yr * xy) / divisor, y: centre.y + (yr * xx - xr * xy) / divisor };
  const distanceOf = ({ middle }: Cell): number => Math.hypot(middle.x - pivot.x, middle.y - pivot.y);
  const radius = meanOf(cells, distanceOf);
  const isBetter = meanOf(cells, (cell) => Math.abs(distanceOf(cell) - radius)) < 0.6 * misfit;
  if (!isBetter || radius < TIGHTEST_RADIUS * size) return undefined;

  const apex = Math.atan2(centre.y - pivot.y, centre.x - pivot.x);
  const [from, to] = rangeOf(cells, ({ middle }) => {
    const turn = Math.atan2(middle.y - pivot.y, middle.x - pivot.x) - apex;
    return Math.atan2(Math.sin(turn), Math.cos(turn));
  });
  const steps = Math.max(2, Math.ceil(((to - from) * radius) / (ARC_STEP * size)));
  const points = Array.from({ length: steps + 1 }, (_, step) => {
    const turn = apex + from + ((to - from) * step) / steps;
    return { x: pivot.x + radius * Math.cos(turn), y: pivot.y + radius * Math.sin(turn) };
  });
  // From left to right, for an arch and for a smile alike.
  return centre.y < pivot.y ? points : points.reverse();
}

export function fitLine(cells: Cell[]): FittedLine {
  const size = meanOf(cells, (cell) => cell.size);
  const centre = { x: meanOf(cells, ({ middle }) => middle.x), y: meanOf(cells, ({ middle }) => middle.y) };
  const moment: Moment = (value) => meanOf(cells, ({ middle }) => value(middle.x - centre.x, middle.y - centre.y));
  const direction = directionOf(cells, moment, size);
  const [dx, dy] = [Math.cos(direction), Math.sin(direction)];
  const [from, to] = rangeOf(cells, ({ x, y }) => (x - centre.x) * dx + (y - centre.y) * dy);
  const misfit = moment((x, y) => Math.abs(y * dx - x * dy));
  const isBent = misfit > BENT * size && to - from > LONG_LINE * size;
  const ends = [from - CELL / 2, to + CELL / 2].map((along) => ({
    x: centre.x + along * dx,
    y: centre.y + along * dy,
  }));
  return { cells, size, points: (isBent && arcThrough(cells, centre, moment, size, misfit)) || ends };
}
