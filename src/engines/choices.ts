// A recogniser gives each character a probability at each narrow step along a line. This turns those steps into the
// alternatives for each letter, which show how sure the engine was of it.
import type { Choices } from '../matching/spelling';
import { best } from '../core/numbers';

/** Alternatives with a lower probability are dropped. It is also the lowest that Tesseract reports. */
export const LEAST_CHOICE = 0.01;

const likeliest = (step: Choices): string => best(Object.keys(step), (char) => step[char]) ?? '';

function merge(steps: readonly Choices[], without: readonly string[]): Choices {
  const merged: Choices = {};
  for (const [char, chance] of steps.flatMap((step) => Object.entries(step))) {
    if (char.trim() && !without.includes(char)) merged[char] = Math.max(merged[char] ?? 0, chance);
  }
  return merged;
}

/** One entry for each character that was read, and one for each place between them where another nearly was. */
export function choicesOfSteps(steps: readonly Choices[]): Choices[] {
  const runs: { char: string; start: number; end: number }[] = [];
  for (const [at, step] of steps.entries()) {
    const char = likeliest(step).trim();
    if (runs.at(-1)?.char === char) runs[runs.length - 1].end++;
    else runs.push({ char, start: at, end: at + 1 });
  }
  return runs.flatMap(({ char, start, end }, index) => {
    const own = steps.slice(start, end);
    const neighbours = [runs[index - 1]?.char, runs[index + 1]?.char].filter((other) => other !== char);
    // An alternative often peaks one step beside the character that was read.
    const choices = merge(char ? steps.slice(Math.max(0, start - 1), end + 1) : own, neighbours);
    if (char) Object.assign(choices, merge(own, []));
    const nothing = Math.min(...own.map((step) => (step[''] ?? 0) + (step[' '] ?? 0)));
    return Object.keys(choices).length ? [{ ...choices, '': nothing }] : [];
  });
}
