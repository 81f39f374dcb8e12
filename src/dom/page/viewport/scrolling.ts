import { invert, lengthOf, mapBox, minus, plus } from '../../../core/affine';
import { type Box, bottom, intersection, move, type Point, right } from '../../../core/box';
import { type Clip, clipped, clipsAround, extentOf, viewportBox } from '../elements/geometry';
import { panTo, returnTo, screenBox, type Viewport, viewport } from './screen';
import { ownMapOf } from '../elements/transforms';
import { ancestryOf } from '../elements/tree';

/** What was scrolled, and from where. A scroll box is named by how many steps up from the element it is. */
export interface ScrollPositions {
  boxes: [steps: number, left: number, top: number][];
  page?: Viewport;
}

/** Boxes in the element's own frame, after the scrolling unless they say otherwise. */
export interface Revealed {
  /** Nothing if nothing was scrolled. */
  undo?: ScrollPositions;
  whole: Box;
  /** What shows of the part. */
  shown?: Box;
  wholeBefore: Box;
  /** Only in the main frame. */
  main?: { viewport: Viewport; screenBefore: Point };
}

type Span = [start: number, end: number];

/** How far to scroll so that a span shows in a window. It aims for the middle, away from sticky bars. */
function distance([start, end]: Span, [windowStart, windowEnd]: Span, toMiddle: boolean): number {
  const isInside = start >= windowStart - 1 && end <= windowEnd + 1;
  if (isInside && !toMiddle) return 0;
  const fits = end - start <= windowEnd - windowStart;
  if (fits) return (start + end - windowStart - windowEnd) / 2;
  const fillsWindow = start <= windowStart && end >= windowEnd;
  return fillsWindow ? 0 : start - windowStart;
}

function stepToShow(box: Box, port: Box, toMiddle: boolean): Point {
  return {
    x: Math.round(distance([box.x, right(box)], [port.x, right(port)], toMiddle)),
    y: Math.round(distance([box.y, bottom(box)], [port.y, bottom(port)], toMiddle)),
  };
}

/** A scroll box counts in its own pixels, which may be scaled or turned on the screen. */
function scrollBoxTo(box: Box, { element, scrollsX, scrollsY }: Clip, toMiddle: boolean): void {
  const port = {
    x: element.clientLeft,
    y: element.clientTop,
    width: element.clientWidth,
    height: element.clientHeight,
  };
  const { x, y } = stepToShow(mapBox(invert(ownMapOf(element)), box), port, toMiddle);
  if (x || y) element.scrollBy({ left: scrollsX ? x : 0, top: scrollsY ? y : 0, behavior: 'instant' });
}

/** Returns whether it moved anything. */
function scrollPageTo(target: () => Box, toMiddle: boolean): boolean {
  const [first, screen, left, top] = [target(), screenBox(), scrollX, scrollY];
  const step = stepToShow(first, screen, toMiddle);
  if (!step.x && !step.y) return false;
  scrollBy({ left: step.x, top: step.y, behavior: 'instant' });
  const isFixed = lengthOf(minus(target(), first)) === 0;
  if (isFixed) scrollTo({ left, top, behavior: 'instant' });
  panTo(plus(screen, stepToShow(target(), screen, toMiddle)));
  return !isFixed || lengthOf(minus(screenBox(), screen)) > 0;
}

/**
 * Scrolls a part of an element, given from its corner, into view; with `toMiddle` to the middle even if it is in view.
 * Unlike `scrollIntoView` it leaves boxes with `overflow: hidden` alone, since scrolling those would show text that no
 * person can reach.
 */
export function reveal(element: Element, part: Box | undefined, toMiddle: boolean): Revealed {
  const target = (): Box => {
    const whole = extentOf(element);
    return part ? move(part, whole.x, whole.y) : whole;
  };
  /** What the innermost scroll boxes cut off needs no room in the outer ones. */
  const targetWithin = (innermost: number): Box =>
    clipped(target(), clipsAround(element).slice(0, innermost)) ?? target();

  const [wholeBefore, pageBefore] = [extentOf(element), viewport()];
  const boxes: ScrollPositions['boxes'] = [];
  for (const [index, clip] of clipsAround(element).entries()) {
    if (!clip.scrollsX && !clip.scrollsY) continue;
    const { scrollLeft, scrollTop } = clip.element;
    scrollBoxTo(targetWithin(index), clip, toMiddle);
    const hasMoved = clip.element.scrollLeft !== scrollLeft || clip.element.scrollTop !== scrollTop;
    if (hasMoved) boxes.push([ancestryOf(element).indexOf(clip.element), scrollLeft, scrollTop]);
  }
  const page = scrollPageTo(() => targetWithin(Infinity), toMiddle) ? pageBefore : undefined;

  const undo = page || boxes.length ? { boxes, page } : undefined;
  const shown = clipped(target(), clipsAround(element));
  const common = { undo, whole: extentOf(element), wholeBefore };
  return window === window.top
    ? { ...common, shown, main: { viewport: viewport(), screenBefore: pageBefore.box } }
    : { ...common, shown: shown && intersection(shown, viewportBox()) };
}

/** Scrolls a box of the page to the middle of the screen. */
export function centreOn(box: Box): Viewport {
  const [left, top] = [scrollX, scrollY];
  scrollPageTo(() => move(box, left - scrollX, top - scrollY), true);
  return viewport();
}

export function restoreScroll(element: Element, { boxes, page }: ScrollPositions): void {
  for (const [steps, left, top] of boxes) ancestryOf(element)[steps]?.scrollTo({ left, top, behavior: 'instant' });
  if (page) returnTo(page);
}

/** Runs `work` with a point of the document in the viewport. The page sees no frame in between. */
export function withPointInView<T>(x: number, y: number, work: (x: number, y: number) => T): T {
  const step = stepToShow({ x: x - 2, y: y - 2, width: 4, height: 4 }, viewportBox(), false);
  if (!step.x && !step.y) return work(x, y);
  const [left, top] = [scrollX, scrollY];
  scrollBy({ left: step.x, top: step.y, behavior: 'instant' });
  try {
    return work(x - (scrollX - left), y - (scrollY - top));
  } finally {
    scrollTo({ left, top, behavior: 'instant' });
  }
}
