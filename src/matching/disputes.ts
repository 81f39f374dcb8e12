// The places where readings contradict the expected text, and what can be said of each.
import { SECOND_READINGS } from '../core/lines';
import { type Alignment, type Difference, isFirm, type Wanted } from './align';
import { isCurrency } from './boundaries';
import type { Glyph } from './glyphs';
import { isDigit } from './look-alikes';

export interface Dispute {
  /** What each reading that differs has at this place. */
  objections: Difference[];
  /** How many readings have the expected character, and how many agree on the likeliest other one. */
  support: number;
  opposition: number;
}

/** Below this an engine doubts a character. Engines give plain print 0.98 and more. */
const SURE = 0.97;
/** This many readings that agree make a character plain: two if they are sure of it, or else three. */
const SURE_AGREEMENT = 2;
const UNSURE_AGREEMENT = 3;
/** Characters that differ by one short stroke, which outlines, pixel fonts and small print lose or add. */
const CONFUSED = ['CG', 'ce', 'ODQ', 'EF', 'PF', 'MNH', 'AR', 'UV', 'np', 'S5', 'B8', 'Z2', 'd4'];

export const areSureLetters = (glyphs: readonly Glyph[]): boolean =>
  glyphs.every(({ char, confidence }) => confidence >= SURE && /\p{L}/u.test(char));

export function disputesIn(readings: readonly Alignment[]): Dispute[] {
  const firm = readings.map(({ differences }) => differences.filter(isFirm));
  return [...new Set(firm.flat().map(({ slot }) => slot))].map((slot) => {
    const objections = firm.flatMap((differences) => differences.find((other) => other.slot === slot) ?? []);
    const agreeing = objections.map(({ seen }) => objections.filter((other) => other.seen === seen).length);
    return { objections, support: readings.length - objections.length, opposition: Math.max(...agreeing) };
  });
}

/** Whether a difference is at one of the expected characters that `isMeant` picks, or is a stroke of one read apart. */
function concerns({ glyphs }: Wanted, { slot, kind }: Difference, isMeant: (char: string) => boolean): boolean {
  const at = slot >> 1;
  const places = kind === 'other' || kind === 'missing' ? [at] : [at - 1, at];
  return places.some((place) => place in glyphs && isMeant(glyphs[place].char));
}

function isUsualConfusion({ glyphs }: Wanted, { slot, kind, seen }: Difference): boolean {
  const own = glyphs[slot >> 1]?.char;
  if (kind === 'missing') return own === '_';
  const isInGroup = (group: string): boolean =>
    [own, own.toUpperCase(), own.toLowerCase()].some((one) => group.includes(one)) && group.includes(seen);
  return kind === 'other' && !(isDigit(own) && isDigit(seen)) && CONFUSED.some(isInGroup);
}

/** Readings may well agree on a wrong character where the engine lacks the right one, or often takes one for the other. */
export function isPlainlyOther(wanted: Wanted, dispute: Dispute, unspellable: readonly string[]): boolean {
  const { objections, support, opposition } = dispute;
  if (support > 0 || concerns(wanted, objections[0], (char) => unspellable.includes(char))) return false;
  const isSure = objections.every(({ confidence }) => confidence >= SURE);
  const isEasyToErr = objections.every((one) => isUsualConfusion(wanted, one));
  if (isEasyToErr && !(isSure && objections.length > SECOND_READINGS)) return false;
  return opposition >= (isSure ? SURE_AGREEMENT : UNSURE_AGREEMENT);
}

/** Whether the DOM alone may overrule this difference. It never does for what carries a number's meaning. */
export function mayDomOverrule({ glyphs }: Wanted, { slot, kind, seen, confidence }: Difference): boolean {
  const at = slot >> 1;
  const [before, own, after] = [glyphs[at - 1]?.char, glyphs[at]?.char, glyphs[slot % 2 ? at + 1 : at]?.char];
  const changesAnAmount = (char: string): boolean =>
    isCurrency(char) || (/^[-+.,]$/.test(char) && (isDigit(after) || isCurrency(after)));
  const isDoubted = confidence < SURE;

  if (kind === 'space') return true;
  if (kind === 'cut' || changesAnAmount(seen)) return false;
  if (kind === 'extra') {
    const isStrayMark = !/[\p{L}\p{N}]/u.test(seen);
    return isStrayMark || (isDoubted && !isDigit(seen));
  }
  if (changesAnAmount(own)) return false;
  if (kind === 'missing') {
    const isInside = before !== undefined && after !== undefined;
    return isInside && /^[.,:;'"·]$/.test(own);
  }
  if (isDigit(own) && isDigit(seen)) return false;
  // A character beyond ASCII may be one that the engine lacks, and then nothing but the DOM would speak for it.
  return own <= '~' && (isDoubted || own.toLowerCase() === seen.toLowerCase());
}
