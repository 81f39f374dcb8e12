import { type Box, grow, move, right } from '../core/box';
import type { OcrWord } from '../core/lines';
import { type Reader, recognize } from '../engines/call';
import { boundsOf, type Pixels } from '../pixels/pixels';
import { inkBounds } from '../typesetting/coverage';
import { cleanLine, eraseUnderlines, evenOut, type Recipe } from './clean';
import { measureInk, peakOf } from './ink';
import { takeMasks } from './masks';
import { checkOpenBowls } from './open-bowls';
import { hasInkBeside, readSegments } from './segments';
import { checkSigns } from './signs';
import { checkLeadingMark, checkSeparators, joinAtPoints } from './small-marks';
import { snapToInk } from './word-borders';

export interface ReadSettings extends Reader {
  minContrast: number;
}

/** Of 255, after evening out: the palest anti-aliasing that belongs to a letter. */
const FAINTLY_INKED = 30;
/** In pixels. */
const MIN_HEIGHT = 4;

/** Each mends one kind of slip that the ink can settle. */
const INK_CHECKS = [checkLeadingMark, checkSeparators, checkOpenBowls, checkSigns];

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
  if (!bounds || bounds.height < MIN_HEIGHT) return [];

  const clean = await cleanLine(ink, bounds, recipe);
  const words = (await recognize(settings, clean.pixels)).flatMap((line) => line.words);
  const placed = words.map((word) => ({ ...word, box: clean.toInk(word.box) }));
  const checked = snapToInk(placed, ink).map((word) => INK_CHECKS.reduce((latest, check) => check(latest, ink), word));
  const all = joinAtPoints(checked, ink);
  for (const mask of masks) all.splice(all.filter((word) => word.box.x < mask.box.x).length, 0, mask);
  return all
    .filter((word) => peakOf(measured.contrast.subarray(word.box.x, right(word.box))) >= settings.minContrast)
    .map((word) => ({ ...word, box: move(word.box, area.x, area.y) }));
}
