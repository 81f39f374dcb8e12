import { type Box, samePlace } from '../core/box';
import { best } from '../core/numbers';
import { type Alignment, align, type Wanted } from './align';
import { closestRuns, type Run } from './distance';
import { type Glyph, glyphsOfFlow, glyphsOfText, textOf } from './glyphs';
import type { Flow } from './layout';
import { boxOfGlyphs, isSameMatch, type Match, toMatch } from './match';
import { matchPattern } from './pattern';
import { type Advisers, type DomLookup, isWitnessed, reread, weigh, type Weighing } from './weigh';

export interface Tolerance {
  ignoreCase: boolean;
  threshold?: number;
  maxDistance?: number;
}

export interface SearchAids extends Omit<Advisers, 'lookUpDom'> {
  /** Told of each candidate once, whatever its verdict. */
  onWeighed?(weighing: Weighing): Promise<void>;
}

interface Candidate {
  glyphs: readonly Glyph[];
  confirm(): Promise<Match | undefined>;
}

/** A reading further off than this share of its characters is other text, and is not read again. */
const NEAR = 0.34;
/** Rounds the edits that a short text is allowed upwards a little, so that even one character may be misread. */
const SHORT_TEXT_ALLOWANCE = 0.2;
/** Near misses get second readings in order of promise; a table of similar numbers could have hundreds. */
const MAX_NEAR_MISSES = 12;
/** A miss with one edit, and one more in this many characters, is weighed at once: it is most often a slip. */
const CHARACTERS_PER_SLIP = 10;
/** Just under one edit, so that of two misses with as many edits, the one that the engine doubts comes first. */
const WEIGHT_OF_CONFIDENCE = 0.9;
/** With a tolerance of the user's own, a run that misses by a little passes on this many of so many second readings. */
const [SECOND_PASSES, SECOND_TRIES] = [2, 3];
const ROUNDING_DUST = 1e-9;

export const hasOwnTolerance = ({ threshold, maxDistance }: Tolerance): boolean =>
  threshold !== undefined || maxDistance !== undefined;

/** Looks for one text among lines. It remembers its verdicts, so it can be asked again as more lines are read. */
export class TextSearch {
  private readonly verdicts = new Map<string, Promise<Match | undefined>>();

  constructor(
    private readonly expected: string | RegExp,
    private readonly tolerance: Tolerance,
    private readonly aids: SearchAids = {},
  ) {}

  /** Up to `limit` matches that `accept` takes, among those that stand `within`. Near misses are left for later unless `thorough`. */
  async find(
    flows: Flow[],
    dom: DomLookup | undefined,
    limit: number,
    thorough: boolean,
    accept: (match: Match) => boolean | Promise<boolean> = (): boolean => true,
    within: (box: Box) => boolean = (): boolean => true,
  ): Promise<Match[]> {
    const matches: Match[] = [];
    for (const { glyphs, confirm } of this.candidates(flows, dom, thorough)) {
      if (!within(boxOfGlyphs(glyphs))) continue;
      const match = await confirm();
      if (match && !matches.some((other) => isSameMatch(other, match)) && (await accept(match))) matches.push(match);
      if (matches.length >= limit) break;
    }
    return matches;
  }

  private candidates(flows: Flow[], dom: DomLookup | undefined, thorough: boolean): Candidate[] {
    const { expected, tolerance } = this;
    if (expected instanceof RegExp) return this.hitsOfPattern(expected, flows, dom);
    const texts = flows.map(glyphsOfFlow);
    if (hasOwnTolerance(tolerance)) return this.withinTolerance(expected, texts, thorough);

    const wanted = { glyphs: glyphsOfText(expected), ignoreCase: tolerance.ignoreCase, whole: true };
    const { length } = wanted.glyphs;
    const maxEdits = Math.round(NEAR * length + SHORT_TEXT_ALLOWANCE) + this.countUnspellable(wanted);
    const found = texts.flatMap((text) =>
      align(wanted, text, isWitnessed(text) ? 0 : Math.min(maxEdits, Math.ceil(length / 2))),
    );
    const isWorthWeighing = ({ cost, glyphs }: Alignment): boolean =>
      cost >= 1 && !isWitnessed(glyphs) && (thorough || cost < 1 + length / CHARACTERS_PER_SLIP);
    const remoteness = ({ cost, glyphs }: Alignment): number =>
      cost + WEIGHT_OF_CONFIDENCE * Math.min(...glyphs.map((glyph) => glyph.confidence));
    const near = found.filter(isWorthWeighing).sort((a, b) => remoteness(a) - remoteness(b));
    return [...found.filter(({ cost }) => cost < 1), ...near.slice(0, MAX_NEAR_MISSES)].map((first) => ({
      glyphs: first.glyphs,
      confirm: () => this.confirm(wanted, first, dom),
    }));
  }

