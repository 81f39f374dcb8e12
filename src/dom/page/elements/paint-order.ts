// Which of two elements is painted later.
import { type Box, centre, holds, right } from '../../../core/box';
import { viewportBox } from './geometry';
import { ancestryOf, branchOf, stackAt, styleOf } from './tree';

/** An element, or its `::before` or `::after`. */
export interface Painter {
  element: Element;
  pseudo?: { style: CSSStyleDeclaration; isAfter: boolean };
}

/** Positioned boxes without a z-index are painted after the flow, and before those with a positive one. */
const [IN_FLOW, POSITIONED] = [0, 1];

/** Where a branch of the tree is painted among its siblings: by the z-index of its outermost stacking context. */
function layerOf(outermostFirst: CSSStyleDeclaration[]): number {
  let layer = IN_FLOW;
  for (const { position, zIndex, transform, opacity, filter } of outermostFirst) {
    const z = parseInt(zIndex, 10);
    if (!Number.isNaN(z)) return z < 0 ? z : z + POSITIONED;
    const isStackingContext =
      /fixed|sticky/.test(position) || transform !== 'none' || opacity !== '1' || filter !== 'none';
    if (isStackingContext) return POSITIONED;
    if (position !== 'static') layer = POSITIONED;
  }
  return layer;
}

export function isPaintedLater({ element, pseudo }: Painter, owner: Element): boolean {
  const [over, under] = [branchOf(element, owner).reverse(), branchOf(owner, element).reverse()];
  const isOnTopLayer = (branch: Element[]): boolean => branch.some((one) => one.matches(':modal,:popover-open'));
  if (isOnTopLayer(over) || isOnTopLayer(under)) return !isOnTopLayer(under);
  const [overLayer, underLayer] = [
    layerOf([...over.map(styleOf), ...(pseudo ? [pseudo.style] : [])]),
    layerOf(under.map(styleOf)),
  ];
  // In the flow, backgrounds are painted before any text. SVG has no flow, and paints in order.
  if (overLayer !== underLayer || (overLayer === IN_FLOW && !(element instanceof SVGElement)))
    return overLayer > underLayer;
  if (!over.length) return !!pseudo?.isAfter;
  return !under.length || !!(under[0].compareDocumentPosition(over[0]) & Node.DOCUMENT_POSITION_FOLLOWING);
}

/** Hit testing knows the true order, but only on the screen and for elements that take pointer events. */
export function isPaintedOver(painter: Painter, owner: Element, place: Box): boolean {
  const { element, pseudo } = painter;
  const { x: middle, y } = centre(place);
  const isOwnPseudo = !!pseudo && ancestryOf(owner).includes(element);
  const takesPointer = (pseudo?.style ?? styleOf(element)).pointerEvents !== 'none' && !(element instanceof SVGElement);
  if (isOwnPseudo || !holds(viewportBox(), { x: middle, y })) return isPaintedLater(painter, owner);
  // A rounded or turned element may lie on one end of the place only.
  for (const x of [middle, place.x + place.width / 8, right(place) - place.width / 8]) {
    const stack = stackAt(x, y);
    if (!stack.includes(owner)) return isPaintedLater(painter, owner);
    if (stack.includes(element)) return stack.indexOf(element) < stack.indexOf(owner);
    if (!takesPointer) return isPaintedLater(painter, owner);
  }
  return false;
}
