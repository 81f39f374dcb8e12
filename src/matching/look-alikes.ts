import type { Glyph } from './glyphs';

/** Glyphs that many fonts draw alike. No two digits share a group. */
const GROUPS = ['lI1|', 'O0o', 'b6', '·•-'];

/** Letters that Cyrillic and Greek share with Latin, which an engine with both alphabets picks between by guessing. */
const TWINS = 'AАΑ BВΒ CС EЕΕ HНΗ IІΙ KКΚ MМΜ OОΟ PРΡ TТΤ XХΧ aа cс eе iі oоο pр xх yу'.split(' ');

const ALIKE = new Map<string, string[]>([
  ['+', ['t']],
  ['2', ['²']],
  ['3', ['³']],
]);
for (const group of [...GROUPS, ...TWINS]) {
  for (const char of group)
    ALIKE.set(char, [...(ALIKE.get(char) ?? []), ...[...group].filter((other) => other !== char)]);
}

const isLower = (char: string | undefined): boolean => char !== undefined && char !== char.toUpperCase();
const isUpper = (char: string | undefined): boolean => char !== undefined && char !== char.toLowerCase();
export const isDigit = (char: string | undefined): boolean => char !== undefined && char >= '0' && char <= '9';

/**
 * What else the glyph at `at` may be. The neighbours matter: a stroke inside a lower-case word is never a capital
 * I, or "fall" would pass for "fail" when case is ignored.
 */
export function lookAlikes(glyphs: readonly Glyph[], at: number): readonly string[] {
  const { char, gap } = glyphs[at];
  const others = ALIKE.get(char);
  if (!others) return [];
  const before = gap === 'none' ? glyphs[at - 1]?.char : undefined;
  const after = glyphs[at + 1]?.gap === 'none' ? glyphs[at + 1].char : undefined;
  return others.filter((other) => {
    if (other === 'I') return !isLower(before) && !(isUpper(before) && isLower(after));
    if (other === 'l' && char === 'I') return !(isUpper(before) && isUpper(after));
    // Engines lower the power of a unit, but a raised digit in a number makes another number.
    if (/\p{No}/u.test(other)) return isLower(before);
    // Beside a digit, a plus or a dash is a sign.
    if (char === '+' || char === '-' || other === '-')
      return !isDigit(after ?? (char === '+' ? glyphs[at + 1]?.char : undefined));
    // Case is not the reader's to change.
    return other.toLowerCase() !== char.toLowerCase();
  });
}

/** Whether two glyphs that stand together, "rn", may be the single letter "m". */
export function pairLooksLike(first: Glyph, second: Glyph, single: Glyph): boolean {
  return single.folded === 'm' && first.folded === 'r' && second.folded === 'n' && second.gap === 'none';
}
