// Puts the detector's cells together into lines.
import type { Point } from '../core/box';
import { bearingAt, lengthOf } from '../core/line-path';
import { CELL, type Cell } from './cells';
import { fitLine, type FittedLine } from './fit-line';

// Lengths are in capital heights.
/** How far the middles of two parts of one line may lie apart, across the line. */
const SAME_MIDDLE = 0.3;
const SAME_SIZE = 1.45;
/** In radians. */
const SAME_DIRECTION = 0.5;
/** Parts of a line that are closer than this are read as one, so that no word is ever read in two pieces. */
const WIDEST_GAP = 1.7;
/** The direction of a shorter part is too uncertain to count. */
const SHORT_PART = 2.5;

const areLikeInSize = (a: number, b: number): boolean => Math.max(a / b, b / a) <= SAME_SIZE;

function areOnOneLine(a: Cell, b: Cell): boolean {
  const across = (b.middle.y - a.middle.y) * Math.cos(a.direction) - (b.middle.x - a.middle.x) * Math.sin(a.direction);
  const turn = Math.abs(Math.sin(a.direction - b.direction));
  return (
    Math.abs(across) <= Math.max(2, SAME_MIDDLE * a.size) && turn <= SAME_DIRECTION && areLikeInSize(a.size, b.size)
  );
}

function touchingGroups(cells: readonly Cell[]): Cell[][] {
  const keyOf = (x: number, y: number): number => y * 2 ** 16 + x;
  const free = new Map(cells.map((cell) => [keyOf(cell.x, cell.y), cell]));
  const groups: Cell[][] = [];
  for (const [key, first] of free) {
    const group = [first];
    free.delete(key);
    for (const cell of group) {
      for (let side = 0; side < 9; side++) {
        const next = keyOf(cell.x + ((side % 3) - 1) * CELL, cell.y + (Math.floor(side / 3) - 1) * CELL);
        const neighbour = free.get(next);
        if (neighbour && areOnOneLine(cell, neighbour) && free.delete(next)) group.push(neighbour);
      }
    }
    groups.push(group);
  }
  return groups;
}

/** Whether `part` lies on the line that runs on from an end of `line`, or on `line` itself. */
function continues(line: FittedLine, part: FittedLine): boolean {
  if (!areLikeInSize(line.size, part.size)) return false;
  const length = lengthOf(line);
  const ends = [part.points[0], part.points[part.points.length - 1]];
  return [0, length].some((start) => {
    const { x, y, dx, dy } = bearingAt(line, start);
    const along = (point: Point): number => start + (point.x - x) * dx + (point.y - y) * dy;
    const across = (point: Point): number => Math.abs((point.y - y) * dx - (point.x - x) * dy);
    const beyond = (point: Point): number => Math.max(0, -along(point), along(point) - length);
    const [near, far] = ends.toSorted((a, b) => beyond(a) - beyond(b));
    const isCurved = line.points.length > 2;
    if (isCurved && Math.abs(along(near) - start) > WIDEST_GAP * line.size) return false;
    const leeway = (isCurved ? 2 : 1) * SAME_MIDDLE * line.size;
    const drift = lengthOf(part) < SHORT_PART * part.size ? line.size : (isCurved ? 0.7 : 0.1) * lengthOf(part);
    return beyond(near) <= WIDEST_GAP * line.size && across(near) <= leeway && across(far) <= leeway + drift;
  });
}

export function groupCells(cells: readonly Cell[]): FittedLine[] {
  const parts = touchingGroups(cells)
    .map(fitLine)
    .sort((a, b) => lengthOf(b) - lengthOf(a));
  const lines: FittedLine[] = [];
  for (let line = parts.shift(); line; line = parts.shift()) {
    for (let at; (at = parts.findIndex((part) => line && continues(line, part))) >= 0;)
      line = fitLine([...line.cells, ...parts.splice(at, 1)[0].cells]);
    lines.push(line);
  }
  return lines;
}
