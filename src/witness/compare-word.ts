// Whether the screen shows a word as its redrawing has it, down to the last dot.
import { bottom, type Box, grow, holds, intersection, move, type Point, right } from '../core/box';
import { best } from '../core/numbers';
import type { Redrawing } from '../dom/page/redrawing/redraw';
import { colourAt, contrastRatio } from '../pixels/colour';
import { boundsOf, crop, type Pixels } from '../pixels/pixels';
import { blankIn, ignoreRules, isCrowded, matchesInColour } from './blemishes';
import { colourOf, inkAt, nudged, type Overlay, type Palette, paletteFitter } from './overlay';

/**
 * - `seen`: the pixels are the word's.
 * - `erased`: some of its letters are blank, faint or out of sight, so it is not shown.
 * - `different`: the pixels are something else, or the word in a manner that the redrawing lacks.
 */
export type Finding = 'seen' | 'erased' | 'different';

/** A redrawing in the pixels of a picture. */
export interface Sketch extends Omit<Redrawing, 'coverage' | 'colours'> {
  coverage: Uint8Array;
  colours?: Uint8Array;
}

export interface Comparison {
  finding: Finding;
  /** Where the ink was found. */
  box: Box;
  palette?: Palette;
  /** It is blank in part, which counts if the words beside it show that the font and the place are right. */
  hasBlank?: boolean;
}

