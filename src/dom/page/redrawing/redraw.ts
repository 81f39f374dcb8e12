// Draws the DOM's words again on a canvas, to be compared with the screen.
import { isUndistorted } from '../../../core/affine';
import { type Box, contains, grow, intersection, move, roundOut } from '../../../core/box';
import type { DomWord } from '../../../core/lines';
import { sum } from '../../../core/numbers';
import { isRightToLeft, standsApart } from '../../../core/text';
import { coverageOf, trim } from '../../../typesetting/coverage';
import { drawSpecimen, meaningfulCharacters, type Specimen, SPECIMEN_CANVAS } from '../../../typesetting/specimen';
import { createContext, toBase64 } from '../elements/canvas';
import { clipped } from '../elements/geometry';
import { textNodes } from '../elements/tree';
import { controlWordsIn } from '../text/control-words';
import { shownOccurrences, type TextQuery } from '../text/find-text';
import { missingGlyphs } from '../text/missing-glyphs';
import { hasOwnInk, isShownAsBullets, isVertical } from '../text/text-style';
import { tokensWhere } from '../text/tokens';
import { type StyledWord, styledWords, type TextSource } from '../text/words';
import { applyStyle, type CanvasStyle, canvasStyleOf, isDeformed } from './canvas-style';
import { layOutLevel } from './level-layout';
import { layOutTurned } from './turned-layout';
import { type Grid, onGrid, type WordLayout } from './word-layout';

/** One word as it should look. All lengths are device pixels. */
export interface Redrawing extends Pick<WordLayout, 'angle' | 'place' | 'baseline' | 'isExact'> {
  /** Around its ink, with a blank pixel on each side. */
  box: Box;
  /** In base64: how much of each pixel the ink covers, and for an emoji or outlined text all four channels. */
  coverage: string;
  colours?: string;
  /** What clips leave of the area around it. */
  visible?: Box;
  em: number;
  isUnderlined: boolean;
  isStruck: boolean;
  isOutlined: boolean;
  /** At the left and the right: whether its text node ends there, so that CSS could attach more to it. */
  openEnds: [left: boolean, right: boolean];
  /** Its font, if that could draw a character as something else. */
  face?: string;
}

export interface DrawnWord extends DomWord {
  redrawing?: Redrawing;
  /** The page draws something else for it: boxes, bullets, an icon, or mirrored or flattened letters. */
  isDisguised?: boolean;
  /** It has a fill, an outline or a shadow. */
  hasOwnInk?: boolean;
  /** Its font may or may not draw it as itself. */
  isInStrangeFont?: boolean;
  /** It does not stand on a level line, or has only a shadow. A person can read it, but OCR may not. */
  isContorted?: boolean;
}

export interface DrawnWords {
  words: DrawnWord[];
  /** By face and character. */
  specimens: Record<string, Record<string, Specimen | undefined>>;
}

/** In font sizes: how far flourishes, stacked accents and slanted letters reach out of a word's box. */
const OVERHANG = 0.4;
/** In device pixels: how far hinting and smoothing carry ink past its measured bounds. */
const FRINGE = 2;
/** In device pixels. Larger text is left to OCR. */
const MAX_EM = 600;
/** A new canvas is this many times as large as needed, so that few words need another. */
const SPARE = 2;
/** Ligatures of letters save little room, whereas an icon takes the place of a whole word. */
const MIN_LIGATED_WIDTH = 0.75;

/** The right-to-left override, which a canvas obeys as the page does. */
const REVERSING_MARK = '\u202e';

let shared: OffscreenCanvasRenderingContext2D | undefined;
/** Choosing a font costs more than drawing a word, and most words have that of the one before. */
let currentStyle: CanvasStyle | undefined;

