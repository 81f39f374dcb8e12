// What a logo says, whatever it was expected to: the best reading of each word, and whether the others bear it out.
import { best, mean } from '../core/numbers';
import { editDistance } from './distance';
import { sight, tally } from './letter-votes';
import { type Course, distance, legibility, lengthOf, merit, pointAt, shareUnder } from './logo-lines';
import type { Found } from './name-in-lines';
import { lettersOf, type NameWord } from './name-words';
import type { LogoLine, LogoWord } from './spelling';

export interface LogoText extends Course {
  word: LogoWord;
  letters: string;
  line: LogoLine;
  /** The mean chance of its letters among all the readings of its place. */
  agreement: number;
  voters: number;
  isSure: boolean;
  /** The word of the name that it is. */
  named?: NameWord;
}

/** A symbol is read as fewer letters. */
export const MIN_WORD_LETTERS = 3;
/** Every letter of a sure word has this mean chance among the readings. */
const SURE_LETTER = 0.75;
/** The share of a word that another may cover before the two are in one place. */
const OVERLAP = 0.35;
const MIN_POINTS = 4;
/** Words on one line differ less in height. */
const ROW_HEIGHT_RATIO = 1.5;

function toText(word: LogoWord, line: LogoLine): LogoText {
  const steps = Math.max(MIN_POINTS, Math.ceil((word.to - word.from) * line.spine.length));
  // Neighbouring words must not seem to overlap, so the ends are left off.
  const shares = Array.from({ length: steps }, (_, step) => (step + 1) / (steps + 1));
  const spine = shares.map((share) => pointAt(line, word.from + (word.to - word.from) * share));
  return {
    spine,
    height: line.height,
    word,
    line,
    letters: lettersOf(word.text).join(''),
    agreement: 0,
    voters: 0,
    isSure: false,
  };
}

function putToVote(text: LogoText, lines: readonly LogoLine[], minVoters: number): LogoText {
  const asName = [{ text: text.word.text, letters: [...text.letters], optional: false }];
  const own = sight(asName, text.line);
  if (!own.slots.some(Boolean)) return text;
  const others = lines.filter((line) => line !== text.line && shareUnder(text, line) > OVERLAP);
  const { letters, added, voters } = tally(own, [own, ...others.map((line) => sight(asName, line))]);
  const supports = letters.map(({ support }) => support);
  const isSure = voters >= minVoters && Math.min(...supports) >= SURE_LETTER && Math.max(...added) < SURE_LETTER;
  return { ...text, agreement: mean(supports), voters, isSure };
}

const touches = (a: Course, b: Course): boolean => Math.max(shareUnder(a, b), shareUnder(b, a)) > OVERLAP;

/** A tall band may hold two lines, so a word inside it is the same word only if it is level with it or spelt alike. */
function isSameWord(a: LogoText, b: LogoText): boolean {
  if (a.line === b.line && !a.named && !b.named) return a.word === b.word;
  if (!touches(a, b)) return false;
  const height = Math.min(a.height, b.height);
  const isSpeltAlike = editDistance(a.letters, b.letters) <= 0.5 * Math.max(a.letters.length, b.letters.length);
  return isSpeltAlike || touches({ ...a, height }, { ...b, height });
}

/** The tightest band about a word tells best where it stands. */
function placedBest(text: LogoText, others: readonly LogoText[]): LogoText {
  const tighter = others.find(
    (other) => other.letters === text.letters && ROW_HEIGHT_RATIO * other.height < text.height && touches(other, text),
  );
  return tighter
    ? { ...text, spine: tighter.spine, height: tighter.height, line: tighter.line, word: tighter.word }
    : text;
}

const bestFirst = (lines: readonly LogoLine[]): LogoLine[] => lines.toSorted((a, b) => merit(b) - merit(a));

/** The words of the name where they were found, in the spelling of the name. */
function namedWords({ anchor: { line, slots, chances }, words }: Found): LogoText[] {
  let start = 0;
  return words.flatMap((named) => {
    const shares = named.optional
      ? []
      : slots.slice(start, (start += named.letters.length)).flatMap((slot) => slot?.share ?? []);
    const [from, to] = [Math.min(...shares), Math.max(...shares)];
    const half = (to - from) / (2 * shares.length);
    const word = { text: named.text, confidence: mean(chances), from: from - half, to: to + half };
    return shares.length ? [{ ...toText(word, line), agreement: 1, isSure: true, named }] : [];
  });
}

