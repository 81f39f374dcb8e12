// Gathers second opinions on one candidate until there is a verdict.
import { type Box, grow, samePlace, union } from '../core/box';
import { type DomWord, type Line, SECOND_READINGS } from '../core/lines';
import { best } from '../core/numbers';
import { normalise } from '../core/text';
import { type Alignment, align, type Difference, isFirm, type Wanted } from './align';
import { type Claim, claimsOf, NO_OPINION, type Opinion, type TypeAnswer, type TypeCheck, weakestOf } from './claims';
import { compare } from './distance';
import { type Glyph, glyphsOfDom, glyphsOfFlow, partsOf, textOf } from './glyphs';
import { judge, type Ruling } from './judge';
import { layOut } from './layout';
import { boxOfGlyphs, type Match, toMatch } from './match';

/** Gives the DOM's words in and beside some boxes. */
export type DomLookup = (boxes: Box[]) => Promise<DomWord[]>;

/** What there is to ask besides the engine. */
export interface Advisers {
  lookUpDom?: DomLookup;
  checkType?: TypeCheck;
  /** The expected characters that are not in the engine's alphabet. */
  unspellable?: readonly string[];
}

export interface Weighing extends Ruling {
  match: Match;
  /** Each reading of the place. */
  readings: string[];
  /** The ink is known to be another text, so no further reading of it can raise a doubt. */
  isConclusive?: boolean;
}

/** In line heights: how far beside a candidate the DOM's words are asked for, to see what is attached to it. */
const ATTACHED = 0.4;

export const isWitnessed = (glyphs: readonly Glyph[]): boolean => glyphs.every((glyph) => glyph.word?.line?.witnessed);

/** Reads the lines under `glyphs` again. Every other attempt takes their words alone, away from icons and other colours. */
export async function reread(glyphs: readonly Glyph[], attempt: number): Promise<Glyph[][]> {
  const lines = partsOf(glyphs).flatMap(({ line }) => (line?.reread || line?.witnessed ? [line] : []));
  const takesWordsAlone = attempt % 2 === 0 && lines.length === 1;
  const part = takesWordsAlone ? union(glyphs.flatMap(({ word }) => word?.box ?? [])) : undefined;
  const again: Line[] = await Promise.all(
    lines.map(async (line) => ({ ...line, words: (await line.reread?.(attempt, part)) ?? line.words })),
  );
  for (const line of again) line.continues = line.continues && again[lines.indexOf(line.continues)];
  return layOut(again).map(glyphsOfFlow);
}

/** The alignment, among those in `texts`, that stands where `first` does. */
function alignAt(wanted: Wanted, texts: Glyph[][], first: Alignment): Alignment | undefined {
  const found = texts.flatMap((text) => align(wanted, text, Math.ceil(wanted.glyphs.length / 2)));
  const there = found.filter((one) => samePlace(boxOfGlyphs(one.glyphs), boxOfGlyphs(first.glyphs)));
  return best(there, (one) => -one.cost);
}

async function askType(wanted: Wanted, first: Alignment, checkType: TypeCheck): Promise<TypeAnswer> {
  const answers: TypeAnswer[] = [];
  for (const claim of claimsOf(wanted, first)) {
    if (!claim.line.witnessed) answers.push(await checkType(claim));
    else answers.push(isWitnessedAs(claim) ? { opinion: 'proved' } : NO_OPINION);
  }
  return weakestOf(answers);
}

const isWitnessedAs = ({ expected, read }: Claim): boolean => expected === normalise(read);

/** Similar type cannot settle a claim alone, but it can tip or unsettle the readings. */
function withOpinion(ruling: Ruling, opinion: Opinion, readings: readonly Alignment[]): Ruling {
  const { verdict } = ruling;
  if (opinion === 'questioned' && verdict === 'shown') {
    return { verdict: 'cannot tell', rule: 'it reads as the text, but other characters fit the ink better' };
  }
  if (opinion === 'questioned' && verdict === 'cannot tell') {
    return { verdict: 'not shown', rule: 'the readings disagree, and other characters fit the ink better' };
  }
  if (opinion !== 'favoured' || verdict === 'shown') return ruling;
  return readings.some(({ differences }) => !differences.some(isFirm))
    ? { verdict: 'shown', rule: 'a reading spells the text, and it fits the ink better than any other' }
    : { verdict: 'cannot tell', rule: 'it reads as other text, but the expected text fits the ink better' };
}

