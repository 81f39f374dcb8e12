// Puts lines together as a reader would: side by side into rows, and row under row into flows of running text.
import { type Box, bottom, centre, overlapX, overlapY, union } from '../core/box';
import type { Line, LineWord } from '../core/lines';
import { best, sum } from '../core/numbers';
import { isRightToLeft } from '../core/text';

export interface PlacedWord extends LineWord {
  line: Line;
}

/** Words that read on from one another without a break. A row without words stands for ink that was not read. */
export interface Row {
  words: PlacedWord[];
  line: Line;
  box: Box;
  /** The mean width of a character, and the font size that it and the height suggest. */
  pitch: number;
  em: number;
}

/** Rows that may wrap into one another. */
export type Flow = Row[];

/** In font sizes, from the middle of one row to the middle of the next. */
const MAX_LINE_SPACING = 2.1;
/** The same in heights of ink, which are known before a line is read. */
export const MAX_DROP = 2.6;
/** Words that an engine put on one line may stand this much further apart than others, as in slanted typewriter print. */
const ENGINE_LEEWAY = 1.15;

function toRow(words: PlacedWord[], line: Line): Row {
  const box = words.length ? union(words.map((word) => word.box)) : line.box;
  const pitch = words.length
    ? sum(words.map((word) => word.box.width)) / sum(words.map((word) => [...word.text].length))
    : box.height / 2;
  return { words, line, box, pitch, em: Math.min(Math.max(1.05 * box.height, 2 * pitch), 1.5 * box.height) };
}

/** In widths of a character. A monospaced space is about 1.3, and the narrowest usual gutter is two. */
const WIDEST_SPACE = 1.7;
/** In monospace, narrow punctuation leaves this much of its own cell blank too. */
const BLANK_AFTER_PUNCTUATION = 0.5;

/** The widest gap that is still a space between two rows, the word `before` it being known. */
function widestSpace(a: Row, b: Row, before: PlacedWord | undefined): number {
  const { pitch, box } = a.box.width > b.box.width ? a : b;
  // A misread word may have far fewer characters than its ink.
  const likelyPitch = Math.min(pitch, 0.95 * box.height);
  const blank = /\w[:,;.!]$/.test(before?.text ?? '') ? BLANK_AFTER_PUNCTUATION : 0;
  return Math.max((WIDEST_SPACE + blank) * likelyPitch, 0.85 * Math.max(a.box.height, b.box.height));
}

/** An engine may run a line across columns, and words that were too faint leave holes in one. */
function split(line: Line): Row[] {
  const whole = toRow(
    line.words.map((word) => ({ ...word, line })),
    line,
  );
  if (line.angle || line.fromDom) return [whole];
  const parts: PlacedWord[][] = [[]];
  for (const [index, word] of whole.words.entries()) {
    const isApart =
      index > 0 &&
      parts[parts.length - 1].every(
        (other) => -overlapX(other.box, word.box) > ENGINE_LEEWAY * widestSpace(whole, whole, other),
      );
    if (isApart) parts.push([word]);
    else parts[parts.length - 1].push(word);
  }
  return parts.map((words) => toRow(words, line));
}

function distanceAlong(a: Row, b: Row): number {
  if (b.box.x <= a.box.x || overlapY(a.box, b.box) <= 0) return Infinity;
  const [low, high] = [Math.min(a.box.height, b.box.height), Math.max(a.box.height, b.box.height)];
  const gap = -overlapX(a.box, b.box);
  const isLevel = overlapY(a.box, b.box) >= 0.5 * low && high <= 4 * low;
  const isBeside = gap > -0.3 * low && gap <= widestSpace(a, b, a.words.at(-1));
  return isLevel && isBeside && !(b.line.fenced && b.line !== a.line) ? gap : Infinity;
}

function distanceDown(a: Row, b: Row): number {
  const em = Math.max(a.em, b.em);
  const drop = centre(b.box).y - centre(a.box).y;
  const isNext =
    drop > 0.6 * em &&
    drop <= Math.min(MAX_LINE_SPACING * em, MAX_DROP * Math.max(a.box.height, b.box.height)) &&
    em <= 1.7 * Math.min(a.em, b.em);
  return isNext && overlapX(a.box, b.box) > 0 ? drop + 0.01 * Math.abs(a.box.x - b.box.x) : Infinity;
}

const firstLineOf = (row: Row): Line => row.words[0]?.line ?? row.line;
const lastLineOf = (row: Row): Line => row.words.at(-1)?.line ?? row.line;

interface Link {
  from: Row;
  to: Row;
  distance: number;
}

/** The rows that the DOM says wrap into one another, however they stand. */
function wrapsAmong(rows: Row[]): Link[] {
  const byLine = new Map(rows.map((row) => [lastLineOf(row), row]));
  return rows.flatMap((to) => {
    const { continues } = firstLineOf(to);
    const from = continues && byLine.get(continues);
    return from ? [{ from, to, distance: -Infinity }] : [];
  });
}

