// Text that is printed over other text.
import { type Box, intersection } from '../../../core/box';
import { isTurned } from '../elements/cached';
import type { TextRun, WordBox } from '../text/text-run';
import { coversNear, coversOn } from './covers';
import { isLayerOver } from './layers';
import type { PageArea } from './page-area';
import { type Problem, problem } from './problem';
import { runsThrough } from './rotated-text';
import { canScrollClear } from './scroll-room';
import { shownInkBoxOf } from './word-problems';

/** In heights of the lower ink: how far two words run into each other before letters are spoilt. */
const MIN_OVERLAP = { across: 0.45, down: 0.35 };
/** In heights of its box: a copy of a word this close to it is its shadow or its halo. */
const SHADOW_OFFSET = 0.15;

function isCopy(a: WordBox, b: WordBox): boolean {
  const offset = Math.max(Math.abs(a.box.x - b.box.x), Math.abs(a.box.y - b.box.y));
  return a.text === b.text && offset <= SHADOW_OFFSET * a.box.height;
}

/** Those of `others` that print the same word in the same place, as the two colours of a progress bar's label do. */
export const copiesOf = (word: WordBox, others: readonly TextRun[]): TextRun[] =>
  others.filter(({ words }) => words.some((other) => isCopy(word, other)));

/** A stroke or an accent laid on a letter makes one sign with it, as in a formula. */
const isMark = ({ text }: WordBox): boolean => /^[^\p{L}\p{N}]$|^\p{Lm}$/u.test(text);

function clashOf(a: Box, b: Box): Box | undefined {
  const [common, low] = [intersection(a, b), Math.min(a.height, b.height)];
  const isDeep = common && common.width > MIN_OVERLAP.across * low && common.height > MIN_OVERLAP.down * low;
  return isDeep ? common : undefined;
}

function overlapWith(otherRun: TextRun, word: WordBox, run: TextRun, pageArea: PageArea): Problem | undefined {
  for (const other of otherRun.words) {
    if (!intersection(other.box, word.box) || isCopy(word, other) || isMark(other)) continue;
    const [ink, otherInk] = [shownInkBoxOf(word, run), shownInkBoxOf(other, otherRun)];
    const clash = ink && otherInk && clashOf(ink, otherInk);
    if (!clash) continue;
    const passesBy =
      (isTurned(run.owner) || isTurned(otherRun.owner)) && !runsThrough(word.box, run.owner, other.box, otherRun.owner);
    const isOtherCovered = (): boolean =>
      coversOn(clash, otherRun.owner, coversNear(clash, otherRun.owner, pageArea)).length > 0;
    if (passesBy || isOtherCovered()) continue;
    const isDeliberate =
      isLayerOver(otherRun.owner, run.owner) ||
      canScrollClear(ink, run, otherRun.owner, otherInk) ||
      canScrollClear(otherInk, otherRun, run.owner, ink);
    return problem('overlapping', otherRun.owner, undefined, isDeliberate);
  }
  return undefined;
}

export function overlapProblem(
  word: WordBox,
  run: TextRun,
  others: readonly TextRun[],
  pageArea: PageArea,
): Problem | undefined {
  for (const otherRun of others) {
    const found = overlapWith(otherRun, word, run, pageArea);
    if (found) return found;
  }
  return undefined;
}
