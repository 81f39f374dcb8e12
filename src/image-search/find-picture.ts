import { type Box, samePlace } from '../core/box';
import { best } from '../core/numbers';
import { boundsOf, type Pixels } from '../pixels/pixels';
import { Fitter, type PictureMatch } from './fitter';
import { boxesLike, freeStandingBoxes, identicalBoxes, slidingBoxes } from './proposals';
import type { Reference } from './reference';

export type { PictureMatch };

/** Places are tried from the likeliest on, and a search ends after this many in a row that are something else. */
const PLACES_TO_FIT = 4;
/** The place that is most alike in shape is the one to show for a recoloured picture, though few of its pixels match. */
const LEAD_OF_LIKELIEST = 0.6;

export const isSamePicture = (match: PictureMatch | undefined, threshold: number): boolean =>
  !!match && !match.fault && match.similarity >= threshold;

/** The place that shows the reference, or else the one that comes closest. */
export async function findPicture(
  pixels: Pixels,
  deviceScale: number,
  reference: Reference,
  threshold: number,
): Promise<PictureMatch | undefined> {
  const fitter = new Fitter(pixels, reference);
  const matches: PictureMatch[] = [];
  const searches = [
    async (): Promise<Box[]> => [...freeStandingBoxes(pixels), boundsOf(pixels)],
    (): Promise<Box[]> => identicalBoxes(pixels, reference),
    (): Promise<Box[]> => slidingBoxes(pixels, deviceScale, reference),
  ];
  for (const propose of searches) {
    for (const box of fitter.likeliest(await propose()).slice(0, PLACES_TO_FIT)) {
      const match = await fitter.fit(box);
      if (isSamePicture(match, threshold)) return match;
      matches.push(match);
    }
  }
  return best(matches, (match) => match.similarity + (match === matches[0] ? LEAD_OF_LIKELIEST : 0));
}

/** Every place that shows the reference, once `first` is known to. */
export async function findPictureCopies(
  pixels: Pixels,
  reference: Reference,
  threshold: number,
  first: PictureMatch,
): Promise<PictureMatch[]> {
  const fitter = new Fitter(pixels, reference);
  const copies = [first];
  const isTaken = (box: Box): boolean => copies.some((copy) => samePlace(copy.box, box));
  async function tryInOrder(boxes: Box[]): Promise<void> {
    let misses = 0;
    for (const box of boxes) {
      if (isTaken(box)) continue;
      const match = await fitter.fit(box);
      const isCopy = isSamePicture(match, threshold) && !isTaken(match.box);
      if (isCopy) copies.push(match);
      misses = isCopy ? 0 : misses + 1;
      if (misses === PLACES_TO_FIT) return;
    }
  }
  // Ranking by shape finds copies of any size. Sliding then finds those that touch something, or that shapes in other
  // colours had crowded out.
  await tryInOrder(fitter.likeliest(freeStandingBoxes(pixels)));
  await tryInOrder(await identicalBoxes(pixels, reference));
  const sizes = new Map(copies.map(({ box }) => [`${box.width},${box.height}`, box]));
  for (const size of sizes.values()) await tryInOrder(await boxesLike(pixels, reference, size));
  return copies;
}
