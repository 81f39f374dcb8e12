// Lays some words of a name against what an engine weighed along one line of a logo.
import type { Point } from '../core/box';
import { best } from '../core/numbers';
import { isUnspaced } from '../core/text';
import { isAnd, isLetter, lettersOf, type NameWord, plain } from './name-words';
import type { ReadWord } from './names';

/** The chance of each character at one place, with `''` for none. */
export type Choices = Record<string, number>;

export interface LogoWord extends ReadWord {
  choices?: Choices[];
  /** Where it starts and ends, as shares of its line. */
  from: number;
  to: number;
}

/** One reading of one line of a logo. */
export interface LogoLine {
  words: LogoWord[];
  /** Evenly spaced points along the middle of its letters, in reading order. */
  spine: Point[];
  height: number;
  isCurved: boolean;
  /** By its shapes alone, it is a row of different letters. */
  isRowOfGlyphs: boolean;
  /** By their shapes alone, the marks just before it are no letter. */
  followsSymbol?: boolean;
}

/** A place on a line where a character stands, or nearly did. */
export interface Slot {
  /** The chance of each letter, in the form in which names are compared. */
  letters: Map<string, number>;
  /** The likeliest letter, with its chance. */
  letter: string;
  chance: number;
  /** The chances of no character, and of one that is no letter. */
  nothing: number;
  mark: number;
  /** The likeliest character. */
  char: string;
  word: number;
  startsWord: boolean;
  /** It may be a symbol or an "and" between two words. */
  standsApart: boolean;
  share: number;
}

export interface Spelling {
  /** For each letter that counts, where it was found. */
  slots: (Slot | undefined)[];
  /** What was read in addition before each letter that counts, and after the last. */
  added: Slot[][];
}

/** What else a character may stand for, as its shape is the same in many faces. */
const TWINS: Record<string, string> = { I: 'l1', l: 'i1', '1': 'il', '|': 'il1', '!': 'il', O: '0', o: '0', '0': 'o' };
/** "FreshMart" is two words, and "MacDonald" one. */
const CAMEL_CASE = /\p{Ll}{3}\p{Lu}$/u;
/** Engines report no smaller chance. */
const FLOOR = 0.01;
/** An ornate "&" is read as one of these, or as any letter with less than this chance. */
const LIKE_AN_AMPERSAND = '8e';
const SURE_LETTER = 0.9;
/** Costs are negative logarithms of chances. A line is likelier to be cut short than to lose a letter inside. */
const DROP_COST = 4;
const DROP_COST_AT_AN_END = 3.8;
const SYMBOL_COST = 0.5;
/** A symbol is read as no more characters than this. */
const SYMBOL_LENGTH = 2;

/** An engine that gives only its confidence is still likelier to be right than wrong. */
function choicesOf({ text, confidence, characterConfidences, choices }: LogoWord): Choices[] {
  const chars = text.match(/\P{M}\p{M}*/gu) ?? [];
  const own = (at: number): number => 0.5 + 0.5 * (characterConfidences?.[at] ?? confidence);
  return (
    choices ?? chars.flatMap((char, at) => [...plain(char)].map((part) => ({ [char in TWINS ? char : part]: own(at) })))
  );
}

function weigh(choices: Choices): Pick<Slot, 'letters' | 'letter' | 'chance' | 'nothing' | 'mark' | 'char'> {
  const letters = new Map<string, number>();
  const add = (letter: string, chance: number): unknown =>
    letters.set(letter, Math.min(1, (letters.get(letter) ?? 0) + chance));
  let mark = 0;
  for (const [char, chance] of Object.entries(choices)) {
    const [letter] = plain(char);
    if (letter && isLetter(letter)) add(letter, chance);
    else if (char) mark += chance;
  }
  const [letter, chance] = best(letters, ([, own]) => own) ?? ['', 0];
  for (const [char, own] of Object.entries(choices)) for (const twin of TWINS[char] ?? '') add(twin, own);
  return {
    letters,
    letter,
    chance,
    nothing: choices[''] ?? 0,
    mark,
    char: best(Object.keys(choices), (char) => choices[char]) ?? '',
  };
}

export const isRead = ({ chance, nothing, mark }: Slot): boolean => chance > Math.max(nothing, mark);
export const isMark = ({ chance, nothing, mark }: Slot): boolean => mark > Math.max(nothing, chance);

const slotsByLine = new WeakMap<LogoLine, Slot[]>();

