// Levenshtein alignment of the expected text with any stretch of a longer reading.
import { cutsWord } from './boundaries';
import { inCaseOf } from './case';
import type { Glyph } from './glyphs';
import { isDigit, lookAlikes, pairLooksLike } from './look-alikes';

export interface Wanted {
  glyphs: Glyph[];
  ignoreCase: boolean;
  /** Whether the match must not be a part of a longer word or number. */
  whole: boolean;
}

export interface Difference {
  /** `2n + 1` is the expected character `n`, and `2n` is the place before it. */
  slot: number;
  /** A `slip` is forgiven as the reader's. The others need a second opinion. */
  kind: 'slip' | 'other' | 'missing' | 'extra' | 'space' | 'cut';
  seen: string;
  confidence: number;
  /** A `cut` between two groups of digits. */
  isAtSpace?: boolean;
}

export interface Alignment {
  /** The stretch of the reading. */
  glyphs: Glyph[];
  /** By the index of an expected character, the glyph that was read in its place. */
  partners: (Glyph | undefined)[];
  differences: Difference[];
  /** The number of edits, in which a slip counts for very little. */
  cost: number;
}

const EDIT = 100;
const SLIP = 1;
/** A little over an edit, so that of two equal explanations the one with a misread character wins. */
const GAP = 101;
/** Breaks ties in favour of a stretch that starts where a word does. */
const START_IN_WORD = 10;

export const isFirm = (difference: Difference): boolean => difference.kind !== 'slip';

/** A hyphen at the end of a line may only mark that a word goes on. */
const isWrapHyphen = (text: readonly Glyph[], at: number): boolean =>
  text[at].char === '-' && text[at].gap === 'none' && text[at + 1]?.gap === 'break' && /\p{L}/u.test(text[at + 1].char);

/** The stretches of `text` within `maxEdits` of the expected text, best first and not overlapping. */
export function align(wanted: Wanted, text: readonly Glyph[], maxEdits: number): Alignment[] {
  const { ignoreCase } = wanted;
  const expected = ignoreCase ? inCaseOf(text, wanted.glyphs) : wanted.glyphs;
  const columns = text.length + 1;
  if (text.length + maxEdits < expected.length / 2) return [];
  const alikes = text.map((_, at) => lookAlikes(text, at).map((char) => (ignoreCase ? char.toLowerCase() : char)));
  const keyOf = (glyph: Glyph): string => (ignoreCase ? glyph.folded : glyph.char);
  const swapCost = (i: number, j: number): number =>
    keyOf(expected[i]) === keyOf(text[j]) ? 0 : alikes[j].includes(keyOf(expected[i])) ? SLIP : EDIT;
  const extraCost = (j: number): number => (isWrapHyphen(text, j) ? SLIP : GAP);
  const readAsTwo = (i: number, j: number): boolean =>
    j > 1 && pairLooksLike(text[j - 2], text[j - 1], expected[i - 1]);
  const readAsOne = (i: number, j: number): boolean =>
    i > 1 && pairLooksLike(expected[i - 2], expected[i - 1], text[j - 1]);

  // The first row costs next to nothing, which lets the stretch start anywhere.
  const costs = new Int32Array((expected.length + 1) * columns);
  for (let j = 1; wanted.whole && j < text.length; j++) costs[j] = text[j].gap === 'none' ? START_IN_WORD : 0;
  const cost = (i: number, j: number): number => costs[i * columns + j];
  for (let i = 1; i <= expected.length; i++) {
    costs[i * columns] = i * GAP;
    for (let j = 1; j < columns; j++) {
      let least = Math.min(
        cost(i - 1, j - 1) + swapCost(i - 1, j - 1),
        cost(i - 1, j) + GAP,
        cost(i, j - 1) + extraCost(j - 1),
      );
      if (readAsTwo(i, j)) least = Math.min(least, cost(i - 1, j - 2) + SLIP);
      if (readAsOne(i, j)) least = Math.min(least, cost(i - 2, j - 1) + SLIP);
      costs[i * columns + j] = least;
    }
  }

  function traceBack(end: number): Alignment & { start: number; end: number } {
    const differences: Difference[] = [];
    const partners: Alignment['partners'] = [];
    const note = (slot: number, kind: Difference['kind'], glyph?: Glyph, seen: string = glyph?.char ?? ''): void => {
      differences.push({ slot, kind, seen, confidence: glyph?.confidence ?? 0 });
    };
    let [i, j] = [expected.length, end];
    while (i > 0) {
      if (j > 0 && cost(i, j) === cost(i - 1, j - 1) + swapCost(i - 1, j - 1)) {
        const swap = swapCost(--i, --j);
        partners[i] = text[j];
        if (swap) note(2 * i + 1, swap === SLIP ? 'slip' : 'other', text[j]);
        const spacing = i > 0 && j > 0 && spacingFault(expected, i, text, j);
        if (spacing) note(2 * i, spacing, text[j], text[j].gap);
      } else if (j > 0 && readAsTwo(i, j) && cost(i, j) === cost(i - 1, j - 2) + SLIP) {
        [i, j] = [i - 1, j - 2];
        note(2 * i + 1, 'slip', text[j], 'rn');
      } else if (j > 0 && readAsOne(i, j) && cost(i, j) === cost(i - 2, j - 1) + SLIP) {
        [i, j] = [i - 2, j - 1];
        note(2 * i + 1, 'slip', text[j]);
      } else if (cost(i, j) === cost(i - 1, j) + GAP) {
        note(2 * --i + 1, 'missing');
      } else if (!isWrapHyphen(text, --j)) {
        note(2 * i, 'extra', text[j]);
      }
    }
    const noteCut = (slot: number, { char, confidence }: Glyph, at: number): void =>
      void differences.push({ slot, kind: 'cut', seen: char, confidence, isAtSpace: text[at].gap !== 'none' });
    if (wanted.whole && cutsWord(text, j, 'start')) noteCut(0, text[j - 1], j);
    if (wanted.whole && cutsWord(text, end, 'end')) noteCut(2 * expected.length, text[end], end);
    const firm = differences.filter(isFirm).length;
    return {
      glyphs: text.slice(j, end),
      partners,
      differences,
      cost: firm + ((differences.length - firm) * SLIP) / EDIT,
      start: j,
      end,
    };
  }

  const ends = Array.from({ length: text.length }, (_, at) => at + 1).filter(
    (end) => cost(expected.length, end) < (maxEdits + 1) * EDIT - EDIT / 2,
  );
  const found = ends
    .map(traceBack)
    .filter((one) => one.glyphs.length)
    .sort((a, b) => a.cost - b.cost || b.glyphs.length - a.glyphs.length);
  const kept: typeof found = [];
  for (const one of found) if (!kept.some((other) => one.start < other.end && other.start < one.end)) kept.push(one);
  return kept;
}

/** Readers lose and invent spaces between letters, but inside a number a space may be a lost decimal point. */
function spacingFault(
  expected: readonly Glyph[],
  i: number,
  text: readonly Glyph[],
  j: number,
): 'slip' | 'space' | undefined {
  const [wanted, seen] = [expected[i].gap, text[j].gap];
  if (wanted === seen || wanted === 'break') return undefined;
  const inNumber = isDigit(expected[i - 1].char) && isDigit(expected[i].char);
  if (seen === 'break') return inNumber && wanted === 'none' && text[j].word?.line ? 'space' : undefined;
  return inNumber ? 'space' : 'slip';
}
