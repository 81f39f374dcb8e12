// How the page draws the text of one node, in the terms of a canvas.
import { alphaOf } from '../elements/paint';
import { mayScramble } from '../elements/canvas';
import { once, styleOf } from '../elements/cached';
import { lineage, parentOf } from '../elements/tree';
import type { Setting } from '../text/words';

export interface TypeStyle {
  /** The `font` shorthand at the size on the screen, and with `%` in place of a size. */
  font: string;
  face: string;
  /** In the frame's CSS pixels, before `stretch`. */
  size: number;
  letterSpacing: number;
  /** How much transforms enlarge it. */
  stretch: number;
  colour: string;
  lang: string;
  mayScramble: boolean;
  isUnderlined: boolean;
  isStruck: boolean;
}

/** A transform that differs from a plain enlargement by less than this moves no letter by a pixel. */
const NO_DISTORTION = 1e-3;

/** The shorter side of a square over the longer one. */
const FLATTEST = 0.3;

const STRETCHES: Record<string, string> = {
  '50%': 'ultra-condensed',
  '62.5%': 'extra-condensed',
  '75%': 'condensed',
  '87.5%': 'semi-condensed',
  '112.5%': 'semi-expanded',
  '125%': 'expanded',
};

interface Inherited {
  matrix: DOMMatrix;
  decorations: string;
  lang: string;
}

function inheritedBy(element: Element): Inherited {
  const parent = parentOf(element);
  const above = parent ? once(inheritedBy, parent) : { matrix: new DOMMatrix(), decorations: '', lang: '' };
  const { transform, scale, rotate, textDecorationLine } = styleOf(element);
  let { matrix } = above;
  if (rotate !== 'none') matrix = matrix.rotate(parseFloat(rotate) || 0);
  if (scale !== 'none') matrix = matrix.scale(...scale.split(' ').slice(0, 2).map(parseFloat));
  if (transform !== 'none') matrix = matrix.multiply(new DOMMatrix(transform));
  const decorations = above.decorations + (textDecorationLine === 'none' ? '' : textDecorationLine);
  return { matrix, decorations, lang: element.getAttribute('lang') ?? above.lang };
}

const fillOf = ({ owner, style }: Setting): string =>
  owner instanceof SVGElement ? style.fill : style.webkitTextFillColor;

export function hasOwnInk(setting: Setting): boolean {
  const isFilledByBackground = (element: Element): boolean => getComputedStyle(element).backgroundClip === 'text';
  return alphaOf(fillOf(setting)) > 0 || lineage(setting.owner).some(isFilledByBackground);
}

const matrixOf = (owner: Element): DOMMatrix =>
  (owner instanceof SVGGraphicsElement && owner.getScreenCTM()) || once(inheritedBy, owner).matrix;

export const isInitial = (style: CSSStyleDeclaration): boolean => /^\d/.test(style.getPropertyValue('initial-letter'));

/** Whether a person could read it however it is turned: it is neither mirrored nor pressed flat. */
export function keepsItsShape({ owner }: Setting): boolean {
  const { a, b, c, d } = matrixOf(owner);
  return a * d - b * c > FLATTEST * Math.max(a * a + b * b, c * c + d * d);
}

/** Nothing for text without ink of its own, or that is turned, curved, mirrored or squeezed. */
export function typeStyleOf(setting: Setting): TypeStyle | undefined {
  const { owner, style } = setting;
  const { decorations, lang } = once(inheritedBy, owner);
  const isSvg = owner instanceof SVGGraphicsElement;
  const { a, b, c, d } = matrixOf(owner);
  const isUpright = a > 0 && Math.max(Math.abs(b), Math.abs(c), Math.abs(a - d)) < NO_DISTORTION;
  const isOnALine = style.writingMode.startsWith('horizontal') && !owner.closest('textPath') && !isInitial(style);
  if (!isUpright || !isOnALine || !hasOwnInk(setting)) return undefined;

  const fill = fillOf(setting);
  const zoom = isSvg ? 1 : (owner.currentCSSZoom ?? 1);
  const size = parseFloat(style.fontSize) * zoom;
  const manner = [style.fontStyle, style.fontWeight, STRETCHES[style.fontStretch] ?? ''].join(' ');
  return {
    font: `${manner} ${size}px ${style.fontFamily}`,
    face: `${manner} % ${style.fontFamily}`,
    size,
    letterSpacing: (parseFloat(style.letterSpacing) || 0) * zoom,
    stretch: a,
    // Letters are smoothed a little differently in each colour. Their opacity is measured on the screen.
    colour: alphaOf(fill) && fill.startsWith('rgb') ? `rgb(${fill.match(/[\d.]+/g)?.slice(0, 3)})` : '#000',
    lang,
    mayScramble: mayScramble(style.fontFamily),
    isUnderlined: decorations.includes('underline'),
    isStruck: /line-through|overline/.test(decorations),
  };
}

export function takeUp(
  pen: OffscreenCanvasRenderingContext2D,
  typeStyle: TypeStyle,
  style: CSSStyleDeclaration,
  isHinted: boolean,
): void {
  // The language picks between the Chinese, Japanese and Korean forms of a character.
  if ('lang' in pen) pen.lang = typeStyle.lang || 'inherit';
  pen.font = typeStyle.font;
  pen.letterSpacing = `${typeStyle.letterSpacing}px`;
  pen.fontKerning = style.fontKerning as CanvasFontKerning;
  pen.fontVariantCaps = style.fontVariantCaps as CanvasFontVariantCaps;
  pen.textRendering = isHinted && style.textRendering !== 'geometricprecision' ? 'auto' : 'geometricPrecision';
  pen.fillStyle = typeStyle.colour;
  pen.textAlign = 'left';
}
