// Follows rules, borders, connectors and strike-throughs at any angle, and takes them out of the letters that they meet.
import { clamp } from '../../core/numbers';
import type { Mask } from '../../images/blobs';

// Lengths are in CSS pixels.
const MIN_LENGTH = 22;
/** The stem of a letter is shorter than this many times its thickness. */
const MIN_SLENDERNESS = 14;
/** Across the line, anti-aliasing included. */
const MAX_SPAN = 4;
/** Of 255. */
const MIN_STRENGTH = 16;
/** The share of a line's strength at which it ends, along and across. */
const EDGE = 0.35;
/** The share of its length for which a line runs clear of other ink. The feet of serifs never do. */
const MIN_CLEAR_SHARE = 0.16;
/** A line is equally heavy all along; a stretch that differs by more than this share is something else. */
const WEIGHT_TOLERANCE = 0.3;
/** The slope is taken over this many clear places, so that a gentle curve is followed too. */
const MEMORY = 20;
/** A little over 45 degrees. Steeper lines are followed down the image instead of across it. */
const MAX_SLOPE = 1.2;
const SEED_SPACING = 3;
/** About half of a letter of body text. */
const LETTER_REACH = 5;
/** The share of a line that is left inside letters. Thin recipes then drop it and bold ones keep it. */
const TRACE = 0.45;

/** A mask seen so that lines run along `u`, whether that is across or down. */
interface Sheet {
  data: Uint8Array;
  length: number;
  breadth: number;
  uStep: number;
  vStep: number;
  maxSpan: number;
}

/** A cut across a line where it runs clear. */
interface Cut {
  u: number;
  v: number;
  weight: number;
  strength: number;
}

const inkAt = ({ data, breadth, uStep, vStep }: Sheet, u: number, v: number): number =>
  v < 0 || v >= breadth ? 0 : data[u * uStep + v * vStep];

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

const middleOf = (cuts: Cut[], key: 'weight' | 'strength'): number =>
  cuts.map((cut) => cut[key]).sort((a, b) => a - b)[cuts.length >> 1];

function isLine(cuts: Cut[], scale: number): boolean {
  const [first, last] = [cuts[0], cuts[cuts.length - 1]];
  const [run, length] = [Math.abs(last.u - first.u), Math.hypot(last.u - first.u, last.v - first.v)];
  if (length < MIN_LENGTH * scale || cuts.length < MIN_CLEAR_SHARE * run) return false;
  const thickness = (middleOf(cuts, 'weight') / middleOf(cuts, 'strength')) * (run / length);
  return length >= MIN_SLENDERNESS * thickness;
}

/** The rows that a cut covers, from the first to the last. */
function rowsOf({ v, weight, strength }: Cut, slope: number): { first: number; last: number; half: number } {
  const half = weight / strength / 2 + (slope ? 0.7 : 0.3);
  return { first: Math.ceil(v - half), last: Math.floor(v + half), half };
}

/** The ink of a stroke that goes on at both sides of a cut. */
function crossingAt(sheet: Sheet, cut: Cut, slope: number): number {
  const { first, last } = rowsOf(cut, slope);
  const beside = (shift: number, v: number): number =>
    inkAt(sheet, clamp(cut.u + shift, 0, sheet.length - 1), v + Math.round(slope * shift));
  return Math.max(...[-1, 0, 1].map((lean) => Math.min(beside(lean, first - 1), beside(-lean, last + 1))));
}

/** Lowers a cut to the level `kept`, but for ink that is stronger than the line. */
function eraseCut(sheet: Sheet, cut: Cut, slope: number, kept: number): void {
  const { first, last, half } = rowsOf(cut, slope);
  for (let v = Math.max(0, first); v <= Math.min(last, sheet.breadth - 1); v++) {
    const ink = inkAt(sheet, cut.u, v);
    const line = cut.strength * clamp(half + 0.5 - Math.abs(v - cut.v), 0, 1);
    const own = ink > 1.2 * line + MIN_STRENGTH ? ink - (line * (255 - ink)) / 255 : 0;
    sheet.data[cut.u * sheet.uStep + v * sheet.vStep] = Math.max(own, Math.min(ink, kept));
  }
}

/** A cut at every step of a line, the obstructed ones included. */
function everyCut(clear: Cut[]): Cut[] {
  const [weight, strength] = [middleOf(clear, 'weight'), middleOf(clear, 'strength')];
  return clear.flatMap((from, index) => {
    const to = clear[index + 1] ?? { ...from, u: from.u + 1 };
    const slope = (to.v - from.v) / (to.u - from.u);
    return Array.from({ length: to.u - from.u }, (_, n) => ({
      u: from.u + n,
      v: from.v + slope * n,
      weight,
      strength,
    }));
  });
}

function erase(sheet: Sheet, clear: Cut[], scale: number): void {
  const cuts = everyCut(clear);
  const drop = cuts[cuts.length - 1].v - cuts[0].v;
  const slope = Math.abs(drop) < 0.5 ? 0 : drop / cuts.length;
  const crossings = cuts.map((cut) => crossingAt(sheet, cut, slope));
  const [reach, level] = [Math.round(LETTER_REACH * scale), EDGE * cuts[0].strength];
  const isCrossed = (from: number, to: number): boolean =>
    crossings.slice(Math.max(0, from), to).some((ink) => ink > level);
  const hasInkAbove = (cut: Cut): boolean => {
    const { first } = rowsOf(cut, slope);
    for (let v = first - reach; v < first; v++) if (inkAt(sheet, cut.u, v) > 2 * level) return true;
    return false;
  };
  // A strike-through may lie on the bar of a "4" or an "e", which without it would be a sure "1" or "c".
  const mayHideBar = (cut: Cut, at: number): boolean =>
    sheet.uStep === 1 &&
    isCrossed(at - reach, at + reach) &&
    isCrossed(at - 2 * reach, at) &&
    isCrossed(at, at + 2 * reach) &&
    hasInkAbove(cut);
  const kept = cuts.map((cut, at) => Math.max(crossings[at], mayHideBar(cut, at) ? TRACE * cut.strength : 0));
  for (const [at, cut] of cuts.entries()) eraseCut(sheet, cut, slope, kept[at]);
}

function eraseAlong(sheet: Sheet, scale: number): void {
  const { data, uStep, vStep } = sheet;
  for (let u = 0; u < sheet.length; u += Math.round(SEED_SPACING * scale)) {
    for (let v = 0; v < sheet.breadth; v++) {
      const ink = data[u * uStep + v * vStep];
      const isRidge = ink >= MIN_STRENGTH && ink > inkAt(sheet, u, v - 1) && ink >= inkAt(sheet, u, v + 1);
      const seed = isRidge && cutAt(sheet, u, v, EDGE * ink);
      if (!seed) continue;
      // Among letters, a free course is easily led astray, so a level one is tried as well.
      const [level, free] = [trace(sheet, seed, true), trace(sheet, seed, false)];
      const cuts = free.length > level.length + 2 ? free : level;
      if (isLine(cuts, scale)) erase(sheet, cuts, scale);
    }
  }
}

export function eraseThinLines({ width, height, data }: Mask, scale: number): void {
  const maxSpan = Math.round(MAX_SPAN * scale);
  eraseAlong({ data, maxSpan, length: width, breadth: height, uStep: 1, vStep: width }, scale);
  eraseAlong({ data, maxSpan, length: height, breadth: width, uStep: width, vStep: 1 }, scale);
}
