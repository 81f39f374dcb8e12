// The witness: the DOM's words drawn again, to be compared with the screen.
import { type Box, contains, grow, intersection, move, type Point, roundOut, scaleBox } from '../../../core/box';
import type { DomWord } from '../../../core/lines';
import { sum } from '../../../core/numbers';
import { isRightToLeft, standsApart } from '../../../core/text';
import { coverageOf, trim } from '../../../typesetting/coverage';
import { drawSpecimen, meaningfulCharacters, type Specimen, SPECIMEN_CANVAS } from '../../../typesetting/specimen';
import { controlWordsIn } from '../text/control-words';
import { clipped } from '../elements/geometry';
import { hasOwnInk, keepsItsShape, type TypeStyle, typeStyleOf, takeUp } from './canvas-style';
import { missingGlyphs } from '../text/missing-glyphs';
import { type Needle, shownOccurrences } from '../text/find-text';
import { createPen, toBase64 } from '../elements/canvas';
import { strokesOf } from './letter-positions';
import { textNodes } from '../elements/tree';
import { type SetWord, setWords, type Setting, tokensWhere } from '../text/words';

/** From a frame's CSS pixels to the device pixels of the main viewport. */
export interface Grid {
  scale: number;
  origin: Point;
  /** Whether letters are bent to fit the pixels. The browser decides that, and does not tell. */
  isHinted: boolean;
}

/** One word as it should look. All lengths are device pixels. */
export interface Redrawing {
  /** Around its ink, with a blank pixel on each side. */
  box: Box;
  /** In base64: how much of each pixel the ink covers, and for an emoji all four channels. */
  coverage: string;
  colours?: string;
  /** The word's own box, and what clips leave of the ink's. */
  place: Box;
  visible?: Box;
  em: number;
  baseline: number;
  isUnderlined: boolean;
  isStruck: boolean;
  /** At the left and the right: whether its text node ends there, so that CSS could attach more to it. */
  openEnds: [left: boolean, right: boolean];
  /** Its font, if that could draw a character as something else. */
  face?: string;
}

