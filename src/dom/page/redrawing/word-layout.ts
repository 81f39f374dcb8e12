// Where to draw the letters of a word so that they fall on the same pixels as the page's.
import type { Affine } from '../../../core/affine';
import { type Box, move, type Point, scaleBox } from '../../../core/box';

/** From a frame's CSS pixels to the device pixels of the main viewport. */
export interface Grid {
  scale: number;
  origin: Point;
  /** Whether letters are bent to fit the pixels. The browser decides that, and does not tell. */
  isHinted: boolean;
}

export const onGrid = (box: Box, { scale, origin }: Grid): Box => move(scaleBox(box, scale), origin.x, origin.y);

/** Some letters, and the map from the left end of their baseline to device pixels. */
export interface Letters {
  text: string;
  map: Affine;
}

/** All lengths are device pixels. */
export interface WordLayout {
  letters: Letters[];
  /** Clockwise degrees by which its line is turned. */
  angle: number;
  /** The word's box and its baseline, on a screen that is turned back by `angle` about its corner. */
  place: Box;
  baseline: number;
  /** False if the page may put a letter a little elsewhere, so that a blank in its place proves nothing. */
  isExact: boolean;
  /** On which sides the letters include the words that it is attached to. Its own ink ends with its box there. */
  neighbours?: { left: boolean; right: boolean };
}

export type Measure = (text: string) => TextMetrics;
