// Applications on real canvas libraries. The right answers are the strings that each library was told to draw.
import { distance } from 'fastest-levenshtein';
import { readText } from 'sightread';
import { nearMissesOn, onEachScreen, type OpenScreen } from '../apps/screens';
import { failsUnderNot } from '../lib/readers';
import type { Run, Suite } from '../lib/suite';

type Score = (run: Run, screen: OpenScreen) => Promise<void>;

/** What tests commonly assert to be absent. */
const GUARDS = ['Error 500', '$0.00', 'undefined', 'Not found', '[object Object]', /NaN/, /\bnull\b/, /Invalid Date/i];

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);

async function scoreStrings({ set, compare }: Run, screen: OpenScreen): Promise<void> {
  const cases = [
    ...screen.shown.map((text) => ({ kind: 'shown', text, wanted: true })),
    ...nearMissesOn(screen, set.seed).map((miss) => ({ ...miss, wanted: false })),
  ];
  for (const one of cases)
    await compare({ ...one, where: screen.name }, (reader) => reader.showsText(screen.page, one.text));
}

async function scorePatterns({ ask }: Run, { page, shown, name }: OpenScreen): Promise<void> {
  for (const text of shown)
    await ask({ kind: 'pattern', text, wanted: true, where: name }, () => failsUnderNot(page, RegExp(escaped(text))));
}

async function scoreGuards({ ask }: Run, { page, allDrawn, name }: OpenScreen): Promise<void> {
  for (const guard of GUARDS) {
    const pattern = typeof guard === 'string' ? RegExp(escaped(guard), 'i') : guard;
    if (allDrawn.some((text) => pattern.test(text))) continue;
    await ask({ kind: 'guard', text: String(guard), wanted: false, where: name }, () => failsUnderNot(page, guard));
  }
}

/** A misreading has at least half the letters of a drawn word. Any other word was read from an icon, a bar or noise. */
function isJunk(word: string, drawnWords: string[]): boolean {
  return drawnWords.every((drawn) => distance(word, drawn) > Math.max(word.length, drawn.length) / 2);
}

async function scoreReading({ record }: Run, { page, shown, allDrawn, name }: OpenScreen): Promise<void> {
  const lines = (await readText(page)).lines.map(({ text }) => text);
  for (const text of shown) {
    const isExact = lines.some((line) => ` ${line} `.includes(` ${text} `));
    const [closest] = lines.toSorted((a, b) => distance(a, text) - distance(b, text));
    record({ kind: 'read exactly', text, wanted: true, where: name, detail: closest }, isExact);
  }
  // The words of a drawn string may be read joined, and a string that is cut off at an edge may be read in part.
  const drawnWords = allDrawn.flatMap((text) => [text, ...wordsOf(text)]);
  const isPart = (word: string): boolean => word.length > 1 && drawnWords.some((drawn) => drawn.includes(word));
  const junk = lines.filter((line) => wordsOf(line).every((word) => isJunk(word, drawnWords) && !isPart(word)));
  const detail = `${junk.length} of ${lines.length} lines: ${JSON.stringify(junk)}`;
  record({ kind: 'junk lines', text: '', wanted: false, where: name, detail }, junk.length > 0);
}

const suite =
  (score: Score, isHeldBack: boolean): Suite =>
  (run) =>
    onEachScreen(run, isHeldBack, (screen) => score(run, screen));

/** Each shown string, and near misses of them. */
export const apps = suite(scoreStrings, false);
export const appsHeldBack = suite(scoreStrings, true);

/** `.not` with each shown string as a RegExp. */
export const patterns = suite(scorePatterns, false);
export const patternsHeldBack = suite(scorePatterns, true);

/** `.not` with everyday guards, none of which is shown. */
export const guards = suite(scoreGuards, false);
export const guardsHeldBack = suite(scoreGuards, true);

/** `readText`. A string is "found" if it is read exactly, and a "false pass" is a screen with a junk line. */
export const reading = suite(scoreReading, false);
export const readingHeldBack = suite(scoreReading, true);
