// What would take a click in place of an element.
import { holds, type Point, shareInside } from '../../../core/box';
import { describeElement } from '../elements/element-ref';
import { boxOf, clipped, clipsAround, clipsOf } from '../elements/geometry';
import { backgroundCover, isPicture, opacityOf } from '../elements/paint';
import { isPaintedLater } from '../elements/paint-order';
import { ancestryOf, isPainted, stackAt } from '../elements/tree';

const CONTROLS = 'a[href], button, input, select, textarea, label, summary, [role=button], [role=link]';
/** A layer that hides less than this of what is behind it looks like no layer at all. */
const CLEAR = 0.05;
/** A layer belongs to a canvas when most of it lies on the canvas, which a veil over the page does not. */
const MOSTLY = 0.5;

const controlAround = (element: Element): Element | undefined =>
  ancestryOf(element).find((around) => around.matches(CONTROLS));
const isFixed = (element: Element): boolean => getComputedStyle(element).position === 'fixed';

function isClear(layer: Element): boolean {
  const isOpaquePicture = /^(img|video|iframe|embed|object)$/.test(layer.localName);
  const cover = isOpaquePicture ? 1 : backgroundCover(getComputedStyle(layer));
  return !isPainted(layer) || cover * opacityOf(layer) < CLEAR;
}

/** Charts, grids and terminals take their input on a clear layer over the picture. */
function isInputLayerOf(element: Element, layer: Element): boolean {
  const picture = ancestryOf(element).find(isPicture);
  const shown = clipped(boxOf(layer), clipsAround(layer));
  return Boolean(picture && shown && shareInside(shown, boxOf(picture)) > MOSTLY);
}

/** As a link stretched over its card, or an unseen file input over its caption. */
function isControlLaidOver(layer: Element): boolean {
  const control = controlAround(layer);
  return Boolean(control && !isFixed(control));
}

/** Whether a click on `layer` is what the page means by a click on `element`. */
function standsFor(element: Element, layer: Element): boolean {
  const isInside = ancestryOf(layer).includes(element);
  const isSameControl = controlAround(element) !== undefined && controlAround(element) === controlAround(layer);
  return isInside || isSameControl || (isClear(layer) && (isInputLayerOf(element, layer) || isControlLaidOver(layer)));
}

/** A caption lets clicks through to its button, field or canvas. A control that does so has been switched off. */
function fallsOnNothing(element: Element, beneath: Element): boolean {
  if (controlAround(beneath) || isPicture(beneath)) return false;
  return controlAround(element) !== undefined || beneath === document.documentElement || beneath === document.body;
}

/** Why a click at `point` would not reach the element, as the end of a sentence. Nothing if it would. */
export function obstacleAt(element: Element, point: Point): string | undefined {
  const stack = stackAt(point.x, point.y);
  if (!stack.length) return 'it lies outside the viewport, and scrolling does not reach it';
  if (ancestryOf(stack[0]).includes(element)) return undefined;
  const cutter = clipsOf(element).find(({ box }) => !holds(box, point));
  if (cutter) return `${describeElement(cutter.element)} cuts it off`;

  const depth = stack.findIndex((layer) => ancestryOf(layer).includes(element));
  const ignoresPointer = getComputedStyle(element).pointerEvents === 'none';
  // Hit testing skips an element with `pointer-events: none`, so then the styles tell what lies over it.
  const overByStyle = (): Element[] => stack.filter((layer) => isPaintedLater({ element: layer }, element));
  const above = depth >= 0 ? stack.slice(0, depth) : ignoresPointer ? overByStyle() : stack.slice(0, 1);
  const obstacle = above.find((layer) => !standsFor(element, layer));
  if (!obstacle) return ignoresPointer && fallsOnNothing(element, stack[0]) ? 'it has pointer-events: none' : undefined;
  const modal = document.querySelector(':modal');
  const isBehindModal = modal && !ancestryOf(element).includes(modal);
  return `${describeElement(isBehindModal ? modal : obstacle)} is in the way`;
}
