// What of a reading is fit to show to a person, who has no expected text to check it against.
import type { Box } from '../core/box';
import { type Line, type LineWord, UNREADABLE } from '../core/lines';

/** Below this a word is a guess. */
const LEAST_CONFIDENCE = 0.5;
/** An icon or a speck reads as up to this many characters, and seldom with this confidence. */
const LONGEST_SCRAP = 2;
const SURE_OF_A_SCRAP = 0.8;

const isGuess = ({ text, confidence }: LineWord): boolean => text.includes(UNREADABLE) || confidence < LEAST_CONFIDENCE;

function isScrap({ words, witnessed }: Line): boolean {
  const text = words.map((word) => word.text).join('');
  const isDoubted = words.some(({ confidence }) => confidence < SURE_OF_A_SCRAP);
  return !witnessed && ((text.length <= LONGEST_SCRAP && isDoubted) || !/[\p{L}\p{N}]/u.test(text));
}

/** Without the guesses of the recogniser, and without the second readings, which would keep the picture alive. */
export function legibleLines(lines: readonly Line[]): Line[] {
  return lines.flatMap((line) => {
    if (line.witnessed || line.isSkipped) return [line];
    const legible = {
      ...line,
      words: line.words.filter((word) => !word.alternatives || !isGuess(word)),
      secondReadings: undefined,
    };
    return isScrap(legible) ? [] : [legible];
  });
}

/** The ink that looks like writing and could not be read. Ink that is no wider than high may as well be an icon. */
export function illegibleInk(lines: readonly Line[]): Box[] {
  const guesses = lines.flatMap(({ words }) => words.filter((word) => word.alternatives && isGuess(word)));
  return guesses.map(({ box }) => box).filter(({ width, height }) => width > LONGEST_SCRAP * height);
}
