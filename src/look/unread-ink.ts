// Unread is not absent: once reading has not found a text, this looks for ink that could still be it.
import type { View } from '../capture/view';
import { bottom, type Box, overlapX, samePlace, touchOnOneLine, union } from '../core/box';
import type { Line } from '../core/lines';
import { sum } from '../core/numbers';
import { joinWords } from '../core/text';
import { isEngineChoice } from '../engines/choose';
import type { Decision } from '../matching/decide';
import type { Picture } from '../pixels/pixels';
import { examine, type Lookalike } from '../redrawing/shape-search';
import type { Doubt } from './doubt';
import { type Findings, isComplete, isFound, isRefused, provedRefusals, withoutDoubts } from './findings';
import { type Search, spelledOut, unspellableOf, withDecision } from './match-lines';
import type { Screen } from './screen';
import { garbledWordsIn, isReadAt, ShapeSearch, VERY_LIKE, wordsAt } from './similar-shapes';
import { sortUnreadDomText } from './unread-dom';

/** Each shape that is redrawn costs a search of the fonts. The less likely ones are judged by their likeness alone. */
const MAX_REDRAWN = 3;
/** Ink with this share of its width under hidden DOM text is what is left of that text. */
const HIDDEN_SHARE = 0.4;

function doubtAt(parts: Box[], lines: readonly Line[], reason: string): Decision {
  const text = joinWords([...new Set(parts.flatMap((box) => wordsAt(lines, box)))].map((word) => word.text));
  return { verdict: 'cannot tell', reason, match: { text, similarity: 0, confidence: 0, box: union(parts), parts } };
}

/** Ink where the DOM has other text of its own is that text, unless it is very like the one that is sought. */
function isOtherDomText({ box, whole }: Lookalike, { words }: Screen): boolean {
  return whole < VERY_LIKE && words.some((word) => word.differs && samePlace(word.box, box));
}

/** A row that is half scrolled out of a page reads badly because it is not wholly shown. */
function isCutByTheScreen(box: Box, { element, viewport, area }: View): boolean {
  const isWholeScreen = !element && viewport !== undefined && bottom(area) === bottom(viewport);
  return isWholeScreen && bottom(box) >= bottom(area);
}

/** A decision on each piece of ink that has the shape of `text`, which is the expected text or a literal of a pattern. */
async function* decideOnShapes(
  search: Search,
  screen: Screen,
  shapes: ShapeSearch,
  lines: readonly Line[],
  isSettled: (box: Box) => boolean,
  isReadOtherwise: (box: Box) => boolean,
): AsyncGenerator<Decision> {
  const isPattern = search.query.text instanceof RegExp;
  const lookalikes = (await shapes.onOneLine()).filter(({ box }) => !isSettled(box));
  for (const [rank, lookalike] of lookalikes.entries()) {
    const { box, text, whole } = lookalike;
    const doubt = doubtAt([box], lines, 'the ink has the shape of the text');
    const result = rank < MAX_REDRAWN || whole >= VERY_LIKE ? await examine(lookalike, search.typesetter) : 'open';
    const match = { ...doubt.match, text, similarity: 1, confidence: 1 };
    if (result === 'proved')
      yield isPattern ? doubt : { verdict: 'shown', reason: 'a redrawing of the text matches the ink', match };
    else if (result === 'refuted')
      yield { ...doubt, verdict: 'not shown', reason: 'a redrawing of other text matches the ink', isProved: true };
    else if (shapes.isAlike(lookalike) && !isReadOtherwise(box) && !isOtherDomText(lookalike, screen)) yield doubt;
  }
  const others = [...(await shapes.shapeless()).map((box) => [box]), ...(await shapes.wrapped())];
  for (const parts of others) if (!parts.some(isSettled)) yield doubtAt(parts, lines, 'the ink is in another script');
}

/** `rest` is the picture less the DOM's text, and `earlier` has the doubts from before this engine's reading of it. */
export async function doubtUnreadInk(
  search: Search,
  screen: Screen,
  rest: Picture,
  lines: readonly Line[],
  findings: Findings,
  earlier: readonly Doubt[],
): Promise<Findings> {
  const { query, view, reading, settings } = search;
  const unspellable = unspellableOf(search).byAll;
  // What an earlier engine of a chain could not settle, this one may have read well.
  if (reading.engine !== settings.engines[0] && !unspellable.length)
    findings = withoutDoubts(findings, (doubt) => earlier.includes(doubt) && isReadAt(lines, doubt.box));

  const { hidden, doubtful } = await sortUnreadDomText(search, screen, lines, findings);
  const isHidden = (box: Box): boolean =>
    sum(hidden.filter((other) => touchOnOneLine(other, box)).map((other) => overlapX(other, box))) >=
    HIDDEN_SHARE * box.width;
  const add = async (decision: Decision): Promise<void> =>
    void (findings = await withDecision(search, screen, findings, decision));

  // A class of letters has no shape to look for.
  const garbled = unspellable.length && !spelledOut(query.text).length ? lines.flatMap(garbledWordsIn) : [];
  for (const { box } of garbled)
    await add(doubtAt([box], lines, 'the ink may be in the script that the pattern asks for'));
  for (const text of spelledOut(query.text)) {
    const shapes = new ShapeSearch(text, search, rest, lines);
    // An engine of the user's own has the last word on text that it can spell.
    const isReadingFinal = !isEngineChoice(reading.engine.name) && !shapes.isUnspellable;
    const isSettled = (box: Box): boolean =>
      isHidden(box) ||
      isFound(findings, { parts: [box] }) ||
      isRefused(isReadingFinal ? findings.refusals : provedRefusals(findings), box);
    const isReadOtherwise = (box: Box): boolean =>
      !shapes.isUnspellable && isRefused(findings.refusals, box) && isReadAt(lines, box);
    for await (const decision of decideOnShapes(search, screen, shapes, lines, isSettled, isReadOtherwise)) {
      await add(decision);
      if (isComplete(query, findings)) return findings;
    }
  }
  findings = withoutDoubts(findings, ({ parts }) => parts.some(isHidden));
  // An engine of the user's own has the last word here too.
  const isOwnEngine = !isEngineChoice(reading.engine.name) && !unspellable.length;
  for (const parts of isOwnEngine ? [] : doubtful) {
    const isThere = ({ match }: Decision): boolean => parts.some((box) => touchOnOneLine(box, match.box));
    if (findings.refusals.some((refusal) => refusal.isPart && isThere(refusal))) continue;
    // Only what hides it could make the DOM's text absent, and no other reading of its ink.
    findings = { ...findings, refusals: findings.refusals.filter((refusal) => !isThere(refusal)) };
    await add(doubtAt(parts, lines, 'the DOM has the text there, and nothing hides it'));
  }
  return withoutDoubts(findings, ({ parts }) => parts.some((box) => isCutByTheScreen(box, view)));
}
