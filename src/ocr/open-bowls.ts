// Even without a dictionary, Tesseract leans to common spellings, and reads "pcs" as "pes". An "e" has a bar, and the ink shows it.
import { type Box, fromEdges, right } from '../core/box';
import type { OcrWord } from '../core/lines';
import type { Mask } from '../pixels/blobs';
import { inkBounds } from '../typesetting/coverage';
import { columnPeaks, inkedSpans } from './ink';
import { confidencesOf, FROM_INK } from './word-body';

/** Of 255: the levels at which small letters come apart. */
const LEVELS = [90, 130, 170];
/** Even the hairline bar of a small serif "e" is stronger than this. */
const BLANK = 24;
/** In pixels. A lower letter has no blank row inside it either way. */
const MIN_HEIGHT = 5;

/** The box of each character, if the word's ink falls into just that many pieces. */
function lettersOf({ text, box }: OcrWord, ink: Mask): Box[] | undefined {
  const peaks = columnPeaks(ink, box.x, right(box));
  const level = LEVELS.find((one) => inkedSpans(peaks, one).length === text.length);
  if (!level) return undefined;
  return inkedSpans(peaks, level).map(
    ([start, end]) => inkBounds(ink, fromEdges(box.x + start, box.y, box.x + end, box.y + box.height), level) ?? box,
  );
}

/** Whether a letter is an arc that opens to the right: ink at its left, top and foot, and none through its middle. */
function isOpenBowl({ width, data }: Mask, box: Box): boolean {
  const isRound = box.height >= MIN_HEIGHT && box.width >= 0.55 * box.height && box.width <= 1.1 * box.height;
  const column = Array.from({ length: box.height }, (_, y) => data[(box.y + y) * width + box.x + (box.width >> 1)]);
  const rim = Math.round(0.3 * box.height);
  const middleRow = (box.y + (box.height >> 1)) * width + box.x;
  const hasArms = Math.min(Math.max(...column.slice(0, rim)), Math.max(...column.slice(-rim))) >= LEVELS[0];
  const opensRight = data[middleRow] >= LEVELS[0] && data[middleRow + box.width - 1] < LEVELS[0];
  return isRound && hasArms && opensRight && Math.max(...column.slice(rim, -rim)) <= BLANK;
}

/** Turns each "e" that has no bar into a "c". */
export function checkOpenBowls(word: OcrWord, ink: Mask): OcrWord {
  const letters = /^[a-z]*e[a-z]*$/i.test(word.text) && lettersOf(word, ink);
  if (!letters) return word;
  const isMisread = letters.map((box, at) => word.text[at] === 'e' && isOpenBowl(ink, box));
  if (!isMisread.includes(true)) return word;
  return {
    ...word,
    text: [...word.text].map((char, at) => (isMisread[at] ? 'c' : char)).join(''),
    characterConfidences: confidencesOf(word).map((confidence, at) => (isMisread[at] ? FROM_INK : confidence)),
  };
}
