import { normalisePattern } from '../core/text';
import { type Glyph, isSpaced } from './glyphs';
import { lookAlikes } from './look-alikes';

/** A stretch of a reading that a RegExp matches, and the literal text that it matched as. */
export interface PatternHit {
  glyphs: Glyph[];
  literal: string;
}

/** Reading a long flow once for each doubtful glyph would be quadratic. */
const MAX_GLYPHS_TO_REPAIR = 300;
/** More letters than a pattern is likely to ask for. */
const LONG_RUN = 12;

function hitsIn(pattern: RegExp, glyphs: readonly Glyph[], repair?: { at: number; char: string }): PatternHit[] {
  let text = '';
  const offsets = glyphs.map((glyph, at) => {
    if (isSpaced(glyphs, at)) text += ' ';
    const offset = text.length;
    text += at === repair?.at ? repair.char : glyph.char;
    return offset;
  });
  let end = 0;
  return [...text.matchAll(pattern)].flatMap(({ 0: literal, index }) => {
    while (offsets[end] < index) end++;
    const start = end;
    while (offsets[end] < index + literal.length) end++;
    const counts = end > start && (!repair || (repair.at >= start && repair.at < end));
    return counts ? [{ glyphs: glyphs.slice(start, end), literal: literal.trim() }] : [];
  });
}

/** A letter of each of the most written scripts, and the accented ones that Latin alphabets use most. */
const SAMPLE_LETTERS = 'дДλΛبשकকகกქաあア語한äéñõçğłő';

/**
 * The letters beyond ASCII that a pattern such as `/[а-я]+/` is after. None if it spells some out or takes plain ones,
 * since a reading then shows where it could match.
 */
export function foreignLettersOf(pattern: RegExp): string[] {
  const plain = new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ''));
  const takes = (letter: string): boolean => plain.test(letter.repeat(LONG_RUN));
  if (['a', 'A', '1'].some(takes)) return [];
  return [...new Set([...SAMPLE_LETTERS, ...(pattern.source.match(/(?![ -~])\p{L}/gu) ?? [])])].filter(takes);
}

/** Matches the glyphs as read, and with any one of them taken for its look-alike. */
export function matchPattern(regExp: RegExp, glyphs: readonly Glyph[]): PatternHit[] {
  const pattern = normalisePattern(regExp);
  const hits = hitsIn(pattern, glyphs);
  if (glyphs.length > MAX_GLYPHS_TO_REPAIR) return hits;
  // Only a glyph at odds with its word is repaired, or /\d/ would find the "o" of any word.
  const isOdd = (at: number, char: string): boolean => {
    const neighbours = [glyphs[at].gap === 'none' && glyphs[at - 1], glyphs[at + 1]?.gap === 'none' && glyphs[at + 1]];
    return !/\d/.test(char) || !neighbours.some((other) => other && /\p{Ll}/u.test(other.char));
  };
  const repairs = glyphs.flatMap((_, at) =>
    lookAlikes(glyphs, at)
      .filter((char) => char < '\x7f' && isOdd(at, char))
      .map((char) => ({ at, char })),
  );
  // A repair needs company that matches as read, or it would be the whole evidence.
  return [
    ...hits,
    ...repairs.flatMap((repair) => hitsIn(pattern, glyphs, repair)).filter((hit) => hit.glyphs.length > 1),
  ];
}
