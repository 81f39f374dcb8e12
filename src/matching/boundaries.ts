import { isUnspaced } from '../core/text';
import type { Glyph } from './glyphs';
import { isDigit } from './look-alikes';

const isLetter = (char: string | undefined): boolean =>
  char !== undefined && /[\p{L}\p{M}]/u.test(char) && !isUnspaced(char);
const isWordy = (char: string | undefined): boolean => isLetter(char) || /\p{N}/u.test(char ?? '');
export const isCurrency = (char: string | undefined): boolean => char !== undefined && /\p{Sc}/u.test(char);

/** Whether a phrase that starts or ends just before `at` would take only a part of a word or number. */
export function cutsWord(glyphs: readonly Glyph[], at: number, side: 'start' | 'end'): boolean {
  if (at <= 0 || at >= glyphs.length) return false;
  const partsLetterFromItsMark = /\p{M}/u.test(glyphs[at].char);
  if (partsLetterFromItsMark) return true;
  if (glyphs[at].gap !== 'none') return false;
  const attached = (index: number, joint: number): string | undefined =>
    glyphs[joint]?.gap === 'none' ? glyphs[index]?.char : undefined;
  const [before, after] = [glyphs[at - 1].char, glyphs[at].char];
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
