// Lifts one line out of its layer, so that it can be read like plain print.
import { type Box, bottom, contains, grow, intersection, move, right, roundOut, turnBox, union } from '../../core/box';
import type { LineShape } from '../../engines/engine';
import { eachPixel, type Mask } from '../../pixels/blobs';
import { borderColour, type Colour, colourAt, colourDistance, middleColour } from '../../pixels/colour';
import { dilated } from '../../pixels/grey';
import { boundsOf, crop, type Pixels } from '../../pixels/pixels';
import { isEnclosed } from '../finding/clutter';
import { inkBounds, inkedSpans } from '../ink';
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
/** Of the height of a line's ink. */
const MIN_PERCENT_OF_BAR = 85;
/** Of 255. */
const OTHER_COLOUR = 50;
/** The shares of the pen's colour that the middle of a small mark may have. */
const BLENDS = [0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];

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
  const heights = Uint8Array.from({ length: ink.width }, (_, x) => {
    let inked = 0;
    for (let y = whole.y; y < bottom(whole); y++) inked += Number(ink.data[y * ink.width + x] >= level);
    return Math.ceil((100 * inked) / whole.height);
  });
  // The stem of a "$" has its letter on both sides.
  const bars = inkedSpans(heights, MIN_PERCENT_OF_BAR).filter(([start, end]) => !heights[start - 1] || !heights[end]);
  const without = { ...ink, data: new Uint8Array(ink.data) };
  for (const [start, end] of bars)
    for (let row = 0; row < without.data.length; row += ink.width) without.data.fill(0, row + start, row + end);
  const letters = inkBounds(without, whole, level);
  if (letters && letters.y > whole.y && bottom(letters) < bottom(whole)) ink.data.set(without.data);
}

/** The round end of a border is a narrow mark at an end of the line that passes all of its letters, above and below. */
function withoutEnds(marks: Mark[]): Mark[] {
  const fromLeft = marks.toSorted((a, b) => a.box.x - b.box.x);
  if (fromLeft.length < 4) return marks;
  const letters = union(fromLeft.slice(1, -1).map((mark) => mark.box));
  const passesLetters = (box: Box): boolean => box.y < letters.y - 1 && bottom(box) > bottom(letters);
  // A letter that touches the border is one mark with it, and widens that mark beside the other letters.
  const isBareStroke = ({ runs }: Mark): boolean => {
    const xs = runs.flatMap((y, at) =>
      at % 3 === 0 && y > letters.y && y < bottom(letters) - 2 ? [runs[at + 1], runs[at + 2]] : [],
    );
    return Math.max(...xs) - Math.min(...xs) <= 0.3 * letters.height;
  };
  const isEnd = (mark: Mark): boolean => passesLetters(mark.box) && isBareStroke(mark);
  return fromLeft.filter((mark) => !isEnd(mark));
}

/**
 * Between the outlines of letters the background shows through in specks. Unlike a dot, whose colour is the
 * letters' blended with the outline's, a speck has a colour of its own.
 */
function withoutSpecks({ marks, box }: MarkString, scene: Pixels): Mark[] {
  const isSmall = (mark: Mark): boolean => Math.max(mark.box.width, mark.box.height) < 0.5 * box.height;
  const letters = marks.filter((mark) => !isSmall(mark));
  if (!letters.length || letters.length === marks.length) return marks;
  const colourOf = ({ core }: Mark): Colour => colourAt(scene, core.x, core.y);
  const pen = middleColour(letters.map(colourOf));
  const outline = middleColour(letters.map(({ runs: [y, x] }) => colourAt(scene, x, Math.max(0, y - 2))));
  const paper = borderColour(crop(scene, grow(roundOut(box), MARGIN)));
  if (colourDistance(outline, paper) < OTHER_COLOUR) return marks;
  const isBlend = (colour: Colour): boolean =>
    BLENDS.some((share) => {
      const [red, green, blue] = pen.map((level, channel) => share * level + (1 - share) * outline[channel]);
      return colourDistance(colour, [red, green, blue]) < OTHER_COLOUR / 2;
    });
  return marks.filter((mark) => !isSmall(mark) || isBlend(colourOf(mark)));
}

export function cutOut(layer: Layer, line: MarkString, scene: Pixels): CutOut | undefined {
  const { angle } = line;
  const upright = roundOut(turnBox(line.box, angle));
  const frame = grow(upright, MARGIN);
  const lettering = angle ? line.marks : withoutEnds(withoutSpecks(line, scene));
  const own = lettering.filter((mark) => !isCounter(mark, lettering));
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
