// A logo has several inks, and its letters stand on any of them. In one of these layers each word stands alone.
import type { Mask } from '../../pixels/blobs';
import { borderColour, brightnessAt, type Colour, colourAt, colourDistance, distanceAt } from '../../pixels/colour';
import type { Pixels } from '../../pixels/pixels';

/** Of 255: from here a pixel belongs to a layer. The levels around it keep the edges smooth. */
export const IN_LAYER = 128;

/** Shares of the way from the darkest to the lightest. The outer ones part a letter from its outline or shadow. */
const BRIGHTNESS_CUTS = [0.5, 0.22, 0.78];
const EDGE_SOFTNESS = 0.36;
/** Of 255: fainter than this is noise or a shadow, however plain its surroundings. */
const FAINTEST_INK = 40;
const MAX_INKS = 6;
/** Colours closer than this are shades of one ink. */
const INK_DISTANCE = 42;
/** A pixel this close to its neighbours is no blend at an edge. */
const FLAT_DISTANCE = 14;
const MIN_INK_SHARE = 0.002;
/** An ink that covers this much may be the ground for others. */
const GROUND_SHARE = 0.08;

function mapLevels({ width, height }: Pixels, levels: Uint8Array | Uint16Array, table: ArrayLike<number>): Mask {
  const data = new Uint8Array(levels.length);
  for (let at = 0; at < data.length; at++) data[at] = table[levels[at]];
  return { width, height, data };
}

/** All that is not paper, with every colour at full strength: a yellow letter is as black as the navy one beside it. */
export function silhouette(pixels: Pixels): Mask {
  const { width, height } = pixels;
  const paper = borderColour(pixels);
  const data = new Uint8Array(width * height);
  let strongest = 1;
  for (let at = 0; at < data.length; at++)
    strongest = Math.max(strongest, (data[at] = distanceAt(pixels.data, at, paper)));
  const spread = (levels: Uint8Array, step: number): Uint8Array => {
    const highest = levels.slice();
    for (let at = 2 * step; at < levels.length - 2 * step; at++)
      highest[at] = Math.max(
        levels[at - 2 * step],
        levels[at - step],
        levels[at],
        levels[at + step],
        levels[at + 2 * step],
      );
    return highest;
  };
  const strongestNear = spread(spread(data, 1), width);
  const floor = Math.min(2 * FAINTEST_INK, strongest);
  for (let at = 0; at < data.length; at++) data[at] = (255 * data[at]) / Math.max(floor, strongestNear[at]);
  return { width, height, data };
}

/** What is darker, and what is lighter, than each of a few levels. These hold gradients and mixed inks together. */
export function brightnessLayers(pixels: Pixels): Mask[] {
  const levels = new Uint8Array(pixels.width * pixels.height);
  let [darkest, lightest] = [255, 0];
  for (let at = 0; at < levels.length; at++) {
    levels[at] = brightnessAt(pixels.data, at);
    darkest = Math.min(darkest, levels[at]);
    lightest = Math.max(lightest, levels[at]);
  }
  const range = Math.max(1, lightest - darkest);
  return BRIGHTNESS_CUTS.flatMap((cut) =>
    [-1, 1].map((side) => {
      const strength = (level: number): number => (side * ((level - darkest) / range - cut)) / EDGE_SOFTNESS;
      const table = Uint8ClampedArray.from({ length: 256 }, (_, level) => IN_LAYER + 255 * strength(level));
      return mapLevels(pixels, levels, table);
    }),
  );
}

/** Five bits of each channel. */
const shadeAt = (data: Uint8Array, at: number): number =>
  ((data[4 * at] >> 3) << 10) | ((data[4 * at + 1] >> 3) << 5) | (data[4 * at + 2] >> 3);
const colourOfShade = (shade: number): Colour => [
  8 * (shade >> 10) + 4,
  8 * ((shade >> 5) & 31) + 4,
  8 * (shade & 31) + 4,
];

function findInks(pixels: Pixels): { colour: Colour; share: number }[] {
  const counts = new Map<number, number>();
  for (let y = 0; y < pixels.height - 1; y += 2) {
    for (let x = 0; x < pixels.width - 1; x += 2) {
      if (colourDistance(colourAt(pixels, x, y), colourAt(pixels, x + 1, y + 1)) > FLAT_DISTANCE) continue;
      const shade = shadeAt(pixels.data, y * pixels.width + x);
      counts.set(shade, (counts.get(shade) ?? 0) + 4);
    }
  }
  const inks: { colour: Colour; count: number }[] = [];
  for (const [shade, count] of [...counts].sort((a, b) => b[1] - a[1])) {
    const colour = colourOfShade(shade);
    const known = inks.find((ink) => colourDistance(ink.colour, colour) < INK_DISTANCE);
    if (known) known.count += count;
    else inks.push({ colour, count });
  }
  return inks
    .filter(({ count }) => count >= MIN_INK_SHARE * pixels.width * pixels.height)
    .sort((a, b) => b.count - a.count)
    .slice(0, MAX_INKS)
    .map(({ colour, count }) => ({ colour, share: count / (pixels.width * pixels.height) }));
}

/** Each ink by itself, and all that stands on a ribbon or a badge. With only two, the layers by brightness say the same. */
export function inkLayers(pixels: Pixels): Mask[] {
  const inks = findInks(pixels);
  if (inks.length <= 2) return [];
  const shades = new Uint16Array(pixels.width * pixels.height);
  for (let at = 0; at < shades.length; at++) shades[at] = shadeAt(pixels.data, at);
  const tables = inks.map(() => new Uint8ClampedArray(2 ** 15));
  for (const shade of new Set(shades)) {
    const distances = inks.map(({ colour }) => colourDistance(colour, colourOfShade(shade)));
    const [nearest, second] = distances.toSorted((a, b) => a - b);
    for (const [index, own] of distances.entries()) {
      const other = own === nearest ? second : nearest;
      tables[index][shade] = IN_LAYER + (255 * (other / (own + other) - 0.5)) / (2 * EDGE_SOFTNESS);
    }
  }
  const paper = borderColour(pixels);
  const isGround = ({ colour, share }: (typeof inks)[number]): boolean =>
    share >= GROUND_SHARE && colourDistance(colour, paper) >= INK_DISTANCE;
  const onGrounds = tables
    .filter((_, index) => isGround(inks[index]))
    .map((table) => table.map((level) => 255 - level));
  return [...tables, ...onGrounds].map((table) => mapLevels(pixels, shades, table));
}
