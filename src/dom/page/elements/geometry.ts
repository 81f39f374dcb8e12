import { type Affine, mapBox, mapPoint } from '../../../core/affine';
import { bottom, type Box, fromEdges, grow, intersection, type Point, right } from '../../../core/box';
import { isInTopLayer, ownMapOf } from './transforms';
import { ancestryOf, isPainted, parentOf } from './tree';

const toBox = ({ x, y, width, height }: DOMRect): Box => ({ x, y, width, height });
export const boxOf = (element: Element): Box => toBox(element.getBoundingClientRect());
/** The layout viewport, which the DOM measures from and tests hits in. */
export const viewportBox = (): Box => ({ x: 0, y: 0, width: innerWidth, height: innerHeight });

export function textBoxes(node: Text, start: number = 0, end: number = node.length): Box[] {
  const range = document.createRange();
  range.setStart(node, start);
  range.setEnd(node, end);
  return Array.from(range.getClientRects(), toBox).filter((box) => box.width > 0 && box.height > 0);
}

/** The element's box. One with `display: contents` has none of its own, and stands for what it holds. */
export function extentOf(element: Element): Box {
  if (getComputedStyle(element).display !== 'contents') return boxOf(element);
  const range = document.createRange();
  range.selectNodeContents(element);
  return toBox(range.getBoundingClientRect());
}

export interface Clip {
  element: Element;
  box: Box;
  /** Whether a person can scroll to what it hides, on each axis. */
  scrollsX: boolean;
  scrollsY: boolean;
}

/** In CSS pixels: beyond any page, for the sides on which a box does not clip. */
const FAR = 1e7;

/** The root's overflow, or else the body's, belongs to the viewport. */
function clipsForViewport(element: Element): boolean {
  const root = document.documentElement;
  return element === root || (element === document.body && getComputedStyle(root).overflow === 'visible');
}

function clipOf(element: Element, style: CSSStyleDeclaration): Clip | undefined {
  // A clip path with a negative length reaches out of the box.
  const isInsideBox = style.clipPath !== 'none' && !/-\d/.test(style.clipPath);
  const isShaped = isInsideBox || /paint|strict|content/.test(style.contain);
  const overflows = style.display !== 'inline' || element instanceof SVGSVGElement;
  const [clipsX, clipsY] = [style.overflowX, style.overflowY].map(
    (overflow) => isShaped || (overflows && overflow !== 'visible'),
  );
  if ((!clipsX && !clipsY) || style.display === 'contents' || clipsForViewport(element)) return undefined;
  const margin = style.overflow === 'clip' ? /[\d.]+(?=px)/.exec(style.overflowClipMargin)?.[0] : undefined;
  const box = grow(boxOf(element), Number(margin ?? 0));
  const [scrollsX, scrollsY] = [style.overflowX, style.overflowY].map(
    (overflow) => overflow === 'auto' || overflow === 'scroll',
  );
  return {
    element,
    scrollsX,
    scrollsY,
    box: fromEdges(clipsX ? box.x : -FAR, clipsY ? box.y : -FAR, clipsX ? right(box) : FAR, clipsY ? bottom(box) : FAR),
  };
}

function holdsFixedContent(style: CSSStyleDeclaration): boolean {
  const effects = [style.transform, style.translate, style.rotate, style.scale, style.perspective, style.filter];
  return (
    effects.some((effect) => effect !== 'none') ||
    /transform|filter|perspective/.test(style.willChange) ||
    /paint|layout|strict|content/.test(style.contain)
  );
}

/** The boxes that cut off an element's content, innermost first. Positioned content escapes some ancestors. */
export function clipsOf(element: Element): Clip[] {
  const clips: Clip[] = [];
  let escaping = 'static';
  for (const ancestor of ancestryOf(element)) {
    const style = getComputedStyle(ancestor);
    const wouldEscape = escaping === 'fixed' || (escaping === 'absolute' && style.position === 'static');
    if (wouldEscape && !holdsFixedContent(style)) continue;
    escaping = style.position;
    const clip = clipOf(ancestor, style);
    if (clip) clips.push(clip);
    if (style.position !== 'static' && isInTopLayer(ancestor)) break;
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

/** What the clips around an element leave of its box. */
export const shownBoxOf = (element: Element): Box | undefined => clipped(extentOf(element), clipsAround(element));

export interface FrameBox {
  /** From the frame's own viewport to its parent's. */
  toParent: Affine;
  /** Of its viewport, in its element's pixels. */
  width: number;
  /** Of its element's box. */
  corner: Point;
  /** It shows a document of another origin. */
  isForeign: boolean;
  /** What the parent's clips leave of it. */
  visible?: Box;
}

export function frameBox(frame: Element): FrameBox {
  const style = getComputedStyle(frame);
  const padding = (side: 'Left' | 'Top' | 'Right' | 'Bottom'): number => parseFloat(style[`padding${side}`]);
  const [left, top] = [padding('Left'), padding('Top')];
  const size = {
    width: frame.clientWidth - left - padding('Right'),
    height: frame.clientHeight - top - padding('Bottom'),
  };
  const own = ownMapOf(frame);
  const origin = mapPoint(own, {
    x: parseFloat(style.borderLeftWidth) + left,
    y: parseFloat(style.borderTopWidth) + top,
  });
  const toParent = { ...own, e: origin.x, f: origin.y };
  const content = mapBox(toParent, { x: 0, y: 0, ...size });
  return {
    toParent,
    width: size.width,
    corner: boxOf(frame),
    isForeign: (frame as HTMLIFrameElement).contentDocument === null,
    visible: isPainted(frame) ? clipped(content, clipsAround(frame)) : undefined,
  };
}
