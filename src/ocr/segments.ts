// Reads the digits of a seven-segment display from their shape. Engines never learnt them, and misread them with confidence.
import { type Box, bottom, centre, fromEdges, grow, move } from '../core/box';
import type { OcrWord } from '../core/lines';
import { best } from '../core/numbers';
import { findBlobs, type Mask } from '../pixels/blobs';
import { borderColour } from '../pixels/colour';
import { boundsOf, crop, type Pixels } from '../pixels/pixels';
import { inkBounds } from '../typesetting/coverage';
import { columnPeaks, inkedSpans, inkOnPaper, peakOf } from './ink';

/** By the lit segments, from `a` at the top clockwise to `f`, with `g` in the middle. Displays differ on 6, 7 and 9. */
const DIGITS: Record<string, string> = {
  ...{ abcdef: '0', abdeg: '2', abcdg: '3', bcfg: '4', acdfg: '5', acdefg: '6', cdefg: '6' },
  ...{ abc: '7', abcf: '7', abcdefg: '8', abcdfg: '9', abcfg: '9' },
};

/** The straight middle of each segment, in shares of a digit's box: where it runs along, and where it may lie across. */
const SEGMENTS: [name: string, isLevel: boolean, along: [number, number], across: [number, number]][] = [
  ['a', true, [0.33, 0.67], [0, 0.17]],
  ['b', false, [0.19, 0.37], [0.62, 1]],
  ['c', false, [0.63, 0.81], [0.62, 1]],
  ['d', true, [0.33, 0.67], [0.83, 1]],
  ['e', false, [0.63, 0.81], [0, 0.38]],
  ['f', false, [0.19, 0.37], [0, 0.38]],
  ['g', true, [0.33, 0.67], [0.38, 0.66]],
];

/** In pixels. In anything smaller, round digits cannot be told from square ones. */
export const MIN_DISPLAY_HEIGHT = 14;
/** The share of the strongest ink from which a segment is lit. */
const LIT = 0.45;
/** Horizontal pixels for each vertical one: displays lean by up to 12 degrees. */
const LEANS = [0, 0.04, 0.07, 0.09, 0.12, 0.15, 0.18, 0.21];
// In heights of a digit.
const MAX_THICKNESS = 0.22;
const MAX_WIDTH = 0.8;
/** A top or bottom segment with its joint. */
const UNLIT_END = 0.15;
/** A "1" stands at the far side of its cell. */
const REACH_OF_DIGIT = 1.1;
const MIN_HEIGHT_OF_ONE = 0.68;
/** The blank between the segments of one digit, on tight and on loose displays. */
const JOINTS = [0.03, 0.1];
/** How far the middle of a segment may wander. The bowls of printed digits go further. */
const MAX_BEND = 0.022;
/** Every test of shape has held, which says more than an engine's confidence does. */
const CONFIDENCE = 0.98;

const NUMBER = /^-?\d+([.:]\d+)*[.:]?$/;
const MAX_DIGITS = 12;

/** Calls `visit` for each lit pixel with the two columns that share it once the display stands upright. */
function shear(ink: Mask, level: number, lean: number, visit: (x: number, y: number, value: number) => void): void {
  for (let y = 0; y < ink.height; y++) {
    const shift = Math.floor(lean * y);
    const share = lean * y - shift;
    for (let x = 0; x < ink.width; x++) {
      const value = ink.data[y * ink.width + x];
      if (value < level) continue;
      visit(x + shift, y, value * (1 - share));
      visit(x + shift + 1, y, value * share);
    }
  }
}

/** The display upright, with `margin` blank rows above and below. */
function sheared(ink: Mask, level: number, lean: number, margin: number): Mask {
  const [width, height] = [ink.width + Math.ceil(lean * ink.height) + 1, ink.height + 2 * margin];
  const data = new Uint8Array(width * height);
  shear(ink, level, lean, (x, y, value) => (data[(y + margin) * width + x] += value));
  return { width, height, data };
}

function uprightness(ink: Mask, level: number, lean: number): number {
  const columns = new Float64Array(ink.width + ink.height);
  shear(ink, level, lean, (x, _, value) => (columns[x] += value));
  // Taking columns in pairs keeps the sharing from counting against a lean.
  return columns.reduce((total, weight, x) => total + (weight + (columns[x + 1] ?? 0)) ** 2, 0);
}

/** True for a straight bar, false for none, and undefined for any other shape. */
function isLit(ink: Mask, level: number, digit: Box, segment: (typeof SEGMENTS)[number]): boolean | undefined {
  const [, isLevel, along, across] = segment;
  const xs = (shares: number[]): number[] => shares.map((share) => Math.round(digit.x + share * digit.width));
  const ys = (shares: number[]): number[] => shares.map((share) => Math.round(digit.y + share * digit.height));
  const [[from, to], [low, high]] = isLevel ? [xs(along), ys(across)] : [ys(along), xs(across)];
  const middles: number[] = [];
  for (let u = from; u < to; u++) {
    let [weight, moment, peak] = [0, 0, 0];
    for (let v = low; v < high; v++) {
      const value = ink.data[isLevel ? v * ink.width + u : u * ink.width + v];
      [weight, moment, peak] = [weight + value, moment + value * v, Math.max(peak, value)];
    }
    if (peak >= level) middles.push(moment / weight);
  }
  if (!middles.length) return false;
  const bend = Math.max(...middles) - Math.min(...middles);
  return middles.length === to - from && bend <= 0.3 + MAX_BEND * digit.height ? true : undefined;
}

