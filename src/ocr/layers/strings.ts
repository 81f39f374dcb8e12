// Strings the marks of a layer into lines, at any angle.
import { type Box, bottom, centre, contains, grow, overlapX, overlapY, right, union } from '../../core/box';
import { median } from '../../core/numbers';
import type { LineShape } from '../../engines/engine';
import { boxAtAngle, direction, longAxis, sharpestAngle, sharpness } from '../../pixels/blob-axis';
import { clusterBlobs } from '../../pixels/blobs';
import { MIN_DISPLAY_HEIGHT } from '../segments';
import type { Layer, Mark } from './layers';

export interface MarkString extends LineShape {
  marks: Mark[];
}

// In CSS pixels.
const MIN_HEIGHT = 5;
const MAX_HEIGHT = 140;
/** A line of which too little is in the layer to be erased as one. */
const CONNECTOR = { leastLength: 16, mostThickness: 4 };
/** Marks in touching cells form a word. */
const CELL = 2;
/** The same for the segments of small and large displays. */
const JOINTS = [2, 4];
/** The least that a digit measures whose joints do not show, and how many times as high as wide it is. */
const JOINED_DIGIT = { height: 20, aspect: 1.3 };
/** The least height of letters with room for two outlines, and their share of the outer one's. */
const OUTLINED_TWICE = { leastHeight: 12, leastShare: 0.35 };
/** Twelve digits. */
const MAX_SEGMENTS = 84;

// In heights of the line.
/** A monospaced space beside a narrow character. */
const MAX_GAP = 1.8;
/** Ascenders and descenders add this much to a word that has none. */
const MAX_GROWTH = 1.95;
const MAX_GROWTH_OF_LINE = 1.55;
/** A "1" on a display lacks the top and bottom segments. */
const MAX_GROWTH_OF_DIGITS = 1.3;
/** A shorter word does not show its direction. */
const MIN_TURNED_LENGTH = 1.6;
/** An upright character is itself up to this many times as tall as it is wide. */
const MAX_ASPECT_OF_CHARACTER = 2.8;

/** A word is taken for level unless its pixels line up this much better at another angle. */
const PLAINLY_SHARPER = 1.06;
/** A stroke that is fainter than this share of a word's, or stronger than its inverse, is in another ink. */
const LIKE_STRENGTH = 0.4;
const LETTERS_OF_A_WORD = 3;

const longSide = ({ box }: Mark): number => Math.max(box.width, box.height);

/** The slanted strokes of "WAVE" line up at an angle too, but turned letters do not share their foot. */
function shareTheirFoot(marks: Mark[]): boolean {
  return marks.length >= LETTERS_OF_A_WORD && marks.every(({ box }) => bottom(box) === bottom(marks[0].box));
}

function angleOf(marks: Mark[]): number {
  if (shareTheirFoot(marks)) return 0;
  const axis = longAxis(marks);
  const rough = boxAtAngle(marks, axis);
  if (rough.width < MIN_TURNED_LENGTH * rough.height) return 0;
  const angle = sharpestAngle(marks, axis);
  const mayBeOneCharacter = marks.length <= 2 && rough.width < MAX_ASPECT_OF_CHARACTER * rough.height;
  if (Math.abs(angle) > 60 && mayBeOneCharacter) return 0;
  if (Math.abs(angle) > 84) return -90;
  return sharpness(marks, angle) > PLAINLY_SHARPER * sharpness(marks, 0) ? angle : 0;
}

/** A mark's box on axes that are turned by `angle`. */
function boxOnAxes(mark: Mark, angle: number): Box {
  if (!angle) return mark.box;
  const box = boxAtAngle([mark], angle);
  const [{ x, y }, [cos, sin]] = [centre(box), direction(angle)];
  return { ...box, x: x * cos + y * sin - box.width / 2, y: y * cos - x * sin - box.height / 2 };
}

