// How much paint an element puts on the screen.
import { once } from './once';
import { ancestryOf, inherited, isPainted, styleOf } from './tree';

const PICTURES = /^(img|canvas|video|svg|iframe|embed|object|input|textarea|select)$/;

export const isPicture = (element: Element): boolean => PICTURES.test(element.localName);

/** Of a computed colour, in any notation. */
export function alphaOf(colour: string): number {
  if (colour === 'transparent' || colour === 'none') return 0;
  const alpha = /^rgba\(.*,\s*([\d.e-]+)\)$|\/\s*([\d.e-]+)\)$/.exec(colour);
  return alpha ? Number(alpha[1] ?? alpha[2]) : 1;
}

function readOwnOpacity(element: Element): number {
  const { opacity, filter } = styleOf(element);
  const filters = Array.from(filter.matchAll(/opacity\(([\d.e-]+)\)/g), ([, amount]) => Number(amount));
  return filters.reduce((product, amount) => product * amount, Number(opacity));
}

/** By its `opacity` and its filters. */
export const ownOpacityOf = (element: Element): number => once(readOwnOpacity, element);

export function opacityOf(element: Element): number {
  return ancestryOf(element).reduce((opacity, around) => opacity * ownOpacityOf(around), 1);
}

/** How much of what lies behind a box its own paint can hide, from 0 to 1. */
export function backgroundCover(style: CSSStyleDeclaration): number {
  if (style.backgroundClip === 'text') return 0;
  if (style.backgroundImage !== 'none' || /blur/.test(style.backdropFilter)) return 1;
  return alphaOf(style.backgroundColor);
}

/** Whether a `::before` or an `::after` adds anything to the element. */
export const hasGeneratedContent = (element: Element, nothing: RegExp = /^(none|normal|"")$/): boolean =>
  ['::before', '::after'].some((pseudo) => !nothing.test(getComputedStyle(element, pseudo).content));

/** The same for a whole element, of which a picture counts as opaque. */
export function coverOf(element: Element): number {
  if (!isPainted(element)) return 0;
  return (isPicture(element) ? 1 : backgroundCover(styleOf(element))) * opacityOf(element);
}

/** Whether the colours that reach the screen can be quite unlike the element's own. */
function recolours(element: Element): true | undefined {
  const { mixBlendMode, filter } = styleOf(element);
  return mixBlendMode !== 'normal' || /invert|brightness\(0\)|contrast\(0\)/.test(filter) || undefined;
}

export const isRecoloured = (element: Element): boolean => inherited(recolours, element).length > 0;
