import { type Box, grow, intersection } from '../core/box';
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

export async function annotate(picture: Picture, marks: readonly Mark[]): Promise<Buffer> {
  const { width, height } = picture.pixels;
  const unit = Math.max(1, picture.scale);
  const labels: Box[] = [];
  const shapes = marks.flatMap(({ box: place, colour, label }, index) => {
    // Marks often share a place, so each of the first few stands a little further out.
    const box = intersection(grow(toPixelBox(picture, place), (2 + (marks.length <= 4 ? 3 * index : 0)) * unit), grow(boundsOf(picture.pixels), -unit));
    if (!box) return [];
    // A line one pixel wide is sharp only when it runs through the centres of pixels.
    const centring = label ? 0 : unit / 2;
    const outline = `<rect x="${box.x + centring}" y="${box.y + centring}" width="${box.width}" height="${box.height}" fill="none" stroke="${colour}" stroke-width="${(label ? 2 : 1) * unit}"/>`;
    if (!label) return [outline];
    const size = { width: (label.length * LABEL_CHARACTER_WIDTH + 8) * unit, height: LABEL_HEIGHT * unit };
    const spots = [box.y - size.height, box.y + box.height, box.y].flatMap((y) => [box.x - unit, box.x + box.width - size.width].map((x) => ({ ...size, x: Math.max(0, Math.min(x, width - size.width)), y })));
    const tab = spots.find((spot) => spot.y >= 0 && spot.y + spot.height <= height && !labels.some((other) => intersection(other, spot))) ?? spots[0];
    labels.push(tab);
    return [
      outline,
      `<rect x="${tab.x}" y="${tab.y}" width="${tab.width}" height="${tab.height}" fill="${colour}"/>`,
      `<text x="${tab.x + 4 * unit}" y="${tab.y + 11 * unit}" font-family="monospace" font-size="${11 * unit}" fill="#fff">${escapeMarkup(label)}</text>`,
    ];
  });
  const overlay = Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${shapes.join('')}</svg>`);
  return (await editPixels(picture.pixels)).composite([{ input: overlay }]).png().toBuffer();
}
