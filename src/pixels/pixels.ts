import { createHash } from 'node:crypto';
import { type Box, bottom, move, right, scaleBox } from '../core/box';
import { clamp } from '../core/numbers';
import type { Picture, Pixels } from '../core/picture';

export type { Picture, Pixels };

export const boundsOf = ({ width, height }: { width: number; height: number }): Box => ({ x: 0, y: 0, width, height });
export const toPixelBox = (picture: Pick<Picture, 'box' | 'scale'>, box: Box): Box =>
  scaleBox(move(box, -picture.box.x, -picture.box.y), picture.scale);

export function fromPixelBox(picture: Pick<Picture, 'box' | 'scale'>, box: Box): Box {
  return move(scaleBox(box, 1 / picture.scale), picture.box.x, picture.box.y);
}

/** One number for each pixel, on the same memory. */
export const packed = ({ data }: Pixels): Uint32Array => new Uint32Array(data.buffer, data.byteOffset, data.length / 4);

/** Copies a box on whole pixels. Where it reaches outside the image, the edge is repeated. */
export function crop(pixels: Pixels, box: Box): Pixels {
  const source = packed(pixels);
  const target = new Uint32Array(box.width * box.height);
  const left = clamp(box.x, 0, pixels.width - 1);
  const end = clamp(right(box), left + 1, pixels.width);
  const lead = clamp(left - box.x, 0, box.width - 1);
  for (let y = box.y, row = 0; y < bottom(box); y++, row += box.width) {
    const from = clamp(y, 0, pixels.height - 1) * pixels.width;
    target.fill(source[from + left], row, row + lead);
    target.set(source.subarray(from + left, from + end), row + lead);
    target.fill(source[from + end - 1], row + lead + end - left, row + box.width);
  }
  return { width: box.width, height: box.height, data: new Uint8Array(target.buffer) };
}

export function fingerprint({ width, height, data }: Pixels): string {
  return createHash('sha256').update(`${width}x${height}:`).update(data).digest('hex');
}
