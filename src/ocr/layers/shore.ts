// A letter that touches the edge of its highlight is no island. Without it, a line would pass for a shorter text.
import { bottom, contains, grow, intersection, overlapX, right, union } from '../../core/box';
import { median } from '../../core/numbers';
import { boundsOf } from '../../pixels/pixels';
import type { Layer, Mark } from './layers';
import type { MarkString } from './strings';

/** In heights of the line: how near a further letter stands, how far it may pass the others, and its size. */
const NEXT_LETTER = { mostGap: 0.5, overhang: 0.35, leastHeight: 0.5, mostWidth: 1.1 };
/** Of the strength of the other letters. */
const LEAST_STRENGTH = 0.6;

/** The line with the letters at its ends that only the strokes have. Their ink is put back in the islands. */
export function withShoreLetters({ ink, strokes }: Layer, line: MarkString): MarkString {
  if (!strokes || line.angle) return line;
  const { height } = line.box;
  const reach = grow(line.box, (NEXT_LETTER.mostGap + NEXT_LETTER.mostWidth) * height, NEXT_LETTER.overhang * height);
  const leastStrength = LEAST_STRENGTH * median(line.marks.map((mark) => mark.strength));
  const isNextLetter = ({ box, strength }: Mark): boolean => {
    const gap = -overlapX(box, line.box);
    const isLetter = box.height >= NEXT_LETTER.leastHeight * height && box.width <= NEXT_LETTER.mostWidth * height;
    const isNext = contains(reach, box) && gap >= 0 && gap <= NEXT_LETTER.mostGap * height;
    return isLetter && isNext && strength >= leastStrength;
  };
  const letters = strokes.marks.filter(isNextLetter);
  for (const letter of letters) {
    const box = intersection(grow(letter.box, 1), boundsOf(ink)) ?? letter.box;
    for (let row = box.y * ink.width; row < bottom(box) * ink.width; row += ink.width)
      ink.data.set(strokes.ink.data.subarray(row + box.x, row + right(box)), row + box.x);
  }
  return { ...line, marks: [...line.marks, ...letters], box: union([line.box, ...letters.map(({ box }) => box)]) };
}
