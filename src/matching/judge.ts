// Decides whether the differences between a reading and the expected text are the reader's or the page's.
import { type Alignment, isFirm, type Wanted } from './align';
import {
  areSureLetters,
  blindSpotsOf,
  concerns,
  type Dispute,
  disputesIn,
  isPlainlyOther,
  isSignFromInk,
  mayDomOverrule,
} from './disputes';
import { isDigit } from './look-alikes';

export type Verdict = 'shown' | 'not shown' | 'cannot tell' | 'read again';

export interface Ruling {
  verdict: Verdict;
  /** Why, in words for the debug log. */
  rule: string;
}

export interface Evidence {
  /** Every reading of one place, the first one first. */
  readings: Alignment[];
  /** The DOM text under that place, if it is anything like the expected text. */
  dom?: Alignment;
  /** No further reading can be had. */
  final: boolean;
  /** The expected characters that are not in the engine's alphabet. */
  unspellable: readonly string[];
}

/** The first two readings are alike enough to share a slip, such as 0 for 9. The third is widened. */
const READINGS_OF_A_NUMBER = 3;
/** It takes this many agreeing readings to believe the pixels over the DOM. */
const READINGS_AGAINST_THE_DOM = 3;
/** The DOM may settle one character in this many, so that it never stands in for the pixels. */
const CHARACTERS_PER_SETTLEMENT = 8;
/** A bare majority would pass a disputed digit for either of two values. */
const CLEAR_LEAD = 2;
/** An icon or a speck reads as a character or two, so it takes this many to make a partial reading. */
const PARTIAL_READING = 2;
/** Of the characters that the engine could have read. */
const MAX_MISREAD_SHARE = 0.25;

const ruling = (verdict: Verdict, rule: string): Ruling => ({ verdict, rule });

export function judge(wanted: Wanted, evidence: Evidence): Ruling {
  const { readings, dom, final } = evidence;
  if (dom?.differences.length) return judgeAgainstDom(readings, dom, final);
  if (dom?.glyphs.some((glyph) => glyph.word?.erased)) {
    return ruling('not shown', 'the screen is blank where the DOM has some of the letters');
  }
  const isDamaged = dom?.glyphs.some((glyph) => glyph.word?.damaged);
  const domAgrees = dom !== undefined && !isDamaged && !dom.glyphs.some((glyph) => glyph.word?.contested);

  const disputes = disputesIn(readings);
  const unwon = disputes.filter((dispute) => !isWonByVote(dispute, domAgrees, final));
  const open = domAgrees && final ? leftOpenByDom(wanted, unwon) : unwon;
  if (!open.length) {
    const needsAnotherReading = !domAgrees && !final && readings.length < readingsNeeded(readings[0]);
    if (needsAnotherReading) return ruling('read again', 'one reading is not enough without the DOM');
    if (!disputes.length) return ruling('shown', 'every reading spells the text, look-alikes aside');
    return ruling('shown', unwon.length ? 'the DOM settles the doubtful characters' : 'the slips are outvoted');
  }

  const blindSpots = blindSpotsOf(wanted, readings[0], evidence.unspellable);
  const isRefuted = open.some((dispute) => isPlainlyOther(wanted, dispute, blindSpots));
  if (isRefuted && (final || !domAgrees)) return ruling('not shown', 'the readings agree on another character');
  if (!final) return ruling('read again', 'the readings differ from the text, and may be wrong');
  if (isDamaged) return ruling('not shown', 'the text is cut off or disguised, and does not read whole');
  return couldBeTheText(wanted, open, readings, evidence.unspellable.length ? blindSpots : undefined)
    ? ruling('cannot tell', 'the readings disagree wherever they differ from the text')
    : ruling('not shown', 'too little of the text was read');
}

/** Without the DOM, one reading is trusted only for letters that the engine is sure of: it misreads numbers with confidence. */
function readingsNeeded({ glyphs }: Alignment): number {
  if (glyphs.some(({ char }) => isDigit(char))) return READINGS_OF_A_NUMBER;
  return areSureLetters(glyphs) ? 1 : 2;
}

function isWonByVote({ support, opposition, objections }: Dispute, domAgrees: boolean, final: boolean): boolean {
  const lead = support - opposition;
  const domBreaksTheTie = domAgrees && lead >= 0;
  if (domBreaksTheTie) return true;
  if (objections.some(isSignFromInk)) return false;
  const isAboutADigit = objections.some(({ seen }) => isDigit(seen));
  if (isAboutADigit) return final && lead >= CLEAR_LEAD;
  return lead >= (final ? 1 : CLEAR_LEAD);
}

function leftOpenByDom(wanted: Wanted, disputes: Dispute[]): Dispute[] {
  const settled = disputes
    .filter(({ support, objections }) => support > 0 || objections.every((one) => mayDomOverrule(wanted, one)))
    .slice(0, Math.ceil(wanted.glyphs.length / CHARACTERS_PER_SETTLEMENT));
  return disputes.filter((dispute) => !settled.includes(dispute));
}

/** A text that the engine cannot spell is allowed more edits, and garbled ink has a few letters of any short text. */
function isMostlyReadBeside(blindSpots: number[], length: number, unsupported: Dispute[]): boolean {
  const misread = unsupported.filter(({ objections }) => !concerns(objections[0], blindSpots)).length;
  return misread <= Math.max(1, MAX_MISREAD_SHARE * (length - blindSpots.length));
}

/** An engine that reads only once gives no measure of its own doubt, so its reading stands. */
function couldBeTheText({ glyphs }: Wanted, open: Dispute[], readings: Alignment[], blindSpots?: number[]): boolean {
  const wasReadAgain = readings[0].glyphs.some((glyph) => glyph.word?.line?.reread);
  const unsupported = open.filter(({ support }) => !support);
  const isMostlyRead = !blindSpots || isMostlyReadBeside(blindSpots, glyphs.length, unsupported);
  return wasReadAgain && isMostlyRead && (!unsupported.length || glyphs.length - unsupported.length >= PARTIAL_READING);
}

/** The DOM says something else. That is the page's fault, unless the pixels plainly show other text than the DOM has. */
function judgeAgainstDom(readings: Alignment[], dom: Alignment, final: boolean): Ruling {
  const pixelsCannotTell = dom.differences.every(({ kind }) => kind === 'slip' || kind === 'cut' || kind === 'space');
  if (pixelsCannotTell || readings.some((reading) => reading.differences.some(isFirm))) {
    return ruling('not shown', 'the DOM text there says something else');
  }
  return final || readings.length >= READINGS_AGAINST_THE_DOM
    ? ruling('shown', 'every reading spells the text, whatever the DOM has under it')
    : ruling('read again', 'the DOM text there says something else');
}
