// Splits text nodes into tokens, which are words or single ideographs, and measures them.
import { type Box, overlapY, union } from '../../../core/box';
import { IDEOGRAPHIC } from '../../../core/text';
import { textBoxes } from '../elements/geometry';
import { boxParent, isPainted, textNodes } from '../elements/tree';

export interface Token {
  node: Text;
  start: number;
  end: number;
  /** White space stands before it. */
  spaced: boolean;
}

/** The voicing marks of half-width katakana are no combining marks, but belong to their letter all the same. */
const IDEOGRAPH = `[${IDEOGRAPHIC}][\\p{M}\\uff9e\\uff9f]*`;
/** A no-break or thin space between groups of digits is a part of the number. */
const THOUSANDS_SPACE = '(?<=\\d)[\\u00a0\\u2007\\u2009\\u202f](?=\\d{3}(?!\\d))';
const TOKEN = new RegExp(`${IDEOGRAPH}|(?:[^\\s${IDEOGRAPHIC}]|${THOUSANDS_SPACE})+`, 'gu');

export function tokensOf(nodes: readonly Text[]): Token[] {
  let spaced = false;
  return nodes.flatMap((node) => {
    const tokens = Array.from(node.data.matchAll(TOKEN), ({ 0: text, index }): Token => {
      return { node, start: index, end: index + text.length, spaced: index ? /\s/.test(node.data[index - 1]) : spaced };
    });
    if (node.data) spaced = /\s$/.test(node.data);
    return tokens;
  });
}

/** The part of a token that stands on one line. */
export interface Piece {
  text: string;
  box: Box;
  /** Its offset in the text node. */
  start: number;
  /** It is laid out in several boxes, as when it changes direction. */
  isSplit?: boolean;
  /** Set for an ellipsis that the browser adds: the letters of the token that it hides. */
  replaces?: string;
}

export const areOnOneLine = (a: Box, b: Box): boolean => overlapY(a, b) > b.height / 2;

/** A token that breaks across lines is one piece on each. */
export function piecesOf({ node, start, end }: Token): Piece[] {
  const boxes = textBoxes(node, start, end);
  if (!boxes.length) return [];
  if (boxes.every((box) => areOnOneLine(boxes[0], box))) {
    return [{ text: node.data.slice(start, end), box: union(boxes), start, isSplit: boxes.length > 1 }];
  }
  const pieces: Piece[] = [];
  for (let at = start; at < end; at++) {
    const [box, last] = [textBoxes(node, at, at + 1).at(-1), pieces.at(-1)];
    if (last && (!box || areOnOneLine(last.box, box))) {
      Object.assign(last, { text: last.text + node.data[at], box: box ? union([last.box, box]) : last.box });
    } else if (box) pieces.push({ text: node.data[at], box, start: at });
  }
  return pieces;
}

export const paintedNodes = (nodes: Text[]): Text[] =>
  nodes.filter((node) => !node.data.trim() || isPainted(boxParent(node)));

/** The painted tokens that have a box which `isWanted`, in DOM order. `isAllWanted` spares measuring a node's tokens one by one. */
export function tokensWhere(isWanted: (box: Box) => boolean, isAllWanted?: (box: Box) => boolean): Token[] {
  const boxes = new Map(textNodes().map((node) => [node, node.data.trim() ? textBoxes(node) : undefined]));
  const nodes = paintedNodes([...boxes.keys()].filter((node) => boxes.get(node)?.some(isWanted) ?? true));
  const whollyWanted = new Set(isAllWanted && nodes.filter((node) => boxes.get(node)?.every(isAllWanted)));
  return tokensOf(nodes).filter(
    ({ node, start, end }) => whollyWanted.has(node) || textBoxes(node, start, end).some(isWanted),
  );
}
