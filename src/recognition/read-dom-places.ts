// Reads the pixels where the DOM lays out some words. Only their boxes are used, never their text.
import { type Box, centre, intersection, overlapX, overlapY, right, union } from '../core/box';
import type { DomWord, Line } from '../core/lines';
import { type Picture, toPixelBox } from '../pixels/pixels';
import { readLine, type ReadSettings } from './read-line';

/** The share of the height of a word's DOM box that capitals take in a usual font. */
const CAPITALS_IN_BOX = 0.6;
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

async function readRow(picture: Picture, box: Box, settings: ReadSettings): Promise<Line> {
  if (box.height < MIN_TEXT_HEIGHT || !intersection(box, picture.box)) return { words: [], box, angle: 0 };
  const inPixels = toPixelBox(picture, box);
  const points = [inPixels.x, right(inPixels)].map((x) => ({ x, y: centre(inPixels).y }));
  const [line, ...cells] = await readLine(picture, { points, size: CAPITALS_IN_BOX * inPixels.height }, settings);
  const words = [line, ...cells].flatMap((cell) => cell.words).filter((word) => overlapX(word.box, box) > 0);
  return { ...line, words, fromDom: true };
}

export async function readDomPlaces(
  picture: Picture,
  words: readonly DomWord[],
  settings: ReadSettings,
): Promise<Line[]> {
  const rows = rowsOf(words);
  const lines = await Promise.all(rows.map(({ box }) => readRow(picture, box, settings)));
  for (const [index, line] of lines.entries())
    if (rows[index - 1]?.block === rows[index].block) line.continues = lines[index - 1];
  return lines;
}
