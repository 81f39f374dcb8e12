// Reads a view and groups its words into labels. A label is text that belongs together: a cell, a button, a paragraph.
import type { View } from '../capture/view';
import {
  area,
  type Box,
  bottom,
  centre,
  fromEdges,
  intersection,
  joinBoxes,
  overlapX,
  right,
  shareInside,
} from '../core/box';
import type { DomWord, Gap } from '../core/lines';
import { groupBy, splitWhere } from '../core/lists';
import { best } from '../core/numbers';
import { isUnspaced } from '../core/text';
import type { Picture } from '../pixels/pixels';
import type { Settings } from '../text-search/options';
import { readAll, type TextLine, type TextWord } from '../text-search/read-all';
import { distractionsIn } from './distractions';
import { areLevel, boxOf } from './rows';
import { hasRuleBetween, verticalRulesIn } from './rules';
import { fitsOneTile } from './still-view';

export interface Word extends TextWord {
  /** What parts it from the word before it in its label. */
  gap: Gap;
  /** The DOM's word that it starts with, and that word's place in the document. */
  dom?: DomWord & { index: number };
}

export interface Label {
  words: Word[];
  box: Box;
  /** The height of its tallest line. */
  lineHeight: number;
}

/** What stands where, in the view's coordinates. */
export interface Layout {
  /** Only DOM text is followed over a wrap. For other text, see `wrapsInto`. */
  labels: Label[];
  /** Ink that looks like writing and could not be read. */
  unread: Box[];
  /** A view that is taller than one tile has none, so the rules of its tables go unseen. */
  picture?: Picture;
}

/** With this share of its box inside another, ink belongs to what is there. */
const MOSTLY = 0.5;
/** Below this a line's reading is a guess, so its ink counts as unread. */
const LEAST_CONFIDENCE = 0.5;
/** In its own heights. Narrower ink that cannot be read may as well be an icon. */
const WIDEST_ICON = 2;

// Lengths are in line heights.
/** Between two DOM words of one element. Anything wider is a gutter, as in a table that is set with spaces. */
const WIDEST_DOM_SPACE = 1;
/** A rule passes the letters by this much above or below, and no letter does. */
const RULE_OVERHANG = 0.4;
/** A faint rule in a narrower gap than this is a chart's grid line behind a space. */
const MIN_CELL_GAP = 0.55;
/** Of 255. A rule with this contrast parts two cells however close they stand. */
const STRONG_RULE = 64;
/** Between the middles of the lines of a wrapped label. The rows of a list are further apart. */
const WRAPPED_SPACING = 1.9;

/** Whether a space is written before the word at `at`. */
export function isSpaced(words: readonly Word[], at: number): boolean {
  if (at === 0 || words[at].gap === 'none') return false;
  return !(isUnspaced(words[at - 1].text.slice(-1)) && isUnspaced(words[at].text[0]));
}

export const textOf = (words: readonly Word[]): string =>
  words.map(({ text }, at) => (isSpaced(words, at) ? ` ${text}` : text)).join('');

export function joinLabels(labels: readonly Label[]): Label {
  const lineHeight = Math.max(...labels.map((label) => label.lineHeight));
  return { words: labels.flatMap(({ words }) => words), box: boxOf(labels), lineHeight };
}

/** Gives each word that was read the DOM word that is spelt so and stands there, if there is one. */
function domLookup(domWords: readonly DomWord[]): (word: TextWord) => Word['dom'] {
  const numbered = domWords.map((word, index) => ({ ...word, index }));
  const byInitial = groupBy(numbered, ({ text }) => text[0]);
  return ({ text, box }) =>
    best(byInitial.get(text[0]) ?? [], (word) => {
      const shared = text.startsWith(word.text) && intersection(word.box, box);
      return shared ? area(shared) : -Infinity;
    });
}

function areApart(a: Word, b: Word, line: Box, picture: Picture | undefined): boolean {
  const gap = -overlapX(a.box, b.box);
  if (a.dom && b.dom) return a.dom.block !== b.dom.block || gap > WIDEST_DOM_SPACE * b.dom.box.height;
  // The reading has already ended its lines at wide gaps, but the cells of a spreadsheet may be closer than a space.
  const [from, to] = [Math.min(right(a.box), right(b.box)), Math.max(a.box.x, b.box.x) + 1];
  const overhang = RULE_OVERHANG * line.height;
  const contrast = gap < MIN_CELL_GAP * line.height ? STRONG_RULE : undefined;
  return [
    fromEdges(from, line.y - overhang, to, bottom(line)),
    fromEdges(from, line.y, to, bottom(line) + overhang),
  ].some((box) => verticalRulesIn(picture, box, contrast).length > 0);
}

function splitLine(line: TextLine, words: Word[], picture: Picture | undefined): Label[] {
  const groups = splitWhere(words, (a, b) => areApart(a, b, line.box, picture));
  return groups.map((group) => ({ words: group, box: boxOf(group), lineHeight: boxOf(group).height }));
}

