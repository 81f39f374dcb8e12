// Compares words that have a problem with their redrawing. That decides most of them, in any script and without OCR.
import type { View } from '../capture/view';
import { type Box, centre, contains, union } from '../core/box';
import type { Reason } from '../core/reasons';
import type { Picture } from '../pixels/pixels';
import { type TestifiedWord, witness } from '../witness/testimony';
import type { Problem, InspectedText, Word } from './inspections';

/** A word that may be a fault. */
export interface Candidate {
  run: InspectedText;
  word: Word;
  problem: Problem & { reason: Reason };
  /** Nothing that an engine reads there could clear the word. */
  isProven: boolean;
}

/** In CSS pixels. All the words in a box are redrawn, so words that are far apart get a box each. */
const BAND = 240;

/** The inspection and the redrawing get the same box for a word. */
const keyOf = ({ text, box }: Pick<Word, 'text' | 'box'>): string =>
  [text.toLowerCase(), Math.round(box.x), Math.round(box.y)].join();

/** The boxes of a form control's words differ between the inspection and the redrawing. */
const canBeRedrawn = ({ run, isProven }: Candidate): boolean => !isProven && !run.isEstimated;

function placesOf(boxes: Box[]): Box[] {
  const bands = new Map<number, Box>();
  for (const box of boxes) {
    const band = Math.floor(centre(box).y / BAND);
    bands.set(band, union([bands.get(band) ?? box, box]));
  }
  return [...bands.values()];
}

/** Drops the words that still match their redrawing, and marks as proven those that have lost letters. */
export async function checkByRedrawing(
  byRun: Candidate[][],
  view: View,
  picture: Picture,
  minContrast: number,
): Promise<Candidate[][]> {
  const open = byRun.flat().filter(canBeRedrawn);
  const places = placesOf(open.map(({ word }) => word.box));
  const comparisons = await Promise.all(places.map((place) => witness(view, place, picture, minContrast)));
  const findings = new Map<string, TestifiedWord['finding']>();
  for (const word of comparisons.flatMap(({ words }) => words)) findings.set(keyOf(word), word.finding);

  return byRun.map((candidates) =>
    candidates.flatMap((candidate) => {
      const { word, isProven } = candidate;
      const finding = canBeRedrawn(candidate) ? findings.get(keyOf(word)) : undefined;
      // What the edge of the picture cuts off is erased too, but can be scrolled to.
      const hasLostLetters = finding === 'erased' && contains(picture.box, word.box);
      return finding === 'seen' ? [] : [{ ...candidate, isProven: isProven || hasLostLetters }];
    }),
  );
}
