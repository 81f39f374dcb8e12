// Whether the stored texts stand in their order. Another font moves one panel against the next, and with that the
// order in which the screen is read. So only an order that no such shift explains is wrong.
import { type Box, bottom, centre, overlapX } from '../core/box';
import { best } from '../core/numbers';
import { areLevel } from '../layout/rows';
import { formatText, type StoredText } from './format';
import type { ScreenWord } from './screen';

export interface Place {
  /** None if only a look found the text, in ink that the reading left out. */
  words: ScreenWord[];
  box: Box;
  /** The reading spelt it otherwise, and a look has confirmed it. */
  isConfirmed?: boolean;
}

/** A stored text, and where it was found. */
export interface Entry {
  text: StoredText;
  /** Its place in the file's order, and that of its row. */
  index: number;
  row: number;
  place?: Place;
}

/** Two texts are in one column when this share of the narrower one lies over or under the other. */
const SAME_COLUMN = 0.5;

/** Whether the screen plainly shows the text that comes later in the file before the other one. */
export function areReversed(one: Entry, other: Entry): boolean {
  const [earlier, later] = one.index < other.index ? [one, other] : [other, one];
  if (!earlier.place || !later.place) return false;
  const [a, b] = [earlier.place.box, later.place.box];
  const [first, second] = [earlier.place.words.at(0), later.place.words.at(0)];
  if (first && second) {
    if (first.index < second.index) return false;
    if (first.row === second.row) return true;
  }
  if (areLevel(a, b)) return earlier.row === later.row && b.x < a.x;
  const isSameColumn = overlapX(a, b) >= SAME_COLUMN * Math.min(a.width, b.width);
  return isSameColumn ? centre(b).y < centre(a).y : earlier.row === later.row && bottom(b) <= a.y;
}

/** Two texts that have changed places while all else reads as before, however far apart they stand. */
function swappedPair(entries: readonly Entry[]): Entry[] {
  const positionOf = ({ place }: Entry): number => place?.words[0]?.index ?? -1;
  const stored = entries.filter((entry) => positionOf(entry) >= 0);
  const shown = stored.toSorted((a, b) => positionOf(a) - positionOf(b));
  const displaced = stored.filter(({ text }, at) => formatText(text) !== formatText(shown[at].text));
  return displaced.length === 2 ? displaced : [];
}

/** The texts that take part in the most reversals, until the rest are in order. */
export function reversedAmong(entries: readonly Entry[]): Entry[] {
  const rivals = new Map(
    entries.map((entry) => [entry, new Set(entries.filter((other) => other !== entry && areReversed(entry, other)))]),
  );
  const reversed: Entry[] = [];
  for (let worst; (worst = best(rivals, ([, others]) => others.size || -Infinity));) {
    const [entry, others] = worst;
    reversed.push(entry);
    rivals.delete(entry);
    for (const other of others) rivals.get(other)?.delete(entry);
  }
  return reversed.sort((a, b) => a.index - b.index);
}

export function outOfOrder(entries: readonly Entry[]): Entry[] {
  const pair = swappedPair(entries);
  return pair.length ? pair : reversedAmong(entries);
}
