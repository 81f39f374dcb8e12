import type { Box } from './box';

/** An opaque image: rows from the top, four bytes (RGBA) for each pixel. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

/** Pixels, and the box that they show. */
export interface Picture {
  pixels: Pixels;
  box: Box;
  /** Pixels for each unit of `box`. */
  scale: number;
}
