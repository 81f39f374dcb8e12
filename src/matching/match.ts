import { type Box, samePlace, union } from '../core/box';
import type { Line } from '../core/lines';
import { mean } from '../core/numbers';
import { type Glyph, partsOf, textOf } from './glyphs';

export interface Match {
  text: string;
  similarity: number;
  confidence: number;
  box: Box;
  /** The part on each line. The middle of a wrapped match's `box` may lie on other text. */
  parts: Box[];
  /** If it is turned, its line as it was read. Boxes do not tell what stands next to it there. */
  turnedLine?: Line;
}

export const boxOfGlyphs = (glyphs: readonly Glyph[]): Box => union(partsOf(glyphs).map((part) => part.box));

export const isSameMatch = (a: Pick<Match, 'parts'>, b: Pick<Match, 'parts'>): boolean =>
  a.parts.some((part) => b.parts.some((other) => samePlace(part, other)));

export function toMatch(glyphs: Glyph[], similarity: number): Match {
  const parts = partsOf(glyphs).map((part) => part.box);
  const confidence = mean(glyphs.map((glyph) => glyph.confidence));
  const line = glyphs[0]?.word?.line;
  const turnedLine = line?.angle ? { words: line.words, box: line.box, angle: line.angle } : undefined;
  return { text: textOf(glyphs), similarity, confidence, box: union(parts), parts, turnedLine };
}
