// The text that an inspection is about, whether a text node or a form control shows it, and where its ink lies.
import { type Box, bottom, fromEdges, grow, intersection, right } from '../../../core/box';
import type { Clip } from '../elements/geometry';
import { alphaOf } from '../elements/paint';
import { isElementTurned, once } from '../elements/cached';

export interface LaidWord {
  text: string;
  box: Box;
}

export interface Lettering {
  text: string;
  owner: Element;
  /** The owner's, or that of its placeholder. */
  style: CSSStyleDeclaration;
  words: LaidWord[];
  /** Innermost first. */
  clips: Clip[];
  /** A form control does not tell where it lays out its text, so the boxes of these two are worked out. */
  source: 'node' | 'control' | 'placeholder';
  /** The browser words it in its own way, as it does a date, or makes room for buttons beside it. */
  isApproximate?: boolean;
}

/** In heights of a text box: what it has above its capitals, and below its baseline. */
const LEADING = 0.22;
/** In heights of a text box: a letter that loses no more than this at its side is still whole to the eye. */
const SIDE_ALLOWANCE = 0.08;

/** In font sizes: turned text reaches the sides of its upright box only with the corners of its own. */
const EMPTY_CORNER = 0.4;

const fontOf = ({ fontStyle, fontWeight, fontSize, fontFamily }: CSSStyleDeclaration): string =>
  `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;

function makeRuler(font: string): OffscreenCanvasRenderingContext2D {
  const ruler = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  if (!ruler) throw new Error('The browser has no 2D canvas to measure text with.');
  ruler.font = font;
  return ruler;
}

export function measure(text: string, style: CSSStyleDeclaration, zoom: number = 1): TextMetrics {
  const font = once(fontOf, style);
  const ruler = once(makeRuler, zoom === 1 ? font : font.replace(/[\d.]+(?=px)/, (size) => `${Number(size) * zoom}`));
  ruler.letterSpacing = `${(parseFloat(style.letterSpacing) || 0) * zoom}px`;
  ruler.wordSpacing = `${(parseFloat(style.wordSpacing) || 0) * zoom}px`;
  return ruler.measureText(text);
}

/** A text box is taller than its ink, and the boxes of close lines overlap without harm. */
export const coreOf = (box: Box): Box => grow(box, 0, -LEADING * box.height);

export const isAslant = ({ owner }: Lettering): boolean => isElementTurned(owner);

/** The part of a word's box that has to show for it to be read. An accent or a subscript fills little of its box. */
export function inkOf({ text, box }: LaidWord, lettering: Lettering): Box {
  const core = coreOf(box);
  if (!text) return core;
  if (isAslant(lettering) || lettering.style.writingMode !== 'horizontal-tb')
    return grow(box, -Math.min(EMPTY_CORNER * parseFloat(lettering.style.fontSize), box.width / 3, box.height / 3));
  const metrics = measure(text, lettering.style);
  const scale = box.height / (metrics.fontBoundingBoxAscent + metrics.fontBoundingBoxDescent);
  const baseline = box.y + metrics.fontBoundingBoxAscent * scale;
  const ink = fromEdges(
    box.x - metrics.actualBoundingBoxLeft * scale,
    baseline - metrics.actualBoundingBoxAscent * scale,
    right(box) - (metrics.width - metrics.actualBoundingBoxRight) * scale,
    Math.min(bottom(box), baseline + metrics.actualBoundingBoxDescent * scale),
  );
  const needed = intersection(ink, core) ?? intersection(ink, box) ?? core;
  return grow(needed, -Math.min(SIDE_ALLOWANCE * box.height, needed.width / 4), 0);
}

export const fillOf = ({ owner, style }: Lettering): string =>
  owner instanceof SVGElement ? style.fill : style.webkitTextFillColor;

/** How strongly the letters are filled, from 0 to 1, before the opacity of the elements around them. */
export function fillStrengthOf(lettering: Lettering): number {
  const { owner, style, source } = lettering;
  const strength = alphaOf(fillOf(lettering));
  if (owner instanceof SVGElement) return strength * Number(style.fillOpacity);
  return source === 'placeholder' ? strength * Number(style.opacity) : strength;
}

function toChannels(colour: string): [red: number, green: number, blue: number] {
  const canvas = once(makeRuler, '');
  canvas.clearRect(0, 0, 1, 1);
  canvas.fillStyle = colour;
  canvas.fillRect(0, 0, 1, 1);
  const [red, green, blue] = canvas.getImageData(0, 0, 1, 1).data;
  return [red, green, blue];
}

/** The colour of the letters in sRGB, unless they are filled with a pattern or not at all. */
export function penOf(lettering: Lettering): [red: number, green: number, blue: number] | undefined {
  const fill = fillOf(lettering);
  return alphaOf(fill) && !fill.startsWith('url') ? once(toChannels, fill) : undefined;
}
