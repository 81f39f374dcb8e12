// A name that is set as several blocks of text, as when each word has its own element or its own size.
import { type Box, overlapX, overlapY, union } from '../core/box';
import type { TextBlock } from '../dom/page/text/text-blocks';
import { asReadWords, countLetters, matchName, type NameMatch, type NameWord, passingMatch } from '../matching/names';
import { fillsPassage, mentionsIn } from './mentions';
import type { NameInText } from './text-search';

export interface SplitName {
  match: NameMatch;
  box: Box;
  /** The pieces are of one size, so none of them is a slogan under the name. */
  isUniform: boolean;
}

const MAX_PIECES = 5;
/** In font sizes: a wide space on one line, and a gap that still makes two lines a pair. */
const MAX_GAP = { beside: 0.6, below: 1.2 };
/** Sizes that differ by a smaller factor look alike. */
const SAME_SIZE = 1.15;

const isOnOneLine = (pieces: readonly TextBlock[]): boolean =>
  pieces.every(({ box }) => overlapY(box, pieces[0].box) > box.height / 2);

function areNeighbours(a: TextBlock, b: TextBlock): boolean {
  const size = Math.max(a.fontSize, b.fontSize);
  const [across, down] = [overlapX(a.box, b.box), overlapY(a.box, b.box)];
  return (down > 0 && -across < MAX_GAP.beside * size) || (across > 0 && -down < MAX_GAP.below * size);
}

function* runsOf(blocks: readonly TextBlock[], maxLength: number): Generator<TextBlock[]> {
  for (const [start, first] of blocks.entries()) {
    const run = [first];
    for (const next of blocks.slice(start + 1, start + MAX_PIECES)) {
      const isTooLong = [...run, next].map(({ text }) => text).join('').length > maxLength;
      if (isTooLong || !areNeighbours(run[run.length - 1], next)) break;
      run.push(next);
      yield [...run];
    }
  }
}

/** Neighbouring blocks that can all be read, and that together say the name and nothing else. */
export async function findSplitName(
  name: readonly NameWord[],
  text: NameInText,
  threshold?: number,
): Promise<SplitName | undefined> {
  // Spaces, punctuation and a legal suffix make a name up to twice as long as its letters.
  for (const run of runsOf(text.blocks, 2 * countLetters(name))) {
    const joined = run.map((block) => block.text).join(' ');
    const [mention] = mentionsIn([{ text: joined, isHeading: false }], name, threshold);
    const isInOnePiece = run.some((block) =>
      passingMatch([matchName(name, asReadWords(block.text)) ?? []].flat(), threshold),
    );
    if (!mention || mention.standing === 'scattered' || !fillsPassage(mention) || isInOnePiece) continue;
    const places: (Box | undefined)[] = [];
    for (const block of run.filter((one) => /[\p{L}\p{N}]/u.test(one.text)))
      places.push(await text.placeOf(block.text, block));
    if (!places.every((place) => place !== undefined)) continue;
    const sizes = run.map((block) => block.fontSize);
    const isOneSize = Math.max(...sizes) < SAME_SIZE * Math.min(...sizes);
    // Small stacked lines of one size are a list or an address.
    const isUniform = isOneSize && (isOnOneLine(run) || run.every((block) => block.isHeading));
    return { match: mention.match, box: union(places), isUniform };
  }
  return undefined;
}
