import { type Box, centre, fromEdges, grow, move, right } from '../core/box';
import type { OcrWord } from '../core/lines';
import { best } from '../core/numbers';
import { type Reader, recognize } from '../engines/call';
import { boundsOf, type Pixels } from '../images/pixels';
import { cleanLine, eraseUnderlines, evenOut, type Recipe } from './clean';
import type { Mask } from '../images/blobs';
import { columnPeaks, inkBounds, inkedSpans, measureInk, peakOf } from './ink';
import { takeMasks } from './masks';
import { hasInkBeside, readSegments } from './segments';
import { checkLeadingMark, checkSeparators, joinAtPoints } from './small-marks';

export interface ReadSettings extends Reader {
  minContrast: number;
}

/** Of 255, after evening out: where anti-aliasing ends and a letter begins. */
const INKED = 64;
const FAINTLY_INKED = 30;

/** Reads the level line whose ink fills `box`. The words' boxes are in the same pixels, and hug their ink. */
export async function readWords(pixels: Pixels, box: Box, settings: ReadSettings, recipe: Recipe): Promise<OcrWord[]> {
  const area = grow(box, 1);
  const measured = measureInk(pixels, area, 1);
  // Contrast is judged before the ink is brought to full strength, which would make anything readable.
  if (peakOf(measured.contrast) < settings.minContrast) return [];
  const display = readSegments(measured);
  // A part of a number must not pass for the whole. The second search for lines takes the display in one piece.
  if (display && hasInkBeside(pixels, area, peakOf(measured.data))) return [];
  if (display) return [{ ...display, box: move(display.box, area.x, area.y) }];
  const ink = evenOut(measured);
  eraseUnderlines(ink);
  const masks = takeMasks(ink);
  const bounds = inkBounds(ink, boundsOf(ink), FAINTLY_INKED);
  if (!bounds || bounds.height < 4) return [];

  const clean = await cleanLine(ink, bounds, recipe);
  const words = (await recognize(settings, clean.pixels)).flatMap((line) => line.words);
  const placed = words.map((word) => ({ ...word, box: clean.toInk(word.box) }));
  const checked = snapToInk(placed, ink).map((word) => checkSeparators(checkLeadingMark(word, ink), ink));
  const all = joinAtPoints(checked, ink);
  for (const mask of masks) all.splice(all.filter((word) => word.box.x < mask.box.x).length, 0, mask);
  return all
    .filter((word) => peakOf(measured.contrast.subarray(word.box.x, right(word.box))) >= settings.minContrast)
    .map((word) => ({ ...word, box: move(word.box, area.x, area.y) }));
}

/** A line reader places words only roughly, so each border between two words moves to the widest gap near it. */
function snapToInk(words: OcrWord[], ink: Mask): OcrWord[] {
  const spans = inkedSpans(columnPeaks(ink), INKED);
  const gaps = spans
    .slice(1)
    .map(([start], index) => ({ at: (spans[index][1] + start) / 2, width: start - spans[index][1] }));
  const fromLeft = words.toSorted((a, b) => a.box.x - b.box.x || right(a.box) - right(b.box));
  const borders = [0];
  for (const [index, next] of fromLeft.slice(1).entries()) {
    const previous = fromLeft[index].box;
    const guess = Math.max(next.box.x - 0.15 * ink.height, Math.min(centre(previous).x, next.box.x));
    const near = gaps.filter(
      ({ at }) =>
        at > borders[index] + 1 &&
        at > Math.min(right(previous), next.box.x) - 0.7 * ink.height &&
        at < next.box.x + 0.7 * ink.height,
    );
    const border = best(near, ({ at, width }) => width - 0.15 * Math.abs(at - guess))?.at ?? guess;
    borders.push(Math.min(ink.width - 1, Math.max(borders[index], Math.round(border))));
  }
  borders.push(ink.width);
  return words.map((word) => {
    const index = fromLeft.indexOf(word);
    const slot = fromEdges(borders[index], 0, Math.max(borders[index] + 1, borders[index + 1]), ink.height);
    return { ...word, box: inkBounds(ink, slot, INKED) ?? slot };
  });
}
