// Splits a picture into layers of strokes. Backgrounds, tags and cursors are wide, so they are in none of them.
import type { Point } from '../../core/box';
import { type Blob, eachPixel, findBlobs, type Mask } from '../../pixels/blobs';
import { dilated, flooded, greyOf, inverted, opened, subtract, vividnessOf } from '../../pixels/grey';
import type { Pixels } from '../../pixels/pixels';
import { eraseThinLines } from './thin-lines';

/** A blob of a layer, with its strongest ink and where that lies. */
export interface Mark extends Blob {
  strength: number;
  core: Point;
}

export interface Layer {
  ink: Mask;
  /** Where lines were erased from it, the ink that they had. */
  hidden: Mask;
  marks: Mark[];
  isLight: boolean;
  /** Its ink is vividness, which says nothing of the letters' contrast. */
  isVivid?: boolean;
  /** The picture's brightness, darkness or vividness, so that ink is always the higher. */
  shade: Mask;
  /** The islands of the same shade. The gaps between letters of the other shade are strokes too, but no islands. */
  islands: Mask;
  /** For a layer of islands, that of the strokes of the same shade. */
  strokes?: Layer;
}

// Lengths are in CSS pixels.
/** Strokes of up to twice this are kept: the block cursor of a terminal is wider. */
const STROKE_REACH = 3;
/** An area that fills a square of this side is paper. */
const PAPER_CELL = 16;
/** Of 255: the thin strokes of text at the default contrast floor. */
const MIN_INK = 28;
/** A mark reaches this share of the strongest ink in the cells around it, whose side is `NEIGHBOURHOOD`. */
const MARK_LEVEL = 0.36;
const NEIGHBOURHOOD = 3;
/** Of 255, the vividness of coloured lettering and its lead over the paper; and the pixels that a short word has. */
const VIVID = { ink: 170, overPaper: 90, pixels: 150 };

/** The pixels that are strong for their neighbourhood. */
function strongInk({ width, height, data }: Mask, cell: number): Mask {
  const grid = { width: Math.ceil(width / cell), height: Math.ceil(height / cell) };
  const eachInked = (visit: (at: number, place: number) => void): void => {
    for (let at = 0; at < data.length; at++)
      if (data[at] >= MIN_INK) visit(at, Math.floor(at / width / cell) * grid.width + Math.floor((at % width) / cell));
  };
  const peaks = new Uint8Array(grid.width * grid.height);
  eachInked((at, place) => (peaks[place] = Math.max(peaks[place], data[at])));
  const nearby = dilated({ ...grid, data: peaks }, 1).data;
  const strong = new Uint8Array(data.length);
  eachInked((at, place) => (strong[at] = Number(data[at] >= MARK_LEVEL * nearby[place])));
  return { width, height, data: strong };
}

function marksOf(ink: Mask, scale: number): Mark[] {
  return findBlobs(strongInk(ink, Math.round(NEIGHBOURHOOD * scale))).map((blob) => {
    let strongest = blob.runs[0] * ink.width + blob.runs[1];
    eachPixel(blob, ink.width, (at) => ink.data[at] > ink.data[strongest] && (strongest = at));
    const core = { x: strongest % ink.width, y: Math.floor(strongest / ink.width) };
    return { box: blob.box, size: blob.size, runs: blob.runs, strength: ink.data[strongest], core };
  });
}

function layerOf(ink: Mask, scale: number, rest: Omit<Layer, 'ink' | 'hidden' | 'marks'>): Layer {
  const hidden = { ...ink, data: eraseThinLines(ink, scale) };
  return { ink, hidden, marks: marksOf(ink, scale), ...rest };
}

const islandsOf = (shade: Mask, scale: number): Mask => subtract(shade, flooded(shade, Math.round(PAPER_CELL * scale)));

/** Vivid letters may be as bright as their background, or darker than it and lighter than their own shadow. */
function vividLayers(scene: Pixels, scale: number): Layer[] {
  const shade = vividnessOf(scene);
  const countOf = ({ data }: Mask, level: number): number =>
    data.reduce((count, own) => count + Number(own >= level), 0);
  if (countOf(shade, VIVID.ink) < VIVID.pixels * scale * scale) return [];
  const islands = islandsOf(shade, scale);
  if (countOf(islands, VIVID.overPaper) < VIVID.pixels * scale * scale) return [];
  const layer = layerOf(islands, scale, { isLight: false, isVivid: true, shade, islands });
  return [{ ...layer, marks: layer.marks.filter(({ strength }) => strength >= VIVID.overPaper) }];
}

/**
 * Light and dark each give two layers. Islands hold the fill of outlined letters, whatever lies behind the outline.
 * Strokes also hold the letters that run into an area of their own shade, as at a cursor or the edge of inverse video.
 */
export function layersOf(scene: Pixels, scale: number): Layer[] {
  const grey = greyOf(scene);
  const byBrightness = [grey, inverted(grey)].flatMap((shade) => {
    const islands = islandsOf(shade, scale);
    const common = { isLight: shade === grey, shade, islands };
    const strokes = layerOf(subtract(shade, opened(shade, Math.round(STROKE_REACH * scale))), scale, common);
    return [layerOf(islands, scale, { ...common, strokes }), strokes];
  });
  return [...byBrightness, ...vividLayers(scene, scale)];
}
