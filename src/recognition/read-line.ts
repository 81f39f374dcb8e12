// Reads one line of a picture: with the recogniser, with the engine, or with both.
import { type Box, bottom, fromEdges, right, union } from '../core/box';
import { angleOf, boxOnPath, lengthOf, type LinePath } from '../core/line-path';
import { type Line, type LineWord, UNREADABLE } from '../core/lines';
import { mean } from '../core/numbers';
import { normalise } from '../core/text';
import { areInstalled, unspellableIn } from '../engines/alphabet';
import type { Reader } from '../engines/call';
import { tesseractEngine } from '../engines/tesseract';
import { contrastIn } from '../pixels/ink';
import { fromPixelBox, type Picture, type Pixels } from '../pixels/pixels';
import { areRuledApart, isFenced } from '../pixels/rules';
import { ALPHABET } from './alphabet';
import { ENGINE_READINGS, readByEngine } from './read-by-engine';
import { recognise } from './recognise';

export interface ReadSettings extends Reader {
  minContrast: number;
}

/** In capital heights: how far a line's ink reaches above and below its middle. */
const HALF_LINE = 0.7;
/** With less confidence in a line, the recogniser may have taken another script for its own. */
const SURE_OF_SCRIPT = 0.9;
/** With less, the engine has not read the line either. */
const READ_BY_ENGINE = 0.5;

const SPELLABLE = new Set(normalise(ALPHABET.join('')));

/**
 * The redrawing of DOM text and the models spare the default engine its work. Any other was chosen for how it reads,
 * so it reads first. A language that is not installed is left for the engine to report.
 */
export const isDefaultEngine = ({ engine, lang }: Reader): boolean =>
  engine === tesseractEngine() && areInstalled(lang);

/** The characters of `text` that each reader lacks, and those that no reader in use has. */
export function unspellableFor(text: string, reader: Reader): Record<'byRecogniser' | 'byEngine' | 'byAll', string[]> {
  const byRecogniser = [...new Set(normalise(text).replace(/\s/g, ''))].filter((char) => !SPELLABLE.has(char));
  const isOwnAlphabet = isDefaultEngine(reader) && reader.lang.join() === 'eng';
  // Looking up the engine's alphabet unpacks its language data, which plain English never needs.
  const byEngine = isOwnAlphabet && !/[^ -~]/.test(text) ? [] : unspellableIn(text, reader.engine, reader.lang);
  return {
    byRecogniser,
    byEngine,
    byAll: byEngine.filter((char) => !isDefaultEngine(reader) || byRecogniser.includes(char)),
  };
}

/** The upright box around all of a line, icons included. */
export const boxOfPath = (path: LinePath): Box =>
  boxOnPath(path, { x: 0, y: -HALF_LINE * path.size, width: lengthOf(path), height: 2 * HALF_LINE * path.size });

function onWholePixels(box: Box): Box {
  const [left, top] = [Math.round(box.x), Math.round(box.y)];
  return fromEdges(left, top, Math.max(left + 1, Math.round(right(box))), Math.max(top + 1, Math.round(bottom(box))));
}

/** Contrast is judged in the picture itself, since a crop brings any ink to full strength. */
function legibleWords(pixels: Pixels, words: readonly LineWord[], minContrast: number): LineWord[] {
  return words
    .map((word) => ({ ...word, box: onWholePixels(word.box) }))
    .filter(({ box }) => contrastIn(pixels, box) >= minContrast);
}

function splitAtRules(pixels: Pixels, words: LineWord[]): LineWord[][] {
  const line = union(words.map(({ box }) => box));
  const cells: LineWord[][] = [];
  for (const [at, word] of words.entries()) {
    if (!at || areRuledApart(pixels, line, words[at - 1].box, word.box)) cells.push([]);
    cells[cells.length - 1].push(word);
  }
  return cells;
}

function once<T>(make: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  return async () => {
    try {
      return await (result ??= make());
    } catch (error) {
      result = undefined;
      throw error;
    }
  };
}

const confidenceOf = (words: readonly LineWord[]): number => mean(words.map(({ confidence }) => confidence));

/** The first reading of a line and its second ones, with boxes in the picture's pixels. */
async function readingsOf(
  pixels: Pixels,
  found: LinePath,
  settings: ReadSettings,
): Promise<{ path: LinePath; words: LineWord[]; others: (() => Promise<LineWord[]>)[] }> {
  const { path, words } = await recognise(pixels, found, 'screen');
  const byEngine = Array.from({ length: ENGINE_READINGS }, (_, number) =>
    once(() => readByEngine(pixels, path, settings, number)),
  );
  const engineFirst = async (): ReturnType<typeof readingsOf> => ({
    path,
    words: await byEngine[0](),
    others: [async () => words, ...byEngine.slice(1)],
  });
  if (!isDefaultEngine(settings)) return engineFirst();

  const isUnsure = words.some(({ text }) => text.includes(UNREADABLE)) || confidenceOf(words) < SURE_OF_SCRIPT;
  const mayBeOtherScript = isUnsure && settings.lang.join() !== 'eng';
  const read = mayBeOtherScript ? await byEngine[0]() : [];
  const isOtherScript =
    confidenceOf(read) >= READ_BY_ENGINE && read.some(({ text }) => unspellableFor(text, settings).byRecogniser.length);
  return isOtherScript
    ? { path, words: read, others: byEngine.slice(1) }
    : { path, words, others: byEngine.slice(0, 2) };
}

/** One line for each table cell that the path runs through. A line of icons or of nothing has no words. */
export async function readLine(picture: Picture, found: LinePath, settings: ReadSettings): Promise<Line[]> {
  const { pixels } = picture;
  const { path, others, ...first } = await readingsOf(pixels, found, settings);
  const words = legibleWords(pixels, first.words, settings.minContrast);
  const angle = angleOf(path);
  const placed = (own: LineWord[]): LineWord[] =>
    own.map((word) => ({ ...word, box: fromPixelBox(picture, word.box) }));
  if (!words.length) return [{ words, box: fromPixelBox(picture, boxOfPath(path)), angle }];

  const cells = angle ? [words] : splitAtRules(pixels, words);
  return cells.map((cell) => {
    const box = union(cell.map((word) => word.box));
    const isInCell = (word: LineWord): boolean =>
      cells.length === 1 || (right(word.box) > box.x && word.box.x < right(box));
    return {
      words: placed(cell),
      box: fromPixelBox(picture, box),
      reach: fromPixelBox(
        picture,
        cells.length === 1 ? union([box, { ...boxOfPath(path), y: box.y, height: box.height }]) : box,
      ),
      angle,
      fenced: !angle && isFenced(pixels, box),
      secondReadings: others.map(
        (read) => async () => placed(legibleWords(pixels, await read(), settings.minContrast).filter(isInCell)),
      ),
    };
  });
}
