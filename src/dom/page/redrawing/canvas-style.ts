// How the page draws the text of one node, in the terms of a canvas.
import { type Affine, compose, scaling } from '../../../core/affine';
import { transformOf } from '../elements/cached';
import { mayRemapGlyphs } from '../elements/canvas';
import { inherited, styleOf } from '../elements/tree';
import {
  fillColourOf,
  hasOwnInk,
  isDropCap,
  isVertical,
  languageOf,
  type Outline,
  outlineOf,
  type StyledText,
} from '../text/text-style';

export interface CanvasStyle {
  /** The `font` shorthand at the size on the screen, and with `%` in place of a size. */
  font: string;
  face: string;
  /** In the frame's CSS pixels, before `transform`. */
  size: number;
  letterSpacing: number;
  outline?: Outline;
  /** What transforms do to the letters. */
  transform: Affine;
  colour: string;
  lang: string;
  mayRemapGlyphs: boolean;
  isUnderlined: boolean;
  isStruck: boolean;
}

/** In CSS pixels: letters that a transform squeezes below this size, in any direction, cannot be read. */
const MIN_SQUEEZED_SIZE = 4;

const STRETCHES: Record<string, string> = {
  '50%': 'ultra-condensed',
  '62.5%': 'extra-condensed',
  '75%': 'condensed',
  '87.5%': 'semi-condensed',
  '112.5%': 'semi-expanded',
  '125%': 'expanded',
};

const decorationOf = (element: Element): string | undefined =>
  styleOf(element).textDecorationLine.replace('none', '') || undefined;

/** Whether transforms mirror the text or press it flat, so that nobody can read it. */
export function isDeformed({ owner, style }: StyledText): boolean {
  const { a, b, c, d } = transformOf(owner);
  const leastScale = (a * d - b * c) / Math.max(Math.hypot(a, b), Math.hypot(c, d));
  return !(leastScale * parseFloat(style.fontSize) >= MIN_SQUEEZED_SIZE);
}

/** Nothing for text that a canvas cannot draw: on a curve, as a drop cap, or with only a moved or blurred shadow for its ink. */
export function canvasStyleOf(text: StyledText): CanvasStyle | undefined {
  const { owner, style } = text;
  const [outline, colour] = [outlineOf(text), fillColourOf(text)];
  const isOnlyShadow = !colour && !outline && !/^none$|\) 0px 0px 0px$/.test(style.textShadow);
  if (!hasOwnInk(text) || isOnlyShadow || owner.closest('textPath') || isDropCap(style)) return undefined;

  // Zoom picks a larger font, whereas a transform enlarges the letters of the same one.
  const zoom = owner instanceof SVGElement ? 1 : (owner.currentCSSZoom ?? 1);
  const size = parseFloat(style.fontSize) * zoom;
  const variant = [style.fontStyle, style.fontWeight, STRETCHES[style.fontStretch] ?? ''].join(' ');
  const decorations = inherited(decorationOf, owner).join();
  return {
    font: `${variant} ${size}px ${style.fontFamily}`,
    face: `${variant} % ${style.fontFamily}`,
    size,
    letterSpacing: (parseFloat(style.letterSpacing) || 0) * zoom,
    outline: outline && { ...outline, width: outline.width * zoom },
    transform: compose(transformOf(owner), scaling(1 / zoom)),
    // Letters are smoothed a little differently in each colour. Their opacity is measured on the screen.
    colour: colour ? `rgb(${colour})` : outline ? 'transparent' : '#000',
    lang: languageOf(owner),
    mayRemapGlyphs: mayRemapGlyphs(style.fontFamily),
    isUnderlined: decorations.includes('underline') && !isVertical(style),
    isStruck: /line-through|overline/.test(decorations),
  };
}

export function applyStyle(
  context: OffscreenCanvasRenderingContext2D,
  canvasStyle: CanvasStyle,
  style: CSSStyleDeclaration,
  isHinted: boolean,
): void {
  // The language picks between the Chinese, Japanese and Korean forms of a character.
  if ('lang' in context) context.lang = canvasStyle.lang || 'inherit';
  context.font = canvasStyle.font;
  context.letterSpacing = `${canvasStyle.letterSpacing}px`;
  context.fontKerning = style.fontKerning as CanvasFontKerning;
  context.fontVariantCaps = style.fontVariantCaps as CanvasFontVariantCaps;
  context.textRendering = isHinted && style.textRendering !== 'geometricprecision' ? 'auto' : 'geometricPrecision';
  context.fillStyle = canvasStyle.colour;
  context.textAlign = 'left';
  context.strokeStyle = canvasStyle.outline?.colour ?? 'transparent';
  context.lineWidth = canvasStyle.outline?.width ?? 1;
}
