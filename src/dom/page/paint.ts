import { isPainted, lineage } from './tree';

const PICTURES = /^(img|canvas|video|svg|iframe|embed|object|input|textarea|select)$/;

export const isPicture = (element: Element): boolean => PICTURES.test(element.localName);

/** Of a computed colour, in any notation. */
export function alphaOf(colour: string): number {
  if (colour === 'transparent' || colour === 'none') return 0;
  const alpha = /^rgba\(.*,\s*([\d.e-]+)\)$|\/\s*([\d.e-]+)\)$/.exec(colour);
  return alpha ? Number(alpha[1] ?? alpha[2]) : 1;
}

export function opacityOf(element: Element): number {
  return lineage(element).reduce((opacity, ancestor) => opacity * Number(getComputedStyle(ancestor).opacity), 1);
}

/** How much of what lies behind a box its own paint hides, from 0 to 1. */
export function backgroundCover(style: CSSStyleDeclaration): number {
  if (style.backgroundImage !== 'none' || /blur/.test(style.backdropFilter)) return 1;
  return alphaOf(style.backgroundColor);
}

export function coverOf(element: Element): number {
  if (!isPainted(element)) return 0;
  return (isPicture(element) ? 1 : backgroundCover(getComputedStyle(element))) * opacityOf(element);
}
