// What a candidate claims about the ink, in a form that can be redrawn and compared with it.
import { type Box, overlapY, union } from '../core/box';
import type { Line } from '../core/lines';
import { normalise } from '../core/text';
import type { Alignment, Wanted } from './align';
import { type Glyph, isSpaced } from './glyphs';

/** Whole words on one line. */
export interface Claim {
  line: Line;
  box: Box;
  /** What they say if the expected text is there, and what they were read as. */
  expected: string;
  read: string;
}

/** Only the very font of the ink can prove or refute a claim. Where something crosses the ink, it can still favour one. */
export type RedrawingResult = 'proved' | 'favoured' | 'refuted' | 'open';

export type RedrawingCheck = (claim: Claim) => Promise<RedrawingResult>;

function areOneRow(a: Line, b: Line): boolean {
  const areLevel = !a.angle && !b.angle && overlapY(a.box, b.box) > Math.min(a.box.height, b.box.height) / 2;
  return a === b || (areLevel && !a.isVerified && !b.isVerified);
}

const isUpper = (char: string): boolean => char !== char.toLowerCase();

/** When case does not count, the ink's case is the one that was read there, or else the one around it. */
function inCaseOfInk({ char, folded }: Glyph, seen: Glyph | undefined, isAllCapitals: boolean): string {
  if (seen?.folded === folded) return seen.char;
  return isAllCapitals ? char.toUpperCase() : char;
}

export function claimsOf(wanted: Wanted, { glyphs, partners, differences }: Alignment): Claim[] {
  const letters =
    glyphs
      .map(({ char }) => char)
      .join('')
      .match(/\p{L}/gu) ?? [];
  const isAllCapitals = letters.length > 1 && letters.every(isUpper);
  // A row may have been read in pieces, and what stands between them counts too.
  const lines = [...new Set(glyphs.flatMap(({ word }) => word?.line ?? []))];
  const rowOf = ({ word }: Glyph): Line | undefined => lines.find((one) => word?.line && areOneRow(one, word.line));
  const spelled = new Map<Line | undefined, string>();
  let line = rowOf(glyphs[0]);
  for (const [at, glyph] of wanted.glyphs.entries()) {
    const partner = partners[at];
    if (partner) line = rowOf(partner);
    const char = wanted.ignoreCase ? inCaseOfInk(glyph, partners[at], isAllCapitals) : glyph.char;
    spelled.set(line, (spelled.has(line) ? spelled.get(line) + (isSpaced(wanted.glyphs, at) ? ' ' : '') : '') + char);
  }

  // Letters that seem to be attached may be one letter read as two, so the claim is that they are not there.
  const isCutAt = (slot: number): boolean => differences.some((one) => one.kind === 'cut' && one.slot === slot);
  const [first, last] = [glyphs[0], glyphs[glyphs.length - 1]];
  const before = isCutAt(0) ? '' : [...normalise(first.word?.text ?? '')].slice(0, first.index).join('');
  const after = isCutAt(2 * wanted.glyphs.length)
    ? ''
    : [...normalise(last.word?.text ?? '')].slice(last.index + 1).join('');

  return [...spelled].flatMap(([own, text]) => {
    const words = [...new Set(glyphs.flatMap((glyph) => (glyph.word && rowOf(glyph) === own ? [glyph.word] : [])))];
    if (!own || !words.length) return [];
    const expected = `${own === rowOf(first) ? before : ''}${text}${own === rowOf(last) ? after : ''}`;
    const read = words.map((word) => word.text).join(' ');
    return [{ line: own, box: union(words.map(({ box }) => box)), expected, read }];
  });
}
