// Lifts one line out of its layer, so that it can be read like plain print.
import { type Box, bottom, contains, grow, intersection, move, right, roundOut, turnBox } from '../../core/box';
import type { LineShape } from '../../engines/engine';
import { eachPixel, type Mask } from '../../images/blobs';
import { dilated } from '../../images/grey';
import { boundsOf } from '../../images/pixels';
import { isEnclosed } from '../finding/clutter';
import { inkBounds } from '../ink';
import type { Layer, Mark } from './layers';
import type { MarkString } from './strings';

/** The ink of one line on blank paper. */
export interface CutOut extends LineShape {
  ink: Mask;
  /** Where `ink` lies in the layer. The line's `box` is measured from its corner. */
  frame: Box;
}

/** Blank pixels around the line, from which a reading takes its paper. */
const MARGIN = 6;
/** The share of the strongest ink that counts as inked. */
const INKED = 0.35;

function maskOf(marks: Mark[], frame: Box): Uint8Array {
  const data = new Uint8Array(frame.width * frame.height);
  for (const mark of marks) {
    eachPixel(mark, 0, (_, x, y) => {
      if (x >= frame.x && x < right(frame) && y >= frame.y && y < bottom(frame))
        data[(y - frame.y) * frame.width + x - frame.x] = 1;
    });
  }
  // Anti-aliasing lies just outside a mark.
  return dilated({ ...frame, data }, 1).data;
}

/** The paper inside an outlined "o" is an island too. */
const isCounter = (mark: Mark, marks: Mark[]): boolean =>
  marks.some((other) => other !== mark && contains(other.box, mark.box) && isEnclosed(other, mark.box));

/** Clears carets and the sides of a border: solid bars that pass the letters both above and below. */
function eraseBars(ink: Mask, level: number): void {
  const whole = inkBounds(ink, boundsOf(ink), level);
  if (!whole) return;
  const isBar = (x: number): boolean => {
    let inked = 0;
    for (let y = whole.y; y < bottom(whole); y++) inked += Number(ink.data[y * ink.width + x] >= level);
    return inked >= 0.85 * whole.height;
  };
  const without = { ...ink, data: new Uint8Array(ink.data) };
  for (let x = whole.x; x < right(whole); x++)
    if (isBar(x)) for (let y = 0; y < ink.height; y++) without.data[y * ink.width + x] = 0;
  const letters = inkBounds(without, whole, level);
  if (letters && letters.y > whole.y && bottom(letters) < bottom(whole)) ink.data.set(without.data);
}

export function cutOut(layer: Layer, line: MarkString): CutOut | undefined {
  const { angle } = line;
  const upright = roundOut(turnBox(line.box, angle));
  const frame = grow(upright, MARGIN);
  const own = line.marks.filter((mark) => !isCounter(mark, line.marks));
  const foreign = layer.marks.filter((mark) => intersection(mark.box, frame) && !own.includes(mark));
  const [isOwn, isForeign] = [maskOf(own, frame), maskOf(foreign, frame)];
  const ink = { width: frame.width, height: frame.height, data: new Uint8Array(isOwn.length) };
  const kept = intersection(grow(upright, 1), boundsOf(layer.ink)) ?? upright;
  for (let y = kept.y; y < bottom(kept); y++) {
    for (let x = kept.x; x < right(kept); x++) {
      const at = (y - frame.y) * frame.width + x - frame.x;
      // Ink that is too faint to be a mark stays, as it may be a decimal point.
      if (isOwn[at] || !isForeign[at]) ink.data[at] = layer.ink.data[y * layer.ink.width + x];
    }
  }
  if (angle) return { ink, frame, angle, box: move(line.box, -frame.x, -frame.y) };
  const level = INKED * Math.max(...own.map((mark) => mark.strength));
  eraseBars(ink, level);
  const box = inkBounds(ink, boundsOf(ink), level);
  return box && { ink, frame, angle, box };
}
