// What counts in a business name: its letters, without case, accents or punctuation, and not every word.
import { sum } from '../core/numbers';
import { foldCase, normalise } from '../core/text';

export interface NameWord {
  /** As the user wrote it. */
  text: string;
  letters: string[];
  /** "and", "&" and legal suffixes may be there or not. */
  optional: boolean;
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
  ё: 'е',
};
/** Scripts whose marks are often left off. Elsewhere a mark makes another letter, as in "й", "が" and "कि". */
const OPTIONAL_MARKS = /([\p{sc=Latin}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Arabic}])\p{M}+/gu;

/** The form in which names are compared. */
export function plain(text: string): string {
  if (/^[ -_a-~]*$/.test(text)) return text.toLowerCase();
  const folded = foldCase(normalise(text.replace(/[™®©℠]/g, ' ')));
  const bare = folded.normalize('NFD').replace(OPTIONAL_MARKS, '$1').normalize('NFC');
  return [...bare].map((char) => SPECIAL_LETTERS[char] ?? char).join('');
}

export const isLetter = (char: string): boolean => /[\p{L}\p{M}\p{N}]/u.test(char);
export const lettersOf = (text: string): string[] => [...plain(text)].filter(isLetter);
export const isAnd = ({ letters }: Pick<NameWord, 'letters'>): boolean => letters.join('') === 'and';

function isLegalSuffix({ text, letters }: NameWord): boolean {
  const word = letters.join('');
  const isWrittenAsSuffix = /\.\w|^(AS|PA|PC|AB)$|^company/i.test(text);
  return LEGAL_SUFFIXES.has(word) && (!ALSO_WORDS.has(word) || isWrittenAsSuffix);
}

export function nameWords(name: string): NameWord[] {
  const words = name
    .replace(/[&+|/]|,(?=\S)/g, ' $& ')
    .split(/\s+/)
    .filter(Boolean)
    .map((text) => {
      const letters = text === '&' || text === '+' ? [...'and'] : lettersOf(text);
      return { text, letters, optional: !letters.length || isAnd({ letters }) };
    });
  for (const word of words.slice(1).toReversed()) {
    if (!word.optional && !isLegalSuffix(word)) break;
    word.optional = true;
  }
  return words.every((word) => word.optional) ? words.map((word) => ({ ...word, optional: false })) : words;
}

export const countLetters = (words: readonly NameWord[]): number =>
  sum(words.filter((word) => !word.optional).map((word) => word.letters.length));
