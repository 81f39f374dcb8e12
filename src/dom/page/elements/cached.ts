// Cached measurements of elements. They are only for calls during which nothing scrolls.
import type { Affine } from '../../../core/affine';
import type { Box } from '../../../core/box';
import { boxOf, type Clip, clipsOf } from './geometry';
import { once } from './once';
import { isInTopLayer, stepMapOf } from './transforms';
import { isOutOfFlow, parentOf, styleOf } from './tree';

export const borderBoxOf = (element: Element): Box => once(boxOf, element);

function listClips(element: Element): Clip[] {
  const [parent, { overflow, clipPath, contain }] = [parentOf(element), styleOf(element)];
  const cutsNothing = overflow === 'visible' && clipPath === 'none' && contain === 'none';
  return parent && cutsNothing && !isOutOfFlow(element) ? clipsOn(parent) : clipsOf(element);
}

/** The boxes that cut off an element's content, innermost first. */
export const clipsOn = (element: Element): Clip[] => once(listClips, element);

function findTransformer(element: Element): Element {
  const [parent, { transform, rotate, scale, translate, zoom = '1' }] = [parentOf(element), styleOf(element)];
  const isTransformed = [transform, rotate, scale, translate].some((value) => value !== 'none') || zoom !== '1';
  const startsAfresh = element instanceof SVGElement || (isOutOfFlow(element) && isInTopLayer(element));
  return !parent || isTransformed || startsAfresh ? element : transformerOf(parent);
}

/** The outermost element that is scaled and turned just as this one is. */
const transformerOf = (element: Element): Element => once(findTransformer, element);

/** `stepMapOf`, measured once for all the elements under one transform. */
export const transformOf = (element: Element): Affine => once(stepMapOf, transformerOf(element));

/** How much transforms and zoom enlarge an element. */
export function magnificationOf(element: Element): number {
  const { a, b, c, d } = transformOf(element);
  return Math.sqrt(Math.abs(a * d - b * c));
}

/** A slope of about three degrees. Below it, the bounding box of a text is nearly all text. */
const LEVEL = 0.05;

export function isTurned(element: Element): boolean {
  const { a, b } = transformOf(element);
  return Math.abs(b) > LEVEL * Math.abs(a);
}
