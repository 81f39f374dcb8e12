// Capitals that do not pair up with one small letter each: "ß" becomes "SS", both "i" and "ı" become "I", and Greek
// capitals lose their accents. Folding all of these alike would make "Maße" equal "Masse", and "sık" equal "sik".
import { capitalOf } from '../core/text';
import type { Glyph } from './glyphs';

const IRREGULAR = /[ßı\p{sc=Greek}]/u;

/** How many glyphs from `at` on spell the capital of `glyph`. Zero if they do not. */
function lengthOfCapital(glyph: Glyph, glyphs: readonly Glyph[], at: number): number {
  const capital = [...capitalOf(glyph.char)];
  return capital.every((char, n) => glyphs[at + n]?.char === char) ? capital.length : 0;
}

/** The expected text with the letters that `text` has from `start` on, if the two differ only in case. */
function respellAt(expected: readonly Glyph[], text: readonly Glyph[], start: number): Glyph[] | undefined {
  const respelled: Glyph[] = [];
  for (let own = 0, at = start; own < expected.length;) {
    if (at >= text.length) return undefined;
    const inText = expected[own].folded === text[at].folded ? 1 : lengthOfCapital(expected[own], text, at);
    const inExpected = inText ? 1 : lengthOfCapital(text[at], expected, own);
    if (!inExpected) return undefined;
    for (let n = 0; n < Math.max(1, inText); n++) {
      const { char, folded } = text[at++];
      respelled.push({ ...expected[own], char, folded, gap: n ? 'none' : expected[own].gap });
    }
    own += inExpected;
  }
  return respelled;
}

/** The expected text as the DOM text spells it, where the two differ only by such capitals. Otherwise as it is. */
export function inCaseOf(text: readonly Glyph[], expected: Glyph[]): Glyph[] {
  const isIrregular = ({ char }: Glyph): boolean => char > '~' && IRREGULAR.test(char);
  const isFromDom = ({ word }: Glyph): boolean => !word?.line || !!word.line.fromDom;
  if (!(expected.some(isIrregular) || text.some(isIrregular)) || !text.every(isFromDom)) return expected;
  for (let start = 0; start < text.length; start++) {
    const respelled = respellAt(expected, text, start);
    if (respelled) return respelled;
  }
  return expected;
}
