// Turns a line of a picture into the recogniser's input. The training data is made with this very code.
import { bearingAt, lengthOf, type LinePath } from '../core/line-path';
import type { Pixels } from '../core/picture';

export const CROP_HEIGHT = 24;
/** The height of a capital in a crop, which leaves room for accents above and for tails below. */
export const CAPITAL_HEIGHT = 12;
/** The recogniser halves the width twice. */
const WIDTH_UNIT = 4;
/** In each direction, for one pixel of a crop of large text. */
const MOST_SAMPLES = 4;
/** In colour levels. Weaker ink is not stretched to full strength, since it may be only noise. */
const LEAST_INK = 24;
/** This share of a crop's pixels is stronger than what counts as full ink. */
const STRONGEST_SHARE = 0.02;
/** The value of full ink in a crop. */
export const FULL_INK = 80;

/** A line laid level, with its background at zero. */
export interface LineCrop {
  width: number;
  height: number;
  /** Rows from the top, with two values for each pixel: the line's main colour, and its next one. */
  data: Int8Array;
  /** Pixels of the picture for each column of the crop. */
  step: number;
  /** How far along the path the crop's left edge is. It is negative, because of the padding. */
  start: number;
}

type Vector = [number, number, number];

/** Adds the colour at a point between pixels to `colours`. Outside the picture, its edge is repeated. */
function addColourAt({ width, height, data }: Pixels, x: number, y: number, colours: Float32Array, to: number): void {
  x = Math.max(0, Math.min(width - 1, x - 0.5));
  y = Math.max(0, Math.min(height - 1, y - 0.5));
  const left = x | 0;
  const top = y | 0;
  const across = x - left;
  const down = y - top;
  const from = 4 * (top * width + left);
  const right = across ? 4 : 0;
  const below = down ? 4 * width : 0;
  for (let at = from; at < from + 3; at++) {
    const upper = data[at] + across * (data[at + right] - data[at]);
    const lower = data[at + below] + across * (data[at + below + right] - data[at + below]);
    colours[to++] += upper + down * (lower - upper);
  }
}

function sampleColours(
  pixels: Pixels,
  path: LinePath,
  { width, height, step, start }: Omit<LineCrop, 'data'>,
): Float32Array {
  const colours = new Float32Array(height * width * 3);
  const rowStep = (path.size * CROP_HEIGHT) / CAPITAL_HEIGHT / height;
  const samples = Math.min(MOST_SAMPLES, Math.max(1, Math.round(rowStep)));
  for (let column = 0; column < width * samples; column++) {
    const { x, y, dx, dy } = bearingAt(path, start + ((column + 0.5) / samples) * step);
    const to = 3 * Math.floor(column / samples);
    for (let row = 0; row < height * samples; row++) {
      const down = ((row + 0.5) / samples - height / 2) * rowStep;
      addColourAt(pixels, x - dy * down, y + dx * down, colours, to + 3 * width * Math.floor(row / samples));
    }
  }
  if (samples > 1) for (let at = 0; at < colours.length; at++) colours[at] /= samples * samples;
  return colours;
}

/** The level below which `share` of a histogram's counts lie. */
function quantile(histogram: Uint32Array, share: number, total: number): number {
  let level = 0;
  for (let seen = histogram[0]; seen < share * total; seen += histogram[level]) level++;
  return level;
}

function subtractMedian(colours: Float32Array): void {
  for (let channel = 0; channel < 3; channel++) {
    const histogram = new Uint32Array(256);
    for (let at = channel; at < colours.length; at += 3) histogram[(colours[at] + 0.5) | 0]++;
    const median = quantile(histogram, 0.5, colours.length / 3);
    for (let at = channel; at < colours.length; at += 3) colours[at] -= median;
  }
}

/** The two directions in which the colours of the middle rows differ most from the background. */
function mainAxes(colours: Float32Array): Vector[] {
  let [rr, rg, rb, gg, gb, bb] = [0, 0, 0, 0, 0, 0];
  for (let at = colours.length / 4; at < (3 * colours.length) / 4; at += 3) {
    const r = colours[at];
    const g = colours[at + 1];
    const b = colours[at + 2];
    rr += r * r;
    rg += r * g;
    rb += r * b;
    gg += g * g;
    gb += g * b;
    bb += b * b;
  }
  const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const strongestAxis = (start: Vector, known: Vector): Vector => {
    let axis = start;
    for (let round = 0; round < 12; round++) {
      const next: Vector = [dot([rr, rg, rb], axis), dot([rg, gg, gb], axis), dot([rb, gb, bb], axis)];
      const rest = next.map((value, at) => value - dot(next, known) * known[at]);
      const length = Math.hypot(...rest);
      axis = rest.map((value) => (length > 1 ? value / length : 0)) as Vector;
    }
    return axis;
  };
  const first = strongestAxis([0.53, 0.74, 0.41], [0, 0, 0]);
  return [first, strongestAxis([0.77, -0.18, -0.61], first)];
}

/** Each pixel's place on an axis, which is turned so that the ink is positive. */
function project(colours: Float32Array, [r, g, b]: Vector): Float32Array {
  const values = new Float32Array(colours.length / 3);
  for (let at = 0; at < values.length; at++)
    values[at] = r * colours[3 * at] + g * colours[3 * at + 1] + b * colours[3 * at + 2];
  let skew = 0;
  for (let at = values.length / 4; at < (3 * values.length) / 4; at++) skew += values[at] * Math.abs(values[at]);
  if (skew < 0) for (let at = 0; at < values.length; at++) values[at] = -values[at];
  return values;
}

/** `padding` is added at each end, in capital heights: a minus or a point may lie just outside the path. `stretch` widens the letters. */
export function cropLine(
  pixels: Pixels,
  path: LinePath,
  padding: number,
  zoom: number = 1,
  stretch: number = 1,
): LineCrop {
  const [height, step] = [CROP_HEIGHT * zoom, path.size / CAPITAL_HEIGHT / zoom / stretch];
  const length = lengthOf(path);
  const width = WIDTH_UNIT * Math.ceil((length + 2 * padding * path.size) / step / WIDTH_UNIT);
  const start = (length - width * step) / 2;
  const colours = sampleColours(pixels, path, { width, height, step, start });
  subtractMedian(colours);
  const [main, next] = mainAxes(colours).map((axis) => project(colours, axis));

  const strengths = new Uint32Array(512);
  for (let at = 0; at < main.length; at++) strengths[Math.abs(main[at]) | 0]++;
  const gain = FULL_INK / Math.max(LEAST_INK, quantile(strengths, 1 - STRONGEST_SHARE, main.length));
  const data = new Int8Array(2 * main.length);
  for (let at = 0; at < main.length; at++) {
    data[2 * at] = Math.max(-127, Math.min(127, gain * main[at]));
    data[2 * at + 1] = Math.max(-127, Math.min(127, gain * next[at]));
  }
  return { width, height, data, step, start };
}
