// Finds the lines of a logo and reads them with the logo models. Nothing here knows what name is expected.
import { setImmediate } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { angleOf, bearingAt, boxOnPath, lengthOf, type LinePath, reversed } from '../../core/line-path';
import { UNREADABLE } from '../../core/lines';
import { best, sum } from '../../core/numbers';
import { findLines } from '../../detection/find-lines';
import type { Choices } from '../../engines/choices';
import type { ModelSet } from '../../models/load';
import { contrastIn } from '../../pixels/ink';
import { fingerprint, type Pixels } from '../../pixels/pixels';
import { resize } from '../../pixels/sharp';
import { ALPHABET } from '../../recognition/alphabet';
import { cropLine } from '../../recognition/crop-line';
import { PADDING, scoresOf } from '../../recognition/recognise';
import { lettersOf } from '../name-words';
import { letterChances, type LogoLine, type Reading, toReading, withoutWords } from './reading';
import { shareOn } from './rows';

const LARGEST_AREA = 160_000;
/**
 * A detector searches copies with these areas in pixels, and a sixteenth of each. That for screens is better at initials
 * on a shape, which the other takes for a drawing.
 */
const SEARCHES: [area: number, detector: ModelSet][] = [
  [LARGEST_AREA, 'logo'],
  [80_000, 'logo'],
  [40_000, 'logo'],
  [60_000, 'screen'],
];
/** More enlargement shows nothing new. */
const MOST_ZOOM = 2.5;
/** A step at which a character is less likely than this, as a logarithm, says no more against it. */
const HIGHEST_COST = 14;
/** The crops in which a line is read: a factor for its size, a shift down in capital heights, and a factor for its width. */
const CROPS = [
  { size: 1, shift: 0, stretch: 1 },
  { size: 1.1, shift: 0, stretch: 1.45 },
  { size: 0.86, shift: 0, stretch: 1 },
  { size: 1.2, shift: 0.1, stretch: 1.2 },
  { size: 1, shift: -0.1, stretch: 1.2 },
  { size: 1.1, shift: 0, stretch: 0.85 },
];
/** In degrees. A line that is turned by less, and is not bent, is not upside down. */
const NEARLY_LEVEL = 40;
/** A letter that is less likely than this speaks against its line. */
const EVEN_CHANCE = 0.4;
const PLAIN_LETTER = 0.97;
/** In capital heights. Paths whose ends and sizes differ by less are read only once. */
const SAME_PATH = 0.3;
/** A line with this share of its length on better ones is the same lettering, found again. */
const FOUND_AGAIN = 0.7;
/** It is kept all the same if its merit is this share of theirs, since it may be the one that has a hard letter right. */
const RUNNER_UP = 0.8;
const MOST_IN_ONE_PLACE = 2;
/** No logo has more lines. A picture that does is a page. */
const MOST_LINES = 40;

const remembered = new LRUCache<string, LogoLine[]>({ max: 16 });

/** Contrast is judged in the picture itself, since a crop brings any ink to full strength. */
function withoutFaintWords(pixels: Pixels, { path, readings }: LogoLine, minContrast: number): LogoLine {
  const { size } = path;
  const contrasts = new Map<string, number>();
  // Places are rounded to a quarter of a capital's height, so that the readings can share their measures.
  const contrastBetween = (from: number, to: number): number => {
    const [start, end] = [Math.floor((4 * from) / size) - 1, Math.ceil((4 * to) / size) + 1];
    const box = { x: (start * size) / 4, y: -0.6 * size, width: ((end - start) * size) / 4, height: 1.2 * size };
    const contrast = contrasts.get(`${start} ${end}`) ?? contrastIn(pixels, boxOnPath(path, box));
    contrasts.set(`${start} ${end}`, contrast);
    return contrast;
  };
  const legible = readings.map((reading) =>
    withoutWords(
      reading,
      ({ first, last }) => contrastBetween(reading.steps[first].along, reading.steps[last].along) < minContrast,
    ),
  );
  return { path, readings: legible.sort((a, b) => meritOf(b) - meritOf(a)) };
}

function choicesOf(scores: Float32Array): Choices {
  const highest = scores.reduce((most, score) => Math.max(most, score));
  const choices: Choices = {};
  scores.forEach((score, at) => {
    if (score > highest - HIGHEST_COST) choices[ALPHABET[at]] = Math.exp(score - highest);
  });
  const total = sum(Object.values(choices));
  for (const char in choices) choices[char] /= total;
  return choices;
}

