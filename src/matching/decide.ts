// The one place that gives the three answers about a stretch of a reading.
import { clamp } from '../core/numbers';
import { normalise } from '../core/text';
import { alignAt, type Difference, isFirm } from './align';
import { cutsWord } from './boundaries';
import { claimsOf, type RedrawingCheck, type RedrawingResult } from './claims';
import { compare } from './distance';
import { mayDomOverrule } from './dom-overrule';
import { type DomLookup, domTextAt, objectionOf } from './dom-text';
import { type Glyph, partsOf, textOf } from './glyphs';
import {
  ABSENT_MARGIN,
  type Candidate,
  concernsNumber,
  faultsIn,
  hasProbabilities,
  leadOf,
  SHOWN_MARGIN,
  turnsOnSlip,
} from './margins';
import { type Match, toMatch } from './match';
import { readAgain } from './read-again';

export type Verdict = 'shown' | 'not shown' | 'cannot tell';

export interface Decision {
  verdict: Verdict;
  /** Which step decided and why, in words for the debug log. */
  reason: string;
  match: Match;
  /** A redrawing has shown the ink to be other text, so its shape need raise no doubt. */
  isProved?: boolean;
  /** The text was read there, but as a part of a longer word or number. */
  isPart?: boolean;
}

/** What there is to go by besides the reading. */
export interface Evidence {
  domWordsAt?: DomLookup;
  redraw?: RedrawingCheck;
  /** The expected characters that the recogniser lacks, and those that the engine lacks. */
  unspellable?: { byRecogniser: readonly string[]; byEngine: readonly string[] };
}

type Ruling = Omit<Decision, 'match'>;

// What other evidence counts for, on the scale of the recogniser's margins.
/** One reading by an engine: it is enough to show a text, and it takes three to rule one out. */
const ENGINE_WEIGHT = 2.4;
/** Engines misread numbers with confidence, and often just as the recogniser does. A reading then counts this share. */
const WEAK_SHARE = 0.5;
/** The DOM has the text there, and nothing speaks against that. */
const DOM_WEIGHT = 5;
/** The recogniser as a second opinion: just enough to outweigh one reading. */
const GREATEST_LEAD = ABSENT_MARGIN + ENGINE_WEIGHT;
/** A reading with a less likely character cannot rule a text out alone. It needs an engine that reads the same. */
const CONFIDENT = 0.6;

const shown = (reason: string): Ruling => ({ verdict: 'shown', reason });
const notShown = (reason: string): Ruling => ({ verdict: 'not shown', reason });

export const areVerified = (glyphs: readonly Glyph[]): boolean => glyphs.every((glyph) => glyph.word?.line?.isVerified);

/** A phrase stands or falls with its weakest line. */
async function redrawClaims({ wanted, alignment }: Candidate, redraw: RedrawingCheck): Promise<RedrawingResult> {
  const results: RedrawingResult[] = [];
  for (const claim of claimsOf(wanted, alignment)) {
    if (!claim.line.isVerified) results.push(await redraw(claim));
    else results.push(claim.expected === normalise(claim.read) ? 'proved' : 'open');
  }
  if (results.includes('refuted')) return 'refuted';
  if (!results.length || results.includes('open')) return 'open';
  return results.includes('favoured') ? 'favoured' : 'proved';
}

/** What one reading says for the text, if positive, or against it. */
function weightOf(candidate: Candidate, first: Candidate, { unspellable }: Evidence): number {
  const { wanted, alignment } = candidate;
  if (hasProbabilities(alignment.glyphs)) {
    // A lone doubtful character is mostly an icon.
    const isConfident =
      alignment.glyphs.length === 1 || alignment.glyphs.every(({ confidence }) => confidence >= CONFIDENT);
    const lowest = isConfident ? -ABSENT_MARGIN - DOM_WEIGHT : WEAK_SHARE * ENGINE_WEIGHT - ABSENT_MARGIN;
    return clamp(leadOf(candidate, unspellable?.byRecogniser ?? []), lowest, GREATEST_LEAD);
  }
  if (!alignment.differences.some(isFirm)) return ENGINE_WEIGHT * (concernsNumber(first) ? WEAK_SHARE : 1);
  if (!faultsIn(wanted, alignment, unspellable?.byEngine ?? []).length) return 0;
  return -ENGINE_WEIGHT * (hasProbabilities(first.alignment.glyphs) ? WEAK_SHARE : 1);
}

function rulingAt(lead: number, reader: string): Ruling | undefined {
  if (lead >= SHOWN_MARGIN) return shown(`${reader} clearly reads the text`);
  return lead <= -ABSENT_MARGIN ? notShown(`${reader} clearly reads other text`) : undefined;
}

/** The rest of the text may then stand beside the words that were read. */
const lacksAnEnd = ({ wanted, alignment }: Candidate): boolean =>
  alignment.differences.some(
    ({ kind, slot }) => kind === 'missing' && (slot === 1 || slot === 2 * wanted.glyphs.length - 1),
  );

/** A redrawing covers only the words themselves, so it cannot tell whether the next one belongs to their number. */
function isCutAtSpace({ wanted, text, alignment: { start, end } }: Candidate): boolean {
  const cuts = (at: number, side: 'start' | 'end'): boolean => text[at]?.gap !== 'none' && cutsWord(text, at, side);
  return wanted.whole && (cuts(start, 'start') || cuts(end, 'end'));
}

