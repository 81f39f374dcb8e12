// The DOM's words with their boxes: where to look first, and a second opinion on what was read.
import { area, type Box, touchOnOneLine } from '../../../core/box';
import type { DomWord } from '../../../core/lines';
import { clipsOn } from '../elements/cached';
import { type Clip, clipped } from '../elements/geometry';
import { boxParent, styleOf } from '../elements/tree';
import { withEllipsis } from './ellipsis';
import { missingGlyphs } from './missing-glyphs';
import { isDropCap, type StyledText, styledText, transformCase } from './text-style';
import { type Piece, piecesOf, type Token, tokensWhere } from './tokens';
import { splitByOrientation } from './vertical-text';
import { blockOf, gapBetween, type Placed, WITHIN_WORD } from './word-gaps';

const FIRST_LETTER = /^\p{P}*\P{P}\p{M}*\p{P}*/u;
/** In square CSS pixels: all that text for screen readers shows. */
const HIDING_AREA = 2;
/** In CSS pixels: the blank space at the side of a glyph. */
const HARMLESS_CUT = 1.5;
/** In heights of a word's box. A tight line cuts off the blank space above and below the letters. */
const MIN_VISIBLE_HEIGHT = 0.7;

/** What all the words of one text node share. */
export interface TextSource extends StyledText {
  /** An ellipsis and the text of a form control have none. */
  node?: Text;
  block: Element;
  clips: Clip[];
}

/** A word with what it takes to draw it again. */
export interface StyledWord {
  word: DomWord & Pick<Piece, 'replaces'>;
  piece: Piece;
  source: TextSource;
  hasMissingGlyphs: boolean;
}

function sourceOf(node: Text): TextSource {
  const owner = boxParent(node);
  return { node, owner, style: styleOf(owner), block: blockOf(node), clips: clipsOn(owner) };
}

function isCutOff(box: Box, visible: Box): boolean {
  return visible.width < box.width - HARMLESS_CUT || visible.height < MIN_VISIBLE_HEIGHT * box.height;
}

const withSource = (source: TextSource, pieces: Piece[]): [Piece, TextSource][] =>
  pieces.map((piece) => [piece, source]);

/** `::first-letter` lays a word out in two boxes, of which the first has a style of its own. */
function withFirstLetterApart(token: Token, source: TextSource): [Piece, TextSource][] {
  const pieces = piecesOf(token);
  const whole = withSource(source, pieces);
  const text = token.node.data.slice(token.start, token.end);
  const isSplit = pieces.length > 1 || pieces[0]?.isSplit;
  if (!isSplit || token.node.data.search(/\S/) !== token.start) return whole;
  const style = getComputedStyle(source.block, '::first-letter');
  const plain = styleOf(source.block);
  const isStyled = style.font !== plain.font || style.textTransform !== plain.textTransform || isDropCap(style);
  if (!isStyled || !source.block.textContent?.trimStart().startsWith(text)) return whole;
  const end = token.start + (FIRST_LETTER.exec(text)?.[0].length ?? 0);
  const letter = withSource({ ...source, style }, piecesOf({ ...token, end }));
  return end < token.end ? [...letter, ...withSource(source, piecesOf({ ...token, start: end }))] : letter;
}

function shownPieces(token: Token, ofNode: TextSource): [Piece, TextSource][] {
  const pieces = splitByOrientation(token, ofNode.style).flatMap((part) => withFirstLetterApart(part, ofNode));
  return pieces.flatMap(([whole, source]) =>
    withEllipsis(whole, token.node, source).map((piece): [Piece, TextSource] => [
      piece,
      piece.replaces === undefined ? source : { ...source, ...styledText(source.block), node: undefined },
    ]),
  );
}

const placed = (word: StyledWord | undefined): Placed | undefined =>
  word && { box: word.word.box, source: word.source };

export function styledWords(tokens: readonly Token[]): StyledWord[] {
  const words: StyledWord[] = [];
  let [blockNumber, spaced] = [0, false];
  let ofNode: TextSource | undefined;
  for (const token of tokens) {
    if (ofNode?.node !== token.node) ofNode = sourceOf(token.node);
    spaced ||= token.spaced;
    const wordsBefore = words.length;
    for (const [piece, source] of shownPieces(token, ofNode)) {
      const { box, replaces } = piece;
      const visible = clipped(box, source.clips);
      if (!visible || area(visible) <= HIDING_AREA) continue;

      const isRestOfToken = words.length > wordsBefore;
      const { gap, startsBlock } = isRestOfToken
        ? WITHIN_WORD
        : gapBetween(placed(words.at(-1)), { box, source }, spaced);
      if (startsBlock) blockNumber++;

      const text = transformCase(piece.text, source, gap !== 'none');
      const hasMissingGlyphs = missingGlyphs(text, source.style.fontFamily).length > 0;
      const damaged = hasMissingGlyphs || isCutOff(box, visible);
      const word = { text, box, gap, block: blockNumber, damaged, replaces };
      words.push({ word, piece, source, hasMissingGlyphs });
      spaced = false;
    }
  }
  return words;
}

export const toWords = (tokens: readonly Token[]): DomWord[] => styledWords(tokens).map(({ word }) => word);

/** The words that touch any of `boxes`, in DOM order. */
export function wordsIn(boxes: Box[]): DomWord[] {
  return toWords(tokensWhere((box) => boxes.some((other) => touchOnOneLine(box, other))));
}
