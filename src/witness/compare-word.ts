// Whether the screen shows a word as its redrawing has it, down to the last dot.
import { bottom, type Box, grow, holds, move, type Point, right, roundOut } from '../core/box';
import { best } from '../core/numbers';
import { contrastRatio } from '../pixels/colour';
import { crop, type Pixels } from '../pixels/pixels';
import { blankIn, hasAttachedInk, ignoreRules, matchesInColour } from './extra-checks';
import {
  colourOf,
  inkAt,
  nudged,
  type Overlay,
  overlayAt,
  type Palette,
  paletteFitter,
  type PlacedRedrawing,
  softened,
  type Surroundings,
  visibleAreaOf,
} from './overlay';
import { turnLevel } from './turn-level';
import { splitAtEdge } from './two-backgrounds';

/**
 * - `seen`: the pixels are the word's.
 * - `erased`: some of its letters are blank, faint or out of area, so it is not shown.
 * - `different`: the pixels are something else, or the word in a style that the redrawing lacks.
 */
export type Finding = 'seen' | 'erased' | 'different';

export interface Comparison {
  finding: Finding;
  /** Where the ink was found. */
  box: Box;
  palette?: Palette;
  /** It is blank in part, which counts if the words beside it show that the font and the place are right. */
  hasBlank?: boolean;
}

// In font sizes.
/** A word is compared in slices narrower than a letter, so that no letter can hide among the others. */
const SLICE = 0.5;
/** Each slice takes its colours from this far around it, which follows a gradient. */
const SLICE_CONTEXT = 0.4;
/** A tight box may shave this much off tails and accents, and off the sides, and lose no letter. */
const HARMLESS_CUT = { x: 0.08, y: 0.2 };

/** Smoothing differs by less than this share of full ink; a stroke that is there or not differs by more. */
const MAX_DIFFERENCE = 0.42;
/** The share of a slice's ink that may differ. In body text that is not one pixel. */
const MAX_WRONG_SHARE = 0.025;
/** Thin strokes never reach their colour. They are judged by at least this share of it, as a full stop would fail. */
const MIN_PEAK = 0.8;
/** In pixels: browsers round a baseline in several ways, the more so on a dense screen. */
const REACH = { x: 1, y: 3 };
/** In font sizes: the same in both directions for turned and vertical text, whose place is calculated. */
const TURNED_REACH = 0.16;

function isUnclipped(pixels: Pixels, drawing: PlacedRedrawing): boolean {
  const { box, em } = drawing;
  const needed = (length: number, cut: number): number => -Math.min(length / 3, 1 + Math.max(1, cut * em));
  const core = grow(box, needed(box.width, HARMLESS_CUT.x), needed(box.height, HARMLESS_CUT.y));
  const area = visibleAreaOf(pixels, drawing);
  return !!area && holds(grow(area, 0.5), core) && holds(grow(area, 0.5), { x: right(core), y: bottom(core) });
}

/** For each slice that has ink, whether the screen agrees. */
function compareSlices(overlay: Overlay, { em, coverage }: PlacedRedrawing, minContrast: number): boolean[] {
  const { width, height, ink, screen, ignored } = overlay;
  const fit = paletteFitter(overlay);
  const [slice, context] = [SLICE, SLICE_CONTEXT].map((share) => Math.max(2, Math.round(share * em)));
  const fullness = Math.max(1, (MIN_PEAK * 255) / coverage.reduce((a, b) => Math.max(a, b)));
  const agreements: boolean[] = [];
  for (let from = 0; from < width; from += slice) {
    const palette = fit(from - context, from + slice + context) ?? fit(0, width);
    if (!palette) return [false];
    let [wrong, mass] = [0, 0];
    for (let row = 0; row < width * height; row += width) {
      for (let at = row + from, end = row + Math.min(width, from + slice); at < end; at++) {
        if (ignored[at]) continue;
        mass += ink[at];
        if (Math.abs(inkAt(screen, at, palette) - ink[at]) > MAX_DIFFERENCE) wrong++;
      }
    }
    const standsOut = contrastRatio(colourOf(palette, 0), colourOf(palette, fullness)) >= minContrast;
    if (mass >= 1 || wrong) agreements.push(standsOut && wrong <= MAX_WRONG_SHARE * mass);
  }
  return agreements.length ? agreements : [false];
}

/** The shift at which the screen follows the redrawing most closely, with its fraction of a pixel apart. */
function findShift(pixels: Pixels, { box, coverage, angle, em }: PlacedRedrawing): { whole: Point; fraction: Point } {
  const whenTurned = Math.max(REACH.y, Math.round(TURNED_REACH * em));
  const limit = angle ? { x: whenTurned, y: whenTurned } : REACH;
  const reach = { x: limit.x + 1, y: limit.y + 1 };
  const { data, width } = crop(pixels, grow(box, reach.x, reach.y));
  const mean = coverage.reduce((total, value) => total + value, 0) / coverage.length;
  const scores = new Map<string, number>();
  const measure = ({ x, y }: Point): number => {
    let [red, green, blue] = [0, 0, 0];
    for (let row = 0, own = 0; row < box.height; row++) {
      for (
        let column = 0, at = ((row + y + reach.y) * width + x + reach.x) * 4;
        column < box.width;
        column++, at += 4
      ) {
        const weight = coverage[own++] - mean;
        red += weight * data[at];
        green += weight * data[at + 1];
        blue += weight * data[at + 2];
      }
    }
    return Math.hypot(red, green, blue);
  };
  const scoreAt = (x: number, y: number): number => {
    if (!scores.has(`${x},${y}`)) scores.set(`${x},${y}`, measure({ x, y }));
    return scores.get(`${x},${y}`) ?? 0;
  };
  const steps = (most: number): number[] => Array.from({ length: 2 * most + 1 }, (_, n) => n - most);
  const columns = angle ? steps(limit.x) : [0];
  const y = best(steps(limit.y), (down) => Math.max(...columns.map((across) => scoreAt(across, down)))) ?? 0;
  const x = best(steps(limit.x), (across) => scoreAt(across, y)) ?? 0;
  // The score falls off in straight lines on both sides of the true place.
  const peakBetween = (before: number, after: number): number =>
    Math.max(-0.5, Math.min(0.5, (after - before) / (2 * (scoreAt(x, y) - Math.min(before, after)) || 1)));
  return {
    whole: { x, y },
    fraction: {
      x: peakBetween(scoreAt(x - 1, y), scoreAt(x + 1, y)),
      y: peakBetween(scoreAt(x, y - 1), scoreAt(x, y + 1)),
    },
  };
}

