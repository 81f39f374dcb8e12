// A look for text that is narrowed by where it stands, whether it is a whole label, and its colours.
import type { View } from '../capture/view';
import { colourTest, describeColour } from '../pixels/colour-names';
import type { Picture } from '../pixels/pixels';
import { type Doubt, look, type Look, type Sighting, type Wish } from '../text-search/look';
import type { ExpectedText, Settings } from '../text-search/options';
import { coloursOfText } from '../text-search/text-colours';
import type { Match } from '../matching/match';
import { anchorsOf } from './anchors';
import { Place } from './place';
import { stillView } from '../layout/still-view';
import { extentOf } from './whole-label';

/** The text is shown here, but not as it was asked for. */
export interface Mismatch {
  match: Sighting;
  /** Completes "Cause: …". Text that is only in another place has none. */
  cause?: string;
}

export interface TextSearchResult extends Look {
  /** The view whose pixels were looked at. */
  view: View;
  place?: Place;
  /** For each text. */
  mismatches: Mismatch[][];
}

type FilterResult = { mismatch: Mismatch } | { doubt: Doubt } | 'fits';

const UNREAD_NEIGHBOUR = {
  cause: 'the lettering next to it could not be read, and may be a further word of its label',
  remedy: 'pass its language as lang, or leave out exact',
};

export const alongsideOf = ({ alongside = [] }: Settings): ExpectedText[] => [alongside].flat();

async function wrongColour(
  view: View,
  match: Match,
  picture: Picture,
  settings: Settings,
): Promise<string | undefined> {
  const { color, background } = settings;
  if (!color && !background) return undefined;
  const { ink, alternatives, paper } = await coloursOfText(view, match.parts, picture);
  const faults = [
    color && !colourTest(color)?.(ink, alternatives) && `its color is ${describeColour(ink)}`,
    background && !colourTest(background)?.(paper) && `its background is ${describeColour(paper)}`,
  ];
  return faults.filter(Boolean).join(', and ') || undefined;
}

/** Tests each match of one text against the options, and remembers those that fail. */
class MatchFilter {
  readonly mismatches: Mismatch[] = [];
  readonly doubts: Doubt[] = [];
  private readonly answers = new Map<string, Promise<boolean>>();

  constructor(
    private readonly view: View,
    private readonly settings: Settings,
    private readonly place: Place | undefined,
  ) {}

  /** A look asks about the same match again as it reads on. */
  accept(match: Match, picture: Picture): Promise<boolean> {
    const key = JSON.stringify([match.text, match.parts]);
    const answer = this.answers.get(key) ?? this.test(match, picture).then((result) => this.note(match, result));
    this.answers.set(key, answer);
    return answer;
  }

  private note(match: Match, result: FilterResult): boolean {
    if (result === 'fits') return true;
    const isDoubtItself = 'cause' in match;
    if ('doubt' in result) this.doubts.push(result.doubt);
    else if (!isDoubtItself) this.mismatches.push(result.mismatch);
    return false;
  }

  private async test(found: Match, picture: Picture): Promise<FilterResult> {
    const { view, settings, place } = this;
    const match = { ...found, picture, engine: settings.engines[0].name };
    const isInPlace = place?.holds(match.parts, picture) ?? true;
    const doubtfulAnchor = isInPlace ? undefined : place?.doubtAbout(match.parts, picture);
    if (!isInPlace && !doubtfulAnchor) return { mismatch: { match } };
    const cause = await wrongColour(view, match, picture, settings);
    if (cause) return { mismatch: { match, cause } };
    const extent = settings.exact ? await extentOf(view, match, settings) : undefined;
    if (extent?.kind === 'part')
      return { mismatch: { match, cause: `it is only a part of the label ${JSON.stringify(extent.label)}` } };
    if (extent?.kind === 'unread neighbour') return { doubt: { ...found, ...UNREAD_NEIGHBOUR } };
    return doubtfulAnchor ? { doubt: doubtfulAnchor } : 'fits';
  }
}

/** The result has the sightings and doubts of `wishes`, nearest to the anchors first, and then those of `alongside`. */
export async function searchText(
  live: View,
  wishes: readonly Wish[],
  settings: Settings,
  thorough: boolean = false,
): Promise<TextSearchResult> {
  const { exact, color, background } = settings;
  const context = alongsideOf(settings).map((text) => ({ text, limit: 1, enough: 1 }));
  const hasAnchors = anchorsOf(settings).length > 0;
  const needsSecondLook = context.length > 0 && settings.ignoreCase !== settings.contextIgnoresCase;
  const view = hasAnchors || exact ? stillView(live) : live;

  const place = await Place.in(view, settings, thorough);
  if (place?.lostAnchor) {
    const none = [...wishes, ...context].map(() => []);
    return {
      view,
      place,
      sightings: none,
      doubts: none,
      mismatches: none,
      lines: [],
      refusals: [],
      readRest: async () => [],
    };
  }
  const filters = wishes.map(() => new MatchFilter(view, settings, place));
  const narrowed = wishes.map((wish, index): Wish => ({
    ...wish,
    within: place?.mayHold.bind(place),
    accept: place || exact || color || background ? filters[index].accept.bind(filters[index]) : undefined,
  }));
  const seen = await look(view, needsSecondLook ? narrowed : [...narrowed, ...context], settings, thorough);
  const second = needsSecondLook ? await look(view, context, { ...settings, ignoreCase: true }, thorough) : undefined;

  const nearestFirst = (found: Sighting[], index: number): Sighting[] => {
    if (!place || index >= wishes.length) return found;
    return found.toSorted((a, b) => place.distanceTo(a.parts, a.picture) - place.distanceTo(b.parts, b.picture));
  };
  return {
    ...seen,
    view,
    place,
    sightings: [...seen.sightings.map(nearestFirst), ...(second?.sightings ?? [])],
    doubts: [
      ...seen.doubts.map((own, index) => [...own, ...(filters[index]?.doubts ?? [])]),
      ...(second?.doubts ?? []),
    ],
    mismatches: filters.map((filter) => filter.mismatches),
  };
}
