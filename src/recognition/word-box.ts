// The recogniser tells only where the middle of each character is. The crop's ink tells how far a word reaches.
import { area, bottom, type Box, fromEdges, right } from '../core/box';
import { best } from '../core/numbers';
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

/** A word is on a highlight if the line's background has less than this share of the commonest value's pixels. */
const HIGHLIGHTED = 0.3;
/** Ink on the other side of the background, with this share of the strength, is an outline or a fill. */
const OUTLINED = 0.2;
/** A fill takes at least this share of its outline's box. A smaller box is around something else. */
const SMALLEST_FILL = 0.6;
const ROWS_FROM_THE_MIDDLE = [13, 14, 12, 15, 11, 16, 10, 17, 9, 18, 8, 19, 7, 6];
/** Between two letters of a word. */
const WIDEST_LETTER_GAP = 4;

const RISES = /[^\0-\x7f]|[$(){}[\]|/\\]/;
const DESCENDS = /[^\0-\x7f]|[gjpqyQJf$@_,;(){}[\]|/\\]/;

/** Whether there is ink in a box, its last column and row included. */
type InkTest = (fromX: number, toX: number, fromY: number, toY: number) => boolean;

/** Walks from `start` towards `limit` for as long as there is ink, and returns the last place that has some. */
function lastInked(start: number, limit: number, isInked: (at: number) => boolean, widestBreak: number): number {
  const step = Math.sign(limit - start);
  let last = start;
  for (let at = start + step; step && (limit - at) * step >= 0 && Math.abs(at - last) <= widestBreak + 1; at += step)
    if (isInked(at)) last = at;
  return last;
}

/** The box of a word whose ink `hasInk` finds. It grows from the middles of its outer characters, at most to `limits`. */
function growBox(hasInk: InkTest, text: string, [first, last]: number[], limits: Box): Box {
  const [left, end, foot] = [limits.x, right(limits) - 1, bottom(limits) - 1];
  const isColumnInked = (x: number): boolean => hasInk(x, x, CAPITAL_TOP, text.includes('_') ? foot : BASELINE - 1);
  const from = lastInked(Math.min(end, Math.floor(first)), left, isColumnInked, WIDEST_BREAK);
  const to = lastInked(Math.max(from, Math.min(end, Math.floor(last - 1))), end, isColumnInked, WIDEST_BREAK);
  const isRowInked = (y: number): boolean => hasInk(from, to, y, y);
  const inner = ROWS_FROM_THE_MIDDLE.find(isRowInked) ?? CROP_HEIGHT / 2;
  const hasParts = !/[\p{L}\p{N}]/u.test(text);
  const upper = lastInked(inner, Math.min(inner, limits.y), isRowInked, hasParts ? CAPITAL_HEIGHT : WIDEST_BREAK);
  const lower = lastInked(inner, Math.max(inner, foot), isRowInked, hasParts ? CAPITAL_HEIGHT / 2 : Number(/^[\d.:-]+$/.test(text)));
  return fromEdges(from, upper, to + 1, lower + 1);
}

/** The value of the background between two columns, and how far the ink there goes below and above it. */
function levelsBetween({ width, data }: LineCrop, left: number, end: number): { paper: number; below: number; above: number } {
  const counts = new Uint32Array(256);
  for (let y = CAPITAL_TOP - LEEWAY; y < BASELINE + LEEWAY; y++)
    for (let x = left; x <= end; x++) counts[data[2 * (y * width + x)] + 128]++;
  // A word on a highlight has another background than its line, whose own is zero.
  const most = Math.max(...counts);
  const paper = counts[128] >= HIGHLIGHTED * most ? 128 : counts.indexOf(most);
  return { paper: paper - 128, below: paper - counts.findIndex(Boolean), above: counts.findLastIndex(Boolean) - paper };
}

/** `columns` are the middles of the word's outer characters, and `room` those of its neighbours. */
export function wordBox(crop: LineCrop, text: string, columns: number[], room: number[]): Box {
  const [{ width, data }, [first, last]] = [crop, columns];
  const left = Math.max(0, Math.ceil(Math.max(first - WIDEST_HALF, (first + room[0]) / 2)));
  const end = Math.min(width - 1, Math.floor(Math.min(last + WIDEST_HALF, (last + room[1]) / 2)));
  const top = RISES.test(text) ? 0 : CAPITAL_TOP - LEEWAY;
  const limits = fromEdges(left, top, end + 1, DESCENDS.test(text) ? CROP_HEIGHT : BASELINE + LEEWAY);
  const { paper, below, above } = levelsBetween(crop, left, end);

  // Outlined letters have ink on both sides of the background. Their fill makes the smaller box.
  const sides = [above, -below].filter((reach) => Math.abs(reach) >= OUTLINED * Math.max(above, below));
  const boxes = sides.map((reach) => {
    const hasInk: InkTest = (fromX, toX, fromY, toY) => {
      for (let y = fromY; y <= toY; y++)
        for (let x = fromX; x <= toX; x++) if ((data[2 * (y * width + x)] - paper) / reach > INKED) return true;
      return false;
    };
    return growBox(hasInk, text, columns, limits);
  });
  const largest = Math.max(...boxes.map(area));
  return best(boxes, (box) => (area(box) >= SMALLEST_FILL * largest ? -area(box) : -Infinity)) ?? limits;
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
