// Grey images, and the filters that tell thin strokes from wide areas in them.
import type { Mask } from './blobs';
import type { Pixels } from './pixels';

/** From 0 to 255: a quick brightness of the pixel at an index, with green counted twice. */
export const greyAt = (data: Uint8Array, at: number): number =>
  (data[at * 4] + 2 * data[at * 4 + 1] + data[at * 4 + 2]) >> 2;

export function greyOf({ width, height, data }: Pixels): Mask {
  const grey = new Uint8Array(width * height);
  for (let at = 0; at < grey.length; at++) grey[at] = greyAt(data, at);
  return { width, height, data: grey };
}

/** How far each pixel is from grey: 255 for a pure hue. */
export function vividnessOf({ width, height, data }: Pixels): Mask {
  const vividness = new Uint8Array(width * height);
  for (let at = 0, from = 0; at < vividness.length; at++, from += 4) {
    const [red, green, blue] = [data[from], data[from + 1], data[from + 2]];
    vividness[at] = Math.max(red, green, blue) - Math.min(red, green, blue);
  }
  return { width, height, data: vividness };
}

/** Black ink on white paper. */
export function printed({ width, height, data }: Mask): Pixels {
  const colours = new Uint32Array(data.length);
  for (let at = 0; at < data.length; at++) colours[at] = 0xffffffff - data[at] * 0x010101;
  return { width, height, data: new Uint8Array(colours.buffer) };
}

export function inverted({ width, height, data }: Mask): Mask {
  const negative = new Uint8Array(data.length);
  for (let at = 0; at < data.length; at++) negative[at] = 255 - data[at];
  return { width, height, data: negative };
}

export function subtract({ width, height, data }: Mask, lower: Mask): Mask {
  const difference = new Uint8Array(data.length);
  for (let at = 0; at < data.length; at++) difference[at] = data[at] - lower.data[at];
  return { width, height, data: difference };
}

/** Raises each pixel to the one `shift` places before or after it, within each stretch of `length`. */
function spreadBy(data: Uint8Array, shift: number, length: number): void {
  for (let start = 0; start < data.length; start += length) {
    const end = start + length;
    for (let at = start; at < end - shift; at++) if (data[at + shift] > data[at]) data[at] = data[at + shift];
    for (let at = end - 1; at >= start + shift; at--) if (data[at - shift] > data[at]) data[at] = data[at - shift];
  }
}

/** Gives each pixel the highest level within `reach` of it. */
export function dilated(mask: Mask, reach: number): Mask {
  const { width, height } = mask;
  const data = new Uint8Array(mask.data);
  // Each pass can more than double the reach.
  for (let reached = 0; reached < reach;) {
    const shift = Math.min(2 * reached + 1, reach - reached);
    spreadBy(data, shift, width);
    spreadBy(data, shift * width, data.length);
    reached += shift;
  }
  return { width, height, data };
}

/** What is left of the light parts once all that is narrower than `2 * reach + 1` is taken away. */
export const opened = (mask: Mask, reach: number): Mask => dilated(inverted(dilated(inverted(mask), reach)), reach);

/** The lowest level in each square cell. */
function cellFloors({ width, height, data }: Mask, cell: number): Mask {
  const columns = Math.ceil(width / cell);
  const floors = new Uint8Array(columns * Math.ceil(height / cell)).fill(255);
  for (let y = 0; y < height; y++) {
    const row = Math.floor(y / cell) * columns;
    for (let x = 0, to = row; x < width; to++)
      for (const end = Math.min(width, x + cell); x < end; x++)
        if (data[y * width + x] < floors[to]) floors[to] = data[y * width + x];
  }
  return { width: columns, height: floors.length / columns, data: floors };
}

/** Sweeps forwards and back. A bay that needs more than these to fill is as good as closed. */
const FLOODING_SWEEPS = 2;

/**
 * Lets the light of each area that fills a `cell` flow into all that touches it, but never across anything darker.
 * What stays above the result is an island: light, narrow, and ringed by dark.
 */
export function flooded(mask: Mask, cell: number): Mask {
  const { width, height, data } = mask;
  const floors = cellFloors(mask, cell);
  const water = new Uint8Array(data.length);
  for (let y = 0; y < height; y += cell)
    for (let x = 0; x < width; x += cell) water[y * width + x] = floors.data[(y / cell) * floors.width + x / cell];
  for (let sweep = 0; sweep < 2 * FLOODING_SWEEPS; sweep++) {
    const step = sweep % 2 ? -1 : 1;
    for (let row = 0; row < height; row++) {
      const behind = row ? step * width : 0;
      let at = step > 0 ? row * width : data.length - 1 - row * width;
      for (let column = 0, level = 0; column < width; column++, at += step)
        level = water[at] = Math.min(data[at], Math.max(level, water[at], water[at - behind]));
    }
  }
  return { width, height, data: water };
}