export interface Circumstances {
  minContrast: number;
  /** The words that it touches. Their ink may reach into its box, and does not crowd it. */
  before?: Sketch;
  after?: Sketch;
  /** The words of the lines above and below whose ink may reach into its box. */
  crossing: readonly Sketch[];
  /** Whether ink beside it would make another word or number of it. */
  needsClearSides: boolean;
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
/** The share of full ink from which a pixel is the core of a stroke, and not its edge. */
const STROKE = 0.7;
/** The share of a slice's ink that may differ. In body text that is not one pixel. */
const MAX_WRONG_SHARE = 0.025;
/** Thin strokes never reach their colour. They are judged by at least this share of it, as a full stop would fail. */
const MIN_PEAK = 0.8;
/** In pixels: browsers round a baseline in several ways, the more so on a dense screen. */
const REACH = { x: 1, y: 3 };

function overlayAt(pixels: Pixels, sketch: Sketch, shift: Point, { before, after, crossing }: Circumstances): Overlay {
  const { width, height } = sketch.box;
  const box = move(sketch.box, shift.x, shift.y);
  const peak = sketch.coverage.reduce((a, b) => Math.max(a, b));
  const ink = new Float32Array(width * height);
  for (let at = 0; at < ink.length; at++) ink[at] = sketch.coverage[at] / peak;

  const ignored = new Uint8Array(ink.length);
  const inSight = sightOf(pixels, sketch);
  // An underline may be wavy or dotted, and parts for the tails of letters.
  const foot = sketch.isUnderlined && sketch.baseline > sketch.box.y + 1 ? sketch.baseline + shift.y : Infinity;
  for (let y = box.y, row = 0; y < bottom(box); y++, row += width) {
    ignored.fill(1, row, row + width);
    if (!inSight || y >= foot || y < inSight.y || y >= bottom(inSight)) continue;
    const within = (x: number): number => row + Math.min(width, Math.max(0, Math.round(x) - box.x));
    ignored.fill(0, within(inSight.x), within(right(inSight)));
  }
  // Outside its own box there may be another background, so only the word's strokes count there.
  const own = move(sketch.place, -sketch.box.x, -sketch.box.y);
  for (let y = 0, at = 0; y < height; y++) {
    const isRowOutside = y < own.y || y + 1 > bottom(own);
    for (let x = 0; x < width; x++, at++) {
      if ((isRowOutside || x < own.x || x + 1 > right(own)) && ink[at] < STROKE) ignored[at] = 1;
    }
  }
  for (const other of [before, after, ...crossing]) {
    const common = other && intersection(other.box, sketch.box);
    if (!common) continue;
    for (let y = common.y; y < bottom(common); y++) {
      for (let x = common.x; x < right(common); x++) {
        const isTheirs = other.coverage[(y - other.box.y) * other.box.width + x - other.box.x] > 0;
        if (isTheirs) ignored[(y - sketch.box.y) * width + x - sketch.box.x] = 1;
      }
    }
  }
  return { width, height, ink, screen: crop(pixels, box), ignored };
}

const sightOf = (pixels: Pixels, { visible }: Sketch): Box | undefined =>
  visible && intersection(visible, boundsOf(pixels));

function isInSight(pixels: Pixels, sketch: Sketch): boolean {
  const { box, em } = sketch;
  const needed = (length: number, cut: number): number => -Math.min(length / 3, 1 + Math.max(1, cut * em));
  const core = grow(box, needed(box.width, HARMLESS_CUT.x), needed(box.height, HARMLESS_CUT.y));
  const sight = sightOf(pixels, sketch);
  return !!sight && holds(grow(sight, 0.5), core) && holds(grow(sight, 0.5), { x: right(core), y: bottom(core) });
}

/** For each slice that has ink, whether the screen agrees. */
function compareSlices(overlay: Overlay, { em, coverage }: Sketch, minContrast: number): boolean[] {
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
function findShift(pixels: Pixels, { box, coverage }: Sketch): { whole: Point; fraction: Point } {
  const reach = { x: REACH.x + 1, y: REACH.y + 1 };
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
  const steps = (limit: number): number[] => Array.from({ length: 2 * limit + 1 }, (_, n) => n - limit);
  const y = best(steps(REACH.y), (down) => scoreAt(0, down)) ?? 0;
  const x = best(steps(REACH.x), (across) => scoreAt(across, y)) ?? 0;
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
function* overlaysOf(pixels: Pixels, sketch: Sketch, circumstances: Circumstances): Generator<[Overlay, Point]> {
  const inPlace = { x: 0, y: 0 };
  yield [overlayAt(pixels, sketch, inPlace, circumstances), inPlace];
  const { whole, fraction } = findShift(pixels, sketch);
  // A rule along the word draws the search towards itself, so the first place is also tried without it.
  for (const shift of whole.x || whole.y ? [whole, inPlace] : [inPlace]) {
    const overlay = overlayAt(pixels, sketch, shift, circumstances);
    if (shift === whole) yield [overlay, shift];
    if (ignoreRules(overlay, sketch)) yield [overlay, shift];
  }
  const overlay = overlayAt(pixels, sketch, whole, circumstances);
  ignoreRules(overlay, sketch);
  yield [{ ...overlay, ink: nudged(overlay.ink, overlay.width, fraction.x, 0) }, whole];
  yield [{ ...overlay, ink: nudged(overlay.ink, overlay.width, fraction.x, fraction.y) }, whole];
}

export function compareWord(pixels: Pixels, sketch: Sketch, circumstances: Circumstances): Comparison {
  if (!isInSight(pixels, sketch)) return { finding: 'erased', box: sketch.box };
  let closest: { overlay: Overlay; agreeing: number } | undefined;
  for (const [overlay, shift] of overlaysOf(pixels, sketch, circumstances)) {
    const box = move(sketch.box, shift.x, shift.y);
    const agreements = compareSlices(overlay, sketch, circumstances.minContrast);
    const palette = paletteFitter(overlay)(0, overlay.width);
    if (palette && agreements.every(Boolean)) {
      const crowded = circumstances.needsClearSides && isCrowded(pixels, sketch, shift, palette, circumstances);
      return { finding: crowded ? 'different' : 'seen', box, palette };
    }
    if (sketch.colours && matchesInColour(overlay, sketch.colours, circumstances.minContrast)) {
      return { finding: 'seen', box, palette: { paper: colourAt(overlay.screen, 0, 0), step: [0, 0, 0], mass: 0 } };
    }
    const agreeing = agreements.filter(Boolean).length;
    if (!closest || agreeing > closest.agreeing) closest = { overlay, agreeing };
  }
  const blank = closest && blankIn(closest.overlay, sketch.em, circumstances.minContrast);
  const isErased = blank === 'all' || (blank === 'part' && !!closest?.agreeing);
  return { finding: isErased ? 'erased' : 'different', box: sketch.box, hasBlank: blank === 'part' };
}
