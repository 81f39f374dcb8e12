// Tells lettering from the other things that line up in a layer, before any reading is spent on them.
import { area, centre, turnBox } from '../../core/box';
import { mean, sum } from '../../core/numbers';
import { direction } from '../../images/blob-axis';
import { eachPixel } from '../../images/blobs';
import type { Pixels } from '../../images/pixels';
import { grainAround, standsOut } from '../finding/grain';
import type { CutOut } from './cut-out';
import type { Layer } from './layers';
import type { MarkString } from './strings';

/** The share of its box that lettering covers. A tag with its text knocked out covers more. */
const MAX_COVER = 0.68;
/** The gaps between letters of the other shade open onto the paper, so few of them are islands. */
const MIN_ISLAND_SHARE = 0.3;
/** Two letters. */
const MIN_STROKES = 3;
/** For each height of a line's length. Even wide pixel type has more. */
const MIN_STROKE_DENSITY = 0.8;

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
  return cover <= MAX_COVER && islandShare(layer, line) >= MIN_ISLAND_SHARE;
}

export function hasStrokesOfLettering(cut: CutOut, { marks }: MarkString): boolean {
  const level = 0.45 * mean(marks.map((mark) => mark.strength));
  const strokes = Math.max(...[-0.15, 0, 0.2].map((offset) => strokesAlong(cut, offset, level)));
  return strokes >= Math.max(MIN_STROKES, (MIN_STROKE_DENSITY * cut.box.width) / cut.box.height);
}

/** Of several cut-outs of one line, the likeliest to read well has the most ink in separate letters of full strength. */
export function promiseOf({ marks, box }: MarkString): number {
  const isLetter = ({ box: own }: (typeof marks)[number]): boolean =>
    Math.max(own.width, own.height) >= 0.5 * box.height && own.width <= 2 * box.height;
  const letters = marks.filter(isLetter);
  const specks = marks.length - letters.length;
  return sum(letters.map((mark) => mark.strength)) * (1 - (0.5 * specks) / marks.length);
}
