// Gives each stored text its place on the screen. What is left over on either side is the difference.
import type { View } from '../capture/view';
import { type Box, grow, intersection, overlapX, right, shareInside } from '../core/box';
import { squash } from '../core/text';
import { textOf } from '../layout/labels';
import { areLevel, boxOf } from '../layout/rows';
import type { Match } from '../matching/match';
import { type Doubt, look } from '../text-search/look';
import type { ExpectedText, Settings } from '../text-search/options';
import { isPattern, type Snapshot, type StoredText } from './format';
import { type Entry, outOfOrder, type Place } from './order';
import { Placement } from './placement';
import type { Screen, ScreenWord } from './screen';

export interface Comparison {
  /** Every stored text, in the file's order. */
  entries: Entry[];
  missing: Entry[];
  moved: Entry[];
  /** The words that no stored text accounts for. */
  extra: ScreenWord[];
  /** The unread ink that no stored text accounts for. */
  unread: Box[];
  /** For a missing text, ink that could be it. */
  doubts: Map<Entry, Doubt[]>;
}

/** In line heights. A word that stands out past a match by more than this has a further character. */
const OVERHANG = 0.3;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** The text in the form that `toShowText` takes. */
export function toExpectedText(text: StoredText): ExpectedText {
  if (!text.some(isPattern)) return text.join('');
  const patterns = text.filter(isPattern).map(({ regExp }) => regExp);
  const flags = [
    patterns.every(({ ignoreCase }) => ignoreCase) ? 'i' : '',
    patterns.some(({ unicode }) => unicode) ? 'u' : '',
  ];
  const source = text.map((part) => (isPattern(part) ? `(?:${part.regExp.source})` : escaped(part))).join('');
  return new RegExp(source, flags.join(''));
}

/** The words that a look has taken for `text`; nothing if they say more than it does, as "5%" does beside "5". */
function placeOfMatch({ parts, box, text }: Match, all: readonly ScreenWord[]): Place[] {
  const under = (word: ScreenWord): Box[] =>
    parts.filter(
      (part) => areLevel(part, word.box) && overlapX(part, word.box) > OVERHANG * Math.min(word.box.width, part.height),
    );
  const words = all.filter((word) => under(word).length);
  const standsOut = (word: ScreenWord): boolean => {
    const own = boxOf(under(word).map((part) => ({ box: part })));
    return Math.max(own.x - word.box.x, right(word.box) - right(own)) > OVERHANG * own.height;
  };
  const [read, found] = [squash(textOf(words)), squash(text)];
  return words.some(standsOut) || (read !== found && read.includes(found)) ? [] : [{ words, box, isConfirmed: true }];
}

/** Asks a look about the texts that the reading did not spell, since a slip in reading must not fail them. */
async function confirm(
  view: View,
  screen: Screen,
  placement: Placement,
  settings: Settings,
): Promise<Comparison['doubts']> {
  const { unplaced } = placement;
  const accounted = screen.words.filter((word) => !placement.isFree(word));
  const isFreeAt = ({ parts }: { parts: Box[] }): boolean =>
    !accounted.some(({ box }) => parts.some((part) => shareInside(box, part) > 0.5));
  const texts = [...new Map(unplaced.map(({ text }) => [String(toExpectedText(text)), toExpectedText(text)]))];
  const queries = texts.map(([, text]) => ({ text, limit: Infinity, enough: 1, accept: isFreeAt }));
  const { sightings, doubts } = await look(view, queries, settings);

  const used: Box[] = [];
  const doubted: Comparison['doubts'] = new Map();
  for (const entry of unplaced) {
    const at = texts.findIndex(([key]) => key === String(toExpectedText(entry.text)));
    const matches = sightings[at].filter(({ box }) => !used.includes(box));
    const places = matches.flatMap((match) => placeOfMatch(match, screen.words));
    placement.choose(entry, places, false);
    if (entry.place) used.push(entry.place.box);
    else if (doubts[at].length) doubted.set(entry, doubts[at]);
  }
  return doubted;
}

/** The view should be the `stillView` in which `screen` was read. */
export async function compare(view: View, screen: Screen, stored: Snapshot, settings: Settings): Promise<Comparison> {
  const { words } = screen;
  const entries = stored.rows
    .flatMap((texts, row) => texts.map((text) => ({ text, row })))
    .map((entry, index): Entry => ({ ...entry, index }));
  const placement = new Placement(entries, words, settings.ignoreCase);
  const isInSequence = placement.placeInSequence();
  if (!isInSequence) placement.placeAnywhere();
  const doubts = placement.unplaced.length ? await confirm(view, screen, placement, settings) : new Map();

  const confirmed = entries.flatMap(({ place }) => (place?.isConfirmed ? [grow(place.box, 2)] : []));
  return {
    entries,
    missing: placement.unplaced,
    moved: isInSequence ? [] : outOfOrder(entries),
    extra: words.filter(placement.isFree),
    unread: screen.unread.filter((box) => !confirmed.some((other) => intersection(box, other))),
    doubts,
  };
}
