// What parts one word of the DOM from the next: nothing, a space, or the start of another block.
import { type Box, grow, intersection, overlapX, overlapY } from '../../../core/box';
import type { Gap } from '../../../core/lines';
import { isTurned } from '../elements/cached';
import { textBoxes } from '../elements/geometry';
import { once } from '../elements/once';
import { alphaOf } from '../elements/paint';
import { boxParent, parentOf, styleOf } from '../elements/tree';
import { isVertical, type StyledText, styledText } from './text-style';
import type { Token } from './tokens';

export interface WordGap {
  gap: Gap;
  startsBlock: boolean;
}

/** A word's box, and the text that it is a part of. */
export interface Placed {
  box: Box;
  source: StyledText & { block: Element };
}

export const WITHIN_WORD: WordGap = { gap: 'none', startsBlock: false };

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
function abut(before: Placed, own: Placed): boolean {
  const [first, second] = [before.source.block, own.source.block];
  const isEdgeToEdge = Math.abs(distanceAlong(before.box, own.box) ?? Infinity) < TOUCHING;
  const isSameSize = Math.abs(before.box.height - own.box.height) <= SAME_SIZE * own.box.height;
  const isOwnBox = (block: Element, other: Element): boolean => !block.contains(other) && standsByItself(block);
  return isEdgeToEdge && isSameSize && !isOwnBox(first, second) && !isOwnBox(second, first);
}

function areSpacedLetters(before: Placed, own: Placed): boolean {
  const isNear = (distanceAlong(before.box, own.box) ?? Infinity) < LETTERED_SPACE;
  return isNear && holdsOneLetter(before.source.block) && holdsOneLetter(own.source.block);
}

/** Whether one word runs on from a token into the next, which is in another node. */
export function isAttached(a: Token, b: Token): boolean {
  if (b.spaced || a.node === b.node) return false;
  const [before, own] = [blockOf(a.node), blockOf(b.node)];
  if (before === own) return true;
  const placesOf = ({ node, start, end }: Token, block: Element): Placed[] =>
    textBoxes(node, start, end).map((box) => ({ box, source: { ...styledText(boxParent(node)), block } }));
  return placesOf(a, before).some((place) => placesOf(b, own).some((next) => abut(place, next)));
}

const stretchesSpaces = ({ textAlign, wordSpacing }: CSSStyleDeclaration): boolean =>
  textAlign.startsWith('justify') || parseFloat(wordSpacing) > 0;

export function gapBetween(before: Placed | undefined, own: Placed, spaced: boolean): WordGap {
  if (!before) return { gap: 'break', startsBlock: true };
  const { box, source } = own;
  const touches = touch(before.box, box);
  if (before.source.block !== source.block) {
    if (abut(before, own)) return WITHIN_WORD;
    if (spaced && areSpacedLetters(before, own)) return { gap: 'space', startsBlock: false };
    return { gap: touches ? 'none' : 'break', startsBlock: true };
  }
  // Distances along the screen's rows say nothing about a line that runs another way.
  if (isVertical(source.style) || isTurned(source.owner))
    return { gap: spaced ? 'space' : intersection(grow(before.box, 1), box) ? 'none' : 'break', startsBlock: false };
  const isFarApart = (distanceAlong(before.box, box) ?? 0) > FAR_APART;
  return {
    gap: spaced ? 'space' : touches ? 'none' : 'break',
    startsBlock: isFarApart && !(before.source === source && stretchesSpaces(source.style)),
  };
}
