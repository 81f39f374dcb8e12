import { type Box, grow, intersection, roundOut } from '../core/box';
import type { PlacedFrame } from '../dom/frames';
import type { Inspection } from '../dom/page/inspect';
import type { Suspicion } from '../dom/page/suspicions';
import { type PageElement, toPageElement } from '../dom/page-dom';
import { boundsOf, crop, type Picture, toPixelBox } from '../images/pixels';
import { inkOnPaper, peakOf } from '../reading/ink';
import { paperOf } from '../reading/tighten';

export type Charge = Omit<Suspicion, 'culprit'> & { culprit: PageElement };

export interface Word {
  text: string;
  box: Box;
  charges: Charge[];
}

/** An inspection from a frame, moved into the main viewport. */
export interface Piece {
  text: string;
  element: PageElement;
  words: Word[];
  turned?: boolean;
  hidden?: Charge;
  /** What shows of its frame, if it is in one. */
  window?: Box;
}

export function toPiece(placed: PlacedFrame, { text, element, words, turned, hidden }: Inspection): Piece {
  const toCharge = (suspicion: Suspicion): Charge => ({
    ...suspicion,
    culprit: toPageElement(placed, suspicion.culprit),
  });
  return {
    text,
    element: toPageElement(placed, element),
    words: words.map((word) => ({
      text: word.text,
      box: placed.toMain(word.box),
      charges: word.suspicions.map(toCharge),
    })),
    turned,
    hidden: hidden && toCharge(hidden),
    window: placed.window,
  };
}

/** The contrast through the middle of a DOM word's box, where neither borders nor other lines reach. */
export function contrastOfWord(picture: Picture, box: Box): number | undefined {
  const inPixels = (part: Box): Box | undefined =>
    intersection(roundOut(toPixelBox(picture, part)), boundsOf(picture.pixels));
  const [whole, core] = [inPixels(box), inPixels(grow(box, -Math.min(1, box.width / 4), -0.28 * box.height))];
  if (!whole || !core) return undefined;
  const middle = crop(picture.pixels, core);
  const paper = paperOf(crop(picture.pixels, whole));
  // On a badge that is lower than the box, the box's paper is not the text's: an even middle is blank either way.
  const against = [paper, paperOf(middle)].map((colour) => peakOf(inkOnPaper(middle, colour).contrast));
  return against[1] < 1.03 ? against[1] : Math.max(...against);
}
