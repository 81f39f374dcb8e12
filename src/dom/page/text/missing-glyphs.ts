import { createPen } from '../elements/canvas';

/** A code point that Unicode will never assign, so every font draws its "missing glyph" box for it. */
const UNASSIGNED = '\u{10ffff}';
const SIZE = 24;

let pen: OffscreenCanvasRenderingContext2D | undefined;
const verdicts = new Map<string, boolean>();

function isDrawnAsMissing(char: string, fontFamily: string): boolean {
  const context = (pen ??= createPen(2 * SIZE, 2 * SIZE));
  context.font = `${SIZE}px ${fontFamily}`;
  const sizeOf = (text: string): string => {
    const { width, actualBoundingBoxAscent, actualBoundingBoxRight } = context.measureText(text);
    return [width, actualBoundingBoxAscent, actualBoundingBoxRight].join();
  };
  const pixelsOf = (text: string): string => {
    context.clearRect(0, 0, 2 * SIZE, 2 * SIZE);
    context.fillText(text, 4, 1.4 * SIZE);
    return context.getImageData(0, 0, 2 * SIZE, 2 * SIZE).data.join('');
  };
  // Measuring is far quicker than drawing, and tells nearly every glyph from the box.
  return sizeOf(char) === sizeOf(UNASSIGNED) && pixelsOf(char) === pixelsOf(UNASSIGNED);
}

/** The characters of `text` that no font has, or that stand for a decoding error. */
export function missingGlyphs(text: string, fontFamily: string): string[] {
  if (!/[^ -~]/.test(text)) return [];
  const unusual = new Set(text.match(/[^\p{ASCII}\p{Z}\p{M}\p{Cf}]/gu));
  return [...unusual].filter((char) => {
    const key = `${fontFamily}:${char}`;
    if (!verdicts.has(key)) verdicts.set(key, char === '\ufffd' || isDrawnAsMissing(char, fontFamily));
    return verdicts.get(key);
  });
}
