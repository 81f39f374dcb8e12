// Tells lettering from the other things that line up in a layer, before any reading is spent on them.
import { area, bottom, centre, grow, roundOut, turnBox } from '../../core/box';
import { mean, median, sum } from '../../core/numbers';
import { direction } from '../../pixels/blob-axis';
import { eachPixel } from '../../pixels/blobs';
import { borderColours, colourAt, contrastRatio, middleColour } from '../../pixels/colour';
import { crop, type Pixels } from '../../pixels/pixels';
import { grainAround, standsOut } from '../finding/grain';
import type { CutOut } from './cut-out';
import type { Layer, Mark } from './layers';
import type { MarkString } from './strings';

/** The share of its box that lettering covers. A tag with its text knocked out covers more. */
const MAX_COVER = 0.68;
/** The same for the fat letters of a game: at least so many, or a few that have run together, in heights. */
const FAT_LETTERS = { maxCover: 0.85, count: 3, shortest: 1.5, longest: 2.5 };
/** The gaps between letters of the other shade open onto the paper, so few of them are islands. */
const MIN_ISLAND_SHARE = 0.3;
/** Two letters. */
const MIN_STROKES = 3;
/** For each height of a line's length. Even wide pixel type has more. */
const MIN_STROKE_DENSITY = 0.8;

/** Three signs of pixel type: no anti-aliasing, letters as wide as they are tall, and sides that are dead straight. */
const MIN_SOLID_SHARE = 0.9;
const WIDE_PITCH = 1;
const MIN_SQUARE_SHARE = 0.62;

function islandShare({ ink, islands }: Layer, { marks }: MarkString): number {
  let [common, total] = [0, 0];
  for (const mark of marks) {
    eachPixel(mark, ink.width, (at) => {
      common += Math.min(ink.data[at], islands.data[at]);
      total += ink.data[at];
    });
  }
  return common / total;
}

/** The strokes that a path along the line crosses, `offset` heights below its middle. */
function strokesAlong({ ink, box, angle }: CutOut, offset: number, level: number): number {
  const [middle, [cos, sin]] = [centre(box), direction(angle)];
  let [strokes, wasInked] = [0, false];
  for (let along = -box.width / 2; along < box.width / 2; along += 0.5) {
    const x = Math.floor(middle.x + along * cos - offset * box.height * sin);
    const y = Math.floor(middle.y + along * sin + offset * box.height * cos);
    const isInked = ink.data[y * ink.width + x] >= level;
    if (isInked && !wasInked) strokes++;
    wasInked = isInked;
  }
  return strokes;
}

export function mayBeLettering(layer: Layer, line: MarkString, scene: Pixels): boolean {
  const grain = grainAround(scene, turnBox(line.box, line.angle));
  const strength = sum(line.marks.map((mark) => mark.strength * mark.size)) / sum(line.marks.map((mark) => mark.size));
  // The strongest pixel of a mark is about twice the step at its side, and on a photograph it is often a glint.
  if (!standsOut(strength / 2, grain, line.box)) return false;
  const cover = sum(line.marks.map((mark) => mark.size)) / area(line.box);
  const { count, shortest, longest } = FAT_LETTERS;
  const length = line.box.width / line.box.height;
  const mayBeFat = lettersOf(line).length >= count || (length >= shortest && length <= longest);
  const maxCover = mayBeFat ? FAT_LETTERS.maxCover : MAX_COVER;
  return cover <= maxCover && islandShare(layer, line) >= MIN_ISLAND_SHARE;
}

/** The WCAG ratio of the letters to the colour just around them from which they differ most, be it their shadow. */
export function contrastOf({ marks, box, angle }: MarkString, scene: Pixels): number {
  const pen = middleColour(marks.map(({ core }) => colourAt(scene, core.x, core.y)));
  const around = borderColours(crop(scene, grow(roundOut(turnBox(box, angle)), 1)));
  return Math.max(...around.map((colour) => contrastRatio(pen, colour)));
}

export function hasStrokesOfLettering(cut: CutOut, { marks }: MarkString): boolean {
  const level = 0.45 * mean(marks.map((mark) => mark.strength));
  const strokes = Math.max(...[-0.15, 0, 0.2].map((offset) => strokesAlong(cut, offset, level)));
  return strokes >= Math.max(MIN_STROKES, (MIN_STROKE_DENSITY * cut.box.width) / cut.box.height);
}

const lettersOf = ({ marks, box }: MarkString): Mark[] =>
  marks.filter(({ box: own }) => Math.max(own.width, own.height) >= 0.5 * box.height && own.width <= 2 * box.height);

/** Of several cut-outs of one line, the likeliest to read well has the most ink in separate letters of full strength. */
export function promiseOf(line: MarkString): number {
  const letters = lettersOf(line);
  const shareOfSpecks = 1 - letters.length / line.marks.length;
  return sum(letters.map((mark) => mark.strength)) * (1 - shareOfSpecks / 2);
}

/** Letters share their baseline more often than their top. When it is the other way round, the line may be upside down. */
export function mayBeUpsideDown(line: MarkString): boolean {
  const boxes = lettersOf(line).map((mark) => mark.box);
  const agreeing = (levels: number[]): number => levels.filter((level) => level === median(levels)).length;
  const atTop = agreeing(boxes.map((box) => box.y));
  return !line.angle && atTop >= 3 && atTop > agreeing(boxes.map(bottom));
}

/** The distance from one letter to the next in heights of the line, if its outlines run in stairs as those of pixel type do. */
export function pitchOfPixelType({ ink }: Layer, line: MarkString): number | undefined {
  const letters = lettersOf(line).sort((a, b) => a.box.x - b.box.x);
  if (line.angle || letters.length < 2) return undefined;
  const pitch = median(letters.slice(1).map(({ box }, before) => box.x - letters[before].box.x)) / line.box.height;
  let [solid, square, rows] = [0, 0, 0];
  for (const mark of letters) {
    eachPixel(mark, ink.width, (at) => {
      solid += Number(ink.data[at] >= 0.9 * mark.strength);
      const isLeftSide = ink.data[at - 1] < 0.36 * mark.strength;
      rows += Number(isLeftSide);
      square += Number(isLeftSide && Math.abs(ink.data[at] - ink.data[at - ink.width]) < 4);
    });
  }
  const hasNoBlur = solid >= MIN_SOLID_SHARE * sum(letters.map((mark) => mark.size));
  return hasNoBlur || pitch >= WIDE_PITCH || square >= MIN_SQUARE_SHARE * rows ? pitch : undefined;
}
