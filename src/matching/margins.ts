// By how much the recogniser prefers a text to any other reading of a place, or another reading to the text.
import { type Alternative, type LineWord, UNREADABLE } from '../core/lines';
import { foldCase, normalise } from '../core/text';
import { type Alignment, alignAt, type Difference, isFirm, type Wanted } from './align';
import type { Glyph } from './glyphs';
import { isDigit } from './look-alikes';

// Margins are natural logarithms of the ratio of two probabilities. docs/models.md gives the error rates at these.
/** A text is shown if it beats every other reading by this much. */
export const SHOWN_MARGIN = 2;
/** And by this much more, any reading with another number. A wrong digit makes no nonsense that would give it away. */
const NUMBER_SURCHARGE = 1.5;
/** A text is not at a place if another reading beats it by this much. */
export const ABSENT_MARGIN = 7;
/** A character that could not be read may be any. Two in one text add up to more than the margin for absence. */
const UNREADABLE_MARGIN = 4;
/** In glyphs: enough of a text's surroundings to tell whether it is a part of a longer word or number. */
const CONTEXT = 6;

/** A stretch of a reading that may be the expected text. */
export interface Candidate {
  wanted: Wanted;
  /** All of the row or paragraph that it is in. */
  text: readonly Glyph[];
  alignment: Alignment;
  /** For a pattern: whether it matches at this place in another reading of `text`. */
  stillMatches?(text: readonly Glyph[]): boolean;
}

/** A reading with one of the recogniser's alternatives in it. */
export interface Variant {
  text: Glyph[];
  margin: number;
  changesNumber: boolean;
}

const alternativesOf = ({ word, index }: Glyph): Alternative[] | undefined =>
  (word as LineWord | undefined)?.alternatives?.[index];

const isAccented = (glyph: Glyph | undefined): boolean => /(?![a-z])\p{sc=Latin}/iu.test(glyph?.char ?? '');

export const hasProbabilities = (glyphs: readonly Glyph[]): boolean => glyphs.some(alternativesOf);

function withAlternative(text: readonly Glyph[], at: number, { place, char }: Alternative): Glyph[] {
  const [glyph, next] = [text[at], text.slice(at + 1, at + 2)];
  if (!char.trim()) {
    if (place === 'space') return text.with(at, { ...glyph, gap: 'none' });
    if (place === 'before' && char) return text.with(at, { ...glyph, gap: 'space' });
    if (place !== 'instead') return [...text];
    const gap = char ? 'space' : glyph.gap;
    return text.toSpliced(at, 2, ...next.map((one) => (one.gap === 'none' ? { ...one, gap } : one)));
  }
  const other = { ...glyph, char: normalise(char), folded: foldCase(normalise(char)) };
  const attached = (one: Glyph): Glyph => ({ ...one, gap: 'none' });
  const replacements = {
    instead: [other],
    before: [other, attached(glyph)],
    after: [glyph, attached(other)],
    space: [attached(other), attached(glyph)],
  };
  return text.toSpliced(at, 1, ...replacements[place]);
}

/** The variants within `limit`, likeliest first. With `towards`, only those that could bring the reading nearer to it. */
export function* variantsOf(
  text: readonly Glyph[],
  limit: number,
  [from, to]: [number, number] = [0, text.length],
  towards?: readonly Glyph[],
): Generator<Variant> {
  const helps = (char: string): boolean =>
    !towards || !char.trim() || towards.some(({ folded }) => folded === foldCase(normalise(char)));
  const guesses = ['', ...new Set(towards?.map(({ char }) => char))].map((char): Alternative => ({
    place: 'instead',
    char,
    margin: UNREADABLE_MARGIN,
  }));
  const changes: { at: number; alternative: Alternative }[] = [];
  for (let at = Math.max(0, from); at < Math.min(to, text.length); at++) {
    for (const alternative of [...(alternativesOf(text[at]) ?? []), ...(text[at].char === UNREADABLE ? guesses : [])])
      if (alternative.margin < limit && helps(alternative.char)) changes.push({ at, alternative });
  }
  for (const { at, alternative } of changes.sort((a, b) => a.alternative.margin - b.alternative.margin))
    yield {
      text: withAlternative(text, at, alternative),
      margin: alternative.margin,
      changesNumber: [alternative.char, text[at].char, text[at + 1]?.char].some(isDigit),
    };
}

/**
 * The differences that count against a text. One at a character that the reader lacks says nothing. Nor does a plain
 * letter in place of an accented one: those are rare in training, so every reader leans too far towards plain ones.
 */
export function faultsIn(
  { glyphs }: Wanted,
  { differences, partners }: Alignment,
  unspellable: readonly string[],
): Difference[] {
  const isUnspellable = (at: number): boolean =>
    unspellable.includes(glyphs[at]?.char) || (isAccented(glyphs[at]) && !isAccented(partners[at]));
  // Such a character may also be read as two.
  const isExcused = ({ slot, kind }: Difference): boolean =>
    isUnspellable(slot >> 1) || (kind !== 'other' && kind !== 'missing' && isUnspellable((slot >> 1) - 1));
  return differences.filter((difference) => isFirm(difference) && !isExcused(difference));
}

