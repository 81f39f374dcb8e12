// In small print, engines drop signs and decimal points and swap points with commas, and are sure of it. The ink can tell.
import { type Box, bottom, centre, right, union } from '../core/box';
import type { OcrWord } from '../core/lines';
import { best, sum } from '../core/numbers';
import type { Mask } from '../pixels/blobs';
import { inkBounds } from '../typesetting/coverage';
import { columnPeaks, inkedSpans } from './ink';
import { type Body, bodyOf, confidencesOf, FROM_INK } from './word-body';

interface Separator {
  /** From 0 at the word's left to 1 at its right. */
  place: number;
  /** Unknown when the ink is too coarse to tell. */
  char?: '.' | ',';
  /** It has blank paper on both sides. */
  standsFree: boolean;
}

// Ink, of 255.
/** A small mark is paler than a letter, and still reaches this. */
const MARK = 70;
/** Below the baseline, a comma has at least `TAIL` and a point at most `NO_TAIL`. */
const TAIL = 60;
const NO_TAIL = 20;
/** A mark has paler ink on both sides, which the foot of a "1" or a "2" has not. */
const DIP = 0.75;
/** In pixels. From this size on, a point has blank paper on both sides. */
const LARGE_BODY = 16;

// Lengths, in heights of the word's body.
const MAX_MARK_HEIGHT = 0.28;
const MIN_DASH_WIDTH = 0.25;
/** How far down the middle of a mark lies. */
const DEPTH_OF_DOT = [0.8, 1.05];
const DEPTH_OF_DASH = [0.35, 0.75];
/** The band on the baseline in which a point is looked for, and the one above which its column is blank. */
const FOOT = 0.15;
const POINT_WITH_BLUR = 0.35;
/** How far to each side of a point the next digit is. */
const POINT_REACH = 0.25;
/** Round digits overshoot the baseline by this. */
const OVERSHOOT = 0.08;
/** The blank beside a point inside a word. After a full stop there is more. */
const MAX_GAP_IN_WORD = 0.33;

/** In widths of a digit. */
const WIDTHS: Record<string, number> = {
  '.': 0.45,
  ',': 0.45,
  ':': 0.45,
  '-': 0.6,
  '(': 0.55,
  ')': 0.55,
  '/': 0.6,
  '%': 1.5,
};

/** The pieces of a word's ink that have blank columns between them. */
export function piecesOf(ink: Mask, box: Box): Box[] {
  return inkedSpans(columnPeaks(ink, box.x, right(box)), MARK).flatMap(
    ([start, end]) => inkBounds(ink, { ...box, x: box.x + start, width: end - start }, MARK) ?? [],
  );
}

function markOf(piece: Box, { top, size }: Body): '.' | '-' | undefined {
  const isSmall = piece.height <= Math.max(2, MAX_MARK_HEIGHT * size);
  const isRound = piece.width <= 1.5 * piece.height + 1;
  const isLong = piece.width > piece.height && piece.width >= MIN_DASH_WIDTH * size;
  const depth = (centre(piece).y - top) / size;
  const liesAt = ([from, to]: number[]): boolean => depth > from && depth < to;
  if (isSmall && isRound && liesAt(DEPTH_OF_DOT)) return '.';
  return isSmall && isLong && liesAt(DEPTH_OF_DASH) ? '-' : undefined;
}