async function readCrop(pixels: Pixels, path: LinePath, { size, shift, stretch } = CROPS[0]): Promise<Reading> {
  const points = path.points.map(({ x, y }, at) => {
    const { dx, dy } = bearingAt(path, (at * lengthOf(path)) / (path.points.length - 1));
    return { x: x - dy * shift * path.size, y: y + dx * shift * path.size };
  });
  const crop = cropLine(pixels, { points, size: size * path.size }, PADDING, 1, stretch);
  const scores = await scoresOf(crop, 'logo');
  const count = scores.length / ALPHABET.length;
  const samples = Array.from({ length: count }, (_, at) => ({
    choices: choicesOf(scores.subarray(at * ALPHABET.length, (at + 1) * ALPHABET.length)),
    along: crop.start + ((at + 0.5) / count) * crop.width * crop.step,
    otherCost: HIGHEST_COST,
  }));
  return toReading(samples);
}

/** Roughly the number of letters that were read well, less those that were not. */
function meritOf(reading: Reading): number {
  const unreadable = reading.words.filter(({ text }) => text.includes(UNREADABLE)).length;
  return sum(letterChances(reading).map((chance) => chance ** 2 - EVEN_CHANCE)) - unreadable;
}

const lettersIn = ({ words }: Reading): string => words.flatMap(({ text }) => lettersOf(text)).join('');
export const isPlain = (reading: Reading): boolean => letterChances(reading).every((chance) => chance >= PLAIN_LETTER);

function areSame(a: LinePath, b: LinePath): boolean {
  const ends = [a, b].map(({ points }) => [points[0], points[points.length - 1]]);
  const apart = ends[0].map(({ x, y }, end) => Math.hypot(x - ends[1][end].x, y - ends[1][end].y));
  return Math.max(...apart, 2 * Math.abs(a.size - b.size)) < SAME_PATH * a.size;
}

async function findPaths(pixels: Pixels): Promise<LinePath[]> {
  const { width, height } = pixels;
  const largest = Math.min(MOST_ZOOM, Math.sqrt(LARGEST_AREA / (width * height)));
  const paths: LinePath[] = [];
  for (const [area, models] of SEARCHES) {
    const zoom = largest * Math.sqrt(area / LARGEST_AREA);
    const found = await findLines(await resize(pixels, zoom * width, zoom * height), 1, models);
    for (const { points, size } of found.slice(0, MOST_LINES))
      paths.push({ points: points.map(({ x, y }) => ({ x: x / zoom, y: y / zoom })), size: size / zoom });
  }
  return paths.filter((path, at) => !paths.slice(0, at).some((other) => areSame(other, path)));
}

/** The detector does not know which way up a line is. */
async function readFirst(pixels: Pixels, path: LinePath): Promise<LogoLine> {
  const isLevel = path.points.length === 2 && Math.abs(angleOf(path)) < NEARLY_LEVEL;
  const lines: LogoLine[] = [];
  for (const way of isLevel ? [path] : [path, reversed(path)])
    lines.push({ path: way, readings: [await readCrop(pixels, way)] });
  return best(lines, ({ readings }) => meritOf(readings[0])) ?? lines[0];
}

/** Two crops are enough if they agree: on plain lettering, or on a drawing in which they see no letter. */
async function readAgain(pixels: Pixels, { path, readings: [first] }: LogoLine): Promise<LogoLine> {
  const readings = [first];
  for (const crop of CROPS.slice(1)) {
    readings.push(await readCrop(pixels, path, crop));
    if (readings.every((reading) => isPlain(reading) && lettersIn(reading) === lettersIn(first))) break;
  }
  return { path, readings };
}

/** The best lines of each place. */
function withoutRepeats(lines: readonly LogoLine[]): LogoLine[] {
  const merit = ({ readings }: LogoLine): number => meritOf(readings[0]);
  const kept: LogoLine[] = [];
  for (const line of lines.toSorted((a, b) => merit(b) - merit(a))) {
    const rivals = kept.filter(({ path }) => shareOn(line.path, [path]) > 0);
    const isNew =
      shareOn(
        line.path,
        rivals.map(({ path }) => path),
      ) < FOUND_AGAIN;
    const isRunnerUp = (rival: LogoLine): boolean =>
      merit(line) >= RUNNER_UP * merit(rival) && lettersIn(line.readings[0]) !== lettersIn(rival.readings[0]);
    if (isNew || (rivals.length < MOST_IN_ONE_PLACE && rivals.every(isRunnerUp))) kept.push(line);
  }
  return kept;
}

/** The best line first. Lines that lie on one another are readings of the same lettering. */
export async function readLettering(pixels: Pixels, minContrast: number): Promise<LogoLine[]> {
  const key = `${minContrast} ${fingerprint(pixels)}`;
  const known = remembered.get(key);
  if (known) return known;
  const found: LogoLine[] = [];
  for (const path of await findPaths(pixels)) found.push(await readFirst(pixels, path));
  const lines: LogoLine[] = [];
  for (const line of withoutRepeats(found)) {
    // The network runs on this thread, which must also serve Playwright.
    await setImmediate();
    lines.push(withoutFaintWords(pixels, await readAgain(pixels, line), minContrast));
  }
  remembered.set(key, lines);
  return lines;
}
