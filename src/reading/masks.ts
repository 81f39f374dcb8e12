// Engines have hardly seen the "****" and "••••" of a masked number, and read letters into them. The ink can count them.
import { type Box, bottom, fromEdges, right } from '../core/box';
import type { OcrWord } from '../core/lines';
import { best, mean, median } from '../core/numbers';
import type { Mask } from '../images/blobs';
import { columnPeaks, inkBounds, inkedSpans } from './ink';

/** Of 255. */
const INKED = 80;
/** In pixels. Smaller marks are dots, or too coarse to have a shape. */
const MIN_MARK_SIZE = 3;
/** In heights of the line: the marks float at least this far above the baseline, which "ooo" and "..." do not. */
const MIN_LIFT = 0.12;
/** In heights of a mark: three of them. */
const MIN_LENGTH = 2.5;
/** The mean difference between the ink of one mark and the next, of 255. */
const MAX_MISFIT = 62;
/** Counting like shapes is safer than reading them, though no engine has confirmed it. */
const CONFIDENCE = 0.9;

/** The mean difference between the ink and itself, `shift` pixels along. */
function misfitAt({ width, data }: Mask, box: Box, shift: number): number {
  let total = 0;
  for (let y = box.y; y < bottom(box); y++)
    for (let x = box.x; x < right(box) - shift; x++)
      total += Math.abs(data[y * width + x] - data[y * width + x + shift]);
  return total / (box.height * (box.width - shift));
}

/** The mean ink on a ring in a mark, at `radius` heights from its middle and in each of eight directions. */
function inkAround({ width, data }: Mask, mark: Box, radius: number): number[] {
  return Array.from({ length: 8 }, (_, eighth) => {
    const x = mark.x + mark.width * (0.5 + radius * Math.cos((eighth * Math.PI) / 4));
    const y = mark.y + mark.height * (0.5 + radius * Math.sin((eighth * Math.PI) / 4));
    return data[Math.floor(y) * width + Math.floor(x)];
  });
}

function charOf(ink: Mask, mark: Box): '*' | '•' | undefined {
  const [[middle], ring] = [inkAround(ink, mark, 0), inkAround(ink, mark, 0.3)];
  if (middle < INKED) return undefined;
  if (Math.min(...ring) >= 0.7 * middle) return '•';
  const isPlusSign = mean(ring.filter((_, eighth) => eighth % 2)) < 0.15 * middle;
  return isPlusSign ? undefined : '*';
}

/** The marks that fill `box`, if they are one shape repeated. */
function marksIn(ink: Mask, box: Box): string | undefined {
  const { width, height } = box;
  if (height < MIN_MARK_SIZE || width < MIN_LENGTH * height) return undefined;
  const counts = Array.from({ length: Math.ceil((1.25 * width) / height) - 2 }, (_, index) => index + 3);
  const pitchOf = (count: number): number => (width - height) / (count - 1);
  const misfitOf = (count: number): number => misfitAt(ink, box, Math.round(pitchOf(count)));
  const likely = counts.filter((count) => pitchOf(count) >= 0.85 * height && pitchOf(count) <= 2.6 * height);
  const least = Math.min(...likely.map(misfitOf));
  // Every second mark repeats too, so the most marks that fit well are the true number.
  const count = best(likely, (one) => (misfitOf(one) <= 1.3 * least + 8 ? one : 0));
  const repeats =
    count && misfitOf(count) <= Math.min(MAX_MISFIT, 0.7 * misfitAt(ink, box, Math.round(pitchOf(count) / 2)));
  return repeats ? charOf(ink, { ...box, width: height })?.repeat(count) : undefined;
}

/** Takes the masks that stand as words of their own out of a line's ink, and returns them. */
export function takeMasks(ink: Mask): OcrWord[] {
  const glyphs = inkedSpans(columnPeaks(ink), INKED).flatMap(
    ([start, end]) => inkBounds(ink, fromEdges(start, 0, end, ink.height), INKED) ?? [],
  );
  const tallest = Math.max(...glyphs.map((glyph) => glyph.height));
  const baseline = median(glyphs.filter((glyph) => glyph.height > 0.75 * tallest).map(bottom));
  const floats = (glyph: Box): boolean => bottom(glyph) <= baseline - MIN_LIFT * tallest;
  const gapAfter = (index: number): number =>
    glyphs[index] && glyphs[index + 1] ? glyphs[index + 1].x - right(glyphs[index]) : Infinity;

  const masks: OcrWord[] = [];
  for (let first = 0, last = 0; first < glyphs.length; first = ++last) {
    if (!floats(glyphs[first])) continue;
    // In monospace the marks stand far apart, so a space is known by being wider than the gaps before it.
    const space = (): number =>
      last > first
        ? gapAfter(first) + 0.2 * tallest
        : glyphs[first].width > 2 * glyphs[first].height
          ? 0.25 * tallest
          : 0.7 * tallest;
    while (glyphs[last + 1] && floats(glyphs[last + 1]) && gapAfter(last) < space()) last++;
    const box = inkBounds(ink, fromEdges(glyphs[first].x, 0, right(glyphs[last]), ink.height), INKED) ?? glyphs[first];
    const standsAlone =
      Math.min(gapAfter(first - 1), gapAfter(last)) >= Math.max(0.28 * tallest, last > first ? space() : 0);
    const text = standsAlone && marksIn(ink, box);
    if (!text) continue;
    for (let y = 0; y < ink.height; y++)
      ink.data.fill(0, y * ink.width + Math.max(0, box.x - 1), y * ink.width + right(box) + 1);
    masks.push({ text, box, confidence: CONFIDENCE, characterConfidences: [...text].map(() => CONFIDENCE) });
  }
  return masks;
}
