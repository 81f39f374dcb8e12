// What of a reading is fit to show to a person, who has no expected text to check it against.
import { type Box, centre, contains, holds } from '../core/box';
import { type Line, type LineWord, UNREADABLE } from '../core/lines';

/** Below this a word is a guess. */
const LEAST_CONFIDENCE = 0.5;
/** An icon or a speck reads as up to this many characters, and seldom with this confidence. */
const LONGEST_SCRAP = 2;
const SURE_OF_A_SCRAP = 0.8;

const isGuess = ({ text, confidence }: LineWord): boolean => text.includes(UNREADABLE) || confidence < LEAST_CONFIDENCE;

function isScrap({ words, isVerified }: Line): boolean {
  const text = words.map((word) => word.text).join('');
  const isDoubted = words.some(({ confidence }) => confidence < SURE_OF_A_SCRAP);
  return !isVerified && ((text.length <= LONGEST_SCRAP && isDoubted) || !/[\p{L}\p{N}]/u.test(text));
}

const leastConfidence = ({ words }: Line): number =>
  Math.min(...words.flatMap((word) => word.characterConfidences ?? word.confidence));

/** A row of round keys reads as bullets. It is known by having no letter or digit, and several lines in it. */
export function withoutContainers(lines: readonly Line[]): Line[] {
  const isContainer = (line: Line): boolean =>
    line.words.some((word) => word.alternatives) &&
    !line.words.some(({ text }) => /[\p{L}\p{N}]/u.test(text)) &&
    lines.filter((other) => other !== line && other.words.length && contains(line.box, other.box)).length > 1;
  return lines.filter((line) => !isContainer(line));
}

/** The detector also takes a column of words, or a whole chart, for a line. That one reads badly, and they read well. */
function withoutFalseLines(lines: readonly Line[]): Line[] {
  const read = lines.filter(({ words }) => words.some((word) => word.alternatives));
  const sure = read.filter((line) => leastConfidence(line) >= SURE_OF_A_SCRAP);
  const isFalse = (line: Line): boolean =>
    read.includes(line) &&
    !sure.includes(line) &&
    sure.some(({ box }) => holds(line.box, centre(box)) || holds(box, centre(line.box)));
  return lines.filter((line) => line.isVerified || !isFalse(line));
}

/** Without the guesses of the recogniser, and without the second readings, which would keep the picture alive. */
export function legibleLines(lines: readonly Line[]): Line[] {
  return withoutFalseLines(lines).flatMap((line) => {
    if (line.isVerified || line.isSkipped) return [line];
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
  const guesses = withoutFalseLines(lines).flatMap(({ words }) =>
    words.filter((word) => word.alternatives && isGuess(word)),
  );
  return guesses.map(({ box }) => box).filter(({ width, height }) => width > LONGEST_SCRAP * height);
}
