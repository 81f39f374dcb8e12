import { type Box, grow, samePlace, union } from '../core/box';
import { type DomWord, type Line, SECOND_READINGS } from '../core/lines';
import { best, mean } from '../core/numbers';
import { type Alignment, align, type Wanted } from './align';
import { closestRuns, compare, type Run } from './distance';
import { type Glyph, glyphsOfDom, glyphsOfFlow, glyphsOfText, partsOf, textOf } from './glyphs';
import { judge } from './judge';
import { type Flow, layOut } from './layout';
import { matchPattern } from './pattern';

export interface Tolerance {
  ignoreCase: boolean;
  threshold?: number;
  maxDistance?: number;
}

export interface Match {
  text: string;
  similarity: number;
  confidence: number;
  box: Box;
  /** The part on each line. The middle of a wrapped match's `box` may lie on other text. */
  parts: Box[];
}

/** Gives the DOM's words in and beside some boxes. */
export type DomLookup = (boxes: Box[]) => Promise<DomWord[]>;

/** A reading further off than this share of its characters is other text, and is not read again. */
const NEAR = 0.34;
/** Near misses get second readings in order of promise; a table of similar numbers could have hundreds. */
const MAX_NEAR_MISSES = 12;

/** Looks for one text among lines. It remembers its verdicts, so it can be asked again as more lines are read. */
export class TextSearch {
  private readonly verdicts = new Map<string, Promise<Match | undefined>>();

  constructor(
    private readonly expected: string | RegExp,
    private readonly tolerance: Tolerance,
  ) {}

  /** Up to `limit` matches. Near misses are left for later unless `thorough`. */
  async find(flows: Flow[], dom: DomLookup | undefined, limit: number, thorough: boolean): Promise<Match[]> {
    const matches: Match[] = [];
    for (const confirm of this.candidates(flows, dom, thorough)) {
      const match = await confirm();
      if (match && !matches.some((other) => isSameMatch(other, match))) matches.push(match);
      if (matches.length >= limit) break;
    }
    return matches;
  }

  private candidates(
    flows: Flow[],
    dom: DomLookup | undefined,
    thorough: boolean,
  ): (() => Promise<Match | undefined>)[] {
    const { expected, tolerance } = this;
    const isExplicit = tolerance.threshold !== undefined || tolerance.maxDistance !== undefined;
    if (expected instanceof RegExp) {
      // Each row is also tried alone, so that ^ and $ mean the ends of a line.
      const texts = [...flows.flat().map((row) => [row]), ...flows.filter((flow) => flow.length > 1)].map(glyphsOfFlow);
      return texts
        .flatMap((text) => matchPattern(expected, text))
        .map(({ glyphs, literal }) => {
          const wanted = { glyphs: glyphsOfText(literal), ignoreCase: expected.ignoreCase, whole: false };
          return () => this.confirm(wanted, align(wanted, glyphs, 1)[0], dom);
        });
    }
    const texts = flows.map(glyphsOfFlow);
    if (isExplicit) return this.withinTolerance(expected, texts, thorough);

    const wanted = { glyphs: glyphsOfText(expected), ignoreCase: tolerance.ignoreCase, whole: true };
    const maxEdits = Math.round(NEAR * wanted.glyphs.length + 0.2);
    const promise = (one: Alignment): number =>
      one.cost + 0.9 * Math.min(...one.glyphs.map((glyph) => glyph.confidence));
    const found = texts.flatMap((text) => align(wanted, text, maxEdits));
    const near = found
      .filter((one) => one.cost >= 1 && (thorough || one.cost < 1 + wanted.glyphs.length / 10))
      .sort((a, b) => promise(a) - promise(b));
    return [...found.filter((one) => one.cost < 1), ...near.slice(0, MAX_NEAR_MISSES)].map(
      (first) => () => this.confirm(wanted, first, dom),
    );
  }

  /** A run that misses by a little passes if two second readings are within the tolerance. */
  private withinTolerance(expected: string, texts: Glyph[][], thorough: boolean): (() => Promise<Match | undefined>)[] {
    const { ignoreCase, threshold = 0, maxDistance = Infinity } = this.tolerance;
    const passes = (run: Run): boolean =>
      run.distance <= maxDistance && run.similarity >= threshold - 1e-9 && run.similarity > 0;
    const runsIn = (text: Glyph[], accept: (run: Run) => boolean): Run[] =>
      closestRuns(expected, text, ignoreCase, accept);
    const byLikeness = (a: Run, b: Run): number => b.similarity - a.similarity;
    const near = thorough
      ? texts.flatMap((text) => runsIn(text, (run) => run.similarity >= 1 - NEAR)).filter((run) => !passes(run))
      : [];
    return [
      ...texts
        .flatMap((text) => runsIn(text, passes))
        .sort(byLikeness)
        .map((run) => async () => toMatch(run.glyphs, run.similarity)),
      ...near
        .sort(byLikeness)
        .slice(0, MAX_NEAR_MISSES)
        .map((run) => async () => {
          const passed: Run[] = [];
          for (let attempt = 1; attempt <= 3 && passed.length < 2; attempt++) {
            const again = (await reread(run.glyphs, attempt)).flatMap((text) => runsIn(text, passes));
            passed.push(...again.filter((other) => samePlace(boxOf(other.glyphs), boxOf(run.glyphs))).slice(0, 1));
          }
          return passed.length >= 2 ? toMatch(passed[0].glyphs, passed[0].similarity) : undefined;
        }),
    ];
  }

