// Text that is printed over other text.
import { type Box, intersection } from '../../../core/box';
import { coversNear, coversOn } from './covers';
import { isLayerOver } from './layers';
import { isAslant, type LaidWord, type Lettering } from '../text/text-run';
import type { Scene } from './page-area';
import { canScrollClear } from './scroll-room';
import { suspect, type Suspicion } from './problem';
import { shownInkOf } from './word-problems';
import { runsThrough } from './rotated-text';

/** In heights of the lower ink: how far two words run into each other before letters are spoilt. */
const MIN_OVERLAP = { across: 0.45, down: 0.35 };
/** In heights of its box: a copy of a word this close to it is its shadow or its halo. */
const SHADOW_OFFSET = 0.15;

function isCopy(a: LaidWord, b: LaidWord): boolean {
  const offset = Math.max(Math.abs(a.box.x - b.box.x), Math.abs(a.box.y - b.box.y));
  return a.text === b.text && offset <= SHADOW_OFFSET * a.box.height;
}

/** Those of `rivals` that print the same word in the same place, as the two colours of a progress bar's label do. */
export const twinsOf = (word: LaidWord, rivals: readonly Lettering[]): Lettering[] =>
  rivals.filter(({ words }) => words.some((other) => isCopy(word, other)));

/** A stroke or an accent laid on a letter makes one sign with it, as in a formula. */
const isMark = ({ text }: LaidWord): boolean => /^[^\p{L}\p{N}]$|^\p{Lm}$/u.test(text);

function clashOf(a: Box, b: Box): Box | undefined {
  const [common, low] = [intersection(a, b), Math.min(a.height, b.height)];
  const isDeep = common && common.width > MIN_OVERLAP.across * low && common.height > MIN_OVERLAP.down * low;
  return isDeep ? common : undefined;
}

function overprintBy(rival: Lettering, word: LaidWord, lettering: Lettering, scene: Scene): Suspicion | undefined {
  for (const other of rival.words) {
    if (!intersection(other.box, word.box) || isCopy(word, other) || isMark(other)) continue;
    const [ink, otherInk] = [shownInkOf(word, lettering), shownInkOf(other, rival)];
    const clash = ink && otherInk && clashOf(ink, otherInk);
    if (!clash) continue;
    const passesBy =
      (isAslant(lettering) || isAslant(rival)) && !runsThrough(word.box, lettering.owner, other.box, rival.owner);
    const rivalIsCovered = (): boolean =>
      coversOn(clash, rival.owner, coversNear(clash, rival.owner, scene)).length > 0;
    if (passesBy || rivalIsCovered()) continue;
    const isDeliberate =
      isLayerOver(rival.owner, lettering.owner) ||
      canScrollClear(ink, lettering, rival.owner, otherInk) ||
      canScrollClear(otherInk, rival, lettering.owner, ink);
    return suspect('overlapping', rival.owner, undefined, isDeliberate);
  }
  return undefined;
}

export function overprintSuspicion(
  word: LaidWord,
  lettering: Lettering,
  rivals: readonly Lettering[],
  scene: Scene,
): Suspicion | undefined {
  for (const rival of rivals) {
    const found = overprintBy(rival, word, lettering, scene);
    if (found) return found;
  }
  return undefined;
}
