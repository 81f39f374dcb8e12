// Reads the digits of a seven-segment display from their shape. Engines never learnt them, and misread them with confidence.
import { type Box, bottom, centre, fromEdges, right, union } from '../core/box';
import type { OcrWord } from '../core/lines';
import { best } from '../core/numbers';
import { type Blob, eachPixel, findBlobs, type Mask } from '../images/blobs';
import { boundsOf } from '../images/pixels';
import { columnPeaks, inkBounds, inkedSpans, peakOf } from './ink';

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
  ['g', true, [0.33, 0.67], [0.4, 0.6]],
];

/** In pixels. In anything smaller, round digits cannot be told from square ones. */
export const MIN_DISPLAY_HEIGHT = 14;
/** The share of the strongest ink from which a segment is lit. */
const LIT = 0.45;
/** Horizontal pixels for each vertical one: displays lean by up to 12 degrees. */
const LEANS = [0, 0.04, 0.07, 0.09, 0.12, 0.15, 0.18, 0.21];
// In heights of a digit.
const MAX_THICKNESS = 0.22;
const MAX_JOINT = 0.05;
/** How far the middle of a segment may wander. The bowls of printed digits go further. */
const MAX_BEND = 0.022;
/** Every test of shape has held, which says more than an engine's confidence does. */
const CONFIDENCE = 0.98;

interface Sign {
  char: string;
  box: Box;
}

function sheared(ink: Mask, blobs: Blob[], lean: number): Mask {
  const width = ink.width + Math.ceil(lean * ink.height) + 1;
  const data = new Uint8Array(width * ink.height);
  for (const blob of blobs) {
    eachPixel(blob, ink.width, (at, x, y) => {
      const shifted = x + lean * y;
      const share = shifted - Math.floor(shifted);
      data[y * width + Math.floor(shifted)] += ink.data[at] * (1 - share);
      data[y * width + Math.floor(shifted) + 1] += ink.data[at] * share;
    });
  }
  return { width, height: ink.height, data };
}

function uprightness({ width, data }: Mask): number {
  const columns = new Float64Array(width);
  for (let at = 0; at < data.length; at++) columns[at % width] += data[at];
  return columns.reduce((total, weight) => total + weight * weight, 0);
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

function charIn(ink: Mask, level: number, box: Box, row: Box): string | undefined {
  const isInMiddle = Math.abs(centre(box).y - centre(row).y) < 0.1 * row.height;
  if (!isInMiddle) return undefined;
  if (box.height <= MAX_THICKNESS * row.height) return '-';
  if (box.height < 0.75 * row.height) return undefined;
  if (box.width <= MAX_THICKNESS * row.height) return '1';
  if (box.width > 0.8 * row.height) return undefined;
  const states = SEGMENTS.map((segment) => isLit(ink, level, { ...box, y: row.y, height: row.height }, segment));
  if (states.includes(undefined)) return undefined;
  return DIGITS[SEGMENTS.flatMap(([name], index) => (states[index] ? name : [])).join('')];
}

/** A dot on the baseline is a point, and two over each other are a colon. */
function punctuation(dots: Box[], row: Box): Sign[] | undefined {
  const isPoint = (dot: Box): boolean => bottom(dot) > bottom(row) - 0.1 * row.height;
  const [upper, lower] = [-1, 1].map((side) =>
    dots.filter((dot) => !isPoint(dot) && Math.sign(centre(dot).y - centre(row).y) === side),
  );
  if (upper.length !== lower.length) return undefined;
  return [...dots.filter(isPoint).map((box) => ({ char: '.', box })), ...lower.map((box) => ({ char: ':', box }))];
}

const blobsFrom = (ink: Mask, level: number): Blob[] =>
  findBlobs({ ...ink, data: ink.data.map((value) => Number(value >= level)) });

/** The number that fills `ink`, if every part of it is a segment, a point or a colon. */
export function readSegments(ink: Mask): OcrWord | undefined {
  const level = LIT * peakOf(ink.data);
  const row = level ? inkBounds(ink, boundsOf(ink), level) : undefined;
  if (!row || row.height < MIN_DISPLAY_HEIGHT) return undefined;
  const blobs = blobsFrom(ink, level);
  const isDot = ({ box }: Blob): boolean => Math.max(box.width, box.height) <= MAX_THICKNESS * row.height;
  const bars = blobs.filter((blob) => !isDot(blob));
  const lean = best(LEANS, (one) => uprightness(sheared(ink, bars, one))) ?? 0;
  const upright = sheared(ink, bars, lean);

  const signs = punctuation(
    blobs.filter(isDot).map(({ box }) => ({ ...box, x: box.x + lean * centre(box).y })),
    row,
  );
  if (!signs) return undefined;
  // Sharing pixels between columns has made thin segments paler.
  const paler = lean ? 0.75 * level : level;
  for (const [start, end] of inkedSpans(columnPeaks(upright), paler, MAX_JOINT * row.height)) {
    const box = inkBounds(upright, fromEdges(start, row.y, end, bottom(row)), paler) ?? row;
    const char = charIn(upright, paler, box, row);
    if (!char) return undefined;
    signs.push({ char, box });
  }
  const text = signs
    .sort((a, b) => right(a.box) - right(b.box))
    .map((sign) => sign.char)
    .join('');
  if (!/^-?\d+([.:]\d+)*[.:]?$/.test(text) || mayBeLetters(text, ink)) return undefined;
  const box = union(blobs.map((blob) => blob.box));
  return { text, box, confidence: CONFIDENCE, characterConfidences: [...text].map(() => CONFIDENCE) };
}

/** Square capitals such as "SOS", "I" and "B" have the shapes of digits, but not the joints between segments. */
function mayBeLetters(text: string, ink: Mask): boolean {
  const digits = text.replace(/\D/g, '');
  const pieces = blobsFrom(ink, 0.8 * peakOf(ink.data)).length - (text.length - digits.length);
  return /^[0158]+$/.test(digits) && pieces < 2 * digits.length;
}
