// What it costs to read some words of a name in a line: the cheapest path through its steps (the Viterbi algorithm).
import { ICON } from '../../recognition/alphabet';
import type { NameWord } from '../name-words';
import { BLANK, BREAK, costAt, type Reading, type Step } from './reading';

/** Words that cost no more than this are shown. */
export const SHOWN_COST = 1.5;
/** Words that cost this much are not there. Between the two, there is no telling. */
export const ABSENT_COST = 14;
/** Less is enough where every crop of a line is read with no doubt about any letter. */
export const ABSENT_COST_IF_PLAIN = 7;

/** What makes words neither shown nor absent. */
const DOUBT_COST = 5;
/** One picture in place of a letter is forgiven, and two are not. At a word's end, it may be the symbol beside the name. */
const PICTURE_COST = { inside: 0.6 * SHOWN_COST, atEnd: DOUBT_COST };
/** In a shorter word, too little is left to tell it by. */
const LETTERS_FOR_A_PICTURE = 4;
/** A real letter takes about this many steps, so one that was not seen at all must not come cheaper than a wrong one. */
const STEPS_OF_A_LETTER = 2;
/** Display fonts draw these alike. Shorter words that differ by one of them are often two names, as "Hay" and "Kay" are. */
const LIKE_SHAPES = ['uvy', 'hk', 'ce', 'gq'];
const LETTERS_FOR_A_SHAPE = 5;

/** Two such letters may both be read in the steps of one stroke. */
const NARROW = /^[il1]{2}$/;

/** Where some words stand in a reading, by the indexes of their first and last step. */
export interface Spelling {
  cost: number;
  first: number;
  last: number;
}

/** A stage on the way through the words. The path may stay in it for any number of steps. */
interface State {
  costOf(step: Step): number;
  /** The states that lead to it, each with the price of that move. */
  from: [state: number, price: number][];
  isLetter?: boolean;
}

function costOfAny([...keys]: Iterable<string>): State['costOf'] {
  return (step) => keys.reduce((least, key) => Math.min(least, costAt(step, key)), Infinity);
}

function costOfLetter(keys: string): State['costOf'] {
  const costOf = costOfAny(keys);
  return (step) => costOf(step) * (step.key === BLANK ? STEPS_OF_A_LETTER : 1);
}

/** The ways in which a letter may be drawn, each with its price. */
function formsOf({ letters }: NameWord, at: number): [keys: string, price: number][] {
  const letter = letters[at];
  const shapes = letters.length >= LETTERS_FOR_A_SHAPE && LIKE_SHAPES.find((group) => group.includes(letter));
  const isInside = at > 0 && at < letters.length - 1;
  const forms: [keys: string | false | undefined, price: number][] = [
    [letter, 0],
    [shapes, DOUBT_COST],
    [letters.length >= LETTERS_FOR_A_PICTURE && ICON, isInside ? PICTURE_COST.inside : PICTURE_COST.atEnd],
  ];
  return forms.flatMap(([keys, price]) => (keys ? [[keys, price]] : []));
}

/** The first state is all that stands before the words, and the last all that stands after them. */
function statesOf(words: readonly NameWord[]): State[] {
  const states: State[] = [{ costOf: () => 0, from: [] }];
  const add = (costOf: State['costOf'], from: number[], price: number = 0, isLetter?: boolean): number =>
    states.push({ costOf, from: from.map((state) => [state, price]), isLetter }) - 1;
  const [blank, boundary] = [costOfAny([BLANK]), costOfAny([BREAK, ICON])];
  // An upright stroke at either end may be a rule beside the words.
  const addStroke = (from: number[]): number => add(costOfAny('il1'), from, DOUBT_COST);

  const before = [add(boundary, [0]), addStroke([0])];
  let [letters, gaps, previous] = [before, [add(blank, before)], ''];
  for (const word of words) {
    for (const [at, letter] of word.letters.entries()) {
      // Steps in a row with the same letter are one letter, so a double one needs a gap.
      const from = letter === previous || NARROW.test(previous + letter) ? gaps : [...letters, ...gaps];
      letters = formsOf(word, at).map(([keys, price]) => add(costOfLetter(keys), from, price, true));
      const isWordEnd = at === word.letters.length - 1;
      const isLast = isWordEnd && word === words[words.length - 1];
      gaps = [add(isLast ? blank : costOfAny(isWordEnd ? [BLANK, BREAK, ICON] : [BLANK, BREAK]), letters)];
      previous = letter;
    }
  }
  add(() => 0, [add(boundary, [...letters, ...gaps]), addStroke(gaps)]);
  return states;
}

const NO_PATH: Spelling = { cost: Infinity, first: -1, last: -1 };
/** Both ends of a line are the end of a word. */
const LINE_END: Step = {
  costs: new Map([[BREAK, 0]]),
  otherCost: Infinity,
  key: BREAK,
  probability: 1,
  char: ' ',
  along: 0,
};

/** The cheapest stretch of whole words that spells `words`. Letters that run on from it count against it. Its cost is infinite beyond `limit`. */
export function spell(words: readonly NameWord[], { steps }: Reading, limit: number = 1.5 * ABSENT_COST): Spelling {
  const states = statesOf(words);
  let paths = states.map((_, state): Spelling => (state ? NO_PATH : { ...NO_PATH, cost: 0 }));
  for (let at = -1; at <= steps.length + 1; at++) {
    const before = paths;
    paths = states.map(({ costOf, from, isLetter }, state) => {
      let { cost, first, last } = before[state];
      for (const [other, price] of from) {
        if (before[other].cost + price >= cost) continue;
        ({ first, last } = before[other]);
        cost = before[other].cost + price;
      }
      if (cost > limit) return NO_PATH;
      cost += costOf(steps[at] ?? LINE_END);
      return isLetter ? { cost, first: first < 0 ? at : first, last: at } : { cost, first, last };
    });
  }
  return paths[paths.length - 1];
}
