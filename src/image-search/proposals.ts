// Places where a reference may stand. They are only rough: each is then fitted and compared.
import { type Box, samePlace, union } from '../core/box';
import { clusterBlobs, findBlobs } from '../pixels/blobs';
import { type Colour, colourAt, colourDistance, distanceAt } from '../pixels/colour';
import type { Pixels } from '../pixels/pixels';
import { resize } from '../pixels/sharp';
import { findEdges } from '../ocr/finding/edges';
import type { Reference } from './reference';

/** From a logo whose parts nearly touch to one whose symbol stands well apart, in pixels. */
const CLUSTER_CELLS = [1, 2, 3, 5, 8, 12, 18, 28];
/** A frame has little more edge than its outline, in pixels for each of its width and height, and spans many cells. */
const FRAME = { maxEdgePerSide: 4.5, minCells: 40 };
/** Of 255: a pixel that differs by less on black and on white is opaque. */
const OPAQUE = 30;
/** The device scales that references are captured at and pages are shown at. */
const DEVICE_SCALES = [1, 1.25, 1.5, 2, 3];
/** The longer side of a reference while it slides over the target. */
const SLIDING_SIZE = 40;
/** Its shorter side stays this long then, and nothing smaller than `MIN_SIDE` is taken for a picture. */
const MIN_SLIDING_SIDE = 8;
const MIN_SIDE = 6;
/** The pixels of the reference that are compared at each place. */
const SAMPLES = 48;
/** Of 255. A place is given up once its samples are this far off on average, with a few samples' grace at the start. */
const SAMPLE_TOLERANCE = 70;
const SAMPLES_OF_GRACE = 3;
const MAX_MEAN_ERROR = 42;
const PLACES_PER_SCALE = 3;
/** A larger reference loses nothing by being shrunk. The tolerance is of 255. */
const IDENTICAL = { mostPixels: 40_000, tolerance: 6 };
/** More icons than a screen has room for in its rows. */
const MAX_COPIES = 500;

type Size = Pick<Box, 'width' | 'height'>;

/** Everything that stands apart from its neighbours, at any size. */
export function freeStandingBoxes(pixels: Pixels): Box[] {
  const blobs = findBlobs(findEdges(pixels));
  const boxes = new Map<string, Box>();
  for (const cell of CLUSTER_CELLS) {
    // Cards and bars would join everything on them into one.
    const isFrame = ({ box, size }: (typeof blobs)[number]): boolean =>
      size <= FRAME.maxEdgePerSide * (box.width + box.height) &&
      Math.max(box.width, box.height) >= FRAME.minCells * cell;
    const parts = blobs.filter((blob) => !isFrame(blob));
    for (const cluster of clusterBlobs(parts, pixels.width, pixels.height, cell)) {
      const { x, y, width, height } = union(cluster.map((blob) => blob.box));
      if (width > MIN_SIDE && height > MIN_SIDE)
        boxes.set(`${x},${y},${width},${height}`, { x, y, width: width - 1, height: height - 1 });
    }
  }
  return [...boxes.values()];
}

/** Pixels of the reference that do not depend on what is behind it, the least like its background first. */
async function samplesOf(
  reference: Reference,
  width: number,
  height: number,
): Promise<{ x: number; y: number; colour: Colour }[]> {
  const [dark, light] = await Promise.all(
    [reference.on([0, 0, 0]), reference.on([255, 255, 255])].map((pixels) => resize(pixels, width, height)),
  );
  const all = Array.from({ length: dark.width * dark.height }, (_, at) => ({
    x: at % dark.width,
    y: Math.floor(at / dark.width),
  }));
  const solid = all
    .map(({ x, y }) => ({ x, y, colour: colourAt(dark, x, y) }))
    .filter(({ x, y, colour }) => colourDistance(colour, colourAt(light, x, y)) < OPAQUE);
  const paper = reference.paper ?? [255, 255, 255];
  const spread = solid.filter(
    (_, at) => Math.floor((at * SAMPLES) / solid.length) !== Math.floor(((at - 1) * SAMPLES) / solid.length),
  );
  return spread.sort((a, b) => colourDistance(b.colour, paper) - colourDistance(a.colour, paper));
}

/** The places that have the reference's very pixels, as when it was cut from a screenshot. Shrinking may blur those away. */
export async function identicalBoxes(pixels: Pixels, reference: Reference): Promise<Box[]> {
  const { width, height } = reference;
  const samples = width * height <= IDENTICAL.mostPixels ? await samplesOf(reference, width, height) : [];
  const boxes: Box[] = [];
  for (let y = 0; samples.length && y <= pixels.height - height && boxes.length < MAX_COPIES; y++) {
    for (let x = 0; x <= pixels.width - width; x++) {
      const isSame = samples.every(
        (one) => distanceAt(pixels.data, (y + one.y) * pixels.width + x + one.x, one.colour) <= IDENTICAL.tolerance,
      );
      if (isSame) boxes.push({ x, y, width, height });
    }
  }
  return boxes;
}

/** The best places for the reference at one size, the best first. No two are the same place. */
async function slide(pixels: Pixels, reference: Reference, { width, height }: Size, limit: number): Promise<Box[]> {
  const shrink = Math.min(
    0.5,
    Math.max(SLIDING_SIZE / Math.max(width, height), MIN_SLIDING_SIDE / Math.min(width, height)),
  );
  const small = await resize(pixels, pixels.width * shrink, pixels.height * shrink);
  const samples = await samplesOf(reference, width * shrink, height * shrink);
  let places: { box: Box; error: number }[] = [];
  let worst = MAX_MEAN_ERROR * samples.length;
  for (let y = 0; y <= small.height - Math.round(height * shrink); y++) {
    for (let x = 0; x <= small.width - Math.round(width * shrink); x++) {
      let error = 0;
      for (let n = 0; n < samples.length && error < worst; n++) {
        error += colourDistance(samples[n].colour, colourAt(small, x + samples[n].x, y + samples[n].y));
        if (error > SAMPLE_TOLERANCE * (n + SAMPLES_OF_GRACE)) error = Infinity;
      }
      if (error >= worst) continue;
      const box = {
        x: Math.round((x * pixels.width) / small.width),
        y: Math.round((y * pixels.height) / small.height),
        width: Math.round(width),
        height: Math.round(height),
      };
      if (places.some((other) => other.error <= error && samePlace(other.box, box))) continue;
      places = [...places.filter((other) => !samePlace(other.box, box)), { box, error }];
      places.sort((a, b) => a.error - b.error).splice(limit);
      if (places.length === limit) worst = places[limit - 1].error;
    }
  }
  return places.map(({ box }) => box);
}

/** For a reference that is a part of something larger: its best places at each ratio of two usual device scales. */
export async function slidingBoxes(pixels: Pixels, deviceScale: number, reference: Reference): Promise<Box[]> {
  const boxes: Box[] = [];
  for (const scale of new Set([1, ...DEVICE_SCALES.map((captured) => deviceScale / captured), ...DEVICE_SCALES])) {
    const [width, height] = [reference.width * scale, reference.height * scale];
    const fits = width <= pixels.width + 1 && height <= pixels.height + 1 && Math.min(width, height) >= MIN_SIDE;
    if (fits) boxes.push(...(await slide(pixels, reference, { width, height }, PLACES_PER_SCALE)));
  }
  return boxes;
}

/** The places where further copies of a size may stand, the likeliest first. */
export const boxesLike = (pixels: Pixels, reference: Reference, size: Size): Promise<Box[]> =>
  slide(pixels, reference, size, MAX_COPIES);
