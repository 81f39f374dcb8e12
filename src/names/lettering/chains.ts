// Strings the blobs of one layer together as the letters of a line would stand.
import { area, bottom, centre, contains, overlapY, right, union } from '../../core/box';
import { median, sum } from '../../core/numbers';
import { type Blob, findBlobs, type Mask } from '../../pixels/blobs';
import type { Curve } from './curve';
import { IN_LAYER } from './layers';

/** In pixels of the enlarged logo. */
const MIN_LETTER_HEIGHT = 8;
/** A joined script makes one blob of a word; anything longer is a rule. */
const MAX_WORD_ASPECT = 14;
/** Rings and frames fill less of their box than the thinnest letter. */
const MIN_FILL = 0.06;
/** A photograph has thousands of blobs, and the small ones are not its lettering. */
const MAX_BLOBS = 400;
/** A flourished capital beside a small letter. */
const MAX_HEIGHT_RATIO = 3;
/** In letter heights: the space between the words of widely spaced type. */
const MAX_GAP = 1.7;
/** Letters of one height on one baseline may have a wide picture between them. */
const MAX_GAP_BETWEEN_TWINS = 3;
/** Beyond these, a link may as well join a symbol to a word. */
const USUAL_HEIGHT_RATIO = 1.6;
const USUAL_GAP = 0.35;
/** Against the tallest and the heaviest letter: a blob at an end of a chain that exceeds these may be a symbol. */
const SYMBOL_HEIGHT = 1.15;
const SYMBOL_WEIGHT = 1.7;
/** Against the usual letter: lower blobs before the first may be the pieces of a symbol. */
const SYMBOL_PIECE = 0.65;
/** Upright strokes that a row of pixels crosses: two letters have three. */
const MIN_STROKES = 2.8;
const MIN_STROKES_OF_A_PART = 1.7;

export function blobsOfLayer({ width, height, data }: Mask): Blob[] {
  const marked = new Uint8Array(data.length);
  for (let at = 0; at < data.length; at++) marked[at] = Number(data[at] >= IN_LAYER);
  const isPaper = ({ box }: Blob): boolean => !box.x || !box.y || right(box) === width || bottom(box) === height;
  return findBlobs({ width, height, data: marked })
    .filter((blob) => !isPaper(blob))
    .sort((a, b) => b.size - a.size)
    .slice(0, MAX_BLOBS);
}

export const mayBeLetter = ({ box, size }: Blob): boolean =>
  box.height >= MIN_LETTER_HEIGHT && box.width <= MAX_WORD_ASPECT * box.height && size >= MIN_FILL * area(box);

export const countStrokes = (blobs: readonly Blob[]): number =>
  sum(blobs.map(({ runs, box }) => runs.length / 3 / box.height));

const heightRatio = ({ box: a }: Blob, { box: b }: Blob): number => Math.max(a.height / b.height, b.height / a.height);
const gapBetween = (a: Blob, b: Blob): number => b.box.x - right(a.box);

/** How unlike the next letter of `a` the blob `b` is, or nothing if it cannot be. */
function linkCost(a: Blob, b: Blob): number | undefined {
  const lower = Math.min(a.box.height, b.box.height);
  const shared = overlapY(a.box, b.box) / lower;
  if (shared < 0.4 || centre(b.box).x <= centre(a.box).x) return undefined;
  const [gap, ratio] = [gapBetween(a, b) / lower, heightRatio(a, b)];
  const isInside = contains(a.box, b.box) || contains(b.box, a.box);
  const isTwin = ratio < 1.15 && shared > 0.9;
  if (gap > (isTwin ? MAX_GAP_BETWEEN_TWINS : MAX_GAP) || ratio > MAX_HEIGHT_RATIO || isInside) return undefined;
  return Math.max(gap, 0) + 0.5 * Math.log(ratio) + (1 - shared);
}

