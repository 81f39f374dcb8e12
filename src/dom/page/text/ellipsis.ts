// Text that `text-overflow` or a line clamp ends with an ellipsis. The DOM does not tell which letters the ellipsis
// replaces, so that is calculated here as the browser does it.
import { bottom, type Box, centre, right, union } from '../../../core/box';
import { lettersWithMarks } from '../../../core/text';
import { borderBoxOf, isTurned, magnificationOf } from '../elements/cached';
import { type Clip, textBoxes } from '../elements/geometry';
import { once } from '../elements/once';
import { styleOf, textNodes } from '../elements/tree';
import { isVertical, measure, type StyledText } from './text-style';
import { areOnOneLine, type Piece } from './tokens';

type BlockText = StyledText & { block: Element; clips: Clip[] };

/** A line that ends in an ellipsis. Positions count along the line's direction. */
interface CutLine {
  /** Letters that reach beyond this are replaced. */
  limit: number;
  /** Where its text would end. */
  end: number;
  isRtl: boolean;
}

const ELLIPSIS = '…';
/** In CSS pixels: the browser lays text out in steps of 1/64. */
const ROUNDING = 0.02;
/** Matching sees the ellipsis as three dots, and needs to know what each stands for. */
const DOTS = 3;

const startOf = (box: Box, isRtl: boolean): number => (isRtl ? -right(box) : box.x);
const endOf = (box: Box, isRtl: boolean): number => (isRtl ? -box.x : right(box));

export const isClamped = (element: Element): boolean => /^\d/.test(styleOf(element).webkitLineClamp);

function hasTextOverflow(block: Element): boolean {
  const { textOverflow, overflowX, display } = styleOf(block);
  return textOverflow === 'ellipsis' && overflowX !== 'visible' && !/flex|grid|box/.test(display) && !block.scrollLeft;
}

const lineBoxesIn = (element: Element): Box[] => textNodes(element).flatMap((node) => textBoxes(node));

/** Whether `box` is on the last line that a line clamp shows, and more lines follow. */
function isOnLastLine(box: Box, clamp: Clip): boolean {
  const below = once(lineBoxesIn, clamp.element).filter((other) => other.y > box.y && !areOnOneLine(box, other));
  return below.length > 0 && below.every((other) => centre(other).y > bottom(clamp.box));
}

function cutLineAt(box: Box, { block, clips }: BlockText): CutLine | undefined {
  const clamp = clips.find(({ element }) => once(isClamped, element));
  if (!clamp && !once(hasTextOverflow, block)) return undefined;
  const [style, zoom] = [styleOf(block), magnificationOf(block)];
  if (isVertical(style) || isTurned(block)) return undefined;
  const isRtl = style.direction === 'rtl';
  const side = isRtl ? 'Left' : 'Right';
  const inset = parseFloat(style[`padding${side}`]) + parseFloat(style[`border${side}Width`]);
  const edge = endOf(borderBoxOf(block), isRtl) - inset * zoom;
  const onLine = once(lineBoxesIn, block).filter((other) => areOnOneLine(box, other));
  const end = Math.max(...onLine.map((other) => endOf(other, isRtl)));
  const isCut = (once(hasTextOverflow, block) && end > edge + ROUNDING) || (clamp && isOnLastLine(box, clamp));
  return isCut ? { limit: edge - measure(ELLIPSIS, style, zoom).width + ROUNDING, end, isRtl } : undefined;
}

/** The letters of a piece that come before the limit, if any do. */
function shownPartOf(piece: Piece, node: Text, { limit, isRtl }: CutLine): Piece | undefined {
  if (endOf(piece.box, isRtl) <= limit) return piece;
  const shown = lettersWithMarks(piece.text).flatMap(({ 0: text, index }) => {
    const start = piece.start + index;
    const [box] = textBoxes(node, start, start + text.length);
    return box && endOf(box, isRtl) <= limit ? [{ text, box, start }] : [];
  });
  if (!shown.length) return undefined;
  const text = shown.map((letter) => letter.text).join('');
  return { text, box: union(shown.map(({ box }) => box)), start: shown[0].start };
}

/** The ellipsis has the block's font, and stands on the baseline of the word beside it. */
function ellipsisBoxAt(position: number, word: Box, { style, block }: BlockText, isRtl: boolean): Box {
  const zoom = magnificationOf(block);
  const { width, fontBoundingBoxAscent, fontBoundingBoxDescent } = measure(ELLIPSIS, styleOf(block), zoom);
  return {
    x: isRtl ? -position - width : position,
    y: word.y + measure('', style, zoom).fontBoundingBoxAscent - fontBoundingBoxAscent,
    width,
    height: fontBoundingBoxAscent + fontBoundingBoxDescent,
  };
}

/** What shows of a piece of `node`: all of it, nothing, or some letters and an ellipsis, which is a piece of its own. */
export function withEllipsis(piece: Piece, node: Text, text: BlockText): Piece[] {
  const line = cutLineAt(piece.box, text);
  if (!line) return [piece];
  const { limit, isRtl } = line;
  if (startOf(piece.box, isRtl) > limit) return [];
  const shown = shownPartOf(piece, node, line);
  const position = shown ? endOf(shown.box, isRtl) : startOf(piece.box, isRtl);
  if (shown === piece) {
    const isBeforeSpace = /\s/.test(node.data.charAt(piece.start + piece.text.length));
    const next = position + (isBeforeSpace ? measure(' ', text.style, magnificationOf(text.owner)).width : 0);
    if (next <= limit && next < line.end - 1) return [piece];
  }
  const box = ellipsisBoxAt(position, piece.box, text, isRtl);
  const ellipsis = { text: ELLIPSIS, box, start: piece.start };
  if (!shown) return [{ ...ellipsis, replaces: piece.text }];
  // A path in a right-to-left box loses its start.
  const lostStart = piece.text.slice(0, shown.start - piece.start);
  if (lostStart) return [{ ...ellipsis, replaces: lostStart.slice(-DOTS).padStart(DOTS, '.') }, shown];
  return [shown, { ...ellipsis, replaces: piece.text.slice(shown.text.length) }];
}
