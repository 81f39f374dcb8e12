// Lays a band of lettering out straight.
import { grow, type Point, union } from '../../core/box';
import { clamp } from '../../core/numbers';
import { eachPixel, type Mask } from '../../pixels/blobs';
import type { Pixels } from '../../pixels/pixels';
import { heightOf } from './band';
import { fromCurve } from './curve';
import type { Lettering } from './find-lettering';

/** In pixels. Twice what an engine is given, which leaves room to thin and slant the strokes. */
export const STRIP_HEIGHT = 60;

/** The strength of the ink at a pixel, from 0 to 255. */
export type InkSource = (x: number, y: number) => number;

/** Only the letters, without the rings, rules and drawings that share their band. */
export function lettersAlone({ band, layer }: Lettering): InkSource {
  const box = grow(union(band.letters.map((letter) => letter.box)), 1);
  const kept = new Uint8Array(box.width * box.height);
  for (const letter of band.letters) {
    eachPixel(letter, layer.width, (at, x, y) => {
      const own = (y - box.y) * box.width + x - box.x;
      // The neighbours hold the soft edge.
      for (let row = -1; row <= 1; row++) {
        for (let column = -1; column <= 1; column++)
          kept[own + row * box.width + column] = layer.data[at + row * layer.width + column];
      }
    });
  }
  return (x, y) => (x >= box.x && x < box.x + box.width ? (kept[(y - box.y) * box.width + x - box.x] ?? 0) : 0);
}

/** All that the band holds, by how far its colour is from the paper's towards the ink's. No letter is lost from it. */
export function asDrawn({ ink, paper }: Lettering, { width, height, data }: Pixels): InkSource {
  const [red, green, blue] = ink.map((level, channel) => level - paper[channel]);
  const gain = 255 / Math.max(1, red * red + green * green + blue * blue);
  return (x, y) => {
    const at = 4 * (clamp(y, 0, height - 1) * width + clamp(x, 0, width - 1));
    const towardsInk =
      (data[at] - paper[0]) * red + (data[at + 1] - paper[1]) * green + (data[at + 2] - paper[2]) * blue;
    return clamp(gain * towardsInk, 0, 255);
  };
}

function inkAt(source: InkSource, x: number, y: number): number {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const [across, down] = [x - left, y - top];
  const upper = source(left, top) * (1 - across) + source(left + 1, top) * across;
  const lower = source(left, top + 1) * (1 - across) + source(left + 1, top + 1) * across;
  return upper * (1 - down) + lower * down;
}

/** With `upright`, the letters are taken to stand plumb on their curve, as in arched or rising type, and not to turn with it. */
export function straighten({ band }: Lettering, source: InkSource, upright: boolean = false): Mask {
  const step = (heightOf(band) + 2) / STRIP_HEIGHT;
  const middle = (band.top + band.foot) / 2;
  // Lengths are true at the middle of the band, which may not be where its curve runs.
  const stride = step / Math.max(0.5, 1 - middle * band.curve.bend);
  const width = Math.ceil((band.end - band.start + 2) / stride);
  const data = new Uint8Array(width * STRIP_HEIGHT);
  for (let column = 0; column < width; column++) {
    const [centre, lower] = [middle, middle + 1].map((below) =>
      fromCurve(band.curve, band.start - 1 + column * stride, below),
    );
    const turned: Point = { x: lower.x - centre.x, y: lower.y - centre.y };
    const down = upright ? { x: 0, y: 1 / Math.max(0.5, turned.y) } : turned;
    for (let row = 0; row < STRIP_HEIGHT; row++) {
      const offset = (row - (STRIP_HEIGHT - 1) / 2) * step;
      data[row * width + column] = inkAt(source, centre.x + offset * down.x, centre.y + offset * down.y);
    }
  }
  return { width, height: STRIP_HEIGHT, data };
}
