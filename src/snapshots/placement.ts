// Shares out the words of a screen among the stored texts. No word serves two of them.
import { boxOf } from '../layout/rows';
import { formatText, isPattern } from './format';
import { areReversed, type Entry, type Place, reversedAmong } from './order';
import { type ScreenWord, Speller } from './screen';

/** What speaks against one of several places with the same text. Each outweighs all those after it. */
const COST = { cutLabel: 8, twoLabels: 4, otherRow: 2, earlier: 1 };

const toPlace = (words: ScreenWord[]): Place => ({ words, box: boxOf(words) });
/** Long texts choose before short ones, which could take a part of them, and patterns come last. */
const priorityOf = ({ text }: Entry): number => (text.some(isPattern) ? 0 : formatText(text).split(' ').length);

export class Placement {
  private readonly taken = new Set<ScreenWord>();
  private readonly speller: Speller;
  /** Texts that are known to be out of order, and so say nothing about where the others belong. */
  private strays = new Set<Entry>();

  constructor(
    private readonly entries: readonly Entry[],
    private readonly words: readonly ScreenWord[],
    ignoreCase: boolean,
  ) {
    this.speller = new Speller(words, ignoreCase);
  }

  get unplaced(): Entry[] {
    return this.entries.filter(({ place }) => !place);
  }

  isFree = (word: ScreenWord): boolean => !this.taken.has(word);

  /** The usual case, in which the screen reads word for word as the file does. Otherwise it places nothing. */
  placeInSequence(): boolean {
    const runs: ScreenWord[][] = [];
    let next = 0;
    for (const { text } of this.entries) {
      const all = next < this.words.length ? this.speller.runsFrom(this.words[next], text) : [];
      const unbroken = all.filter((run) => run.every(({ index }, at) => index === next + at));
      const run = unbroken.find((one) => this.speller.endsLabel(one[one.length - 1])) ?? unbroken[0];
      if (!run) return false;
      runs.push(run);
      next += run.length;
    }
    if (next < this.words.length) return false;
    for (const [at, run] of runs.entries()) this.put(this.entries[at], toPlace(run));
    return true;
  }

  /** Texts that occur once are placed first. They then tell which of several equal values belongs where. */
  placeAnywhere(): void {
    const byText = new Map<string, { places: Place[]; count: number }>();
    const candidates = this.entries
      .toSorted((a, b) => priorityOf(b) - priorityOf(a))
      .map((entry) => {
        const key = formatText(entry.text);
        const shared = byText.get(key) ?? { places: this.speller.runsOf(entry.text).map(toPlace), count: 0 };
        byText.set(key, shared);
        shared.count++;
        return { entry, shared };
      });
    for (const { entry, shared } of candidates) {
      const whole = shared.places.filter(({ words }) => words.every(this.isFree) && !this.cutsOf(words));
      if (shared.count === 1 && whole.length === 1 && priorityOf(entry)) this.put(entry, whole[0]);
    }
    this.strays = new Set(reversedAmong(this.entries));
    for (const mustBeInOrder of [true, false])
      for (const { entry, shared } of candidates) if (!entry.place) this.choose(entry, shared.places, mustBeInOrder);
  }

  choose(entry: Entry, places: readonly Place[], mustBeInOrder: boolean): void {
    const placed = this.entries.filter((other) => other.place && !this.strays.has(other));
    const rows = new Set(placed.filter(({ row }) => row === entry.row).map(({ place }) => place?.words[0]?.row));
    const previous = placed.findLast(({ index }) => index < entry.index)?.place?.words[0]?.index ?? -1;
    const costOf = (words: ScreenWord[]): number =>
      COST.cutLabel * this.cutsOf(words) +
      COST.twoLabels * Number(words[0].label !== words[words.length - 1].label) +
      COST.otherRow * Number(!rows.has(words[0].row)) +
      COST.earlier * Number(words[0].index < previous);
    const ranked = places
      .filter(({ words }) => words.every(this.isFree))
      .map((place) => ({ ...entry, place, cost: place.words.length ? costOf(place.words) : 0 }))
      .sort((a, b) => a.cost - b.cost);
    const inOrder = ranked.find((tried) => !placed.some((other) => areReversed(tried, other)));
    const chosen = inOrder ?? (mustBeInOrder ? undefined : ranked[0]);
    if (chosen) this.put(entry, chosen.place);
  }

  private put(entry: Entry, place: Place): void {
    entry.place = place;
    for (const word of place.words) this.taken.add(word);
  }

  /** How many ends of a run lie inside a label, next to a word that is still free. */
  private cutsOf(run: readonly ScreenWord[]): number {
    const [first, last] = [run[0], run[run.length - 1]];
    const cutsStart = !this.speller.startsLabel(first) && this.isFree(this.words[first.index - 1]);
    const cutsEnd = !this.speller.endsLabel(last) && this.isFree(this.words[last.index + 1]);
    return Number(cutsStart) + Number(cutsEnd);
  }
}
