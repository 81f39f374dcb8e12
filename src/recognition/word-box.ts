// The recogniser tells only where the middle of each character is. The crop's ink tells how far a word reaches.
import { type Box, fromEdges } from '../core/box';
import { CAPITAL_HEIGHT, CROP_HEIGHT, FULL_INK, type LineCrop } from './crop-line';

// Lengths are in pixels of the crop.
const CAPITAL_TOP = (CROP_HEIGHT - CAPITAL_HEIGHT) / 2;
const BASELINE = CAPITAL_TOP + CAPITAL_HEIGHT;
/** How far the detector may be off in a line's top and foot. */
const LEEWAY = 2;
/** From the middle of a wide character to its side. */
const WIDEST_HALF = 10;
/** Between the parts of one character, such as an "i" and its dot. */
const WIDEST_BREAK = 2;
/** The share of a word's strongest ink from which a pixel counts. */
const INKED = 0.3;

/** Between two letters of a word. */
const WIDEST_LETTER_GAP = 4;

const RISES = /[^\0-\x7f]|[$(){}[\]|/\\]/;
const DESCENDS = /[^\0-\x7f]|[gjpqyQJf$@_,;(){}[\]|/\\]/;

/** Walks from `start` towards `limit` for as long as there is ink, and returns the last place that has some. */
function lastInked(start: number, limit: number, isInked: (at: number) => boolean, widestBreak: number): number {
  const step = Math.sign(limit - start);
  let last = start;
  for (let at = start + step; step && (limit - at) * step >= 0 && Math.abs(at - last) <= widestBreak + 1; at += step)
    if (isInked(at)) last = at;
  return last;
}

/** `first` and `last` are the columns of the word's outer characters, and `room` those of its neighbours. */
export function wordBox({ width, data }: LineCrop, text: string, [first, last]: number[], room: number[]): Box {
  const left = Math.max(0, Math.ceil(Math.max(first - WIDEST_HALF, (first + room[0]) / 2)));
  const right = Math.min(width - 1, Math.floor(Math.min(last + WIDEST_HALF, (last + room[1]) / 2)));
  const top = RISES.test(text) ? 0 : CAPITAL_TOP - LEEWAY;
  const foot = DESCENDS.test(text) ? CROP_HEIGHT - 1 : BASELINE + LEEWAY - 1;

  // A word on a highlight has another background than its line.
  const counts = new Uint32Array(256);
  for (let y = CAPITAL_TOP - LEEWAY; y < BASELINE + LEEWAY; y++)
    for (let x = left; x <= right; x++) counts[data[2 * (y * width + x)] + 128]++;
  const paper = counts.indexOf(Math.max(...counts));
  const strongest = Math.max(paper - counts.findIndex(Boolean), counts.findLastIndex(Boolean) - paper);
  const hasInk = (fromX: number, toX: number, fromY: number, toY: number): boolean => {
    for (let y = fromY; y <= toY; y++)
      for (let x = fromX; x <= toX; x++)
        if (Math.abs(data[2 * (y * width + x)] + 128 - paper) > INKED * strongest) return true;
    return false;
  };

  const isColumnInked = (x: number): boolean => hasInk(x, x, CAPITAL_TOP, text.includes('_') ? foot : BASELINE - 1);
  const start = lastInked(Math.min(right, Math.floor(first)), left, isColumnInked, WIDEST_BREAK);
  const end = lastInked(Math.max(start, Math.min(right, Math.floor(last - 1))), right, isColumnInked, WIDEST_BREAK);
  const isRowInked = (y: number): boolean => hasInk(start, end, y, y);
  const inner = [13, 14, 12, 15, 11, 16, 10, 17, 9, 18, 8, 19, 7, 6].find(isRowInked) ?? CROP_HEIGHT / 2;
  const hasParts = !/[\p{L}\p{N}]/u.test(text);
  const upper = lastInked(inner, Math.min(inner, top), isRowInked, hasParts ? CAPITAL_HEIGHT : WIDEST_BREAK);
  const lower = lastInked(inner, Math.max(inner, foot), isRowInked, hasParts ? CAPITAL_HEIGHT / 2 : 0);
  return fromEdges(start, upper, end + 1, lower + 1);
}

/** For the left and the right edge of a crop: whether strokes reach it from the words in `box` without a space. */
export function inkRunsToEdges({ width, data }: LineCrop, box: Box): boolean[] {
  const isInked = (x: number, y: number): boolean => Math.abs(data[2 * (y * width + x)]) > INKED * FULL_INK;
  const hasStroke = (x: number): boolean => {
    // Ink that runs from the top of the crop to its foot is a border or another background.
    if (isInked(x, 0) && isInked(x, CROP_HEIGHT - 1)) return false;
    for (let y = CAPITAL_TOP; y < BASELINE; y++) if (isInked(x, y)) return true;
    return false;
  };
  const ends = [
    [box.x, 0],
    [box.x + box.width - 1, width - 1],
  ];
  return ends.map(
    ([start, edge]) => Math.abs(edge - lastInked(start, edge, hasStroke, WIDEST_LETTER_GAP)) <= WIDEST_BREAK,
  );
}
