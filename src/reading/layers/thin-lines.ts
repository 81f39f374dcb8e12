// Follows rules, borders, connectors and strike-throughs at any angle, and takes them out of the letters that they meet.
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
const SEED_SPACING = 5;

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
function follow(sheet: Sheet, cuts: Cut[], seed: Cut, step: 1 | -1): void {
  const level = EDGE * seed.strength;
  for (let u = cuts[cuts.length - 1].u + step; u >= 0 && u < sheet.length; u += step) {
    const [last, slope] = [cuts[cuts.length - 1], slopeOf(cuts)];
    if (Math.abs(slope) > MAX_SLOPE) return;
    const expected = last.v + slope * (u - last.u);
    const [low, high] = [Math.floor(expected), Math.floor(expected) + 1];
    const v = inkAt(sheet, u, low) > inkAt(sheet, u, high) ? low : high;
    if (inkAt(sheet, u, v) < level) return;
    const cut = cutAt(sheet, u, v, level);
    if (!cut || Math.abs(cut.weight - seed.weight) > WEIGHT_TOLERANCE * seed.weight) continue;
    const isCourseKnown = cuts.length > 1 || u !== last.u + step;
    if (Math.abs(cut.v - expected) <= (isCourseKnown ? 0.45 : MAX_SLOPE)) cuts.push(cut);
  }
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

/** Clears one cut, but for a stroke that goes on at both sides of it, and for ink that is stronger than the line. */
function eraseCut(sheet: Sheet, { u, v, weight, strength }: Cut, slope: number): void {
  const half = weight / strength / 2 + (slope ? 0.7 : 0.3);
  const [first, last] = [Math.ceil(v - half), Math.floor(v + half)];
  const beside = (shift: number, at: number): number =>
    u + shift >= 0 && u + shift < sheet.length ? inkAt(sheet, u + shift, at + Math.round(slope * shift)) : 0;
  const through = (lean: number): number => Math.min(beside(lean, first - 1), beside(-lean, last + 1));
  const crossing = Math.max(through(0), through(1), through(-1));
  for (let at = Math.max(0, first); at <= Math.min(last, sheet.breadth - 1); at++) {
    const ink = inkAt(sheet, u, at);
    const covered = Math.min(1, Math.max(0, half + 0.5 - Math.abs(at - v)));
    const own = ink > 1.2 * strength * covered + MIN_STRENGTH ? ink - (strength * covered * (255 - ink)) / 255 : 0;
    sheet.data[u * sheet.uStep + at * sheet.vStep] = Math.max(own, Math.min(ink, crossing));
  }
}

function erase(sheet: Sheet, cuts: Cut[]): void {
  const [weight, strength] = [middleOf(cuts, 'weight'), middleOf(cuts, 'strength')];
  const [first, last] = [cuts[0], cuts[cuts.length - 1]];
  const slope = Math.abs(last.v - first.v) < 0.5 ? 0 : (last.v - first.v) / (last.u - first.u);
  for (const [index, from] of cuts.entries()) {
    const to = cuts[index + 1] ?? { ...from, u: from.u + 1 };
    for (let u = from.u; u < to.u; u++)
      eraseCut(sheet, { u, v: from.v + ((to.v - from.v) * (u - from.u)) / (to.u - from.u), weight, strength }, slope);
  }
}

function eraseAlong(sheet: Sheet, scale: number): void {
  const { data, uStep, vStep } = sheet;
  for (let u = 0; u < sheet.length; u += Math.round(SEED_SPACING * scale)) {
    for (let v = 0; v < sheet.breadth; v++) {
      const ink = data[u * uStep + v * vStep];
      const isRidge = ink >= MIN_STRENGTH && ink > inkAt(sheet, u, v - 1) && ink >= inkAt(sheet, u, v + 1);
      const seed = isRidge && cutAt(sheet, u, v, EDGE * ink);
      if (!seed) continue;
      const cuts = [seed];
      follow(sheet, cuts, seed, 1);
      follow(sheet, cuts.reverse(), seed, -1);
      if (isLine(cuts.reverse(), scale)) erase(sheet, cuts);
    }
  }
}

export function eraseThinLines({ width, height, data }: Mask, scale: number): void {
  const maxSpan = Math.round(MAX_SPAN * scale);
  eraseAlong({ data, maxSpan, length: width, breadth: height, uStep: 1, vStep: width }, scale);
  eraseAlong({ data, maxSpan, length: height, breadth: width, uStep: width, vStep: 1 }, scale);
}
