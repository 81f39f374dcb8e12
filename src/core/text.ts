// Used both in Node and in the page, so that the DOM and the reading are compared by the same rules.

/** Scripts that are written without spaces, in which every character may start a word. */
export const UNSPACED =
  '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}ー、。';

/** Those of them whose characters stand apart, so that each can be measured and drawn alone. */
export const IDEOGRAPHIC = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}ー、。「」『』（）！？：，';

const UNSPACED_CHARACTER = new RegExp(`[${UNSPACED}]`, 'u');
const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

/** Scripts whose letters look the same whatever stands beside them. */
const STANDS_APART =
  /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Hangul}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Common}]+$/u;

/** Each letter with its marks. The vowel AM of Thai and Lao is half a mark. */
export const lettersWithMarks = (text: string): RegExpExecArray[] => [...text.matchAll(/\P{M}[\p{M}\u0e33\u0eb3]*/gu)];
export const standsApart = (text: string): boolean => STANDS_APART.test(text);
export const isUnspaced = (char: string): boolean => char > '\u0e00' && UNSPACED_CHARACTER.test(char);
export const isRightToLeft = (text: string): boolean => RIGHT_TO_LEFT.test(text);

/** Unicode would make 103 of 10³, and 11⁄2 of 1½. */
const WITHOUT_RAISED_DIGITS = /\P{No}+/gu;

/** Removes the differences that nobody means: ligatures, kinds of quote and dash, characters without ink. */
export function normalise(text: string): string {
  if (!/[^\t-_a-~]/.test(text)) return text;
  return text
    .replace(/[‘’‚‛′`´]/g, "'")
    .replace(/[“”„‟″]/g, '"')
    .replace(WITHOUT_RAISED_DIGITS, (part) => part.normalize('NFKC'))
    .replace(/[‐‑‒–—―−]/g, '-')
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '');
}

/** A pattern that matches normalised text as `pattern` matches the text itself: "№" becomes "No" in both. */
export function normalisePattern({ source, flags }: { source: string; flags: string }): RegExp {
  const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&').replace(/-/g, '\\x2d');
  const inClass = (set: string): string =>
    set.replace(/(?<!-)[^ -~](?!-)/gu, (char) => char + escaped(normalise(char)));
  const outside = (char: string): string => (normalise(char) === char ? char : `(?:${escaped(normalise(char))})`);
  const normalised = source.replace(/\\.|\[(?:\\.|[^\]])*\]|[^ -~]/gu, (part) =>
    part[0] === '\\' ? part : part[0] === '[' ? inClass(part) : outside(part),
  );
  // A copy, so that `lastIndex` of a global or sticky RegExp cannot carry over between looks.
  return new RegExp(normalised, `${flags.replace(/[gy]/g, '')}g`);
}

/** One letter for each letter, unlike `toLowerCase` on a Turkish İ or a Greek final sigma. */
export const foldCase = (text: string): string => text.replace(/İ/g, 'i').toLowerCase().replace(/ς/g, 'σ');

/** The capital of a letter in a word of capitals: "SS" for "ß", "I" for "ı", and in Greek one without an accent. */
export const capitalOf = (letter: string): string =>
  (/\p{sc=Greek}/u.test(letter) ? withoutAccents(letter) : letter).toUpperCase();

export const squash = (text: string): string => foldCase(normalise(text)).replace(/\s+/g, '');

export const withoutAccents = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '');

/** Joins words with spaces, except between characters of a script that has none. */
export function joinWords(words: readonly string[]): string {
  return words.reduce(
    (text, word) => (!text || (isUnspaced(text.slice(-1)) && isUnspaced(word[0])) ? text + word : `${text} ${word}`),
    '',
  );
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

export const escapeMarkup = (text: string): string => text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
