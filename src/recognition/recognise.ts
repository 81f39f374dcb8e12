// Reads one line with the recogniser.
import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { type Box, union } from '../core/box';
import { angleOf, boxOnPath, extended, lengthOf, type LinePath, reversed } from '../core/line-path';
import { type Alternative, type LineWord, UNREADABLE } from '../core/lines';
import { best, mean, sum } from '../core/numbers';
import { normalise } from '../core/text';
import { loadNetwork, type ModelSet } from '../models/load';
import type { Pixels } from '../pixels/pixels';
import { CROP_HEIGHT, cropLine, FULL_INK, type LineCrop } from './crop-line';
import { inkRunsToEdges, wordBox } from './word-box';
import { decode, type ReadCharacter, stepsOf } from './decode';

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
/** How much surer a reading must be if it takes the line to be upside down, and how long if the line is level. */
const UPSIDE_DOWN_HANDICAP = { level: 0.25, steep: 0.02 };
const SHORTEST_UPSIDE_DOWN = 4;
/** In capital heights: by how much a line is lengthened where its ink runs on, and how often. */
const EXTENSION = 2;
const MOST_EXTENSIONS = 3;
/** Probabilities of a character: that of one that was read, and the mean in a line that no other size will save. */
const SURE = 0.8;
const HOPELESS = 0.6;
/** The odds that a reading is wrong somewhere, above which another is worth its time. */
const DOUBTFUL = 0.15;
/** The sizes in which a line is tried, as shares of the detector's. A smaller one enlarges its letters. */
const SIZES = [1, 0.86, 1.12];
const DISPUTED_SHARE = 0.6;
/** As a margin. It lifts only those that are close, so that it never helps to rule a text out. */
const AGREEMENT_BONUS = 1.5;

/** By their pixels, so that a later look pays only for the lines that have changed. */
const remembered = new LRUCache<string, LineWord[]>({
  maxSize: 60_000,
  sizeCalculation: (words): number => sum(words.map(({ text }) => text.length)) + 5,
});

/** For each step along the crop, the score of each class. */
export async function scoresOf({ width, data }: LineCrop, models: ModelSet): Promise<Float32Array> {
  const recogniser = await loadNetwork(models, 'recogniser');
  const input = new Float32Array(data.length);
  for (let at = 0; at < input.length; at++) input[at] = data[at] / FULL_INK;
  return recogniser({ width, height: CROP_HEIGHT, data: input }).data;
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
  const words = remembered.get(key) ?? wordsIn(crop, decode(stepsOf(await scoresOf(crop, models))));
  remembered.set(key, words);
  return words;
}

async function readAlong(
  pixels: Pixels,
  path: LinePath,
  models: ModelSet,
): Promise<Recognition & { runsOn: boolean[] }> {
  const crop = cropLine(pixels, path, PADDING);
  const [from, to] = [-OWN_REACH * path.size, lengthOf(path) + OWN_REACH * path.size];
  const isOwn = ({ box }: LineWord): boolean =>
    crop.start + (box.x + box.width) * crop.step > from && crop.start + box.x * crop.step < to;
  const words = (await readCrop(crop, models)).filter(isOwn);
  return {
    path,
    words: words.map((word) => ({ ...word, box: boxInPicture(path, crop, word.box) })),
    runsOn: words.length ? inkRunsToEdges(crop, union(words.map(({ box }) => box))) : [],
  };
}

const confidencesOf = ({ words }: Recognition): number[] => words.flatMap((word) => word.characterConfidences ?? []);
const certaintyOf = (reading: Recognition): number => mean(confidencesOf(reading));

/** The detector may stop short of a line's end, and a part of a word must never be read as if it were the whole. */
async function readToItsEnds(pixels: Pixels, path: LinePath, models: ModelSet): Promise<Recognition> {
  let reading = await readAlong(pixels, path, models);
  for (let round = 0; round < MOST_EXTENSIONS && reading.runsOn.includes(true); round++) {
    const [before, after] = reading.runsOn.map((runsOn) => (runsOn ? EXTENSION * path.size : 0));
    const longer = await readAlong(pixels, extended(reading.path, before, after), models);
    const countSure = (one: Recognition): number => confidencesOf(one).filter((confidence) => confidence > SURE).length;
    if (countSure(longer) <= countSure(reading)) break;
    reading = longer;
  }
  return reading;
}

/** The detector does not know which way up a line is, so the recogniser may have to try both. */
async function readUpright(pixels: Pixels, path: LinePath, models: ModelSet): Promise<Recognition> {
  const forwards = await readToItsEnds(pixels, path, models);
  const angle = Math.abs(angleOf(path));
  const least =
    certaintyOf(forwards) + (angle < NEARLY_LEVEL ? UPSIDE_DOWN_HANDICAP.level : UPSIDE_DOWN_HANDICAP.steep);
  if (!forwards.words.length || least >= 1) return forwards;
  const backwards = await readToItsEnds(pixels, reversed(path), models);
  const isLongEnough = angle > 0 || confidencesOf(backwards).length >= SHORTEST_UPSIDE_DOWN;
  return isLongEnough && certaintyOf(backwards) > Math.max(SURE, least) ? backwards : forwards;
}

/** The sum of the odds of all the alternatives that would change a character. */
function doubtOf({ words }: Recognition): number {
  const alternatives = words.flatMap((word) => word.alternatives?.flat() ?? []);
  const changes = alternatives.filter(({ place, char }) => char.trim() || place === 'instead');
  return (
    sum(changes.map(({ margin }) => Math.exp(-margin))) + words.filter(({ text }) => text.includes(UNREADABLE)).length
  );
}

/** Where readings disagree, the surest one is less sure than it says. Where all sizes agree on letters, it is more so. */
function weighedAgainst(reading: Recognition, all: readonly Recognition[]): LineWord[] {
  return reading.words.map((word) => {
    const isAgreed = all.every(({ words }) => words.some(({ text }) => text === word.text));
    const adjust = (one: Alternative, at: number): Alternative => {
      if (!isAgreed) return { ...one, margin: one.margin * DISPUTED_SHARE };
      const isConfirmed = all.length === SIZES.length && !/[\d\p{Sm}]/u.test(word.text[at] + one.char);
      return isConfirmed
        ? { ...one, margin: Math.max(one.margin, Math.min(one.margin + AGREEMENT_BONUS, 2 * AGREEMENT_BONUS)) }
        : one;
    };
    return { ...word, alternatives: word.alternatives?.map((own, at) => own.map((one) => adjust(one, at))) };
  });
}

/** The detector only estimates a line's size, so a line that reads doubtfully is tried in others. */
export async function recognise(pixels: Pixels, path: LinePath, models: ModelSet): Promise<Recognition> {
  const readings = [await readUpright(pixels, { ...path, size: SIZES[0] * path.size }, models)];
  const surest = (): Recognition => best(readings, (reading) => -doubtOf(reading)) ?? readings[0];
  for (const factor of certaintyOf(readings[0]) < HOPELESS ? [] : SIZES.slice(1)) {
    if (doubtOf(surest()) < DOUBTFUL) break;
    const other = await readAlong(pixels, { ...readings[0].path, size: factor * path.size }, models);
    // A reading that has lost a character has less to doubt, and is no better for it.
    if (confidencesOf(other).length >= confidencesOf(surest()).length) readings.push(other);
  }
  const chosen = surest();
  return { words: weighedAgainst(chosen, readings), path: { ...chosen.path, size: path.size } };
}
