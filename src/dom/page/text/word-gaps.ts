// How one word of the DOM stands to the next: within a word, across a space, or in another passage.
import { type Box, overlapX, overlapY } from '../../../core/box';
import type { Gap } from '../../../core/lines';
import { textBoxes } from '../elements/geometry';
import { alphaOf } from '../elements/paint';
import { once, styleOf } from '../elements/cached';
import { boxParent, parentOf } from '../elements/tree';
import type { Piece, Setting, SetWord, Token } from './words';

export interface Joint {
  gap: Gap;
  startsBlock: boolean;
}

interface Placed {
  box: Box;
  block: Element;
}

export const WITHIN_WORD: Joint = { gap: 'none', startsBlock: false };

// In heights of a word's box.
/** Even a superscript overlaps its line by this much. */
const SHARED_LINE = 0.3;
/** Narrower than any space. */
const TOUCHING = 0.08;
/** Fallback fonts make boxes of one size differ by less. */
const SAME_SIZE = 0.15;
/** A space between letters that are boxes is narrower, even if they are tracked out. Buttons stand further apart. */
const LETTERED_SPACE = 0.6;
/** Wider than a space that is not stretched, so the words are in different columns. */
const FAR_APART = 2.5;

function findBlock(element: Element): Element {
  const isInline = element.localName !== 'text' && /^(inline|contents|ruby)$/.test(styleOf(element).display);
  const parent = isInline ? parentOf(element) : null;
  return parent ? once(findBlock, parent) : element;
}

export const blockOf = (node: Node): Element => once(findBlock, boxParent(node));

/** Animated headings and counters put each letter in a box of its own. */
export const holdsOneLetter = (block: Element): boolean => /^\s*(\S\p{M}*)?\s*$/u.test(block.textContent ?? '');

/** In heights of `box`. Nothing unless the two share a line. */
function distanceAlong(before: Box, box: Box): number | undefined {
  return overlapY(before, box) > SHARED_LINE * box.height ? -overlapX(before, box) / box.height : undefined;
}

const touch = (before: Box, box: Box): boolean => (distanceAlong(before, box) ?? Infinity) < TOUCHING;

function standsByItself(block: Element): boolean {
  const { display, backgroundColor } = styleOf(block);
  return display === 'table-cell' || block.matches('a,button,li') || alphaOf(backgroundColor) > 0;
}

/** Flex items and inline blocks make one word where they stand edge to edge in type of one size. */
function abut(before: Placed, { box, block }: Placed): boolean {
  const isEdgeToEdge = Math.abs(distanceAlong(before.box, box) ?? Infinity) < TOUCHING;
  const isSameSize = Math.abs(before.box.height - box.height) <= SAME_SIZE * box.height;
  const isOwnBox = (own: Element, other: Element): boolean => !own.contains(other) && standsByItself(own);
  return isEdgeToEdge && isSameSize && !isOwnBox(before.block, block) && !isOwnBox(block, before.block);
}

function areSpacedLetters(before: Placed, { box, block }: Placed): boolean {
  const isNear = (distanceAlong(before.box, box) ?? Infinity) < LETTERED_SPACE;
  return isNear && holdsOneLetter(before.block) && holdsOneLetter(block);
}

/** Whether one word runs on from a token into the next, which is in another node. */
export function isAttached(a: Token, b: Token): boolean {
  if (b.spaced || a.node === b.node) return false;
  const [before, own] = [blockOf(a.node), blockOf(b.node)];
  if (before === own) return true;
  const placesOf = ({ node, start, end }: Token, block: Element): Placed[] =>
    textBoxes(node, start, end).map((box) => ({ box, block }));
  return placesOf(a, before).some((place) => placesOf(b, own).some((next) => abut(place, next)));
}

const stretchesSpaces = ({ textAlign, wordSpacing }: CSSStyleDeclaration): boolean =>
  textAlign.startsWith('justify') || parseFloat(wordSpacing) > 0;

export function jointBetween(previous: SetWord | undefined, { box }: Piece, setting: Setting, spaced: boolean): Joint {
  if (!previous) return { gap: 'break', startsBlock: true };
  const touches = touch(previous.word.box, box);
  if (previous.setting.block !== setting.block) {
    const before = { box: previous.word.box, block: previous.setting.block };
    const own = { box, block: setting.block };
    if (abut(before, own)) return WITHIN_WORD;
    if (spaced && areSpacedLetters(before, own)) return { gap: 'space', startsBlock: false };
    return { gap: touches ? 'none' : 'break', startsBlock: true };
  }
  const isFarApart = (distanceAlong(previous.word.box, box) ?? 0) > FAR_APART;
  return {
    gap: spaced ? 'space' : touches ? 'none' : 'break',
    startsBlock: isFarApart && !(previous.setting === setting && stretchesSpaces(setting.style)),
  };
}
