// Finds a name among the readings of a logo's lines. Its words may stand on several, and each is judged by all readings.
import type { Point } from '../core/box';
import { best, mean, sum } from '../core/numbers';
import { type Grade, gradeOf } from './grade';
import { placesOf, sight, type Sighting, tally, type Tally } from './letter-votes';
import { distance, isSameSize, legibility, passesThrough, pointAt } from './logo-lines';
import { countLetters, lettersOf, type NameWord } from './name-words';
import { isRead, type LogoLine, slotsOf } from './spelling';

/** Neighbouring words of the name, from the `first` that must be there to the `last`. */
interface Run {
  first: number;
  last: number;
  words: NameWord[];
  sightings: Sighting[];
}

export interface Found extends Run {
  anchor: Sighting;
  votes: Tally;
  grade: Grade;
}

/** The mean chance of its letters from which a sighting is worth a vote. */
const WORTH_A_VOTE = 0.4;
/** The same words may stand in a logo more than once. */
const MAX_PLACES = 2;
const TIGHTNESS = 0.1;
/** No line of a logo has more words. */
const MAX_RUN = 8;
/** Words that stand beside a name without being part of it. */
const ASIDES = /^(est|estd|since|and|the|\d{4})$/;
const MIN_WORD_LETTERS = 3;
const SHORT_WORD = 3;
const PLAINLY_READ = 0.85;
/** A line that is this much taller is read first, wherever it stands. */
const DOMINANT = 1.15;
/** In letter heights: letters that are closer are one letter. */
const SAME_LETTER = 0.3;
/** A band that is taller than this against a word holds other type too. */
const SAME_TYPE = 1.4;

const fitOf = ({ chances }: Sighting): number => mean(chances);
/** Of two that fit about as well, the one in the tighter band tells better where the words stand. */
const rankOf = (sighting: Sighting): number => fitOf(sighting) - TIGHTNESS * Math.log(sighting.line.height);
const middleOf = (sighting: Sighting): Point => placesOf(sighting)[sighting.slots.length >> 1];

function comesBefore({ anchor: a }: Found, { anchor: b }: Found): boolean {
  const [from, to] = [placesOf(a), placesOf(b)];
  const [here, there] = [middleOf(a), middleOf(b)];
  const shared = to.filter((place) => from.some((own) => distance(own, place) < SAME_LETTER * a.line.height)).length;
  if (shared > to.length / 2) return false;
  if (passesThrough(a.line, there) && isSameSize(a.line, b.line))
    return distance(from[from.length - 1], to[0]) <= distance(from[0], to[to.length - 1]);
  // A badge has no first line.
  if (a.line.isCurved || b.line.isCurved || a.line.height > DOMINANT * b.line.height) return true;
  const slack = 0.5 * Math.max(a.line.height, b.line.height);
  const isBeside = there.y > here.y - 2 * slack && there.x > here.x;
  return there.y > here.y + slack || isBeside;
}

/** Whether another word plainly stands between `found` and `other` on the line of `found`: a name is not picked from a sentence. */
function isInterrupted(found: Found, other: Found, side: -1 | 1): boolean {
  const place = middleOf(found.anchor);
  const otherPlaces = placesOf(other.anchor);
  return found.sightings.some(({ line, slots, chances }) => {
    const edge = side < 0 ? slots[0] : slots.at(-1);
    const word = edge && line.words[edge.word + side];
    if (!word || mean(chances) < PLAINLY_READ || !passesThrough(line, place)) return false;
    const letters = lettersOf(word.text);
    const own = slotsOf(line).filter((slot) => slot.word === edge.word + side && isRead(slot));
    const isWord =
      letters.length >= MIN_WORD_LETTERS &&
      !ASIDES.test(letters.join('')) &&
      own.every(({ chance }) => chance >= PLAINLY_READ);
    const middle = pointAt(line, (word.from + word.to) / 2);
    const isTheOther = otherPlaces.some((point) => distance(point, middle) < line.height);
    const isAsTall = line.height < SAME_TYPE * found.anchor.line.height;
    return isWord && isAsTall && !isTheOther;
  });
}

