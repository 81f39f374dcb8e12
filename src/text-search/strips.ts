// Patches that stand side by side. The limits are wider than the layout's, so a strip holds any row that it can make.
import { type Box, bottom, centre, overlapX, overlapY, union } from '../core/box';
import { sum } from '../core/numbers';
import { MAX_DROP } from '../matching/layout';
import type { Patch } from '../ocr/patch';

export interface Strip {
  patches: Patch[];
  box: Box;
  /** That of its lettering, without icons. */
  height: number;
  /** The most text that its patches can hold. */
  room: number;
  /** The strips above and below, into which its text could wrap. */
  neighbours: Strip[];
  /** Its ink is the page's icons, which may have a word in it but is no line of a longer text. */
  isIcon: boolean;
}

// In heights of a patch.
/** An icon or a single character is no wider than this. */
const WIDEST_SQUARE = 1.4;
/** Anything wider than this is a word. */
const NARROWEST_WORD = 2;
/** Two patches of one row share at least this much of the lower one, and are at most this far apart. */
const SHARED_HEIGHT = 0.4;
const WIDEST_SPACE = 1.4;
/** A line with tails and capitals is at most this much taller than another line of its paragraph. */
const LIKE_SIZE = 3;

export const isSquare = ({ width, height }: Box): boolean => width <= WIDEST_SQUARE * height;

function areSideBySide(a: Box, b: Box): boolean {
  const areLevel = overlapY(a, b) >= SHARED_HEIGHT * Math.min(a.height, b.height);
  return areLevel && -overlapX(a, b) <= WIDEST_SPACE * Math.max(a.height, b.height);
}

function areStacked(a: Strip, b: Strip): boolean {
  const drop = Math.abs(centre(a.box).y - centre(b.box).y);
  const lowestOf = ({ patches }: Strip): number => Math.min(...patches.map(({ line }) => line.box.height));
  const areLikeInSize = lowestOf(a) <= LIKE_SIZE * b.height && lowestOf(b) <= LIKE_SIZE * a.height;
  return overlapX(a.box, b.box) > 0 && drop <= MAX_DROP * Math.max(a.height, b.height) + 1 && areLikeInSize;
}

function toStrip(patches: Patch[], icons?: ReadonlySet<Patch>): Strip {
  const boxes = patches.map((patch) => patch.line.box);
  // Beside a word, a square is an icon.
  const hasWord = boxes.some(({ width, height }) => width > NARROWEST_WORD * height);
  const lettering = boxes.filter((box) => !hasWord || !isSquare(box));
  const height = Math.max(...lettering.map((box) => box.height));
  const isIcon = patches.every((patch) => patch.line.witnessed || icons?.has(patch));
  return { patches, box: union(boxes), height, room: sum(patches.map((patch) => patch.room)), neighbours: [], isIcon };
}

export function toStrips(patches: readonly Patch[], icons?: ReadonlySet<Patch>): Strip[] {
  const free = patches.toSorted((a, b) => a.line.box.y - b.line.box.y);
  const strips: Strip[] = [];
  while (free.length) {
    const group = free.splice(0, 1);
    for (const { line } of group) {
      for (let at = 0; !line.angle && at < free.length && free[at].line.box.y < bottom(line.box); at++) {
        if (!free[at].line.angle && areSideBySide(line.box, free[at].line.box)) group.push(...free.splice(at--, 1));
      }
    }
    strips.push(toStrip(group, icons));
  }
  // Redrawn text is never read, so it needs no neighbours of its own kind. A page may have thousands of such lines.
  const unread = strips.filter((strip) => strip.patches.some(({ line }) => !line.witnessed));
  const isUnread = new Set(unread);
  for (const strip of strips)
    strip.neighbours = (isUnread.has(strip) ? strips : unread).filter(
      (other) => other !== strip && areStacked(strip, other),
    );
  return strips;
}
