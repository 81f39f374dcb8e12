// Reads one line with the recogniser.
import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Box } from '../core/box';
import { angleOf, boxOnPath, lengthOf, type LinePath, reversed } from '../core/line-path';
import { type LineWord, UNREADABLE } from '../core/lines';
import { mean, sum } from '../core/numbers';
import { normalise } from '../core/text';
import { loadNetwork, type ModelSet } from '../models/load';
import type { Pixels } from '../pixels/pixels';
import { CROP_HEIGHT, cropLine, FULL_INK, type LineCrop } from './crop-line';
import { decode, type ReadCharacter, type Step, stepsOf } from './decode';
import { wordBox } from './word-box';

export interface Recognition {
  /** In the direction in which the line reads. */
  path: LinePath;
  /** With boxes in the picture's pixels. */
  words: LineWord[];
}

/** In capital heights, at each end of a line. */
export const PADDING = 1;
/** In the same unit. A word that lies further past a line's end is the beginning of another line. */
const OWN_REACH = 0.6;
/** In degrees. Text that is turned by less is rarely upside down, so it is tried that way only if it cannot be read. */
const NEARLY_LEVEL = 50;
/** How much surer the reading of such text must be, if it is upside down. */
const UPSIDE_DOWN_HANDICAP = 0.25;

/** By their pixels, so that a later look pays only for the lines that have changed. */
const remembered = new LRUCache<string, LineWord[]>({
  maxSize: 60_000,
  sizeCalculation: (words): number => sum(words.map(({ text }) => text.length)) + 5,
});

export async function stepsIn({ width, data }: LineCrop, models: ModelSet): Promise<Step[]> {
  const recogniser = await loadNetwork(models, 'recogniser');
  const input = new Float32Array(data.length);
  for (let at = 0; at < input.length; at++) input[at] = data[at] / FULL_INK;
  return stepsOf(recogniser({ width, height: CROP_HEIGHT, data: input }).data);
}

/** The words of a crop, with boxes in its own pixels. */
function wordsIn(crop: LineCrop, characters: readonly ReadCharacter[]): LineWord[] {
  const starts = [...characters.keys()].filter((at) => characters[at].startsWord);
  return starts.map((start, index) => {
    const end = starts[index + 1] ?? characters.length;
    const own = characters.slice(start, end);
    const text = own.map(({ char }) => char).join('');
    const columns = [own[0].column, own[own.length - 1].column];
    // Where another script's word starts and ends is not marked, so it may reach up to its neighbours.
    const room = [characters[start - 1]?.column ?? -Infinity, characters[end]?.column ?? Infinity];
    if (own[0].char === UNREADABLE) columns[0] = Math.min(columns[0], Math.max(room[0] + 10, -crop.start / crop.step));
    if (text.endsWith(UNREADABLE))
      columns[1] = Math.max(columns[1], Math.min(room[1] - 10, crop.width + crop.start / crop.step));
    // Matching sees "™" as two characters.
    const normalised = own.flatMap((one) => Array.from(normalise(one.char), () => one));
    return {
      text,
      box: wordBox(crop, text, columns, room),
      confidence: mean(own.map(({ probability }) => probability)),
      characterConfidences: normalised.map(({ probability }) => probability),
      alternatives: normalised.map(({ alternatives }) => alternatives),
    };
  });
}

/** Where a box of a crop is in the picture. */
export function boxInPicture(path: LinePath, crop: LineCrop, { x, y, width, height }: Box): Box {
  const { start, step } = crop;
  const along = { x: start + x * step, y: (y - crop.height / 2) * step, width: width * step, height: height * step };
  return boxOnPath(path, along);
}

export async function readCrop(crop: LineCrop, models: ModelSet): Promise<LineWord[]> {
  const key = models + createHash('sha256').update(crop.data).digest('base64');
  const words = remembered.get(key) ?? wordsIn(crop, decode(await stepsIn(crop, models)));
  remembered.set(key, words);
  return words;
}

async function readAlong(pixels: Pixels, path: LinePath, models: ModelSet): Promise<Recognition> {
  const crop = cropLine(pixels, path, PADDING);
  const words = await readCrop(crop, models);
  const [from, to] = [-OWN_REACH * path.size, lengthOf(path) + OWN_REACH * path.size];
  const isOwn = ({ box }: LineWord): boolean =>
    crop.start + (box.x + box.width) * crop.step > from && crop.start + box.x * crop.step < to;
  return { path, words: words.filter(isOwn).map((word) => ({ ...word, box: boxInPicture(path, crop, word.box) })) };
}

const certaintyOf = ({ words }: Recognition): number => mean(words.flatMap((word) => word.characterConfidences ?? []));

/** The detector does not know which way up a line is, so the recogniser may have to try both. */
export async function recognise(pixels: Pixels, path: LinePath, models: ModelSet): Promise<Recognition> {
  const forwards = await readAlong(pixels, path, models);
  const handicap = Math.abs(angleOf(path)) < NEARLY_LEVEL ? UPSIDE_DOWN_HANDICAP : 0.02;
  if (!forwards.words.length || certaintyOf(forwards) + handicap >= 1) return forwards;
  const backwards = await readAlong(pixels, reversed(path), models);
  const isLongEnough = !angleOf(path) ? sum(backwards.words.map(({ text }) => text.length)) > 3 : true;
  return isLongEnough && certaintyOf(backwards) > Math.max(0.8, certaintyOf(forwards) + handicap)
    ? backwards
    : forwards;
}
