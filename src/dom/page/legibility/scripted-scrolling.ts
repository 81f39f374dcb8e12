// Editors, grids, maps and carousels hide their overflow and move it by script. These are the signs of that.
import { type Box, overlapX, overlapY, shareInside } from '../../../core/box';
import { borderBoxOf, clipsOn } from '../elements/cached';
import { clipped } from '../elements/geometry';
import { once } from '../elements/once';
import { ancestryOf, elements, isOutOfFlow, parentOf, styleOf } from '../elements/tree';

interface Axes {
  movesX?: boolean;
  movesY?: boolean;
}

const SCROLLBAR = '[role=scrollbar],[class*=scrollbar i],[class*=scroll-bar i],[class*=rail i]';
/** In CSS pixels. */
const MAX_SCROLLBAR_WIDTH = 24;
/** A scroll bar runs along at least this share of the box that it scrolls. */
const MIN_SCROLLBAR_LENGTH = 0.6;
/** How many levels above a header or a gutter the part that it follows may be found. */
const COMPONENT_DEPTH = 4;

const componentAround = (element: Element): Element =>
  ancestryOf(element)
    .slice(0, COMPONENT_DEPTH + 1)
    .at(-1) ?? element;

const isShifted = (element: Element): boolean => {
  const { transform, translate } = styleOf(element);
  const written = (element as HTMLElement).style;
  const isPulledBack = [written?.left, written?.top, written?.marginLeft].some((offset) => offset?.startsWith('-'));
  return transform !== 'none' || translate !== 'none' || isPulledBack;
};

/** A surface that is dragged keeps the browser from panning along those axes, or shows a hand. */
function draggedAxes(surfaces: Element[]): Axes {
  const leftToBrowser = surfaces.map((one) => styleOf(one).touchAction).find((action) => /none|pan-/.test(action));
  if (leftToBrowser) return { movesX: !leftToBrowser.includes('pan-x'), movesY: !leftToBrowser.includes('pan-y') };
  const cursorOf = (element: Element | null): string => (element ? styleOf(element).cursor : '');
  const showsHand = surfaces.some((one) => /grab/.test(cursorOf(one)) && cursorOf(one) !== cursorOf(parentOf(one)));
  return { movesX: showsHand, movesY: showsHand };
}

/** A row of slides or tabs that a script or an animation has placed. A menu that a script placed is out of the flow. */
function stripAxes(track: Element): Axes {
  const written = (track as HTMLElement).style;
  const isPlacedByScript = written.transform || written.translate || written.left || written.marginLeft;
  const isAnimated = styleOf(track).animationIterationCount.includes('infinite');
  if (isAnimated) return { movesX: true, movesY: true };
  const [first, second] = Array.from(track.children, borderBoxOf).filter(({ width }) => width);
  if (!second || !isPlacedByScript || isOutOfFlow(track)) return {};
  const sideBySide = overlapY(first, second) > overlapX(first, second);
  return { movesX: sideBySide, movesY: !sideBySide };
}

function scrollbarsIn(element: Element): Box[] {
  const isSlim = ({ width, height }: Box): boolean => Math.min(width, height) <= MAX_SCROLLBAR_WIDTH;
  return Array.from(element.querySelectorAll(SCROLLBAR), borderBoxOf).filter(isSlim);
}

function scrollbarAxes(window: Box, bars: Box[]): Axes {
  const runsAlong = (common: number, ...lengths: number[]): boolean =>
    common >= MIN_SCROLLBAR_LENGTH * Math.max(...lengths);
  return {
    movesX: bars.some((bar) => bar.width > bar.height && runsAlong(overlapX(bar, window), bar.width, window.width)),
    movesY: bars.some((bar) => bar.height > bar.width && runsAlong(overlapY(bar, window), bar.height, window.height)),
  };
}

const scrollersIn = (root: Element): Element[] =>
  elements(root).filter((element) => /auto|scroll/.test(styleOf(element).overflow));

/** A grid's header or frozen column follows the body, which has the same extent and a real scroll bar. */
function followedAxes(element: Element): Axes {
  const [hidesX, hidesY] = [element.scrollWidth > element.clientWidth, element.scrollHeight > element.clientHeight];
  const around = ancestryOf(element);
  const leaders =
    hidesX || hidesY ? once(scrollersIn, componentAround(element)).filter((other) => !around.includes(other)) : [];
  const own = borderBoxOf(element);
  const isAlike = (a: number, b: number): boolean => Math.abs(a - b) <= MAX_SCROLLBAR_WIDTH;
  const leadsX = (other: Element): boolean =>
    other.scrollWidth > other.clientWidth &&
    isAlike(other.scrollWidth, element.scrollWidth) &&
    isAlike(overlapX(borderBoxOf(other), own), other.clientWidth);
  const leadsY = (other: Element): boolean =>
    other.scrollHeight > other.clientHeight &&
    isAlike(other.scrollHeight, element.scrollHeight) &&
    isAlike(overlapY(borderBoxOf(other), own), other.clientHeight);
  return { movesX: hidesX && leaders.some(leadsX), movesY: hidesY && leaders.some(leadsY) };
}

/** Along which axes a script lets people move `owner` within `window`, and the element that it moves for that. */
export function scriptedScrollingOf(window: Element, owner: Element): Axes & { track?: Element } {
  const inside = ancestryOf(owner).slice(0, Math.max(0, ancestryOf(owner).indexOf(window)));
  const track = inside.findLast(isShifted);
  const box = clipped(borderBoxOf(window), clipsOn(window)) ?? borderBoxOf(window);
  const isNative = /auto|scroll/.test(styleOf(window).overflow);
  // Beside the box, a scroll bar may be a neighbour's. It counts there only for content that has been shifted.
  const bars = track
    ? once(scrollbarsIn, componentAround(window))
    : once(scrollbarsIn, parentOf(window) ?? window).filter((bar) => shareInside(bar, box) > 0.5);
  const signs: Axes[] = [
    isNative ? {} : { movesX: window.scrollLeft !== 0, movesY: window.scrollTop !== 0 },
    isNative ? {} : scrollbarAxes(box, bars),
    once(followedAxes, window),
    track ? draggedAxes([window, ...inside.slice(inside.indexOf(track))]) : {},
    track ? once(stripAxes, track) : {},
  ];
  return { movesX: signs.some((sign) => sign.movesX), movesY: signs.some((sign) => sign.movesY), track };
}
