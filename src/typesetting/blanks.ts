// What stands between the letters of a line, as its ink alone tells in any face.
import type { Box } from '../core/box';
import type { Coverage } from './coverage';

/** Of 255. */
const INKED = 60;
// In heights of the letters, from the top of the line to the baseline.
/** The least blank that a space leaves. */
const SPACE_GAP = 0.33;
/** Wider than the tail of a "y" or a comma. */
const UNDERSCORE_WIDTH = 0.36;
/** With ink under this share of its columns, a line is underlined. */
const UNDERLINED = 0.6;
/** Most letters end on the baseline, so it is the last row with this share of the usual number of strokes. */
const ON_BASELINE = 0.6;

export interface Blanks {
  /** The middles of the gaps that are wide enough for a space, and of those with a stroke under them. */
  spaces: number[];
  underscores: number[];
  /** The width of each gap between letters in heights of a letter, widest first. */
  gaps: number[];
}

function baselineOf({ width, data }: Coverage, bounds: Box): number {
  const strokes = Array.from({ length: bounds.height }, (_, row) => {
    let count = 0;
    for (let at = (bounds.y + row) * width + bounds.x, end = at + bounds.width; at < end; at++) {
      if (data[at] >= INKED && data[at - 1] < INKED) count++;
    }
    return count;
  });
  const usual = strokes.toSorted((a, b) => a - b)[strokes.length >> 1];
  return bounds.y + strokes.findLastIndex((count) => count >= ON_BASELINE * usual) + 1;
}

export function blanksIn(ink: Coverage, bounds: Box): Blanks {
  const baseline = baselineOf(ink, bounds);
  const height = baseline - bounds.y;
  const isInked = (x: number, from: number, to: number): boolean => {
    for (let y = from; y < to; y++) if (ink.data[y * ink.width + x] >= INKED) return true;
    return false;
  };
  const blanks: Blanks = { spaces: [], underscores: [], gaps: [] };
  const columns = Array.from({ length: bounds.width }, (_, at) => bounds.x + at);
  const isUnderlined = columns.filter((x) => isInked(x, baseline, ink.height)).length > UNDERLINED * bounds.width;
  for (let [x, start, underlined] = [bounds.x, bounds.x, 0]; x < bounds.x + bounds.width; x++) {
    if (!isInked(x, 0, baseline)) {
      underlined += Number(!isUnderlined && isInked(x, baseline, ink.height));
      continue;
    }
    if (underlined >= UNDERSCORE_WIDTH * height) blanks.underscores.push((start + x) / 2);
    else if (x - start >= SPACE_GAP * height) blanks.spaces.push((start + x) / 2);
    if (x > start) blanks.gaps.push((x - start) / height);
    [start, underlined] = [x + 1, 0];
  }
  blanks.gaps.sort((a, b) => b - a);
  return blanks;
}
