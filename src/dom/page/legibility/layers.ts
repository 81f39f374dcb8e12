// The layers that a page puts over its text on purpose: modals, pop-ups, and the front one of a stack of slides.
import { type Box, grow, intersection, shareInside } from '../../../core/box';
import { borderBoxOf } from '../elements/cached';
import { viewportBox } from '../elements/geometry';
import { once } from '../elements/once';
import { isPaintedOver } from '../elements/paint-order';
import { ancestryOf, branchOf, elements, focusedElement, isOutOfFlow, isPainted } from '../elements/tree';
import { type Cover, coversOf } from './covers';
import type { PageArea } from './page-area';

const POPUP =
  'dialog,[popover],[aria-modal=true],[role=dialog],[role=alertdialog],[role=menu],[role=listbox],[role=tooltip],[class*=dropdown-menu],[class*=tooltip],[class*=popover]';
/** Parts of the page have such names too, so they count only on a layer that floats. */
const FLOATING_POPUP = /popup|dropdown|picker|flyout|suggest|autocomplete|sub-?menu|context-?menu/i;
const CONTROL = 'a[href],button,input,select,textarea';
const IN_FRONT = /active|current|selected/i;
/** In CSS pixels: the gap between a control and the panel that it opens. */
const ARROW_GAP = 12;
/** The share of the viewport that a backdrop fills, at least. */
const NEARLY_ALL = 0.9;
const OPAQUE = 0.95;
/** Slides in a stack share this much of their boxes, though each may be a little turned or smaller. */
const SAME_PLACE = 0.6;

function listOpeners(): Element[] {
  const focused = focusedElement();
  const expanded = elements().filter((element) => element.getAttribute('aria-expanded') === 'true');
  return focused?.matches(CONTROL) ? [focused, ...expanded] : expanded;
}

/** Whether the layer hangs from a control that is focused or says that it is open. */
function wasOpened(layer: Element): boolean {
  const box = borderBoxOf(layer);
  const hasContent = !!layer.textContent?.trim() || layer.childElementCount > 0;
  const hangsFrom = (opener: Element): boolean =>
    !ancestryOf(opener).includes(layer) &&
    !!intersection(grow(borderBoxOf(opener), ARROW_GAP), box) &&
    shareInside(borderBoxOf(opener), box) < 0.5 &&
    shareInside(box, borderBoxOf(opener)) < 0.5;
  return hasContent && once(listOpeners, undefined).some(hangsFrom);
}

function isPopup(layer: Element): boolean {
  if (layer.matches(POPUP)) return true;
  return isOutOfFlow(layer) && (FLOATING_POPUP.test(layer.getAttribute('class') ?? '') || wasOpened(layer));
}

const hasOpenPopup = (): boolean => elements().some((element) => element.matches(POPUP) && isPainted(element));

/** A veil over the whole viewport is a modal's, unless it is opaque with nothing to operate, as a stuck loader is. */
function isBackdrop({ element, box, strength }: Cover): boolean {
  if (shareInside(viewportBox(), box) < NEARLY_ALL || !isOutOfFlow(element)) return false;
  return strength < OPAQUE || !!element.querySelector(CONTROL) || once(hasOpenPopup, undefined);
}

/** Two slides of one kind in one place, of which the page has marked the front one. */
function isFrontSlide(front: Element | undefined, back: Element | undefined): boolean {
  if (!front || !back || !Array.from(front.classList).some((name) => back.classList.contains(name))) return false;
  const [a, b] = [borderBoxOf(front), borderBoxOf(back)];
  const isMarked = (slide: Element): boolean => IN_FRONT.test(slide.getAttribute('class') ?? '');
  const isSetAside = back.getAttribute('aria-hidden') === 'true' || (isMarked(front) && !isMarked(back));
  return isSetAside && Math.min(shareInside(a, b), shareInside(b, a)) > SAME_PLACE;
}

/** Whether `element` is part of a layer that is meant to lie on the text of `owner`. */
export function isLayerOver(element: Element, owner: Element): boolean {
  const layers = branchOf(element, owner);
  return layers.some((layer) => once(isPopup, layer)) || isFrontSlide(layers.at(-1), branchOf(owner, element).at(-1));
}

function listModals({ elements: present }: PageArea): { modals: Element[]; backdrops: Cover[] } {
  const isOpenModal = (element: Element): boolean =>
    element.matches(':modal,[aria-modal=true]') &&
    isPainted(element) &&
    !!intersection(borderBoxOf(element), viewportBox());
  const large = present.filter((element) => shareInside(viewportBox(), borderBoxOf(element)) >= NEARLY_ALL);
  return { modals: elements().filter(isOpenModal), backdrops: large.flatMap(coversOf).filter(isBackdrop) };
}

export const isDeliberateCover = (cover: Cover, owner: Element): boolean =>
  once(isBackdrop, cover) || isLayerOver(cover.element, owner);

/** Whether an open modal takes the text at `place` out of use, wherever on the page that is. */
export function isBehindModal(owner: Element, place: Box, pageArea: PageArea): boolean {
  const [{ modals, backdrops }, around] = [once(listModals, pageArea), ancestryOf(owner)];
  if (modals.length) return !modals.some((modal) => around.includes(modal));
  return backdrops.some((cover) => !around.includes(cover.element) && isPaintedOver(cover, owner, place));
}
