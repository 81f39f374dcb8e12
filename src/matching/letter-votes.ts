// Every reading of a place votes on each letter of the name. Readings of plain lettering agree, so a letter that they
// all give otherwise is another letter; readings of ornate lettering scatter, and then the name gets the benefit.
import type { Point } from '../core/box';
import { best, mean, sum } from '../core/numbers';
import { distance, isSameSize, legibility, lengthOf, passesThrough, pointAt } from './logo-lines';
import type { NameWord } from './name-words';
import { isMark, isRead, type LogoLine, type Slot, spell, type Spelling } from './spelling';

/** Some words of the name, as one line spells them. */
export interface Sighting extends Spelling {
  line: LogoLine;
  /** The letters that count, and the chance of each. */
  letters: string[];
  chances: number[];
  /** Whether each has letters of its own word on both sides. */
  areInner: boolean[];
}

export function sight(words: readonly NameWord[], line: LogoLine): Sighting {
  const letters = words.flatMap((word) => (word.optional ? [] : word.letters));
  const areInner = words.flatMap(({ optional, letters: own }) =>
    optional ? [] : own.map((_, at) => at > 0 && at < own.length - 1),
  );
  const { slots, added } = spell(words, line);
  const chanceAt = (at: number): number => slots[at]?.letters.get(letters[at]) ?? 0;
  // Where a reading has one letter of a double, it is always taken for the first, so that all votes fall on the second.
  for (let at = 1; at < letters.length; at++) {
    if (letters[at] === letters[at - 1] && chanceAt(at) > chanceAt(at - 1))
      [slots[at - 1], slots[at]] = [slots[at], slots[at - 1]];
  }
  return { slots, added, line, letters, areInner, chances: letters.map((_, at) => chanceAt(at)) };
}

export interface Vote {
  letter: string;
  /** The mean chance of the letter, and its highest. */
  support: number;
  peak: number;
  /** The mean chance of the likeliest other reading: another letter, or `''` for none. */
  against: number;
  rival: string;
  /** Many readings have a gap or a mark in its place. */
  hasGap: boolean;
}

export interface Tally {
  letters: Vote[];
  /** The mean chance of an added letter before each letter, and after the last. */
  added: number[];
  /** The readings' mean confidence in what they read there. */
  clarity: number;
  voters: number;
  /** Some reading has nothing before the words, and none has more than a letter. */
  isReadAlone: boolean;
  /** Most readings add no more than an upright stroke at an end, which may be a rule beside the words. */
  addsOnlyStroke: boolean;
}

/** With these, a reading that is half as good has about a hundredth of the say, and none has no say at all. */
const FIT_POWER = 4;
const LEGIBILITY_POWER = 3;
const LEAST_FIT = 0.1;
const LEAST_LEGIBILITY = 0.01;
/** The share of the letters that a line must run over to vote. */
const LEAST_REACH = 0.6;
/** Against the anchor's weight. */
const WELL_READ = 0.3;
const WELL_SPELT = 0.8;
/** In letter heights, with its gap. */
const NARROWEST_LETTER = 0.25;

