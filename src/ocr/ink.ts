import { type Box, grow } from '../core/box';
import {
  borderColours,
  brightness,
  brightnessAt,
  type Colour,
  colourAt,
  colourDistance,
  contrastRatio,
  distanceAt,
  middleColour,
} from '../pixels/colour';
import { crop, type Pixels } from '../pixels/pixels';
import type { Mask } from '../pixels/blobs';

/** How far each pixel of a line is from the paper behind it. */
export interface Ink extends Mask {
  /** For each column, the WCAG ratio between its strongest pixel and the paper. */
  contrast: Float32Array;
}

/** Colours closer than this are the same paper. */
const SAME_PAPER = 12;

/** Measures the ink in `box`, taking the paper from a ring just outside it. */
export function measureInk(pixels: Pixels, box: Box, margin: number): Ink {
  const area = crop(pixels, grow(box, margin));
  const ring = borderColours(area);
  const paper = middleColour(ring);
  const isEven = ring.filter((colour) => colourDistance(colour, paper) > SAME_PAPER).length < 0.04 * ring.length;
  return inkOn(area, paper, isEven ? undefined : paperByColumn(area, paper), margin);
}

/** The ink of every pixel of `area` on an even paper. */
export function inkOnPaper(area: Pixels, paper: Colour): Ink {
  return inkOn(area, paper, undefined, 0);
}

function strongestColour({ data, width, height }: Pixels, paper: Colour): Colour {
  let [strongest, furthest] = [-1, 0];
  for (let y = 2; y < height - 2; y++) {
    for (let at = y * width + 2; at < (y + 1) * width - 2; at++) {
      const distance = distanceAt(data, at, paper);
      if (distance <= furthest) continue;
      strongest = at;
      furthest = distance;
    }
  }
  return strongest < 0 ? paper : [data[strongest * 4], data[strongest * 4 + 1], data[strongest * 4 + 2]];
}

/** On a gradient, a photo or the edge of a chart's bar: the paper above and below each column. */
function paperByColumn(area: Pixels, paper: Colour): Colour[][] {
  const pen = strongestColour(area, paper);
  const reach = Math.min(12, Math.ceil(area.height / 4));
  const rows = [0, area.height - 1].map((y) => Array.from({ length: area.width }, (_, x) => colourAt(area, x, y)));
  return Array.from({ length: area.width }, (_, x) => {
    const papers = rows.map((row) => middleColour(row.slice(Math.max(0, x - reach), x + reach + 1)));
    // An underline or a neighbouring line is not paper.
    const plausible = papers.filter((colour) => colourDistance(colour, paper) < 1.5 * colourDistance(colour, pen));
    return plausible.length ? plausible : [paper];
  });
}

function inkOn(area: Pixels, paper: Colour, papers: Colour[][] | undefined, margin: number): Ink {
  const [width, height] = [area.width - 2 * margin, area.height - 2 * margin];
  const data = new Uint8Array(width * height);
  const contrast = new Float32Array(width).fill(1);
  const polarity = papers ? Math.sign(brightness(strongestColour(area, paper)) - brightness(paper)) : 0;
  for (let x = 0; x < width; x++) {
    const [above, below = above] = papers?.[x + margin] ?? [paper];
    let [strongest, strongestRow, itsPaper] = [0, 0, above];
    for (let y = 0; y < height; y++) {
      const at = (y + margin) * area.width + x + margin;
      const nearest =
        below !== above && distanceAt(area.data, at, below) < distanceAt(area.data, at, above) ? below : above;
      const isWrongWay = polarity && (brightnessAt(area.data, at) - brightness(nearest)) * polarity < 0;
      const distance = isWrongWay ? 0 : distanceAt(area.data, at, nearest);
      data[y * width + x] = distance;
      if (distance <= strongest) continue;
      strongest = distance;
      strongestRow = y;
      itsPaper = nearest;
    }
    if (strongest) contrast[x] = contrastRatio(colourAt(area, x + margin, strongestRow + margin), itsPaper);
  }
  return { width, height, data, contrast };
}

export function columnPeaks({ width, data }: Mask, from: number = 0, to: number = width): Uint8Array {
  const peaks = new Uint8Array(Math.min(to, width) - from);
  for (let row = from; row < data.length; row += width)
    for (let x = 0; x < peaks.length; x++) peaks[x] = Math.max(peaks[x], data[row + x]);
  return peaks;
}

export const peakOf = (values: Uint8Array | Float32Array): number =>
  (values as Uint8Array).reduce((a, b) => Math.max(a, b), 0);

/** The stretches of columns in which `peaks` reaches `level`, with gaps of at most `bridge` closed. */
export function inkedSpans(peaks: Uint8Array, level: number, bridge: number = 0): [start: number, end: number][] {
  const spans: [number, number][] = [];
  for (const [x, peak] of peaks.entries()) {
    if (peak < level) continue;
    const last = spans.at(-1);
    if (last && x - last[1] <= bridge) last[1] = x + 1;
    else spans.push([x, x + 1]);
  }
  return spans;
}
