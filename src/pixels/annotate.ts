import { type Box, bottom, centre, grow, intersection, move, type Point, right, roundOut } from '../core/box';
import { clamp } from '../core/numbers';
import { escapeMarkup } from '../core/text';
import { gapBetween, placeLabel } from './label-places';
import { boundsOf, type Picture, type Pixels, toPixelBox } from './pixels';
import { editPixels } from './sharp';

export interface Mark {
  box: Box;
  colour: string;
  label?: string;
}

/** A mark in the picture's pixels. */
interface Drawn extends Mark {
  /** Where its label stands. */
  tab?: Box;
}

/** Told apart with any colour vision, and dark enough for white labels. */
export const COLOURS = { expected: '#0060c0', reading: '#b86e00', culprit: '#c8005a' };

/** In CSS pixels. */
const LABEL = { height: 15, fontSize: 11, characterWidth: 6.8, padding: 4 };
/** In CSS pixels. A few marks often share a place, so each of them stands a little further out. */
const [MARGIN, MARGIN_STEP, FEW] = [2, 3, 4];
/** How many labels without room are put under the picture. More would tell nothing. */
const MAX_LABELS_BELOW = 6;

const rect = ({ x, y, width, height }: Box, paint: string): string =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" ${paint}/>`;

function outlinesOf(picture: Picture, marks: readonly Mark[], unit: number): Drawn[] {
  return marks.flatMap((mark, index) => {
    const margin = MARGIN + (marks.length <= FEW ? MARGIN_STEP * index : 0);
    const around = roundOut(grow(toPixelBox(picture, mark.box), margin * unit));
    const box = intersection(around, grow(boundsOf(picture.pixels), -unit));
    return box ? [{ ...mark, box }] : [];
  });
}

/** A label that has no room in the picture goes into a margin under it. */
function withTabs(pixels: Pixels, marks: Drawn[], unit: number): Drawn[] {
  const [boxes, tabs]: Box[][] = [marks.map(({ box }) => box), []];
  let rowsBelow = 0;
  return marks.map((mark) => {
    if (!mark.label) return mark;
    const width = Math.ceil((mark.label.length * LABEL.characterWidth + 2 * LABEL.padding) * unit);
    const height = Math.ceil(LABEL.height * unit);
    let tab = placeLabel(pixels, mark.box, { width, height }, boxes, tabs);
    if (!tab && rowsBelow < MAX_LABELS_BELOW) {
      const x = Math.max(0, Math.min(mark.box.x, pixels.width - width));
      tab = { x, y: pixels.height + rowsBelow++ * (height + 1), width, height };
    }
    if (tab) tabs.push(tab);
    return { ...mark, tab };
  });
}

const nearestIn = (box: Box, { x, y }: Point): Point => ({
  x: clamp(x, box.x, right(box)),
  y: clamp(y, box.y, bottom(box)),
});

function drawLeader({ box, tab, colour }: Drawn, unit: number): string {
  if (!tab || !gapBetween(tab, box)) return '';
  const end = nearestIn(box, centre(tab));
  const start = nearestIn(tab, end);
  return `<line x1="${start.x}" y1="${start.y}" x2="${end.x}" y2="${end.y}" stroke="${colour}" stroke-width="${unit}"/>`;
}

/** The white rim keeps a mark visible on a page of its own colour. */
const drawRim = ({ box, label }: Drawn, unit: number): string =>
  label ? rect(box, `fill="none" stroke="#fff" stroke-width="${4 * unit}"`) : '';

function drawOutline({ box, label, colour }: Drawn, unit: number): string {
  if (label) return rect(box, `fill="none" stroke="${colour}" stroke-width="${2 * unit}"`);
  // A line one pixel wide is sharp only when it runs through the centres of pixels.
  return rect(move(box, unit / 2, unit / 2), `fill="none" stroke="${colour}" stroke-width="${unit}"`);
}

function drawLabel({ tab, label = '', colour }: Drawn, unit: number): string {
  if (!tab) return '';
  const [x, size] = [tab.x + LABEL.padding * unit, LABEL.fontSize * unit];
  const text = `<text x="${x}" y="${tab.y + size}" font-family="monospace" font-size="${size}" fill="#fff">`;
  return `${rect(tab, `fill="${colour}"`)}${text}${escapeMarkup(label)}</text>`;
}

export async function annotate(picture: Picture, marks: readonly Mark[]): Promise<Buffer> {
  const { pixels } = picture;
  const unit = Math.max(1, picture.scale);
  const drawn = withTabs(pixels, outlinesOf(picture, marks, unit), unit);
  const tabs = drawn.flatMap(({ tab }) => tab ?? []);
  const [width, height] = [Math.max(pixels.width, ...tabs.map(right)), Math.max(pixels.height, ...tabs.map(bottom))];
  const shapes = [drawRim, drawLeader, drawOutline, drawLabel].flatMap((draw) => drawn.map((mark) => draw(mark, unit)));
  const overlay = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${shapes.join('')}</svg>`;
  return (await editPixels(pixels))
    .extend({ right: width - pixels.width, bottom: height - pixels.height, background: '#fff' })
    .composite([{ input: Buffer.from(overlay) }])
    .png()
    .toBuffer();
}
