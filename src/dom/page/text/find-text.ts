// Where the DOM has a text: the places to look first.
import { type Box, intersection } from '../../../core/box';
import type { DomWord } from '../../../core/lines';
import { capitalOf, normalise, normalisePattern, squash } from '../../../core/text';
import { textBoxes } from '../elements/geometry';
import { boxParent, isPainted, textNodes } from '../elements/tree';
import { viewport } from '../viewport/screen';
import { styledText, transformCase } from './text-style';
import { paintedNodes, type Token, tokensOf } from './tokens';
import { blockOf, isAttached } from './word-gaps';
import { styledWords, toWords } from './words';

export type TextQuery = string | { source: string; flags: string };

/** Hints beyond these are left to the reading of the whole target. */
const MAX_HITS = 60;

/** The sign and the currency before a number may each be a node, and so may the blanks that frameworks leave between. */
const MAX_ATTACHED = 3;
const NODES_AROUND = 2 * MAX_ATTACHED;

const textOf = ({ node, start, end }: Token): string => node.data.slice(start, end);

/** Groups of digits may be one number, which the matching must see whole to tell. */
const mayBeOneNumber = (a: Token, b: Token): boolean =>
  /\d$/.test(textOf(a)) && /^[\d\p{Sc}]/u.test(textOf(b)) && blockOf(a.node) === blockOf(b.node);

function withAttached(tokens: readonly Token[], first: number, last: number): Token[] {
  const runsOn = (at: number): boolean => {
    const [own, next] = [tokens[at], tokens[at + 1]];
    return !!own && !!next && (isAttached(own, next) || mayBeOneNumber(own, next));
  };
  let [from, to] = [first, last];
  while (first - from < MAX_ATTACHED && runsOn(from - 1)) from--;
  while (to - last < MAX_ATTACHED && runsOn(to)) to++;
  return tokens.slice(from, to + 1);
}

/** The same for a text in any case and any language's capitals, so that `text-transform` need not be asked for. */
const searchKeyOf = (text: string): string => {
  const key = squash(text);
  return /[^ -~]/.test(key) ? Array.from(key, capitalOf).join('').toLowerCase() : key;
};

function simplify(text: string, node: Text, query: TextQuery): string {
  if (typeof query === 'string') return text.trim() ? searchKeyOf(text) : '';
  return normalise(text.trim() ? transformCase(text, styledText(boxParent(node))) : text).replace(/\s+/g, ' ');
}

/** Each place where the nodes spell `query`, as the tokens that it touches and any that are attached to those. */
export function occurrences(nodes: readonly Text[], query: TextQuery): Token[][] {
  const isText = typeof query === 'string';
  const pieces = nodes.map((node) => simplify(node.data, node, query));
  const pattern = isText
    ? new RegExp(searchKeyOf(query).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'g')
    : normalisePattern(query);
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
      at += simplify(token.node.data.slice(from, token.start), token.node, query).length;
      const start = at;
      at += simplify(token.node.data.slice(token.start, (from = token.end)), token.node, query).length;
      return start < index + found.length && at > index;
    });
    if (isHit.includes(true)) hits.push(withAttached(tokens, isHit.indexOf(true), isHit.lastIndexOf(true)));
    if (hits.length > 20 * MAX_HITS) break;
  }
  return hits;
}

/** The places in `area` where painted nodes spell `query`. */
export function shownOccurrences(nodes: Text[], query: TextQuery, area: Box | undefined): Token[][] {
  const isInArea = ({ node, start, end }: Token): boolean =>
    !area || textBoxes(node, start, end).some((box) => intersection(box, area));
  const isShown = (tokens: Token[]): boolean =>
    tokens.some(isInArea) && tokens.every(({ node }) => isPainted(boxParent(node)));
  const direct = occurrences(nodes, query).filter(isShown);
  const beforeEllipsis = typeof query === 'string' && /^(.*[^.\s])\s*(…|\.{3})$/.exec(query.trim())?.[1];
  if (beforeEllipsis) {
    const isCutShort = (tokens: Token[]): boolean =>
      styledWords(tokens).some(({ word }) => word.replaces !== undefined);
    direct.push(...occurrences(nodes, beforeEllipsis).filter(isShown).filter(isCutShort));
  }
  // Asking every node whether it is painted is slow, and matters only when hidden text stands inside a phrase.
  const start = typeof query === 'string' ? query.trim().slice(0, 3).trim() : query;
  const mayBeInterrupted = !direct.length && occurrences(nodes, start).length > 0;
  return (mayBeInterrupted ? occurrences(paintedNodes(nodes), query).filter(isShown) : direct).slice(0, MAX_HITS);
}

/** For each query, the words of each place in `area` where the DOM has it. */
export function findOccurrences(queries: TextQuery[], area: Box | undefined): DomWord[][][] {
  const nodes = textNodes();
  return queries.map((query) =>
    shownOccurrences(nodes, query, area)
      .map(toWords)
      .filter((words) => words.length),
  );
}

export const findOccurrencesInViewport = (queries: TextQuery[]): DomWord[][][] =>
  findOccurrences(queries, viewport().box);
