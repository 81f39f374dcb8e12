import type { Box } from '../core/box';
import type { PlacedFrame } from '../dom/frames';
import type { ElementRef } from '../dom/page/elements/element-ref';
import type { Inspection } from '../dom/page/legibility/inspect';
import type { Problem as PageProblem } from '../dom/page/legibility/problem';
import { type PageElement, toPageElement } from '../dom/page-dom';

export type Problem = PageProblem<PageElement>;

export interface Word {
  text: string;
  box: Box;
  /** The most important first. */
  problems: Problem[];
}

/** A run of text, which is that of one text node or form control, with its boxes in the main viewport. */
export interface InspectedText extends Omit<Inspection, 'element' | 'words' | 'hidden'> {
  element: PageElement;
  words: Word[];
  hidden?: Problem;
  placed: PlacedFrame;
}

export const toProblem = (placed: PlacedFrame, found: PageProblem<ElementRef>): Problem => ({
  ...found,
  culprit: toPageElement(placed, found.culprit),
});

export function toInspectedText(placed: PlacedFrame, inspection: Inspection): InspectedText {
  const { element, words, hidden } = inspection;
  return {
    ...inspection,
    element: toPageElement(placed, element),
    words: words.map(({ text, box, suspicions }) => ({
      text,
      box: placed.toMain(box),
      problems: suspicions.map((found) => toProblem(placed, found)),
    })),
    hidden: hidden && toProblem(placed, hidden),
    placed,
  };
}
