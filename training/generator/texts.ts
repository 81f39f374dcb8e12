// What the lines say. Much of it is random, so that a model learns shapes and never corrects a page's typo.
import { ALPHABET } from '../../src/recognition/alphabet';
import { chance, pick, times, weighted, whole } from './random';

let words: string[] = [];
let icons: string[] = [];

export function setVocabulary(newWords: string[], newIcons: string[]): void {
  [words, icons] = [newWords, newIcons];
}

const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const UPPER = LOWER.toUpperCase();
const DIGITS = '0123456789';
const PUNCTUATION = '!"#$%&\'()*+,-./:;<=>?@[\\]^_{|}~';
const ACCENTED = ALPHABET.filter((char) => char > '\xbf' && /\p{Ll}/u.test(char));
const COMMON_ACCENTED = 'éééèêàâäöüßñçóáíúãõåøłśęą';
const SIGNS = '€£¥¢₹₽₩₺°±×÷≠≈≤≥‰§©®™µ•·«»¿¡²³½¼¾';
const SYMBOLS = [...'→→←←↑↓↗⇒✓✓✔✗★☆♥♠♦♣■●◆▲▲▼▼▶◀▾▸☐☑☰⚙⚠✉☎♪∞∞⌘⌥∑√∆≡₪₦₴₫₱¶†✎⟳█░├└'];

const range = (from: number, to: number): string[] => times(to - from + 1, (at) => String.fromCodePoint(from + at));
const HAN = range(0x4e00, 0x9fa0);
const OTHER_SCRIPTS: [number, string[]][] = [
  [6, [...range(0x430, 0x44f), ...'ёіїєоеаи']],
  [2, [...range(0x3b1, 0x3c9), ...'άέήίό']],
  [3, HAN],
  [2, [...range(0x3041, 0x3093), ...range(0x30a1, 0x30f3), ...HAN.filter((_, at) => at % 300 === 0)]],
  [2, range(0xac00, 0xd7a3)],
  [2, [...range(0x627, 0x63a), ...range(0x641, 0x64a)]],
  [1.5, range(0x5d0, 0x5ea)],
  [1, [...range(0xe01, 0xe2e), ...'าเแไโะ']],
  [1, [...range(0x915, 0x928), ...range(0x92a, 0x930), ...range(0x93e, 0x942)]],
  [0.5, [...'கஙசஞடணதநபமயரலவழளறன']],
  [0.7, range(0x561, 0x586)],
  [0.7, range(0x10d0, 0x10f0)],
  [1, [...'thnbcmgaoiuếềệạảấầậắốồộớờợứừựơưỉịọỏụủ']],
];

const run = (chars: ArrayLike<string>, least: number, most: number): string =>
  times(whole(least, most), () => pick(chars)).join('');
const digits = (least: number, most: number = least): string => run(DIGITS, least, most);
const capitalise = (text: string): string => text.slice(0, 1).toUpperCase() + text.slice(1);
const oneOf = (choices: [number, () => string][]): string => weighted(choices)();

function withTypo(text: string): string {
  const at = whole(0, text.length - 1);
  const middle = pick([pick(LOWER), '', text[at] + text[at], text[at] + pick(LOWER)]);
  return text.slice(0, at) + middle + text.slice(at + 1);
}

function withAccents(text: string): string {
  const accents = chance(0.5) ? COMMON_ACCENTED : ACCENTED;
  return [...text].map((char) => (chance(0.3) ? pick(accents) : char)).join('');
}

function word(): string {
  return oneOf([
    [60, (): string => pick(words)],
    [12, (): string => pick('a I of to in on is it at by or if no the and for all not new you'.split(' '))],
    [16, (): string => withTypo(pick(words)) || 'a'],
    [8, (): string => run(LOWER, 1, 7)],
    [10, (): string => withAccents(pick(words))],
  ]);
}

function number(): string {
  const [group, point] = weighted([
    [6, ',.'],
    [2, '.,'],
    [1, '\u202f,'],
    [1, '\u00a0,'],
    [0.3, "'."],
  ]);
  const amount = oneOf([
    [4, (): string => digits(1, 6)],
    [3, (): string => digits(1, 3) + point + digits(1, 3)],
    [
      2,
      (): string =>
        digits(1, 3) + group + digits(3) + (chance(0.5) ? pick([point + digits(2), group + digits(3)]) : ''),
    ],
  ]);
  const sign = chance(0.2) ? pick('---−−++±~<>≈≤≥#') : '';
  const currency = chance(0.25) ? pick('$$$$$$€€€££¥₹₽₩₺') : '';
  const units = '%|%|%|%|K|M|k|B|x|×|s|ms| ms|px| kg| €| €|°|°C|‰| m²| m³| µg|¢|h| MB|½|¼|¾|²|/s'.split('|');
  return sign + currency + amount + (chance(0.25) ? pick(units) : '');
}

