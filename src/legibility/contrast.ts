// What the pixels in a word's box say about its ink, whatever its script.
import { type Box, bottom, grow, intersection, right, roundOut } from '../core/box';
import { brightnessAt, type Colour, colourAt, colourDistance, contrastRatio, middleColour } from '../pixels/colour';
import { boundsOf, type Picture, toPixelBox } from '../pixels/pixels';
import type { Problem, InspectedText, Word } from './inspections';

/** Below this a word's box is blank, whatever the rest of its text looks like. */
const BLANK = 1.05;
/** In heights of a word's box: how far from its top and bottom neither borders nor other lines reach. */
const LEADING = 0.28;
/** The grid of points at which the paper is sampled. */
const [COLUMNS, ROWS] = [8, 4];
/** Letters fill far less of their box than this, so here the paper has their colour too. */
const MOSTLY = 0.85;
/** Of 255: colours this close are one paper. It shows in at least the given share of a word's box. */
const [SAME_PAPER, MIN_PAPER] = [12, 0.4];
/** In CSS pixels: clear of a form control's border and focus ring. */
const CONTROL_RIM = 5;
/** In heights of a word's box. No letter leaves a wider stretch without ink. */
const LETTER_WIDTH = 0.7;

const inPixels = (picture: Picture, box: Box): Box | undefined =>
  intersection(roundOut(toPixelBox(picture, box)), boundsOf(picture.pixels));

const middleOf = (box: Box): Box => grow(box, -Math.min(1, box.width / 4), -LEADING * box.height);

function extremesIn(picture: Picture, box: Box): [darkest: Colour, lightest: Colour] | undefined {
  const [part, { pixels }] = [inPixels(picture, box), picture];
  if (!part) return undefined;
  let [darkest, lightest, low, high] = [0, 0, Infinity, -1];
  for (let y = part.y; y < bottom(part); y++) {
    for (let at = y * pixels.width + part.x, end = at + part.width; at < end; at++) {
      const level = brightnessAt(pixels.data, at);
      if (level < low) [darkest, low] = [at, level];
      if (level > high) [lightest, high] = [at, level];
    }
  }
  return [colourAt(pixels, darkest, 0), colourAt(pixels, lightest, 0)];
}

function contrastIn(picture: Picture, box: Box): number | undefined {
  const extremes = extremesIn(picture, box);
  return extremes && contrastRatio(...extremes);
}

function samplesIn(picture: Picture, box: Box): Colour[] {
  const part = inPixels(picture, box);
  const samples: Colour[] = [];
  for (let n = 0; part && n < COLUMNS * ROWS; n++) {
    const x = part.x + Math.floor((((n % COLUMNS) + 0.5) * part.width) / COLUMNS);
    const y = part.y + Math.floor(((Math.floor(n / COLUMNS) + 0.5) * part.height) / ROWS);
    samples.push(colourAt(picture.pixels, x, y));
  }
  return samples;
}

/** The contrast of the letters' colour with nearly all of a word's box, at most. */
function contrastOfLetters(picture: Picture, box: Box, colour: Colour): number {
  const ratios = Float32Array.from(samplesIn(picture, box), (sample) => contrastRatio(sample, colour)).sort();
  return ratios[Math.floor(MOSTLY * ratios.length)] ?? Infinity;
}

/** A photograph has light and dark in every letter's place too, but no one colour between the strokes. */
function hasEvenPaper(picture: Picture, box: Box): boolean {
  const samples = samplesIn(picture, box);
  const paper = middleColour(samples);
  return samples.filter((colour) => colourDistance(colour, paper) <= SAME_PAPER).length >= MIN_PAPER * samples.length;
}

export interface Faintness {
  ratio: number;
  /** The pixels themselves are that faint. Otherwise the letters' colour is, on a picture or behind a border. */
  isMeasured: boolean;
}

export const lowContrastProblem = ({ element }: InspectedText, { ratio }: Faintness): Problem => ({
  reason: 'low-contrast',
  culprit: element,
  detail: ratio.toFixed(2),
  deliberate: false,
});

/** Signs and accents may have no ink in the middle of their boxes. */
const hasLetters = ({ text }: Word): boolean => /[\p{Lu}\p{Ll}\p{Lo}\p{N}•]/u.test(text);

/** Whether there is ink anywhere on the word's line in its form control. */
function hasInkOnLine({ box }: Word, run: InspectedText, picture: Picture, minContrast: number): boolean {
  const { x, width } = grow(run.element.box, -CONTROL_RIM);
  return (contrastIn(picture, { ...middleOf(box), x, width }) ?? 0) >= minContrast;
}

/** For each word, how faint it is if it is too faint. */
export function faintnessOf(
  run: InspectedText,
  words: Word[],
  picture: Picture,
  minContrast: number,
): (Faintness | undefined)[] {
  const contrasts = words.map((word) => (hasLetters(word) ? contrastIn(picture, middleOf(word.box)) : undefined));
  // Thin letters reach less than their colour's contrast, so the strongest word decides for the whole run.
  const strongest = contrasts.reduce((most: number, contrast) => Math.max(most, contrast ?? 0), 0);
  return words.map((word, index) => {
    const contrast = contrasts[index];
    if (contrast === undefined) return undefined;
    const ofLetters = run.colour ? contrastOfLetters(picture, word.box, run.colour) : Infinity;
    const isColourFaint = ofLetters < minContrast;
    if (strongest >= minContrast && contrast >= BLANK)
      return isColourFaint ? { ratio: ofLetters, isMeasured: false } : undefined;
    const mayBeElsewhere = run.isMasked || (run.isEstimated && hasInkOnLine(word, run, picture, minContrast));
    if (mayBeElsewhere && !isColourFaint && !word.problems.length) return undefined;
    return { ratio: strongest < minContrast ? strongest : contrast, isMeasured: true };
  });
}

/** Whether each letter's worth of a word's box has ink, and of about `colour` if that is given. */
export function showsInk({ box }: Word, colour: Colour | undefined, picture: Picture, minContrast: number): boolean {
  if (!hasEvenPaper(picture, box)) return false;
  const isUpright = box.height > 2 * box.width;
  const [length, thickness] = isUpright ? [box.height, box.width] : [box.width, box.height];
  const count = Math.max(1, Math.floor(length / (LETTER_WIDTH * thickness)));
  const cellAt = (n: number): Box =>
    isUpright
      ? { ...box, y: box.y + (n * length) / count, height: length / count }
      : { ...middleOf(box), x: right(box) - ((n + 1) * length) / count, width: length / count };
  return Array.from({ length: count }, (_, n) => extremesIn(picture, cellAt(n))).every((extremes) => {
    if (!extremes) return true;
    const contrast = contrastRatio(...extremes);
    // Thin strokes do not reach their colour, but they come nearer to it than to the paper.
    return (
      contrast >= minContrast && (!colour || extremes.some((extreme) => contrastRatio(extreme, colour) < contrast))
    );
  });
}
