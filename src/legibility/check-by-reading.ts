// Whether words that have a problem, and did not match their redrawing, can be read all the same.
import { type Box, intersection, overlapY, union } from '../core/box';
import type { DomWord, Line } from '../core/lines';
import { joinWords } from '../core/text';
import { unspellableIn } from '../engines/alphabet';
import type { Picture } from '../pixels/pixels';
import { askEngines, readPatches, readSettingsFor } from '../text-search/engine-turns';
import type { Settings } from '../text-search/options';
import { layOut } from '../matching/layout';
import { TextSearch } from '../matching/search';
import { readHinted } from '../ocr/hints';
import type { ReadSettings } from '../ocr/read-words';
import { scan } from '../ocr/scan';
import { showsInk } from './contrast';
import type { InspectedText, Word } from './inspections';

/** Reading this many words in a row settles them; more would only add chances of a slip. */
const WORDS_TO_READ = 3;
/** How many places in one text are read, at most. */
const PLACES_TO_READ = 3;
/** An engine slips too often on fewer. */
const MIN_LETTERS = 3;

const hasLostInk = ({ problems }: Word): boolean => problems.some(({ effect }) => effect === 'removes');

/** Whether an engine's failure to read the words would say something about them, and not about the engine. */
function isFitForOcr(words: Word[], { isApproximate }: InspectedText, { engines, lang }: Settings): boolean {
  const text = joinWords(words.map((word) => word.text));
  const hasEnoughLetters = (text.match(/[\p{L}\p{N}]/gu)?.length ?? 0) >= MIN_LETTERS;
  return !isApproximate && hasEnoughLetters && engines.some((engine) => !unspellableIn(text, engine, lang).length);
}

/** The beginning of each run of `words` that stand next to each other on a line of the run. */
function samplesOf(words: Word[], run: InspectedText): Word[][] {
  // Only the upright box of a turned text is known, so it is read as a whole.
  if (run.turned) return [run.words];
  const runs: Word[][] = [];
  for (const [index, word] of words.entries()) {
    const before = words[index - 1];
    const isNext = before && run.words[run.words.indexOf(word) - 1] === before;
    if (isNext && overlapY(before.box, word.box) > 0) runs[runs.length - 1].push(word);
    else runs.push([word]);
  }
  return runs.slice(0, PLACES_TO_READ).map((run) => run.slice(0, WORDS_TO_READ));
}

async function readAround(place: Box, picture: Picture, reading: ReadSettings): Promise<Line[]> {
  const patches = (await scan(picture, reading)).filter(({ line }) => intersection(line.box, place));
  await readPatches(patches);
  return patches.map((patch) => patch.line);
}

async function isReadByOcr(words: Word[], run: InspectedText, picture: Picture, settings: Settings): Promise<boolean> {
  // Where ink is lost for certain, the DOM must not settle the reader's doubts.
  const damaged = words.some(hasLostInk);
  const domWords = words.map(({ text, box }): DomWord => ({ text, box, gap: 'break', block: 0, damaged }));
  const search = new TextSearch(joinWords(words.map(({ text }) => text)), { ignoreCase: true });
  let isRead = false;
  await askEngines(settings.engines, async (engine) => {
    const reading = readSettingsFor(engine, settings);
    const lines =
      engine.unit === 'line' && !run.turned
        ? await readHinted(picture, domWords, reading)
        : await readAround(union(words.map(({ box }) => box)), picture, reading);
    return (isRead = (await search.find(layOut(lines), async () => domWords, 1, true)).length > 0);
  });
  return isRead;
}

/** For text that nothing can read: a picture or a veil on top is harmless where the ink still shows through it. */
function keepsItsInk(word: Word, run: InspectedText, picture: Picture, minContrast: number): boolean {
  const isOverprinted = word.problems.some(({ reason }) => reason === 'overlapping');
  const colour = word.problems.some(({ effect }) => effect === 'dims') ? undefined : run.colour;
  return !hasLostInk(word) && !isOverprinted && showsInk(word, colour, picture, minContrast);
}

export async function canRead(
  words: Word[],
  run: InspectedText,
  picture: Picture,
  settings: Settings,
): Promise<boolean> {
  for (const sample of samplesOf(words, run)) {
    const isRead = isFitForOcr(sample, run, settings)
      ? await isReadByOcr(sample, run, picture, settings)
      : sample.every((word) => keepsItsInk(word, run, picture, settings.minContrast));
    if (!isRead) return false;
  }
  return true;
}
