// The canvas that samples are drawn on, and what happens to a picture on its way to the screen.
import type { LinePath } from '../../src/core/line-path';
import type { Pixels } from '../../src/core/picture';
import type { Mix } from './mixes';
import { around, between, chance, pick, random, times, weighted } from './random';
import { type Pen, pointOn, type TextLine } from './text-line';

export const CANVAS_SIDE = 1400;

/** On an opaque canvas the browser may smooth text by subpixels, as it does on a page. */
const PENS = [true, false].map(
  (alpha) => new OffscreenCanvas(CANVAS_SIDE, CANVAS_SIDE).getContext('2d', { alpha, willReadFrequently: true }) as Pen,
);

/** Runs `draw` on the top left corner of a canvas, and returns that corner. */
export function drawPicture(width: number, height: number, draw: (pen: Pen) => void, pen: Pen = pick(PENS)): Pixels {
  pen.save();
  pen.beginPath();
  pen.rect(0, 0, width, height);
  pen.clip();
  draw(pen);
  pen.restore();
  return { width, height, data: new Uint8Array(pen.getImageData(0, 0, width, height).data.buffer) };
}

export const measuringPen = PENS[0];

/** Turns, stretches and slants a line. A tiny turn makes the browser draw outlines without hinting, as PDF viewers do. */
export function randomTransform(mix: Mix): DOMMatrix {
  const turn = weighted([
    [3, around(25)],
    [2, pick([-90, -90, 90, -45, 45])],
    [2, between(-180, 180)],
  ]);
  const matrix = new DOMMatrix().rotate(chance(mix.turned) ? turn : chance(0.15) ? 0.02 : 0);
  if (!chance(mix.stretched)) return matrix;
  return matrix.scale(between(0.72, 1.3), 1).skewX(chance(0.3) ? between(-16, 5) : 0);
}

/** The middle of a line on the canvas, from `from` to `to` along it. */
export function pathOf(line: TextLine, matrix: DOMMatrix, from: number = 0, to: number = line.width): LinePath {
  const steps = line.curvature ? 12 : 1;
  const points = times(steps + 1, (step) => {
    const { x, y } = pointOn(line, from + ((to - from) * step) / steps, 0);
    return { x: matrix.a * x + matrix.c * y + matrix.e, y: matrix.b * x + matrix.d * y + matrix.f };
  });
  return { points, size: line.size };
}

/** Mixes each pixel with its neighbours at `stride` bytes to either side. */
function smear({ data }: Pixels, stride: number, share: number): void {
  const source = data.slice();
  const side = Math.round(256 * share);
  const end = data.length - stride;
  for (let at = stride; at < end; at++)
    data[at] = (side * (source[at - stride] + source[at + stride]) + (256 - 2 * side) * source[at] + 128) >> 8;
}

export function blur(pixels: Pixels, sigma: number): void {
  const rounds = Math.ceil(sigma ** 2 / 0.6);
  for (let round = 0; round < rounds; round++)
    for (const stride of [4, 4 * pixels.width]) smear(pixels, stride, sigma ** 2 / rounds / 2);
}

/** Shifts red and blue by a third of a pixel, as the smoothing for LCD screens does. */
function addColourFringes({ data }: Pixels): void {
  const source = data.slice();
  for (let at = 4; at < data.length - 4; at += 4) {
    data[at] = (2 * source[at] + source[at - 4]) / 3;
    data[at + 2] = (2 * source[at + 2] + source[at + 6]) / 3;
  }
}

function addNoise({ data }: Pixels, reach: number): void {
  for (let at = 0; at < data.length; at += 4) {
    const shift = reach * (2 * random() - 1);
    for (let channel = at; channel < at + 3; channel++)
      data[channel] = Math.max(0, Math.min(255, data[channel] + shift));
  }
}

/** Makes thin strokes lighter or darker, as other renderers do. */
function changeGamma({ data }: Pixels, gamma: number): void {
  const levels = Uint8Array.from({ length: 256 }, (_, level) => 255 * (level / 255) ** gamma);
  for (let at = 0; at < data.length; at++) data[at] = levels[data[at]];
}

/** `size` is that of the smallest text, which must stay legible. */
export function degrade(pixels: Pixels, size: number): void {
  if (size < 18 && chance(0.2)) blur(pixels, Math.min(1.05, size * between(0.03, 0.08)));
  if (size < 18 && chance(0.18)) addColourFringes(pixels);
  if (chance(0.15)) changeGamma(pixels, between(0.7, 1.5));
  if (chance(0.1)) addNoise(pixels, between(2, 12));
}
