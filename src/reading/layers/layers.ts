// Splits a picture into layers of strokes. Backgrounds, tags and cursors are wide, so they are in none of them.
import { type Blob, eachPixel, findBlobs, type Mask } from '../../images/blobs';
import { dilated, flooded, inverted, opened, subtract } from '../../images/grey';
import { eraseThinLines } from './thin-lines';

/** A blob of a layer, with its strongest ink. */
export interface Mark extends Blob {
  strength: number;
}

export interface Layer {
  ink: Mask;
  marks: Mark[];
  /** The islands of the same shade. The gaps between letters of the other shade are strokes too, but no islands. */
  islands: Mask;
}

// Lengths are in CSS pixels.
/** Strokes of up to twice this are kept: the block cursor of a terminal is wider. */
const STROKE_REACH = 3;
/** An area that fills a square of this side is paper. */
const PAPER_CELL = 16;
/** Of 255: the thin strokes of text at the default contrast floor. */
const MIN_INK = 28;
/** A mark reaches this share of the strongest ink within `NEIGHBOURHOOD` of it. */
const MARK_LEVEL = 0.36;
const NEIGHBOURHOOD = 4;

function marksOf(ink: Mask, scale: number): Mark[] {
  const { data } = dilated(ink, Math.round(NEIGHBOURHOOD * scale));
  for (let at = 0; at < data.length; at++) data[at] = ink.data[at] >= Math.max(MIN_INK, MARK_LEVEL * data[at]) ? 1 : 0;
  return findBlobs({ ...ink, data }).map((blob) => {
    let strength = 0;
    eachPixel(blob, ink.width, (at) => (strength = Math.max(strength, ink.data[at])));
    return { ...blob, strength };
  });
}

/**
 * Light and dark each give two layers. Islands hold the fill of outlined letters, whatever lies behind the outline.
 * Strokes also hold the letters that run into an area of their own shade, as at a cursor or the edge of inverse video.
 */
export function layersOf(grey: Mask, scale: number): Layer[] {
  return [grey, inverted(grey)].flatMap((shade) => {
    const islands = subtract(shade, flooded(shade, Math.round(PAPER_CELL * scale)));
    const strokes = subtract(shade, opened(shade, Math.round(STROKE_REACH * scale)));
    return [islands, strokes].map((ink) => {
      eraseThinLines(ink, scale);
      return { ink, marks: marksOf(ink, scale), islands };
    });
  });
}
