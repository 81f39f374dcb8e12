// The last two steps of a look: match a text among lines, and add each decision to the findings.
import type { View } from '../capture/view';
import { debug } from '../core/debug';
import type { DomWord, Line } from '../core/lines';
import type { Decision } from '../matching/decide';
import { isSameMatch } from '../matching/match';
import { foreignLettersOf, literalsOf } from '../matching/pattern';
import { search as searchLines } from '../matching/search';
import { encodePng } from '../pixels/sharp';
import { type ReadSettings, unspellableFor } from '../recognition/read-line';
import { redrawingCheckOn } from '../redrawing/check-claim';
import type { Typesetter } from '../redrawing/typesetter';
import { doubtAbout } from './doubt';
import { type Findings, isComplete, isFound, type Query } from './findings';
import type { ExpectedText, Settings } from '../options/settings';
import { pictureAround, type Screen } from './screen';

/** One text that is sought in one view with one engine. */
export interface Search {
  query: Query;
  /** Each place where the DOM has the text, in reading order. */
  domPlaces: DomWord[][];
  view: View;
  settings: Settings;
  reading: ReadSettings;
  typesetter: Typesetter;
}

/** What a text spells out: all of a string, and the literal parts of a pattern. */
export const spelledOut = (text: ExpectedText): string[] => (text instanceof RegExp ? literalsOf(text) : [text]);

/** For a pattern that spells nothing out, these are the letters that its classes are after. */
export function unspellableOf({ query: { text }, reading }: Search): ReturnType<typeof unspellableFor> {
  const literals = spelledOut(text);
  return unspellableFor(
    (text instanceof RegExp && !literals.length ? foreignLettersOf(text) : literals).join(''),
    reading,
  );
}

/** The findings with one more decision, unless it is about a place that is known or that does not count. */
export async function withDecision(
  search: Search,
  { picture }: Screen,
  findings: Findings,
  decision: Decision,
): Promise<Findings> {
  const { query, reading } = search;
  const { verdict, reason, match } = decision;
  debug(
    () => `decides on ${JSON.stringify(match.text)} for ${String(query.text)}: ${verdict}, as ${reason}`,
    () => encodePng(pictureAround(picture, match.parts).pixels),
  );
  if (verdict === 'not shown') return { ...findings, refusals: [...findings.refusals, decision] };
  if (isFound(findings, match) || query.within?.(match.box) === false) return findings;
  if (verdict === 'shown') {
    if ((await query.accept?.(match, picture)) === false) return findings;
    const seen = { ...match, engine: reading.engine.name, picture: pictureAround(picture, match.parts) };
    return { ...findings, matches: [...findings.matches, seen] };
  }
  const doubt = doubtAbout(match, reading, picture.scale, unspellableOf(search).byEngine);
  const isKnown = findings.doubts.some((other) => isSameMatch(other, doubt));
  if (isKnown || (await query.accept?.(doubt, picture)) === false) return findings;
  return { ...findings, doubts: [...findings.doubts, doubt] };
}

export interface MatchOptions {
  /** Leaves close calls for later. */
  isHasty?: boolean;
  /** Leaves out the decisions for which it is false. */
  counts?(decision: Decision): boolean;
}

export async function matchLines(
  search: Search,
  screen: Screen,
  lines: readonly Line[],
  findings: Findings,
  { isHasty, counts }: MatchOptions = {},
): Promise<Findings> {
  const { query, settings, reading, typesetter } = search;
  if (isComplete(query, findings) || !lines.length) return findings;
  const decisions = searchLines(query.text, lines, settings, {
    domWordsAt: screen.domWordsAt,
    // An engine that reads whole regions may place words loosely, and is trusted as it is.
    redraw: reading.engine.unit === 'line' ? redrawingCheckOn(screen.picture, typesetter) : undefined,
    unspellable: unspellableOf(search),
    within: query.within,
    isHasty,
  });
  for await (const decision of decisions) {
    if (counts?.(decision) !== false) findings = await withDecision(search, screen, findings, decision);
    if (isComplete(query, findings)) break;
  }
  return findings;
}
