// Which element is painted over a piece of text, and whether it is meant to be there.
import { area, type Box, bottom, centre, holds, intersection, shareInside } from '../../core/box';
import { boxOf, clipped, clipsAround, clipsOf, viewportBox } from './geometry';
import { backgroundCover, coverOf } from './paint';
import { elements, isPainted, lineage, stackAt } from './tree';

export interface Cover {
  element: Element;
  box: Box;
}

/** Text under a fainter veil than this is judged by its contrast. */
const MIN_COVER = 0.3;

const POPUP =
  'dialog,[popover],[aria-modal=true],[role=dialog],[role=alertdialog],[role=menu],[role=listbox],[role=tooltip],[class*=dropdown-menu],[class*=tooltip],[class*=popover]';

/** An absolutely placed `::before` or `::after` with a background, taken to fill its element. */
function hasPaintedLid(element: Element): boolean {
  return ['::before', '::after'].some((pseudo) => {
    const style = getComputedStyle(element, pseudo);
    const isLarge = parseFloat(style.width) > 8 && parseFloat(style.height) > 8;
    return (
      style.content !== 'none' &&
      style.position === 'absolute' &&
      style.zIndex[0] !== '-' &&
      isLarge &&
      backgroundCover(style) * Number(style.opacity) >= MIN_COVER
    );
  });
}

export function findCovers(within: Box | undefined): Cover[] {
  return elements().flatMap((element) => {
    const own = boxOf(element);
    if (
      area(own) < 16 ||
      (within && !intersection(own, within)) ||
      (element instanceof SVGElement && element.ownerSVGElement)
    )
      return [];
    const box = coverOf(element) >= MIN_COVER && clipped(own, clipsAround(element));
    return box ? [{ element, box }] : [];
  });
}

/** Where a branch of the tree is painted among its siblings: by the z-index of its outermost stacking context. */
function layerOf(branch: Element[]): number {
  let layer = 0;
  for (const element of branch.toReversed()) {
    const { position, zIndex, transform, opacity, filter } = getComputedStyle(element);
    const z = parseInt(zIndex, 10);
    if (element.matches(':modal,:popover-open')) return Infinity;
    if (!Number.isNaN(z)) return z < 0 ? z : z + 1;
    if (position === 'fixed' || position === 'sticky' || transform !== 'none' || opacity !== '1' || filter !== 'none')
      return 1;
    if (position !== 'static') layer = 1;
  }
  return layer;
}

/** Hit testing knows the true order, but only on the screen and for elements that take pointer events. */
function isPaintedOver(cover: Element, owner: Element, place: Box): boolean {
  const { x, y } = centre(place);
  const stack = holds(viewportBox(), { x, y }) ? stackAt(x, y) : [];
  if (stack.includes(cover) && stack.includes(owner)) return stack.indexOf(cover) < stack.indexOf(owner);
  // A rounded or clipped element that takes pointer events and was not hit is simply not there.
  if (stack.includes(owner) && getComputedStyle(cover).pointerEvents !== 'none') return false;
  const [over, under] = [lineage(cover), lineage(owner)];
  const [a, b] = [
    layerOf(over.filter((element) => !under.includes(element))),
    layerOf(under.filter((element) => !over.includes(element))),
  ];
  return a > b || (a === b && a > 0 && !!(owner.compareDocumentPosition(cover) & Node.DOCUMENT_POSITION_FOLLOWING));
}

/** The covers on a word of `owner`'s text, topmost kind first. `core` is the band of the word that has ink. */
export function coversOn(core: Box, owner: Element, covers: readonly Cover[]): Cover[] {
  const around = lineage(owner);
  const found = covers.filter(({ element, box }) => {
    const common = intersection(core, box);
    return (
      common &&
      common.width > 0.4 * core.height &&
      common.height > 0.4 * core.height &&
      !around.includes(element) &&
      isPaintedOver(element, owner, common)
    );
  });
  if (found.length) return found;
  const { x, y } = centre(core);
  const [top] = holds(viewportBox(), { x, y }) ? stackAt(x, y) : [];
  return top && top !== owner && hasPaintedLid(top) ? [{ element: top, box: boxOf(top) }] : [];
}

/** A veil over the whole viewport is a modal's, unless it is opaque with nothing to operate, as a stuck loader is. */
function isBackdrop({ element, box }: Cover): boolean {
  if (shareInside(viewportBox(), box) < 0.9 || !/fixed|absolute/.test(getComputedStyle(element).position)) return false;
  return (
    coverOf(element) < 0.95 ||
    !!element.querySelector('a[href],button,input,select,textarea') ||
    Array.from(document.querySelectorAll(POPUP)).some(isPainted)
  );
}

/** Whether scrolling would bring the text out from under a bar that stays put. */
function canScrollClear(bar: Box, text: Box, owner: Element): boolean {
  const root = document.scrollingElement ?? document.documentElement;
  const scrollers = [
    ...clipsOf(owner)
      .filter((clip) => clip.scrollsY || clip.scrollsX)
      .map((clip) => clip.element),
    root,
  ];
  return scrollers.some((scroller) => {
    const below = scroller.scrollHeight - scroller.clientHeight - scroller.scrollTop;
    const clearsTop = scroller.scrollTop >= bottom(bar) - text.y && bottom(bar) + text.height <= innerHeight;
    const clearsBottom = below >= bottom(text) - bar.y && bar.y >= text.height;
    return clearsTop || clearsBottom || (scroller.scrollLeft > 0 && bar.width < innerWidth / 2);
  });
}

export function isDeliberate(cover: Cover, text: Box, owner: Element): boolean {
  const around = lineage(owner);
  const layers = lineage(cover.element).filter((element) => !around.includes(element));
  const bar = layers.findLast((element) => /fixed|sticky/.test(getComputedStyle(element).position));
  if (layers.some((element) => element.matches(POPUP)) || isBackdrop(cover)) return true;
  return !!bar && canScrollClear(area(boxOf(bar)) ? boxOf(bar) : cover.box, text, owner);
}

/** Whether an open modal takes the text out of use, wherever on the page the text is. */
export function isBehindModal(owner: Element, covers: readonly Cover[]): boolean {
  const around = lineage(owner);
  const modals = Array.from(document.querySelectorAll(':modal,[aria-modal=true]')).filter(
    (modal) => isPainted(modal) && intersection(boxOf(modal), viewportBox()),
  );
  if (modals.length) return !modals.some((modal) => around.includes(modal));
  return covers.some(
    (cover) =>
      !around.includes(cover.element) && isBackdrop(cover) && isPaintedOver(cover.element, owner, boxOf(owner)),
  );
}
