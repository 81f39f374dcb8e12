// Follows rules, borders, connectors and strike-throughs at any angle, and takes them out of the letters that they meet.
import type { Mask } from '../../pixels/blobs';
import { eraseLine, runsLevel } from './erase-line';
import { eraseFrameSides } from './frame-sides';
import { type Cut, EDGE, inkAt, middleOf, MIN_STRENGTH, type Sheet } from './sheet';

// Lengths are in CSS pixels.
const MIN_LENGTH = 22;
/** The stem of a letter is shorter than this many times its thickness. */
const MIN_SLENDERNESS = 14;
/** Across the line, anti-aliasing included. */
const MAX_SPAN = 4;
/** The share of its length for which a line runs clear of other ink. The feet of serifs never do. */
const MIN_CLEAR_SHARE = 0.16;
/** A line is equally heavy all along; a stretch that differs by more than this share is something else. */
const WEIGHT_TOLERANCE = 0.3;
/** The slope is taken over this many clear places, so that a gentle curve is followed too. */
const MEMORY = 20;
/** A little over 45 degrees. Steeper lines are followed down the image instead of across it. */
const MAX_SLOPE = 1.2;
/** A line is looked for in every so many columns. */
const SEED_SPACING = 3;

function cutAt(sheet: Sheet, u: number, v: number, level: number): Cut | undefined {
  let [first, last] = [v, v];
  while (last - first < sheet.maxSpan && inkAt(sheet, u, first - 1) >= level) first--;
  while (last - first < sheet.maxSpan && inkAt(sheet, u, last + 1) >= level) last++;
  if (last - first >= sheet.maxSpan) return undefined;
  let [weight, moment, strength] = [0, 0, 0];
  for (let at = first - 1; at <= last + 1; at++) {
    const ink = inkAt(sheet, u, at);
    weight += ink;
    moment += ink * at;
    strength = Math.max(strength, ink);
  }
  return { u, v: moment / weight, weight, strength };
}

function slopeOf(cuts: Cut[]): number {
  const [from, to] = [cuts[Math.max(0, cuts.length - MEMORY)], cuts[cuts.length - 1]];
  // Most lines are level, and a hair's drift over a short stretch is the ink of a letter nearby.
  return Math.abs(to.v - from.v) < 0.25 ? 0 : (to.v - from.v) / (to.u - from.u);
}

/** Adds the clear places ahead of the last cut. Through other ink it keeps its course. */
function follow(sheet: Sheet, cuts: Cut[], seed: Cut, step: 1 | -1, isLevel: boolean): void {
  const level = EDGE * seed.strength;
  for (let u = cuts[cuts.length - 1].u + step; u >= 0 && u < sheet.length; u += step) {
    const [last, slope] = [cuts[cuts.length - 1], isLevel ? 0 : slopeOf(cuts)];
    if (Math.abs(slope) > MAX_SLOPE) return;
    const expected = isLevel ? seed.v : last.v + slope * (u - last.u);
    const [low, high] = [Math.floor(expected), Math.floor(expected) + 1];
    const v = inkAt(sheet, u, low) > inkAt(sheet, u, high) ? low : high;
    if (inkAt(sheet, u, v) < level) return;
    const cut = cutAt(sheet, u, v, level);
    if (!cut || Math.abs(cut.weight - seed.weight) > WEIGHT_TOLERANCE * seed.weight) continue;
    const isCourseKnown = cuts.length > 1 || u !== last.u + step;
    if (Math.abs(cut.v - expected) <= (isLevel ? 0.2 : isCourseKnown ? 0.45 : MAX_SLOPE)) cuts.push(cut);
  }
}

function trace(sheet: Sheet, seed: Cut, isLevel: boolean): Cut[] {
  const cuts = [seed];
  follow(sheet, cuts, seed, 1, isLevel);
  follow(sheet, cuts.reverse(), seed, -1, isLevel);
  return cuts.reverse();
}

function isLine(cuts: Cut[], scale: number): boolean {
  const [first, last] = [cuts[0], cuts[cuts.length - 1]];
  const [run, length] = [Math.abs(last.u - first.u), Math.hypot(last.u - first.u, last.v - first.v)];
  if (length < MIN_LENGTH * scale || cuts.length < MIN_CLEAR_SHARE * run) return false;
  const thickness = (middleOf(cuts, 'weight') / middleOf(cuts, 'strength')) * (run / length);
  return length >= MIN_SLENDERNESS * thickness;
}

/** Returns the level ones among the lines that it erased. */
function eraseAlong(sheet: Sheet, scale: number): Cut[][] {
  const { data, uStep, vStep } = sheet;
  const levelLines: Cut[][] = [];
  for (let u = 0; u < sheet.length; u += Math.round(SEED_SPACING * scale)) {
    for (let v = 0; v < sheet.breadth; v++) {
      const ink = data[u * uStep + v * vStep];
      const isRidge = ink >= MIN_STRENGTH && ink > inkAt(sheet, u, v - 1) && ink >= inkAt(sheet, u, v + 1);
      const seed = isRidge && cutAt(sheet, u, v, EDGE * ink);
      if (!seed) continue;
      // Among letters, a free course is easily led astray, so a level one is tried as well.
      const [level, free] = [trace(sheet, seed, true), trace(sheet, seed, false)];
      const cuts = free.length > level.length + 2 ? free : level;
      if (!isLine(cuts, scale)) continue;
      eraseLine(sheet, cuts, scale);
      if (runsLevel(cuts)) levelLines.push(cuts);
    }
  }
  return levelLines;
}

/** Returns the ink that the pixels had where a line hid the letters. */
export function eraseThinLines({ width, height, data }: Mask, scale: number): Uint8Array {
  const whole = { data, hidden: new Uint8Array(data.length), maxSpan: Math.round(MAX_SPAN * scale) };
  const across = { ...whole, length: width, breadth: height, uStep: 1, vStep: width };
  eraseFrameSides(across, eraseAlong(across, scale), scale);
  eraseAlong({ ...whole, length: height, breadth: width, uStep: width, vStep: 1 }, scale);
  return whole.hidden;
}
