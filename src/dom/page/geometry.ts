import { type Box, fromEdges, intersection } from '../../core/box';
import { lineage, parentOf } from './tree';

const toBox = ({ x, y, width, height }: DOMRect): Box => ({ x, y, width, height });
export const boxOf = (element: Element): Box => toBox(element.getBoundingClientRect());
export const viewportBox = (): Box => ({ x: 0, y: 0, width: innerWidth, height: innerHeight });

export function textBoxes(node: Text, start: number = 0, end: number = node.length): Box[] {
  const range = document.createRange();
  range.setStart(node, start);
  range.setEnd(node, end);
  return Array.from(range.getClientRects(), toBox).filter((box) => box.width > 0 && box.height > 0);
}

/** How much transforms and zoom enlarge an element. */
export function magnification(element: Element): number {
  if (element instanceof SVGGraphicsElement) {
    const { a = 1, b = 0 } = element.getScreenCTM() ?? {};
    return Math.hypot(a, b);
  }
  const { offsetHeight, offsetWidth } = element as HTMLElement;
  const { width, height } = element.getBoundingClientRect();
  // The offset sizes are rounded to whole pixels.
  const isScaled = Math.abs(width - offsetWidth) >= 1 || Math.abs(height - offsetHeight) >= 1;
  return isScaled && offsetHeight && offsetWidth ? Math.sqrt((width * height) / (offsetWidth * offsetHeight)) : 1;
}

export interface Clip {
  element: Element;
  box: Box;
  /** Whether a person can scroll to what it hides, on each axis. */
  scrollsX: boolean;
  scrollsY: boolean;
}

const FAR = 1e7;

/** The root's overflow, or else the body's, belongs to the viewport. */
function clipsForViewport(element: Element): boolean {
  const root = document.documentElement;
  return element === root || (element === document.body && getComputedStyle(root).overflow === 'visible');
}

function clipOf(element: Element, style: CSSStyleDeclaration): Clip | undefined {
  const isShaped = style.clipPath !== 'none' || /paint|strict|content/.test(style.contain);
  const overflows = style.display !== 'inline' || element instanceof SVGSVGElement;
  const [clipsX, clipsY] = [style.overflowX, style.overflowY].map(
    (overflow) => isShaped || (overflows && overflow !== 'visible'),
  );
  if ((!clipsX && !clipsY) || style.display === 'contents' || clipsForViewport(element)) return undefined;
  const { left, top, right, bottom } = element.getBoundingClientRect();
  const [scrollsX, scrollsY] = [style.overflowX, style.overflowY].map(
    (overflow) => overflow === 'auto' || overflow === 'scroll',
  );
  return {
    element,
    scrollsX,
    scrollsY,
    box: fromEdges(clipsX ? left : -FAR, clipsY ? top : -FAR, clipsX ? right : FAR, clipsY ? bottom : FAR),
  };
}

/** The boxes that cut off an element's content, innermost first. Positioned content escapes some ancestors. */
export function clipsOf(element: Element): Clip[] {
  const clips: Clip[] = [];
  let escaping = 'static';
  for (const ancestor of lineage(element)) {
    const style = getComputedStyle(ancestor);
    const holdsFixed =
      style.transform !== 'none' || style.filter !== 'none' || /paint|layout|strict|content/.test(style.contain);
    if (!holdsFixed && (escaping === 'fixed' || (escaping === 'absolute' && style.position === 'static'))) continue;
    escaping = style.position;
    const clip = clipOf(ancestor, style);
    if (clip) clips.push(clip);
  }
  return clips;
}

export function clipped(box: Box, clips: readonly Clip[]): Box | undefined {
  return clips.reduce<Box | undefined>((rest, clip) => rest && intersection(rest, clip.box), box);
}

/** The clips that apply to an element's own box, and not only to its content. */
export function clipsAround(element: Element): Clip[] {
  return parentOf(element) ? clipsOf(element).filter((clip) => clip.element !== element) : [];
}

export interface FrameBox {
  content: Box;
  /** What the parent's clips leave of it. */
  visible?: Box;
  /** Pixels of the parent for each of the frame's own. */
  scale: number;
}

export function frameBox(element: Element): FrameBox {
  const frame = element as HTMLElement;
  const { x, y, width } = frame.getBoundingClientRect();
  const style = getComputedStyle(frame);
  const scale = frame.offsetWidth ? width / frame.offsetWidth : 1;
  const [left, top, right, bottom] = [style.paddingLeft, style.paddingTop, style.paddingRight, style.paddingBottom].map(
    parseFloat,
  );
  const content = {
    x: x + (frame.clientLeft + left) * scale,
    y: y + (frame.clientTop + top) * scale,
    width: (frame.clientWidth - left - right) * scale,
    height: (frame.clientHeight - top - bottom) * scale,
  };
  return {
    content,
    scale,
    visible: frame.checkVisibility({ opacityProperty: true, visibilityProperty: true })
      ? clipped(content, clipsAround(frame))
      : undefined,
  };
}

export interface Viewport {
  /** What is on the screen. On a phone that shows a desktop page shrunk, it is larger than the screen. */
  box: Box;
  /** The whole document, from the viewport's corner. */
  document: Box;
  pixelRatio: number;
  pinchZoom: number;
  fontsLoading: boolean;
}

export function viewport(): Viewport {
  const root = document.scrollingElement ?? document.documentElement;
  const pinchZoom = visualViewport?.scale ?? 1;
  const isPinched = visualViewport && Math.abs(pinchZoom - 1) > 1e-3;
  const box = isPinched
    ? {
        x: visualViewport?.offsetLeft ?? 0,
        y: visualViewport?.offsetTop ?? 0,
        width: visualViewport?.width ?? 0,
        height: visualViewport?.height ?? 0,
      }
    : viewportBox();
  return {
    box,
    document: {
      x: -Math.max(0, scrollX),
      y: -scrollY,
      width: Math.max(root.scrollWidth, innerWidth),
      height: Math.max(root.scrollHeight, innerHeight),
    },
    pixelRatio: devicePixelRatio,
    pinchZoom: isPinched ? pinchZoom : 1,
    fontsLoading: document.fonts.status === 'loading',
  };
}
