// From the votes on its letters, whether some words of a name are there.
import type { Tally, Vote } from './letter-votes';
import type { NameWord } from './name-words';

/**
 * `read`: every letter was. `likely`: a few are hard to read, and none is plainly another.
 * `possible`: too many are hard to read to tell. `other`: it says something else.
 */
export type Grade = 'read' | 'likely' | 'possible' | 'other';

// These are mean chances among the readings, set on the benchmark's logos against names one and two letters away.
const READ = 0.7;
const NOTHING_ADDED = 0.2;
/** A letter is in dispute below this, or with less than this share of its rival's chance. */
const UNDISPUTED = 0.2;
const SHARE_OF_RIVAL = 0.5;
/** Engines often pass over a letter that they cannot read, and seldom make one up. */
const UNDISPUTED_IF_LOST = 0.15;
/** An ornate letter comes out right in one reading or another; a wrong one hardly ever does. */
const GLIMPSE = { support: 0.05, peak: 0.5 };
/** Readings of a picture disagree, and either leave a gap for it or faintly see the letter. */
const PICTURE = { against: 0.5, peak: 0.15 };
const ADDED = 0.3;
const PLAINLY_ADDED = 0.45;
/** Lettering that is read with this confidence is not ornate, so a glimpse of a letter in it is a slip. */
const CLEAR = 0.92;
/** With this confidence in another letter, and in all the lettering, there is no room for doubt. */
const CERTAIN = 0.93;
const VERY_CLEAR = 0.95;

/** A symbol just before a word is read as a letter, but not as the same one each time. */
const SYMBOL = 0.75;

/** Display faces draw these alike, and they seldom tell one name from another as vowels do. */
const SAME_SHAPES = ['uvy', 'hk', 'ce', 'gq'];
const LETTERS_FOR_A_GLIMPSE = 3;
const MIN_LETTERS_FOR_A_PICTURE = 4;
/** Shorter words that differ by one shape are often two names, as "Hay" and "Kay" are. */
const MIN_LETTERS_FOR_A_SHAPE = 5;

const isDisputed = ({ support, against, rival }: Vote): boolean =>
  support < (rival ? Math.max(UNDISPUTED, SHARE_OF_RIVAL * against) : UNDISPUTED_IF_LOST);
const wasGlimpsed = ({ support, peak }: Vote): boolean => support >= GLIMPSE.support && peak >= GLIMPSE.peak;
const mayBePicture = ({ against, hasGap, peak }: Vote): boolean =>
  against <= PICTURE.against && (hasGap || peak >= PICTURE.peak);

const isSameShape = ({ letter, rival }: Vote): boolean =>
  rival !== '' && SAME_SHAPES.some((pair) => pair.includes(letter) && pair.includes(rival));

function gradeWord(letters: readonly Vote[], added: readonly number[], { clarity, addsOnlyStroke }: Tally): Grade {
  const disputed = letters.filter(isDisputed);
  const unseen = clarity >= CLEAR ? disputed : disputed.filter((vote) => !wasGlimpsed(vote));
  const faults = unseen.length + added.filter((chance) => chance > ADDED).length;
  const glimpses = disputed.length - unseen.length;

  const arePictures =
    unseen.every((vote) => mayBePicture(vote) || (clarity < VERY_CLEAR && isSameShape(vote))) &&
    Math.max(...added) <= PLAINLY_ADDED;
  const hasRoomForPictures = faults <= Number(letters.length >= MIN_LETTERS_FOR_A_PICTURE);
  // A picture uses up as much of a word's allowance as two glimpses.
  const hasRoomForGlimpses = !glimpses || glimpses + 2 * faults <= Math.round(letters.length / LETTERS_FOR_A_GLIMPSE);
  if (arePictures && hasRoomForPictures && hasRoomForGlimpses) return 'likely';

  // An engine is as sure of a "u" in a squared "y", or of an "l" in a rule, as of any letter.
  const differsByShape = faults === 1 && (unseen.length ? unseen.every(isSameShape) : addsOnlyStroke);
  if (differsByShape && letters.length >= MIN_LETTERS_FOR_A_SHAPE) return 'possible';

  const differsCertainly =
    clarity > VERY_CLEAR && Math.max(...added, ...disputed.map(({ against }) => against)) > CERTAIN;
  return differsCertainly || faults > letters.length / 2 ? 'other' : 'possible';
}

function followsSymbol({ letters, added: [before, ...others], isReadAlone }: Tally): boolean {
  const isRead = letters.every(({ support }) => support >= READ) && Math.max(...others) < NOTHING_ADDED;
  return isRead && isReadAlone && before < SYMBOL;
}

export function gradeOf(votes: Tally, words: readonly NameWord[]): Grade {
  const { letters, added } = votes;
  if (letters.every(({ support }) => support >= READ) && Math.max(...added) < NOTHING_ADDED) return 'read';
  if (followsSymbol(votes)) return 'likely';
  let start = 0;
  const grades = words
    .filter((word) => !word.optional)
    .map((word) => {
      const [from, to] = [start, (start += word.letters.length)];
      return gradeWord(letters.slice(from, to), added.slice(from, to + 1), votes);
    });
  return (['other', 'possible'] as const).find((grade) => grades.includes(grade)) ?? 'likely';
}