export interface DrawnWord extends DomWord {
  redrawing?: Redrawing;
  /** The page draws something else for it: boxes, bullets or an icon. */
  isDisguised?: boolean;
  /** Its colour is not transparent. */
  hasOwnInk?: boolean;
  /** Its font may or may not draw it as itself. */
  isInStrangeFont?: boolean;
  /** A person can read it, but it is set in a way that cannot be drawn again, such as on a curve. */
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
/** In device pixels. Larger lettering is left to OCR. */
const MAX_EM = 600;
/** A new canvas is this many times as large as needed, so that few words need another. */
const SPARE = 2;
/** Ligatures of letters save little room, whereas an icon takes the place of a whole word. */
const MIN_LIGATED_WIDTH = 0.75;

/** The right-to-left override, which a canvas obeys as the page does. */
const REVERSING_MARK = '\u202e';

let pen: OffscreenCanvasRenderingContext2D | undefined;
/** Choosing a font costs more than drawing a word, and most words have that of the one before. */
let styleInHand: TypeStyle | undefined;

function penFor(
  { width, height }: Box,
  typeStyle: TypeStyle,
  { style }: Setting,
  isHinted: boolean,
): OffscreenCanvasRenderingContext2D {
  const { width: ownWidth = 0, height: ownHeight = 0 } = pen?.canvas ?? {};
  if (!pen || width > ownWidth || height > ownHeight) {
    pen = createPen(Math.max(SPARE * width, ownWidth), Math.max(SPARE * height, ownHeight));
    styleInHand = undefined;
  }
  if (styleInHand !== typeStyle) takeUp(pen, typeStyle, style, isHinted);
  styleInHand = typeStyle;
  return pen;
}

function isIconLigature(context: OffscreenCanvasRenderingContext2D, text: string, width: number): boolean {
  const apart = (): number => sum([...text].map((char) => context.measureText(char).width));
  return /^\w{2,}$/.test(text) && width < MIN_LIGATED_WIDTH * apart();
}

function openEndsOf({ piece, setting: { node, style } }: SetWord): Redrawing['openEnds'] {
  const [atStart, atEnd] = [piece.start === 0, !node || piece.start + piece.text.length === node.length];
  return style.direction === 'rtl' || isRightToLeft(piece.text) ? [atEnd, atStart] : [atStart, atEnd];
}

function redraw(
  words: readonly SetWord[],
  at: number,
  typeStyle: TypeStyle,
  { scale, origin, isHinted }: Grid,
): Partial<DrawnWord> {
  const { word, piece, setting } = words[at];
  const { text } = word;
  const onGrid = (box: Box): Box => move(scaleBox(box, scale), origin.x, origin.y);
  const zoom = scale * typeStyle.stretch;
  const em = typeStyle.size * zoom;
  if (em > MAX_EM || text.includes(REVERSING_MARK)) return {};
  const place = onGrid(word.box);
  const widestSlot = roundOut(grow(place, OVERHANG * em + 1));
  const context = penFor(widestSlot, typeStyle, setting, isHinted);
  const followsParagraph = piece.isSplit || !/[\p{L}\p{N}]/u.test(text);
  context.direction = followsParagraph
    ? (setting.style.direction as CanvasDirection)
    : isRightToLeft(text)
      ? 'rtl'
      : 'ltr';

  const { width, fontBoundingBoxAscent, actualBoundingBoxAscent, actualBoundingBoxDescent } = context.measureText(text);
  if (typeStyle.mayScramble && isIconLigature(context, text, width)) return { isDisguised: true };
  const baseline = Math.round(onGrid({ ...word.box, y: Math.round(word.box.y) }).y + fontBoundingBoxAscent * zoom);
  const rows = {
    ...widestSlot,
    y: baseline - actualBoundingBoxAscent * zoom,
    height: (actualBoundingBoxAscent + actualBoundingBoxDescent) * zoom,
  };
  const slot = (standsApart(text) && intersection(widestSlot, roundOut(grow(rows, FRINGE)))) || widestSlot;
  context.clearRect(0, 0, slot.width, slot.height);
  context.scale(zoom, zoom);
  const { parts, neighbours } = strokesOf(words, at, (part) => context.measureText(part).width * typeStyle.stretch);
  for (const [part, x] of parts)
    context.fillText(part, (x * scale + origin.x - slot.x) / zoom, (baseline - slot.y) / zoom);
  context.resetTransform();
  if (neighbours?.left) context.clearRect(0, 0, Math.floor(place.x) - slot.x, slot.height);
  if (neighbours?.right) context.clearRect(Math.ceil(place.x + place.width) - slot.x, 0, slot.width, slot.height);
  const ink = trim(coverageOf(context, slot.width, slot.height), 1);
  if (!ink) return { isDisguised: /[\p{L}\p{N}]/u.test(text) };

  const box = move(ink.box, slot.x, slot.y);
  const isEmoji = /\p{Extended_Pictographic}|\p{RI}|\u20e3/u.test(text);
  const visible = clipped(grow(word.box, em), setting.clips);
  const redrawing: Redrawing = {
    box,
    coverage: toBase64(ink.data),
    colours: isEmoji ? toBase64(context.getImageData(ink.box.x, ink.box.y, ink.width, ink.height).data) : undefined,
    place,
    visible: visible && onGrid(visible),
    em,
    baseline,
    isUnderlined: typeStyle.isUnderlined,
    isStruck: typeStyle.isStruck,
    openEnds: openEndsOf(words[at]),
    face: typeStyle.mayScramble ? typeStyle.face : undefined,
  };
  return { redrawing };
}

const isMasked = ({ style }: Setting): boolean =>
  /disc|circle|square/.test(style.getPropertyValue('-webkit-text-security'));

function redrawAll(words: SetWord[], grid: Grid): DrawnWord[] {
  const typeStyles = new Map<Setting, TypeStyle | undefined>();
  return words.map((one, at) => {
    const { word, setting } = one;
    // The words of a masked control are the bullets themselves.
    if (one.hasMissingGlyphs || (isMasked(setting) && !word.isInControl)) return { ...word, isDisguised: true };
    if (!typeStyles.has(setting)) typeStyles.set(setting, typeStyleOf(setting));
    const typeStyle = typeStyles.get(setting);
    if (typeStyle) return { ...word, hasOwnInk: true, ...redraw(words, at, typeStyle, grid) };
    const isInked = hasOwnInk(setting);
    return { ...word, hasOwnInk: isInked, isContorted: isInked && keepsItsShape(setting) };
  });
}

/** Each character by itself, in a font whose size is given as `%`. */
export function drawSpecimens(face: string, chars: string[]): Record<string, Specimen | undefined> {
  const context = createPen(SPECIMEN_CANVAS, SPECIMEN_CANVAS);
  const drawable = chars.filter((char) => !missingGlyphs(char, face.split('% ')[1]).length);
  return Object.fromEntries(drawable.map((char) => [char, drawSpecimen(context, face, char)]));
}

/** The words in `area`, or with `needles` only those that spell one of them. */
export function drawWords(area: Box, grid: Grid, needles: Needle[] | undefined): DrawnWords {
  const nodes = needles && textNodes();
  const runs = needles?.flatMap((needle) => shownOccurrences(nodes ?? [], needle, area)) ?? [
    tokensWhere(
      (box) => intersection(box, area) !== undefined,
      (box) => contains(area, box),
    ),
  ];
  const words = runs.flatMap((tokens) => redrawAll(setWords(tokens), grid));
  if (!needles) words.push(...redrawAll(controlWordsIn(area, (words.at(-1)?.block ?? 0) + 1), grid));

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