function code(): string {
  return oneOf([
    [2, (): string => times(whole(2, 3), () => digits(1, 2)).join(pick('::/-.'))],
    [1, (): string => times(3, (at) => digits(at ? 2 : 4)).join(pick('--/.'))],
    [3.5, (): string => run(`${UPPER}OOTI`, 1, 3) + pick(['-', '-', '', '_', '#', '/']) + digits(1, 5)],
    [2, (): string => run(UPPER + DIGITS, 2, 8)],
    [2, (): string => run(UPPER + LOWER + DIGITS, 2, 8)],
    [1, (): string => run(`abcdef${DIGITS}`, 4, 8)],
    [3, (): string => word() + pick('__--./@:=') + word() + (chance(0.3) ? `.${run(LOWER, 2, 3)}` : '')],
    [1, (): string => word() + capitalise(word())],
    [
      1,
      (): string =>
        pick([word(), digits(1, 3)]) +
        pick(['://', ':', '//', '/', '::', ':~$', '->', '=>', '=']) +
        pick([word(), digits(1, 4)]),
    ],
    [1, (): string => pick(['--', '-', '_', '__', './', '/', '#', '@', '.', '~/', '$', '\\']) + word()],
    [1.5, (): string => pick('***•••x#.-=_').repeat(whole(2, 6))],
    [2, (): string => run(PUNCTUATION + LOWER + DIGITS, 2, 6)],
    [1, (): string => run(SIGNS + DIGITS, 1, 3)],
    [0.4, (): string => pick([digits(1, 3) + pick(SYMBOLS), pick(SYMBOLS) + digits(1, 3), pick('ΩΔπλβΣ')])],
  ]);
}

export const icon = (): string => pick(chance(0.55) ? icons : SYMBOLS);

function punctuated(text: string): string {
  if (chance(0.05)) return pick(['()', '()', '[]', '""', "''", '“”', '‘’', '{}', '<>', '«»']).split('').join(text);
  if (chance(0.16)) return text + pick([...':::,,,...!?;*…©®™', '...', "'s", '’t', '()']);
  return chance(0.004) ? pick('¿¡') + text : text;
}

function inCase(parts: string[]): string[] {
  const style = weighted([
    [4, 'sentence'],
    [2, 'title'],
    [2, 'upper'],
    [3, 'as it is'],
  ]);
  if (style === 'upper') return parts.map((part) => part.toUpperCase());
  return parts.map((part, at) => (style === 'title' || (style === 'sentence' && !at) ? capitalise(part) : part));
}

function phrase(length: number, nextPart: () => string, widestGap: number = 4): string {
  const parts = [nextPart()];
  while (parts.join(' ').length < length) parts.push(nextPart());
  return inCase(parts).reduce((text, part) => text + (chance(0.1) ? ' '.repeat(whole(2, widestGap)) : ' ') + part);
}

function anyPart(): string {
  return oneOf([
    [55, (): string => punctuated(word())],
    [20, (): string => punctuated(number())],
    [16, code],
    [6, (): string => pick('--–—/&&|+===<>*×x÷≠≠≈≤≥±•·$%:©§')],
    [3, icon],
  ]);
}

function foreignPhrase(length: number): string {
  const letters = weighted(OTHER_SCRIPTS);
  // In a right-to-left line, a number would not stand where the label has it.
  const mayMix = !/[\p{sc=Arabic}\p{sc=Hebrew}]/u.test(letters[0]);
  return phrase(length / 2, () => (mayMix && chance(0.2) ? anyPart() : run(letters, 2, 6)));
}

/** A line of an interface, of about `length` characters. */
export function screenText(length: number): string {
  const text = oneOf([
    [68, (): string => phrase(length, anyPart)],
    [22, (): string => phrase(length / 3, number)],
    [
      length === 1 ? 70 : 2,
      (): string => pick([digits(1), digits(1), digits(2), pick(UPPER), pick(chance(0.5) ? LOWER : '+−=×÷%?$€#&@')]),
    ],
    [6, (): string => foreignPhrase(length)],
  ]);
  return chance(0.04) ? pick([`${icon()} ${text}`, `${text} ${icon()}`, icon() + text]) : text;
}

/** Accents, other scripts, codes with the letters "O" and "I", and signs that differ by one stroke. */
export function rareText(length: number): string {
  return oneOf([
    [4, (): string => phrase(length, () => [...pick(words)].map((char) => (chance(0.25) ? pick('łłąęśćżńıışğöüßéèêûçñčřž') : char)).join(''))],
    [3, (): string => foreignPhrase(length + 6)],
    [3, (): string => `${run(`${UPPER}OOOOOOIIT`, 2, 3)}-${digits(2, 5)}`],
    [2, (): string => `${word()} ${pick('====≠<>≤≥+±')} ${number()}`],
  ]);
}

/** What a seven-segment display can show. */
export const displayText = (): string =>
  pick(['', '', '', '-']) + pick([digits(1, 6), `${digits(1, 3)}.${digits(1, 3)}`, `${digits(1, 2)}:${digits(2)}`]);

/** A line of a logo, of about `length` characters. */
export function logoText(length: number): string {
  const part = (): string =>
    oneOf([
      [80, word],
      [6, (): string => `${word()}${pick(["'s", '’s', '.', ',', '!', '®', '™'])}`],
      [4, (): string => word() + pick(['.', '-', '&', '']) + capitalise(word())],
      [5, (): string => run(UPPER, 1, 4)],
      [5, (): string => pick('&&&&+-•·|')],
      [4, (): string => digits(1, 4)],
      [2, icon],
    ]);
  const text = chance(0.02) ? foreignPhrase(length) : phrase(length, part);
  return chance(0.25) ? text.toUpperCase() : text;
}
