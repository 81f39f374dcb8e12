import { packed, type Pixels } from '../../pixels/pixels';
import { type Blob, eachPixel, type Mask } from '../../pixels/blobs';

/** Edges have no polarity, so light text on dark is found like dark on light, and smooth gradients vanish. */
export interface Edges extends Mask {
  /** The larger of a pixel's two steps in colour. */
  strength: Uint8Array;
}

/** Bits of `data`: the pixel differs from the one to its left, or from the one above it. */
export const UPRIGHT_EDGE = 1;
export const LEVEL_EDGE = 2;

/** Of 255. Thin strokes at the default contrast floor just reach it; JPEG noise and soft shadows do not. */
const MIN_STEP = 20;
/** Of 255. Browsers dither a gradient by this much. */
export const DITHER = 1;

/** The largest difference in a channel between two packed colours. */
export function step(a: number, b: number): number {
  if (a === b) return 0;
  return Math.max(
    Math.abs((a & 255) - (b & 255)),
    Math.abs(((a >> 8) & 255) - ((b >> 8) & 255)),
    Math.abs(((a >> 16) & 255) - ((b >> 16) & 255)),
  );
}

/** Shared by all calls, because a new pair of masks for each look sets off a garbage collection. */
let scratch = new Uint8Array(0);

/**
 * An edge is marked on its later pixel, so a shape's edges reach one pixel past its right and bottom.
 * The result holds only until the next call.
 */
export function findEdges(pixels: Pixels): Edges {
  const { width, height } = pixels;
  const { buffer, byteOffset, length } = packed(pixels);
  const colours = new Int32Array(buffer, byteOffset, length);
  scratch = scratch.length < 2 * length ? new Uint8Array(2 * length) : scratch.fill(0, 0, 2 * length);
  const [data, strength] = [scratch.subarray(0, length), scratch.subarray(length, 2 * length)];
  const edges = { width, height, data, strength };
  for (let y = 0; y < height; y++) markRow(edges, colours, y);
  return edges;
}

function markRow({ width, data, strength }: Edges, colours: Int32Array, y: number): void {
  const up = y ? width : 0;
  let previous = colours[y * width];
  for (let at = y * width, end = at + width; at < end; at++) {
    const colour = colours[at];
    if (colour === previous && colour === colours[at - up]) continue;
    const across = step(colour, previous);
    const down = step(colour, colours[at - up]);
    data[at] = (across >= MIN_STEP ? UPRIGHT_EDGE : 0) | (down >= MIN_STEP ? LEVEL_EDGE : 0);
    strength[at] = Math.max(across, down);
    previous = colour;
  }
}

export function strongestStep({ width, strength }: Edges, blob: Blob): number {
  let strongest = 0;
  eachPixel(blob, width, (at) => (strongest = Math.max(strongest, strength[at])));
  return strongest;
}
