// Decides whether the differences between a reading and the expected text are the reader's or the page's.
import { type Alignment, type Difference, isFirm, type Wanted } from './align';
import { isCurrency } from './boundaries';
import { isDigit } from './look-alikes';

export type Verdict = 'shown' | 'not shown' | 'read again';

export interface Evidence {
  /** Every reading of one place, the first one first. */
  readings: Alignment[];
  /** The DOM text under that place, if it is anything like the expected text. */
  dom?: Alignment;
  /** No further reading can be had. */
  final: boolean;
}

/** Below this an engine doubts a character. Engines give plain print 0.98 and more. */
const SURE = 0.97;
/** The first two readings are alike enough to share a slip, such as 0 for 9. The third is widened. */
const READINGS_OF_A_NUMBER = 3;
/** The DOM may settle one character in this many, so that it never stands in for the pixels. */
const CHARACTERS_PER_SETTLEMENT = 8;

export function judge(wanted: Wanted, { readings, dom, final }: Evidence): Verdict {
  if (dom?.differences.length) return judgeAgainstDom(readings, dom, final);
  const domAgrees = dom !== undefined && !dom.glyphs.some((glyph) => glyph.word?.damaged);
  let settlements = Math.ceil(wanted.glyphs.length / CHARACTERS_PER_SETTLEMENT);
  // Without the DOM, one reading is trusted only for letters that the engine is sure of: it misreads numbers with confidence.
  const { glyphs } = readings[0];
  const needed = glyphs.some(({ char }) => isDigit(char))
    ? READINGS_OF_A_NUMBER
    : glyphs.every(({ char, confidence }) => confidence >= SURE && /\p{L}/u.test(char))
      ? 1
      : 2;
  let open = !domAgrees && readings.length < needed;

  for (const slot of new Set(
    readings.flatMap(({ differences }) => differences.filter(isFirm).map((difference) => difference.slot)),
  )) {
    const objections = readings.flatMap(
      ({ differences }) => differences.find((other) => other.slot === slot && isFirm(other)) ?? [],
    );
    const support = readings.length - objections.length;
    const opposition = Math.max(
      ...objections.map(({ seen }) => objections.filter((other) => other.seen === seen).length),
    );
    if (domAgrees && support >= opposition) continue;
    // A disputed digit takes every reading and a clear majority: a bare one would pass for either of two values.
    const isDigitInDispute = objections.some(({ seen }) => isDigit(seen));
    if (support >= opposition + (final && !isDigitInDispute ? 1 : 2) && (final || !isDigitInDispute)) continue;
    if (domAgrees && final && isAccentLost(wanted, objections)) continue;
    if (
      domAgrees &&
      final &&
      (support > 0 || objections.every((objection) => isDoubtful(wanted, objection))) &&
      settlements-- > 0
    )
      continue;

    const isPlain = support === 0 && opposition >= (objections.every(({ confidence }) => confidence >= SURE) ? 2 : 3);
    if (final || (isPlain && !domAgrees)) return 'not shown';
    open = true;
  }
  return open && !final ? 'read again' : 'shown';
}

/** The DOM says something else. That is the page's fault, unless the pixels plainly show other text than the DOM has. */
function judgeAgainstDom(readings: Alignment[], dom: Alignment, final: boolean): Verdict {
  const pixelsCannotTell = dom.differences.every(({ kind }) => kind === 'slip' || kind === 'cut' || kind === 'space');
  if (pixelsCannotTell || readings.some((reading) => reading.differences.some(isFirm))) return 'not shown';
  return final || readings.length >= 3 ? 'shown' : 'read again';
}

/** An engine without an accented letter in its alphabet mostly reads it as the plain one, or as two strokes. */
function isAccentLost({ glyphs }: Wanted, objections: Difference[]): boolean {
  const isAccented = (at: number): boolean => /^(?![a-z])\p{sc=Latin}$/iu.test(glyphs[at]?.char ?? '');
  const explained = objections.filter(
    ({ slot, kind }) =>
      (kind === 'other' && isAccented(slot >> 1)) ||
      (kind === 'extra' && (isAccented(slot >> 1) || isAccented((slot >> 1) - 1))),
  );
  return 2 * explained.length > objections.length;
}

/** Whether the DOM alone may overrule this difference. It never does for what carries a number's meaning. */
function isDoubtful({ glyphs }: Wanted, { slot, kind, seen, confidence }: Difference): boolean {
  const at = slot >> 1;
  const [before, own, after] = [glyphs[at - 1]?.char, glyphs[at]?.char, glyphs[slot % 2 ? at + 1 : at]?.char];
  const isNumeric = (char: string): boolean =>
    isCurrency(char) || (/^[-+.,]$/.test(char) && (isDigit(after) || isCurrency(after)));
  if (kind === 'space') return true;
  if (kind === 'cut' || isNumeric(seen)) return false;
  if (kind === 'extra') return !/[\p{L}\p{N}]/u.test(seen) || (confidence < SURE && !isDigit(seen));
  if (isNumeric(own)) return false;
  if (kind === 'missing') return before !== undefined && after !== undefined && /^[.,:;'"·]$/.test(own);
  if (isDigit(own) && isDigit(seen)) return false;
  // An engine cannot doubt its way to a character that is not in its alphabet.
  return confidence < SURE || own > '\x7f' || own.toLowerCase() === seen.toLowerCase();
}
