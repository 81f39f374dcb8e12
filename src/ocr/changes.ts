import { type Box, fromEdges } from '../core/box';
import type { Pixels } from '../pixels/pixels';
import { inkedSpans } from './ink';

/** Rows compared at a time. Most bands of most frames are identical, which a byte comparison finds at once. */
const BAND = 16;
/** Past this share of bands it is another screen, and comparing would cost more than it saves. */
const MOSTLY_CHANGED = 0.3;

function markedSpans(marks: Uint8Array, width: number, top: number, rows: number): Box[] {
  const columns = new Uint8Array(width);
  for (let at = 0; at < width * rows; at++) columns[at % width] |= marks[at * 4 + 3];
  return inkedSpans(columns, 1).map(([start, end]) => fromEdges(start, top, end, top + rows));
}

/** Boxes around all that differs between two images of one size. */
export async function changedBoxes(before: Pixels, after: Pixels): Promise<Box[]> {
  const { width, height } = after;
  const bands = Array.from({ length: Math.ceil(height / BAND) }, (_, index) => {
    const [top, rows] = [index * BAND, Math.min(BAND, height - index * BAND)];
    const [a, b] = [before, after].map(({ data }) => data.subarray(top * width * 4, (top + rows) * width * 4));
    return { top, rows, a, b };
  });
  const changed = bands.filter(({ a, b }) => Buffer.compare(a, b) !== 0);
  if (!changed.length || changed.length > MOSTLY_CHANGED * bands.length + 2)
    return changed.map(({ top, rows }) => ({ x: 0, y: top, width, height: rows }));

  const { default: pixelmatch } = await import('pixelmatch');
  return changed.flatMap(({ top, rows, a, b }) => {
    const marks = new Uint8Array(a.length);
    // No tolerance: a decimal point is a few faint pixels, and looks just like anti-aliasing.
    pixelmatch(a, b, marks, width, rows, { threshold: 0, includeAA: true, diffMask: true });
    return markedSpans(marks, width, top, rows);
  });
}
