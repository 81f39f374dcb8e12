/** A code point that Unicode will never assign, so every font draws its "missing glyph" box for it. */
const UNASSIGNED = '\u{10ffff}';
const SIZE = 24;

const drawings = new Map<string, string>();

function draw(char: string, fontFamily: string): string {
  const key = `${fontFamily}:${char}`;
  if (!drawings.has(key)) {
    const context = new OffscreenCanvas(2 * SIZE, 2 * SIZE).getContext('2d', { willReadFrequently: true });
    if (!context) return key;
    context.font = `${SIZE}px ${fontFamily}`;
    context.fillText(char, 4, 1.4 * SIZE);
    drawings.set(key, context.getImageData(0, 0, 2 * SIZE, 2 * SIZE).data.join(''));
  }
  return drawings.get(key) ?? key;
}

/** The characters of `text` that no font has, or that stand for a decoding error. */
export function missingGlyphs(text: string, fontFamily: string): string[] {
  if (!/[^ -~]/.test(text)) return [];
  const unusual = new Set(text.match(/[^\p{sc=Latin}\p{ASCII}\p{Z}\p{M}\p{Cf}\p{Pd}\p{Pi}\p{Pf}]/gu));
  return [...unusual].filter((char) => char === '\ufffd' || draw(char, fontFamily) === draw(UNASSIGNED, fontFamily));
}