  private confirm(
    wanted: Wanted,
    first: Alignment | undefined,
    dom: DomLookup | undefined,
  ): Promise<Match | undefined> {
    if (!first) return Promise.resolve(undefined);
    const key = JSON.stringify([textOf(wanted.glyphs), textOf(first.glyphs), boxOf(first.glyphs), first.cost]);
    const verdict = this.verdicts.get(key) ?? weigh(wanted, first, dom);
    this.verdicts.set(key, verdict);
    return verdict;
  }
}

const boxOf = (glyphs: readonly Glyph[]): Box => union(partsOf(glyphs).map((part) => part.box));

export const isSameMatch = (a: Match, b: Match): boolean =>
  a.parts.some((part) => b.parts.some((other) => samePlace(part, other)));

function toMatch(glyphs: Glyph[], similarity: number): Match {
  const parts = partsOf(glyphs).map((part) => part.box);
  return {
    text: textOf(glyphs),
    similarity,
    confidence: mean(glyphs.map((glyph) => glyph.confidence)),
    box: union(parts),
    parts,
  };
}

/** Reads the lines under `glyphs` again. Every other attempt takes their words alone, away from icons and other colours. */
async function reread(glyphs: readonly Glyph[], attempt: number): Promise<Glyph[][]> {
  const lines = partsOf(glyphs).flatMap(({ line }) => (line?.reread ? [line] : []));
  const alone =
    attempt % 2 === 0 && lines.length === 1 ? union(glyphs.flatMap(({ word }) => word?.box ?? [])) : undefined;
  const again: Line[] = await Promise.all(
    lines.map(async (line) => ({ ...line, words: (await line.reread?.(attempt, alone)) ?? [] })),
  );
  for (const line of again) line.continues = line.continues && again[lines.indexOf(line.continues)];
  return layOut(again).map(glyphsOfFlow);
}

/** The alignment, among those in `texts`, that stands where `first` does. */
function alignAt(wanted: Wanted, texts: Glyph[][], first: Alignment): Alignment | undefined {
  const found = texts.flatMap((text) => align(wanted, text, Math.ceil(wanted.glyphs.length / 2)));
  return best(
    found.filter((one) => samePlace(boxOf(one.glyphs), boxOf(first.glyphs))),
    (one) => -one.cost,
  );
}

/** Gathers second opinions on one candidate until there is a verdict. */
async function weigh(wanted: Wanted, first: Alignment, lookUpDom: DomLookup | undefined): Promise<Match | undefined> {
  const parts = partsOf(first.glyphs);
  const domWords = await lookUpDom?.(parts.map(({ box }) => grow(box, 0.4 * box.height, 0)));
  const dom = domWords && alignAt(wanted, [glyphsOfDom(domWords)], first);
  const attempts = parts.some(({ line }) => line?.reread) ? SECOND_READINGS : 0;
  const readings = [first];
  for (let attempt = 0; ;) {
    const verdict = judge(wanted, { readings, dom, final: attempt === attempts });
    if (verdict === 'not shown') return undefined;
    if (verdict === 'shown') break;
    const again = alignAt(wanted, await reread(first.glyphs, ++attempt), first);
    if (again) readings.push(again);
  }
  const { glyphs } = best(readings, (reading) => -reading.cost) ?? first;
  return toMatch(glyphs, compare(textOf(wanted.glyphs), textOf(glyphs), wanted.ignoreCase).similarity);
}

/** What was read that is most like `expected`, for a failure message. */
export function closestReading(expected: string | RegExp, flows: Flow[], ignoreCase: boolean): Match | undefined {
  // The literal parts of a pattern are the best guess at what it was meant to match.
  const text =
    expected instanceof RegExp
      ? expected.source.replace(/\\[a-zA-Z]|\[.*?\]|\{.*?\}|[\\^$.*+?()|]/g, '').trim() || '0'
      : expected;
  const runs = flows.flatMap((flow) => closestRuns(text, glyphsOfFlow(flow), ignoreCase, () => true).slice(0, 1));
  const run = best(runs, (one) => one.similarity);
  return run && toMatch(run.glyphs, run.similarity);
}
