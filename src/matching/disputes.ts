// The places where readings contradict the expected text, and what can be said of each.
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

/** Readings may well agree on a wrong character where the engine does not have the right one. */
export function isPlainlyOther(wanted: Wanted, dispute: Dispute, unspellable: readonly string[]): boolean {
  const { objections, support, opposition } = dispute;
  if (support > 0 || concerns(wanted, objections[0], (char) => unspellable.includes(char))) return false;
  return opposition >= (objections.every(({ confidence }) => confidence >= SURE) ? SURE_AGREEMENT : UNSURE_AGREEMENT);
}

/** An engine without an accented letter in its alphabet mostly reads it as the plain one, or as two strokes. */
export function isAccentLost(wanted: Wanted, { objections }: Dispute): boolean {
  const isAccented = (char: string): boolean => /^(?![a-z])\p{sc=Latin}$/iu.test(char);
  const explained = objections.filter((one) => /other|extra/.test(one.kind) && concerns(wanted, one, isAccented));
  return 2 * explained.length > objections.length;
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
  // An engine cannot doubt its way to a character that is not in its alphabet.
  const isBeyondAscii = own > '\x7f';
  return isDoubted || isBeyondAscii || own.toLowerCase() === seen.toLowerCase();
}