/** Adds second readings to `lead` until it is clear. Garbled readings, which agree with no other, say nothing. */
async function askSecondReadings(candidate: Candidate, lead: number, evidence: Evidence): Promise<Ruling | undefined> {
  const { wanted, alignment: first } = candidate;
  const readings = [textOf(first.glyphs)];
  for (let number = 0, texts; (texts = await readAgain(first.glyphs, number)); number++) {
    const alignment = alignAt(wanted, texts, first.glyphs);
    const text = texts.find((one) => alignment && one.includes(alignment.glyphs[0]));
    if (!alignment || !text) continue;
    const weight = weightOf({ wanted, text, alignment }, candidate, evidence);
    if (weight > 0 || hasProbabilities(text) || readings.includes(textOf(alignment.glyphs))) lead += weight;
    readings.push(textOf(alignment.glyphs));
    const ruling = rulingAt(lead, 'a second reader');
    if (ruling) return { ...ruling, reason: `${ruling.reason}, after the readings ${JSON.stringify(readings)}` };
  }
  return undefined;
}

/** Nothing for a close call, unless `settlesCloseCalls`. */
async function ruleOn(
  candidate: Candidate,
  evidence: Evidence,
  settlesCloseCalls: boolean,
): Promise<Ruling | undefined> {
  const { wanted, alignment } = candidate;
  const { glyphs, differences } = alignment;
  if (areVerified(glyphs)) {
    if (differences.length) return notShown('the pixels match a redrawing of other DOM text');
    return shown('the pixels match a redrawing of the DOM text');
  }
  const dom = await domTextAt(candidate, evidence.domWordsAt);
  const objection = dom && objectionOf(dom, alignment);
  if (objection) return notShown(objection);
  const isDamaged = dom?.glyphs.some(({ word }) => word?.damaged);
  const domAgrees = dom && !dom.differences.length && !isDamaged && !dom.glyphs.some(({ word }) => word?.differs);

  const isRecognised = hasProbabilities(glyphs);
  const isExact = !differences.some(isFirm);
  // An engine that reads whole regions gives no second reading, so its first one stands.
  if (!isRecognised && !partsOf(glyphs).some(({ line }) => line?.secondReadings)) {
    if (isExact) return shown('the engine reads the text');
    return domAgrees && mayDomOverrule(wanted, alignment)
      ? shown('the DOM settles a slip')
      : notShown('the engine reads other text');
  }
  const domCounts =
    domAgrees && !wanted.glyphs.some(({ char }) => evidence.unspellable?.byRecogniser.includes(char) && !isExact);
  const lead = weightOf(candidate, candidate, evidence) + (domCounts ? DOM_WEIGHT : 0);
  const clear = rulingAt(lead, isRecognised ? 'the recogniser' : 'the engine');
  const redraw = dom ? undefined : evidence.redraw;
  // A line across a letter can make another of it, of which the recogniser is sure.
  const mayBeCrossed = isRecognised && differences.length === 1 && differences[0].kind === 'other';
  if (clear && !(redraw && (clear.verdict === 'shown' ? turnsOnSlip(candidate) : mayBeCrossed))) return clear;
  if (!settlesCloseCalls) return undefined;

  const redrawn = redraw && !isCutAtSpace(candidate) && (await redrawClaims(candidate, redraw));
  if (redrawn === 'proved') return { ...shown('a redrawing of the text matches the ink'), isProved: true };
  if (redrawn === 'refuted' && !lacksAnEnd(candidate))
    return { ...notShown('a redrawing of other text matches the ink'), isProved: true };
  const isFavoured = redrawn === 'favoured';
  const withRedrawing = isFavoured ? Math.max(lead, 0) + ENGINE_WEIGHT : lead;
  const ruling =
    (isFavoured ? rulingAt(withRedrawing, 'a redrawing') : clear) ??
    (await askSecondReadings(candidate, withRedrawing, evidence));
  if (ruling) return ruling;
  if (isDamaged) return notShown('the text is cut off or disguised, and does not read whole');
  return { verdict: 'cannot tell', reason: `no reading is clear; the first has a margin of ${lead.toFixed(1)}` };
}

/** Close calls cost a redrawing and second readings. Unless `settlesCloseCalls`, they get no decision. */
export async function decide(
  candidate: Candidate,
  evidence: Evidence,
  settlesCloseCalls: boolean,
): Promise<Decision | undefined> {
  const { wanted, alignment } = candidate;
  const ruling = await ruleOn(candidate, evidence, settlesCloseCalls);
  if (!ruling) return undefined;
  const [expected, read] = [textOf(wanted.glyphs), textOf(alignment.glyphs)];
  const match = toMatch(alignment.glyphs, compare(expected, read, wanted.ignoreCase).similarity);
  const wasMisread =
    ruling.verdict === 'shown' &&
    (alignment.differences.some(isFirm) || (ruling.isProved && alignment.differences.length > 0));
  const firm = alignment.differences.filter(isFirm);
  const isAtEnd = ({ slot }: Difference): boolean => slot === 0 || slot === 2 * wanted.glyphs.length;
  const isPart = firm.length > 0 && firm.every(isAtEnd);
  return { ...ruling, isPart, match: wasMisread ? { ...match, text: expected, similarity: 1 } : match };
}
