// The DOM's words with their boxes: where to look first, and a second opinion on what was read.
import { area, type Box, overlapY, touchOnOneLine, union } from '../../../core/box';
import type { DomWord } from '../../../core/lines';
import { IDEOGRAPHIC } from '../../../core/text';
import { type Clip, clipped, textBoxes } from '../elements/geometry';
import { missingGlyphs } from './missing-glyphs';
import { blockOf, jointBetween, WITHIN_WORD } from './word-gaps';
import { clipsOn, styleOf } from '../elements/cached';
import { boxParent, isPainted, textNodes } from '../elements/tree';
import { isInitial } from '../redrawing/canvas-style';

export interface Token {
  node: Text;
  start: number;
  end: number;
  /** White space stands before it. */
  spaced: boolean;
}

/** The voicing marks of half-width katakana are no combining marks, but belong to their letter all the same. */
const TOKEN = new RegExp(`[${IDEOGRAPHIC}][\\p{M}\\uff9e\\uff9f]*|[^\\s${IDEOGRAPHIC}]+`, 'gu');
const FIRST_LETTER = /^\p{P}*\P{P}\p{M}*\p{P}*/u;
/** In square CSS pixels: all that text for screen readers shows. */
const SPECK_AREA = 2;
/** In CSS pixels: the blank space at the side of a glyph. */
const HARMLESS_CUT = 1.5;
/** In heights of a word's box. A tight line cuts off the blank space above and below the letters. */
const MIN_VISIBLE_HEIGHT = 0.7;

export function transformCase(
  text: string,
  { textTransform }: CSSStyleDeclaration,
  startsWord: boolean = true,
): string {
  if (textTransform === 'uppercase') return text.toUpperCase();
  if (textTransform === 'lowercase') return text.toLowerCase();
  return textTransform === 'capitalize' && startsWord
    ? text.replace(/(?<![\p{L}\p{N}'’])\p{L}/gu, (first) => first.toUpperCase())
    : text;
}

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
}

const areOnOneLine = (a: Box, b: Box): boolean => overlapY(a, b) > b.height / 2;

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

/** What all the words of one text node share. */
export interface Setting {
  /** The text of a form control has none. */
  node?: Text;
  owner: Element;
  style: CSSStyleDeclaration;
  block: Element;
  clips: Clip[];
}

/** A word with what it takes to draw it again. */
export interface SetWord {
  word: DomWord;
  piece: Piece;
  setting: Setting;
  hasMissingGlyphs: boolean;
}

function settingOf(node: Text): Setting {
  const owner = boxParent(node);
  return { node, owner, style: styleOf(owner), block: blockOf(node), clips: clipsOn(owner) };
}

function isCutOff(box: Box, visible: Box): boolean {
  return visible.width < box.width - HARMLESS_CUT || visible.height < MIN_VISIBLE_HEIGHT * box.height;
}

const setIn = (setting: Setting, pieces: Piece[]): [Piece, Setting][] => pieces.map((piece) => [piece, setting]);

/** `::first-letter` lays a word out in two boxes, of which the first has a style of its own. */
function withFirstLetterApart(token: Token, setting: Setting): [Piece, Setting][] {
  const pieces = piecesOf(token);
  const whole = setIn(setting, pieces);
  const text = token.node.data.slice(token.start, token.end);
  const isSplit = pieces.length > 1 || pieces[0]?.isSplit;
  if (!isSplit || token.node.data.search(/\S/) !== token.start) return whole;
  const style = getComputedStyle(setting.block, '::first-letter');
  const plain = styleOf(setting.block);
  const isStyled = style.font !== plain.font || style.textTransform !== plain.textTransform || isInitial(style);
  if (!isStyled || !setting.block.textContent?.trimStart().startsWith(text)) return whole;
  const end = token.start + (FIRST_LETTER.exec(text)?.[0].length ?? 0);
  const letter = setIn({ ...setting, style }, piecesOf({ ...token, end }));
  return end < token.end ? [...letter, ...setIn(setting, piecesOf({ ...token, start: end }))] : letter;
}

export function setWords(tokens: readonly Token[]): SetWord[] {
  const words: SetWord[] = [];
  let [blockNumber, spaced] = [0, false];
  let ofNode: Setting | undefined;
  for (const token of tokens) {
    if (ofNode?.node !== token.node) ofNode = settingOf(token.node);
    spaced ||= token.spaced;
    const wordsBefore = words.length;
    for (const [piece, setting] of withFirstLetterApart(token, ofNode)) {
      const { box } = piece;
      const visible = clipped(box, setting.clips);
      if (!visible || area(visible) <= SPECK_AREA) continue;

      const isRestOfToken = words.length > wordsBefore;
      const { gap, startsBlock } = isRestOfToken ? WITHIN_WORD : jointBetween(words.at(-1), piece, setting, spaced);
      if (startsBlock) blockNumber++;

      const text = transformCase(piece.text, setting.style, gap !== 'none');
      const hasMissingGlyphs = missingGlyphs(text, setting.style.fontFamily).length > 0;
      const word = { text, box, gap, block: blockNumber, damaged: hasMissingGlyphs || isCutOff(box, visible) };
      words.push({ word, piece, setting, hasMissingGlyphs });
      spaced = false;
    }
  }
  return words;
}

export const toWords = (tokens: readonly Token[]): DomWord[] => setWords(tokens).map(({ word }) => word);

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

/** The words that touch any of `boxes`, in DOM order. */
export function wordsIn(boxes: Box[]): DomWord[] {
  return toWords(tokensWhere((box) => boxes.some((other) => touchOnOneLine(box, other))));
}
