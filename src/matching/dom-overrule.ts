// The slips of an engine that the DOM's text may settle. The recogniser needs no such list, as it gives probabilities.
import { type Alignment, type Difference, isFirm, type Wanted } from './align';
import { isCurrency } from './boundaries';
import { isDigit } from './look-alikes';

/** Below this an engine doubts a character. Engines give plain print 0.98 and more. */
const SURE = 0.97;
/** The DOM may settle one character in this many, so that it never stands in for the pixels. */
const CHARACTERS_PER_SLIP = 8;

/** Whether the DOM alone may overrule this difference. It never does for what carries a number's meaning. */
function mayOverrule({ glyphs }: Wanted, { slot, kind, seen, glyph }: Difference): boolean {
  const at = slot >> 1;
  const [before, own, after] = [glyphs[at - 1]?.char, glyphs[at]?.char, glyphs[slot % 2 ? at + 1 : at]?.char];
  const changesAnAmount = (char: string): boolean =>
    isCurrency(char) || (/^[-+.,]$/.test(char) && (isDigit(after) || isCurrency(after)));
  const isDoubted = (glyph?.confidence ?? 0) < SURE;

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

export function mayDomOverrule(wanted: Wanted, { differences }: Alignment): boolean {
  const firm = differences.filter(isFirm);
  const areFew = firm.length <= Math.ceil(wanted.glyphs.length / CHARACTERS_PER_SLIP);
  return areFew && firm.every((difference) => mayOverrule(wanted, difference));
}
