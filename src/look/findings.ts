// What a look is asked for, and what it has found of that so far.
import { type Box, grow, samePlace, shareInside } from '../core/box';
import type { Decision } from '../matching/decide';
import { isSameMatch, type Match } from '../matching/match';
import type { Picture } from '../pixels/pixels';
import type { Doubt } from './doubt';
import type { ExpectedText } from '../options/settings';

export interface Query {
  text: ExpectedText;
  /** The look stops searching for it at this many matches. */
  limit: number;
  /** Later engines in a chain are not asked once it has this many. */
  enough: number;
  /** False for the box of a line that cannot hold a match, and so need not be read. */
  within?(box: Box): boolean;
  /** A further test that a match or a doubt must pass to count. */
  accept?(match: Match, picture: Picture): boolean | Promise<boolean>;
}

export interface SeenMatch extends Match {
  engine: string;
  /** The pixels that it was seen in: its box, and a line's height around that where the view reaches. */
  picture: Picture;
}

export interface Findings {
  matches: SeenMatch[];
  doubts: Doubt[];
  /** The places that were near the text and are other text. */
  refusals: Decision[];
}

export const NOTHING: Findings = { matches: [], doubts: [], refusals: [] };

/** With this share inside a place that is known to be other text, a doubt is about nothing else. */
const SAME_INK = 0.9;

export const isComplete = ({ limit }: Query, { matches }: Findings): boolean => matches.length >= limit;

export const isFound = ({ matches }: Findings, place: Pick<Match, 'parts'>): boolean =>
  matches.some((match) => isSameMatch(match, place));

/** Whether all the ink in `box` lies in one of the places that are taken for other text. */
export const isRefused = (refusals: readonly Decision[], box: Box): boolean =>
  refusals.some(({ match }) => shareInside(box, grow(match.box, match.box.height / 2)) > SAME_INK);

export const provedRefusals = ({ refusals }: Findings): Decision[] => refusals.filter(({ isProved }) => isProved);

export const withoutDoubts = (findings: Findings, isSettled: (doubt: Doubt) => boolean): Findings => ({
  ...findings,
  doubts: findings.doubts.filter((doubt) => !isSettled(doubt)),
});

/** The doubts that no later step has settled. */
export function openDoubts(query: Query, findings: Findings): Doubt[] {
  const proved = provedRefusals(findings);
  const isSettled = (doubt: Doubt): boolean =>
    isFound(findings, doubt) ||
    isRefused(proved, doubt.box) ||
    proved.some(({ match }) => match.text === doubt.text && samePlace(match.box, doubt.box));
  return isComplete(query, findings) ? [] : withoutDoubts(findings, isSettled).doubts;
}
