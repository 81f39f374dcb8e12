// What a screen says, as a snapshot that keeps what a person has put into the stored one.
import { splitWhere } from '../core/lists';
import { best } from '../core/numbers';
import { normalise } from '../core/text';
import { isSpaced, textOf } from '../layout/labels';
import type { Comparison } from './compare';
import { isPattern, type Pattern, type Snapshot, type StoredText, tidy } from './format';
import type { Entry } from './order';
import type { Screen, ScreenWord } from './screen';

/** The runs of extra words, each within one label. */
export const extraRuns = ({ extra }: Comparison): ScreenWord[][] =>
  splitWhere(extra, (before, word) => word.index !== before.index + 1 || word.label !== before.label);

/** For each missing text, the extra words that stand where it stood: next to one of its neighbours in the file. */
export function replacementsOf(comparison: Comparison): Map<Entry, ScreenWord[]> {
  const { entries, missing } = comparison;
  const runs = new Set(extraRuns(comparison));
  const replacements = new Map<Entry, ScreenWord[]>();
  const wordsOf = (entry: Entry): ScreenWord[] | undefined => entry.place?.words ?? replacements.get(entry);
  for (const entry of missing) {
    const [before, after] = [entries[entry.index - 1], entries[entry.index + 1]];
    const end = before ? wordsOf(before)?.at(-1)?.index : -1;
    const start = after && wordsOf(after)?.[0]?.index;
    const run =
      [...runs].find((words) => words[0].index - 1 === end) ??
      [...runs].find((words) => words[words.length - 1].index + 1 === start);
    if (!run) continue;
    replacements.set(entry, run);
    runs.delete(run);
  }
  return replacements;
}

/** The words around the patterns have changed. Each pattern takes the match whose neighbours are most as they were. */
function withPatternsOf(old: StoredText, read: string): StoredText {
  const kept: StoredText = [];
  let from = 0;
  for (const [at, part] of old.entries()) {
    if (!isPattern(part)) continue;
    const { source, flags } = part.regExp;
    const wholeWords = new RegExp(
      `(?<![A-Za-z\\d/])(?:${source.replace(/^\^|(?<!\\)\$$/g, '')})(?![A-Za-z\\d])`,
      `${flags}g`,
    );
    const wordAt = (text: string | Pattern | undefined, end: 0 | -1): string | undefined =>
      typeof text === 'string' ? text.trim().split(' ').at(end) : '';
    const likeness = ({ 0: found, index }: RegExpExecArray): number =>
      Number(wordAt(read.slice(0, index), -1) === wordAt(old[at - 1], -1)) +
      Number(wordAt(read.slice(index + found.length), 0) === wordAt(old[at + 1], 0));
    const matches = [...read.matchAll(wholeWords)].filter(({ 0: found, index }) => found && index >= from);
    const match = best(matches, likeness);
    if (!match) continue;
    kept.push(read.slice(from, match.index), part);
    from = match.index + match[0].length;
  }
  return [...kept, read.slice(from)];
}

/** The screen's rows. Stored patterns that still match stay, and so does stored text that a look has confirmed. */
export function shownRows(screen: Screen, comparison?: Comparison): StoredText[][] {
  const kept = new Map<ScreenWord, StoredText>();
  const keep = ([first, ...rest]: ScreenWord[], text: StoredText): void => {
    kept.set(first, text);
    for (const word of rest) kept.set(word, []);
  };
  for (const { text, place } of comparison?.entries ?? [])
    if (place?.words.length && (place.isConfirmed || text.some(isPattern))) keep(place.words, text);
  for (const [{ text }, words] of comparison ? replacementsOf(comparison) : [])
    if (text.some(isPattern)) keep(words, withPatternsOf(text, normalise(textOf(words))));

  const textOfLabel = (words: ScreenWord[]): StoredText =>
    tidy(words.flatMap((word, at) => [isSpaced(words, at) ? ' ' : '', ...(kept.get(word) ?? [word.text])]));
  return splitWhere(screen.words, (a, b) => a.row !== b.row).map((words) =>
    splitWhere(words, (a, b) => a.label !== b.label)
      .map(textOfLabel)
      .filter((text) => text.length),
  );
}

export function snapshotOf(screen: Screen, comparison?: Comparison): Snapshot {
  const rows = shownRows(screen, comparison);
  const entries = comparison?.entries ?? [];
  // Text that only a look has found goes on a line of its own, after the row of the text before it.
  for (const { text, index } of entries.filter(({ place }) => place && !place.words.length).reverse()) {
    const before = entries.slice(0, index).findLast(({ place }) => place?.words.length);
    rows.splice((before?.place?.words[0].row ?? -1) + 1, 0, [text]);
  }
  return { rows: rows.filter((row) => row.length), unreadable: (comparison ?? screen).unread.length };
}
