import { type Box, bottom, intersection, move, right } from '../../core/box';
import { boxOf, clipped, clipsAround, viewportBox } from './geometry';
import { lineage } from './tree';

/** Scroll positions by how many steps up from the element their box is; -1 is the document. */
export type ScrollPositions = [steps: number, left: number, top: number][];

/** How far to scroll so that a span shows in a window. It aims for the middle, away from sticky bars. */
function distance(start: number, end: number, windowStart: number, windowEnd: number, insist: boolean = false): number {
  if (!insist && start >= windowStart - 1 && end <= windowEnd + 1) return 0;
  if (end - start > windowEnd - windowStart) return start <= windowStart && end >= windowEnd ? 0 : start - windowStart;
  return (start + end - windowStart - windowEnd) / 2;
}

const scrollerAt = (element: Element, steps: number): Element | Window =>
  steps < 0 ? window : lineage(element)[steps];

/**
 * Scrolls a part of an element, given from its corner, into view. Unlike `scrollIntoView` it leaves boxes with
 * `overflow: hidden` alone, since scrolling those would show text that no person can reach.
 */
export function reveal(
  element: Element,
  part: Box | undefined,
  insist: boolean,
): { before: ScrollPositions; box?: Box } {
  const target = (): Box => (part ? move(part, boxOf(element).x, boxOf(element).y) : boxOf(element));
  const before: ScrollPositions = [];
  const scrollers = clipsAround(element).map((clip) => ({ ...clip, steps: lineage(element).indexOf(clip.element) }));
  for (const { box: frame, scrollsX, scrollsY, steps } of [
    ...scrollers,
    { box: viewportBox(), scrollsX: true, scrollsY: true, steps: -1 },
  ]) {
    // What an inner scroll box cuts off needs no room in the outer ones.
    const inner = clipsAround(element).filter((clip) => steps < 0 || lineage(element).indexOf(clip.element) < steps);
    const box = clipped(target(), inner) ?? target();
    const left = scrollsX ? distance(box.x, right(box), frame.x, right(frame), insist) : 0;
    const top = scrollsY ? distance(box.y, bottom(box), frame.y, bottom(frame), insist) : 0;
    if (!left && !top) continue;
    const scroller = scrollerAt(element, steps);
    before.push(
      scroller instanceof Element ? [steps, scroller.scrollLeft, scroller.scrollTop] : [steps, scrollX, scrollY],
    );
    scroller.scrollBy({ left: Math.round(left), top: Math.round(top), behavior: 'instant' });
  }
  const box = clipped(target(), clipsAround(element));
  return { before, box: box && (window === window.top ? box : intersection(box, viewportBox())) };
}

export function restoreScroll(element: Element, before: ScrollPositions): void {
  for (const [steps, left, top] of before) scrollerAt(element, steps)?.scrollTo({ left, top, behavior: 'instant' });
}

/** Runs `work` with a point of the document on the screen. The page sees no frame in between. */
export function withPointInView<T>(x: number, y: number, work: (x: number, y: number) => T): T {
  if (x >= 0 && y >= 0 && x < innerWidth && y < innerHeight) return work(x, y);
  const [left, top] = [scrollX, scrollY];
  scrollBy({ left: distance(x, x, 0, innerWidth - 2), top: distance(y, y, 0, innerHeight - 2), behavior: 'instant' });
  try {
    return work(x - (scrollX - left), y - (scrollY - top));
  } finally {
    scrollTo({ left, top, behavior: 'instant' });
  }
}
