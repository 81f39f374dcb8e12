// Chooses which lines to read for a text, and in what order. Reading is nearly all that a look costs.
import { type Box, bottom, overlapX, overlapY, union } from '../core/box';
import { sum } from '../core/numbers';
import { isUnspaced, joinWords, squash } from '../core/text';
import { compare } from '../matching/distance';
import { MAX_DROP } from '../matching/layout';
import type { Tolerance } from '../matching/search';
import { aspectOfText, outlineDistance, outlineOfText } from '../reading/outline';
import type { Patch } from '../reading/patch';
import { sizeOfText } from '../reading/room';

/** Patches that stand side by side. Its limits are wider than the layout's, so it holds any row that the layout can make. */
interface Strip {
  patches: Patch[];
  box: Box;
  height: number;
  room: number;
  neighbours: Strip[];
}

const MAX_ROOM_OF_ICON = 4.5;
/** Outlines are compared only where the logarithms of the lengths are this close. */
const LIKE_LENGTH = 0.45;
const OUTLINE_WEIGHT = 3;
/** Between the distance of a text from its own line and that from another. */
const UNKNOWN_OUTLINE = 0.24;

const isSquare = ({ width, height }: Box): boolean => width <= 1.4 * height;
const isRead = (strip: Strip): boolean => strip.patches.every((patch) => patch.isRead);

function areSideBySide(a: Box, b: Box): boolean {
  return overlapY(a, b) >= 0.4 * Math.min(a.height, b.height) && -overlapX(a, b) <= 1.4 * Math.max(a.height, b.height);
}

function areStacked(a: Strip, b: Strip): boolean {
  return (
    overlapX(a.box, b.box) > 0 &&
    Math.abs(a.box.y + bottom(a.box) - b.box.y - bottom(b.box)) / 2 <= MAX_DROP * Math.max(a.height, b.height) + 1
  );
}

function toStrips(patches: readonly Patch[]): Strip[] {
  const free = patches.toSorted((a, b) => a.line.box.y - b.line.box.y);
  const groups: Patch[][] = [];
  while (free.length) {
    const group = free.splice(0, 1);
    for (const { line } of group) {
      for (let at = 0; !line.angle && at < free.length && free[at].line.box.y < bottom(line.box); at++) {
        if (!free[at].line.angle && areSideBySide(line.box, free[at].line.box)) group.push(...free.splice(at--, 1));
      }
    }
    groups.push(group);
  }
  const strips = groups.map((group): Strip => {
    const boxes = group.map((patch) => patch.line.box);
    // Beside a word, a square is an icon.
    const lettering = boxes.filter((box) => !isSquare(box) || !boxes.some((other) => other.width > 2 * other.height));
    return {
      patches: group,
      box: union(boxes),
      height: Math.max(...lettering.map((box) => box.height)),
      room: sum(group.map((patch) => patch.room)),
      neighbours: [],
    };
  });
  for (const strip of strips) strip.neighbours = strips.filter((other) => other !== strip && areStacked(strip, other));
  return strips;
}

/** A line as long as the text is likelier to be it than a longer line is to hold it, and is quicker to read. */
function byFit(strips: Strip[], text: string): Strip[] {
  const forms = [text, text.toUpperCase()].map((form, upper) => ({
    aspect: aspectOfText(form),
    outline: outlineOfText(form),
    handicap: 0.08 * upper,
  }));
  const misfitOf = ({ width, height }: Box, patch?: Patch): number =>
    Math.min(
      ...forms.map(({ aspect, outline, handicap }) => {
        const inLength = Math.abs(Math.log(width / height / aspect));
        const own = inLength < LIKE_LENGTH ? patch?.outline?.() : undefined;
        return inLength + handicap + OUTLINE_WEIGHT * (own ? outlineDistance(own, outline) : UNKNOWN_OUTLINE);
      }),
    );
  const misfit = ({ box, patches }: Strip): number =>
    Math.min(
      misfitOf(box) + 0.05 * patches.length,
      ...patches.map((patch) =>
        patch.line.angle ? 0.2 + OUTLINE_WEIGHT * UNKNOWN_OUTLINE : misfitOf(patch.line.box, patch),
      ),
    );
  return strips
    .map((strip) => ({ strip, misfit: misfit(strip) }))
    .sort((a, b) => a.misfit - b.misfit)
    .map(({ strip }) => strip);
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
    const words = expected.split(/\s+/).map(squash).filter(Boolean);
    const promising = this.strips
      .filter((strip) => mayWrap(strip, words))
      .flatMap((strip) => [strip, ...strip.neighbours]);
    const roomy = byFit(
      this.strips.filter((strip) => strip.room >= size && !isRead(strip)),
      expected,
    );
    // A square is an icon or one character. It matters only beside a longer word of the text, which makes its strip promising.
    const needsSquares = !words.some((word) => word.length >= 4);
    const lettering = ({ patches: parts }: Strip): Patch[] =>
      needsSquares
        ? parts
        : parts.filter(({ line, room }) => line.angle || room > MAX_ROOM_OF_ICON || !isSquare(line.box));
    const patches = [
      ...promising.flatMap((strip) => strip.patches),
      ...[...roomy, ...this.samplesOfStacks(size)].flatMap(lettering),
    ];
    return [...new Set(patches)].filter((patch) => !patch.isRead);
  }

  rest(): Patch[] {
    return this.patches.filter((patch) => !patch.isRead);
  }

  /** Enough of the short strips that no stack of those left over has room for the text. A wrapped text then shows in one of them. */
  private samplesOfStacks(size: number): Strip[] {
    const skipped = new Set<Strip>();
    return this.strips
      .filter((strip) => strip.room < size)
      .sort((a, b) => b.room - a.room)
      .filter((strip) => {
        const stack = new Set([strip]);
        for (const member of stack) for (const other of member.neighbours) if (skipped.has(other)) stack.add(other);
        if (sum([...stack].map((member) => member.room)) >= size) return true;
        skipped.add(strip);
        return false;
      });
  }
}

/** Tells whether a patch reads like a part of `expected`. A wrong "no" only delays the match until the other lines are read. */
export function leadsTo(expected: string | RegExp): (patch: Patch) => boolean {
  if (expected instanceof RegExp)
    return ({ line }) => joinWords(line.words.map((word) => word.text)).search(expected) >= 0;
  const wanted = expected.split(/\s+/).map(squash).filter(Boolean);
  const whole = wanted.join('');
  return ({ line }) => {
    const words = line.words.map((word) => squash(word.text));
    const text = words.join('');
    return (
      text !== '' &&
      (text.includes(whole) ||
        whole.includes(text) ||
        words.some((word) => wanted.some((other) => compare(other, word, false).similarity >= 0.6)))
    );
  };
}

/** Whether a word at either end of a read patch looks like one of the wanted words, or a piece broken off them. */
function mayWrap({ patches }: Strip, wanted: string[]): boolean {
  const whole = wanted.join('');
  return patches
    .flatMap(({ line: { words } }) => [...words.slice(0, 2), ...words.slice(-2)])
    .some(({ text }) => {
      const word = squash(text).replace(/^\p{P}+(?=.)|(?<=.)\p{P}+$/gu, '');
      if (isUnspaced(word[0] ?? '')) return [...word].some((char) => whole.includes(char));
      const isWord = wanted.length > 1 && wanted.some((other) => compare(other, word, false).similarity >= 0.5);
      return (
        isWord ||
        (word.length >= 3 &&
          (whole.includes(word) || whole.startsWith(word.slice(-3)) || whole.endsWith(word.slice(0, 3))))
      );
    });
}
