// Whether a match is a whole label: the terms, and the test on a run of words that the DOM and the pixels share.
import { overlapX, right, union } from '../core/box';
import type { OcrWord } from '../core/lines';
import { joinWords, normalise } from '../core/text';
import type { Match } from '../matching/match';
import { areLevel } from './rows';

export type Extent =
  | { kind: 'whole' }
  | { kind: 'part'; label: string }
  /** Lettering stands a space away, and could not be read. */
  | { kind: 'unread neighbour' };

export type Word = Pick<OcrWord, 'text' | 'box'>;

export const WHOLE: Extent = { kind: 'whole' };

/** In line heights. A word that stands out past the match by less than this is the match, measured twice. */
const OVERHANG = 0.25;

export const isSeparator = (text: string): boolean => /^[|·•›»>]$/.test(text);
export const lettersIn = (text: string): number => normalise(text).match(/[\p{L}\p{N}]/gu)?.length ?? 0;
const textOf = (words: readonly Word[]): string => joinWords(words.map((word) => word.text));

export const isUnder = ({ box }: Word, { parts }: Match): boolean =>
  parts.some((part) => areLevel(box, part) && overlapX(box, part) > OVERHANG * Math.min(box.width, part.height));

/** Whether the words under the match are long enough to be it. Two readings may differ by a letter. */
export function holdsMatch(words: readonly Word[], match: Match): boolean {
  const own = words.filter((word) => isUnder(word, match));
  return own.length > 0 && lettersIn(textOf(own)) >= lettersIn(match.text) - 1;
}

/** As "Anna" is of "Anna's", and "10497" of "SO-10497". */
function isPartOfWord(own: readonly Word[], match: Match): boolean {
  const { box } = match;
  const whole = union(own.map((word) => word.box));
  const standsOut = Math.max(box.x - whole.x, right(whole) - right(box)) > OVERHANG * match.parts[0].height;
  return standsOut && lettersIn(textOf(own)) > lettersIn(match.text);
}

/** The words that run on from the match in both directions, for as long as each `belongs` to the one before it. */
export function labelAround<W extends Word>(
  words: W[],
  match: Match,
  belongs: (word: W, inner: W) => boolean = () => true,
): W[] {
  const isOwn = (word: W): boolean => isUnder(word, match);
  let [first, last] = [words.findIndex(isOwn), words.findLastIndex(isOwn)];
  if (first < 0) return [];
  const joins = (at: number, inner: number): boolean =>
    at in words && !isSeparator(words[at].text) && belongs(words[at], words[inner]);
  while (joins(first - 1, first)) first--;
  while (joins(last + 1, last)) last++;
  return words.slice(first, last + 1);
}

/** Nothing if no further word is in the label. */
export function partOf<W extends Word>(label: W[], match: Match, isWord: (word: W) => boolean): Extent | undefined {
  const own = label.filter((word) => isUnder(word, match));
  const hasFurtherWord = label.some((word) => !own.includes(word) && isWord(word));
  return own.length && (hasFurtherWord || isPartOfWord(own, match))
    ? { kind: 'part', label: textOf(label) }
    : undefined;
}
