// What transforms, CSS zoom and SVG view boxes do to an element's own pixels.
import { type Affine, mapBox } from '../../../core/affine';
import { ancestryOf } from './tree';

/** `offsetWidth` and `offsetHeight` are rounded to whole pixels, so a smaller difference from them says nothing. */
const ROUNDING = 1;

function rotationOf(rotate: string): string {
  const parts = rotate.split(' ');
  const angle = parts.pop();
  return parts.length === 3 ? `rotate3d(${parts.join(',')},${angle})` : `rotate${parts[0] ?? ''}(${angle})`;
}

function ownTransform(element: Element): DOMMatrix {
  const { transform, rotate, scale, display } = getComputedStyle(element);
  const isTransformable = display !== 'contents' && (display !== 'inline' || 'width' in element);
  if (!isTransformable) return new DOMMatrix();
  const [scaleX, scaleY = scaleX] = scale === 'none' ? [1] : scale.split(' ').map(Number);
  const { a, b, c, d } = new DOMMatrix(rotate === 'none' ? undefined : rotationOf(rotate))
    .scale(scaleX, scaleY)
    .multiply(new DOMMatrix(transform));
  return new DOMMatrix([a, b, c, d, 0, 0]);
}

/** A modal dialog or a popover is drawn apart from its ancestors, and free of their transforms. */
export const isInTopLayer = (element: Element): boolean => element.matches(':modal, :popover-open');

function declaredMap(element: Element): Affine {
  let map = new DOMMatrix();
  for (const around of ancestryOf(element)) {
    const svgMap = around instanceof SVGGraphicsElement && around.getScreenCTM();
    if (svgMap) return DOMMatrix.fromMatrix(svgMap).multiply(map);
    map = ownTransform(around).multiply(map);
    if (isInTopLayer(around)) break;
  }
  return map.scale(element.currentCSSZoom ?? 1);
}

/** How a step in the element's own pixels is turned and scaled on its way to the frame's viewport. */
export function stepMapOf(element: Element): Affine {
  const { a, b, c, d } = declaredMap(element);
  const declared = { a, b, c, d, e: 0, f: 0 };
  const { offsetWidth, offsetHeight } = element as HTMLElement;
  if (!offsetWidth || !offsetHeight || element.getClientRects().length !== 1) return declared;
  // Styles do not tell all: a perspective or a closed shadow root shows only in the size.
  const expected = mapBox(declared, { x: 0, y: 0, width: offsetWidth, height: offsetHeight });
  const slack = mapBox(declared, { x: 0, y: 0, width: ROUNDING, height: ROUNDING });
  const seen = element.getBoundingClientRect();
  const [across, down] = (['width', 'height'] as const).map((side) =>
    Math.abs(seen[side] - expected[side]) > slack[side] ? seen[side] / expected[side] : 1,
  );
  return { a: a * across, b: b * down, c: c * across, d: d * down, e: 0, f: 0 };
}

/** From the corner of the element's border box, in its own pixels, to the frame's viewport. */
export function ownMapOf(element: Element): Affine {
  const steps = stepMapOf(element);
  const { offsetWidth = 0, offsetHeight = 0 } = element as HTMLElement;
  const unplaced = mapBox(steps, { x: 0, y: 0, width: offsetWidth, height: offsetHeight });
  const { x, y } = element.getBoundingClientRect();
  return { ...steps, e: x - unplaced.x, f: y - unplaced.y };
}
