// Plain Levenshtein over runs of whole words: for explicit tolerances, and for the closest reading in a failure.
import { distance } from 'fastest-levenshtein';
import { foldCase } from '../core/text';
import { cutsWord } from './boundaries';
import { type Glyph, glyphsOfText, textOf } from './glyphs';

export interface Run {
  glyphs: Glyph[];
  distance: number;
  similarity: number;
}

/** The library counts UTF-16 units, in which an emoji or a rare Han character would be two edits. */
export function editDistance(a: string, b: string): number {
  if (!/[\ud800-\udfff]/.test(a + b)) return distance(a, b);
  const standIns = new Map<string, string>();
  const narrow = (text: string): string =>
    text.replace(/[\u{10000}-\u{10ffff}]/gu, (char) => {
      if (!standIns.has(char)) standIns.set(char, String.fromCharCode(0xd800 + standIns.size));
      return standIns.get(char) ?? char;
    });
  return distance(narrow(a), narrow(b));
}

export function compare(expected: string, seen: string, ignoreCase: boolean): Omit<Run, 'glyphs'> {
  const [a, b] = ignoreCase ? [foldCase(expected), foldCase(seen)] : [expected, seen];
  const edits = editDistance(a, b);
  return { distance: edits, similarity: 1 - edits / Math.max([...a].length, [...b].length, 1) };
}

/** The runs of words most like `expected` that `accept` takes, best first and not overlapping. */
export function closestRuns(
  expected: string,
  text: readonly Glyph[],
  ignoreCase: boolean,
  accept: (run: Run) => boolean,
): Run[] {
  const wanted = glyphsOfText(expected);
  const plain = textOf(wanted);
  const places = Array.from({ length: text.length + 1 }, (_, at) => at);
  const ends = places.filter((at) => !cutsWord(text, at, 'end'));
  const runs: (Run & { start: number; end: number })[] = [];
  let from = 0;
  for (const start of places.filter((at) => at < text.length && !cutsWord(text, at, 'start'))) {
    // Only the few ends around the expected length can be the closest.
    while (from < ends.length - 1 && ends[from] < start + wanted.length) from++;
    for (const end of ends.slice(Math.max(0, from - 3), from + 3).filter((at) => at > start)) {
      const glyphs = text.slice(start, end);
      const run = { glyphs, start, end, ...compare(plain, textOf(glyphs), ignoreCase) };
      if (accept(run)) runs.push(run);
    }
  }
  const kept: typeof runs = [];
  for (const run of runs.sort((a, b) => b.similarity - a.similarity)) {
    if (!kept.some((other) => run.start < other.end && other.start < run.end)) kept.push(run);
  }
  return kept;
}
