import { overlapX, overlapY } from '../core/box';
import { isUnspaced } from '../core/text';
import type { Glyph } from './glyphs';
import { isDigit } from './look-alikes';

const isLetter = (char: string | undefined): boolean =>
  char !== undefined && /[\p{L}\p{M}]/u.test(char) && !isUnspaced(char);
const isWordy = (char: string | undefined): boolean => isLetter(char) || /\p{N}/u.test(char ?? '');
export const isCurrency = (char: string | undefined): boolean => char !== undefined && /\p{Sc}/u.test(char);

/** In heights of the digits: the widest gap between groups in proportional type, and a space in monospace. */
const [NARROW_SPACE, MONOSPACED_SPACE] = [0.9, 1.5];
/** Digits in groups of three, with any sign or currency before them and any decimals or unit after them. */
const GROUPED_NUMBER = /^[^\p{L}\d.,:/]*[1-9]\d{0,2}( \d{3})+([.,]\d+)?(?![\d:/-]| \d)/u;

/** The dots of an ellipsis stand for the characters that it hides, so that "1,2…" does not show the number 1. */
const charOf = (glyph: Glyph): string => glyph.word?.replaces?.[glyph.index] ?? glyph.char;

/** Whether a space no wider than `widest` parts two digits on one line just before `at`. */
function isSpaceInDigits(glyphs: readonly Glyph[], at: number, widest: number): boolean {
  const [before, own] = [glyphs[at - 1], glyphs[at]];
  if (own?.gap !== 'space' || !isDigit(own.char) || !isDigit(before?.char) || !own.word || !before.word) return false;
  const [a, b] = [before.word.box, own.word.box];
  // The DOM says which words flow together, and parts the cells of a table into lines of their own.
  const isOtherCell = own.word.line?.fromDom && own.word.line !== before.word.line;
  return !isOtherCell && overlapY(a, b) > 0 && -overlapX(a, b) <= widest * Math.min(a.height, b.height);
}

/** Whether the space just before `at` parts the thousands of one number, as in "1 250 €". */
function isThousandsSpace(glyphs: readonly Glyph[], at: number): boolean {
  if (!isSpaceInDigits(glyphs, at, MONOSPACED_SPACE)) return false;
  const goesOn = (next: number): boolean =>
    glyphs[next]?.gap === 'none' || isSpaceInDigits(glyphs, next, MONOSPACED_SPACE);
  let [start, end] = [at, at + 1];
  while (start > 0 && goesOn(start)) start--;
  while (goesOn(end)) end++;
  const text = glyphs.slice(start, end).map(({ char, gap }, n) => (n && gap === 'space' ? ` ${char}` : char));
  if (!GROUPED_NUMBER.test(text.join(''))) return false;
  // Columns in a terminal are one space apart too, so there it takes a no-break space or a currency.
  const isPrice = glyphs.slice(start, end + 1).some(({ char }) => isCurrency(char));
  return isPrice || glyphs[at].word === glyphs[at - 1].word || isSpaceInDigits(glyphs, at, NARROW_SPACE);
}

/** Whether a phrase that starts or ends just before `at` would take only a part of a word or number. */
export function cutsWord(glyphs: readonly Glyph[], at: number, side: 'start' | 'end'): boolean {
  if (at <= 0 || at >= glyphs.length) return false;
  const partsLetterFromItsMark = /\p{M}/u.test(glyphs[at].char);
  if (partsLetterFromItsMark) return true;
  if (glyphs[at].gap !== 'none') return isThousandsSpace(glyphs, at);
  const attached = (index: number, joint: number): string | undefined =>
    glyphs[joint]?.gap === 'none' && glyphs[index] ? charOf(glyphs[index]) : undefined;
  const [before, after] = [charOf(glyphs[at - 1]), charOf(glyphs[at])];
  if (isWordy(before) && isWordy(after)) return true;

  // `own` is the phrase's character at the cut, `mark` the one just outside, and `beyond` the one after that.
  const [own, mark, beyond] =
    side === 'start' ? [after, before, attached(at - 2, at - 1)] : [before, after, attached(at + 1, at + 1)];
  if (isDigit(own) && ".,'".includes(mark) && isDigit(beyond)) return true;
  if (isLetter(own) && '-_'.includes(mark) && isLetter(beyond)) return true;
  // "can" is not in "can't", but "Anna" is in "Anna's".
  if (side === 'end') return isLetter(own) && mark === "'" && isLetter(beyond) && beyond !== 's';
  if (!isDigit(own) && !isCurrency(own)) return false;
  if (isCurrency(mark)) return beyond === '-' && !isWordy(attached(at - 3, at - 2));
  return (mark === '-' || (mark === '.' && isDigit(own))) && !isWordy(beyond);
}
