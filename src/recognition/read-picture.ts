// The lines of a picture, each read when it is first asked for.
import { LRUCache } from 'lru-cache';
import { type Box, centre, samePlace, union } from '../core/box';
import { lengthOf, type LinePath } from '../core/line-path';
import type { Line } from '../core/lines';
import { findLines } from '../detection/find-lines';
import { detectLines, readerKey, recognize } from '../engines/call';
import { coresForReading } from '../engines/cores';
import type { LineShape } from '../engines/engine';
import { contrastIn } from '../pixels/ink';
import { fromPixelBox, type Picture, type Pixels } from '../pixels/pixels';
import { isFenced } from '../pixels/rules';
import { boxOfPath, readLine, type ReadSettings } from './read-line';

export interface FoundLine {
  box: Box;
  /** In capital heights. */
  length: number;
  /** Several, if it runs through the cells of a table. */
  read(): Promise<Line[]>;
}

/** The share of the height of a line's ink that its capitals usually take. */
const CAPITALS_IN_INK = 0.8;

/** The latest picture of each place that was looked at, so that a further look at the same pixels costs nothing. */
const latest = new LRUCache<string, { pixels: Pixels; lines: FoundLine[] }>({
  max: 8,
  maxSize: 40_000_000,
  sizeCalculation: ({ pixels }): number => pixels.data.length,
});

/** Gives the whole picture to an engine that finds lines itself, and drops the words that are too faint for a person. */
async function readAsRegion(picture: Picture, settings: ReadSettings): Promise<FoundLine[]> {
  return (await recognize(settings, picture.pixels)).flatMap(({ words, angle = 0 }) => {
    const legible = words.filter((word) => contrastIn(picture.pixels, word.box) >= settings.minContrast);
    if (!legible.length) return [];
    const box = union(legible.map((word) => word.box));
    const line: Line = {
      words: legible.map((word) => ({ ...word, box: fromPixelBox(picture, word.box) })),
      box: fromPixelBox(picture, box),
      angle,
      fenced: !angle && isFenced(picture.pixels, box),
    };
    return [{ box: line.box, length: box.width / box.height, read: async () => [line] }];
  });
}

function pathOfShape({ box, angle }: LineShape): LinePath {
  const { x, y } = centre(box);
  const [dx, dy] = [Math.cos, Math.sin].map((part) => (part((angle * Math.PI) / 180) * box.width) / 2);
  return {
    points: [-1, 1].map((side) => ({ x: x + side * dx, y: y + side * dy })),
    size: CAPITALS_IN_INK * box.height,
  };
}

/** An engine's own detector adds the lines that ours has missed. */
async function findPaths({ pixels, scale }: Picture, settings: ReadSettings): Promise<LinePath[]> {
  const own = await findLines(pixels, scale, 'screen');
  const others = (await detectLines(settings, pixels)).map(pathOfShape);
  return [...own, ...others.filter((path) => !own.some((known) => samePlace(boxOfPath(known), boxOfPath(path))))];
}

export async function findLinesIn(picture: Picture, settings: ReadSettings): Promise<FoundLine[]> {
  if (settings.engine.unit !== 'line') return readAsRegion(picture, settings);
  const { pixels } = picture;
  const key = JSON.stringify([readerKey(settings), settings.minContrast, picture.box, pixels.width, pixels.height]);
  const before = latest.get(key);
  if (before && Buffer.compare(before.pixels.data, pixels.data) === 0) return before.lines;

  const lines = (await findPaths(picture, settings)).map((path): FoundLine => {
    let lines: Line[] | undefined;
    return {
      box: fromPixelBox(picture, boxOfPath(path)),
      length: lengthOf(path) / path.size,
      read: async () => (lines ??= await readLine(picture, path, settings)),
    };
  });
  latest.set(key, { pixels, lines });
  return lines;
}

/** Reads lines in their order, and starts no further one once a line that it has read `isEnough`. */
export async function readLines(
  found: readonly FoundLine[],
  isEnough?: (line: Line) => boolean,
): Promise<Map<FoundLine, Line[]>> {
  const [queue, read] = [[...found], new Map<FoundLine, Line[]>()];
  // One for each thread that an engine may have.
  const lanes = Array.from({ length: coresForReading() }, async () => {
    try {
      for (let next = queue.shift(); next; next = queue.shift()) {
        const lines = await next.read();
        read.set(next, lines);
        if (isEnough && lines.some(isEnough)) return;
      }
    } finally {
      queue.length = 0;
    }
  });
  await Promise.all(lanes);
  return read;
}

/** Every line of a picture that is `within`. */
export async function readPicture(
  picture: Picture,
  settings: ReadSettings,
  within: (box: Box) => boolean = () => true,
): Promise<Line[]> {
  const found = (await findLinesIn(picture, settings)).filter(({ box }) => within(box));
  const read = await readLines(found);
  return found.flatMap((line) => read.get(line) ?? []);
}
