import { type Box, fromEdges } from '../core/box';
import type { Pixels } from '../images/pixels';

/** Rows compared at a time. Most bands of most frames are identical, which a byte comparison finds at once. */
const BAND = 16;

/** Boxes around all that differs between two images of one size. */
export async function changedBoxes(before: Pixels, after: Pixels): Promise<Box[]> {
  const { width, height } = after;
  const boxes: Box[] = [];
  for (let top = 0; top < height; top += BAND) {
    const rows = Math.min(BAND, height - top);
    const [a, b] = [before, after].map(({ data }) => data.subarray(top * width * 4, (top + rows) * width * 4));
    if (Buffer.compare(a, b) === 0) continue;
    const { default: pixelmatch } = await import('pixelmatch');
    const marks = new Uint8Array(a.length);
    // No tolerance: a decimal point is a few faint pixels, and looks just like anti-aliasing.
    pixelmatch(a, b, marks, width, rows, { threshold: 0, includeAA: true, diffMask: true });
    let start: number | undefined;
    for (let x = 0; x <= width; x++) {
      let changed = false;
      for (let y = 0; x < width && y < rows && !changed; y++) changed = marks[(y * width + x) * 4 + 3] > 0;
      if (changed) start ??= x;
      else if (start !== undefined) {
        boxes.push(fromEdges(start, top, x, top + rows));
        start = undefined;
      }
    }
  }
  return boxes;
}
