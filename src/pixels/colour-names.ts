// Whether a colour is the one that a person means by a word, or by a hex or rgb() value.
import { type Colour, linearOf } from './colour';

/** A colour in OKLCH: lightness from 0 to 1, chroma from 0 to about 0.3, and hue in degrees. */
interface Shade {
  lightness: number;
  chroma: number;
  hue: number;
}

type Range = [from: number, to: number];

interface Word {
  /** A word without hues is for greys. */
  hues?: Range;
  lightness?: Range;
  maxChroma?: number;
}

/** Neighbours overlap, as people's use of the words does: amber is orange to some and yellow to others. */
const WORDS: Record<string, Word[]> = {
  black: [{ lightness: [0, 0.36] }],
  white: [{ lightness: [0.93, 1] }],
  gray: [{ lightness: [0.3, 0.98] }],
  red: [{ hues: [10, 38] }],
  orange: [{ hues: [34, 86], lightness: [0.54, 1] }],
  yellow: [{ hues: [78, 115], lightness: [0.66, 1] }],
  green: [{ hues: [115, 190] }, { hues: [104, 115], lightness: [0, 0.66] }],
  blue: [{ hues: [205, 282] }],
  purple: [{ hues: [278, 335] }],
  pink: [
    { hues: [325, 14], lightness: [0.52, 1] },
    { hues: [14, 30], lightness: [0.75, 1] },
  ],
  brown: [{ hues: [24, 104], lightness: [0, 0.66], maxChroma: 0.162 }],
  teal: [{ hues: [172, 222] }],
  cyan: [{ hues: [180, 228], lightness: [0.58, 1] }],
  magenta: [{ hues: [318, 358], lightness: [0.45, 1] }],
};
const SYNONYMS: Record<string, string> = { grey: 'gray', violet: 'purple' };

export const COLOUR_WORDS = Object.keys(WORDS);

/** The chroma up to which a colour is a grey. Slate has this much, yet a pale tint with half of it is a colour. */
const GREY_CHROMA = { dark: 0.046, pale: 0.0135 };
/** The lightness over which the one gives way to the other. */
const PALING: Range = [0.76, 0.94];
/** The light that a screen reflects. Without it, OKLab has #000 and #111 as far apart as white and silver. */
const FLARE = 0.02;
/** In OKLab: twice the least difference that shows between two patches side by side. */
const SAME_TO_THE_EYE = 0.04;

/** With the matrices of OKLab's definition. */
function toOklab(colour: Colour, flare: number = 0): [lightness: number, a: number, b: number] {
  const [red, green, blue] = colour.map((level) => (linearOf(level) + flare) / (1 + flare));
  const long = Math.cbrt(0.4122214708 * red + 0.5363325363 * green + 0.0514459929 * blue);
  const medium = Math.cbrt(0.2119034982 * red + 0.6806995451 * green + 0.1073969566 * blue);
  const short = Math.cbrt(0.0883024619 * red + 0.2817188376 * green + 0.6299787005 * blue);
  return [
    0.2104542553 * long + 0.793617785 * medium - 0.0040720468 * short,
    1.9779984951 * long - 2.428592205 * medium + 0.4505937099 * short,
    0.0259040371 * long + 0.7827717662 * medium - 0.808675766 * short,
  ];
}

function shadeOf(colour: Colour): Shade {
  const [lightness, a, b] = toOklab(colour);
  const hue = ((Math.atan2(b, a) * 180) / Math.PI + 360) % 360;
  return { lightness: Math.min(1, lightness), chroma: Math.hypot(a, b), hue };
}

/** A range of hues may run through 360. */
const isIn = (value: number, [from, to]: Range): boolean =>
  from <= to ? value >= from && value <= to : value >= from || value <= to;

function isGrey({ lightness, chroma }: Shade): boolean {
  const paleness = Math.min(1, Math.max(0, (lightness - PALING[0]) / (PALING[1] - PALING[0])));
  return chroma <= GREY_CHROMA.dark + paleness * (GREY_CHROMA.pale - GREY_CHROMA.dark);
}

function fits(shade: Shade, { hues, lightness = [0, 1], maxChroma = Infinity }: Word): boolean {
  const hasItsHue = hues ? !isGrey(shade) && isIn(shade.hue, hues) : isGrey(shade);
  return hasItsHue && isIn(shade.lightness, lightness) && shade.chroma <= maxChroma;
}

export function looksTheSame(a: Colour, b: Colour): boolean {
  const other = toOklab(b, FLARE);
  return Math.hypot(...toOklab(a, FLARE).map((value, axis) => value - other[axis])) <= SAME_TO_THE_EYE;
}

const HEX = /^#(?:([\da-f]{3})f?|([\da-f]{6})(?:ff)?)$/;
const RGB = /^rgba?\(\s*([\d.]+%?)[\s,]+([\d.]+%?)[\s,]+([\d.]+%?)\s*(?:[,/]\s*(?:1|1\.0+|100%)\s*)?\)$/;

/** Only an opaque colour, since the pixels have no transparency. */
function parseColour(text: string): Colour | undefined {
  const hex = HEX.exec(text);
  const long = hex && (hex[2] ?? hex[1].replace(/./g, '$&$&'));
  const toLevel = (part: string): number =>
    Math.round(part.endsWith('%') ? 2.55 * Number(part.slice(0, -1)) : Number(part));
  const levels = long?.match(/../g)?.map((pair) => parseInt(pair, 16)) ?? RGB.exec(text)?.slice(1).map(toLevel);
  return levels?.every((level) => level <= 255) ? [levels[0], levels[1], levels[2]] : undefined;
}

/** Tests a measured colour. A value may also match one of the `alternatives` that the measuring could not rule out. */
export type ColourTest = (seen: Colour, alternatives?: readonly Colour[]) => boolean;

/** Nothing if `wanted` is no colour. */
export function colourTest(wanted: string): ColourTest | undefined {
  const text = wanted.trim().toLowerCase();
  const word = Object.hasOwn(SYNONYMS, text) ? SYNONYMS[text] : text;
  if (Object.hasOwn(WORDS, word)) return (seen) => WORDS[word].some((range) => fits(shadeOf(seen), range));
  const value = parseColour(text);
  return (
    value && ((seen, alternatives = []): boolean => [seen, ...alternatives].some((one) => looksTheSame(one, value)))
  );
}

export const toHex = (colour: Colour): string => `#${Buffer.from(colour).toString('hex')}`;

/** Such as `#2e7d32 (green)`. */
export function describeColour(colour: Colour): string {
  const word = COLOUR_WORDS.find((one) => colourTest(one)?.(colour));
  return word ? `${toHex(colour)} (${word})` : toHex(colour);
}
