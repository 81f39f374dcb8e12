// In small print, engines drop signs and decimal points and swap points with commas, and are sure of it. The ink can tell.
import { type Box, bottom, right } from '../core/box';
import type { OcrWord } from '../core/lines';
import { best, sum } from '../core/numbers';
import type { Mask } from '../images/blobs';
import { columnPeaks, inkBounds, inkedSpans } from './ink';

interface Separator {
  /** From 0 at the word's left to 1 at its right. */
  place: number;
  /** Unknown when the ink is too coarse to tell. */
  char?: '.' | ',';
}

// Of 255.
const MARK = 70;
const BLANK_ABOVE = 70;
const TAIL = 60;
const NO_TAIL = 20;
/** A mark has paler ink on both sides, which the foot of a "1" or a "2" has not. */
const DIP = 0.75;
/** The confidence of a character that the engine did not read. */
const FROM_INK = 0.5;

const WIDTHS: Record<string, number> = {
  '.': 0.45,
  ',': 0.45,
  ':': 0.45,
  '-': 0.6,
  '(': 0.55,
  ')': 0.55,
  '/': 0.6,
  '%': 1.5,
};

/** The rows that a word's letters fill, without the tails of its commas. */
function bodyOf({ width, data }: Mask, box: Box): { top: number; baseline: number } {
  const weights = new Uint32Array(box.height);
  for (let row = 0; row < box.height; row++)
    for (let x = box.x, end = right(box); x < end; x++) weights[row] += data[(box.y + row) * width + x];
  const sorted = weights.toSorted();
  // The bar of a "7" is so much heavier than its stem that the stem would otherwise pass for a tail.
  const least = Math.min(0.3 * sorted[box.height - 1], 0.6 * sorted[box.height >> 1]);
  const isBody = (weight: number): boolean => weight >= least;
  return { top: box.y + weights.findIndex(isBody), baseline: box.y + weights.findLastIndex(isBody) + 1 };
}

/** A dot or a dash that stands by itself at the start of a word. */
function leadingMark(ink: Mask, box: Box): '.' | '-' | undefined {
  const [[start, end] = [0, 0], next] = inkedSpans(columnPeaks(ink, box.x, right(box)), MARK);
  const mark = next && inkBounds(ink, { ...box, x: box.x + start, width: end - start }, MARK);
  if (!mark) return undefined;
  const { top, baseline } = bodyOf(ink, box);
  const size = baseline - top;
  if (mark.height > Math.max(2, 0.28 * size)) return undefined;
  const depth = (mark.y + mark.height / 2 - top) / size;
  if (depth > 0.8 && depth < 1.05 && mark.width <= 1.5 * mark.height + 1) return '.';
  return depth > 0.35 && depth < 0.75 && mark.width > mark.height && mark.width >= 0.25 * size ? '-' : undefined;
}

/** Restores a sign or a dot that the engine lost from the start of a word, or took for a quote. */
export function checkLeadingMark(word: OcrWord, ink: Mask): OcrWord {
  const [, misread, first] = /^(["'“”‘’~=_.-]?)([\dA-Za-z\p{Sc}])/u.exec(word.text) ?? [];
  const mark = first && leadingMark(ink, word.box);
  if (!mark || mark === misread || (mark === '-' && /[a-z]/i.test(first))) return word;
  const confidences = [...word.text].map((_, at) => word.characterConfidences?.[at] ?? word.confidence);
  return {
    ...word,
    text: mark + word.text.slice(misread.length),
    characterConfidences: [FROM_INK, ...confidences.slice(misread.length)],
  };
}

function findSeparators(ink: Mask, box: Box): Separator[] {
  const { width, height, data } = ink;
  const peak = (x: number, from: number, to: number): number => {
    let strongest = 0;
    for (let y = from; y < Math.min(to, height); y++) strongest = Math.max(strongest, data[y * width + x]);
    return strongest;
  };
  const { top, baseline } = bodyOf(ink, box);
  const size = baseline - top;
  const foot = Array.from({ length: box.width }, (_, at) =>
    peak(box.x + at, baseline - Math.max(1, Math.round(0.15 * size)), baseline),
  );
  const reach = Math.ceil(0.25 * size);

  const found: Separator[] = [];
  for (let at = reach; at < box.width - reach; at++) {
    const dips = (side: number[]): boolean => side.some((value) => value <= DIP * foot[at]);
    const [before, after] = [foot.slice(at - reach, at), foot.slice(at + 1, at + 1 + reach)];
    const isHump =
      foot[at] >= MARK && foot[at] >= foot[at - 1] && foot[at] >= foot[at + 1] && dips(before) && dips(after);
    if (!isHump || peak(box.x + at, top, baseline - Math.round(0.35 * size)) > BLANK_ABOVE) continue;
    const tail = Math.max(
      ...[-1, 0].map((shift) => peak(box.x + at + shift, baseline + Math.floor(0.08 * size), bottom(box) + 1)),
    );
    found.push({ place: (at + 0.5) / box.width, char: tail >= TAIL ? ',' : tail <= NO_TAIL ? '.' : undefined });
    at += reach;
  }
  return found;
}

/** Makes the points and commas inside a number agree with its ink. */
export function checkSeparators(word: OcrWord, ink: Mask): OcrWord {
  if (!/^\W?\D?[\d.,]{2,}\D?$/.test(word.text) || !/\d[.,]?\d/.test(word.text)) return word;
  const chars = [...word.text];
  const confidences = chars.map((_, at) => word.characterConfidences?.[at] ?? word.confidence);
  const isBetweenDigits = (before: number, after: number): boolean => /^\d\d$/.test(`${chars[before]}${chars[after]}`);
  const placeOf = (index: number, extra: number): number => {
    const widths = chars.map((char) => WIDTHS[char] ?? 1);
    return (sum(widths.slice(0, index)) + WIDTHS['.'] / 2) / (sum(widths) + extra);
  };
  const separators = findSeparators(ink, word.box);
  for (const { place, char } of separators) {
    const read = [...chars.keys()].filter((index) => /[.,]/.test(chars[index]));
    const own = best(read, (index) => -Math.abs(placeOf(index, 0) - place));
    if (
      own !== undefined &&
      (read.length >= separators.length || Math.abs(placeOf(own, 0) - place) < 1 / chars.length)
    ) {
      if (char && isBetweenDigits(own - 1, own + 1) && Math.abs(placeOf(own, 0) - place) < 1 / chars.length)
        chars[own] = char;
      continue;
    }
    const gap = best(chars.keys(), (index) => -Math.abs(placeOf(index, WIDTHS['.']) - place)) ?? 0;
    if (!isBetweenDigits(gap - 1, gap)) continue;
    chars.splice(gap, 0, char ?? '.');
    confidences.splice(gap, 0, FROM_INK);
  }
  return { ...word, text: chars.join(''), characterConfidences: confidences };
}