/** Restores a sign or a dot that the engine lost from the start of a word, or took for a quote. */
export function checkLeadingMark(word: OcrWord, ink: Mask): OcrWord {
  const [, misread, first] = /^(["'“”‘’~=_.-]?)([\dA-Za-z\p{Sc}])/u.exec(word.text) ?? [];
  const pieces = first ? piecesOf(ink, word.box) : [];
  const mark = pieces.length > 1 && markOf(pieces[0], bodyOf(ink, word.box));
  const isDashBeforeLetter = mark === '-' && /[a-z]/i.test(first);
  if (!mark || mark === misread || isDashBeforeLetter) return word;
  return {
    ...word,
    text: mark + word.text.slice(misread.length),
    characterConfidences: [FROM_INK, ...confidencesOf(word).slice(misread.length)],
  };
}

/** Whether the "space" between two words is a point with no room beside it, as in an e-mail address. */
function isPointBetween(a: OcrWord, b: OcrWord, ink: Mask): boolean {
  const areWords = /[\p{L}\p{N}]\.?$/u.test(a.text) && /^\.?[\p{L}\p{N}]/u.test(b.text) && a.box.x < b.box.x;
  if (!areWords) return false;
  const box = union([a.box, b.box]);
  const [pieces, body] = [piecesOf(ink, box), bodyOf(ink, box)];
  return pieces.slice(1, -1).some((piece, before) => {
    const isAtBorder = right(piece) >= right(a.box) && piece.x <= b.box.x;
    const widestGap = Math.max(piece.x - right(pieces[before]), pieces[before + 2].x - right(piece));
    return isAtBorder && markOf(piece, body) === '.' && widestGap <= MAX_GAP_IN_WORD * box.height;
  });
}

/** Joins the words that the engine parted where the ink has a point. */
export function joinAtPoints(words: readonly OcrWord[], ink: Mask): OcrWord[] {
  const joined: OcrWord[] = [];
  for (const word of words) {
    const previous = joined.at(-1);
    if (!previous || !isPointBetween(previous, word, ink)) {
      joined.push(word);
      continue;
    }
    const ownPoint = Number(word.text.startsWith('.'));
    const stem = previous.text.replace(/\.$/, '');
    joined[joined.length - 1] = {
      text: `${stem}.${word.text.slice(ownPoint)}`,
      box: union([previous.box, word.box]),
      confidence: Math.min(previous.confidence, word.confidence),
      characterConfidences: [
        ...confidencesOf(previous).slice(0, [...stem].length),
        FROM_INK,
        ...confidencesOf(word).slice(ownPoint),
      ],
    };
  }
  return joined;
}

/** The humps of ink on the baseline that have nothing above them. They need no blank column, as blur leaves none. */
function findSeparators({ width, height, data }: Mask, box: Box, { top, baseline, size }: Body): Separator[] {
  const peak = (column: number, from: number, to: number): number => {
    let strongest = 0;
    for (let y = from; y < Math.min(to, height); y++) strongest = Math.max(strongest, data[y * width + box.x + column]);
    return strongest;
  };
  const footTop = baseline - Math.max(1, Math.round(FOOT * size));
  const foot = Array.from({ length: box.width }, (_, at) => peak(at, footTop, baseline));
  const reach = Math.ceil(POINT_REACH * size);

  const isHump = (at: number): boolean => foot[at] >= Math.max(MARK, foot[at - 1], foot[at + 1]);
  const dipsTo = (level: number, at: number): boolean =>
    [foot.slice(at - reach, at), foot.slice(at + 1, at + 1 + reach)].every((side) => Math.min(...side) <= level);
  const isBlankAbove = (at: number): boolean => peak(at, top, baseline - Math.round(POINT_WITH_BLUR * size)) <= MARK;
  const tailAt = (at: number): number => peak(at, baseline + Math.floor(OVERSHOOT * size), bottom(box) + 1);

  const found: Separator[] = [];
  for (let at = reach; at < box.width - reach; at++) {
    if (!isHump(at) || !dipsTo(size >= LARGE_BODY ? MARK : DIP * foot[at], at) || !isBlankAbove(at)) continue;
    // A comma's tail curls to the left.
    const tail = Math.max(tailAt(at - 1), tailAt(at));
    const char = tail >= TAIL ? ',' : tail <= NO_TAIL ? '.' : undefined;
    found.push({ place: (at + 0.5) / box.width, char, standsFree: dipsTo(MARK, at) });
    at += reach;
  }
  return found;
}

/** Where a separator at `index` would stand in a word, from 0 to 1. `addedWidth` is its own, if the word lacks it. */
function placeOf(chars: readonly string[], index: number, addedWidth: number = 0): number {
  const widths = chars.map((char) => WIDTHS[char] ?? 1);
  return (sum(widths.slice(0, index)) + WIDTHS['.'] / 2) / (sum(widths) + addedWidth);
}

const isNumber = (text: string): boolean => /^\W?\D?[\d.,]{2,}\D?$/.test(text) && /\d[.,]?\d/.test(text);

/** Makes the points and commas inside a number agree with its ink. */
export function checkSeparators(word: OcrWord, ink: Mask): OcrWord {
  if (!isNumber(word.text)) return word;
  const [chars, confidences] = [[...word.text], confidencesOf(word)];
  const areDigits = (before: number, after: number): boolean => /^\d\d$/.test(`${chars[before]}${chars[after]}`);
  const separators = findSeparators(ink, word.box, bodyOf(ink, word.box));
  for (const { place, char, standsFree } of separators) {
    const distanceTo = (index: number, addedWidth?: number): number =>
      Math.abs(placeOf(chars, index, addedWidth) - place);
    const read = [...chars.keys()].filter((index) => /[.,]/.test(chars[index]));
    const nearest = best(read, (index) => -distanceTo(index));
    const wasRead = nearest !== undefined && distanceTo(nearest) < 1 / chars.length;
    if (wasRead && char && areDigits(nearest - 1, nearest + 1)) chars[nearest] = char;

    const wasLost = !wasRead && read.length < separators.length;
    const gap = best(chars.keys(), (index) => -distanceTo(index, WIDTHS['.'])) ?? 0;
    // Hinting can leave the tip of a "1"'s foot stronger than the rest of it.
    const mayBeFoot = !standsFree && [chars[gap - 1], chars[gap]].includes('1');
    if (!wasLost || mayBeFoot || !areDigits(gap - 1, gap)) continue;
    chars.splice(gap, 0, char ?? '.');
    confidences.splice(gap, 0, FROM_INK);
  }
  return { ...word, text: chars.join(''), characterConfidences: confidences };
}
