// From the recogniser's scores to characters, each with the alternatives that came close.
// The recogniser fires for a character in every step of its middle, and gives a blank between characters.
import { type Alternative, UNREADABLE } from '../core/lines';
import { sum } from '../core/numbers';
import { ALPHABET, ICON } from './alphabet';

/** Alternatives that are beaten by more than this play no part in any verdict. */
const WIDEST_MARGIN = 9;
/** Columns of a crop for each step of the recogniser. */
const STEP_WIDTH = 4 / 3;
/** A character takes at most this many steps, and these may take only one. */
const WIDEST_RUN = 7;
const NARROW = /^[.,:;'!|iIl1 ]$/;
/** Two of any other character take at least this many steps. */
const SLENDER = /^[.,:;'!|iIl1tfrj/*-]$/;
const NARROWEST_TWINS = 7;
/** A step is in the middle of a character if that beats the blank by this much. */
const CORE_MARGIN = 2;
/** Two runs that touch are one character, between whose readings the recogniser wavers, if they differ by less. */
const WAVERING = 2.5;

/** By character: by how much the likeliest one beats it, as a natural logarithm. The blank is `''`. */
export type Step = Map<string, number>;

export interface ReadCharacter {
  char: string;
  /** Where its middle is in the crop. */
  column: number;
  probability: number;
  /** A space or an icon stands before it. */
  startsWord: boolean;
  alternatives: Alternative[];
}

/** Steps in a row that stand for one character, or for blanks. */
interface Run {
  char: string;
  start: number;
  steps: Step[];
}

/** Each step has its likeliest character first. An icon parts words as a space does, and is no more than that. */
export function stepsOf(scores: Float32Array): Step[] {
  const steps: Step[] = [];
  for (let start = 0, classes = ALPHABET.length; start < scores.length; start += classes) {
    let [best, highest] = [start, scores[start]];
    for (let at = start + 1; at < start + classes; at++) if (scores[at] > highest) highest = scores[(best = at)];
    const step: Step = new Map();
    const note = (at: number): void => {
      const char = ALPHABET[at - start] === ICON ? ' ' : ALPHABET[at - start];
      step.set(char, Math.min(step.get(char) ?? Infinity, highest - scores[at]));
    };
    note(best);
    const least = highest - WIDEST_MARGIN;
    for (let at = start; at < start + classes; at++) if (scores[at] > least) note(at);
    steps.push(step);
  }
  return steps;
}

const marginOf = (step: Step, char: string): number => step.get(char) ?? Infinity;

function joined(first: Run, second: Run): Run | undefined {
  const steps = [...first.steps, ...second.steps];
  if (!first.char.trim() || !second.char.trim() || steps.length > WIDEST_RUN) return undefined;
  const costOf = ({ char }: Run): number =>
    sum(steps.map((step) => Math.min(marginOf(step, char), marginOf(step, '') + 1)));
  const [better, worse] = [first, second].sort((a, b) => costOf(a) - costOf(b));
  const isOne = costOf(better) < WAVERING && costOf(worse) < WAVERING * steps.length;
  return isOne ? { char: better.char, start: first.start, steps } : undefined;
}

function runsOf(steps: readonly Step[]): Run[] {
  const runs: Run[] = [];
  for (const [start, step] of steps.entries()) {
    const [char] = step.keys();
    const last = runs.at(-1);
    if (last?.char === char) last.steps.push(step);
    else runs.push({ char, start, steps: [step] });
  }
  for (let at = 1; at < runs.length; at++) {
    const one = joined(runs[at - 1], runs[at]);
    if (one) runs.splice(--at, 2, one);
  }
  return runs;
}

/** What else a character's steps could stand for. They see much the same pixels, so their margins are averaged. */
function replacementsOf({ char, steps }: Run): Step {
  const least = Math.min(CORE_MARGIN, Math.max(...steps.map((step) => marginOf(step, ''))));
  const core = steps.filter((step) => marginOf(step, '') >= least);
  const margins: Step = new Map();
  for (const other of new Set(steps.flatMap((step) => [...step.keys()]))) {
    let total = 0;
    for (const step of other ? core : steps)
      total += Math.min(WIDEST_MARGIN + 1, marginOf(step, other)) - Math.min(WIDEST_MARGIN, marginOf(step, char));
    const margin = Math.max(0, other ? total / core.length : total);
    if (other !== char && margin < WIDEST_MARGIN) margins.set(other, margin);
  }
  return margins;
}

/** What could stand in a run of blanks. Right beside its twin, a character would only make that one's run longer. */
function insertionsIn({ steps }: Run, before: string | undefined, after: string | undefined): Step {
  const margins: Step = new Map();
  for (const [at, step] of steps.entries()) {
    for (const [char, own] of step) {
      const touchesTwin = (char === before && at === 0) || (char === after && at === steps.length - 1);
      if (!char || touchesTwin) continue;
      const beside = Math.min(steps[at - 1]?.get(char) ?? Infinity, steps[at + 1]?.get(char) ?? Infinity);
      const margin = NARROW.test(char) ? own : Math.max(own, beside);
      if (margin < (margins.get(char) ?? WIDEST_MARGIN)) margins.set(char, margin);
    }
  }
  return margins;
}

const asAlternatives = (place: Alternative['place'], margins: Step): Alternative[] =>
  Array.from(margins, ([char, margin]) => ({ place, char, margin }));

/** A long run may be two characters: twins with a blank between them, or another one that is narrow at either end. */
function splitsOf({ char, steps }: Run, replacements: Step, neighbours: (string | undefined)[]): Alternative[] {
  if (steps.length < 2) return [];
  const ends = [asAlternatives('before', steps[0]), asAlternatives('after', steps[steps.length - 1])];
  const narrow = ends.flatMap((own, side) =>
    own.filter(
      (one) =>
        NARROW.test(one.char) && one.char !== char && one.char !== neighbours[side] && !replacements.has(one.char),
    ),
  );
  if (steps.length < NARROWEST_TWINS && !SLENDER.test(char)) return narrow;
  const margin = Math.min(...steps.slice(1, -1).map((step) => marginOf(step, '')));
  return margin < WIDEST_MARGIN ? [...narrow, { place: 'after', char, margin }] : narrow;
}

export function decode(steps: readonly Step[]): ReadCharacter[] {
  const runs = runsOf(steps);
  const characters: ReadCharacter[] = [];
  const addToLast = (margins: Step): unknown =>
    characters.at(-1)?.alternatives.push(...asAlternatives('after', margins));
  // What could stand in the blanks since the last character or space, and in place of each space since that character.
  let [blanks, spaces]: [Step[], Step[]] = [[], []];
  for (const [index, run] of runs.entries()) {
    const neighbours = [runs[index - 1]?.char, runs[index + 1]?.char];
    if (!run.char) {
      blanks.push(insertionsIn(run, neighbours[0], neighbours[1]));
    } else if (run.char === ' ') {
      // What was taken for an icon or a space may be a character of either word, or join the two.
      const replacements = replacementsOf(run);
      if (!spaces.length) [...blanks.splice(0), replacements].forEach(addToLast);
      spaces.push(replacements);
    } else {
      const replacements = replacementsOf(run);
      const place = characters.length && spaces.length === 1 ? 'space' : 'before';
      characters.push({
        char: run.char,
        column: (run.start + run.steps.length / 2) * STEP_WIDTH,
        probability:
          run.char === UNREADABLE ? 0 : 1 / (1 + sum([...replacements.values()].map((margin) => Math.exp(-margin)))),
        startsWord: spaces.length > 0 || !characters.length,
        alternatives: [
          ...asAlternatives('instead', replacements),
          ...splitsOf(run, replacements, neighbours),
          ...blanks.flatMap((margins) => asAlternatives('before', margins)),
          ...spaces.flatMap((margins) => asAlternatives(place, margins)),
        ],
      });
      [blanks, spaces] = [[], []];
    }
  }
  if (!spaces.length) blanks.forEach(addToLast);
  return characters;
}