  private countUnspellable({ glyphs }: Wanted): number {
    return glyphs.filter(({ char }) => this.aids.unspellable?.includes(char)).length;
  }

  private hitsOfPattern(pattern: RegExp, flows: Flow[], dom: DomLookup | undefined): Candidate[] {
    // Each row is also tried alone, so that ^ and $ mean the ends of a line.
    const texts = [...flows.flat().map((row) => [row]), ...flows.filter((flow) => flow.length > 1)].map(glyphsOfFlow);
    return texts
      .flatMap((text) => matchPattern(pattern, text))
      .map(({ glyphs, literal }) => {
        const wanted = { glyphs: glyphsOfText(literal), ignoreCase: pattern.ignoreCase, whole: false };
        return { glyphs, confirm: () => this.confirm(wanted, align(wanted, glyphs, 1)[0], dom) };
      });
  }

  private withinTolerance(expected: string, texts: Glyph[][], thorough: boolean): Candidate[] {
    const { ignoreCase, threshold = 0, maxDistance = Infinity } = this.tolerance;
    const passes = ({ distance, similarity }: Run): boolean =>
      distance <= maxDistance && similarity >= threshold - ROUNDING_DUST && similarity > 0;
    const runsIn = (among: Glyph[][], accept: (run: Run) => boolean): Run[] =>
      among
        .flatMap((text) => closestRuns(expected, text, ignoreCase, accept))
        .sort((a, b) => b.similarity - a.similarity);

    async function readAgain(run: Run): Promise<Match | undefined> {
      const passed: Run[] = [];
      for (let attempt = 1; attempt <= SECOND_TRIES && passed.length < SECOND_PASSES; attempt++) {
        const again = runsIn(await reread(run.glyphs, attempt), passes);
        passed.push(
          ...again.filter((other) => samePlace(boxOfGlyphs(other.glyphs), boxOfGlyphs(run.glyphs))).slice(0, 1),
        );
      }
      return passed.length >= SECOND_PASSES ? toMatch(passed[0].glyphs, passed[0].similarity) : undefined;
    }
    const near = thorough ? runsIn(texts, (run) => run.similarity >= 1 - NEAR).filter((run) => !passes(run)) : [];
    return [
      ...runsIn(texts, passes).map(({ glyphs, similarity }) => ({
        glyphs,
        confirm: async () => toMatch(glyphs, similarity),
      })),
      ...near.slice(0, MAX_NEAR_MISSES).map((run) => ({ glyphs: run.glyphs, confirm: () => readAgain(run) })),
    ];
  }

  private confirm(
    wanted: Wanted,
    first: Alignment | undefined,
    lookUpDom: DomLookup | undefined,
  ): Promise<Match | undefined> {
    if (!first) return Promise.resolve(undefined);
    const key = JSON.stringify([textOf(wanted.glyphs), textOf(first.glyphs), boxOfGlyphs(first.glyphs), first.cost]);
    const decide = async (): Promise<Match | undefined> => {
      const weighing = await weigh(wanted, first, { ...this.aids, lookUpDom });
      await this.aids.onWeighed?.(weighing);
      return weighing.verdict === 'shown' ? weighing.match : undefined;
    };
    const verdict = this.verdicts.get(key) ?? decide();
    this.verdicts.set(key, verdict);
    return verdict;
  }
}

/** The runs of characters that a pattern spells out. */
export function literalsOf(pattern: RegExp): string[] {
  const source = pattern.source.replace(/\\u\{?([\da-f]{4,6}(?=\})|[\da-f]{4})\}?/gi, (_, code: string) =>
    String.fromCodePoint(parseInt(code, 16)),
  );
  const parts = source.split(/\\[pP]\{.*?\}|\\[a-zA-Z]|\[.*?\]|\{.*?\}|\(\?<?[:=!]|(?<!\\)[\^$.*+?()|]/);
  return parts.map((part) => part.replace(/\\/g, '').trim()).filter(Boolean);
}

/** What was read that is most like `expected`, for a failure message. */
export function closestReading(expected: string | RegExp, flows: Flow[], ignoreCase: boolean): Match | undefined {
  // The literal parts of a pattern are the best guess at what it was meant to match.
  const text = expected instanceof RegExp ? literalsOf(expected).join(' ') || '0' : expected;
  const runs = flows.flatMap((flow) => closestRuns(text, glyphsOfFlow(flow), ignoreCase, () => true).slice(0, 1));
  const run = best(runs, (one) => one.similarity);
  return run && toMatch(run.glyphs, run.similarity);
}
