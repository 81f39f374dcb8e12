// The other texts that a piece of ink could be, if the reader had slipped in the same way every time.
import type { Box } from '../core/box';
import { sum } from '../core/numbers';
import type { Blanks } from './blanks';
import { correlation, type Pen } from './coverage';
import type { Fit } from './fit';
import { drawSpecimen } from './specimen';
import { takeUpType } from './writing';

const DIGITS = '0123456789';
/** Characters that readers take for one another, and that take up different widths. */
const LOOK_ALIKES = ['O0', 'Il1', 'b6', 't+', 'S5', 'B8', ' _', '.,', '$S5', 'ce'];
/** Each symbol that readers have, and those that they put it out for. */
const SYMBOLS: Record<string, string> = { '=': '≈≠≡', '+': '±÷', '%': '‰', '<': '≤', '>': '≥', '£': '₤₺', '¥': '₩' };
/** Readers drop the accents that they do not know. */
const ACCENTED = ['aàáâãäåą', 'cçćč', 'eèéêëęě', 'iìíîïı', 'lł', 'nñń', 'oòóôõöøő', 'sśšş', 'uùúûüůű', 'zźżž'];
/** Characters that readers lack, and that stand in one another's places. */
const KINDRED = [
  'äöü',
  'áéíóú',
  'àèìòù',
  'âêîôû',
  'её',
  'ий',
  '$€£¥₹₽₩₦₺₴₪',
  '¼½¾',
  '²³',
  '≤≥',
  '←→',
  '✓✗',
  '★☆',
  '×÷',
];
/** How many of the slices that fit worst have their characters questioned. */
const SLICES_QUESTIONED = 2;
/** The place of a gap tells the letter that it follows only roughly, so this many are tried. */
const PLACES_TRIED = 2;

export interface Rival {
  text: string;
  /** It takes up the same room, so it can be drawn in the very same place. */
  isInPlace: boolean;
}

function alternativesTo(char: string): string[] {
  const groups = [DIGITS, ...LOOK_ALIKES, ...KINDRED, ...ACCENTED, ...ACCENTED.map((group) => group.toUpperCase())];
  return [...new Set(groups.filter((group) => group.includes(char)).join(''))].filter((other) => other !== char);
}

/** The indexes of the characters under the slices that fit worst. */
function weakestCharacters(pen: Pen, fit: Fit, chars: string[]): number[] {
  takeUpType(pen, fit);
  const ends = chars.map((_, at) => fit.x + pen.measureText(chars.slice(0, at + 1).join('')).width + at * fit.spacing);
  const worst = fit.slices.toSorted((a, b) => b.error - a.error).slice(0, SLICES_QUESTIONED);
  const reach = fit.size / 4;
  return [...chars.keys()].filter((at) =>
    worst.some(({ x }) => ends[at] > x - reach && (ends[at - 1] ?? fit.x) < x + reach),
  );
}

const replacing = (text: string, pattern: RegExp, by: (found: string) => string): string[] =>
  Array.from(
    text.matchAll(pattern),
    ({ 0: found, index }) => text.slice(0, index) + by(found) + text.slice(index + found.length),
  );

/** The text with one character changed where its fit is worst. */
export function localRivals(pen: Pen, fit: Fit): Rival[] {
  const chars = [...fit.text];
  const weakest = weakestCharacters(pen, fit, chars);
  const widthOf = (char: string): number => pen.measureText(char).width;
  return weakest.flatMap((at) =>
    alternativesTo(chars[at]).map((other) => ({
      text: chars.with(at, other).join(''),
      isInPlace: widthOf(other) === widthOf(chars[at]),
    })),
  );
}

/** A character of another width shifts all the others, so the worst slice does not tell where it is. */
export function shiftingRivals(text: string): string[] {
  return [
    ...replacing(text, /m|rn/g, (found) => (found === 'm' ? 'rn' : 'm')),
    ...replacing(text, /(?<=[A-Z])0|0(?=[A-Z])|O(?![a-z])/g, (found) => (found === 'O' ? '0' : 'O')),
  ];
}

/** The text with a symbol that readers lack in place of the one that they put out for it. */
export function symbolRivals(text: string): string[] {
  const withPerMille = replacing(text, /%[o0]/g, () => '‰');
  const chars = [...text];
  return [
    ...withPerMille,
    ...chars.flatMap((char, at) => [...(SYMBOLS[char] ?? '')].map((other) => chars.with(at, other).join(''))),
  ];
}

/** The text with the spaces and underscores that the ink has, where it has other ones. Its ink spans `bounds`. */
export function respacedRivals(text: string, { spaces, underscores }: Blanks, bounds: Box): string[] {
  const chars = [...text];
  const count = (char: string): number => chars.filter((one) => one === char).length;
  const placesNear = (x: number, isPlace: (at: number) => boolean): number[] => {
    const distanceAt = (at: number): number => Math.abs(at / chars.length - (x - bounds.x) / bounds.width);
    return [...chars.keys()]
      .filter(isPlace)
      .sort((a, b) => distanceAt(a) - distanceAt(b))
      .slice(0, PLACES_TRIED);
  };
  const isInWord = (at: number): boolean => at > 0 && /^[\p{L}\p{N}]{2}$/u.test(chars[at - 1] + chars[at]);
  const inserting = (char: string, x: number): string[] =>
    placesNear(x, isInWord).map((at) => chars.toSpliced(at, 0, char).join(''));

  if (underscores.length > count('_'))
    return [text.replaceAll(' ', '_'), ...replacing(text, / /g, () => '_')].filter((other) => other !== text);
  if (underscores.length < count('_')) return replacing(text, /_/g, () => ' ');
  if (spaces.length < count(' ')) return replacing(text, / /g, () => '');
  return spaces.length === count(' ') + 1 ? spaces.flatMap((x) => inserting(' ', x)) : [];
}

/** In font sizes: "I" and "l" differ by less in a plain sans-serif, and "O" and "0" by more. */
const SAME_EXTENT = 0.11;
const SAME_SHAPE = 0.93;
/** In font sizes. A glyph this narrow is a bare stroke, whose grid says nothing. */
const BARE_STROKE = 0.21;

/** Strokes, rings, and letters of two alphabets. Any other pair differs in every face, if only by a dot. */
function mayBeTwins(a: string, b: string): boolean {
  const isLatin = (char: string): boolean => /\p{sc=Latin}/u.test(char);
  const areOfTwoAlphabets = /^\p{L}{2}$/u.test(a + b) && isLatin(a) !== isLatin(b);
  return /^([Il1|]{2}|[O0]{2})$/.test(a + b) || areOfTwoAlphabets;
}

/** Whether a person could take one text for the other, because the face draws what differs in them alike. */
export function areDrawnAlike(pen: Pen, face: string, text: string, other: string): boolean {
  const [own, others] = [[...text], [...other]];
  const areAlike = (char: string, at: number): boolean => {
    if (char === others[at]) return true;
    if (!mayBeTwins(char, others[at])) return false;
    const [a, b] = [char, others[at]].map((one) => drawSpecimen(pen, face, one));
    if (!a || !b || sum(a.extent.map((length, side) => Math.abs(length - b.extent[side]))) > SAME_EXTENT) return false;
    return Math.max(a.extent[0], b.extent[0]) <= BARE_STROKE || correlation(a.cells, b.cells) >= SAME_SHAPE;
  };
  return own.length === others.length && own.every(areAlike);
}
