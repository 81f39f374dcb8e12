// Drawing in the page, on canvases that are no part of it.

export function createContext(width: number, height: number): OffscreenCanvasRenderingContext2D {
  // A canvas on the GPU would smooth letters in another way, and be slow to read.
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The page gives no 2D canvas.');
  return context;
}

/** As many arguments as a call can safely take. */
const CHUNK = 0x2000;

export function toBase64(bytes: Uint8Array | Uint8ClampedArray): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + CHUNK) as unknown as number[]);
  }
  return btoa(text);
}

export function fromBase64(text: string): Uint8Array {
  const chars = atob(text);
  const bytes = new Uint8Array(chars.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = chars.charCodeAt(at);
  return bytes;
}

const unquote = (family: string): string => family.trim().replace(/^["']|["']$/g, '');

let loaded: string[] | undefined;

/** The families of the page's own fonts that are ready to draw with. */
export function webFontFamilies(): string[] {
  const faces = (): FontFace[] => Array.from(document.fonts).filter((face) => face.status === 'loaded');
  return (loaded ??= [...new Set(faces().map((face) => unquote(face.family)))]);
}

/** Installed fonts that draw pictures or Greek for Latin letters. */
const SYMBOL_FONT = /dings|dingbat|^symbol|standard symbols|marlett|icon|D050000L/i;

/** Whether a font could draw a character as something else. The ordinary fonts of the system do not. */
export function mayRemapGlyphs(fontFamily: string): boolean {
  const own = webFontFamilies().map((family) => family.toLowerCase());
  const families = fontFamily.split(',').map((family) => unquote(family).toLowerCase());
  return families.some((family) => own.includes(family) || SYMBOL_FONT.test(family));
}
