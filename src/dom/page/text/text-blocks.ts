import { type Box, intersection, union } from '../../../core/box';
import { textBoxes } from '../elements/geometry';
import { boxParent, isPainted, textNodes } from '../elements/tree';
import { blockOf, holdsOneLetter } from './word-gaps';

/** The painted text of one paragraph, heading or cell. */
export interface TextBlock {
  /** A line feed stands for a forced break, and for the gap between two links. */
  text: string;
  box: Box;
  /** The largest in the block, in CSS pixels. */
  fontSize: number;
  isHeading: boolean;
}

/** In CSS pixels. Text this large is a headline whatever its tag. */
const HEADLINE_SIZE = 24;
const HEADING = 'h1,h2,h3,h4,[role=heading]';

function followsBreak(node: Node, block: Element): boolean {
  for (let at: Node | null = node; at && at !== block; at = at.parentNode)
    if (at.previousSibling) return at.previousSibling.nodeName === 'BR';
  return false;
}

function passageOf(node: Node): Element {
  const block = blockOf(node);
  return block.localName === 'span' && holdsOneLetter(block) ? blockOf(block) : block;
}

const linkOf = (node: Node): Element | null => boxParent(node).closest('a');

/** The blocks of text in an area, and the boxes of all their lines. */
export function textBlocks(root: Element | undefined, within: Box | undefined): { blocks: TextBlock[]; boxes: Box[] } {
  const drafts = new Map<Element, { text: string; boxes: Box[]; fontSize: number; link?: Element | null }>();
  for (const node of textNodes(root)) {
    const hasInk = node.data.trim() !== '';
    const boxes = hasInk ? textBoxes(node).filter((box) => !within || intersection(box, within)) : [];
    if (hasInk && !(boxes.length && isPainted(boxParent(node)))) continue;
    const block = passageOf(node);
    const draft = drafts.get(block) ?? { text: '', boxes: [], fontSize: 0 };
    drafts.set(block, draft);
    const link = hasInk ? linkOf(node) : draft.link;
    const startsNextLink = link && draft.link && link !== draft.link;
    draft.text += (followsBreak(node, block) || startsNextLink ? '\n' : '') + node.data.replace(/\s+/g, ' ');
    draft.link = link;
    for (const box of boxes) draft.boxes.push(box);
    if (hasInk) draft.fontSize = Math.max(draft.fontSize, parseFloat(getComputedStyle(boxParent(node)).fontSize));
  }
  const inked = Array.from(drafts).filter(([, { boxes }]) => boxes.length);
  return {
    blocks: inked.map(([block, { text, boxes, fontSize }]) => ({
      text: text.replace(/\s+/g, (space) => (space.includes('\n') ? '\n' : ' ')).trim(),
      box: union(boxes),
      fontSize,
      isHeading: fontSize >= HEADLINE_SIZE || block.closest(HEADING) !== null,
    })),
    boxes: inked.flatMap(([, { boxes }]) => boxes),
  };
}
