// Engines have hardly seen the "****" and "••••" of a masked number, and read letters into them. The ink can count them.
import { area, type Box, bottom, fromEdges, right, union } from '../core/box';
import type { OcrWord } from '../core/lines';
import { best, mean, median } from '../core/numbers';
import type { Mask } from '../pixels/blobs';
import { inkBounds } from '../typesetting/coverage';
import { columnPeaks, inkedSpans } from './ink';

/** Of 255. */
const INKED = 80;
/** In pixels. Smaller marks are dots, or too coarse to have a shape. */
const MIN_MARK_SIZE = 3;
/** In heights of the line: the marks float at least this far above the baseline, which "ooo" and "..." do not. */
const MIN_LIFT = 0.12;
/** The same: what a space adds to the gap between two glyphs. */
const MIN_SPACE = 0.24;
const MIN_COUNT = 3;
/** A disc covers three quarters of its box, less its blur, and an asterisk under half. */
const MIN_COVER_OF_BULLET = 0.53;
/** The mean difference between the ink of one mark and the next, of 255. */
const MAX_MISFIT = 62;
/** Counting like shapes is safer than reading them, though no engine has confirmed it. */
const CONFIDENCE = 0.96;

/** The mean difference between the ink and itself, `shift` pixels along. */
function misfitAt({ width, data }: Mask, box: Box, shift: number): number {
  let total = 0;
  for (let y = box.y; y < bottom(box); y++)
    for (let x = box.x; x < right(box) - shift; x++)
      total += Math.abs(data[y * width + x] - data[y * width + x + shift]);
  return total / (box.height * (box.width - shift));
}

/** The share of a box that its ink covers. */
function coverOf({ width, data }: Mask, box: Box): number {
  let [total, peak] = [0, 0];
  for (let y = box.y; y < bottom(box); y++)
    for (const value of data.subarray(y * width + box.x, y * width + right(box)))
      [total, peak] = [total + value, Math.max(peak, value)];
  return total / peak / area(box);
}

function charOf(ink: Mask, mark: Box): '*' | '•' | undefined {
  const inkAt = (across: number, down: number): number =>
    ink.data[Math.floor(mark.y + down * mark.height) * ink.width + Math.floor(mark.x + across * mark.width)];
  const isSquarish = Math.abs(mark.width - mark.height) <= Math.max(1, 0.3 * mark.height);
  if (!isSquarish || inkAt(0.5, 0.5) < INKED) return undefined;
  if (coverOf(ink, mark) >= MIN_COVER_OF_BULLET) return '•';
  const isPlusSign =
    [0.1, 0.9].every((end) => Math.min(inkAt(end, 0.5), inkAt(0.5, end)) >= INKED) && inkAt(0.2, 0.2) < INKED / 2;
  return isPlusSign ? undefined : '*';
}

/** How many marks that touch fill `box`, if they are one shape repeated. */
function countRepeats(ink: Mask, box: Box): number {
  const { width, height } = box;
  const pitchOf = (count: number): number => (width - height) / (count - 1);
  const misfitOf = (count: number, share: number = 1): number => misfitAt(ink, box, Math.round(share * pitchOf(count)));
  const counts = [-1, 0, 1].map((more) => Math.round(width / height) + more).filter((count) => count >= MIN_COUNT);
  const count = best(counts, (one) => -misfitOf(one));
  return count && misfitOf(count) <= Math.min(MAX_MISFIT, 0.7 * misfitOf(count, 0.5)) ? count : 0;
}

function textOf(ink: Mask, glyphs: Box[]): string | undefined {
  const box = union(glyphs);
  if (box.height < MIN_MARK_SIZE) return undefined;
  const isOneMark = (glyph: Box): boolean => glyph.height >= box.height - 1 && charOf(ink, glyph) !== undefined;
  if (glyphs.length >= MIN_COUNT && glyphs.every(isOneMark)) {
    const areBullets = mean(glyphs.map((glyph) => coverOf(ink, glyph))) >= MIN_COVER_OF_BULLET;
    return (areBullets ? '•' : '*').repeat(glyphs.length);
  }
  return charOf(ink, { ...box, width: box.height })?.repeat(countRepeats(ink, box));
}

/** Cuts a row of glyphs at its spaces. In monospace all glyphs stand far apart, so a space is wider than most gaps. */
function wordsOf(glyphs: Box[], size: number, floats: (glyph: Box) => boolean): Box[][] {
  const gaps = glyphs.slice(1).map((glyph, before) => glyph.x - right(glyphs[before]));
  const usualGap = median(gaps);
  const words: Box[][] = [];
  for (const [index, glyph] of glyphs.entries()) {
    // Where a mask meets digits, half a space is proof enough.
    const changesKind = index > 0 && floats(glyph) !== floats(glyphs[index - 1]);
    const space = usualGap + MIN_SPACE * size * (changesKind ? 0.5 : 1);
    if (index && gaps[index - 1] < space) words[words.length - 1].push(glyph);
    else words.push([glyph]);
  }
  return words;
}

/** Takes the masks that stand as words of their own out of a line's ink, and returns them. */
export function takeMasks(ink: Mask): OcrWord[] {
  const glyphs = inkedSpans(columnPeaks(ink), INKED).flatMap(
    ([start, end]) => inkBounds(ink, fromEdges(start, 0, end, ink.height), INKED) ?? [],
  );
  const tallest = Math.max(...glyphs.map((glyph) => glyph.height));
  const baseline = median(glyphs.filter((glyph) => glyph.height > 0.75 * tallest).map(bottom));
  const floats = (glyph: Box): boolean => bottom(glyph) <= baseline - MIN_LIFT * tallest;
  const words = wordsOf(glyphs, tallest, floats);
  const letters = words.filter((word) => !word.every(floats)).flat();
  // Small digits seem to float beside a "$", whose stem passes the baseline, but are level with the other digits.
  const isLevelWithLetters = (box: Box): boolean =>
    bottom(box) >= median(letters.filter(({ height }) => height >= box.height).map(bottom));
  return words.flatMap((word) => {
    const box = union(word);
    const text = word.every(floats) && !isLevelWithLetters(box) && textOf(ink, word);
    if (!text) return [];
    for (let row = 0; row < ink.data.length; row += ink.width)
      ink.data.fill(0, row + Math.max(0, box.x - 1), row + right(box) + 1);
    return { text, box, confidence: CONFIDENCE, characterConfidences: [...text].map(() => CONFIDENCE) };
  });
}
