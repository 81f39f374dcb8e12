// The tolerance for business names, which are drawn and not typeset.
import type { OcrWord } from '../core/lines';
import { sum } from '../core/numbers';
import { foldCase, isUnspaced, joinWords, normalise, withoutAccents } from '../core/text';

export type ReadWord = Pick<OcrWord, 'text' | 'confidence' | 'characterConfidences'>;

export interface NameWord {
  /** As the user wrote it. */
  text: string;
  letters: string[];
  /** "and", "&" and legal suffixes may be there or not. */
  optional: boolean;
}

export interface NameMatch {
  /** Levenshtein similarity of the letters, from 0 to 1. */
  score: number;
  /** No word of the name is missing or replaced. */
  hasEveryWord: boolean;
  /** The words that were read there, and their indexes. */
  text: string;
  first: number;
  last: number;
  /** Places among the name's letters that were taken for a picture, and those plainly read as another letter. */
  pictures: number[];
  others: number[];
}

interface Letter {
  char: string;
  word: number;
  startsWord: boolean;
  isFree: boolean;
  isDoubted: boolean;
}

const LEGAL_SUFFIXES = new Set(
  'llc llp lllp lp pllc plc pc pa inc incorporated ltd limited corp corporation co company gmbh mbh ag kg ohg ug gbr ek sa sas sarl srl spa sl bv nv oy ab aps as pty pvt ltda'.split(
    ' ',
  ),
);
/** These are words of real names too ("Day Spa"), so they count as suffixes only when written as abbreviations. */
const ALSO_WORDS = new Set(['spa', 'as', 'pa', 'pc', 'ab', 'company']);
const SPECIAL_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
};
const LOOK_ALIKES = ['il1|!', 'o0'];

const DOUBTED = 0.93;
const LOOK_ALIKE_COST = 0.2;
const PICTURE_COST = 0.5;
/** One digit for another makes another name, as in "Studio 54". */
const DIGIT_COST = 3;
/** The share of a word's letters that may be wrong before it counts as another word. */
const WORD_TOLERANCE = 0.4;

const plain = (text: string): string =>
  [...withoutAccents(foldCase(normalise(text.replace(/[™®©℠]/g, ' '))))]
    .map((char) => SPECIAL_LETTERS[char] ?? char)
    .join('');
const isLetter = (char: string): boolean => /[\p{L}\p{N}]/u.test(char);
const lettersOf = (text: string): string[] => [...plain(text)].filter(isLetter);

export function nameWords(name: string): NameWord[] {
  const words = name
    .replace(/[&+|/]|,(?=\S)/g, ' $& ')
    .split(/\s+/)
    .filter(Boolean)
    .map((text) => {
      const letters = text === '&' || text === '+' ? [...'and'] : lettersOf(text);
      return { text, letters, optional: !letters.length || letters.join('') === 'and' };
    });
  for (const word of words.slice(1).toReversed()) {
    const letters = word.letters.join('');
    if (
      !word.optional &&
      !(
        LEGAL_SUFFIXES.has(letters) &&
        (!ALSO_WORDS.has(letters) || /\.\w|^(AS|PA|PC|AB|SpA)$|^company/i.test(word.text.replace(/^spa$/i, '')))
      )
    )
      break;
    word.optional = true;
  }
  return words.every((word) => word.optional) ? words.map((word) => ({ ...word, optional: false })) : words;
}

export const countLetters = (words: readonly NameWord[]): number =>
  sum(words.filter((word) => !word.optional).map((word) => word.letters.length));

export const asReadWords = (text: string): ReadWord[] =>
  text
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => ({ text: word, confidence: 1 }));

function spell(words: readonly ReadWord[]): Letter[] {
  return words.flatMap(({ text, confidence, characterConfidences }, word) => {
    const isAnd = plain(text) === 'and';
    const chars = [...text].flatMap((char, at) =>
      [...plain(char)].map((part) => ({ char: part, confidence: characterConfidences?.[at] ?? confidence })),
    );
    return chars.map(({ char, confidence: own }, at): Letter => ({
      char,
      word,
      startsWord: at === 0 || !isLetter(char) || !isLetter(chars[at - 1].char) || isUnspaced(char),
      isFree: isAnd || !isLetter(char),
      // Punctuation in the DOM is just punctuation; from an engine it is often a picture.
      isDoubted: own < DOUBTED || (!isLetter(char) && own < 1),
    }));
  });
}