function contextFor(
  { width, height }: Box,
  style: CanvasStyle,
  source: TextSource,
  { isHinted }: Grid,
): OffscreenCanvasRenderingContext2D {
  const { width: ownWidth = 0, height: ownHeight = 0 } = shared?.canvas ?? {};
  if (!shared || width > ownWidth || height > ownHeight) {
    shared = createContext(Math.max(SPARE * width, ownWidth), Math.max(SPARE * height, ownHeight));
    currentStyle = undefined;
  }
  if (currentStyle !== style) applyStyle(shared, style, source.style, isHinted);
  currentStyle = style;
  return shared;
}

function isIconLigature(context: OffscreenCanvasRenderingContext2D, text: string, width: number): boolean {
  const apart = (): number => sum([...text].map((char) => context.measureText(char).width));
  return /^\w{2,}$/.test(text) && width < MIN_LIGATED_WIDTH * apart();
}

function openEndsOf({ piece, source: { node, style } }: StyledWord): Redrawing['openEnds'] {
  const [atStart, atEnd] = [piece.start === 0, !node || piece.start + piece.text.length === node.length];
  return style.direction === 'rtl' || isRightToLeft(piece.text) ? [atEnd, atStart] : [atStart, atEnd];
}

function directionOf({ word: { text }, piece, source }: StyledWord): CanvasDirection {
  const followsParagraph = piece.isSplit || !/[\p{L}\p{N}]/u.test(text);
  return followsParagraph ? (source.style.direction as CanvasDirection) : isRightToLeft(text) ? 'rtl' : 'ltr';
}

/** Draws the part of the screen that `slot` covers into the corner of the canvas. */
function draw(
  context: OffscreenCanvasRenderingContext2D,
  layout: WordLayout,
  slot: Box,
  { style }: TextSource,
  isOutlined: boolean,
): void {
  const { letters, neighbours, place } = layout;
  const isOutlineBehind = isOutlined && style.paintOrder.startsWith('stroke');
  context.clearRect(0, 0, slot.width, slot.height);
  for (const { text, map } of letters) {
    context.setTransform(map.a, map.b, map.c, map.d, map.e - slot.x, map.f - slot.y);
    if (isOutlineBehind) context.strokeText(text, 0, 0);
    context.fillText(text, 0, 0);
    if (isOutlined && !isOutlineBehind) context.strokeText(text, 0, 0);
  }
  context.resetTransform();
  if (neighbours?.left) context.clearRect(0, 0, Math.floor(place.x) - slot.x, slot.height);
  if (neighbours?.right) context.clearRect(Math.ceil(place.x + place.width) - slot.x, 0, slot.width, slot.height);
}

