/** A rectangle: CSS pixels on a page, image pixels in an image. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

export const right = (box: Box): number => box.x + box.width;
export const bottom = (box: Box): number => box.y + box.height;
export const area = (box: Box): number => box.width * box.height;
export const centre = (box: Box): Point => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 });

export function fromEdges(left: number, top: number, rightEdge: number, bottomEdge: number): Box {
  return { x: left, y: top, width: rightEdge - left, height: bottomEdge - top };
}

export function union(boxes: readonly Box[]): Box {
  return boxes.reduce((a, b) =>
    fromEdges(Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(right(a), right(b)), Math.max(bottom(a), bottom(b))),
  );
}

export function around(points: readonly Point[]): Box {
  return union(points.map(({ x, y }) => ({ x, y, width: 0, height: 0 })));
}

/** Negative when there is a gap between the boxes. */
export const overlapX = (a: Box, b: Box): number => Math.min(right(a), right(b)) - Math.max(a.x, b.x);
export const overlapY = (a: Box, b: Box): number => Math.min(bottom(a), bottom(b)) - Math.max(a.y, b.y);

export function intersection(a: Box, b: Box): Box | undefined {
  const width = overlapX(a, b);
  const height = overlapY(a, b);
  return width > 0 && height > 0 ? { x: Math.max(a.x, b.x), y: Math.max(a.y, b.y), width, height } : undefined;
}

/** How much of `box` lies in `other`, from 0 to 1. */
export function shareInside(box: Box, other: Box): number {
  const common = intersection(box, other);
  return common ? area(common) / area(box) : 0;
}

export const samePlace = (a: Box, b: Box): boolean => Math.max(shareInside(a, b), shareInside(b, a)) > 0.5;

/** Whether two boxes overlap, and by enough of their height to be on the same line of text. */
export function touchOnOneLine(a: Box, b: Box): boolean {
  return overlapX(a, b) > 0 && overlapY(a, b) > 0.4 * Math.min(a.height, b.height);
}

export function contains(outer: Box, inner: Box): boolean {
  return inner.x >= outer.x && inner.y >= outer.y && right(inner) <= right(outer) && bottom(inner) <= bottom(outer);
}

export function holds(box: Box, { x, y }: Point): boolean {
  return x >= box.x && x < right(box) && y >= box.y && y < bottom(box);
}

export function grow(box: Box, byX: number, byY: number = byX): Box {
  return { x: box.x - byX, y: box.y - byY, width: box.width + 2 * byX, height: box.height + 2 * byY };
}

export function move(box: Box, byX: number, byY: number): Box {
  return { x: box.x + byX, y: box.y + byY, width: box.width, height: box.height };
}

export function scaleBox(box: Box, byX: number, byY: number = byX): Box {
  return { x: box.x * byX, y: box.y * byY, width: box.width * byX, height: box.height * byY };
}

/** The smallest box on whole pixels that holds `box`, ignoring floating-point dust. */
export function roundOut(box: Box): Box {
  const dust = 1e-3;
  return fromEdges(
    Math.floor(box.x + dust),
    Math.floor(box.y + dust),
    Math.ceil(right(box) - dust),
    Math.ceil(bottom(box) - dust),
  );
}

/** The upright box around `box` after it is turned clockwise by `degrees` about `pivot`. */
export function turnBox(box: Box, degrees: number, pivot: Point = centre(box)): Box {
  if (!degrees) return box;
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const corners = [box.x, right(box)].flatMap((x) => [box.y, bottom(box)].map((y) => [x - pivot.x, y - pivot.y]));
  return around(corners.map(([x, y]) => ({ x: pivot.x + x * cos - y * sin, y: pivot.y + x * sin + y * cos })));
}

/** Replaces boxes by their union until no two `belongTogether`. */
export function joinBoxes(boxes: readonly Box[], belongTogether: (a: Box, b: Box) => unknown): Box[] {
  const apart: Box[] = [];
  for (let box of boxes) {
    for (let at; (at = apart.findIndex((other) => belongTogether(box, other))) >= 0;)
      box = union([box, ...apart.splice(at, 1)]);
    apart.push(box);
  }
  return apart;
}

export function describeBox({ x, y, width, height }: Box): string {
  return `${Math.round(width)}×${Math.round(height)} at (${Math.round(x)}, ${Math.round(y)})`;
}
