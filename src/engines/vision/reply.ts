// Turns Vision's reply into lines of words. Any field may be missing, as zeros and empty lists are left out.
import { around, type Box, type Point, union } from '../../core/box';
import type { OcrWord } from '../../core/lines';
import type { OcrBrand, OcrLine } from '../engine';

interface Polygon {
  vertices?: Partial<Point>[] | null;
}

interface VisionSymbol {
  text?: string;
  boundingBox?: Polygon | null;
  confidence?: number | null;
  property?: { detectedBreak?: { type?: string | number; isPrefix?: boolean } | null } | null;
}

interface VisionWord {
  boundingBox?: Polygon | null;
  confidence?: number | null;
  symbols?: VisionSymbol[];
}

export interface Reply {
  error?: { code?: number; message?: string } | null;
  fullTextAnnotation?: { pages?: { blocks?: { paragraphs?: { words?: VisionWord[] }[] }[] }[] } | null;
  textAnnotations?: { description?: string; boundingPoly?: Polygon | null; confidence?: number }[];
  logoAnnotations?: { description?: string; boundingPoly?: Polygon | null; score?: number }[];
}

const BREAKS = ['UNKNOWN', 'SPACE', 'SURE_SPACE', 'EOL_SURE_SPACE', 'HYPHEN', 'LINE_BREAK'];
const ENDS_LINE = ['EOL_SURE_SPACE', 'HYPHEN', 'LINE_BREAK'];
/** Degrees of slant that are only the noise of whole pixels. */
const LEVEL_WITHIN = 10;

const cornersOf = (polygon: Polygon | null | undefined): Point[] =>
  (polygon?.vertices ?? []).map(({ x, y }) => ({ x: x ?? 0, y: y ?? 0 }));

function boxOf(polygon: Polygon | null | undefined): Box {
  const corners = cornersOf(polygon).map(({ x, y }) => ({ x: Math.max(0, x), y: Math.max(0, y) }));
  return around(corners.length ? corners : [{ x: 0, y: 0 }]);
}

/** The first edge of a polygon runs along the top of its text. */
function angleOf(polygon: Polygon | null | undefined): number {
  const [start, end] = cornersOf(polygon);
  const angle = end ? Math.round((Math.atan2(end.y - start.y, end.x - start.x) * 180) / Math.PI) : 0;
  return Math.abs(angle) < LEVEL_WITHIN ? 0 : angle;
}

/** The break on one side of a symbol. It stands after the symbol unless it is marked as a prefix. */
function breakAt(symbol: VisionSymbol, side: 'before' | 'after'): string | undefined {
  const { type, isPrefix } = symbol.property?.detectedBreak ?? {};
  const name = typeof type === 'number' ? BREAKS[type] : type;
  const isOnThatSide = side === (isPrefix ? 'before' : 'after');
  return isOnThatSide && name !== 'UNKNOWN' ? name : undefined;
}

function hasInnerBreak(symbols: VisionSymbol[]): boolean {
  return symbols.slice(1).some((symbol, before) => breakAt(symbols[before], 'after') ?? breakAt(symbol, 'before'));
}

/** Words and lines end at Vision's detected breaks. Its own words are no guide, since it makes punctuation a word. */
function paragraphLines(words: VisionWord[]): OcrLine[] {
  const lines: OcrLine[] = [];
  let line: OcrLine | undefined;
  let open: Required<OcrWord> | undefined;

  function takeBreak(name: string | undefined): void {
    if (!name) return;
    if (name === 'HYPHEN' && open && !open.text.endsWith('-')) {
      open.text += '-';
      open.characterConfidences.push(open.confidence);
    }
    open = undefined;
    if (ENDS_LINE.includes(name)) line = undefined;
  }

  for (const { symbols = [], boundingBox, confidence } of words) {
    const isSplit = hasInnerBreak(symbols);
    // Zero is how a missing confidence reads, and it must not mark the text as doubtful.
    const wordConfidence = confidence || 1;
    for (const symbol of symbols) {
      const { text = '' } = symbol;
      const box = boxOf((isSplit && symbol.boundingBox) || boundingBox);
      takeBreak(breakAt(symbol, 'before'));
      if (!line) lines.push((line = { words: [], angle: angleOf(boundingBox) }));
      if (!open) line.words.push((open = { text: '', box, confidence: 1, characterConfidences: [] }));
      open.text += text;
      open.box = union([open.box, box]);
      open.confidence = Math.min(open.confidence, wordConfidence);
      open.characterConfidences.push(...[...text].map(() => symbol.confidence || wordConfidence));
      takeBreak(breakAt(symbol, 'after'));
    }
  }
  return lines;
}

export function linesOf({ fullTextAnnotation, textAnnotations = [] }: Reply): OcrLine[] {
  const paragraphs = (fullTextAnnotation?.pages ?? [])
    .flatMap((page) => page.blocks ?? [])
    .flatMap((block) => block.paragraphs ?? []);
  if (paragraphs.length) return paragraphs.flatMap(({ words = [] }) => paragraphLines(words));
  // The first annotation is the whole text again.
  return textAnnotations.slice(1).map(({ description = '', boundingPoly, confidence }) => ({
    angle: angleOf(boundingPoly),
    words: [{ text: description, box: boxOf(boundingPoly), confidence: confidence || 1 }],
  }));
}

export function brandsOf({ logoAnnotations = [] }: Reply): OcrBrand[] {
  return logoAnnotations.map(({ description = '', boundingPoly, score }) => ({
    name: description,
    box: boxOf(boundingPoly),
    confidence: score ?? 0,
  }));
}