function redraw(words: readonly StyledWord[], at: number, style: CanvasStyle, grid: Grid): Partial<DrawnWord> {
  const { word, source } = words[at];
  const { text } = word;
  const zoom = grid.scale * Math.hypot(style.transform.a, style.transform.b);
  const em = style.size * zoom;
  if (em > MAX_EM || text.includes(REVERSING_MARK)) return {};
  const widestSlot = roundOut(grow(onGrid(word.box, grid), OVERHANG * em + 1));
  const context = contextFor(widestSlot, style, source, grid);
  context.direction = directionOf(words[at]);
  const metrics = context.measureText(text);
  if (style.mayRemapGlyphs && isIconLigature(context, text, metrics.width)) return { isDisguised: true };

  const metricsOf = (part: string): TextMetrics => (part === text ? metrics : context.measureText(part));
  const isLevel = isUndistorted(style.transform) && !isVertical(source.style);
  const layout = isLevel
    ? layOutLevel(words, at, style, grid, metricsOf)
    : layOutTurned(words[at], style, grid, metricsOf);
  if (!layout) return { isContorted: true };
  const { angle, place, baseline, isExact } = layout;
  // Reading pixels back is slow, so only the rows with ink are read where those are known.
  const { actualBoundingBoxAscent: above, actualBoundingBoxDescent: below } = metrics;
  const rows = grow({ ...widestSlot, y: baseline - above * zoom, height: (above + below) * zoom }, FRINGE);
  const slot =
    (isLevel && !style.outline && standsApart(text) && intersection(widestSlot, roundOut(rows))) || widestSlot;
  // Filled letters are compared by their fill, since an outline often has the colour of the background.
  const isHollow = style.colour === 'transparent';
  draw(context, layout, slot, source, isHollow);
  const ink = trim(coverageOf(context, slot.width, slot.height), 1);
  if (!ink) return { isDisguised: /[\p{L}\p{N}]/u.test(text) };

  if (style.outline && !isHollow) draw(context, layout, slot, source, true);
  const hasColours = !!style.outline || /\p{Extended_Pictographic}|\p{RI}|\u20e3/u.test(text);
  const visible = clipped(grow(word.box, em), source.clips);
  const redrawing: Redrawing = {
    box: move(ink.box, slot.x, slot.y),
    coverage: toBase64(ink.data),
    colours: hasColours ? toBase64(context.getImageData(ink.box.x, ink.box.y, ink.width, ink.height).data) : undefined,
    visible: visible && onGrid(visible, grid),
    angle,
    place: grow(place, (zoom * (style.outline?.width ?? 0)) / 2, 0),
    baseline,
    isExact,
    em,
    isUnderlined: style.isUnderlined,
    isStruck: style.isStruck,
    isOutlined: !!style.outline,
    openEnds: openEndsOf(words[at]),
    face: style.mayRemapGlyphs ? style.face : undefined,
  };
  return { redrawing, isContorted: !isLevel || undefined };
}

function redrawAll(words: StyledWord[], grid: Grid): DrawnWord[] {
  const styles = new Map<TextSource, CanvasStyle | undefined>();
  return words.map(({ word, source, hasMissingGlyphs }, at) => {
    // The words of a password field are the bullets themselves.
    if (hasMissingGlyphs || (isShownAsBullets(source.style) && !word.isInControl))
      return { ...word, isDisguised: true };
    if (!styles.has(source)) styles.set(source, canvasStyleOf(source));
    const style = styles.get(source);
    const isInked = !!style || hasOwnInk(source);
    if (isInked && isDeformed(source)) return { ...word, hasOwnInk: true, isDisguised: true };
    return { ...word, hasOwnInk: isInked, ...(style ? redraw(words, at, style, grid) : { isContorted: isInked }) };
  });
}

/** Each character by itself, in a font whose size is given as `%`. */
export function drawSpecimens(face: string, chars: string[]): Record<string, Specimen | undefined> {
  const context = createContext(SPECIMEN_CANVAS, SPECIMEN_CANVAS);
  const drawable = chars.filter((char) => !missingGlyphs(char, face.split('% ')[1]).length);
  return Object.fromEntries(drawable.map((char) => [char, drawSpecimen(context, face, char)]));
}

/** The words in `area`, or with `queries` only those that spell one of them. */
export function drawWords(area: Box, grid: Grid, queries: TextQuery[] | undefined): DrawnWords {
  const nodes = queries && textNodes();
  const runs = queries?.flatMap((query) => shownOccurrences(nodes ?? [], query, area)) ?? [
    tokensWhere(
      (box) => intersection(box, area) !== undefined,
      (box) => contains(area, box),
    ),
  ];
  const words = runs.flatMap((tokens) => redrawAll(styledWords(tokens), grid));
  if (!queries) words.push(...redrawAll(controlWordsIn(area, (words.at(-1)?.block ?? 0) + 1), grid));

  const charsByFace = new Map<string, string>();
  for (const { text, redrawing: { face } = { face: undefined } } of words) {
    if (face) charsByFace.set(face, (charsByFace.get(face) ?? '') + text);
  }
  const specimens = Array.from(charsByFace, ([face, chars]) => [
    face,
    drawSpecimens(face, meaningfulCharacters(chars)),
  ]);
  return { words, specimens: Object.fromEntries(specimens) };
}
