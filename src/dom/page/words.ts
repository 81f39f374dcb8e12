// The DOM's words with their boxes: where to look first, and a second opinion on what was read.
import { type Box, intersection, overlapX, overlapY, union } from '../../core/box';
import type { DomWord, Gap } from '../../core/lines';
import { normalise, squash, UNSPACED } from '../../core/text';
import { clipped, clipsOf, textBoxes, viewport } from './geometry';
import { missingGlyphs } from './glyph-support';
import { boxParent, isPainted, lineage, textNodes } from './tree';

export type Needle = string | { source: string; flags: string };

export interface Token {
  node: Text;
  start: number;
  end: number;
  /** White space stands before it. */
  spaced: boolean;
}

const TOKEN = new RegExp(`[${UNSPACED}]|[^\\s${UNSPACED}]+`, 'gu');
/** Hints beyond these are left to the reading of the whole target. */
const MAX_HITS = 60;

export function blockOf(node: Node): Element {
  const isInline = (element: Element): boolean =>
    element.localName !== 'text' && /^(inline|contents|ruby)$/.test(getComputedStyle(element).display);
  return lineage(boxParent(node)).find((element) => !isInline(element)) ?? document.documentElement;
}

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

/** A token that breaks across lines is one piece on each. */
export function piecesOf({ node, start, end }: Token): { text: string; box: Box }[] {
  const boxes = textBoxes(node, start, end);
  if (boxes.every((box) => overlapY(box, boxes[0]) > box.height / 2))
    return boxes.length ? [{ text: node.data.slice(start, end), box: union(boxes) }] : [];
  const pieces: { text: string; box: Box }[] = [];
  for (let at = start; at < end; at++) {
    const [box, last] = [textBoxes(node, at, at + 1).at(-1), pieces.at(-1)];
    if (!box) continue;
    if (last && overlapY(last.box, box) > box.height / 2)
      Object.assign(last, { text: last.text + node.data[at], box: union([last.box, box]) });
    else pieces.push({ text: node.data[at], box });
  }
  return pieces;
}

function toWords(tokens: readonly Token[]): DomWord[] {
  const words: DomWord[] = [];
  let previous: { box: Box; block: Element } | undefined;
  let [blockNumber, spaced] = [0, false];
  let facts: { node: Text; style: CSSStyleDeclaration; block: Element; clips: ReturnType<typeof clipsOf> } | undefined;
  for (const token of tokens) {
    const parent = boxParent(token.node);
    if (facts?.node !== token.node)
      facts = { node: token.node, style: getComputedStyle(parent), block: blockOf(token.node), clips: clipsOf(parent) };
    const { style, block, clips } = facts;
    spaced ||= token.spaced;
    for (const { text, box } of piecesOf(token)) {
      const visible = clipped(box, clips);
      if (!visible || visible.width * visible.height <= 2) continue;
      const distance =
        previous && overlapY(previous.box, box) > 0.3 * box.height ? -overlapX(previous.box, box) : undefined;
      const gap: Gap =
        spaced && previous?.block === block
          ? 'space'
          : distance !== undefined && distance < 0.08 * box.height
            ? 'none'
            : 'break';
      if (previous?.block !== block || (distance ?? 0) > 2.5 * box.height) blockNumber++;
      const damaged =
        visible.width < box.width - 1.5 ||
        visible.height < 0.7 * box.height ||
        missingGlyphs(text, style.fontFamily).length > 0;
      words.push({ text: transformCase(text, style, gap !== 'none'), box, gap, block: blockNumber, damaged });
      [previous, spaced] = [{ box, block }, false];
    }
  }
  return words;
}

const paintedNodes = (nodes: Text[]): Text[] => nodes.filter((node) => !node.data.trim() || isPainted(boxParent(node)));

/** The words that touch any of `boxes`, in DOM order. */
export function wordsIn(boxes: Box[]): DomWord[] {
  const touches = (box: Box): boolean =>
    boxes.some((other) => overlapX(box, other) > 0 && overlapY(box, other) > 0.4 * Math.min(box.height, other.height));
  const nodes = paintedNodes(textNodes().filter((node) => !node.data.trim() || textBoxes(node).some(touches)));
  return toWords(tokensOf(nodes).filter(({ node, start, end }) => textBoxes(node, start, end).some(touches)));
}

/** Each place where the nodes spell `needle`, as the tokens that it touches and any that are attached to those. */
export function occurrences(nodes: readonly Text[], needle: Needle): Token[][] {
  const isText = typeof needle === 'string';
  const simplify = isText
    ? (text: string): string => (text.trim() ? squash(text) : '')
    : (text: string): string => normalise(text).replace(/\s+/g, ' ');
  const pieces = nodes.map((node) => simplify(node.data));
  const pattern = isText
    ? new RegExp(squash(needle).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'g')
    : new RegExp(needle.source, `${needle.flags.replace(/[gy]/g, '')}g`);
  const hits: Token[][] = [];
  let [first, offset] = [0, 0];
  for (const { 0: found, index } of pieces.join('').matchAll(pattern)) {
    if (!found.trim()) continue;
    while (offset + pieces[first].length <= index) offset += pieces[first++].length;
    let last = first;
    for (let end = offset + pieces[first].length; end < index + found.length; end += pieces[last].length) last++;

    const near = nodes.slice(Math.max(0, first - 1), last + 2);
    const tokens = tokensOf(near);
    let [nodeStart, at, from]: [number, number, number] = [offset, 0, 0];
    const hit = tokens.map((token, n) => {
      if (token.node !== tokens[n - 1]?.node) {
        const position = nodes.indexOf(token.node, Math.max(0, first - 1));
        nodeStart =
          position < first ? offset - pieces[position].length : offset + pieces.slice(first, position).join('').length;
        [at, from] = [nodeStart, 0];
      }
      at += simplify(token.node.data.slice(from, token.start)).length;
      const start = at;
      at += simplify(token.node.data.slice(token.start, (from = token.end))).length;
      return start < index + found.length && at > index;
    });
    hits.push(
      tokens.filter(
        (token, n) =>
          hit[n] ||
          (hit[n + 1] && isAttached(token, tokens[n + 1])) ||
          (hit[n - 1] && isAttached(tokens[n - 1], token)),
      ),
    );
    if (hits.length > 20 * MAX_HITS) break;
  }
  return hits;
}

const isAttached = (a: Token, b: Token): boolean =>
  !b.spaced && a.node !== b.node && blockOf(a.node) === blockOf(b.node);

/** For each needle, the words of each place in `area` where the DOM has it. */
export function findNeedles(needles: Needle[], area: Box | undefined): DomWord[][][] {
  const nodes = textNodes();
  const isInArea = ({ node, start, end }: Token): boolean =>
    !area || textBoxes(node, start, end).some((box) => intersection(box, area));
  const isShown = (tokens: Token[]): boolean =>
    tokens.some(isInArea) && tokens.every(({ node }) => isPainted(boxParent(node)));
  return needles.map((needle) => {
    const direct = occurrences(nodes, needle).filter(isShown);
    // Asking every node whether it is painted is slow, and matters only when hidden text stands inside a phrase.
    const start = typeof needle === 'string' ? needle.trim().slice(0, 3).trim() : needle;
    const places =
      direct.length || !occurrences(nodes, start).length
        ? direct
        : occurrences(paintedNodes(nodes), needle).filter(isShown);
    return places
      .slice(0, MAX_HITS)
      .map(toWords)
      .filter((words) => words.length);
  });
}

export const findNeedlesInViewport = (needles: Needle[]): DomWord[][][] => findNeedles(needles, viewport().box);
