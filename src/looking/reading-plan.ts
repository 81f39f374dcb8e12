// Chooses which lines to read for a text, and in what order. Reading is nearly all that a look costs.
import { type Box, centre, overlapX, overlapY, union } from '../core/box';
import { sum } from '../core/numbers';
import { squash } from '../core/text';
import type { Tolerance } from '../matching/search';
import type { Patch } from '../reading/patch';
import { sizeOfText, USUAL_SLACK } from '../reading/room';

/** Patches that stand side by side. Its limits are wider than the layout's, so it holds any row that the layout can make. */
interface Strip {
  patches: Patch[];
  box: Box;
  height: number;
  room: number;
  neighbours: Strip[];
}

const isRead = (strip: Strip): boolean => strip.patches.every((patch) => patch.isRead);

function areSideBySide(a: Box, b: Box): boolean {
  return overlapY(a, b) >= 0.4 * Math.min(a.height, b.height) && -overlapX(a, b) <= 1.4 * Math.max(a.height, b.height);
}

function areStacked(a: Strip, b: Strip): boolean {
  return Math.abs(centre(a.box).y - centre(b.box).y) <= 3.2 * Math.max(a.height, b.height) && overlapX(a.box, b.box) > 0;
}

function toStrips(patches: readonly Patch[]): Strip[] {
  let groups: Patch[][] = [];
  for (const patch of patches) {
    const touched = groups.filter((group) => group.some((other) => !patch.line.angle && !other.line.angle && areSideBySide(other.line.box, patch.line.box)));
    groups = [...groups.filter((group) => !touched.includes(group)), [...touched.flat(), patch]];
  }
  const strips = groups.map((group): Strip => {
    const boxes = group.map((patch) => patch.line.box);
    return { patches: group, box: union(boxes), height: Math.max(...boxes.map((box) => box.height)), room: sum(group.map((patch) => patch.room)), neighbours: [] };
  });
  for (const strip of strips) strip.neighbours = strips.filter((other) => other !== strip && areStacked(strip, other));
  return strips;
}

export class ReadingPlan {
  private readonly strips: Strip[];

  constructor(private readonly patches: readonly Patch[]) {
    this.strips = toStrips(patches);
  }

  /** The unread patches that could be a part of `expected`, likeliest first. Ask again after reading them. */
  next(expected: string | RegExp, { threshold, maxDistance }: Tolerance): Patch[] {
    if (expected instanceof RegExp || threshold !== undefined || maxDistance !== undefined) return this.rest();
    const size = sizeOfText(expected);
    const wanted = squash(expected);
    const misfit = (strip: Strip): number => Math.min(...[strip, ...strip.patches].map(({ room }) => Math.abs(Math.log(room / (USUAL_SLACK * size + 1)))));
    const promising = this.strips.filter((strip) => isRead(strip) && mayWrap(strip, wanted)).flatMap((strip) => strip.neighbours);
    const roomy = this.strips.filter((strip) => strip.room >= size).sort((a, b) => misfit(a) - misfit(b));
    const patches = [...promising, ...roomy, ...this.samplesOfStacks(size)].flatMap((strip) => strip.patches);
    return [...new Set(patches)].filter((patch) => !patch.isRead);
  }

  rest(): Patch[] {
    return this.patches.filter((patch) => !patch.isRead);
  }

  /** A wrapped text takes up two neighbouring strips, so reading one strip of every such pair reveals it. */
  private samplesOfStacks(size: number): Strip[] {
    const short = new Set(this.strips.filter((strip) => strip.room < size));
    const samples = new Set<Strip>();
    const seen = new Set<Strip>();
    for (const first of short) {
      if (seen.has(first)) continue;
      const stack = new Set([first]);
      for (const strip of stack) for (const other of strip.neighbours) if (short.has(other)) stack.add(other);
      for (const strip of stack) seen.add(strip);
      if (sum([...stack].map((strip) => strip.room)) < size) continue;
      const skipped = new Set<Strip>();
      for (const strip of [...stack].sort((a, b) => b.room - a.room)) (strip.neighbours.some((other) => skipped.has(other)) ? samples : skipped).add(strip);
    }
    return [...samples];
  }
}

/** Whether a word at either end of a read patch looks like a piece of the wanted text. */
function mayWrap({ patches }: Strip, wanted: string): boolean {
  return patches.flatMap(({ line: { words } }) => [...words.slice(0, 2), ...words.slice(-2)]).some(({ text }) => {
    const word = squash(text);
    const pairs = Array.from({ length: word.length - 1 }, (_, at) => word.slice(at, at + 2));
    const isShared = word.length > 2 ? pairs.filter((pair) => wanted.includes(pair)).length >= 0.6 * pairs.length : wanted.includes(word);
    return isShared || wanted.startsWith(word.slice(-2)) || wanted.endsWith(word.slice(0, 2));
  });
}
