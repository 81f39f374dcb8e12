// The places where the DOM has a text, and the looks that capture nothing but those.
import { tilesOf } from '../capture/tiles';
import type { View } from '../capture/view';
import { type Box, grow, intersection, union } from '../core/box';
import type { DomWord } from '../core/lines';
import { isEngineChoice } from '../engines/choose';
import { inReadingOrder } from '../matching/layout';
import { isDefaultEngine } from '../recognition/read-line';
import { boxOfWords, isHiddenWord } from '../redrawing/compare-dom-words';
import { readSettingsFor } from './ask-engines';
import { type Findings, isComplete, isFound, NOTHING, type Query, withoutDoubts } from './findings';
import { dependsOnContext, matchReadPlaces, matchRedrawnPlaces } from './match-dom-text';
import { type Search, spelledOut } from './match-lines';
import { comparedWords, takeScreen } from './screen';

/** In line heights: how far beside a place its pixels are needed, to see what is attached to it. */
const SIDE_MARGIN = 2.4;

/** For each text, in reading order. */
export async function domPlacesOf(view: View, queries: readonly Query[]): Promise<DomWord[][][]> {
  const occurrences = await view.dom?.occurrences(
    queries.map(({ text }) => text),
    view.area,
  );
  return queries.map(({ text, within }, index) => {
    const places = dependsOnContext(text) ? [] : (occurrences?.[index] ?? []);
    return inReadingOrder(
      places.filter((words) => within?.(boxOfWords(words)) ?? true),
      boxOfWords,
    );
  });
}

function boxAround(view: View, words: readonly DomWord[]): Box | undefined {
  return intersection(union(words.map(({ box }) => grow(box, SIDE_MARGIN * box.height, box.height))), view.area);
}

/** The quick way: captures only where the DOM first has each text. Nothing unless all of them show in that picture. */
export async function lookAtFirstPlaces(searches: Search[]): Promise<Findings[] | undefined> {
  if (!searches.length || !searches.every(({ domPlaces, query }) => domPlaces.length && query.limit === 1))
    return undefined;
  const [{ view, reading }] = searches;
  const box = boxAround(
    view,
    searches.flatMap(({ domPlaces }) => domPlaces[0]),
  );
  if (!box || tilesOf(box, view.scale).length > 1) return undefined;
  const texts = searches.map(({ query }) => query.text);
  const screen = await takeScreen(view, view.shoot(box), box, reading.minContrast, isDefaultEngine(reading) && texts);
  const all: Findings[] = [];
  for (const search of searches) {
    const places = search.domPlaces.slice(0, 1);
    const redrawn = await matchRedrawnPlaces(search, screen, places, NOTHING);
    const findings = await matchReadPlaces(search, screen, places, redrawn, isDefaultEngine(reading));
    if (!isComplete(search.query, findings)) return undefined;
    all.push(findings);
  }
  return all;
}

/** An engine of the user's choice has read first. DOM text that it missed is still shown if it matches its redrawing. */
export async function redrawWhatEnginesMissed(search: Search, findings: Findings): Promise<Findings> {
  const { query, view, settings } = search;
  if (settings.engines.some((engine) => isDefaultEngine(readSettingsFor(engine, settings)))) return findings;
  // An engine of the user's own has the last word on text that any engine can spell.
  const areBuiltIn = settings.engines.every(({ name }) => isEngineChoice(name));
  if (!areBuiltIn && !/[^ -~]/.test(spelledOut(query.text).join(''))) return findings;
  for (const place of search.domPlaces) {
    const isDone = isComplete(query, findings) || isFound(findings, { parts: place.map(({ box }) => box) });
    const box = !isDone && boxAround(view, place);
    if (!box) continue;
    const screen = await takeScreen(view, view.shoot(box), box, settings.minContrast, [query.text]);
    findings = await matchRedrawnPlaces(search, screen, [place], findings);
    if (comparedWords(screen, place).some(isHiddenWord))
      findings = withoutDoubts(findings, (doubt) => place.some((word) => intersection(word.box, doubt.box)));
  }
  return findings;
}
