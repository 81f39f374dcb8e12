// The places where readings contradict the expected text, and what can be said of each.
import { grow, intersection } from '../core/box';
import { SECOND_READINGS } from '../core/lines';
import { type Alignment, type Difference, isFirm, type Wanted } from './align';
import { isCurrency } from './boundaries';
import { type Glyph, partsOf } from './glyphs';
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
/** In heights of the line. The place of a character in its word is only an estimate. */
const OBSTRUCTION_REACH = 0.4;
/** Characters that differ by one short stroke, which outlines, pixel fonts and small print lose or add. */
const CONFUSED = ['CG', 'ce', 'ODQ', 'EF', 'PF', 'MNH', 'AR', 'UV', 'np', 'S5', 'B8', 'Z2', 'd4'];
/** The same for signs, each after the one that engines put out for them. Only a look at the ink tells them apart. */
const CONFUSED_SIGNS = ['=≠≈≡', '#≠', '+±÷', '<≤', '>≥', '%‰'];

export const areSureLetters = (glyphs: readonly Glyph[]): boolean =>
  glyphs.every(({ char, confidence }) => confidence >= SURE && /\p{L}/u.test(char));

/** An engine never puts out such a sign, so readings without it do not outvote the ink that showed it. */
export const isSignFromInk = ({ seen }: Difference): boolean => CONFUSED_SIGNS.some((group) => group.indexOf(seen) > 0);

export function disputesIn(readings: readonly Alignment[]): Dispute[] {
  const firm = readings.map(({ differences }) => differences.filter(isFirm));
  return [...new Set(firm.flat().map(({ slot }) => slot))].map((slot) => {
    const objections = firm.flatMap((differences) => differences.find((other) => other.slot === slot) ?? []);
    const agreeing = objections.map(({ seen }) => objections.filter((other) => other.seen === seen).length);
    return { objections, support: readings.length - objections.length, opposition: Math.max(...agreeing) };
  });
}

/** The places of the expected characters that no reading can be trusted with: unspellable and obstructed ones. */
export function blindSpotsOf(
  wanted: Wanted,
  { partners, differences }: Alignment,
  unspellable: readonly string[],
): number[] {
  const isObstructed = (glyph: Glyph | undefined): boolean => {
    const [{ line, box } = { line: undefined, box: undefined }] = glyph ? partsOf([glyph]) : [];
    const reach = box && grow(box, OBSTRUCTION_REACH * box.height, 0);
    return line?.lettering?.obstructed.some((stretch) => reach && intersection(stretch, reach)) === true;
  };
  // The background of outlined words shows in the space between them, as does the connector under a turned label.
  const mayBeRemnant = (at: number): boolean => {
    const { lettering, angle } = partners[at]?.word?.line ?? {};
    const specks = partners[at]?.gap === 'space' ? /[.,']/ : /[.,':;!|ilI1]/;
    const isRemnant = (seen: string): boolean => (!!lettering && specks.test(seen)) || (!!angle && /[-.]/.test(seen));
    return (
      wanted.glyphs[at].gap === 'space' &&
      differences.some(({ slot, kind, seen }) => slot === 2 * at && kind === 'extra' && isRemnant(seen))
    );
  };
  const mayBeLostInLifting = (at: number): boolean =>
    /[.,:;]/.test(wanted.glyphs[at].char) &&
    !/[\p{L}\p{N}]/u.test(partners[at]?.char ?? '') &&
    [partners[at - 1], partners[at + 1]].every((beside) => beside?.word?.line?.lettering);
  return [...wanted.glyphs.keys()].filter(
    (at) =>
      unspellable.includes(wanted.glyphs[at].char) ||
      mayBeRemnant(at) ||
      mayBeLostInLifting(at) ||
      isObstructed(partners[at] ?? partners[at - 1] ?? partners[at + 1]),
  );
}

/** Whether a difference is at one of the expected characters in `places`, or is a stroke of one read apart. */
export function concerns({ slot, kind }: Difference, places: readonly number[]): boolean {
  const at = slot >> 1;
  return places.includes(at) || (kind !== 'other' && kind !== 'missing' && places.includes(at - 1));
}

function isUsualConfusion({ glyphs }: Wanted, { slot, kind, seen }: Difference): boolean {
  const own = glyphs[slot >> 1]?.char;
  if (kind === 'missing') return own === '_';
  const isInGroup = (group: string): boolean =>
    [own, own.toUpperCase(), own.toLowerCase()].some((one) => group.includes(one)) && group.includes(seen);
  return kind === 'other' && !(isDigit(own) && isDigit(seen)) && [...CONFUSED, ...CONFUSED_SIGNS].some(isInGroup);
}

/** Readings may well agree on a wrong character in a blind spot, or where the engine often takes one for the other. */
export function isPlainlyOther(wanted: Wanted, dispute: Dispute, blindSpots: readonly number[]): boolean {
  const { objections, support, opposition } = dispute;
  if (support > 0 || concerns(objections[0], blindSpots)) return false;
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
