// Turned text. The DOM gives only its upright bounding box, most of which is empty.
import { type Box, centre, type Point } from '../../../core/box';
import { transformOf } from '../elements/cached';

/** The line that runs through the middle of a piece of text. */
interface CentreLine {
  middle: Point;
  along: Point;
  length: number;
  thickness: number;
}

/** The height of a text box in font sizes, in most fonts. */
const BOX_HEIGHT = 1.15;

/** In thicknesses of the other text: its first and last letters may be grazed, and its core is what counts. */
const END_MARGIN = 0.35;
const CORE = 0.36;

function centreLineOf(box: Box, owner: Element): CentreLine {
  const { a: x, b: y } = transformOf(owner);
  const scale = Math.hypot(x, y);
  const [cos, sin] = [Math.abs(x) / scale, Math.abs(y) / scale];
  const thickness = BOX_HEIGHT * scale * parseFloat(getComputedStyle(owner).fontSize);
  const length = cos > sin ? (box.width - thickness * sin) / cos : (box.height - thickness * cos) / sin;
  return { middle: centre(box), along: { x: x / scale, y: y / scale }, length, thickness };
}

/** Whether the middle of one text runs through the letters of the other. */
export function runsThrough(box: Box, owner: Element, otherBox: Box, otherOwner: Element): boolean {
  const [own, other] = [centreLineOf(box, owner), centreLineOf(otherBox, otherOwner)];
  for (let at = -own.length / 2; at <= own.length / 2; at += Math.max(1, own.thickness / 4)) {
    const [x, y] = [own.middle.x + at * own.along.x - other.middle.x, own.middle.y + at * own.along.y - other.middle.y];
    const isAlongside =
      Math.abs(x * other.along.x + y * other.along.y) < other.length / 2 - END_MARGIN * other.thickness;
    if (isAlongside && Math.abs(x * other.along.y - y * other.along.x) < CORE * other.thickness) return true;
  }
  return false;
}