export function slotsOf(line: LogoLine): Slot[] {
  const { words } = line;
  const isLone = (index: number): boolean => words[index] && lettersOf(words[index].text).length === 1;
  const toSlots = (word: LogoWord, index: number): Slot[] => {
    const letters = lettersOf(word.text);
    const standsApart = letters.length <= SYMBOL_LENGTH || isAnd({ letters });
    // "M E T A" is one word, widely spaced.
    const runsOn = isLone(index) && isLone(index - 1) && (isLone(index - 2) || isLone(index + 1));
    return choicesOf(word).map((choices, at, all) => ({
      ...weigh(choices),
      word: index,
      startsWord: at === 0 && !runsOn,
      standsApart,
      share: word.from + ((word.to - word.from) * (at + 0.5)) / all.length,
    }));
  };
  const known = slotsByLine.get(line);
  if (known) return known;
  const slots = words.flatMap(toSlots);
  let written = '';
  for (const [at, slot] of slots.entries()) {
    const followsMark = at > 0 && isMark(slots[at - 1]);
    const isNewHump = slot.char !== '' && CAMEL_CASE.test((written += slot.char));
    slot.startsWord ||= isMark(slot) || followsMark || isNewHump || isUnspaced(slot.letter);
  }
  slotsByLine.set(line, slots);
  return slots;
}

interface Wanted {
  letter: string;
  word: NameWord;
  endsWord: boolean;
}

const costOf = (chance: number): number => -Math.log(Math.max(FLOOR, Math.min(1, chance)));

const mayBeAmpersand = ({ chance, letter }: Slot): boolean =>
  chance < SURE_LETTER || LIKE_AN_AMPERSAND.includes(letter);

/** A word that may be left out is there whole or not at all: the "n" of "and" does not excuse that of "Thompson". */
function unaccountedFor(word: NameWord, slots: readonly Slot[], isBetweenWords: boolean): Slot[] {
  const letters = slots.filter((slot) => isRead(slot) && !slot.standsApart);
  const isAmpersand = isAnd(word) && isBetweenWords && letters.length === 1 && mayBeAmpersand(letters[0]);
  return isAmpersand || letters.length === word.letters.length ? [] : letters;
}

function costToFind({ letter, word, endsWord }: Wanted, slot: Slot): number {
  const cost = costOf(slot.letters.get(letter) ?? 0);
  return endsWord && word.optional && mayBeAmpersand(slot) && isAnd(word) ? Math.min(cost, SYMBOL_COST) : cost;
}

const isSymbolAfter = (before: Wanted | undefined, slot: Slot): boolean =>
  slot.standsApart && before?.endsWord === true;
const costToSkip = (before: Wanted | undefined, slot: Slot): number =>
  Math.min(costOf(slot.nothing + slot.mark), isSymbolAfter(before, slot) ? SYMBOL_COST : Infinity);

/** The likeliest way in which a stretch of whole words on the line spells `words`. */
export function spell(words: readonly NameWord[], line: LogoLine): Spelling {
  const slots = slotsOf(line);
  const wanted = words.flatMap((word) =>
    word.letters.map((letter, at) => ({ letter, word, endsWord: at === word.letters.length - 1 })),
  );
  const costs = Array.from({ length: wanted.length + 1 }, () => new Float64Array(slots.length + 1));
  const byFinding = (i: number, j: number): number => costs[i - 1][j - 1] + costToFind(wanted[i - 1], slots[j - 1]);
  const lastRead = slots.findLastIndex(isRead);
  const costToDrop = (j: number): number => (j === 0 || j > lastRead ? DROP_COST_AT_AN_END : DROP_COST);
  const byDropping = (i: number, j: number): number =>
    costs[i - 1][j] + (wanted[i - 1].word.optional ? 0 : costToDrop(j));
  const bySkipping = (i: number, j: number): number => costs[i][j - 1] + costToSkip(wanted[i - 1], slots[j - 1]);
  for (let j = 1; j <= slots.length; j++) costs[0][j] = slots[j]?.startsWord ? 0 : bySkipping(0, j);
  for (let i = 1; i <= wanted.length; i++) {
    costs[i][0] = byDropping(i, 0);
    for (let j = 1; j <= slots.length; j++) costs[i][j] = Math.min(byFinding(i, j), byDropping(i, j), bySkipping(i, j));
  }
  const totals = costs[wanted.length];
  let end = slots.length;
  for (let j = slots.length - 1; j > 0; j--) if (slots[j].startsWord && totals[j] <= totals[end]) end = j;

  const spelling: Spelling = { slots: [], added: [[]] };
  const spare: Slot[] = [];
  for (let [i, j] = [wanted.length, end]; i > 0 || (j > 0 && !slots[j]?.startsWord);) {
    const isFound = i > 0 && j > 0 && costs[i][j] === byFinding(i, j);
    if (isFound || (i > 0 && costs[i][j] === byDropping(i, j))) {
      const slot = isFound ? slots[--j] : undefined;
      const { word } = wanted[--i];
      if (word.optional) {
        spare.push(...(slot ? [slot] : []));
        if (wanted[i - 1]?.word !== word)
          spelling.added[0].unshift(...unaccountedFor(word, spare.splice(0), i > 0 && spelling.slots.length > 0));
        continue;
      }
      spelling.slots.unshift(slot);
      spelling.added.unshift([]);
    } else if (!isSymbolAfter(wanted[i - 1], slots[--j])) spelling.added[0].unshift(slots[j]);
  }
  return spelling;
}