function link(letters: readonly Blob[]): Blob[][] {
  const links: { from: Blob; to: Blob; cost: number }[] = [];
  for (const from of letters) {
    for (const to of letters) {
      const cost = linkCost(from, to);
      if (cost !== undefined) links.push({ from, to, cost });
    }
  }
  const next = new Map<Blob, Blob>();
  const followers = new Set<Blob>();
  for (const { from, to } of links.sort((a, b) => a.cost - b.cost)) {
    if (next.has(from) || followers.has(to)) continue;
    next.set(from, to);
    followers.add(to);
  }
  return letters
    .filter((letter) => !followers.has(letter))
    .map((first) => {
      const chain = [first];
      for (let letter = next.get(first); letter; letter = next.get(letter)) chain.push(letter);
      return chain;
    });
}

function splitWhere(chain: Blob[], isBreak: (a: Blob, b: Blob) => boolean): Blob[][] {
  const parts = [[chain[0]]];
  for (let at = 1; at < chain.length; at++) {
    if (isBreak(chain[at - 1], chain[at])) parts.push([]);
    parts[parts.length - 1].push(chain[at]);
  }
  return parts.length > 1 ? parts : [];
}

/** The chain less what is too large, or at its start too small, to be one of its letters. */
function withoutSymbols(chain: Blob[], height: number): Chain[] {
  const inner = chain.slice(1, -1);
  const tallest = Math.max(...inner.map(({ box }) => box.height));
  const heaviest = Math.max(...inner.map(({ size }) => size));
  const isOversize = ({ box, size }: Blob): boolean =>
    box.height > SYMBOL_HEIGHT * tallest || size > SYMBOL_WEIGHT * heaviest;
  const start = isOversize(chain[0]) ? 1 : chain.findIndex(({ box }) => box.height > SYMBOL_PIECE * height);
  const trimmed = chain.slice(start, chain.length - Number(isOversize(chain[chain.length - 1])));
  const followsSymbol = start > 0 && !isOversize(chain[0]);
  return trimmed.length > 2 && trimmed.length < chain.length ? [{ letters: trimmed, isPart: true, followsSymbol }] : [];
}

/** The words of a chain, and its stretches of one size: either may be the name without a symbol beside it. */
function partsOf(chain: Blob[]): Chain[] {
  const height = median(chain.map(({ box }) => box.height));
  const usualGap = median(chain.slice(1).map((blob, at) => gapBetween(chain[at], blob)));
  const isOutsize = ({ box }: Blob): boolean => box.height > USUAL_HEIGHT_RATIO * height;
  const isSpace = (a: Blob, b: Blob): boolean => gapBetween(a, b) > Math.max(USUAL_GAP * height, 2 * usualGap);
  const changesSize = (a: Blob, b: Blob): boolean =>
    heightRatio(a, b) > USUAL_HEIGHT_RATIO && (isOutsize(a) || isOutsize(b) || isSpace(a, b));
  const stretches = [...splitWhere(chain, changesSize), ...splitWhere(chain, isSpace)];
  return [...withoutSymbols(chain, height), ...stretches.map((letters) => ({ letters, isPart: true }))];
}

export interface Chain {
  letters: Blob[];
  /** It is some of a longer chain. */
  isPart: boolean;
  /** What stands just before it is in pieces too small for a letter. */
  followsSymbol?: boolean;
  /** Its rough course, if that is known. */
  curve?: Curve;
}

export function findChains(blobs: readonly Blob[]): Chain[] {
  const mayBeWord = ({ letters, isPart }: Chain): boolean => {
    const { width, height } = union(letters.map(({ box }) => box));
    // Beside other words, one narrow blob may be a monogram.
    const isWideEnough = width >= (letters.length > 1 || isPart ? 0.6 : 1.3) * height;
    return isWideEnough && countStrokes(letters) >= (isPart ? MIN_STROKES_OF_A_PART : MIN_STROKES);
  };
  return link(blobs.filter(mayBeLetter))
    .flatMap((letters) => [{ letters, isPart: false }, ...partsOf(letters)])
    .filter(mayBeWord);
}