/** The rest of the text may then stand beside the words that were read. */
const lacksAnEnd = ({ glyphs }: Wanted, { differences }: Alignment): boolean =>
  differences.some(({ kind, slot }) => kind === 'missing' && (slot === 1 || slot === 2 * glyphs.length - 1));

/** CSS `content` adds quotes and currencies that the DOM's text lacks. The witness then finds ink beside the word. */
function mayHaveSignsAdded({ glyphs }: Wanted, dom: Alignment): boolean {
  const firm = dom.differences.filter(isFirm);
  const isMissingSign = ({ kind, slot }: Difference): boolean =>
    kind === 'missing' && /[\p{P}\p{S}]/u.test(glyphs[(slot - 1) / 2].char);
  return firm.length > 0 && firm.every(isMissingSign) && dom.glyphs.some(({ word }) => word?.contested);
}

export async function weigh(wanted: Wanted, first: Alignment, advisers: Advisers): Promise<Weighing> {
  const readings = [first];
  const conclude = (ruling: Ruling): Weighing => {
    const { glyphs } = best(readings, (reading) => -reading.cost) ?? first;
    const { similarity } = compare(textOf(wanted.glyphs), textOf(glyphs), wanted.ignoreCase);
    return { ...ruling, match: toMatch(glyphs, similarity), readings: readings.map((one) => textOf(one.glyphs)) };
  };
  if (isWitnessed(first.glyphs)) {
    return first.differences.length
      ? conclude({ verdict: 'not shown', rule: 'the pixels match a redrawing of other DOM text' })
      : conclude({ verdict: 'shown', rule: 'the pixels match a redrawing of the DOM text' });
  }

  const parts = partsOf(first.glyphs);
  const domWords = await advisers.lookUpDom?.(parts.map(({ box }) => grow(box, ATTACHED * box.height, 0)));
  const inDom = domWords && alignAt(wanted, [glyphsOfDom(domWords)], first);
  const dom = inDom && !mayHaveSignsAdded(wanted, inDom) ? inDom : undefined;
  // Second readings and the type cover only the words themselves, so they cannot see the rest of their number.
  if (!dom && first.differences.some(({ isAtSpace }) => isAtSpace))
    return { ...conclude({ verdict: 'not shown', rule: 'it is a part of a longer number' }), isConclusive: true };
  const { opinion, rival } = advisers.checkType && !dom ? await askType(wanted, first, advisers.checkType) : NO_OPINION;
  if (opinion === 'refuted') {
    const rule = `set in type, ${JSON.stringify(rival)} fits the ink and the text does not`;
    return { ...conclude({ verdict: 'not shown', rule }), isConclusive: !lacksAnEnd(wanted, first) };
  }
  if (opinion === 'proved') {
    const proof = conclude({ verdict: 'shown', rule: 'set in type, the text matches the ink' });
    const text = first.differences.length ? textOf(wanted.glyphs) : proof.match.text;
    return { ...proof, match: { ...proof.match, text, similarity: 1 } };
  }

  const attempts = parts.some(({ line }) => line?.reread) ? SECOND_READINGS : 0;
  const unspellable = advisers.unspellable ?? [];
  for (let attempt = 0; ; attempt++) {
    const final = attempt === attempts;
    const ruling = judge(wanted, { readings, dom, final, unspellable });
    const mayBeOverturned = opinion === 'favoured' && ruling.verdict === 'not shown' && !final;
    if (ruling.verdict !== 'read again' && !mayBeOverturned) return conclude(withOpinion(ruling, opinion, readings));
    const again = alignAt(wanted, await reread(first.glyphs, attempt + 1), first);
    if (again) readings.push(again);
  }
}
