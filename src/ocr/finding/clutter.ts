// Takes out of the edges what is not lettering: texture, rules, borders, and the holes in large letters.
import { type Box, bottom, contains, grow, right, roundOut } from '../../core/box';
import { type Blob, eachPixel, findBlobs, isPlainShape, remainsOf } from '../../pixels/blobs';
import { type Edges, LEVEL_EDGE, UPRIGHT_EDGE } from './edges';

// Lengths are in CSS pixels.
/** Blobs up to this height are the letters and words of body text. */
const BODY_TEXT_HEIGHT = 24;
/** No letter has a straight stroke this long. */
const LONGEST_STROKE = 150;
/** No letter has a level stroke much longer than the letter is tall. */
const LONGEST_BAR = 1.4;
/** The share of a blob's strongest step below which an edge is the picture behind the text. */
const TEXTURE_STRENGTH = 0.33;
/** In heights of the key. */
const KEY = { outOfRound: 0.06, largestSign: 0.38 };

export function findLetterBlobs(edges: Edges, scale: number): Blob[] {
  const blobs = findBlobs(edges)
    .flatMap((blob) => (eraseTexture(edges, blob, scale) ? remainsOf(blob, edges) : [blob]))
    .flatMap((blob) => {
      const erased = eraseRules(edges, blob, scale);
      return erased
        ? remainsOf(blob, edges).filter((piece) => erased === 'rule' || !isEndOf(blob.box, piece.box))
        : [blob];
    });
  return withoutRingsAndHoles(
    edges,
    blobs.sort((a, b) => a.box.y - b.box.y),
  );
}

function eraseTexture(edges: Edges, blob: Blob, scale: number): boolean {
  if (blob.box.height <= BODY_TEXT_HEIGHT * scale) return false;
  const histogram = new Uint32Array(256);
  const { runs } = blob;
  for (let run = 0; run < runs.length; run += 3) {
    for (let at = runs[run] * edges.width + runs[run + 1], end = at + runs[run + 2] - runs[run + 1]; at < end; at++)
      histogram[edges.strength[at]]++;
  }
  const level = Math.ceil(TEXTURE_STRENGTH * histogram.findLastIndex((count) => count > 0));
  // Anti-aliasing makes up to a third of a letter's edges weak.
  if (histogram.subarray(0, level).reduce((total, count) => total + count, 0) < 0.4 * blob.size) return false;
  eachPixel(blob, edges.width, (at) => edges.strength[at] < level && (edges.data[at] = 0));
  return true;
}

interface Stroke {
  start: number;
  length: number;
}

/** The straight strokes of a blob in one direction, `step` being the distance between their pixels in the mask. */
function strokes({ data, width }: Edges, { runs }: Blob, kind: number, step: number, minLength: number): Stroke[] {
  const found: Stroke[] = [];
  for (let run = 0; run < runs.length; run += 3) {
    const first = runs[run] * width + runs[run + 1];
    const end = first + runs[run + 2] - runs[run + 1];
    if (step === 1 && end - first < minLength) continue;
    for (let start = first; start < end; start++) {
      if (!(data[start] & kind) || (start - step >= (step === 1 ? first : 0) && data[start - step] & kind)) continue;
      const limit = step === 1 ? end : data.length;
      let length = 1;
      while (start + length * step < limit && data[start + length * step] & kind) length++;
      if (length >= minLength) found.push({ start, length });
    }
  }
  return found;
}

/** Frees text that touches an underline, a grid line or a border. Says which it erased. */
function eraseRules(edges: Edges, blob: Blob, scale: number): 'rule' | 'border' | undefined {
  const { box } = blob;
  const longest = LONGEST_STROKE * scale;
  const ruleLength = Math.min(longest, Math.max(LONGEST_BAR * box.height, 18 * scale));
  if (box.width < ruleLength && box.height < longest) return undefined;
  const shortRule = Math.min(ruleLength, BODY_TEXT_HEIGHT * scale);
  const level = strokes(edges, blob, LEVEL_EDGE, 1, shortRule);
  if (!level.length && box.height < longest) return undefined;
  const upright = strokes(edges, blob, UPRIGHT_EDGE, edges.width, Math.min(shortRule, 0.6 * box.height));
  const rules = level.filter(({ length }) => length >= ruleLength);
  const huge =
    [...level, ...upright].some(({ length }) => length >= longest) && box.height > 4 * BODY_TEXT_HEIGHT * scale;
  if (!rules.length && !huge) return undefined;

  const rows = rules.map(({ start }) => Math.floor(start / edges.width));
  const closed = rows.some((y) => y < box.y + 2 * scale) && rows.some((y) => y >= bottom(box) - 2 * scale);
  const erase = (found: Stroke[], kind: number, step: number): void => {
    for (const { start, length } of found) for (let n = 0; n < length; n++) edges.data[start + n * step] &= ~kind;
  };
  erase(closed || huge ? level : rules, LEVEL_EDGE, 1);
  if (closed || huge) erase(upright, UPRIGHT_EDGE, edges.width);
  return closed ? 'border' : 'rule';
}

