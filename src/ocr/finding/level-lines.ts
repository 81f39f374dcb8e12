import { type Box, bottom, overlapX, overlapY, right, union } from '../../core/box';
import { best } from '../../core/numbers';
import { type Blob, isPlainShape } from '../../pixels/blobs';
import { type Edges, strongestStep } from './edges';

export interface Group {
  box: Box;
  blobs: Blob[];
}

/** In pixels, edges included. Anything lower is a dot, a dash or an accent, and cannot start a line. */
const MIN_LETTER_HEIGHT = 5;
/** A letter with both ascender and descender is about twice as tall as one with neither. */
const MAX_HEIGHT_RATIO = 2.2;
/** Even "by" is not this much taller than "one". */
const MAX_RATIO_OF_WORDS = 1.8;
/** Rows of pixels by which lines are indexed. */
const BAND = 32;
/** A small dot is paler than its line; what is paler than this share is a speck of the picture behind. */
const MIN_MARK_STRENGTH = 0.28;

/** Builds words from letters and lines from words, cutting at anything wider than a space. */
export function groupLevelLines(blobs: Blob[], edges: Edges, scale: number): Group[] {
  const singles = blobs.map((blob) => ({ box: blob.box, blobs: [blob] }));
  const isLetter = ({ box }: Group): boolean => box.height >= MIN_LETTER_HEIGHT * Math.max(1, 0.8 * scale);
  const words = chain(singles.filter(isLetter), areOneWord);
  const lines = absorbMarks(
    chain(words, areOneLine),
    singles.filter((single) => !isLetter(single)),
    edges,
  );
  // A dash that was absorbed may have closed the gap between two parts of a line.
  return chain(lines, areOneLine);
}

function heights(a: Box, b: Box): { low: number; ratio: number } {
  const low = Math.min(a.height, b.height);
  return { low, ratio: Math.max(a.height, b.height) / low };
}

function areOneWord(a: Box, b: Box): boolean {
  const { low, ratio } = heights(a, b);
  return ratio <= MAX_HEIGHT_RATIO && overlapY(a, b) >= 0.6 * low && -overlapX(a, b) <= 0.3 * low;
}

function areOneLine(a: Box, b: Box): boolean {
  const { low, ratio } = heights(a, b);
  const gap = -overlapX(a, b);
  if (ratio > MAX_HEIGHT_RATIO || overlapY(a, b) < 0.65 * low) return false;
  // An icon is a square that is taller than its label and stands further off than a word would.
  const taller = a.height > b.height ? a : b;
  const mayBeIcon = ratio > 1.25 && taller.width < 1.45 * taller.height;
  if (mayBeIcon && ratio > MAX_RATIO_OF_WORDS) return gap <= 0.3 * low;
  return gap <= (mayBeIcon ? 0.5 : 0.75) * low;
}

/** Sweeps from left to right, adding each group to the open chain that it is most level with. */
function chain(groups: Group[], belongTogether: (a: Box, b: Box) => boolean): Group[] {
  const chains: Group[] = [];
  let open: Group[] = [];
  for (const [index, group] of groups.toSorted((a, b) => a.box.x - b.box.x).entries()) {
    const { box } = group;
    if (index % 32 === 0) open = open.filter((other) => right(other.box) + other.box.height >= box.x);
    let host: Group | undefined;
    for (const other of open) {
      if (overlapY(other.box, box) > (host ? overlapY(host.box, box) : 0) && belongTogether(other.box, box))
        host = other;
    }
    if (host) add(host, group);
    else open.push(chains[chains.push({ box, blobs: [...group.blobs] }) - 1]);
  }
  return chains;
}

function add(host: Group, part: Group): void {
  host.box = union([host.box, part.box]);
  for (const blob of part.blobs) host.blobs.push(blob);
}

/** How far a mark is from a line, or Infinity if it cannot belong to it. */
function markDistance(line: Box, mark: Box): number {
  const { height } = line;
  // A comma is the tallest mark, and hangs the lowest.
  const isComma = mark.width <= 0.4 * height && mark.y > line.y + 0.6 * height;
  const isUnderscore = mark.width >= 2 * mark.height && mark.width <= height && mark.y >= bottom(line) - 1;
  if (mark.height > (isComma ? 0.7 : 0.55) * height || mark.width > 1.5 * height) return Infinity;
  if (mark.y < line.y - 0.45 * height || bottom(mark) > bottom(line) + (isComma || isUnderscore ? 0.5 : 0.35) * height)
    return Infinity;
  const [across, down] = [Math.max(0, -overlapX(line, mark)), Math.max(0, -overlapY(line, mark))];
  const isAccent = mark.width <= 0.7 * height && across === 0;
  return across <= 0.65 * height && (down === 0 || isAccent || (isUnderscore && across === 0))
    ? across + 3 * down
    : Infinity;
}

/** Adds dots, signs and accents to their lines. A minus sign left out would change what the line says. */
function absorbMarks(lines: Group[], marks: Group[], edges: Edges): Group[] {
  const bands = new Map<number, Group[]>();
  for (const line of lines) {
    const reach = line.box.height / 2;
    for (let band = Math.floor((line.box.y - reach) / BAND); band * BAND <= bottom(line.box) + reach; band++) {
      bands.set(band, [...(bands.get(band) ?? []), line]);
    }
  }
  // Marks may lengthen a line, but are measured against its first height, or specks would make it grow without end.
  const firstBoxes = new Map(lines.map((line) => [line, line.box]));
  const strengthOf = ({ blobs }: Group): number => strongestStep(edges, best(blobs, (blob) => blob.size) ?? blobs[0]);
  // Large type has marks as strong as its letters, and mostly stands on photos.
  const isSpeck = (mark: Group, line: Group, box: Box): boolean =>
    strengthOf(mark) < (box.height > 30 ? 2.2 : 1) * MIN_MARK_STRENGTH * strengthOf(line);
  const absorbed = new Set<Group>();
  const largeMarks = lines.filter(
    ({ box, blobs }) => box.width <= 4 * box.height && blobs.length <= 2 && blobs.every(isPlainShape),
  );
  for (const mark of [...marks, ...largeMarks].sort((a, b) => a.box.x - b.box.x)) {
    let [host, nearest]: [Group | undefined, number] = [undefined, Infinity];
    for (const line of bands.get(Math.floor(mark.box.y / BAND)) ?? []) {
      const first = firstBoxes.get(line) ?? line.box;
      // An icon would swallow the short label beside it.
      if (
        absorbed.has(line) ||
        (firstBoxes.has(mark) && first.width < 1.3 * first.height && overlapX(first, mark.box) <= 0)
      )
        continue;
      const distance = markDistance({ ...first, x: line.box.x, width: line.box.width }, mark.box);
      if (distance < nearest && !isSpeck(mark, line, first)) [host, nearest] = [line, distance];
    }
    if (!host) continue;
    add(host, mark);
    absorbed.add(mark);
  }
  return lines.filter((line) => !absorbed.has(line));
}
