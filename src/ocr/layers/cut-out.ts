// Lifts one line out of its layer, so that it can be read like plain print.
import {
  type Box,
  bottom,
  centre,
  contains,
  grow,
  holds,
  intersection,
  move,
  right,
  roundOut,
  turnBox,
  union,
} from '../../core/box';
import type { Lettering } from '../../core/lines';
import { clamp } from '../../core/numbers';
import type { LineShape } from '../../engines/engine';
import { eachPixel, type Mask } from '../../pixels/blobs';
import { borderColour, borderColours, type Colour, colourAt, colourDistance, middleColour } from '../../pixels/colour';
import { dilated } from '../../pixels/grey';
import { boundsOf, crop, type Pixels } from '../../pixels/pixels';
import { cut, inkBounds } from '../../typesetting/coverage';
import { isEnclosed } from '../finding/clutter';
import { inkedSpans } from '../ink';
import type { Layer, Mark } from './layers';
import { buriedEndsOf, crossedStretchesOf, hangingLettersOf } from './obstruction';
import type { MarkString } from './strings';

/** The ink of one line on blank paper. */
export interface CutOut extends LineShape, Pick<Lettering, 'isLight' | 'hidden' | 'obstructed'> {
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
/** In heights of the digit. */
const DOT_OF_ZERO = 0.3;
/** Letters that stand out less than the inverse of this would be made clearer than a person sees them. */
const MAX_EVENING = 2.5;
/** The shares of the pen's colour that the middle of a mark may have. A bold stroke has more than the usual letter. */
const BLENDS = Array.from({ length: 21 }, (_, step) => 0.4 + step / 20);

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
function isCounter(mark: Mark, marks: Mark[]): boolean {
  const isDotOfZero = ({ box }: Mark): boolean =>
    Math.max(mark.box.width, mark.box.height) <= DOT_OF_ZERO * box.height &&
    Math.abs(centre(mark.box).y - centre(box).y) <= 1;
  return marks.some(
    (other) => other !== mark && contains(other.box, mark.box) && isEnclosed(other, mark.box) && !isDotOfZero(other),
  );
}

/** Clears carets and the sides of a border: solid bars that pass the letters both above and below. */
function eraseBars(ink: Mask, hidden: Uint8Array, level: number): void {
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
  if (!letters || letters.y === whole.y || bottom(letters) === bottom(whole)) return;
  for (const [at, own] of ink.data.entries()) if (own > without.data[at]) hidden[at] ||= own;
  ink.data.set(without.data);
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

const colourOf = ({ core }: Mark, scene: Pixels): Colour => colourAt(scene, core.x, core.y);
const penOf = (letters: Mark[], scene: Pixels): Colour => middleColour(letters.map((mark) => colourOf(mark, scene)));

/**
 * Between the outlines of letters the background shows through in specks and slits. Unlike a dot, whose colour is the
 * letters' blended with the outline's, these have a colour of their own.
 */
function withoutSpecks({ marks, box }: MarkString, scene: Pixels): Mark[] {
  const isSmall = (mark: Mark): boolean => Math.max(mark.box.width, mark.box.height) < 0.5 * box.height;
  const letters = marks.filter((mark) => !isSmall(mark));
  if (!letters.length) return marks;
  const pen = penOf(letters, scene);
  const outline = middleColour(letters.map(({ runs: [y, x] }) => colourAt(scene, x, Math.max(0, y - 2))));
  const around = crop(scene, grow(roundOut(box), MARGIN));
  if (colourDistance(outline, borderColour(around)) < OTHER_COLOUR) return marks;
  const isBackground = (colour: Colour): boolean =>
    borderColours(around).some((other) => colourDistance(colour, other) < OTHER_COLOUR / 4);
  const isBlend = (colour: Colour, tolerance: number): boolean =>
    BLENDS.some((share) => {
      const [red, green, blue] = pen.map((level, channel) => share * level + (1 - share) * outline[channel]);
      return colourDistance(colour, [red, green, blue]) < tolerance;
    });
  // A word in another colour is no blend either.
  const isForeign = (mark: Mark, colour: Colour): boolean =>
    isBackground(colour) ? !isBlend(colour, OTHER_COLOUR / 4) : isSmall(mark) && !isBlend(colour, OTHER_COLOUR / 2);
  return marks.filter((mark) => !isForeign(mark, colourOf(mark, scene)));
}

/** Gives a pixel's ink as if all of `marks` stood on the background from which they differ most. */
function evener({ ink, shade }: Layer, marks: Mark[]): (at: number) => number {
  const pen = Math.max(...marks.map(({ core }) => shade.data[core.y * shade.width + core.x]));
  const strongest = Math.max(...marks.map((mark) => mark.strength));
  return (at) => {
    const fullInk = pen - (shade.data[at] - ink.data[at]);
    return Math.min(strongest, ink.data[at] * clamp(strongest / Math.max(1, fullInk), 1, MAX_EVENING));
  };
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
  const hanging = angle ? [] : hangingLettersOf(upright, foreign);
  const evened = evener(layer, own);
  const kept = intersection(grow(upright, 1), boundsOf(layer.ink)) ?? upright;
  for (let y = kept.y; y < bottom(kept); y++) {
    for (let x = kept.x; x < right(kept); x++) {
      const at = (y - frame.y) * frame.width + x - frame.x;
      if (isOwn[at] || hanging.some((letter) => holds(letter, { x: x + 0.5, y: y + 0.5 })))
        ink.data[at] = evened(y * layer.ink.width + x);
      // Ink that is too faint to be a mark stays, as it may be a decimal point.
      else if (!isForeign[at]) ink.data[at] = layer.ink.data[y * layer.ink.width + x];
    }
  }
  const hidden = cut(layer.hidden, frame).data;
  const lifted = { ink, frame, angle, hidden, isLight: layer.isLight };
  if (angle) return { ...lifted, box: move(line.box, -frame.x, -frame.y), obstructed: [] };
  const level = INKED * Math.max(...own.map((mark) => mark.strength));
  eraseBars(ink, hidden, level);
  const box = inkBounds(ink, boundsOf(ink), level);
  if (!box) return undefined;
  const buried = buriedEndsOf(box, penOf(own, scene), crop(scene, frame));
  const crossed = crossedStretchesOf(box, { ...ink, data: hidden }, level);
  const cutLoose = hanging.map((letter) => move(letter, -frame.x, -frame.y));
  return { ...lifted, box, obstructed: [...buried, ...crossed, ...cutLoose] };
}