/** A narrow sign is a "1", whose two bars fill most of its rows, or a colon. */
function narrowCharIn(ink: Mask, level: number, box: Box, row: Box): string | undefined {
  const rows = Uint8Array.from({ length: box.height }, (_, y) => {
    const start = (box.y + y) * ink.width + box.x;
    return peakOf(ink.data.subarray(start, start + box.width));
  });
  const lengths = inkedSpans(rows, level).map(([start, end]) => end - start);
  const areDots =
    lengths.length === 2 && Math.max(...lengths) <= Math.min(1.5 * box.width + 1, MAX_THICKNESS * row.height);
  if (areDots) return ':';
  return lengths.length <= 2 && box.height >= MIN_HEIGHT_OF_ONE * row.height ? '1' : undefined;
}

function charIn(ink: Mask, level: number, box: Box, row: Box): string | undefined {
  const isInMiddle = Math.abs(centre(box).y - centre(row).y) < 0.12 * row.height;
  if (box.height <= MAX_THICKNESS * row.height) return isInMiddle && box.width > box.height ? '-' : undefined;
  if (box.width <= MAX_THICKNESS * row.height) return narrowCharIn(ink, level, box, row);
  if (box.width > MAX_WIDTH * row.height) return undefined;
  const states = SEGMENTS.map((segment) => isLit(ink, level, { ...box, y: row.y, height: row.height }, segment));
  if (states.includes(undefined)) return undefined;
  return DIGITS[SEGMENTS.flatMap(([name], index) => (states[index] ? name : [])).join('')];
}

/** The signs of an upright display. They are told apart above the band of the points, since a point may touch its digit. */
function textOf(ink: Mask, level: number, row: Box, joint: number): string | undefined {
  const pointsTop = Math.round(bottom(row) - MAX_THICKNESS * row.height);
  const upper = { ...ink, data: ink.data.subarray(0, pointsTop * ink.width) };
  const feet = columnPeaks({ ...ink, data: ink.data.subarray(pointsTop * ink.width) });
  const spans = inkedSpans(columnPeaks(upper), level, joint * row.height);
  const hasFootBetween = (from: number, to: number): boolean =>
    peakOf(feet.subarray(from + 1, Math.max(0, to - 1))) >= level;
  let text = spans.length && hasFootBetween(-1, spans[0][0]) ? '.' : '';
  for (const [index, [start, end]] of spans.entries()) {
    const char = charIn(ink, level, inkBounds(ink, fromEdges(start, row.y, end, bottom(row)), level) ?? row, row);
    if (!char) return undefined;
    text += hasFootBetween(end, spans[index + 1]?.[0] ?? ink.width) ? `${char}.` : char;
  }
  return text;
}

/** The number that fills `ink`, if every part of it is a segment, a point or a colon. */
export function readSegments(ink: Mask): OcrWord | undefined {
  const level = LIT * peakOf(ink.data);
  const box = level ? inkBounds(ink, boundsOf(ink), level) : undefined;
  if (!box || box.height < MIN_DISPLAY_HEIGHT || box.width > MAX_DIGITS * box.height) return undefined;
  const lean = best(LEANS, (one) => uprightness(ink, level, one)) ?? 0;
  const unlit = Math.round(UNLIT_END * box.height);
  const upright = sheared(ink, level, lean, unlit);
  // A number such as "471" lights no bottom segment and "41" no top one either, so the digits may be taller than the ink.
  const row = move(box, 0, unlit);
  const rows = [row, { ...row, height: row.height + unlit }, grow(row, 0, unlit)];
  // Sharing pixels between columns has made thin segments paler.
  const paler = lean ? 0.75 * level : level;
  const readings = rows.flatMap((one) => JOINTS.map((joint) => textOf(upright, paler, one, joint)));
  const text = readings.find((one) => one && NUMBER.test(one));
  if (!text || mayBeLetters(text, ink)) return undefined;
  return { text, box, confidence: CONFIDENCE, characterConfidences: [...text].map(() => CONFIDENCE) };
}

/** Whether ink of like `strength` stands within a digit's reach of a display, on the same glass. */
export function hasInkBeside(pixels: Pixels, box: Box, strength: number): boolean {
  const reach = Math.ceil(REACH_OF_DIGIT * box.height);
  const glass = borderColour(crop(pixels, grow(box, 1)));
  const { width, height, data } = inkOnPaper(crop(pixels, grow(box, reach, 1)), glass);
  const peaks = columnPeaks({ width, height, data });
  const isBezel = (x: number): boolean => Math.min(data[x], data[(height - 1) * width + x]) >= peaks[x] / 2;
  const all = [...peaks.keys()];
  const outwards = [all.slice(0, reach).reverse(), all.slice(-reach)];
  return outwards.some((columns) => {
    const first = columns.find((x) => peaks[x] >= LIT * strength);
    return first !== undefined && !isBezel(first);
  });
}

/** Square capitals such as "SOS", "I" and "B" have the shapes of digits, but not the joints between segments. */
function mayBeLetters(text: string, ink: Mask): boolean {
  const digits = text.replace(/\D/g, '');
  if (/[^0158]/.test(digits)) return false;
  const level = 0.8 * peakOf(ink.data);
  const cores = { ...ink, data: ink.data.map((value) => Number(value >= level)) };
  const pieces = findBlobs(cores).length - (text.length - digits.length);
  return pieces < 2 * digits.length;
}
