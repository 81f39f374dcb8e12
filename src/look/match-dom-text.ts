// Finds a text where the DOM has it. Nearly always the comparison with its redrawing has settled that already.
import { grow, intersection } from '../core/box';
import type { DomWord } from '../core/lines';
import type { Decision } from '../matching/decide';
import { hasOwnTolerance } from '../matching/search';
import { readDomPlaces } from '../recognition/read-dom-places';
import { linesOf } from '../redrawing/verified-words';
import { type Findings, isComplete } from './findings';
import { matchLines, type Search } from './match-lines';
import type { ExpectedText } from '../options/settings';
import { comparedWords, type Screen } from './screen';

/** In line heights: an unread word this close to a match could belong in it. */
const NEARBY = 2;

/** A place in the DOM is only a part of a line, in which an anchor or a lookaround would match where it should not. */
export const dependsOnContext = (text: ExpectedText): boolean =>
  text instanceof RegExp && /(?<![\\[])\^|(?<!\\)\$|\(\?<?[=!]/.test(text.source);

/** Takes the places whose words all match their redrawing. */
export async function matchRedrawnPlaces(
  search: Search,
  screen: Screen,
  places: readonly DomWord[][],
  findings: Findings,
): Promise<Findings> {
  for (const place of places) {
    if (isComplete(search.query, findings)) break;
    const words = comparedWords(screen, place);
    if (words.every(({ ink }) => ink))
      findings = await matchLines(search, screen, linesOf(words, screen.picture), findings);
  }
  return findings;
}

/** Matches among all redrawn words, where the DOM cannot be searched: for some patterns, and in form controls. */
export function matchRedrawnWords(search: Search, screen: Screen, findings: Findings): Promise<Findings> {
  const hasNoPlaces = dependsOnContext(search.query.text) || hasOwnTolerance(search.settings);
  const words = screen.words.filter(({ isInControl }) => hasNoPlaces || isInControl);
  const unread = screen.words.filter(({ finding }) => finding === 'different');
  const counts = ({ match: { box, parts } }: Decision): boolean =>
    !unread.some((word) => intersection(word.box, grow(box, NEARBY * parts[0].height)));
  return matchLines(search, screen, linesOf(words, screen.picture), findings, { counts });
}

/** Reads the places that the redrawing could not settle. */
export async function matchReadPlaces(
  search: Search,
  screen: Screen,
  places: readonly DomWord[][],
  findings: Findings,
  isHasty: boolean = false,
): Promise<Findings> {
  for (const place of search.reading.engine.unit === 'line' ? places : []) {
    if (isComplete(search.query, findings)) break;
    const words = comparedWords(screen, place);
    if (words.every(({ ink }) => ink) || words.some(({ erased }) => erased)) continue;
    const lines = await readDomPlaces(screen.picture, words, search.reading);
    findings = await matchLines(search, { ...screen, domWordsAt: async () => words }, lines, findings, { isHasty });
  }
  return findings;
}