/** The stretch of whole words that is most like the name. Letters that run on from it count against it. */
export function matchName(name: readonly NameWord[], words: readonly ReadWord[]): NameMatch | undefined {
  const wanted = name.flatMap((word) => word.letters.map((char) => ({ char, word })));
  const text = spell(words);
  if (!text.length || !wanted.length) return undefined;

  const mayBePicture = (i: number, j: number): boolean => text[j].isDoubted && wanted[i].word.letters.length >= 4;
  const swap = (i: number, j: number): number => {
    const [a, b] = [wanted[i].char, text[j].char];
    if (a === b) return 0;
    if (LOOK_ALIKES.some((group) => group.includes(a) && group.includes(b))) return LOOK_ALIKE_COST;
    return /\d\d/.test(a + b) ? DIGIT_COST : mayBePicture(i, j) ? PICTURE_COST : 1;
  };
  const lose = (i: number): number => (wanted[i].word.optional ? 0 : /\d/.test(wanted[i].char) ? DIGIT_COST : 1);
  const skip = (j: number): number => (text[j].isFree ? 0 : text[j].isDoubted ? PICTURE_COST : 1);

  const costs = Array.from({ length: wanted.length + 1 }, () => new Float64Array(text.length + 1));
  for (let j = 1; j <= text.length; j++) costs[0][j] = text[j]?.startsWord ? 0 : costs[0][j - 1] + skip(j - 1);
  for (let i = 1; i <= wanted.length; i++) {
    costs[i][0] = costs[i - 1][0] + lose(i - 1);
    for (let j = 1; j <= text.length; j++) {
      costs[i][j] = Math.min(
        costs[i - 1][j - 1] + swap(i - 1, j - 1),
        costs[i - 1][j] + lose(i - 1),
        costs[i][j - 1] + skip(j - 1),
      );
    }
  }
  const totals = costs[wanted.length];
  let end = text.length;
  for (let j = text.length - 1; j > 0; j--) if (text[j].startsWord && totals[j] <= totals[end]) end = j;

  const faults = new Map<NameWord, number>();
  const [pictures, others, used]: number[][] = [[], [], []];
  for (let [i, j] = [wanted.length, end]; i > 0 || (j > 0 && !text[j]?.startsWord);) {
    const { word } = wanted[Math.max(0, i - 1)];
    const before = costs[i][j];
    if (i > 0 && j > 0 && before === costs[i - 1][j - 1] + swap(i - 1, j - 1)) {
      const cost = swap(--i, --j);
      if (cost >= PICTURE_COST) (cost === PICTURE_COST ? pictures : others).push(i);
      used.push(text[j].word);
    } else if (i > 0 && before === costs[i - 1][j] + lose(i - 1)) i--;
    else if (skip(--j)) (text[j].isDoubted ? pictures : others).push(i - 0.5);
    // A picture is half an edit in the score, but a word cannot be made of them.
    faults.set(word, (faults.get(word) ?? 0) + Math.round(before - costs[i][j] + 0.01));
  }
  if (!used.length) return undefined;
  const [first, last] = [Math.min(...used), Math.max(...used)];
  return {
    score: Math.max(0, 1 - totals[end] / countLetters(name)),
    hasEveryWord: name.every(
      (word) => word.optional || (faults.get(word) ?? 0) <= WORD_TOLERANCE * word.letters.length,
    ),
    text: joinWords(words.slice(first, last + 1).map((word) => word.text)),
    first,
    last,
    pictures,
    others,
  };
}

/** The best of several readings of one place that passes. A letter counts as a picture only if no more readings see a plain letter. */
export function passingMatch(matches: readonly NameMatch[], threshold: number): NameMatch | undefined {
  const isOutvoted = (place: number): boolean =>
    matches.filter((match) => match.score >= 0.5 && match.others.includes(place)).length >
    matches.filter((match) => match.pictures.includes(place)).length;
  const letters = (match: NameMatch): number => match.pictures.filter(isOutvoted).length;
  return matches
    .filter((match) => match.hasEveryWord && match.score >= threshold - 1e-9 && !letters(match))
    .sort((a, b) => b.score - a.score)[0];
}
