// Has an OCR engine read one line, which it gets level and black on white.
import { right, scaleBox } from '../core/box';
import type { LinePath } from '../core/line-path';
import type { LineWord } from '../core/lines';
import { clamp } from '../core/numbers';
import { type Reader, recognize } from '../engines/call';
import type { Pixels } from '../pixels/pixels';
import { cropLine, FULL_INK, type LineCrop } from './crop-line';
import { boxInPicture } from './recognise';
import { wordBox } from './word-box';

interface Rendering {
  /** A larger size makes the letters smaller in the image. */
  size: number;
  /** The shares of full ink below which a pixel is white, and from which it is black. */
  floor: number;
  ceiling: number;
}

/** Each errs in other ways, so that a slip in one reading is seldom in the next. */
const RENDERINGS: readonly Rendering[] = [
  { size: 1, floor: 0.14, ceiling: 0.9 },
  { size: 0.86, floor: 0.12, ceiling: 0.75 },
  { size: 1.14, floor: 0.25, ceiling: 1 },
  { size: 0.93, floor: 0.3, ceiling: 0.85 },
];
export const ENGINE_READINGS = RENDERINGS.length;

/** Engines want lines of 48 pixels. */
const ZOOM = 2;
/** In capital heights, at each end. Tesseract reads quotes into a wide margin. */
const PADDING = 0.5;
/** In pixels of a plain crop: from the side of a word to the middle of a narrow character. */
const HALF_CHARACTER = 2;

/** Only the rows from `top` to `foot` are printed. The others hold parts of the lines above and below. */
function print({ width, height, data }: LineCrop, top: number, foot: number, { floor, ceiling }: Rendering): Pixels {
  const image = new Uint8Array(width * height * 4).fill(255);
  for (let at = Math.max(0, top) * width; at < Math.min(height, foot) * width; at++) {
    const ink = clamp((data[2 * at] / FULL_INK - floor) / (ceiling - floor), 0, 1);
    image.fill(255 * (1 - ink), 4 * at, 4 * at + 3);
  }
  return { width, height, data: image };
}

/** `number` is below `ENGINE_READINGS`. The words' boxes are in the picture's pixels. */
export async function readByEngine(
  pixels: Pixels,
  line: LinePath,
  reader: Reader,
  number: number,
): Promise<LineWord[]> {
  const rendering = RENDERINGS[number];
  const path = { ...line, size: line.size * rendering.size };
  const [crop, large] = [cropLine(pixels, path, PADDING), cropLine(pixels, path, PADDING, ZOOM)];
  const ink = wordBox(crop, 'Äg', [0, crop.width], [-Infinity, Infinity]);
  const image = print(large, ZOOM * ink.y - 1, ZOOM * (ink.y + ink.height) + 1, rendering);
  const words = (await recognize(reader, image)).flatMap((read) => read.words);
  return words.map((word) => {
    const box = scaleBox(word.box, 1 / ZOOM);
    const [start, end] = [clamp(box.x, 0, crop.width - 1), clamp(right(box), 1, crop.width)];
    const columns = [start + HALF_CHARACTER, Math.max(start, end - 2 * HALF_CHARACTER) + HALF_CHARACTER];
    const room = [start - 3 * HALF_CHARACTER, end + 3 * HALF_CHARACTER];
    return { ...word, box: boxInPicture(path, crop, wordBox(crop, word.text, columns, room)) };
  });
}
