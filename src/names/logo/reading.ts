// One reading of a line of a logo: what each letter would cost at each step along it.
// A cost is the natural logarithm of how much likelier the step's best character is, so that one costs nothing.
import type { LinePath } from '../../core/line-path';
import { best, mean } from '../../core/numbers';
import { isUnspaced } from '../../core/text';
import type { Choices } from '../../engines/choices';
import { ICON } from '../../recognition/alphabet';
import type { ReadWord } from '../match-name';
import { isLetter, plain } from '../name-words';

/** No character: what a recogniser gives between two. */
export const BLANK = '';
/** A space, a punctuation mark or a symbol. Names are compared without them, but they end a word. */
export const BREAK = ' ';

/** What a recogniser or an engine weighed at one place. */
export interface Sample {
  choices: Choices;
  /** How far along the line's path it is. */
  along: number;
  /** What a character costs that is not among the choices. */
  otherCost: number;
}

export interface Step extends Omit<Sample, 'choices'> {
  /** By letter, in the form in which names are compared, and for `BLANK`, `BREAK` and `ICON`. */
  costs: Map<string, number>;
  /** The likeliest of those, its probability, and how it is written. */
  key: string;
  probability: number;
  char: string;
}

export interface LogoWord extends ReadWord {
  /** The indexes of its first and last step. */
  first: number;
  last: number;
}

export interface Reading {
  steps: Step[];
  /** The likeliest text. */
  words: LogoWord[];
}

/** A line of lettering, as one reader has read it several times. */
export interface LogoLine {
  path: LinePath;
  /** The clearest first. */
  readings: Reading[];
}

/** So many single letters in a row are one word with wide spacing. */
const SPACED_LETTERS = 3;
/** "FreshMart" is two words, and "MacDonald" is one. */
const CAMEL_CASE = /\p{Ll}{3}\p{Lu}$/u;

/** The letters that a character may stand for as well, since many fonts draw them the same. */
const TWINS: Record<string, string> = { I: 'l1', l: 'i1', 1: 'il', '|': 'il', '!': 'il', O: '0', o: '0', 0: 'o' };

const keys = new Map([BLANK, ICON].map((char) => [char, char]));

function keyOf(char: string): string {
  const key = keys.get(char) ?? ([...plain(char)].filter(isLetter).join('') || BREAK);
  keys.set(char, key);
  return key;
}

export const isLetterStep = ({ key }: Step): boolean => key !== BLANK && key !== BREAK && key !== ICON;
export const costAt = ({ costs, otherCost }: Step, key: string): number => costs.get(key) ?? otherCost;

/** Case and accents do not count in a name, so their probabilities are added up. */
function toStep({ choices, along, otherCost }: Sample, weight: number): Step {
  const chances = new Map<string, number>();
  for (const char in choices) chances.set(keyOf(char), (chances.get(keyOf(char)) ?? 0) + choices[char]);
  const [key, probability] = best(chances, ([, chance]) => chance) ?? [BLANK, 1];
  const char = best(Object.keys(choices), (one) => (keyOf(one) === key ? choices[one] : -1)) ?? BLANK;
  for (const one in TWINS)
    for (const twin of one in choices ? TWINS[one] : '')
      chances.set(twin, Math.max(chances.get(twin) ?? 0, choices[one]));
  const costs = new Map<string, number>();
  for (const [one, chance] of chances) costs.set(one, Math.min(otherCost, weight * Math.log(probability / chance)));
  return { along, otherCost, costs, key, probability: Math.min(1, probability), char };
}

const stepOfOnly = ({ along, otherCost }: Step, char: string): Step =>
  toStep({ choices: { [char]: 1 }, along, otherCost }, 1);

/** Makes room for what one step cannot hold: the two letters of "ß", and a word's end that no space marks. */
function withHiddenSteps(steps: readonly Step[]): Step[] {
  let written = '';
  return steps.flatMap((step, at) => {
    const isNew = step.key !== steps[at - 1]?.key;
    if (!isLetterStep(step)) written += step.key;
    if (!isLetterStep(step) || (!isNew && [...step.key].length === 1)) return step;
    if (!isNew) return [];
    const mayStartWord = CAMEL_CASE.test((written += step.char)) || isUnspaced(step.char);
    const before = mayStartWord ? [toStep({ ...step, choices: { [BLANK]: 1, [BREAK]: 1 } }, 1)] : [];
    const [letter, ...more] = step.key;
    const own = { ...step, key: letter, costs: new Map(step.costs).set(letter, 0) };
    const rest = more.flatMap((other) => [stepOfOnly(step, BLANK), { ...stepOfOnly(step, other), char: '' }]);
    return [...before, own, ...rest];
  });
}

function wordsIn(steps: readonly Step[]): LogoWord[] {
  const words: (LogoWord & { characterConfidences: number[] })[] = [];
  let isInWord = false;
  for (const [at, step] of steps.entries()) {
    if (step.char === ' ' || step.key === ICON) isInWord = false;
    else if (step.key !== BLANK) {
      if (!isInWord) words.push({ text: '', confidence: 0, characterConfidences: [], first: at, last: at });
      const word = words[words.length - 1];
      const isRepeat = isInWord && step.key === steps[at - 1].key;
      const chances = word.characterConfidences;
      chances.push(Math.max(step.probability, isRepeat ? (chances.pop() ?? 0) : 0));
      Object.assign(word, { text: word.text + (isRepeat ? '' : step.char), confidence: mean(chances), last: at });
      isInWord = true;
    }
  }
  return words;
}

/** The spaces in "M E T A" must not make "MET" a word. */
function withoutLetterSpacing(steps: Step[]): Step[] {
  const words = wordsIn(steps);
  const isSingle = ({ text, first }: LogoWord): boolean => text.length === 1 && isLetterStep(steps[first]);
  const spaced = [...words.keys()]
    .map((at) => words.slice(at, at + SPACED_LETTERS))
    .filter((row) => row.length === SPACED_LETTERS && row.every(isSingle));
  const isInside = (at: number): boolean => spaced.some((row) => at > row[0].last && at < row[row.length - 1].first);
  return steps.map((step, at) => (step.char === ' ' && isInside(at) ? stepOfOnly(step, BLANK) : step));
}

/** `weight` multiplies the costs. */
export function toReading(samples: readonly Sample[], weight: number = 1): Reading {
  const steps = withoutLetterSpacing(withHiddenSteps(samples.map((sample) => toStep(sample, weight))));
  return { steps, words: wordsIn(steps) };
}

export function withoutWords({ steps, words }: Reading, isUnwanted: (word: LogoWord) => boolean): Reading {
  const unwanted = words.filter(isUnwanted);
  const isInside = (at: number): boolean => unwanted.some(({ first, last }) => at >= first && at <= last);
  return {
    steps: steps.map((step, at) => (isInside(at) ? stepOfOnly(step, BREAK) : step)),
    words: words.filter((word) => !unwanted.includes(word)),
  };
}

/** The probability of each letter of the likeliest text, among the steps from `first` to `last`. */
export function letterChances({ steps }: Reading, first: number = 0, last: number = steps.length - 1): number[] {
  const chances: number[] = [];
  for (let at = first; at <= last; at++) {
    const isRepeat = at > first && steps[at].key === steps[at - 1].key;
    if (isLetterStep(steps[at])) chances.push(Math.max(steps[at].probability, isRepeat ? (chances.pop() ?? 0) : 0));
  }
  return chances;
}