/** Whether the page has asked for a new line before `word`. Scripts without spaces may wrap at any character. */
export const followsLineBreak = ({ gap, text }: Word): boolean => gap === 'break' && !isUnspaced(text[0]);

/** Joins the lines of one element. One that ends although the next word had room, as in a listing, stays apart. */
function joinWrappedLines(lines: Label[]): Label[] {
  const fullWidth = Math.max(...lines.map(({ box }) => box.width));
  const wraps = ({ box: upper }: Label, { box, words: [first], lineHeight }: Label): boolean => {
    const hadRoom = upper.width + lineHeight + first.box.width < fullWidth;
    return !areLevel(upper, box) && overlapX(upper, box) > 0 && !hadRoom && !followsLineBreak(first);
  };
  return splitWhere(lines, (upper, lower) => !wraps(upper, lower)).map(joinLabels);
}

function joinDomWraps(lines: readonly Label[]): Label[] {
  const inDomOrder = lines.toSorted((a, b) => (a.words[0].dom?.index ?? -1) - (b.words[0].dom?.index ?? -1));
  const elements = splitWhere(inDomOrder, ({ words: [a] }, { words: [b] }) => !a.dom || a.dom.block !== b.dom?.block);
  return elements.flatMap(joinWrappedLines);
}

/** Pixels alone do not tell a wrapped label from two rows, unless the lower line starts in the middle of a sentence. */
export function wrapsInto(upper: Label, lower: Label, picture: Picture | undefined): boolean {
  const lastLine = { ...upper.box, y: bottom(upper.box) - upper.lineHeight, height: upper.lineHeight };
  const drop = centre(lower.box).y - centre(lastLine).y;
  const isNextLine = drop > 0 && drop <= WRAPPED_SPACING * Math.max(upper.lineHeight, lower.lineHeight);
  if (!isNextLine || areLevel(lastLine, lower.box) || overlapX(upper.box, lower.box) <= 0) return false;
  if (upper.words[0].dom || lower.words[0].dom) return false;
  const continuesSentence = /^\p{Lu}/u.test(upper.words[0].text) && /^\p{Ll}+[.,]?$/u.test(lower.words[0].text);
  return continuesSentence && !hasRuleBetween(picture, lastLine, lower.box);
}

/** The view should be a `stillView`. `skipsCutWords` leaves out the remains of words that a box or a field cuts off. */
export async function readLayout(
  view: View,
  settings: Settings,
  { skipsCutWords = false }: { skipsCutWords?: boolean } = {},
): Promise<Layout> {
  const [reading, domWords = [], { icons, fieldCuts }] = await Promise.all([
    readAll({ ...view, restoreShift: { x: 0, y: 0 } }, settings),
    view.dom?.wordsIn([view.area]),
    distractionsIn(view),
  ]);
  const picture = fitsOneTile(view) ? await view.shoot(view.area) : undefined;
  const cutWords = skipsCutWords ? domWords.filter(({ damaged }) => damaged).map(({ box }) => box) : [];
  const isAt = (cuts: readonly Box[], ink: Box): boolean =>
    cuts.some((cut) => areLevel(cut, ink) && shareInside(ink, cut) > 0);
  const isWriting = ({ box, confidence = 0, dom }: Pick<Word, 'box'> & Partial<Word>): boolean => {
    if (dom && !dom.damaged) return true;
    // A field's words are not among `domWords`, but those that match their redrawing have full confidence.
    const isCutInField = skipsCutWords && confidence < 1 && isAt(fieldCuts, box);
    return !isCutInField && !isAt(cutWords, box) && !icons.some((icon) => shareInside(box, icon) > MOSTLY);
  };

  const domWordAt = domLookup(domWords);
  const toWord = (word: TextWord): Word => {
    const dom = domWordAt(word);
    return { ...word, dom, gap: dom?.gap ?? 'space' };
  };
  const isGuess = ({ confidence }: TextWord): boolean => confidence < LEAST_CONFIDENCE;
  const lines = reading.lines
    .filter((line) => !isGuess(line))
    .flatMap((line) => splitLine(line, line.words.map(toWord).filter(isWriting), picture));
  // The same ink may be found twice, and read only once.
  const unread = reading.lines
    .filter(isGuess)
    .map(({ box }) => box)
    .filter(
      (ink) =>
        ink.width > WIDEST_ICON * ink.height &&
        isWriting({ box: ink }) &&
        !lines.some(({ box }) => shareInside(ink, box) > MOSTLY),
    );
  const areOneLine = (a: Box, b: Box): boolean => areLevel(a, b) && -overlapX(a, b) < Math.min(a.height, b.height);
  return { labels: joinDomWraps(lines), unread: joinBoxes(unread, areOneLine), picture };
}
