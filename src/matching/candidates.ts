// The stretches of a reading that may be a string, or may match a pattern.
import { samePlace } from '../core/box';
import { normalisePattern } from '../core/text';
import { align, alignAt, isFirm, type Wanted } from './align';
import { areVerified } from './decide';
import { type Glyph, glyphsOfFlow, glyphsOfText } from './glyphs';
import type { Flow } from './layout';
import { ABSENT_MARGIN, type Candidate, variantsOf } from './margins';
import { boxOfGlyphs } from './match';
import { hitsIn, literalsOf, matchPattern, type PatternHit } from './pattern';

/** A reading further off than this share of its characters is other text. */
export const NEAR = 0.34;
/** Rounds the edits that a short text is allowed upwards a little, so that even one character may be misread. */
const SHORT_TEXT_ALLOWANCE = 0.2;
/** A shorter part of a pattern is near too many readings to be worth trying in their place. */
const SHORTEST_LITERAL = 3;

function nearAlignments(wanted: Wanted, text: Glyph[], unspellable: readonly string[]): ReturnType<typeof align> {
  const { length } = wanted.glyphs;
  const unspelled = wanted.glyphs.filter(({ char }) => char > '~' || unspellable.includes(char)).length;
  const maxEdits = Math.min(Math.round(NEAR * length + SHORT_TEXT_ALLOWANCE) + unspelled, Math.ceil(length / 2));
  const found = align(wanted, text, areVerified(text) ? 0 : maxEdits);
  return found.filter(({ cost, glyphs }) => cost < 1 || !areVerified(glyphs));
}

function candidatesForString(
  expected: string,
  ignoreCase: boolean,
  flows: Flow[],
  unspellable: readonly string[],
): Candidate[] {
  const wanted = { glyphs: glyphsOfText(expected), ignoreCase, whole: true };
  return flows
    .map(glyphsOfFlow)
    .flatMap((text) => nearAlignments(wanted, text, unspellable).map((alignment) => ({ wanted, text, alignment })));
}

/** The reading with each part that is near one of a pattern's literals replaced by that literal, one at a time. */
function withLiterals(regExp: RegExp, text: Glyph[], unspellable: readonly string[]): Glyph[][] {
  const literals = literalsOf(regExp).filter((literal) => literal.length >= SHORTEST_LITERAL);
  return literals.flatMap((literal) => {
    const wanted = { glyphs: glyphsOfText(literal), ignoreCase: regExp.ignoreCase, whole: false };
    const misread = nearAlignments(wanted, text, unspellable).filter(({ differences }) => differences.length);
    return misread.map(({ glyphs, start, end }) => {
      const spelled = wanted.glyphs.map(({ char, folded, gap }, at) => {
        const read = glyphs[Math.floor((at * glyphs.length) / wanted.glyphs.length)];
        return { ...read, char, folded, gap: at ? gap : read.gap };
      });
      return text.toSpliced(start, end - start, ...spelled);
    });
  });
}

/** What a pattern matches in the reading, or in one that is close to it, is then decided on like a string. */
function candidatesForPattern(regExp: RegExp, flows: Flow[], unspellable: readonly string[]): Candidate[] {
  const pattern = normalisePattern(regExp);
  // Each row is also tried alone, so that ^ and $ mean the ends of a line.
  const texts = [...flows.flat().map((row) => [row]), ...flows.filter((flow) => flow.length > 1)].map(glyphsOfFlow);
  return texts.flatMap((text) => {
    const isAt = (place: readonly Glyph[], { glyphs }: Pick<PatternHit, 'glyphs'>): boolean =>
      samePlace(boxOfGlyphs(glyphs), boxOfGlyphs(place));
    const toCandidate = ({ glyphs, start: near, literal }: PatternHit): Candidate[] => {
      const wanted = { glyphs: glyphsOfText(literal), ignoreCase: regExp.ignoreCase, whole: false };
      // A hit in a changed reading has other glyphs, but they keep their places in their words.
      const [first, last] = [glyphs[0], glyphs[glyphs.length - 1]].map(
        (glyph) => (other: Glyph) => other.word === glyph.word && other.index === glyph.index,
      );
      const from = Math.max(0, near - glyphs.length);
      const around = text.slice(from, near + 2 * glyphs.length + 1);
      const [start, stretch] = [
        from + around.findIndex(first),
        around.slice(around.findIndex(first), around.findLastIndex(last) + 1),
      ];
      const found = stretch.length ? alignAt(wanted, [stretch], glyphs) : undefined;
      if (!found) return [];
      const alignment = { ...found, start: start + found.start, end: start + found.end };
      const stillMatches = (other: readonly Glyph[]): boolean =>
        hitsIn(pattern, other).some((hit) => isAt(glyphs, hit));
      return [{ wanted, text, alignment, stillMatches: found.differences.length ? undefined : stillMatches }];
    };
    const hits = matchPattern(pattern, text);
    if (areVerified(text)) return hits.flatMap(toCandidate);

    const furtherHits = (other: Glyph[]): PatternHit[] =>
      hitsIn(pattern, other).filter(({ glyphs }) => !hits.some((hit) => isAt(glyphs, hit)));
    const spelledOut = withLiterals(regExp, text, unspellable).flatMap(furtherHits);
    const unlikely = [...variantsOf(text, ABSENT_MARGIN)].flatMap((variant) => furtherHits(variant.text));
    // A look-alike is forgiven only in company, or /\d/ would find the "O" of any word.
    const isMisread = ({ alignment }: Candidate): boolean => alignment.differences.some(isFirm);
    return [...[...hits, ...spelledOut].flatMap(toCandidate), ...unlikely.flatMap(toCandidate).filter(isMisread)];
  });
}

/** Nearest first. `unspellable` has the expected characters that may have been read as anything. */
export function candidatesFor(
  expected: string | RegExp,
  ignoreCase: boolean,
  flows: Flow[],
  unspellable: readonly string[],
): Candidate[] {
  const candidates =
    expected instanceof RegExp
      ? candidatesForPattern(expected, flows, unspellable)
      : candidatesForString(expected, ignoreCase, flows, unspellable);
  return candidates.sort((a, b) => Math.floor(a.alignment.cost) - Math.floor(b.alignment.cost));
}
