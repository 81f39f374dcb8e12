// A run is the text of one text node or form control, word by word.
import { bottom, type Box, fromEdges, grow, intersection, right, union } from '../../../core/box';
import { isTurned } from '../elements/cached';
import type { Clip } from '../elements/geometry';
import { fillAlphaOf, isVertical, measure, type StyledText } from './text-style';

export interface WordBox {
  text: string;
  box: Box;
}

export interface TextRun extends StyledText {
  text: string;
  words: WordBox[];
  /** Innermost first. */
  clips: Clip[];
  /** A form control does not tell where it lays out its text, so the boxes of these two are worked out. */
  source: 'node' | 'control' | 'placeholder';
  /** The browser words it in its own way, as it does a date, or makes room for buttons beside it. */
  isApproximate?: boolean;
}

/** In heights of a text box: what it has above its capitals, and below its baseline. */
const LEADING = 0.22;
/** In heights of a text box: a letter that loses no more than this at its side is still whole to the eye. */
const SIDE_ALLOWANCE = 0.08;

/** In font sizes: turned text reaches the sides of its upright box only with the corners of its own. */
const EMPTY_CORNER = 0.4;

/** A text box is taller than its ink, and the boxes of close lines overlap without harm. */
export const coreOf = (box: Box): Box => grow(box, 0, -LEADING * box.height);

export const placeOf = ({ words }: TextRun): Box => union(words.map(({ box }) => box));

/** The part of a word's box that has to show for it to be read. An accent or a subscript fills little of its box. */
export function inkBoxOf({ text, box }: WordBox, run: TextRun): Box {
  const core = coreOf(box);
  if (!text) return core;
  if (isTurned(run.owner) || isVertical(run.style))
    return grow(box, -Math.min(EMPTY_CORNER * parseFloat(run.style.fontSize), box.width / 3, box.height / 3));
  const metrics = measure(text, run.style);
  const scale = box.height / (metrics.fontBoundingBoxAscent + metrics.fontBoundingBoxDescent);
  const baseline = box.y + metrics.fontBoundingBoxAscent * scale;
  const ink = fromEdges(
    box.x - metrics.actualBoundingBoxLeft * scale,
    baseline - metrics.actualBoundingBoxAscent * scale,
    right(box) - (metrics.width - metrics.actualBoundingBoxRight) * scale,
    Math.min(bottom(box), baseline + metrics.actualBoundingBoxDescent * scale),
  );
  const needed = intersection(ink, core) ?? intersection(ink, box) ?? core;
  return grow(needed, -Math.min(SIDE_ALLOWANCE * box.height, needed.width / 4), 0);
}

/** How strongly the letters are filled, from 0 to 1, before the opacity of the elements around them. */
export const fillStrengthOf = (run: TextRun): number =>
  fillAlphaOf(run) * (run.source === 'placeholder' ? Number(run.style.opacity) : 1);