function isLevelWith(word: Box, mark: Box): boolean {
  const isLetter = mark.height >= 0.5 * word.height;
  if (isLetter) return overlapY(word, mark) >= 0.6 * Math.min(word.height, mark.height);
  const isUnderscore = mark.width >= 3 * mark.height;
  // The dot of an "i" stands well above a word that has no ascender.
  return mark.y >= word.y - 0.5 * word.height && mark.y < bottom(word) + (isUnderscore ? 0.45 * word.height : 0);
}

/** The seed with all the marks that carry on from it, either way along `angle`. */
function extend(seed: Mark[], angle: number, others: Mark[], maxGrowth: number = MAX_GROWTH): Mark[] {
  const first = union(seed.map((mark) => boxOnAxes(mark, angle)));
  const strength = median(seed.map((mark) => mark.strength));
  const [cos, sin] = direction(angle);
  const mayBeInBand = ({ box }: Mark): boolean =>
    Math.abs((box.y + box.height / 2) * cos - (box.x + box.width / 2) * sin - centre(first).y) < 1.5 * first.height;
  const isSameInk = (mark: Mark): boolean =>
    mark.strength >= LIKE_STRENGTH * strength && strength >= LIKE_STRENGTH * mark.strength;
  const waiting = others
    .filter((mark) => mayBeInBand(mark) && isSameInk(mark) && !seed.includes(mark))
    .map((mark) => ({ mark, box: boxOnAxes(mark, angle) }))
    .sort((a, b) => overlapX(b.box, first) - overlapX(a.box, first));

  const marks = [...seed];
  let line = first;
  for (const { mark, box } of waiting) {
    if (-overlapX(line, box) > MAX_GAP * line.height) continue;
    const joined = union([line, box]);
    if (!isLevelWith(first, box) || joined.height > maxGrowth * first.height) continue;
    marks.push(mark);
    line = joined;
  }
  return marks;
}

/** Letters that stand side by side. Unlike a cluster, it keeps close rows apart and large letters together. */
function levelWords(letters: Mark[]): Mark[][] {
  const words: Mark[][] = [];
  let open: Mark[][] = [];
  for (const mark of letters.toSorted((a, b) => a.box.x - b.box.x)) {
    const { box } = mark;
    open = open.filter((word) => right(word[word.length - 1].box) + word[word.length - 1].box.height >= box.x);
    const host = open.find((word) => {
      const last = word[word.length - 1].box;
      const [low, high] = [Math.min(last.height, box.height), Math.max(last.height, box.height)];
      return high <= 1.9 * low && overlapY(last, box) >= 0.65 * low && Math.abs(overlapX(last, box)) <= 0.55 * low;
    });
    if (host) host.push(mark);
    else open.push(words[words.push([mark]) - 1]);
  }
  return words;
}

function shapeOf(marks: Mark[], angle: number): MarkString {
  return { marks, angle, box: angle ? boxAtAngle(marks, angle) : union(marks.map((mark) => mark.box)) };
}

