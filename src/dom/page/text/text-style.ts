// What the styles say about a piece of text: its language, case, colour and size.
import { createContext } from '../elements/canvas';
import { once } from '../elements/once';
import { alphaOf } from '../elements/paint';
import { inherited, parentOf, styleOf } from '../elements/tree';

/** The element that holds some text, and the text's style. That is the element's own, or that of a pseudo-element. */
export interface StyledText {
  owner: Element;
  style: CSSStyleDeclaration;
}

export type Rgb = [red: number, green: number, blue: number];

export const styledText = (owner: Element): StyledText => ({ owner, style: styleOf(owner) });

function findLanguage(element: Element): string {
  const parent = parentOf(element);
  return element.getAttribute('lang') ?? element.getAttribute('xml:lang') ?? (parent ? languageOf(parent) : '');
}

export const languageOf = (element: Element): string => once(findLanguage, element);

/** The languages that have rules of their own for capitals. Any other tag may be malformed, which would throw. */
const OWN_CASE_RULES = /^(tr|az|lt|el)(?![a-z])/i;

/** The text as `text-transform` shows it. */
export function transformCase(text: string, { owner, style }: StyledText, startsWord: boolean = true): string {
  const { textTransform } = style;
  if (textTransform === 'none') return text;
  const locale = OWN_CASE_RULES.exec(languageOf(owner))?.[0] ?? 'en';
  if (textTransform === 'uppercase') return text.toLocaleUpperCase(locale);
  if (textTransform === 'lowercase') return text.toLocaleLowerCase(locale);
  if (textTransform !== 'capitalize' || !startsWord) return text;
  // Greek keeps the accent on an initial capital.
  return text.replace(/(?<![\p{L}\p{N}'’])\p{L}/gu, (first) =>
    first.toLocaleUpperCase(locale === 'el' ? 'en' : locale),
  );
}

export const isShownAsBullets = (style: CSSStyleDeclaration): boolean =>
  /disc|circle|square/.test(style.getPropertyValue('-webkit-text-security'));

export const isDropCap = (style: CSSStyleDeclaration): boolean => /^\d/.test(style.getPropertyValue('initial-letter'));

export const isVertical = (style: CSSStyleDeclaration): boolean => /^(vertical|sideways)/.test(style.writingMode);

export const fillOf = ({ owner, style }: StyledText): string =>
  owner instanceof SVGElement ? style.fill : style.webkitTextFillColor;

/** The alpha of the letters' fill, before the opacity of the elements around them. */
export const fillAlphaOf = (text: StyledText): number =>
  alphaOf(fillOf(text)) * (text.owner instanceof SVGElement ? Number(text.style.fillOpacity) : 1);

export interface Outline {
  colour: string;
  width: number;
}

export function outlineOf({ owner, style }: StyledText): Outline | undefined {
  const isSvg = owner instanceof SVGElement;
  const width = parseFloat(isSvg ? style.strokeWidth : style.webkitTextStrokeWidth);
  const colour = width > 0 ? (isSvg ? style.stroke : style.webkitTextStrokeColor) : 'none';
  return alphaOf(colour) ? { colour, width } : undefined;
}

const clipsBackgroundToText = (element: Element): true | undefined =>
  styleOf(element).backgroundClip.includes('text') || undefined;

/** Whether the letters get paint from an outline, a shadow or a background, besides their fill. */
export const isDecorated = (text: StyledText): boolean =>
  !!outlineOf(text) || text.style.textShadow !== 'none' || inherited(clipsBackgroundToText, text.owner).length > 0;

export const hasOwnInk = (text: StyledText): boolean => alphaOf(fillOf(text)) > 0 || isDecorated(text);

/** Painting a colour is the only way to bring every notation to sRGB. */
function toRgb(colour: string): Rgb {
  const context = once(contextWithFont, '');
  context.clearRect(0, 0, 1, 1);
  context.fillStyle = colour;
  context.fillRect(0, 0, 1, 1);
  const [red, green, blue] = context.getImageData(0, 0, 1, 1).data;
  return [red, green, blue];
}

/** The colour of the letters, unless they are filled with a pattern or not at all. */
export function fillColourOf(text: StyledText): Rgb | undefined {
  const fill = fillOf(text);
  return alphaOf(fill) && !fill.startsWith('url') ? once(toRgb, fill) : undefined;
}

const fontOf = ({ fontStyle, fontWeight, fontSize, fontFamily }: CSSStyleDeclaration): string =>
  `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;

const contextWithFont = (font: string): OffscreenCanvasRenderingContext2D =>
  Object.assign(createContext(1, 1), { font });

export function measure(text: string, style: CSSStyleDeclaration, zoom: number = 1): TextMetrics {
  const font = once(fontOf, style);
  const zoomed = zoom === 1 ? font : font.replace(/[\d.]+(?=px)/, (size) => `${Number(size) * zoom}`);
  const context = once(contextWithFont, zoomed);
  context.letterSpacing = `${(parseFloat(style.letterSpacing) || 0) * zoom}px`;
  context.wordSpacing = `${(parseFloat(style.wordSpacing) || 0) * zoom}px`;
  return context.measureText(text);
}
