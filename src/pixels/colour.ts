import { median } from '../core/numbers';
import type { Pixels } from './pixels';

export type Colour = readonly [red: number, green: number, blue: number];

const LINEAR = Float32Array.from({ length: 256 }, (_, level) => {
  const value = level / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
});

/** The light that a level from 0 to 255 stands for, from 0 to 1. */
export const linearOf = (level: number): number => LINEAR[level];

const luminance = ([red, green, blue]: Colour): number =>
  0.2126 * LINEAR[red] + 0.7152 * LINEAR[green] + 0.0722 * LINEAR[blue];

/** The WCAG ratio, from 1 to 21. */
export function contrastRatio(a: Colour, b: Colour): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

export function colourAt({ data, width }: Pixels, x: number, y: number): Colour {
  const at = (y * width + x) * 4;
  return [data[at], data[at + 1], data[at + 2]];
}

const weigh = (red: number, green: number, blue: number): number => 0.3 * red + 0.55 * green + 0.15 * blue;
const length = (red: number, green: number, blue: number): number =>
  Math.sqrt(weigh(red * red, green * green, blue * blue));

/** From 0 to 255, with the channels weighted as the eye weighs them. */
export const colourDistance = (a: Colour, b: Colour): number => length(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
export const brightness = (colour: Colour): number => weigh(colour[0], colour[1], colour[2]);

// The same for the pixel at an index, in loops where making a `Colour` for each would be most of the work.
export const distanceAt = (data: Uint8Array, at: number, from: Colour): number =>
  length(data[at * 4] - from[0], data[at * 4 + 1] - from[1], data[at * 4 + 2] - from[2]);
export const brightnessAt = (data: Uint8Array, at: number): number =>
  weigh(data[at * 4], data[at * 4 + 1], data[at * 4 + 2]);

/** The colour of middle brightness, so always one that is really there. */
export function middleColour(colours: readonly Colour[]): Colour {
  const levels = colours.map(brightness);
  return colours[levels.indexOf(median(levels))];
}

/** Samples from the four edges; a few hundred are enough to tell the background. */
export function borderColours(pixels: Pixels): Colour[] {
  const { width, height } = pixels;
  const step = Math.ceil((width + height) / 100);
  const colours: Colour[] = [];
  for (let x = 0; x < width; x += step) colours.push(colourAt(pixels, x, 0), colourAt(pixels, x, height - 1));
  for (let y = 0; y < height; y += step) colours.push(colourAt(pixels, 0, y), colourAt(pixels, width - 1, y));
  return colours;
}

export const borderColour = (pixels: Pixels): Colour => middleColour(borderColours(pixels));
