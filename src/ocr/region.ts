import { type Box, intersection, roundOut, union } from '../core/box';
import type { Line } from '../core/lines';
import { recognize } from '../engines/call';
import { boundsOf, fromPixelBox, type Picture, type Pixels } from '../pixels/pixels';
import { measureInk, peakOf } from './ink';
import type { Patch } from './patch';
import type { ReadSettings } from './read-words';
import { isFenced } from './rules';

/** The highest WCAG ratio between a pixel in `box` and the paper around it. */
export function contrastIn(pixels: Pixels, box: Box): number {
  const inside = intersection(roundOut(box), boundsOf(pixels));
  return inside ? peakOf(measureInk(pixels, inside, 2).contrast) : 1;
}

/** Gives the whole picture to an engine that finds lines itself, and drops the words that are too faint for a person. */
export async function readRegion(picture: Picture, settings: ReadSettings): Promise<Patch[]> {
  return (await recognize(settings, picture.pixels)).flatMap(({ words, angle = 0 }) => {
    const legible = words.filter((word) => contrastIn(picture.pixels, word.box) >= settings.minContrast);
    if (!legible.length) return [];
    const box = union(legible.map((word) => word.box));
    const line: Line = {
      words: legible.map((word) => ({ ...word, box: fromPixelBox(picture, word.box) })),
      box: fromPixelBox(picture, box),
      angle,
      fenced: !angle && isFenced(picture.pixels, box),
    };
    return [{ line, room: Infinity, isRead: true, read: async (): Promise<void> => {} }];
  });
}