/** What is left of a border without its straight parts: corners, and the round ends of a pill. */
function isEndOf(frame: Box, piece: Box): boolean {
  const atSide = piece.x <= frame.x + 2 || right(piece) >= right(frame) - 2;
  const atTopOrBottom = piece.y <= frame.y + 2 || bottom(piece) >= bottom(frame) - 2;
  return atSide && atTopOrBottom;
}

/** A letter's hole is a plain loop, whereas a character has edges through its middle. */
function isHollow({ data, width }: Edges, { box }: Blob): boolean {
  const middle = roundOut(grow(box, -0.36 * box.width, -0.36 * box.height));
  for (let y = middle.y; y < bottom(middle); y++)
    for (let x = middle.x; x < right(middle); x++) if (data[y * width + x]) return false;
  return true;
}

/** A round key of a keypad. Its sign may be as hollow as a "0" or as flat as a minus, but is smaller than the hole of an "O". */
function isKey(outer: Blob, sign: Box): boolean {
  const { width, height } = outer.box;
  const isRound = Math.abs(width - height) <= KEY.outOfRound * height;
  const isSmall = Math.max(sign.width, sign.height) <= KEY.largestSign * height;
  return isRound && isSmall && isEnclosed(outer, sign) && isRing(outer, sign);
}

/** Of two nested blobs, either the inner is a hole in a letter, or the outer is a ring around text, as on an avatar. */
function withoutRingsAndHoles(edges: Edges, blobs: Blob[]): Blob[] {
  const dropped = new Set<Blob>();
  // They are sorted from the top down, so whatever a blob holds follows it closely.
  for (const [index, outer] of blobs.entries()) {
    if (outer.box.height < 12) continue;
    const inside = grow(outer.box, -1);
    const isOutline = outer.size < 6 * (outer.box.width + outer.box.height);
    for (let next = index + 1; next < blobs.length && blobs[next].box.y < bottom(inside); next++) {
      const inner = blobs[next];
      if (!contains(inside, inner.box)) continue;
      const isOnKey = isKey(outer, inner.box);
      if (isOnKey) dropped.add(outer);
      if (isOnKey || inner.box.height < 6) continue;
      const isLarge = inner.box.height > 0.18 * outer.box.height;
      const enclosed = isEnclosed(outer, inner.box);
      if (enclosed && isLarge && isHollow(edges, inner)) dropped.add(inner);
      else if (enclosed && isRing(outer, inner.box)) dropped.add(outer);
      else if (isOutline && !isLarge && !isPlainShape(inner)) dropped.add(outer);
      else if (enclosed && isPlainShape(inner)) dropped.add(inner);
    }
  }
  return blobs.filter((blob) => !dropped.has(blob));
}

/** Whether `outer` passes on both sides of `inner` and over and under it. */
export function isEnclosed({ runs }: Blob, inner: Box): boolean {
  const [x, y] = [inner.x + (inner.width >> 1), inner.y + (inner.height >> 1)];
  const sides = new Set<string>();
  for (let run = 0; run < runs.length; run += 3) {
    if (runs[run] === y) sides.add(runs[run + 1] < x ? 'left' : 'right');
    else if (runs[run + 1] <= x && x < runs[run + 2]) sides.add(runs[run] < y ? 'top' : 'bottom');
  }
  return sides.size === 4;
}

/** Text sits in the middle of its ring, which has nothing between its two sides, unlike the bowl of an "a" or a "4". */
function isRing({ box, runs }: Blob, inner: Box): boolean {
  if (Math.abs(inner.y - box.y - (bottom(box) - bottom(inner))) > 0.22 * box.height) return false;
  const [middle, rim] = [box.y + (box.height >> 1), Math.max(3, 0.14 * Math.min(box.width, box.height))];
  for (let run = 0; run < runs.length; run += 3) {
    if (runs[run] === middle && runs[run + 2] > box.x + rim + 1 && runs[run + 1] < right(box) - rim - 1) return false;
  }
  return true;
}
