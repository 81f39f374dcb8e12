// The colours of ink and paper in a piece of text. Anti-aliasing mixes the two, so the ink is sought at its strongest.
import { type Box, grow, intersection, roundOut } from '../core/box';
import { best, clamp, mean, sum } from '../core/numbers';
import { borderColours, type Colour, colourAt, colourDistance, distanceAt, middleColour } from './colour';
import { boundsOf, crop, packed, type Pixels } from './pixels';

export interface InkColour {
  paper: Colour;
  /** The pixel that is most like the ink. */
  peak: Colour;
  /** How much of that pixel the ink covers: the best guess, and the least. Both are 1 for any but hairline type. */
  coverage: { likely: number; least: number };
}

/** The commonest colour is the paper if it makes up this much of the rim. Otherwise it is ink, or a step of a gradient. */
const PAPER_ON_RIM = 0.3;
/** In line heights. A slice this wide nearly always holds a stem. */
const SLICE_WIDTH = 1.5;
/** Of 255: a pixel nearer than this to a mix of ink and paper is such a mix. */
const SAME_INK = 20;
/** Slices of one ink differ by up to this factor in strength, by how their strokes fall on the pixels. */
const STRENGTH_SPREAD = 1.3;
/** An outline and its fill each have at least this many pixels for one of the other. */
const SECOND_INK_SHARE = 0.2;
/** A fill borders on paper less than this many times as often as its outline does. */
const ENCLOSED = 0.25;
/** Stems of this many pixels and more fill a pixel somewhere. Measured on seven faces at 10 to 18 px. */
const FILLING_STEM = 1.12;
/** So does type with this share of its ink at full strength, however thin. */
const FILLING_PLATEAU = 0.12;
/** The lightest face measured covered its strongest pixel by about this much, and the guess was off by up to that. */
const THINNEST_COVERAGE = 0.75;
const COVERAGE_ERROR = 0.15;
/** Shares of the peak: below the first a pixel is paper, above the second it is at full strength. */
const [BLANK, FULL] = [0.03, 0.97];
/** A run of more pixels than this is a level stroke, and one fainter than that is a stroke's fringe. */
const [MAX_STEM_PIXELS, MIN_STEM_STRENGTH] = [3, 0.35];

const channels = (level: (channel: number) => number): Colour => [level(0), level(1), level(2)];

/** The colour at `share` of the way from `paper` to `ink`, or beyond it as far as a screen can show. */
export function mix(paper: Colour, ink: Colour, share: number): Colour {
  return channels((at) => clamp(Math.round(paper[at] + share * (ink[at] - paper[at])), 0, 255));
}

/** How much of `ink` on `paper` gives `seen`, or nothing if no amount does. */
export function shareOfInk(seen: Colour, ink: Colour, paper: Colour): number | undefined {
  const along = (colour: Colour): number =>
    sum([0, 1, 2].map((at) => (colour[at] - paper[at]) * (ink[at] - paper[at])));
  const share = Math.max(0, along(seen) / (along(ink) || 1));
  return colourDistance(seen, mix(paper, ink, share)) <= SAME_INK ? share : undefined;
}

function paperOf(area: Pixels): Colour {
  const counts = new Map<number, number>();
  for (const value of packed(area)) counts.set(value, (counts.get(value) ?? 0) + 1);
  const [commonest] = best(counts, ([, count]) => count) ?? [0];
  const at = packed(area).indexOf(commonest);
  const colour = colourAt(area, at % area.width, Math.floor(at / area.width));
  const rim = borderColours(area);
  const isPaper = rim.filter((other) => !colourDistance(other, colour)).length >= PAPER_ON_RIM * rim.length;
  return isPaper ? colour : middleColour(rim);
}

function coloursOf(area: Pixels): Colour[] {
  return Array.from(packed(area), (_, at) => colourAt(area, at % area.width, Math.floor(at / area.width)));
}

const strongest = (colours: readonly Colour[], paper: Colour): Colour =>
  best(colours, (colour) => colourDistance(colour, paper)) ?? paper;

