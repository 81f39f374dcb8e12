// Turned text. The DOM gives only its upright bounding box, most of which is empty.
import { type Box, centre, type Point } from '../../core/box';
import { lineage } from './tree';

/** The line that runs through the middle of a piece of text. */
interface Spine {
  middle: Point;
  along: Point;
  length: number;
  thickness: number;
}

/** The height of a text box in font sizes, in most fonts. */
const BOX_HEIGHT = 1.15;

/** Where the transforms take one pixel along the element's baseline. */
function baselineOf(element: Element): Point {
  if (element instanceof SVGGraphicsElement) {
    const { a = 1, b = 0 } = element.getScreenCTM() ?? {};
    return { x: a, y: b };
  }
  const { a, b } = lineage(element).reduce((inner, around) => {
    const { transform, rotate } = getComputedStyle(around);
    return new DOMMatrix()
      .rotate(parseFloat(rotate) || 0)
      .multiply(new DOMMatrix(transform))
      .multiply(inner);
  }, new DOMMatrix());
  return { x: a, y: b };
}

export function isTurned(element: Element): boolean {
  const { x, y } = baselineOf(element);
  return Math.abs(y) > 0.05 * Math.abs(x);
}

function spineOf(box: Box, owner: Element): Spine {
  const { x, y } = baselineOf(owner);
  const scale = Math.hypot(x, y);
  const [cos, sin] = [Math.abs(x) / scale, Math.abs(y) / scale];
  const thickness = BOX_HEIGHT * scale * parseFloat(getComputedStyle(owner).fontSize);
  const length = cos > sin ? (box.width - thickness * sin) / cos : (box.height - thickness * cos) / sin;
  return { middle: centre(box), along: { x: x / scale, y: y / scale }, length, thickness };
}

/** Whether the middle of one text runs through the letters of the other. */
export function runsThrough(box: Box, owner: Element, otherBox: Box, otherOwner: Element): boolean {
  const [own, other] = [spineOf(box, owner), spineOf(otherBox, otherOwner)];
  for (let at = -own.length / 2; at <= own.length / 2; at += Math.max(1, own.thickness / 4)) {
    const [x, y] = [own.middle.x + at * own.along.x - other.middle.x, own.middle.y + at * own.along.y - other.middle.y];
    const isAlongside = Math.abs(x * other.along.x + y * other.along.y) < other.length / 2 - 0.35 * other.thickness;
    if (isAlongside && Math.abs(x * other.along.y - y * other.along.x) < 0.36 * other.thickness) return true;
  }
  return false;
}