/** Links each row to its nearest follower, closest pairs first, and returns the chains. */
function link(rows: Row[], distance: (a: Row, b: Row) => number, known: Link[] = []): Row[][] {
  const level = rows.filter((row) => !row.line.angle).sort((a, b) => a.box.y - b.box.y);
  const pairs = [...known];
  const consider = (from: Row, to: Row): void => {
    const length = distance(from, to);
    if (length < Infinity) pairs.push({ from, to, distance: length });
  };
  for (const [index, a] of level.entries()) {
    for (let next = index + 1; next < level.length && level[next].box.y < bottom(a.box) + 5 * a.box.height; next++) {
      consider(a, level[next]);
      consider(level[next], a);
    }
  }
  const followers = new Map<Row, Row>();
  const followed = new Set<Row>();
  const chainFrom = (row: Row): Row[] => {
    const chain = [row];
    for (let next = followers.get(row); next; next = followers.get(next)) chain.push(next);
    return chain;
  };
  for (const { from, to } of pairs.sort((a, b) => a.distance - b.distance || 0)) {
    if (followers.has(from) || followed.has(to) || chainFrom(to).includes(from)) continue;
    followers.set(from, to);
    followed.add(to);
  }
  return rows.filter((row) => !followed.has(row)).map(chainFrom);
}

/** Cuts a chain wherever a row has no words, because what stands there is unknown. */
function readStretches(chain: Row[]): Row[][] {
  const stretches: Row[][] = [[]];
  for (const row of chain) {
    if (row.words.length) stretches[stretches.length - 1].push(row);
    else stretches.push([]);
  }
  return stretches.filter((stretch) => stretch.length);
}

function merge(parts: Row[]): Row {
  const main = best(parts, (part) => part.box.width) ?? parts[0];
  const ordered = isRightToLeft(main.words.map((word) => word.text).join('')) ? parts.toReversed() : parts;
  const { x, width } = union(parts.map((part) => part.box));
  // An icon in the row must not stretch it into the next one.
  return { ...main, words: ordered.flatMap((part) => part.words), box: { ...main.box, x, width } };
}

export function layOut(lines: readonly Line[]): Flow[] {
  // A line that wraps goes on in the next one, and not in the text beside it.
  const isBelow = (line: Line, other: Line | undefined): boolean => !!other && line.box.y > centre(other.box).y;
  const wrapping = new Set(lines.filter((line) => isBelow(line, line.continues)).map((line) => line.continues));
  const distanceUnlessWrapped = (a: Row, b: Row): number =>
    wrapping.has(a.line) || isBelow(b.line, b.line.continues) ? Infinity : distanceAlong(a, b);
  const rows = link(lines.flatMap(split), distanceUnlessWrapped).flatMap((chain) => {
    const read = readStretches(chain);
    return (read.length ? read : [chain]).map(merge);
  });
  return link(rows, distanceDown, wrapsAmong(rows)).flatMap(readStretches);
}

/** Sorts from top to bottom, and from left to right among those that are level with one another. */
export function inReadingOrder<T>(items: readonly T[], boxOf: (item: T) => Box): T[] {
  const bands: T[][] = [];
  for (const item of items.toSorted((a, b) => centre(boxOf(a)).y - centre(boxOf(b)).y)) {
    const band = bands.at(-1);
    const [first, box] = [boxOf(band?.[0] ?? item), boxOf(item)];
    if (band && overlapY(first, box) >= 0.5 * Math.min(first.height, box.height)) band.push(item);
    else bands.push([item]);
  }
  return bands.flatMap((band) => band.sort((a, b) => boxOf(a).x - boxOf(b).x));
}

/** Cuts a flow into labels: single rows, and rows that the DOM says wrap into one another. */
function labelsIn(flow: Flow): Row[][] {
  const labels: Row[][] = [];
  for (const [at, row] of flow.entries()) {
    if (at && firstLineOf(row).continues === lastLineOf(flow[at - 1])) labels[labels.length - 1].push(row);
    else labels.push([row]);
  }
  return labels;
}

/** Every row in reading order. Prose is kept together by paragraph; short labels, as in a table, go across. */
export function rowsInReadingOrder(lines: readonly Line[]): Row[] {
  const isProse = (flow: Flow): boolean => sum(flow.map((row) => row.words.length)) >= 3 * flow.length;
  const blocks = layOut(lines).flatMap((flow) =>
    isProse(flow)
      ? [{ rows: flow, box: flow[0].box }]
      : labelsIn(flow).map((rows) => ({ rows, box: union(rows.map((row) => row.box)) })),
  );
  return inReadingOrder(blocks, (block) => block.box).flatMap((block) => block.rows);
}
