// Unread is not absent: once reading has not found a text, this looks for ink that could still be it.
import type { View } from '../capture/view';
import { bottom, type Box, overlapX, samePlace, touchOnOneLine, union } from '../core/box';
import type { Line } from '../core/lines';
import { sum } from '../core/numbers';
import { joinWords } from '../core/text';
import { isEngineChoice } from '../engines/choose';
import type { Match } from '../matching/match';
import { examine, type Lookalike } from '../witness/shape-search';
import { garbledWordsIn, LookalikeSearch, VERY_LIKE, wordsAt } from './lookalikes';
import type { Quest } from './quest';
import type { Scene } from './scene';
import type { Strip } from './strips';
import { sortUnreadDomText } from './unread-dom';

/** Each lookalike that is examined costs a round of typesetting. The less likely ones are judged by their shape. */
const MAX_EXAMINED = 3;
/** Ink with this share of its width under hidden DOM text is what is left of that text. */
const HIDDEN_SHARE = 0.4;

function matchAt(parts: Box[], lines: readonly Line[]): Match {
  // Hard lettering is a second reading of the same ink.
  const words = parts
    .flatMap((box) => wordsAt(lines, box))
    .filter(({ box }, at, all) => !all.slice(0, at).some((earlier) => samePlace(earlier.box, box)));
  const text = joinWords(words.map((word) => word.text));
  return { text, similarity: 0, confidence: 0, box: union(parts), parts };
}

/** Ink where the DOM has other text of its own is that text, unless it is very like the one that is sought. */
function isOtherDomText({ box, whole }: Lookalike, { words }: Scene): boolean {
  return whole < VERY_LIKE && words.some((word) => word.contested && samePlace(word.box, box));
}

/** A row that is half scrolled out of a page reads badly because it is not wholly shown. */
function isCutByTheScreen(box: Box, { element, viewport, area }: View): boolean {
  const isWholeScreen = !element && viewport !== undefined && bottom(area) === bottom(viewport);
  return isWholeScreen && bottom(box) >= bottom(area);
}

export async function weighUnreadInk(view: View, quest: Quest, scene: Scene, strips: readonly Strip[]): Promise<void> {
  const lines = strips.flatMap(({ patches }) => patches.map(({ line }) => line));
  const { hidden, doubtful } = await sortUnreadDomText(view, quest, scene, lines);
  const isHidden = (box: Box): boolean =>
    sum(hidden.filter((other) => touchOnOneLine(other, box)).map((other) => overlapX(other, box))) >=
    HIDDEN_SHARE * box.width;
  const isPattern = quest.wish.text instanceof RegExp;
  // Characters that the engine lacks may have been told from the ink, as the bullets of a masked number are.
  const unspellable = quest.unspellableFor(scene);
  const wellRead = quest.refusals.filter(({ match }) => unspellable.every((char) => match.text.includes(char)));
  const addProved = ({ box, text }: Lookalike): Promise<unknown> =>
    quest.add(scene, { text, similarity: 1, confidence: 1, box, parts: [box] });
  for (const parts of doubtful) await quest.doubt(scene, matchAt(parts, lines));
  // A class of letters has no shape to look for.
  const shapeless = quest.foreignLetters.length && unspellable.length ? garbledWordsIn(lines) : [];
  for (const { box } of shapeless) await quest.doubt(scene, matchAt([box], lines));

  for (const text of quest.literals) {
    const search = new LookalikeSearch(text, quest, scene, strips);
    // An engine's reading of a pattern's parts has been tried against the whole pattern already.
    if (isPattern && !search.isUnspellable) continue;
    // An engine of the user's own has the last word on text that it can spell.
    const isReadingFinal = !isEngineChoice(scene.reading.engine.name) && !search.isUnspellable;
    const isOtherText = (box: Box): boolean => (isReadingFinal ? quest.isRefuted(box) : quest.isKnownInk(box));
    const isSettled = (box: Box): boolean => isHidden(box) || quest.isFound({ parts: [box] }) || isOtherText(box);
    // Readings that agree on other text outweigh a likeness, but not a proof.
    const isDoubtful = (one: Lookalike): boolean => search.isAlike(one) && !quest.isRefuted(one.box, wellRead);

    const lookalikes = (await search.onOneLine()).filter(({ box }) => !isSettled(box));
    for (const [rank, lookalike] of lookalikes.entries()) {
      const match = matchAt([lookalike.box], lines);
      const isWorthExamining = rank < MAX_EXAMINED || lookalike.whole >= VERY_LIKE;
      const answer = isWorthExamining ? await examine(lookalike, quest.typesetter) : 'open';
      if (answer === 'proved' && !isPattern) await addProved(lookalike);
      else if (answer === 'refuted') quest.dismissDoubts(({ box }) => samePlace(box, lookalike.box));
      else if (answer !== 'open' || (isDoubtful(lookalike) && !isOtherDomText(lookalike, scene)))
        await quest.doubt(scene, match);
      if (!quest.isOpen) return;
    }
    const lifted = isPattern ? [] : (await search.amongLiftings()).filter(({ box }) => !isSettled(box));
    for (const lookalike of lifted.slice(0, MAX_EXAMINED)) {
      if (quest.isOpen && (await examine(lookalike, quest.typesetter)) === 'proved') await addProved(lookalike);
    }
    if (!quest.isOpen) return;
    const others = [
      ...(await search.shapeless()).map((box) => [box]),
      ...(quest.doubts.length ? [] : await search.wrapped()),
    ];
    for (const parts of others.filter((boxes) => !boxes.some(isSettled)))
      await quest.doubt(scene, matchAt(parts, lines));
  }
  quest.dismissDoubts(({ parts }) => parts.some((box) => isHidden(box) || isCutByTheScreen(box, view)));
}