const APOSTROPHE = /['’]/;
const UPRIGHT_STROKE = /^[lI1]$/;
const PUNCTUATION = /[.,:;'’"!&-]/;
/** A share of the readings. */
const EVIDENT_GAP = 0.2;
/** A line that has less of a word this long, such as a band over two rows, has read some other word. */
const LONG_WORD = 5;
const SAME_WORD = 0.25;

/** Where each letter stands, taking a lost one to be beside its neighbour. */
function sharesOf({ slots }: Sighting): number[] {
  const found = slots.flatMap((slot) => slot?.share ?? []);
  let last = found[0];
  return slots.map((slot) => (last = slot?.share ?? last));
}

export const placesOf = (sighting: Sighting): Point[] =>
  sharesOf(sighting).map((share) => pointAt(sighting.line, share));

/** A reading that has the other letters right, and is sure of itself, is the better judge of this one. */
function weightOf({ line, chances }: Sighting, at: number = -1): number {
  const others = at < 0 ? mean(chances) : (sum(chances) - chances[at]) / Math.max(1, chances.length - 1);
  return (LEAST_FIT + others) ** FIT_POWER * (LEAST_LEGIBILITY + legibility(line)) ** LEGIBILITY_POWER;
}

/** A picture in place of a letter leaves a gap in the word, or is read as a mark. A letter that is not there leaves none. */
function leavesGap({ slots, added, areInner, letters }: Sighting, at: number): boolean {
  // Either letter of a double may be the picture.
  const first = letters[at] === letters[at - 1] && areInner[at - 1] ? at - 1 : at;
  const [before, own, after] = [slots[first - 1], slots[at], slots[at + 1]];
  // At the edge of a word, a space or a comma is no sign of anything.
  if (!areInner[at]) return own !== undefined && isMark(own) && !PUNCTUATION.test(own.char);
  const isBroken = before !== undefined && after !== undefined && before.word !== after.word;
  return (
    isBroken ||
    [own, ...added.slice(first, at + 2).flat()].some((slot) => slot && isMark(slot) && !APOSTROPHE.test(slot.char))
  );
}

function rivalsIn(sighting: Sighting, at: number, letter: string): [string, number][] {
  const slot = sighting.slots[at];
  const absence = leavesGap(sighting, at) ? 0 : (slot?.nothing ?? 1);
  const isOther = slot && slot.chance > (slot.letters.get(letter) ?? 0);
  return [['', absence], ...(isOther ? [[slot.letter, slot.chance] as [string, number]] : [])];
}

function voteOn(letter: string, at: number, voters: readonly Sighting[]): Vote {
  const weights = voters.map((voter) => weightOf(voter, at));
  const total = sum(weights);
  const rivals = new Map<string, number>();
  for (const [index, voter] of voters.entries()) {
    for (const [rival, chance] of rivalsIn(voter, at, letter))
      rivals.set(rival, (rivals.get(rival) ?? 0) + (chance * weights[index]) / total);
  }

  const support = sum(voters.map(({ chances }, index) => chances[at] * weights[index])) / total;
  const gap = weightedMean(voters, (voter) => Number(leavesGap(voter, at)));
  // Once some readings show that something stands there, those that pass over it say nothing against the letter.
  if (gap >= EVIDENT_GAP) rivals.delete('');
  const [rival, against] = best(rivals, ([, chance]) => chance) ?? ['', 0];
  return {
    letter,
    support,
    peak: Math.max(...voters.map(({ chances }) => chances[at])),
    against,
    rival,
    hasGap: gap >= EVIDENT_GAP,
  };
}

function weightedMean(voters: readonly Sighting[], value: (voter: Sighting) => number): number {
  const total = sum(voters.map((voter) => weightOf(voter)));
  return total ? sum(voters.map((voter) => weightOf(voter) * value(voter))) / total : 0;
}

/** The mean chance of the letter that the readings most agree to add. A symbol is read as another each time. */
function chanceOfAdded(voters: readonly Sighting[], at: number): number {
  const addedBy = (voter: Sighting): Slot[] => voter.added[at].filter(isRead);
  const letters = new Set(voters.flatMap(addedBy).map(({ letter }) => letter));
  const chanceOf = (letter: string): number =>
    weightedMean(voters, (voter) => Math.max(0, ...addedBy(voter).map((slot) => slot.letters.get(letter) ?? 0)));
  return Math.max(0, ...[...letters].map(chanceOf));
}

/** The point just outside one end of a sighting, where a letter that runs on from it would stand. */
function beyond(sighting: Sighting, end: 'start' | 'end'): Point {
  const { line } = sighting;
  const shares = sharesOf(sighting);
  const [share, sign] = end === 'start' ? [shares[0], -1] : [shares[shares.length - 1], 1];
  const step = line.height / lengthOf(line);
  const [inner, edge] = [pointAt(line, share - sign * step), pointAt(line, share)];
  return { x: edge.x + (edge.x - inner.x), y: edge.y + (edge.y - inner.y) };
}

/** Whether a reading lacks a letter only because its line ends there, while the `longer` line goes on. */
function stopsShort({ line, slots }: Sighting, at: number, place: Point, longer: LogoLine): boolean {
  const endsHere = (share: number): boolean => {
    const end = pointAt(line, share);
    return distance(end, place) < line.height && distance(end, pointAt(longer, share)) > NARROWEST_LETTER * line.height;
  };
  return (!slots.slice(0, at + 1).some(Boolean) && endsHere(0)) || (!slots.slice(at).some(Boolean) && endsHere(1));
}

const startsAfterSymbol = ({ line, slots, added, chances }: Sighting): boolean =>
  line.followsSymbol === true && slots[0]?.word === 0 && !added[0].some(isRead) && mean(chances) >= WELL_SPELT;

function addsOnlyStroke({ added }: Sighting): boolean {
  const extra = added.flat().filter(isRead);
  const isInside = added.slice(1, -1).flat().some(isRead);
  return !isInside && extra.length <= 1 && extra.every(({ char }) => UPRIGHT_STROKE.test(char));
}

/** The votes on the letters where `anchor` has them. A reading that stops short of a place has no vote on it. */
export function tally(anchor: Sighting, sightings: readonly Sighting[]): Tally {
  const { letters } = anchor;
  const places = placesOf(anchor);
  const reach = new Map(
    sightings
      .filter(
        (one) =>
          one === anchor ||
          (isSameSize(one.line, anchor.line) && (letters.length < LONG_WORD || mean(one.chances) >= SAME_WORD)),
      )
      .map((one) => [
        one,
        places.map(
          (place, at) => one === anchor || (passesThrough(one.line, place) && !stopsShort(one, at, place, anchor.line)),
        ),
      ]),
  );
  const voters = [...reach].filter(([, reached]) => mean(reached.map(Number)) >= LEAST_REACH).map(([one]) => one);
  const votersOn = (at: number): Sighting[] => voters.filter((one) => reach.get(one)?.[at]);
  const addedAt = (at: number): number => {
    if (at > 0 && at < letters.length) return chanceOfAdded(votersOn(at), at);
    if (!at && voters.some(startsAfterSymbol)) return 0;
    const outside = beyond(anchor, at ? 'end' : 'start');
    const shortfalls = voters.map(({ line }) => Math.min(...line.spine.map((point) => distance(point, outside))));
    const slack = NARROWEST_LETTER * anchor.line.height;
    const longer = voters.filter((_, index) => shortfalls[index] <= Math.min(...shortfalls) + slack);
    // One stray reading that takes in a speck of the frame must not outweigh all the others.
    const isWellRead = sum(longer.map((one) => weightOf(one))) > WELL_READ * weightOf(anchor);
    return chanceOfAdded(isWellRead ? longer : voters, at);
  };
  return {
    letters: letters.map((letter, at) => voteOn(letter, at, votersOn(at))),
    added: Array.from({ length: letters.length + 1 }, (_, at) => addedAt(at)),
    clarity: weightedMean(voters, ({ slots }) => mean(slots.flatMap((slot) => slot?.chance ?? []))),
    voters: voters.length,
    isReadAlone:
      voters.some((one) => mean(one.chances) >= WELL_SPELT && !one.added[0].some(isRead)) &&
      voters.every((one) => one.added[0].filter(isRead).length <= 1),
    addsOnlyStroke: weightedMean(voters, (one) => Number(addsOnlyStroke(one))) > 0.5,
  };
}
