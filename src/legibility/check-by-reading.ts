// Whether accused words that the witness could not settle can be read all the same.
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
import type { Piece, Word } from './inspections';

/** Reading this many words in a row settles them; more would only add chances of a slip. */
const WORDS_TO_READ = 3;
/** How many places in one text are read, at most. */
const PLACES_TO_READ = 3;
/** An engine slips too often on fewer. */
const MIN_LETTERS = 3;

const hasLostInk = ({ charges }: Word): boolean => charges.some(({ effect }) => effect === 'removes');

/** Whether an engine's failure to read the words would say something about them, and not about the engine. */
function isFitForOcr(words: Word[], { isApproximate }: Piece, { engines, lang }: Settings): boolean {
  const text = joinWords(words.map((word) => word.text));
  const hasEnoughLetters = (text.match(/[\p{L}\p{N}]/gu)?.length ?? 0) >= MIN_LETTERS;
  return !isApproximate && hasEnoughLetters && engines.some((engine) => !unspellableIn(text, engine, lang).length);
}

/** The beginning of each run of `words` that stand next to each other on a line of the piece. */
function samplesOf(words: Word[], piece: Piece): Word[][] {
  // Only the upright box of a turned text is known, so it is read as a whole.
  if (piece.turned) return [piece.words];
  const runs: Word[][] = [];
  for (const [index, word] of words.entries()) {
    const before = words[index - 1];
    const isNext = before && piece.words[piece.words.indexOf(word) - 1] === before;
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

async function isReadByOcr(words: Word[], piece: Piece, picture: Picture, settings: Settings): Promise<boolean> {
  // Where ink is lost for certain, the DOM must not settle the reader's doubts.
  const damaged = words.some(hasLostInk);
  const domWords = words.map(({ text, box }): DomWord => ({ text, box, gap: 'break', block: 0, damaged }));
  const search = new TextSearch(joinWords(words.map(({ text }) => text)), { ignoreCase: true });
  let isRead = false;
  await askEngines(settings.engines, async (engine) => {
    const reading = readSettingsFor(engine, settings);
    const lines =
      engine.unit === 'line' && !piece.turned
        ? await readHinted(picture, domWords, reading)
        : await readAround(union(words.map(({ box }) => box)), picture, reading);
    return (isRead = (await search.find(layOut(lines), async () => domWords, 1, true)).length > 0);
  });
  return isRead;
}

/** For text that nothing can read: a picture or a veil on top is harmless where the ink still shows through it. */
function keepsItsInk(word: Word, piece: Piece, picture: Picture, minContrast: number): boolean {
  const isOverprinted = word.charges.some(({ reason }) => reason === 'overlapping');
  const pen = word.charges.some(({ effect }) => effect === 'dims') ? undefined : piece.pen;
  return !hasLostInk(word) && !isOverprinted && showsInk(word, pen, picture, minContrast);
}

export async function canRead(words: Word[], piece: Piece, picture: Picture, settings: Settings): Promise<boolean> {
  for (const sample of samplesOf(words, piece)) {
    const isRead = isFitForOcr(sample, piece, settings)
      ? await isReadByOcr(sample, piece, picture, settings)
      : sample.every((word) => keepsItsInk(word, piece, picture, settings.minContrast));
    if (!isRead) return false;
  }
  return true;
}