/** Plainest first: nearly every word stands just where it was drawn. */
function* overlaysOf(
  pixels: Pixels,
  drawing: PlacedRedrawing,
  surroundings: Surroundings,
): Generator<[Overlay, Point]> {
  const inPlace = { x: 0, y: 0 };
  yield [overlayAt(pixels, drawing, inPlace, surroundings), inPlace];
  const { whole, fraction } = findShift(pixels, drawing);
  // A rule along the word draws the search towards itself, so the first place is also tried without it.
  for (const shift of whole.x || whole.y ? [whole, inPlace] : [inPlace]) {
    const overlay = overlayAt(pixels, drawing, shift, surroundings);
    if (shift === whole) yield [overlay, shift];
    if (ignoreRules(overlay, drawing)) yield [overlay, shift];
  }
  const overlay = overlayAt(pixels, drawing, whole, surroundings);
  ignoreRules(overlay, drawing);
  yield [{ ...overlay, ink: nudged(overlay.ink, overlay.width, fraction.x, 0) }, whole];
  const closest = { ...overlay, ink: nudged(overlay.ink, overlay.width, fraction.x, fraction.y) };
  yield [closest, whole];
  // Turned and outlined letters are drawn from their outlines, without hinting.
  if (drawing.angle || drawing.isOutlined) yield [softened(closest), whole];
}

/** The colours of the word, if the screen agrees with the overlay. */
function paletteIfSame(overlay: Overlay, drawing: PlacedRedrawing, minContrast: number): Palette | undefined {
  const agrees = compareSlices(overlay, drawing, minContrast).every(Boolean);
  return agrees ? paletteFitter(overlay)(0, overlay.width) : undefined;
}

/** The colours at the word's left and right end, if the screen agrees. They differ where its background changes. */
function endPalettes(overlay: Overlay, drawing: PlacedRedrawing, minContrast: number): [Palette, Palette] | undefined {
  const palette =
    paletteIfSame(overlay, drawing, minContrast) ??
    (drawing.colours && matchesInColour(overlay, drawing.colours, drawing.em, minContrast));
  if (palette) return [palette, palette];
  const sides = splitAtEdge(overlay, drawing.em).map((side) => paletteIfSame(side, drawing, minContrast));
  const [first, last] = [sides[0], sides.at(-1)];
  return first && last && [first, last];
}

/** Whether there is no ink anywhere in the word's own box. */
function isBoxBlank(pixels: Pixels, drawing: PlacedRedrawing, surroundings: Surroundings): boolean {
  const box = roundOut(grow(drawing.place, -1));
  if (box.width <= 0 || box.height <= 0) return false;
  const filled = { ...drawing, box, coverage: new Uint8Array(box.width * box.height).fill(255) };
  return (
    blankIn(overlayAt(pixels, filled, { x: 0, y: 0 }, surroundings), drawing.em, surroundings.minContrast) === 'all'
  );
}

function compareLevel(pixels: Pixels, drawing: PlacedRedrawing, surroundings: Surroundings): Comparison {
  const { minContrast, needsClearSides } = surroundings;
  const tried: Overlay[] = [];
  for (const [overlay, shift] of overlaysOf(pixels, drawing, surroundings)) {
    const box = move(drawing.box, shift.x, shift.y);
    const ends = endPalettes(overlay, drawing, minContrast);
    if (ends) {
      const isLonger = needsClearSides && hasAttachedInk(pixels, drawing, shift, ends, surroundings);
      return { finding: isLonger ? 'different' : 'seen', box, palette: ends[0] };
    }
    tried.push(overlay);
  }
  const agreeingSlices = (overlay: Overlay): number =>
    compareSlices(overlay, drawing, minContrast).filter(Boolean).length;
  const closest = best(tried, agreeingSlices) ?? tried[0];
  const blank = blankIn(closest, drawing.em, minContrast);
  const hasBlank = blank === 'part' && drawing.isExact;
  const isAllBlank = blank === 'all' && (drawing.isExact || isBoxBlank(pixels, drawing, surroundings));
  const isErased = isAllBlank || (hasBlank && agreeingSlices(closest) > 0);
  return { finding: isErased ? 'erased' : 'different', box: drawing.box, hasBlank };
}

export function compareWord(pixels: Pixels, drawing: PlacedRedrawing, surroundings: Surroundings): Comparison {
  if (!isUnclipped(pixels, drawing)) return { finding: 'erased', box: drawing.box };
  if (!drawing.angle) return compareLevel(pixels, drawing, surroundings);
  return { ...compareLevel(...turnLevel(pixels, drawing, surroundings)), box: drawing.box };
}
