// Letters far apart on a tight circle do not stand beside each other, so they are followed by the turn from one to the next.
import { centre, type Point } from '../../core/box';
import { best, mean } from '../../core/numbers';
import type { Blob } from '../../pixels/blobs';
import { type Chain, mayBeLetter } from './chains';
import { curveThrough } from './curve';

interface Bead extends Point {
  blob: Blob;
  /** Its longer side, which changes little as a letter turns. */
  size: number;
}

const MAX_BEADS = 120;
const MAX_SIZE_RATIO = 1.8;
/** In letter sizes, from middle to middle across a space. */
const MAX_STEP = 4;
/** In radians: how steep the first step may be, and how far each next one may stray from the ring's course. */
const MAX_FIRST_SLOPE = 0.5;
const MAX_STRAY = 0.6;
/** In radians. A flatter arc is found as a chain. */
const MIN_SWEEP = 0.7;
const MIN_LETTERS = 4;

const heading = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);
const turnBetween = (from: number, to: number): number => Math.atan2(Math.sin(to - from), Math.cos(to - from));

function nextBead(from: Bead, course: number, stray: number, beads: readonly Bead[]): Bead | undefined {
  const nearness = (to: Bead): number => {
    const step = Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
    const [small, large] = [Math.min(from.size, to.size), Math.max(from.size, to.size)];
    const isAlike = large <= MAX_SIZE_RATIO * small && step <= MAX_STEP * small && step > small / 3;
    return isAlike && Math.abs(turnBetween(course, heading(from, to))) <= stray ? -step : -Infinity;
  };
  return best(beads, nearness);
}

const turnsOf = (path: readonly Bead[]): number[] =>
  path.slice(2).map((bead, at) => turnBetween(heading(path[at], path[at + 1]), heading(path[at + 1], bead)));

function extend(start: readonly Bead[], beads: readonly Bead[]): Bead[] {
  const path = [...start];
  for (;;) {
    const course = heading(path[path.length - 2], path[path.length - 1]) + mean(turnsOf(path));
    const next = nextBead(path[path.length - 1], course, MAX_STRAY, beads);
    if (!next || path.includes(next)) return path;
    path.push(next);
  }
}

export function findRings(blobs: readonly Blob[]): Chain[] {
  const beads = blobs
    .filter(mayBeLetter)
    .slice(0, MAX_BEADS)
    .map((blob) => ({ blob, ...centre(blob.box), size: Math.max(blob.box.width, blob.box.height) }));
  const strung = new Set<Bead>();
  return beads.flatMap((first) => {
    const second = strung.has(first) ? undefined : nextBead(first, 0, MAX_FIRST_SLOPE, beads);
    if (!second) return [];
    const path = extend(extend([first, second], beads).reverse(), beads).reverse();
    for (const bead of path) strung.add(bead);
    const curve = curveThrough(path[0], path[path.length >> 1], path[path.length - 1]);
    const sweep = Math.abs(mean(turnsOf(path))) * (path.length - 1);
    const isRing = path.length >= MIN_LETTERS && sweep >= MIN_SWEEP;
    return isRing ? [{ letters: path.map(({ blob }) => blob), isPart: false, curve }] : [];
  });
}
