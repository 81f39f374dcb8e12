import { type Box, right } from '../core/box';
import type { OcrWord } from '../core/lines';
import type { Mask } from '../pixels/blobs';

/** The rows that a word's letters fill, without the tails of its commas. */
export interface Body {
  top: number;
  baseline: number;
  size: number;
}

/** The confidence of a character that the engine did not read. */
export const FROM_INK = 0.5;

export const confidencesOf = (word: OcrWord): number[] =>
  [...word.text].map((_, at) => word.characterConfidences?.[at] ?? word.confidence);

/** A row is part of the body from this share of the heaviest row's ink. */
const SHARE_OF_HEAVIEST = 0.3;
/** Or from this share of the middle row's: the bar of a "7" is so heavy that its stem would pass for a tail. */
const SHARE_OF_MIDDLE = 0.6;

export function bodyOf({ width, data }: Mask, box: Box): Body {
  const weights = new Uint32Array(box.height);
  for (let row = 0; row < box.height; row++)
    for (let x = box.x, end = right(box); x < end; x++) weights[row] += data[(box.y + row) * width + x];
  const sorted = weights.toSorted();
  const least = Math.min(SHARE_OF_HEAVIEST * sorted[box.height - 1], SHARE_OF_MIDDLE * sorted[box.height >> 1]);
  const isBody = (weight: number): boolean => weight >= least;
  const [top, baseline] = [box.y + weights.findIndex(isBody), box.y + weights.findLastIndex(isBody) + 1];
  return { top, baseline, size: baseline - top };
}
