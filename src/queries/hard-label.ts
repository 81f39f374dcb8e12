// The label around a word that is turned, outlined or on a busy background, where the pixels beside it say little.
import type { View } from '../capture/view';
import { grow, intersection, right } from '../core/box';
import type { Line, OcrWord } from '../core/lines';
import { joinWords, squash } from '../core/text';
import { compare } from '../matching/distance';
import type { Match } from '../matching/match';
import type { ReadSettings } from '../recognition/read-line';
import { rescan } from '../ocr/rescan';
import { scan } from '../ocr/scan';
import { readPatches } from '../text-search/engine-turns';
import { type Extent, isSeparator, lettersIn, WHOLE } from './extent';

// In heights of the match, or its width if it runs upwards.
const REACH = 10;
/** In monospaced type a space is a whole character and the margins of two more. */
const WIDEST_SPACE = 1.5;
/** Two readings of the same words are this alike. */
const SAME_WORDS = 0.7;

/** The words on either side of the match in a line that was read through it. */
function neighboursIn({ words, angle, box, lettering }: Line, match: Match): OcrWord[] {
  const count = match.text.split(' ').length;
  const isMatch = (at: number): boolean => {
    const own = words.slice(at, at + count);
    const { similarity } = compare(squash(match.text), squash(own.map(({ text }) => text).join('')), true);
    return similarity >= SAME_WORDS && own.some((word) => intersection(word.box, match.box));
  };
  const first = words.findIndex((_, at) => isMatch(at));
  const beside = (at: number, inner: number): OcrWord[] => {
    if (!(at in words) || isSeparator(words[at].text)) return [];
    const [start, end] = [right(words[Math.min(at, inner)].box), words[Math.max(at, inner)].box.x];
    const hasBorder = lettering?.obstructed.some((one) => one.x >= start - 1 && right(one) <= end + 1);
    return angle || (end - start <= WIDEST_SPACE * box.height && !hasBorder) ? [words[at]] : [];
  };
  return first < 0 ? [] : [...beside(first - 1, first), ...beside(first + count, first + count - 1)];
}

/** A line behind a label shows between its words, which are then read as one. */
function runsOnIn({ words }: Line, { text, box }: Match): boolean {
  return words.some((word) => {
    const pieces = word.text.split(/[.,']/).filter((piece) => lettersIn(piece) > 1);
    return pieces.length > 1 && pieces.includes(text) && intersection(word.box, box);
  });
}

export async function extentInHardLettering(
  view: View,
  match: Match,
  reading: ReadSettings,
  isWord: (word: OcrWord) => boolean,
): Promise<Extent> {
  const reach = REACH * Math.min(match.parts[0].height, match.parts[0].width);
  const picture = await view.shoot(intersection(grow(match.box, reach), view.area) ?? match.box);
  const plain = await scan(picture, reading);
  const atMatch = <T extends { line: Line }>(all: T[]): T[] =>
    all.filter(({ line }) => intersection(line.box, match.box));
  await readPatches(atMatch(plain));
  const hard = atMatch([...plain.filter(({ line }) => line.angle), ...(await rescan(picture, plain, reading))]);
  await readPatches(hard);

  const lines = [...hard.map(({ line }) => line), ...(match.turnedLine ? [match.turnedLine] : [])];
  const longer = lines.find((line) => neighboursIn(line, match).some(isWord) || runsOnIn(line, match));
  if (longer) return { kind: 'part', label: joinWords(longer.words.map(({ text }) => text)) };
  const hasUnreadWord = lines.some((line) => neighboursIn(line, match).some(({ text }) => lettersIn(text) > 1));
  return hasUnreadWord ? { kind: 'unread neighbour' } : WHOLE;
}
