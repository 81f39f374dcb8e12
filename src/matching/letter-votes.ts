// Every reading of a place votes on each letter of the name. Readings of plain lettering agree, so a letter that they
// all give otherwise is another letter; readings of ornate lettering scatter, and then the name gets the benefit.
import type { Point } from '../core/box';
import { mean, sum } from '../core/numbers';
import { distance, isSameSize, legibility, lengthOf, passesThrough, pointAt } from './logo-lines';
import type { NameWord } from './name-words';
import { isMark, isRead, type LogoLine, type Slot, spell, type Spelling } from './spelling';

/** Some words of the name, as one line spells them. */
export interface Sighting extends Spelling {
  line: LogoLine;
  /** The letters that count, and the chance of each. */
  letters: string[];
  chances: number[];
}

export function sight(words: readonly NameWord[], line: LogoLine): Sighting {
  const letters = words.flatMap((word) => (word.optional ? [] : word.letters));
  const spelling = spell(words, line);
  return {
    ...spelling,
    line,
    letters,
    chances: letters.map((letter, at) => spelling.slots[at]?.letters.get(letter) ?? 0),
  };
}

export interface Vote {
  /** The mean chance of the letter, and its highest. */
  support: number;
  peak: number;
  /** The mean chance of the likeliest other reading: another letter, or none. */
  against: number;
  /** The share of the readings that have a gap or a mark in its place. */
  gap: number;
}

export interface Tally {
  letters: Vote[];
  /** The mean chance of an added letter before each letter, and after the last. */
  added: number[];
  /** The readings' mean confidence in what they read there. */
  clarity: number;
  voters: number;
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
/** In letter heights, with its gap. */
const NARROWEST_LETTER = 0.25;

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
function leavesGap({ slots, added }: Sighting, at: number): boolean {
  const [before, after] = [slots[at - 1], slots[at + 1]];
  return (
    (before && after && before.word !== after.word) ||
    [slots[at], ...added[at], ...added[at + 1]].some((slot) => slot && isMark(slot))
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
  const against = Math.max(...rivals.values());
  const support = sum(voters.map(({ chances }, index) => chances[at] * weights[index])) / total;
  const gap = weightedMean(voters, (voter) => Number(leavesGap(voter, at)));
  return { support, peak: Math.max(...voters.map(({ chances }) => chances[at])), against, gap };
}

function weightedMean(voters: readonly Sighting[], value: (voter: Sighting) => number): number {
  const total = sum(voters.map((voter) => weightOf(voter)));
  return total ? sum(voters.map((voter) => weightOf(voter) * value(voter))) / total : 0;
}

const chanceOfAny = (slots: readonly Slot[]): number =>
  Math.max(0, ...slots.filter(isRead).map(({ chance }) => chance));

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

/** The votes on the letters where `anchor` has them. A reading that stops short of a place has no vote on it. */
export function tally(anchor: Sighting, sightings: readonly Sighting[]): Tally {
  const { letters } = anchor;
  const places = placesOf(anchor);
  const reach = new Map(
    sightings
      .filter(({ line }) => isSameSize(line, anchor.line))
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
    const chance = (voter: Sighting): number => chanceOfAny(voter.added[at]);
    if (at > 0 && at < letters.length) return weightedMean(votersOn(at), chance);
    const outside = beyond(anchor, at ? 'end' : 'start');
    const longer = voters.filter(({ line }) => passesThrough(line, outside));
    // One stray reading that takes in a speck of the frame must not outweigh all the others.
    const isWellRead = sum(longer.map((one) => weightOf(one))) > WELL_READ * weightOf(anchor);
    return weightedMean(isWellRead ? longer : voters, chance);
  };
  return {
    letters: letters.map((letter, at) => voteOn(letter, at, votersOn(at))),
    added: Array.from({ length: letters.length + 1 }, (_, at) => addedAt(at)),
    clarity: weightedMean(voters, ({ slots }) => mean(slots.flatMap((slot) => slot?.chance ?? []))),
    voters: voters.length,
  };
}