/** Each place once. `found` are the parts of the name that passed; another word needs `minVoters` readings. */
export function sureWords(lines: readonly LogoLine[], found: readonly Found[], minVoters: number): LogoText[] {
  let taken: LogoText[] = [];
  for (const line of bestFirst(lines.filter((one) => legibility(one) >= SURE_LETTER))) {
    const own = wordsOfLine(line);
    taken = taken.map((text) => placedBest(text, own));
    const fresh = own.filter((text) => !taken.some((other) => isSameWord(other, text)));
    const texts = fresh.map((text) => putToVote(text, lines, minVoters));
    // A symbol is read as a letter or two, so short words count only beside a sure long one.
    if (!texts.some(({ letters, isSure }) => isSure && letters.length >= MIN_WORD_LETTERS)) continue;
    const isConjunction = ({ word }: LogoText): boolean => word.text === '&' && word.confidence >= SURE_LETTER;
    taken.push(
      ...texts.filter((text) => text.isSure || isConjunction(text)).map((text) => ({ ...text, isSure: true })),
    );
  }
  for (const text of found.toSorted((a, b) => b.anchor.slots.length - a.anchor.slots.length).flatMap(namedWords)) {
    if (taken.some(({ named }) => named === text.named)) continue;
    const same = taken.filter((other) => other.letters && isSameWord(other, text));
    const holder = same.find(({ letters, named }) =>
      letters.replace(named?.letters.join('') ?? '', '').includes(text.letters),
    );
    if (holder && !holder.named) holder.named = text.named;
    else if (holder) taken.push({ ...text, word: { ...text.word, text: '' } });
    else taken = [...taken.filter((other) => other.named || !same.includes(other)), text];
  }
  return taken;
}

/** The best reading of each place where there is no sure word. */
export function otherWords(lines: readonly LogoLine[], sure: readonly LogoText[]): LogoText[] {
  const taken = [...sure];
  for (const line of bestFirst(lines)) {
    const words = line.words.length ? line.words : [{ text: '', confidence: 0, from: 0, to: 1 }];
    const isTaken = (text: LogoText): boolean =>
      taken.some((other) => (other.line === line && !other.named ? other.word === text.word : touches(other, text)));
    const fresh = words.map((word) => toText(word, line)).filter((text) => !isTaken(text));
    taken.push(...fresh.map((text) => putToVote(text, lines, Infinity)));
  }
  return taken.slice(sure.length);
}

export const wordsOfLine = (line: LogoLine): LogoText[] => line.words.map((word) => toText(word, line));

/** The words by line, from top to bottom, and from left to right where lines stand side by side. */
export function inRows(texts: readonly LogoText[]): { words: LogoWord[]; height: number }[] {
  const written = texts.filter(({ word }) => word.text);
  const holds = (line: LogoLine, text: LogoText): boolean =>
    line === text.line ||
    (Math.max(line.height / text.height, text.height / line.height) < ROW_HEIGHT_RATIO && shareUnder(text, line) > 0.5);
  const hostOf = (text: LogoText): LogoLine =>
    best(
      written.map(({ line }) => line).filter((line) => holds(line, text)),
      lengthOf,
    ) ?? text.line;
  const hosts = written.map(hostOf);
  const rows = [...new Set(hosts)].map((line) => {
    const placeOf = ({ spine }: LogoText): number =>
      best(line.spine.keys(), (at) => -distance(line.spine[at], spine[spine.length >> 1])) ?? 0;
    const own = written.filter((_, at) => hosts[at] === line).sort((a, b) => placeOf(a) - placeOf(b));
    return {
      words: own.map(({ word }) => word),
      height: line.height,
      start: own[0].spine[0],
      middle: pointAt(line, 0.5),
    };
  });
  rows.sort((a, b) => {
    const isLevel = Math.abs(a.middle.y - b.middle.y) < 0.5 * Math.max(a.height, b.height);
    return isLevel ? a.start.x - b.start.x : a.middle.y - b.middle.y;
  });
  return rows.map(({ words, height }) => ({ words, height }));
}
