// Photographs are full of edges that line up by chance. Lettering on one stands far above its grain; they do not.
import { type Box, bottom, right, roundOut } from '../../core/box';
import { clamp, median } from '../../core/numbers';
import { eachPixel, type Blob } from '../../pixels/blobs';
import { packed, type Pixels } from '../../pixels/pixels';
import { DITHER, type Edges, step } from './edges';

/** In pixels: past the anti-aliasing of the letters. */
const CLEARANCE = 2;
const SAMPLES_ON_A_SIDE = 24;
/** The sides of strokes make up at least this share of a line's edges. */
const SHARE_OF_SIDES = 0.25;
/** How many times the grain the sides of a stroke reach. */
const TIMES_THE_GRAIN = 9;
/** Of 255. Chance makes many short lines and few long ones, so a short one must be this much crisper. */
const HANDICAP_OF_SHORT = 50;
/** In heights. */
const SHORT = 3;

/** The usual step in colour between neighbouring pixels around a box: 0 on drawn paper, and more on a photograph. */
export function grainAround(pixels: Pixels, around: Box): number {
  const [colours, box] = [packed(pixels), roundOut(around)];
  const stepAt = (x: number, y: number): number => {
    const at = clamp(y, 1, pixels.height - 1) * pixels.width + clamp(x, 1, pixels.width - 1);
    // A rule or a gradient has a step in one direction only.
    return Math.min(step(colours[at], colours[at - 1]), step(colours[at], colours[at - pixels.width]));
  };
  const steps: number[] = [];
  for (let x = box.x; x < right(box); x += Math.ceil(box.width / SAMPLES_ON_A_SIDE))
    steps.push(stepAt(x, box.y - CLEARANCE), stepAt(x, bottom(box) + CLEARANCE));
  const usual = median(steps);
  return usual > DITHER ? usual : 0;
}

/** Whether strokes of some `strength` in a line of this size are more than an accident of the grain. */
export function standsOut(strength: number, grain: number, { width, height }: Box): boolean {
  return !grain || strength >= TIMES_THE_GRAIN * (grain + 2) + (width < SHORT * height ? HANDICAP_OF_SHORT : 0);
}

/** The step in colour at the sides of the strokes. */
export function crispnessOf({ width, strength }: Edges, blobs: readonly Blob[]): number {
  const counts = new Uint32Array(256);
  let wanted = 0;
  for (const blob of blobs) {
    eachPixel(blob, width, (at) => counts[strength[at]]++);
    wanted += SHARE_OF_SIDES * blob.size;
  }
  return counts.findLastIndex((count) => (wanted -= count) <= 0);
}
