// Turns Vision's reply into lines of words. Any field may be missing, as zeros and empty lists are left out.
import { around, type Box, type Point, union } from '../../core/box';
import type { OcrWord } from '../../core/lines';
import type { OcrBrand, OcrLine } from '../engine';

interface Polygon {
  vertices?: Partial<Point>[] | null;
}

interface VisionWord {
  boundingBox?: Polygon | null;
  confidence?: number | null;
  symbols?: {
    text?: string;
    confidence?: number | null;
    property?: { detectedBreak?: { type?: string | number; isPrefix?: boolean } | null } | null;
  }[];
}

export interface Reply {
  error?: { code?: number; message?: string } | null;
  fullTextAnnotation?: { pages?: { blocks?: { paragraphs?: { words?: VisionWord[] }[] }[] }[] } | null;
  textAnnotations?: { description?: string; boundingPoly?: Polygon | null; confidence?: number }[];
  logoAnnotations?: { description?: string; boundingPoly?: Polygon | null; score?: number }[];
}

const BREAKS = ['UNKNOWN', 'SPACE', 'SURE_SPACE', 'EOL_SURE_SPACE', 'HYPHEN', 'LINE_BREAK'];
const ENDS_LINE = ['EOL_SURE_SPACE', 'HYPHEN', 'LINE_BREAK'];

const cornersOf = (polygon: Polygon | null | undefined): Point[] =>
  (polygon?.vertices ?? []).map(({ x, y }) => ({ x: x ?? 0, y: y ?? 0 }));

function boxOf(polygon: Polygon | null | undefined): Box {
  const corners = cornersOf(polygon).map(({ x, y }) => ({ x: Math.max(0, x), y: Math.max(0, y) }));
  return around(corners.length ? corners : [{ x: 0, y: 0 }]);
}

/** The first edge of a polygon runs along the top of its text. A few degrees are only the noise of whole pixels. */
function angleOf(polygon: Polygon | null | undefined): number {
  const [start, end] = cornersOf(polygon);
  const angle = end ? Math.round((Math.atan2(end.y - start.y, end.x - start.x) * 180) / Math.PI) : 0;
  return Math.abs(angle) < 10 ? 0 : angle;
}

function paragraphLines(words: VisionWord[]): OcrLine[] {
  const lines: OcrLine[] = [];
  let [line, open]: [OcrLine | undefined, Required<OcrWord> | undefined] = [undefined, undefined];
  for (const { symbols = [], boundingBox, confidence } of words) {
    if (!line) lines.push((line = { words: [], angle: angleOf(boundingBox) }));
    // Punctuation comes as a word of its own; only a break parts it from its neighbour.
    if (!open) line.words.push((open = { text: '', box: boxOf(boundingBox), confidence: 1, characterConfidences: [] }));
    open.box = union([open.box, boxOf(boundingBox)]);
    // Zero is how a missing confidence reads, and it must not mark the text as doubtful.
    open.confidence = Math.min(open.confidence, confidence || 1);
    for (const { text = '', confidence: own } of symbols) {
      open.text += text;
      open.characterConfidences.push(...[...text].map(() => own || confidence || 1));
    }
    const type = symbols.at(-1)?.property?.detectedBreak?.type;
    const pause = typeof type === 'number' ? BREAKS[type] : type;
    if (pause === 'HYPHEN' && !open.text.endsWith('-')) open.text += '-';
    if (pause && pause !== 'UNKNOWN') open = undefined;
    if (pause && ENDS_LINE.includes(pause)) line = undefined;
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
