import { type Box, grow, intersection, move, roundOut } from '../core/box';
import { escapeMarkup } from '../core/text';
import { boundsOf, type Picture, toPixelBox } from './pixels';
import { editPixels } from './sharp';

export interface Mark {
  box: Box;
  colour: string;
  label?: string;
}

/** Told apart with any colour vision, and dark enough for white labels. */
export const COLOURS = { expected: '#0060c0', reading: '#b86e00', culprit: '#c8005a' };

const LABEL_HEIGHT = 15;
const LABEL_CHARACTER_WIDTH = 6.8;

const rect = ({ x, y, width, height }: Box, paint: string): string =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" ${paint}/>`;

export async function annotate(picture: Picture, marks: readonly Mark[]): Promise<Buffer> {
  const { width, height } = picture.pixels;
  const unit = Math.max(1, picture.scale);
  const tabs: Box[] = [];
  const [halos, outlines, labels]: string[][] = [[], [], []];
  for (const [index, { box: place, colour, label }] of marks.entries()) {
    // Marks often share a place, so each of the first few stands a little further out.
    const box = intersection(
      roundOut(grow(toPixelBox(picture, place), (2 + (marks.length <= 4 ? 3 * index : 0)) * unit)),
      grow(boundsOf(picture.pixels), -unit),
    );
    if (!box) continue;
    if (!label) {
      // A line one pixel wide is sharp only when it runs through the centres of pixels.
      outlines.push(rect(move(box, unit / 2, unit / 2), `fill="none" stroke="${colour}" stroke-width="${unit}"`));
      continue;
    }
    // The white rim keeps a mark visible on a page of its own colour.
    halos.push(rect(box, `fill="none" stroke="#fff" stroke-width="${4 * unit}"`));
    outlines.push(rect(box, `fill="none" stroke="${colour}" stroke-width="${2 * unit}"`));
    const size = { width: (label.length * LABEL_CHARACTER_WIDTH + 8) * unit, height: LABEL_HEIGHT * unit };
    const spots = [box.y - size.height, box.y + box.height, box.y].flatMap((y) =>
      [box.x - unit, box.x + box.width - size.width].map((x) => ({
        ...size,
        x: Math.max(0, Math.min(x, width - size.width)),
        y,
      })),
    );
    const tab =
      spots.find(
        (spot) => spot.y >= 0 && spot.y + spot.height <= height && !tabs.some((other) => intersection(other, spot)),
      ) ?? spots[0];
    tabs.push(tab);
    labels.push(
      rect(tab, `fill="${colour}"`),
      `<text x="${tab.x + 4 * unit}" y="${tab.y + 11 * unit}" font-family="monospace" font-size="${11 * unit}" fill="#fff">${escapeMarkup(label)}</text>`,
    );
  }
  const overlay = Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${[...halos, ...outlines, ...labels].join('')}</svg>`,
  );
  return (await editPixels(picture.pixels))
    .composite([{ input: overlay }])
    .png()
    .toBuffer();
}
