// The upright bounds of what `clip` and `clip-path` leave of an element.
import { around, type Box, fromEdges, grow, move, scaleBox } from '../../../core/box';
import { borderBoxOf, magnificationOf } from './cached';
import type { Clip } from './geometry';
import { inherited, isOutOfFlow, styleOf } from './tree';

const LENGTH = /calc\([^)]*\)|auto|-?[\d.]+(?:e[+-]?\d+)?(?:px|%)?/g;

/** A computed length is pixels, a percentage, or a sum of the two. */
function resolve(length: string, whole: number): number {
  const terms = Array.from(length.replaceAll(' ', '').matchAll(/([+-]?[\d.]+(?:e[+-]?\d+)?)(%?)/g));
  return terms.reduce((sum, [, amount, percent]) => sum + Number(amount) * (percent ? whole / 100 : 1), 0);
}

function boundsOfShape(shape: string, width: number, height: number): Box | undefined {
  const [, name, inside = ''] = /^(\w+)\((.*)\)/.exec(shape) ?? [];
  const lengths = inside.split(' round ')[0].match(LENGTH) ?? [];
  if (name === 'rect') {
    const whenAuto = [0, width, height, 0];
    const [top, right, bottom, left] = lengths.map((side, n) => (side === 'auto' ? whenAuto[n] : resolve(side, 0)));
    return fromEdges(left, top, right, bottom);
  }
  if (name === 'inset') {
    const [top = '0', right = top, bottom = top, left = right] = lengths;
    const [x, y] = [resolve(left, width), resolve(top, height)];
    return fromEdges(x, y, width - resolve(right, width), height - resolve(bottom, height));
  }
  if (name === 'polygon') {
    const places = lengths.map((length, n) => resolve(length, n % 2 ? height : width));
    return around(places.flatMap((x, n) => (n % 2 ? [] : [{ x, y: places[n + 1] }])));
  }
  const isDot = /^(circle|ellipse)$/.test(name) && /^0(px|%)?( |$)/.test(inside);
  return isDot ? grow({ x: 0, y: 0, width, height }, -width / 2, -height / 2) : undefined;
}

function shapeOf(element: Element): string {
  const { clip, clipPath } = styleOf(element);
  return clipPath === 'none' && clip !== 'auto' && isOutOfFlow(element) ? clip : clipPath;
}

function shapeClipOf(element: Element): Clip | undefined {
  const shape = shapeOf(element);
  if (shape === 'none') return undefined;
  const [{ x, y, width, height }, scale] = [borderBoxOf(element), magnificationOf(element) || 1];
  const bounds = boundsOfShape(shape, width / scale, height / scale);
  return bounds && { element, box: move(scaleBox(bounds, scale), x, y), scrollsX: false, scrollsY: false };
}

export const shapeClipsOn = (element: Element): Clip[] => inherited(shapeClipOf, element);

function maskOf(element: Element): Element | undefined {
  const { maskImage, clipPath, filter } = styleOf(element);
  const hasUnknownShape = clipPath !== 'none' && !clipPath.startsWith('inset');
  return maskImage !== 'none' || hasUnknownShape || filter.includes('url') ? element : undefined;
}

/** Whether a mask, a clip path or an SVG filter may hide parts of an element. Only the pixels can tell which. */
export const isMasked = (element: Element): boolean => inherited(maskOf, element).length > 0;
