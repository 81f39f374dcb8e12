import type { Pixels } from './pixels';

/** On pixelmatch's scale, and a little stricter than its default, since resampling is forgiven separately. */
const MATCH_THRESHOLD = 0.08;
/** In the diff: a pixel that differs, but no more than resampling explains. */
const FORGIVEN = [255, 235, 150];
/** Of 255, on top of what the neighbours allow. */
const SLACK = 22;
/** A thin stroke is darker where it falls on whole pixels, by up to this share of the contrast around it. */
const PEAK_SLACK = 0.2;

/** Whether a pixel's colour is within what the other image has around that place, as it is after a shift of under a pixel. */
function isExplainedBy({ width, height, data }: Pixels, own: Uint8Array, x: number, y: number): boolean {
  for (let channel = 0; channel < 3; channel++) {
    let [low, high] = [255, 0];
    for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
      for (let column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
        const value = data[(row * width + column) * 4 + channel];
        [low, high] = [Math.min(low, value), Math.max(high, value)];
      }
    }
    const value = own[(y * width + x) * 4 + channel];
    const slack = SLACK + PEAK_SLACK * (high - low);
    if (value < low - slack || value > high + slack) return false;
  }
  return true;
}

/** Counts the pixels that pixelmatch finds different and that resampling cannot explain, and marks them red. */
export async function comparePixels(a: Pixels, b: Pixels): Promise<{ different: number; diff: Pixels }> {
  const { width, height } = a;
  // pixelmatch checks only the byte length, and would compare a 2×8 image with a 4×4.
  if (b.width !== width || b.height !== height)
    throw new RangeError(`Cannot compare ${width}×${height} pixels with ${b.width}×${b.height}.`);
  const { default: pixelmatch } = await import('pixelmatch');
  const data = new Uint8Array(a.data.length);
  pixelmatch(a.data, b.data, data, width, height, {
    threshold: MATCH_THRESHOLD,
    includeAA: true,
    diffColor: [255, 0, 0],
  });
  let different = 0;
  for (let at = 0; at < width * height; at++) {
    const isMarkedRed = data[at * 4] === 255 && data[at * 4 + 1] === 0;
    if (!isMarkedRed) continue;
    const [x, y] = [at % width, Math.floor(at / width)];
    if (isExplainedBy(a, b.data, x, y) && isExplainedBy(b, a.data, x, y)) data.set(FORGIVEN, at * 4);
    else different++;
  }
  return { different, diff: { width, height, data } };
}