const follows = (a: Found, b: Found): boolean =>
  comesBefore(a, b) && !isInterrupted(a, b, 1) && !isInterrupted(b, a, -1);

export class NameInLines {
  readonly required: NameWord[];
  private readonly runs: Run[];
  /** Every place where some words of the name may stand, however doubtfully. */
  found: Found[] = [];

  constructor(name: readonly NameWord[]) {
    this.required = name.filter((word) => !word.optional);
    const after = (index: number): number => (index < 0 ? 0 : name.indexOf(this.required[index]) + 1);
    const before = (index: number): number =>
      index < this.required.length ? name.indexOf(this.required[index]) : name.length;
    this.runs = this.required.flatMap((_, first) =>
      this.required.slice(first, first + MAX_RUN).map((__, more) => {
        const last = first + more;
        return { first, last, words: name.slice(after(first - 1), before(last + 1)), sightings: [] };
      }),
    );
  }

  add(lines: readonly LogoLine[]): void {
    for (const run of this.runs) {
      const roomy = lines.filter((line) => 2 * slotsOf(line).length >= countLetters(run.words));
      run.sightings.push(...roomy.map((line) => sight(run.words, line)));
    }
    this.found = this.runs.flatMap((run) => this.judge(run));
  }

  /** The whole name, in the order of its words, from parts that have one of `grades`. */
  assemble(grades: readonly Grade[]): Found[] | undefined {
    const usable = this.found.filter(({ grade }) => grades.includes(grade));
    const chains = new Map<Found, Found[]>();
    for (const part of usable) {
      const before = [...chains].find(([end]) => end.last === part.first - 1 && follows(end, part))?.[1];
      if (before || !part.first) chains.set(part, [...(before ?? []), part]);
    }
    const whole = [...chains].filter(([end]) => end.last === this.required.length - 1).map(([, chain]) => chain);
    return best(whole, (chain) => mean(chain.map(({ anchor }) => fitOf(anchor))));
  }

  /** How much of some of `words` a line spells, from 0 to 1. A short word is soon seen in noise, so it counts for less. */
  resemblance(line: LogoLine, words: readonly NameWord[]): number {
    const runs = this.runs.filter(({ first, last }) => first === last && words.includes(this.required[first]));
    const own = runs.flatMap(({ sightings }) => sightings.filter((sighting) => sighting.line === line));
    return Math.max(0, ...own.map(({ chances }) => sum(chances) / (chances.length + 1)));
  }

  /** Among many readings of a drawing, some spell any two or three letters. A real short word fills its line, or stands with its neighbours. */
  private mayBeNoise({ words }: Run, { line, slots }: Sighting, votes: Tally): boolean {
    const length = countLetters(words);
    const isWholeName = length === countLetters(this.required);
    if (length > SHORT_WORD || !line.words.some(({ choices }) => choices)) return false;
    const strays = slotsOf(line).filter((slot) => isRead(slot) && !slots.includes(slot)).length;
    const standsInText = strays >= MIN_WORD_LETTERS && legibility(line) >= PLAINLY_READ;
    return votes.voters < 2 || (strays > 1 && !standsInText) || (length === 1 && !isWholeName && !standsInText);
  }

  private judge(run: Run): Found[] {
    const anchors: Sighting[] = [];
    const worthy = run.sightings.filter((sighting) => fitOf(sighting) >= WORTH_A_VOTE);
    for (const sighting of worthy.sort((a, b) => rankOf(b) - rankOf(a))) {
      const isNewPlace = !anchors.some(
        ({ line }) => isSameSize(line, sighting.line) && passesThrough(line, middleOf(sighting)),
      );
      if (isNewPlace && anchors.length < MAX_PLACES) anchors.push(sighting);
    }
    return anchors.map((anchor) => {
      const votes = tally(anchor, run.sightings);
      const grade = gradeOf(votes, run.words);
      const isChance = grade !== 'other' && this.mayBeNoise(run, anchor, votes);
      return { ...run, anchor, votes, grade: isChance ? 'other' : grade };
    });
  }
}