export function stringMarks({ ink, marks: all }: Layer, scale: number): MarkString[] {
  const leavesAsConnector = (box: Box): boolean =>
    (box.x === 0 || right(box) === ink.width) &&
    box.width >= CONNECTOR.leastLength * scale &&
    box.height <= CONNECTOR.mostThickness * scale;
  const marks = all.filter(
    ({ box }) => Math.min(box.width, box.height) <= MAX_HEIGHT * scale && !leavesAsConnector(box),
  );
  const letters = marks.filter((mark) => longSide(mark) >= MIN_HEIGHT * scale);
  const taken = new Set<Mark>();
  const strings: MarkString[] = [];

  function sow(words: Mark[][], mayStart: (word: MarkString) => boolean): void {
    const seeds = words.map((word) => shapeOf(word, angleOf(word)));
    // A block of inverse video may be one mark with a letter of the next row, and would take in both rows.
    const isSpeltOut = ({ marks: own }: MarkString): number => Number(own.length >= LETTERS_OF_A_WORD);
    const surestFirst = (a: MarkString, b: MarkString): number =>
      isSpeltOut(b) - isSpeltOut(a) || b.box.width - a.box.width;
    for (const seed of seeds.filter(mayStart).sort(surestFirst)) {
      if (seed.box.height < MIN_HEIGHT * scale || seed.marks.some((mark) => taken.has(mark))) continue;
      const free = marks.filter((mark) => !taken.has(mark));
      let members = extend(seed.marks, seed.angle, free);
      // A whole line shows its direction better than its first word did.
      const angle = seed.angle && angleOf(members);
      if (angle !== seed.angle) members = extend(seed.marks, angle, free);
      // The whole line has more room than its first word, for a letter that has a border or a caret stuck to it.
      members = extend(members, angle, free, MAX_GROWTH_OF_LINE);
      for (const mark of members) taken.add(mark);
      strings.push(shapeOf(members, angle));
    }
  }
  const rest = (): Mark[] => letters.filter((mark) => !taken.has(mark));
  const isLong = ({ box }: MarkString): boolean => box.width >= 2.2 * box.height;
  sow(levelWords(letters), isLong);
  sow(clusterBlobs(rest(), ink.width, ink.height, Math.round(CELL * scale)), (word) => word.angle !== 0);
  sow(levelWords(rest()), (word) => word.marks.length > 1 || word.box.width > word.box.height);
  return strings;
}

/** Lettering with two outlines stands within the outer one, which is in the same layer and would be strung with it. */
export function stringEnclosedMarks(layer: Layer, scale: number): MarkString[] {
  const letters = layer.marks.filter(({ box }) => box.height >= OUTLINED_TWICE.leastHeight * scale);
  const rings = letters.filter((ring) => {
    const inside = letters.filter(({ box }) => contains(grow(ring.box, -1), box));
    return inside.filter(({ box }) => box.height >= OUTLINED_TWICE.leastShare * ring.box.height).length >= 2;
  });
  const isEnclosed = (mark: Mark): boolean => !rings.includes(mark) && rings.some(({ box }) => contains(box, mark.box));
  return rings.length ? stringMarks({ ...layer, marks: layer.marks.filter(isEnclosed) }, scale) : [];
}

/** The segments of a display are apart, so none is as tall as a digit. Those that nearly touch make the seeds. */
export function stringSegments({ ink, marks }: Layer, scale: number): MarkString[] {
  const seeds = JOINTS.flatMap((joint) => clusterBlobs(marks, ink.width, ink.height, Math.round(joint * scale)))
    .filter((cluster) => cluster.length >= 2 && cluster.length <= MAX_SEGMENTS)
    .map((cluster) => {
      const lit = 0.6 * Math.max(...cluster.map((mark) => mark.strength));
      return shapeOf(
        cluster.filter((mark) => mark.strength >= lit),
        0,
      );
    })
    .filter(({ box, marks: parts }) => {
      const halves = parts.filter((part) => part.box.height > 0.2 * box.height && part.box.height < 0.6 * box.height);
      return box.height >= MIN_DISPLAY_HEIGHT && halves.some((part) => part.box.height >= 1.5 * part.box.width);
    });
  // Smoothing closes narrow joints, and then a digit is one mark.
  const joined = marks.filter(
    ({ box }) => box.height >= JOINED_DIGIT.height * scale && box.height >= JOINED_DIGIT.aspect * box.width,
  );
  const strings: MarkString[] = [];
  for (const seed of [...seeds, ...joined.map((mark) => shapeOf([mark], 0))]) {
    if (strings.some((other) => contains(other.box, seed.box))) continue;
    const row = extend(seed.marks, 0, marks, MAX_GROWTH_OF_DIGITS);
    const mayBeUnit = ({ box }: Mark): boolean =>
      box.width > 0.25 * seed.box.height && box.height > 0.25 * seed.box.height && box.height < 0.7 * seed.box.height;
    const digits = row.filter((mark) => seed.marks.includes(mark) || !mayBeUnit(mark));
    strings.push(shapeOf(row, 0), ...(digits.length < row.length ? [shapeOf(digits, 0)] : []));
  }
  return strings;
}
