// One look: capture a view, read what is needed, and find the expected texts in it. `lookAtTile` has the steps.
import { tilesOf } from '../capture/tiles';
import type { View } from '../capture/view';
import { bottom, type Box, intersection } from '../core/box';
import { debug } from '../core/debug';
import type { Line } from '../core/lines';
import type { Decision } from '../matching/decide';
import { inReadingOrder } from '../matching/layout';
import type { Picture } from '../pixels/pixels';
import { isDefaultEngine, type ReadSettings } from '../recognition/read-line';
import { findLinesIn, type FoundLine } from '../recognition/read-picture';
import { linesOf, withoutVerifiedWords } from '../redrawing/verified-words';
import { boxOfWords } from '../redrawing/compare-dom-words';
import { typesetterFor } from '../redrawing/typesetter';
import { domPlacesOf, lookAtFirstPlaces, redrawWhatEnginesMissed } from './dom-places';
import type { Doubt } from './doubt';
import { askEngines, ownedBy, readSettingsFor } from './ask-engines';
import { type Findings, isComplete, NOTHING, openDoubts, type SeenMatch, type Query } from './findings';
import { legibleLines } from './legible-lines';
import { matchReadPlaces, matchRedrawnPlaces, matchRedrawnWords } from './match-dom-text';
import { matchInk } from './match-ink';
import type { Search } from './match-lines';
import type { Settings } from '../options/settings';
import { type Screen, takeScreen } from './screen';
import { doubtUnreadInk } from './unread-ink';

export type { Doubt } from './doubt';
export type { SeenMatch, Query } from './findings';

export interface Look {
  /** For each query, in reading order. */
  matches: SeenMatch[][];
  /** For each query that has not reached its limit. */
  doubts: Doubt[][];
  /** The places that were near a text and are other text, each with the reason. */
  refusals: Decision[];
  /** Everything that was read, and a line without words for each that the look had no need to read. */
  lines: Line[];
  /** The first tile, unless the DOM's text made it needless. */
  picture?: Picture;
}

/** What a look has so far. `findings` has an entry for each search. */
interface Progress extends Pick<Look, 'lines' | 'picture'> {
  findings: Findings[];
}

/** How far a phrase can run on across the seam between two tiles, in CSS pixels. */
const SEAM_REACH = 400;

export async function look(view: View, queries: readonly Query[], settings: Settings): Promise<Look> {
  debug(() => `looks for ${queries.map(({ text }) => String(text)).join(', ')}`);
  const places = await domPlacesOf(view, queries);
  const typesetter = typesetterFor(view);
  const searchesWith = (reading: ReadSettings): Search[] =>
    queries.map((query, index) => ({ query, domPlaces: places[index], view, settings, reading, typesetter }));

  let progress: Progress = { findings: queries.map(() => NOTHING), lines: [] };
  await askEngines(settings.engines, async (engine) => {
    const searches = searchesWith(readSettingsFor(engine, settings));
    const isFirst = engine === settings.engines[0];
    const quick = isFirst && engine.unit === 'line' ? await lookAtFirstPlaces(searches) : undefined;
    progress = quick ? { findings: quick, lines: [] } : await lookEverywhere(searches, progress, isFirst);
    return queries.every(({ enough }, index) => progress.findings[index].matches.length >= enough);
  });

  const findings: Findings[] = [];
  for (const [index, search] of searchesWith(readSettingsFor(settings.engines[0], settings)).entries())
    findings.push(await redrawWhatEnginesMissed(search, progress.findings[index]));
  return {
    matches: findings.map(({ matches }) => inReadingOrder(matches, (match) => match.parts[0])),
    doubts: findings.map((own, index) => openDoubts(queries[index], own)),
    refusals: findings.flatMap(({ refusals }) => refusals),
    lines: progress.lines,
    picture: progress.picture,
  };
}

/** One tile for one text. Each step takes only what the one before left open. */
async function lookAtTile(
  search: Search,
  tile: Tile,
  before: Findings,
): Promise<{ findings: Findings; lines?: Line[] }> {
  const { screen, isOwn } = tile;
  const places = search.domPlaces.filter((words) =>
    isOwn(intersection(boxOfWords(words), search.view.area) ?? screen.picture.box),
  );

  let findings = await matchRedrawnPlaces(search, screen, places, before);
  findings = await matchRedrawnWords(search, screen, findings);
  findings = await matchReadPlaces(search, screen, places, findings);
  if (isComplete(search.query, findings)) return { findings };

  const { rest, found, known } = await tile.findLines();
  const read = await matchInk(search, screen, known, found, findings);
  if (isComplete(search.query, read.findings)) return read;
  return { ...read, findings: await doubtUnreadInk(search, screen, rest, read.lines, read.findings, before.doubts) };
}

/** A part of the view that is captured at once. */
interface Tile {
  screen: Screen;
  /** Tiles overlap, and each line belongs to one of them. */
  isOwn(box: Box): boolean;
  /** `rest` is the picture less the DOM words that match their redrawing, and `known` has those words as lines. */
  findLines(): Promise<{ rest: Picture; found: FoundLine[]; known: Line[] }>;
}

function toTile(screen: Screen, isOwn: Tile['isOwn'], reading: ReadSettings, linesAbove: Line[]): Tile {
  async function findLines(): ReturnType<Tile['findLines']> {
    const rest = withoutVerifiedWords(screen.picture, screen.words);
    const found = (await findLinesIn(rest, reading)).filter(({ box }) => isOwn(box));
    const redrawn = linesOf(screen.words, screen.picture).filter(({ box }) => isOwn(box));
    return { rest, found, known: [...linesAbove, ...redrawn] };
  }
  let finding: ReturnType<Tile['findLines']> | undefined;
  return { screen, isOwn, findLines: () => (finding ??= findLines()) };
}

/** Goes over the whole view, tile by tile, until every text has reached its limit. */
async function lookEverywhere(searches: Search[], progress: Progress, isFirstEngine: boolean): Promise<Progress> {
  const [{ view, reading }] = searches;
  const [findings, lines] = [[...progress.findings], [...progress.lines]];
  const unmet = [...searches.keys()].filter(
    (at) => isFirstEngine || findings[at].matches.length < searches[at].query.enough,
  );
  const open = (): number[] => unmet.filter((at) => !isComplete(searches[at].query, findings[at]));
  let { picture } = progress;
  let nearSeam: Line[] = [];
  for (const [index, { box, band }] of tilesOf(view.area, view.scale).entries()) {
    const shot = index === 0 && picture ? picture : view.shoot(box);
    const screen = await takeScreen(view, shot, box, reading.minContrast, isDefaultEngine(reading));
    picture ??= screen.picture;
    const tile = toTile(screen, ownedBy(band, view), reading, nearSeam);
    let mostRead: Line[] = [];
    for (const at of open()) {
      const result = await lookAtTile(searches[at], tile, findings[at]);
      findings[at] = result.findings;
      if (result.lines && countRead(result.lines) >= countRead(mostRead)) mostRead = result.lines;
    }
    const own = mostRead.filter((line) => !nearSeam.includes(line));
    lines.push(...legibleLines(own));
    if (!open().length) break;
    nearSeam = own.filter((line) => bottom(line.box) > bottom(band) - SEAM_REACH);
  }
  return { findings, lines, picture };
}

const countRead = (lines: readonly Line[]): number => lines.filter(({ words }) => words.length).length;
