// Ways of cutting a logo into lines of lettering. Nobody can tell its symbol from a letter without reading, so all are tried.
import { type Box, bottom, fromEdges, right } from '../core/box';
import type { Mask } from '../images/blobs';
import { borderColour } from '../images/colour';
import { boundsOf, type Pixels } from '../images/pixels';
import { inkBounds, inkedSpans, inkOnPaper, peakOf } from '../reading/ink';

const INKED = 110;
/** Of 255: fainter than this is noise or a shadow, however plain its surroundings. */
const FAINTEST_INK = 40;
const MAX_ROWS = 4;

/** Every colour at full strength, so that a yellow letter is as black as the navy one beside it. */
export function toSilhouette(pixels: Pixels, minContrast: number): Mask {
  const ink = inkOnPaper(pixels, borderColour(pixels));
  const { width, height } = ink;
  if (peakOf(ink.contrast) < minContrast) return { width, height, data: new Uint8Array(width * height) };
  const spread = (data: Uint8Array, step: number): Uint8Array =>
    data.map((value, at) =>
      Math.max(value, data[at - step] ?? 0, data[at + step] ?? 0, data[at - 2 * step] ?? 0, data[at + 2 * step] ?? 0),
    );
  const strongestNear = spread(spread(ink.data, 1), width);
  const floor = Math.min(2 * FAINTEST_INK, peakOf(ink.data));
  return { width, height, data: ink.data.map((value, at) => (255 * value) / Math.max(floor, strongestNear[at], 1)) };
}

export function blackOnWhite({ width, height, data }: Mask): Pixels {
  const grey = new Uint8Array(data.length * 4).fill(255);
  for (const [at, value] of data.entries()) grey.fill(255 - value, at * 4, at * 4 + 3);
  return { width, height, data: grey };
}

function spansOf({ width, data }: Mask, box: Box, axis: 'x' | 'y'): [number, number][] {
  const peaks = new Uint8Array(axis === 'x' ? right(box) : bottom(box));
  for (let y = box.y; y < bottom(box); y++) {
    for (let x = box.x; x < right(box); x++)
      peaks[axis === 'x' ? x : y] = Math.max(peaks[axis === 'x' ? x : y], data[y * width + x]);
  }
  return inkedSpans(peaks, INKED);
}

/** The stacked lines in a box. Dots and rules, being low, are left out. */
function rowsIn(mask: Mask, box: Box): Box[] {
  const spans = spansOf(mask, box, 'y');
  const tallest = Math.max(...spans.map(([top, end]) => end - top));
  const rows = spans.flatMap(([top, end], index) => {
    const [previousTop, previousEnd] = spans[index - 1] ?? [-Infinity, -Infinity];
    const dots = previousEnd - previousTop < 0.3 * (end - top) && top - previousEnd < 0.25 * (end - top);
    return inkBounds(mask, fromEdges(box.x, dots ? previousTop : top, right(box), end), INKED) ?? [];
  });
  return rows
    .filter(
      (row) =>
        row.height >= Math.max(6, 0.16 * tallest) && spansOf(mask, row, 'x').length + row.width / row.height > 2.5,
    )
    .slice(0, MAX_ROWS);
}

/** Each way is a list of lines from top to bottom: the whole logo, and the logo less a symbol at either end. */
export function cutsOf(mask: Mask): Box[][] {
  const whole = inkBounds(mask, boundsOf(mask), INKED);
  if (!whole) return [];
  const spans = spansOf(mask, whole, 'x');
  const gaps = spans
    .slice(1)
    .map(([start], index) => ({ from: spans[index][1], to: start }))
    .sort((a, b) => b.to - b.from - (a.to - a.from));
  // A symbol is about as wide as the logo is tall.
  const reach = Math.min(2.2 * whole.height, 0.6 * whole.width);
  const starts = gaps
    .filter(({ from }) => from - whole.x <= reach)
    .slice(0, 2)
    .map(({ to }) => to);
  const ends = gaps
    .filter(({ to }) => right(whole) - to <= reach)
    .slice(0, 1)
    .map(({ from }) => from);
  const parts = [
    [starts[0], right(whole)],
    [whole.x, right(whole)],
    [whole.x, ends[0]],
    [starts[1], right(whole)],
    [starts[0], ends[0]],
  ];
  const cuts = parts
    .filter(([from, to]) => to - from > 8)
    .map(([from, to]) => rowsIn(mask, fromEdges(from, whole.y, to, bottom(whole))));
  return cuts.filter((rows) => rows.length);
}