const surroundingsOf = ({ text, alignment }: Candidate): Glyph[] =>
  text.slice(Math.max(0, alignment.start - CONTEXT), alignment.end + CONTEXT);

/** The sum of the margins of the likeliest changes that turn the reading into the text. */
function marginAgainst(candidate: Candidate, unspellable: readonly string[]): number {
  const { wanted, alignment } = candidate;
  let [text, faults, total] = [surroundingsOf(candidate), faultsIn(wanted, alignment, unspellable).length, 0];
  const faultsOf = (variant: Variant): number => {
    const again = alignAt(wanted, [variant.text], alignment.glyphs);
    return again ? faultsIn(wanted, again, unspellable).length : Infinity;
  };
  while (faults > 0) {
    let better: Variant | undefined;
    for (const variant of variantsOf(text, ABSENT_MARGIN - total, undefined, wanted.glyphs)) {
      if (faultsOf(variant) >= faults) continue;
      better = variant;
      break;
    }
    if (!better) return Infinity;
    [text, faults, total] = [better.text, faultsOf(better), total + better.margin];
  }
  return total;
}

/** The margin of the likeliest change to the reading after which `isOtherText`. */
function marginOver(
  { wanted, text, alignment }: Candidate,
  isOtherText: (text: Glyph[], again?: Alignment) => boolean,
): number {
  const { start, end } = alignment;
  let least = Infinity;
  for (const variant of variantsOf(text, ABSENT_MARGIN, [start - 1, end + 1])) {
    const margin = variant.margin - (variant.changesNumber ? NUMBER_SURCHARGE : 0);
    const near = variant.text.slice(Math.max(0, start - CONTEXT), end + CONTEXT);
    if (margin < least && isOtherText(variant.text, alignAt(wanted, [near], alignment.glyphs))) least = margin;
  }
  return least;
}

/** Many fonts draw these alike, so the recogniser chooses between them by the word alone. */
const isStroke = ({ seen }: Difference): boolean => /^[Il|]$/.test(seen);

/** Whether the recogniser leaves no doubt that a look-alike or a space is as it has read it. */
function isPlainSlip({ glyphs }: Wanted, slip: Difference): boolean {
  const { glyph, slot, seen } = slip;
  const isSpace = slot % 2 === 0;
  const touchesSign = [glyphs[slot / 2 - 1], glyphs[slot / 2]].some((one) => !/[\p{L}\p{N}]/u.test(one?.char ?? ''));
  const isLetterOfOtherScript = !isSpace && glyphs[slot >> 1].char > '\x7f';
  if (!glyph || isStroke(slip) || (isSpace ? touchesSign : isLetterOfOtherScript)) return false;
  const unsettles = ({ place, char, margin }: Alternative): boolean =>
    margin < ABSENT_MARGIN && (!isSpace || (seen === 'space' ? place === 'space' : char === ' '));
  return alternativesOf(glyph)?.some(unsettles) === false;
}

/** Whether the reading differs from the text in a digit or beside one, or else whether the text has any. */
export function concernsNumber({ wanted: { glyphs }, alignment }: Candidate): boolean {
  const firm = alignment.differences.filter(isFirm);
  const isAtDigit = ({ slot, seen }: Difference): boolean =>
    [seen, glyphs[slot >> 1]?.char, glyphs[(slot >> 1) + 1]?.char].some(isDigit);
  return firm.length ? firm.some(isAtDigit) : glyphs.some(({ char }) => isDigit(char));
}

/** Positive if the text is the best reading. `unspellable` has the expected characters that the recogniser lacks. */
export function leadOf(candidate: Candidate, unspellable: readonly string[]): number {
  const { wanted, alignment, stillMatches } = candidate;
  if (alignment.differences.some(isFirm)) return -marginAgainst(candidate, unspellable);
  if (alignment.differences.some((slip) => isPlainSlip(wanted, slip))) return -Infinity;
  if (alignment.glyphs.some(({ char }) => char === UNREADABLE)) return 0;
  return marginOver(candidate, (text, again) =>
    stillMatches ? !stillMatches(text) : !again || again.differences.some(isFirm),
  );
}

/** Whether the text is read only but for a look-alike or a space, or nearly is. The very font can still settle that. */
export function turnsOnSlip(candidate: Candidate): boolean {
  if (candidate.alignment.differences.length) return true;
  if (candidate.stillMatches) return false;
  const hasSlip = (_: Glyph[], again?: Alignment): boolean => !!again?.differences.some((slip) => !isStroke(slip));
  return marginOver(candidate, hasSlip) < SHOWN_MARGIN;
}
