import { LRUCache } from 'lru-cache';
import { area, grow, intersection, roundOut, samePlace, scaleBox, shareInside, turnBox } from '../core/box';
import { sum } from '../core/numbers';
import { detectLines, readerKey } from '../engines/call';
import type { LineShape } from '../engines/engine';
import { boundsOf, type Picture, type Pixels } from '../pixels/pixels';
import { resize } from '../pixels/sharp';
import { changedBoxes } from './changes';
import { withEdgeLetters } from './finding/edge-letters';
import { findLines } from './finding/find-lines';
import { createPatch, type Patch } from './patch';
import type { ReadSettings } from './read-words';
import { readRegion } from './region';
import { splitAtRules } from './rules';
import { CONTEXT } from './tighten';

interface Scan {
  pixels: Pixels;
  /** By their shapes, as JSON. */
  patches: Map<string, Patch>;
}

const LARGE_PICTURE = 1_500_000;

/** The latest picture of each place that was looked at, so that the next look reads only what changed. */
const latest = new LRUCache<string, Scan>({
  max: 8,
  maxSize: 40_000_000,
  sizeCalculation: ({ pixels }): number => pixels.data.length,
});

/** The places in a picture that may hold text. A line engine reads each when asked; a region engine has read them all. */
export async function scan(picture: Picture, settings: ReadSettings): Promise<Patch[]> {
  if (settings.engine.unit !== 'line') return readRegion(picture, settings);
  const { pixels } = picture;
  const key = JSON.stringify([readerKey(settings), settings.minContrast, picture.box, pixels.width, pixels.height]);
  const before = latest.get(key);
  const changes = before && (await changedBoxes(before.pixels, pixels));
  if (before && !changes?.length) return [...before.patches.values()];

  // Lines are always found afresh, so that a verdict never depends on what was looked at before.
  const isUntouched = ({ box, angle }: LineShape): boolean =>
    !changes?.some((change) => intersection(change, grow(turnBox(box, angle), 2 * CONTEXT * box.height, box.height)));
  const patches = new Map<string, Patch>();
  const lines = (await findAllLines(picture, settings)).flatMap((line) => splitAtRules(pixels, line));
  for (const shape of lines.map((line) => withEdgeLetters(pixels, line))) {
    const place = JSON.stringify(shape);
    const known = before?.patches.get(place);
    patches.set(place, known?.isRead && isUntouched(shape) ? known : createPatch(picture, shape, settings));
  }
  latest.set(key, { pixels, patches });
  return [...patches.values()];
}

/** A dense screen has pixels to spare for finding lines, though not for reading them. */
async function findLinesAtAnyScale(pixels: Pixels, scale: number): Promise<LineShape[]> {
  if (scale < 2 || pixels.width * pixels.height < LARGE_PICTURE) return findLines(pixels, scale);
  const half = await resize(pixels, pixels.width / 2, pixels.height / 2, 'linear');
  return findLines(half, scale / 2).map(({ box, angle }) => {
    const full = scaleBox(box, pixels.width / half.width, pixels.height / half.height);
    return { box: angle ? full : (intersection(roundOut(full), boundsOf(pixels)) ?? full), angle };
  });
}

/** An engine's own detector adds the lines that edges do not reveal, as on a busy photo. */
async function findAllLines({ pixels, scale }: Picture, settings: ReadSettings): Promise<LineShape[]> {
  const [own, detected] = await Promise.all([findLinesAtAnyScale(pixels, scale), detectLines(settings, pixels)]);
  if (!detected.length) return own;
  const boxes = own.map(({ box, angle }) => turnBox(box, angle));
  const isNew = ({ box, angle }: LineShape): boolean => {
    const upright = turnBox(box, angle);
    const alike = boxes.filter(
      (other, index) =>
        samePlace(other, upright) &&
        own[index].box.height < 1.5 * box.height &&
        own[index].box.height > 0.55 * box.height,
    );
    return sum(alike.map((other) => shareInside(other, upright) * area(other))) < 0.45 * area(upright);
  };
  return [...own, ...detected.filter(isNew)];
}
