import { holds } from '../../../core/box';
import { boundsOfInk, coverageOf } from '../../../typesetting/coverage';
import { createContext } from '../elements/canvas';

/**
 * Code points that no font has, with four hex digits and with six. Chromium draws the same box for each. Firefox writes
 * the digits into its box, so these differ in every digit.
 */
const UNASSIGNED = { short: ['\u0378', '\ufde1', '\u2fe4'], long: ['\u{10ffff}', '\u{51111}', '\u{d8888}'] };
const SIZE = 24;
const CANVAS = 2 * SIZE;

let shared: OffscreenCanvasRenderingContext2D | undefined;
const verdicts = new Map<string, boolean>();

function isDrawnAsMissing(char: string, fontFamily: string): boolean {
  const context = (shared ??= createContext(CANVAS, CANVAS));
  context.font = `${SIZE}px ${fontFamily}`;
  const sizeOf = (text: string): string => {
    const { width, actualBoundingBoxAscent, actualBoundingBoxRight } = context.measureText(text);
    return [width, actualBoundingBoxAscent, actualBoundingBoxRight].join();
  };
  const draw = (text: string): Uint8Array => {
    context.clearRect(0, 0, CANVAS, CANVAS);
    context.fillText(text, 4, 1.4 * SIZE);
    return coverageOf(context, CANVAS, CANVAS).data;
  };
  // Measuring is far quicker than drawing, and tells nearly every glyph from the box.
  const references = UNASSIGNED[char.length > 1 ? 'long' : 'short'].filter((other) => sizeOf(other) === sizeOf(char));
  if (!references.length) return false;
  const [box, ...others] = references.map(draw);
  const differences = box.map((level, at) => Number(others.some((other) => other[at] !== level)));
  const digits = boundsOfInk({ width: CANVAS, height: CANVAS, data: differences }, 1);
  const isInDigits = (at: number): boolean => !!digits && holds(digits, { x: at % CANVAS, y: Math.floor(at / CANVAS) });
  return draw(char).every((level, at) => level === box[at] || isInDigits(at));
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
