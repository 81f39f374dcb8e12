import type { Box } from '../core/box';
import type { PlacedFrame } from '../dom/frames';
import type { ElementRef } from '../dom/page/elements/element-ref';
import type { Inspection } from '../dom/page/legibility/inspect';
import type { Suspicion } from '../dom/page/legibility/problem';
import { type PageElement, toPageElement } from '../dom/page-dom';

export type Charge = Suspicion<PageElement>;

export interface Word {
  text: string;
  box: Box;
  /** Most telling first. */
  charges: Charge[];
}

/** An inspection from a frame, moved into the main viewport. */
export interface Piece extends Omit<Inspection, 'element' | 'words' | 'hidden'> {
  element: PageElement;
  words: Word[];
  hidden?: Charge;
  placed: PlacedFrame;
}

export const toCharge = (placed: PlacedFrame, suspicion: Suspicion<ElementRef>): Charge => ({
  ...suspicion,
  culprit: toPageElement(placed, suspicion.culprit),
});

export function toPiece(placed: PlacedFrame, inspection: Inspection): Piece {
  const { element, words, hidden } = inspection;
  return {
    ...inspection,
    element: toPageElement(placed, element),
    words: words.map(({ text, box, suspicions }) => ({
      text,
      box: placed.toMain(box),
      charges: suspicions.map((suspicion) => toCharge(placed, suspicion)),
    })),
    hidden: hidden && toCharge(placed, hidden),
    placed,
  };
}
