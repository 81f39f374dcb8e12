// Chooses which lines to read for a text, and in what order. Reading is nearly all that a look costs.
import type { Box } from '../core/box';
import { sum } from '../core/numbers';
import { isUnspaced, joinWords, squash } from '../core/text';
import { compare } from '../matching/distance';
import { hasOwnTolerance, type Tolerance } from '../matching/search';
import { aspectOfText, outlineDistance, outlineOfText } from '../ocr/outline';
import type { Patch } from '../ocr/patch';
import { sizeOfText } from '../ocr/room';
import { isSquare, type Strip } from './strips';

/** A square with more room than this has too many strokes for an icon, and may be a short word in narrow type. */
const MAX_ROOM_OF_ICON = 4.5;
/** A word of this many characters is never square. */
const LONG_WORD = 4;

// A misfit is the difference between the logarithms of two lengths, with these added.
/** Outlines are compared only where the lengths are this close. */
const LIKE_LENGTH = 0.45;
const OUTLINE_WEIGHT = 3;
/** Between the distance of a text from its own line and that from another. */
const UNKNOWN_OUTLINE = 0.24;
/** Text is less often in capitals than as it was written, in several patches than in one, and turned than level. */
const HANDICAP = { capitals: 0.08, patch: 0.05, turned: 0.2 };

/** Similarities of a read word to a wanted one: enough to stop and match, and enough to read the lines around it. */
const LEADING_WORD = 0.6;
const WRAPPING_WORD = 0.5;
/** This many characters in common mark a piece that a hyphen or a line's end broke off. */
const BROKEN_PIECE = 3;

const CHARACTERS = Array.from({ length: 94 }, (_, n) => String.fromCharCode(33 + n));

/** A line as long as the text is likelier to be it than a longer line is to hold it, and is quicker to read. */
function byFit(strips: Strip[], text: string): Strip[] {
  const forms = [text, text.toUpperCase()].map((form, isUpper) => ({
    aspect: aspectOfText(form),
    outline: outlineOfText(form),
    handicap: HANDICAP.capitals * isUpper,
  }));
  const misfitOfBox = ({ width, height }: Box, patch?: Patch): number =>
    Math.min(
      ...forms.map(({ aspect, outline, handicap }) => {
        const inLength = Math.abs(Math.log(width / height / aspect));
        const own = inLength < LIKE_LENGTH ? patch?.outline?.() : undefined;
        return inLength + handicap + OUTLINE_WEIGHT * (own ? outlineDistance(own, outline) : UNKNOWN_OUTLINE);
      }),
    );
  const misfitOfPatch = (patch: Patch): number =>
    patch.line.angle ? HANDICAP.turned + OUTLINE_WEIGHT * UNKNOWN_OUTLINE : misfitOfBox(patch.line.box, patch);
  const misfitOf = ({ box, patches }: Strip): number =>
    Math.min(misfitOfBox(box) + HANDICAP.patch * patches.length, ...patches.map(misfitOfPatch));
  const misfits = new Map(strips.map((strip) => [strip, misfitOf(strip)]));
  return strips.toSorted((a, b) => (misfits.get(a) ?? 0) - (misfits.get(b) ?? 0));
}

const isIconSized = ({ line, room }: Patch): boolean => !line.angle && room <= MAX_ROOM_OF_ICON && isSquare(line.box);

/** Whether a pattern could match as little as an icon-sized patch holds. One that is not plain ASCII is taken to. */
function matchesShortText(pattern: RegExp): boolean {
  const plain = new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ''));
  const hasLongLiteral = (option: string): boolean =>
    new RegExp(`(?<!\\\\)[\\p{L}\\d]{${LONG_WORD}}(?![?*{])`, 'u').test(option);
  const options = pattern.source.replace(/\\[pP]\{.*?\}|\[.*?\]/g, '.').split('|');
  return !options.every(hasLongLiteral) || CHARACTERS.some((char) => plain.test(char));
}

/** The plan for one text. */
export class ReadingPlan {
  /** The words of a string, in the form in which readings are compared with them. */
  private readonly words: string[];
  private readonly whole: string;
  private byLikelihood?: Patch[];

