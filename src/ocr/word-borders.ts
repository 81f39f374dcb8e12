// A line reader places words only roughly, so each border between two words moves to the widest gap near it.
import { type Box, centre, fromEdges, right } from '../core/box';
import type { OcrWord } from '../core/lines';
import { best, clamp } from '../core/numbers';
import type { Mask } from '../pixels/blobs';
import { inkBounds } from '../typesetting/coverage';
import { columnPeaks, inkedSpans } from './ink';

/** A column at which to cut, with the best cuts before it. */
interface Border {
  at: number;
  score: number;
  previous?: Border;
}

/** Of 255, after evening out: where anti-aliasing ends and a letter begins. */
const INKED = 64;
/** In heights of the line: how far the engine's idea of a border may be off. */
const REACH = 0.7;
/** The same: half a space, by which a border lies before its word. */
const LEAD = 0.15;
/** The pixels of a gap's width that each pixel of distance from the engine's border costs. */
const COST_OF_DISTANCE = 0.15;

/** The gaps that may part two words, and the engine's own guess in case none will do. */
function choicesBetween(before: Box, next: Box, gaps: Border[], height: number): Border[] {
  const guess = Math.max(next.x - LEAD * height, Math.min(centre(before).x, next.x));
  const [from, to] = [Math.min(right(before), next.x) - REACH * height, next.x + REACH * height];
  const near = gaps
    .filter(({ at }) => at > from && at < to)
    .map(({ at, score }) => ({ at: Math.round(at), score: score - COST_OF_DISTANCE * Math.abs(at - guess) }));
  return [...near, { at: Math.round(guess), score: -height }];
}

/** The borders are chosen together. Taken one by one, a lone letter could be left with no ink and be dropped as faint. */
function bordersOf(boxes: Box[], ink: Mask): number[] {
  const spans = inkedSpans(columnPeaks(ink), INKED);
  const gaps = spans
    .slice(1)
    .map(([start], index) => ({ at: (spans[index][1] + start) / 2, score: start - spans[index][1] }));
  const hasInk = (from: number, to: number): boolean =>
    from < to && spans.some(([start, end]) => start < to && end > from);
  const linked = (choice: Border, earlier: Border[]): Border => {
    const scoreAfter = ({ at, score }: Border): number =>
      score + choice.score - (hasInk(at, choice.at) ? 0 : 3 * ink.height);
    const previous = best(earlier, scoreAfter) ?? earlier[0];
    return { at: choice.at, score: scoreAfter(previous), previous };
  };
  let latest: Border[] = [{ at: 0, score: 0 }];
  for (const [index, next] of boxes.slice(1).entries())
    latest = choicesBetween(boxes[index], next, gaps, ink.height).map((choice) => linked(choice, latest));

  const borders = [ink.width];
  for (let border = linked({ at: ink.width, score: 0 }, latest).previous; border; border = border.previous)
    borders.unshift(clamp(border.at, 0, Math.min(borders[0], ink.width - 1)));
  return borders;
}

/** Gives each word the box of its ink. */
export function snapToInk(words: OcrWord[], ink: Mask): OcrWord[] {
  const fromLeft = words.toSorted((a, b) => a.box.x - b.box.x || right(a.box) - right(b.box));
  const borders = bordersOf(
    fromLeft.map((word) => word.box),
    ink,
  );
  return words.map((word) => {
    const index = fromLeft.indexOf(word);
    const slot = fromEdges(borders[index], 0, Math.max(borders[index] + 1, borders[index + 1]), ink.height);
    return { ...word, box: inkBounds(ink, slot, INKED) ?? slot };
  });
}
