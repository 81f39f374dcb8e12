// Where the DOM has a text: the places to look first.
import { type Box, intersection } from '../../../core/box';
import type { DomWord } from '../../../core/lines';
import { normalise, normalisePattern, squash } from '../../../core/text';
import { textBoxes, viewport } from '../elements/geometry';
import { isAttached } from './word-gaps';
import { boxParent, isPainted, textNodes } from '../elements/tree';
import { paintedNodes, type Token, tokensOf, toWords } from './words';

export type Needle = string | { source: string; flags: string };

/** Hints beyond these are left to the reading of the whole target. */
const MAX_HITS = 60;

/** The sign and the currency before a number may each be a node, and so may the blanks that frameworks leave between. */
const MAX_ATTACHED = 3;
const NODES_AROUND = 2 * MAX_ATTACHED;

function withAttached(tokens: readonly Token[], first: number, last: number): Token[] {
  const runsOn = (at: number): boolean => at >= 0 && at + 1 < tokens.length && isAttached(tokens[at], tokens[at + 1]);
  let [from, to] = [first, last];
  while (first - from < MAX_ATTACHED && runsOn(from - 1)) from--;
  while (to - last < MAX_ATTACHED && runsOn(to)) to++;
  return tokens.slice(from, to + 1);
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
    : normalisePattern(needle);
  const hits: Token[][] = [];
  let [first, offset] = [0, 0];
  for (const { 0: found, index } of pieces.join('').matchAll(pattern)) {
    if (!found.trim()) continue;
    while (offset + pieces[first].length <= index) offset += pieces[first++].length;
    let last = first;
    for (let end = offset + pieces[first].length; end < index + found.length; end += pieces[last].length) last++;

    const firstNear = Math.max(0, first - NODES_AROUND);
    const tokens = tokensOf(nodes.slice(firstNear, last + 1 + NODES_AROUND));
    const startOfNear = offset - pieces.slice(firstNear, first).join('').length;
    let [at, from] = [0, 0];
    const isHit = tokens.map((token, n) => {
      if (token.node !== tokens[n - 1]?.node) {
        const before = pieces.slice(firstNear, nodes.indexOf(token.node, firstNear));
        [at, from] = [startOfNear + before.join('').length, 0];
      }
      at += simplify(token.node.data.slice(from, token.start)).length;
      const start = at;
      at += simplify(token.node.data.slice(token.start, (from = token.end))).length;
      return start < index + found.length && at > index;
    });
    if (isHit.includes(true)) hits.push(withAttached(tokens, isHit.indexOf(true), isHit.lastIndexOf(true)));
    if (hits.length > 20 * MAX_HITS) break;
  }
  return hits;
}

/** The places in `area` where painted nodes spell `needle`. */
export function shownOccurrences(nodes: Text[], needle: Needle, area: Box | undefined): Token[][] {
  const isInArea = ({ node, start, end }: Token): boolean =>
    !area || textBoxes(node, start, end).some((box) => intersection(box, area));
  const isShown = (tokens: Token[]): boolean =>
    tokens.some(isInArea) && tokens.every(({ node }) => isPainted(boxParent(node)));
  const direct = occurrences(nodes, needle).filter(isShown);
  // Asking every node whether it is painted is slow, and matters only when hidden text stands inside a phrase.
  const start = typeof needle === 'string' ? needle.trim().slice(0, 3).trim() : needle;
  const mayBeInterrupted = !direct.length && occurrences(nodes, start).length > 0;
  return (mayBeInterrupted ? occurrences(paintedNodes(nodes), needle).filter(isShown) : direct).slice(0, MAX_HITS);
}

/** For each needle, the words of each place in `area` where the DOM has it. */
export function findNeedles(needles: Needle[], area: Box | undefined): DomWord[][][] {
  const nodes = textNodes();
  return needles.map((needle) =>
    shownOccurrences(nodes, needle, area)
      .map(toWords)
      .filter((words) => words.length),
  );
}

export const findNeedlesInViewport = (needles: Needle[]): DomWord[][][] => findNeedles(needles, viewport().box);
