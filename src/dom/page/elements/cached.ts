// Answers about elements, each worked out once. The script is evaluated afresh for each call, so none outlives a
// change to the page. Only for questions during which nothing scrolls.
import type { Box } from '../../../core/box';
import { boxOf, type Clip, clipsOf } from './geometry';
import { isInTopLayer, magnification } from './transforms';
import { parentOf } from './tree';
import { isTurned } from '../legibility/rotated-text';

const answers = new Map<unknown, Map<unknown, unknown>>();

/** `question` must be the same function each time. A wrapper made at load would be bundled into every script. */
export function once<Subject, Answer>(question: (subject: Subject) => Answer, subject: Subject): Answer {
  let known = answers.get(question);
  if (!known) answers.set(question, (known = new Map()));
  if (!known.has(subject)) known.set(subject, question(subject));
  return known.get(subject) as Answer;
}

const readStyle = (element: Element): CSSStyleDeclaration => getComputedStyle(element);
export const styleOf = (element: Element): CSSStyleDeclaration => once(readStyle, element);
export const borderBoxOf = (element: Element): Box => once(boxOf, element);

function listAncestry(element: Element): Element[] {
  const parent = parentOf(element);
  return parent ? [element, ...ancestryOf(parent)] : [element];
}

/** The element and everything around it, innermost first. */
export const ancestryOf = (element: Element): Element[] => once(listAncestry, element);

/** The answers that the element and those around it give to a question, innermost first. */
export function inherited<Answer>(question: (element: Element) => Answer | undefined, element: Element): Answer[] {
  return ancestryOf(element)
    .map((around) => once(question, around))
    .filter((answer) => answer !== undefined);
}

/** The part of an element's ancestry that does not hold `other`, innermost first. */
export function branchOf(element: Element, other: Element): Element[] {
  const shared = ancestryOf(other);
  return ancestryOf(element).filter((around) => !shared.includes(around));
}

export const isOutOfFlow = (element: Element): boolean => /absolute|fixed/.test(styleOf(element).position);

function listClips(element: Element): Clip[] {
  const [parent, { overflow, clipPath, contain }] = [parentOf(element), styleOf(element)];
  const cutsNothing = overflow === 'visible' && clipPath === 'none' && contain === 'none';
  return parent && cutsNothing && !isOutOfFlow(element) ? clipsOn(parent) : clipsOf(element);
}

/** The boxes that cut off an element's content, innermost first. */
export const clipsOn = (element: Element): Clip[] => once(listClips, element);

function findTransformer(element: Element): Element {
  const [parent, { transform, rotate, scale, zoom = '1' }] = [parentOf(element), styleOf(element)];
  const isTransformed = transform !== 'none' || rotate !== 'none' || scale !== 'none' || zoom !== '1';
  const startsAfresh = element instanceof SVGElement || (isOutOfFlow(element) && isInTopLayer(element));
  return !parent || isTransformed || startsAfresh ? element : transformerOf(parent);
}

/** The outermost element that is scaled and turned just as this one is. */
const transformerOf = (element: Element): Element => once(findTransformer, element);

export const magnificationOf = (element: Element): number => once(magnification, transformerOf(element));
export const isElementTurned = (element: Element): boolean => once(isTurned, transformerOf(element));
