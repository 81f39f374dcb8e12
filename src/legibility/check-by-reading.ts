// Whether words that have a problem, and did not match their redrawing, can be read all the same.
import { intersection, overlapY, union } from '../core/box';
import type { DomWord } from '../core/lines';
import { joinWords } from '../core/text';
import type { Picture } from '../pixels/pixels';
import { askEngines, readSettingsFor } from '../look/ask-engines';
import type { Settings } from '../options/settings';
import { isShownIn } from '../matching/search';
import { readDomPlaces } from '../recognition/read-dom-places';
import { unspellableFor } from '../recognition/read-line';
import { readPicture } from '../recognition/read-picture';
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
function isFitForOcr(words: Word[], { isApproximate }: InspectedText, settings: Settings): boolean {
  const text = joinWords(words.map((word) => word.text));
  const hasEnoughLetters = (text.match(/[\p{L}\p{N}]/gu)?.length ?? 0) >= MIN_LETTERS;
  return (
    !isApproximate &&
    hasEnoughLetters &&
    settings.engines.some((engine) => !unspellableFor(text, readSettingsFor(engine, settings)).byAll.length)
  );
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

async function isReadByOcr(words: Word[], run: InspectedText, picture: Picture, settings: Settings): Promise<boolean> {
  // Where ink is lost for certain, the DOM must not settle the reader's doubts.
  const damaged = words.some(hasLostInk);
  const domWords = words.map(({ text, box }): DomWord => ({ text, box, gap: 'break', block: 0, damaged }));
  const text = joinWords(words.map((word) => word.text));
  const place = union(words.map(({ box }) => box));
  let isRead = false;
  await askEngines(settings.engines, async (engine) => {
    const reading = readSettingsFor(engine, settings);
    const lines =
      engine.unit === 'line' && !run.turned
        ? await readDomPlaces(picture, domWords, reading)
        : await readPicture(picture, reading, (box) => !!intersection(box, place));
    return (isRead = await isShownIn(text, lines, { ignoreCase: true }, { domWordsAt: async () => domWords }));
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
