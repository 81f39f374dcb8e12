// A recorded frame as a view, and the parts of it that can show anything new.
import { applyRegion, type View } from '../capture/view';
import { type Box, intersection, roundOut, scaleBox } from '../core/box';
import { clamp, sum } from '../core/numbers';
import { boundsOf, crop, type Picture } from '../pixels/pixels';
import type { Frame } from './frame-store';

/** In CSS pixels. A change may be a part of a tall letter, so the rows around it are taken too, more for a tall one. */
const MIN_MARGIN = 48;
const MAX_MARGIN = 160;
/** Strips start and end on multiples of this, so that the next frame's is likely the same place and reuses readings. */
const GRID = 32;
/** Strips that cover more of the frame than this save nothing. */
const MOST_OF_FRAME = 0.6;

export function viewOfFrame({ pixels, scale }: Frame, region?: Box): View {
  const area = applyRegion(scaleBox(boundsOf(pixels), 1 / scale), region);
  const shoot = async (box: Box): Promise<Picture> => {
    const part = roundOut(scaleBox(box, scale));
    return { pixels: crop(pixels, part), box: scaleBox(part, 1 / scale), scale };
  };
  return { area, scale, masks: [], restoreShift: { x: 0, y: 0 }, shoot };
}

/** Strips across `area` that hold all that the frame changed there, and at least `reach` above and below it. */
export function changedStrips({ changes, scale }: Frame, area: Box, reach: number): Box[] {
  const rowsAcross = (top: number, end: number): Box | undefined =>
    intersection({ ...area, y: top, height: end - top }, area);
  const spans: [top: number, end: number][] = [];
  for (const [top, end] of changes.map((band) => band.map((row) => row / scale))) {
    if (!rowsAcross(top, end)) continue;
    const margin = reach + clamp(end - top, MIN_MARGIN, MAX_MARGIN);
    let [from, to] = [GRID * Math.floor((top - margin) / GRID), GRID * Math.ceil((end + margin) / GRID)];
    for (let last = spans.at(-1); last && last[1] >= from; last = spans.at(-1)) {
      [from, to] = [Math.min(from, last[0]), Math.max(to, last[1])];
      spans.pop();
    }
    spans.push([from, to]);
  }
  const strips = spans.flatMap(([top, end]) => rowsAcross(top, end) ?? []);
  return sum(strips.map((strip) => strip.height)) > MOST_OF_FRAME * area.height ? [area] : strips;
}