/** The ink of most of the text, so that a word or an icon in another colour does not speak for the rest. */
function mainInk(area: Pixels, paper: Colour): Colour {
  const count = Math.max(1, Math.floor(area.width / (SLICE_WIDTH * area.height)));
  const width = Math.floor(area.width / count);
  const strength = (colour: Colour): number => colourDistance(colour, paper);
  const peaks = Array.from({ length: count }, (_, index) =>
    strongest(coloursOf(crop(area, { x: index * width, y: 0, width, height: area.height })), paper),
  ).sort((a, b) => strength(a) - strength(b));
  const usual = peaks[peaks.length >> 1];
  const isSameInk = (peak: Colour): boolean => (shareOfInk(usual, peak, paper) ?? 0) >= 1 / STRENGTH_SPREAD;
  return peaks.findLast(isSameInk) ?? usual;
}

/** Letters with an outline or a shadow have two inks. The fill is the one that the other encloses, or else the larger. */
function fillOf(area: Pixels, ink: Colour, paper: Colour): Colour {
  const colours = coloursOf(area);
  const isForeign = (colour: Colour): boolean => shareOfInk(colour, ink, paper) === undefined;
  const other = strongest(
    colours.filter((colour) => isForeign(colour) && colourDistance(colour, ink) > colourDistance(paper, ink) / 2),
    ink,
  );
  const [first, second] = [ink, other].map((wanted) =>
    colours.flatMap((colour, at) => (colourDistance(colour, wanted) <= SAME_INK ? [at] : [])),
  );
  if (!isForeign(other) || second.length < SECOND_INK_SHARE * first.length) return ink;
  const isPaper = (at: number): boolean => !colours[at] || colourDistance(colours[at], paper) <= SAME_INK;
  const steps = [2, -2, 2 * area.width, -2 * area.width];
  const exposure = (layer: number[]): number =>
    mean(layer.map((at) => Number(steps.some((step) => isPaper(at + step)))));
  const [larger, smaller] = second.length > first.length ? [second, first] : [first, second];
  const isEnclosed =
    smaller.length >= SECOND_INK_SHARE * larger.length && exposure(smaller) < ENCLOSED * exposure(larger);
  return (isEnclosed ? smaller : larger) === second ? other : ink;
}

/** A stem that is thinner than a pixel, measured in its strongest colour, cannot have filled one. */
function coverageOf(area: Pixels, peak: Colour, paper: Colour): InkColour['coverage'] {
  const full = colourDistance(peak, paper) || 1;
  const shares = Array.from(packed(area), (_, at) => Math.min(1, distanceAt(area.data, at, paper) / full));
  const runs: number[][] = [[]];
  for (const [at, share] of shares.entries()) {
    const endsRun = share <= BLANK || at % area.width === 0;
    if (endsRun && runs[runs.length - 1].length) runs.push([]);
    if (share > BLANK) runs[runs.length - 1].push(share);
  }
  const stems = runs.filter((run) => run.length <= MAX_STEM_PIXELS && Math.max(...run) > MIN_STEM_STRENGTH);
  const stemWidth = mean(stems.map(sum));
  const plateau = shares.filter((share) => share > FULL).length / sum(shares);
  const isHairline = stems.length > 0 && stemWidth < FILLING_STEM && plateau < FILLING_PLATEAU;
  if (!isHairline) return { likely: 1, least: 1 };
  const likely = clamp(stemWidth, THINNEST_COVERAGE, 1);
  return { likely, least: likely - COVERAGE_ERROR };
}

/** `box` is around one line of text, in the same pixels. */
export function measureInkColour(pixels: Pixels, box: Box): InkColour {
  const inside = intersection(roundOut(box), boundsOf(pixels)) ?? boundsOf(pixels);
  const around = crop(pixels, grow(inside, 1));
  const paper = paperOf(around);
  const peak = fillOf(around, mainInk(crop(pixels, inside), paper), paper);
  return { paper, peak, coverage: coverageOf(around, peak, paper) };
}
