import { type Box, intersection, overlapY, union } from '../core/box';
import type { DomWord, Line } from '../core/lines';
import { type Picture, toPixelBox } from '../pixels/pixels';
import { createPatch } from './patch';
import type { ReadSettings } from './read-words';
import { tighten } from './tighten';

/** In CSS pixels: the box of a 6 px font. A dense screen lets an engine read smaller print than a person can. */
const MIN_TEXT_HEIGHT = 6.5;

function rowsOf(words: readonly DomWord[]): { box: Box; block: number }[] {
  const rows: { box: Box; block: number }[] = [];
  for (const { box, block } of words) {
    const row = rows.at(-1);
    if (row?.block === block && overlapY(row.box, box) > 0.6 * Math.min(row.box.height, box.height))
      row.box = union([row.box, box]);
    else rows.push({ box, block });
  }
  return rows;
}

/** Reads the pixels where the DOM lays out some words. Only their boxes are used, never their text. */
export async function readHinted(picture: Picture, words: readonly DomWord[], settings: ReadSettings): Promise<Line[]> {
  const rows = rowsOf(words);
  const lines = await Promise.all(
    rows.map(async ({ box }): Promise<Line> => {
      const ink =
        box.height >= MIN_TEXT_HEIGHT &&
        intersection(box, picture.box) &&
        tighten(picture.pixels, toPixelBox(picture, box));
      if (!ink) return { words: [], box, angle: 0 };
      const patch = createPatch(picture, { box: ink, angle: 0 }, settings);
      await patch.read();
      return { ...patch.line, fromDom: true };
    }),
  );
  for (const [index, line] of lines.entries())
    if (rows[index - 1]?.block === rows[index].block) line.continues = lines[index - 1];
  return lines;
}
