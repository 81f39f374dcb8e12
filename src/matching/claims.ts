// What a candidate claims about the ink, in a form that can be set in type and compared with it.
import { type Box, overlapY, union } from '../core/box';
import type { Line } from '../core/lines';
import { best } from '../core/numbers';
import { normalise } from '../core/text';
import { type Alignment, isFirm, type Wanted } from './align';
import { areSureLetters } from './disputes';
import { type Glyph, isSpaced } from './glyphs';

/** Whole words on one line. */
export interface Claim {
  line: Line;
  box: Box;
  /** What they say if the expected text is there, and what they were read as. */
  expected: string;
  read: string;
  /** The two differ only in look-alikes and spaces, if at all. */
  isSlip: boolean;
  /** They are the same letters, and the engine is sure of each. */
  isPlain: boolean;
  /** The box of each word that was read. */
  wordBoxes: Box[];
}

/**
 * What the ink says to a claim that is set in type. In the very same type the claim is `proved` or `refuted`; in a
 * similar one it is only `favoured` or `questioned`.
 */
export type Opinion = 'proved' | 'favoured' | 'none' | 'questioned' | 'refuted';

export interface TypeAnswer {
  opinion: Opinion;
  /** The other text that fits best. */
  rival?: string;
}

export type TypeCheck = (claim: Claim) => Promise<TypeAnswer>;

export const NO_OPINION: TypeAnswer = { opinion: 'none' };

const WEAKEST_FIRST: Opinion[] = ['refuted', 'questioned', 'none', 'favoured', 'proved'];

/** A phrase stands or falls with its weakest line. */
export function weakestOf(answers: readonly TypeAnswer[]): TypeAnswer {
  return best(answers, ({ opinion }) => -WEAKEST_FIRST.indexOf(opinion)) ?? NO_OPINION;
}

function areOneRow(a: Line, b: Line): boolean {
  const areLevel = !a.angle && !b.angle && overlapY(a.box, b.box) > Math.min(a.box.height, b.box.height) / 2;
  return a === b || (areLevel && !a.witnessed && !b.witnessed);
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
    return [
      {
        line: own,
        box: union(words.map(({ box }) => box)),
        expected,
        isSlip: !differences.some(isFirm),
        isPlain: !differences.length && areSureLetters(glyphs),
        wordBoxes: words.map(({ box }) => box),
        read: words.map((word) => word.text).join(' '),
      },
    ];
  });
}
