import { type Box, union } from '../core/box';
import type { DomWord, Gap, Line } from '../core/lines';
import { foldCase, isRightToLeft, isUnspaced, normalise } from '../core/text';
import type { Flow } from './layout';

interface GlyphWord extends Pick<Partial<DomWord>, 'damaged' | 'erased' | 'contested'> {
  text: string;
  box: Box;
  line?: Line;
  /** For an ellipsis that the browser adds: the characters that it hides. */
  replaces?: string;
}

/** One character. Spaces are not glyphs: each glyph knows what parts it from the one before. */
export interface Glyph {
  char: string;
  folded: string;
  gap: Gap;
  confidence: number;
  /** Where it stands: its word, and its place among that word's `count` characters. */
  word?: GlyphWord;
  index: number;
  count: number;
}

function spell(
  text: string,
  gap: Gap,
  word?: Glyph['word'],
  confidenceAt: (index: number) => number = () => 1,
): Glyph[] {
  const glyphs: Glyph[] = [];
  const chars = [...normalise(text)];
  for (const [index, char] of chars.entries()) {
    if (/\s/.test(char)) {
      gap = 'space';
      continue;
    }
    glyphs.push({
      char,
      folded: foldCase(char),
      gap,
      confidence: confidenceAt(index),
      word,
      index,
      count: chars.length,
    });
    gap = 'none';
  }
  return glyphs;
}

/** Spaces mean nothing in Chinese or Japanese, and engines scatter them freely there. */
function loosenUnspaced(glyphs: Glyph[]): Glyph[] {
  for (let at = 1; at < glyphs.length; at++)
    if (isUnspaced(glyphs[at].char) || isUnspaced(glyphs[at - 1].char)) glyphs[at].gap = 'break';
  return glyphs;
}

export const glyphsOfText = (text: string): Glyph[] => loosenUnspaced(spell(text, 'space'));

export const glyphsOfDom = (words: readonly DomWord[]): Glyph[] =>
  loosenUnspaced(words.flatMap((word) => spell(word.text, word.gap, word)));

export function glyphsOfFlow(flow: Flow): Glyph[] {
  return loosenUnspaced(
    flow.flatMap(({ words }) =>
      words.flatMap((word, index) =>
        spell(
          word.text,
          word.gap ?? (index ? 'space' : 'break'),
          word,
          (at) => word.characterConfidences?.[at] ?? word.confidence,
        ),
      ),
    ),
  );
}

/** Whether `textOf` writes a space before the glyph at `at`. */
export function isSpaced(glyphs: readonly Glyph[], at: number): boolean {
  if (at === 0 || glyphs[at].gap === 'none') return false;
  const [before, after] = [isUnspaced(glyphs[at - 1].char), isUnspaced(glyphs[at].char)];
  return !(before && after) && !((before || after) && glyphs[at].word === glyphs[at - 1].word);
}

export function textOf(glyphs: readonly Glyph[]): string {
  return glyphs.map(({ char }, at) => (isSpaced(glyphs, at) ? ` ${char}` : char)).join('');
}

/** A glyph's share of its word's box. */
function boxOf({ word, index, count, char }: Glyph): Box[] {
  if (!word) return [];
  if (word.line?.angle || isRightToLeft(char)) return [word.box];
  const width = word.box.width / count;
  return [{ ...word.box, x: word.box.x + index * width, width }];
}

/** The lines that the glyphs stand on, in order, each with the box that they take up on it. */
export function partsOf(glyphs: readonly Glyph[]): { line?: Line; box: Box }[] {
  const parts = new Map<Line | undefined, Box[]>();
  for (const glyph of glyphs) parts.set(glyph.word?.line, [...(parts.get(glyph.word?.line) ?? []), ...boxOf(glyph)]);
  return [...parts].flatMap(([line, boxes]) => (boxes.length ? [{ line, box: union(boxes) }] : []));
}
