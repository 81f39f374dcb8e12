// Looks for one text among lines that have been read.
import { type Box, samePlace } from '../core/box';
import type { Line } from '../core/lines';
import { best } from '../core/numbers';
import { candidatesFor, NEAR } from './candidates';
import { decide, type Decision, type Evidence } from './decide';
import { closestRuns, type Run } from './distance';
import { type Glyph, glyphsOfFlow, textOf } from './glyphs';
import { type Flow, layOut } from './layout';
import { boxOfGlyphs, isSameMatch, type Match, toMatch } from './match';
import { literalsOf } from './pattern';
import { readAgain } from './read-again';

export interface Tolerance {
  ignoreCase: boolean;
  threshold?: number;
  maxDistance?: number;
}

export interface SearchOptions extends Evidence {
  /** False for a box that cannot hold a match. */
  within?(box: Box): boolean;
  /** Passes over close calls, since a line that is still unread may show the text clearly. */
  isHasty?: boolean;
}

/** With a tolerance of the user's own, this many of the runs that miss by a little get a second reading. */
const MAX_NEAR_MISSES = 12;
const ROUNDING_DUST = 1e-9;

export const hasOwnTolerance = ({ threshold, maxDistance }: Tolerance): boolean =>
  threshold !== undefined || maxDistance !== undefined;

/** Plain Levenshtein distance on the best reading, or on a second one. */
async function* withinTolerance(
  expected: string,
  tolerance: Tolerance,
  flows: Flow[],
  { isHasty }: SearchOptions,
): AsyncGenerator<Decision> {
  const { ignoreCase, threshold = 0, maxDistance = Infinity } = tolerance;
  const passes = ({ distance, similarity }: Run): boolean =>
    distance <= maxDistance && similarity >= threshold - ROUNDING_DUST && similarity > 0;
  const runsIn = (texts: Glyph[][], accept: (run: Run) => boolean): Run[] =>
    texts
      .flatMap((text) => closestRuns(expected, text, ignoreCase, accept))
      .sort((a, b) => b.similarity - a.similarity);
  const asShown = ({ glyphs, similarity }: Run): Decision => ({
    verdict: 'shown',
    reason: 'it is within the tolerance',
    match: toMatch(glyphs, similarity),
  });

  const texts = flows.map(glyphsOfFlow);
  yield* runsIn(texts, passes).map(asShown);
  const near = isHasty ? [] : runsIn(texts, (run) => run.similarity >= 1 - NEAR).filter((run) => !passes(run));
  const isUnsure = ({ glyphs }: Run): boolean => glyphs.some(({ confidence }) => confidence < 0.99);
  for (const { glyphs } of near.filter(isUnsure).slice(0, MAX_NEAR_MISSES)) {
    const again = runsIn((await readAgain(glyphs, 0)) ?? [], passes);
    const there = again.find((run) => samePlace(boxOfGlyphs(run.glyphs), boxOfGlyphs(glyphs)));
    if (there) yield asShown(there);
  }
}

/** A decision on each place that may be the text, likeliest first. Each is made only when the caller asks for it. */
export async function* search(
  expected: string | RegExp,
  lines: readonly Line[],
  tolerance: Tolerance,
  options: SearchOptions = {},
): AsyncGenerator<Decision> {
  const { within = (): boolean => true, isHasty, unspellable } = options;
  const flows = layOut(lines).filter((flow) => flow.some((row) => within(row.box)));
  if (typeof expected === 'string' && hasOwnTolerance(tolerance)) {
    return yield* withinTolerance(expected, tolerance, flows, options);
  }
  const [tried, found] = [new Set<string>(), [] as Match[]];
  for (const candidate of candidatesFor(expected, tolerance.ignoreCase, flows, unspellable?.byRecogniser ?? [])) {
    const place = toMatch(candidate.alignment.glyphs, 0);
    const key = JSON.stringify([textOf(candidate.wanted.glyphs), place.box]);
    if (tried.has(key) || !within(place.box) || (isHasty && candidate.alignment.cost >= 1)) continue;
    tried.add(key);
    if (candidate.alignment.cost >= 1 && found.some((match) => isSameMatch(match, place))) continue;
    const decision = await decide(candidate, options, !isHasty);
    if (decision?.verdict === 'shown') found.push(decision.match);
    if (decision) yield decision;
  }
}

export async function isShownIn(...args: Parameters<typeof search>): Promise<boolean> {
  for await (const { verdict } of search(...args)) if (verdict === 'shown') return true;
  return false;
}

/** What was read that is most like `expected`, for a failure message. */
export function closestReading(expected: string | RegExp, flows: Flow[], ignoreCase: boolean): Match | undefined {
  // The literal parts of a pattern are the best guess at what it was meant to match.
  const text = expected instanceof RegExp ? literalsOf(expected).join(' ') || '0' : expected;
  const runs = flows.flatMap((flow) => closestRuns(text, glyphsOfFlow(flow), ignoreCase, () => true).slice(0, 1));
  const run = best(runs, (one) => one.similarity);
  return run && toMatch(run.glyphs, run.similarity);
}
