// What the screen shows of the page. The DOM measures from the layout viewport. On a phone the screen (the visual
// viewport) can be a smaller window that moves about within it.
import { lengthOf, minus, plus } from '../../../core/affine';
import type { Box, Point } from '../../../core/box';
import { clamp } from '../../../core/numbers';
import { mayHaveOpenList } from './open-list';

export interface Viewport {
  /** What is on the screen, without scrollbars. */
  box: Box;
  /** The whole document. */
  document: Box;
  /** How far the document reaches to the left of and above the place from which scrolling is counted. */
  scrollOrigin: Point;
  pixelRatio: number;
  pinchZoom: number;
  fontsLoading: boolean;
  /** A screenshot of a clip would close the list of a `<select>`. */
  mayHaveOpenList: boolean;
}

/** In CSS pixels. The screen is panned to whole ones, so it may come no nearer than this. */
const ARRIVED = 0.75;
/** In CSS pixels: the most by which two rounded sizes can misplace the document's corner. */
const ROUNDING = 2;

/** The browser keeps these lengths in single precision, so that 980 comes out as 979.99994. */
const rounded = (length: number): number => Math.round(length * 1000) / 1000;

export function screenBox(): Box {
  const { offsetLeft = 0, offsetTop = 0, width = innerWidth, height = innerHeight } = visualViewport ?? {};
  const [x, y, across, down] = [offsetLeft, offsetTop, width, height].map(rounded);
  return { x, y, width: across, height: down };
}

/** Whether the document starts at its right and at its bottom. The body decides for the viewport, where there is one. */
function startsAtFarSide(): { x: boolean; y: boolean } {
  const root = document.documentElement;
  const isContained = (element: Element): boolean => getComputedStyle(element).contain !== 'none';
  const principal = document.body && !isContained(root) && !isContained(document.body) ? document.body : root;
  const { writingMode, direction } = getComputedStyle(principal);
  const isRtl = direction === 'rtl';
  if (writingMode === 'horizontal-tb') return { x: isRtl, y: false };
  return { x: writingMode.endsWith('-rl'), y: writingMode === 'sideways-lr' ? !isRtl : isRtl };
}

export function viewport(): Viewport {
  const { scrollWidth, scrollHeight, clientWidth, clientHeight } =
    document.scrollingElement ?? document.documentElement;
  const isFar = startsAtFarSide();
  // A phone stretches its layout viewport over a document that overflows, which then starts at that viewport's edge.
  const scrollOrigin = {
    x: !isFar.x ? 0 : scrollWidth === innerWidth ? -scrollX : scrollWidth - clientWidth,
    y: !isFar.y ? 0 : scrollHeight === innerHeight ? -scrollY : scrollHeight - clientHeight,
  };
  const box = screenBox();
  return {
    box,
    document: {
      x: -scrollOrigin.x - scrollX,
      y: -scrollOrigin.y - scrollY,
      width: Math.max(scrollWidth, Math.floor(box.width)),
      height: Math.max(scrollHeight, Math.floor(box.height)),
    },
    scrollOrigin,
    pixelRatio: devicePixelRatio,
    pinchZoom: visualViewport?.scale ?? 1,
    fontsLoading: document.fonts.status === 'loading',
    mayHaveOpenList: mayHaveOpenList(),
  };
}

/**
 * Moves the screen within the layout viewport. Of all that a script can call, only `scrollIntoView` does so. It is
 * aimed with scroll margins, which an animation applies to the root without changing the DOM.
 */
function aimScreenAt({ x, y, width, height }: Box): void {
  const root = document.documentElement;
  const { top, right, bottom, left } = root.getBoundingClientRect();
  const margins = [top - y, x + width - right, y + height - bottom, left - x];
  const scrollMargin = margins.map((margin) => `${margin / (root.currentCSSZoom ?? 1)}px`).join(' ');
  const aim = { scrollMargin, scrollPadding: '0px' };
  const [layoutLeft, layoutTop] = [scrollX, scrollY];
  const animation = root.animate([aim, aim], { fill: 'both' });
  root.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
  animation.cancel();
  scrollTo({ left: layoutLeft, top: layoutTop, behavior: 'instant' });
}

export function panTo(wanted: Point): void {
  const screen = screenBox();
  const room = { x: Math.max(0, innerWidth - screen.width), y: Math.max(0, innerHeight - screen.height) };
  const [x, y] = [clamp(wanted.x, 0, room.x), clamp(wanted.y, 0, room.y)];
  const miss = (): Point => minus({ x, y }, screenBox());
  if (window !== window.top || lengthOf(miss()) < ARRIVED) return;
  aimScreenAt({ ...screen, x, y });
  // The browser rounds a zoomed screen's size, and so its middle.
  if (lengthOf(miss()) >= ARRIVED) aimScreenAt({ ...screen, ...plus({ x, y }, miss()) });
}

/**
 * Readies the page for a screenshot of the whole document, and gives that document's corner exactly. Left panned, the
 * screen would be turned into scrolling for the screenshot, and carry all that is fixed along.
 */
export function prepareForFullPage(): Point {
  panTo({ x: 0, y: 0 });
  const { document: whole, scrollOrigin } = viewport();
  if (!scrollOrigin.x && !scrollOrigin.y) return { x: whole.x, y: whole.y };
  // The sizes that the origin was reckoned from are rounded.
  const [left, top] = [scrollX, scrollY];
  scrollBy({ left: -whole.width, top: -whole.height, behavior: 'instant' });
  const corner = { x: scrollX - left, y: scrollY - top };
  scrollTo({ left, top, behavior: 'instant' });
  const wasSnappedShort = lengthOf(minus(corner, whole)) > ROUNDING;
  return wasSnappedShort ? { x: whole.x, y: whole.y } : corner;
}

/** Scrolls and pans the page back to where it was when it was measured. */
export function returnTo({ box, document: whole, scrollOrigin }: Viewport): void {
  scrollTo({ left: -whole.x - scrollOrigin.x, top: -whole.y - scrollOrigin.y, behavior: 'instant' });
  panTo(box);
}