  constructor(
    private readonly strips: readonly Strip[],
    private readonly expected: string | RegExp,
    private readonly tolerance: Tolerance,
  ) {
    this.words = expected instanceof RegExp ? [] : expected.split(/\s+/).map(squash).filter(Boolean);
    this.whole = this.words.join('');
  }

  /** The unread patches that could be a part of the text, likeliest first. Ask again after reading them. */
  next(): Patch[] {
    const promising = this.strips
      .filter((strip) => this.mayWrap(strip))
      .flatMap((strip) => [strip, ...strip.neighbours]);
    this.byLikelihood ??= this.patchesWithRoom();
    return [...new Set([...promising.flatMap((strip) => strip.patches), ...this.byLikelihood])].filter(
      (patch) => !patch.isRead,
    );
  }

  /** Whether a patch reads like a part of the text. A wrong "no" only delays the match until the other lines are read. */
  isLead({ line }: Patch): boolean {
    const { expected, words, whole } = this;
    if (expected instanceof RegExp) return joinWords(line.words.map((word) => word.text)).search(expected) >= 0;
    const read = line.words.map((word) => squash(word.text));
    const text = read.join('');
    const isOneWithinTheOther = text !== '' && (text.includes(whole) || whole.includes(text));
    return (
      isOneWithinTheOther ||
      read.some((word) => words.some((other) => compare(other, word, false).similarity >= LEADING_WORD))
    );
  }

  private patchesWithRoom(): Patch[] {
    const { strips, expected } = this;
    const all = strips.flatMap((strip) => strip.patches);
    if (expected instanceof RegExp) {
      const lone = new Set(
        strips.flatMap(({ patches }) => (patches.length === 1 && isIconSized(patches[0]) ? patches : [])),
      );
      return matchesShortText(expected) ? all : all.filter((patch) => !lone.has(patch));
    }
    if (hasOwnTolerance(this.tolerance)) return all;
    const size = sizeOfText(expected);
    const roomy = byFit(
      strips.filter((strip) => strip.room >= size && strip.patches.some((patch) => !patch.isRead)),
      expected,
    );
    // A square is an icon or one character. It matters only beside a longer word of the text, which makes its strip promising.
    const needsSquares = this.words.every((word) => word.length < LONG_WORD);
    return [...roomy, ...this.samplesOfStacks(size)].flatMap(({ patches }) =>
      patches.filter((patch) => needsSquares || !isIconSized(patch)),
    );
  }

  /** Enough of the short strips that no stack of those left over has room for the text. A wrapped text then shows in one of them. */
  private samplesOfStacks(size: number): Strip[] {
    const skipped = new Set<Strip>();
    const short = this.strips
      .filter(({ room, isIcon }) => room > 0 && room < size && !isIcon)
      .sort((a, b) => b.room - a.room);
    return short.filter((strip) => {
      const stack = new Set([strip]);
      for (const member of stack) for (const other of member.neighbours) if (skipped.has(other)) stack.add(other);
      if (sum([...stack].map((member) => member.room)) >= size) return true;
      skipped.add(strip);
      return false;
    });
  }

  /** Whether a word at either end of a read patch looks like one of the wanted words, or a piece broken off them. */
  private mayWrap({ patches }: Strip): boolean {
    const { words, whole } = this;
    const ends = words.length
      ? patches.flatMap(({ line }) => [...line.words.slice(0, 2), ...line.words.slice(-2)])
      : [];
    return ends.some(({ text }) => {
      const word = squash(text).replace(/^\p{P}+(?=.)|(?<=.)\p{P}+$/gu, '');
      if (isUnspaced(word[0] ?? '')) return [...word].some((char) => whole.includes(char));
      const isWantedWord =
        words.length > 1 && words.some((other) => compare(other, word, false).similarity >= WRAPPING_WORD);
      const runsOnOrBack = whole.startsWith(word.slice(-BROKEN_PIECE)) || whole.endsWith(word.slice(0, BROKEN_PIECE));
      return isWantedWord || (word.length >= BROKEN_PIECE && (whole.includes(word) || runsOnOrBack));
    });
  }
}
