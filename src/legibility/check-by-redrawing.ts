// Puts accused words to the witness, which settles most of them in any script and without OCR.
import type { View } from '../capture/view';
import { type Box, centre, contains, union } from '../core/box';
import type { Reason } from '../core/reasons';
import type { Picture } from '../pixels/pixels';
import { type TestifiedWord, witness } from '../witness/testimony';
import type { Charge, Piece, Word } from './inspections';

export interface Accusation {
  piece: Piece;
  word: Word;
  charge: Charge & { reason: Reason };
  /** Nothing that an engine reads there could clear the word. */
  isProven: boolean;
}

/** In CSS pixels. The witness draws all the words in a box, so those that are far apart get a box each. */
const BAND = 240;

/** The DOM gives the witness the same box for a word. */
const keyOf = ({ text, box }: Pick<Word, 'text' | 'box'>): string =>
  [text.toLowerCase(), Math.round(box.x), Math.round(box.y)].join();

/** The witness draws neither form controls nor turned text. */
const isWorthHearing = ({ piece, isProven }: Accusation): boolean => !isProven && !piece.isEstimated && !piece.turned;

function placesOf(boxes: Box[]): Box[] {
  const bands = new Map<number, Box>();
  for (const box of boxes) {
    const band = Math.floor(centre(box).y / BAND);
    bands.set(band, union([bands.get(band) ?? box, box]));
  }
  return [...bands.values()];
}

/** Drops the words that still match their redrawing, and marks as proven those that have lost letters. */
export async function hearWitness(
  byPiece: Accusation[][],
  view: View,
  picture: Picture,
  minContrast: number,
): Promise<Accusation[][]> {
  const open = byPiece.flat().filter(isWorthHearing);
  const places = placesOf(open.map(({ word }) => word.box));
  const testimonies = await Promise.all(places.map((place) => witness(view, place, picture, minContrast)));
  const findings = new Map<string, TestifiedWord['finding']>();
  for (const word of testimonies.flatMap(({ words }) => words)) findings.set(keyOf(word), word.finding);

  return byPiece.map((accusations) =>
    accusations.flatMap((accusation) => {
      const { word, isProven } = accusation;
      const finding = isWorthHearing(accusation) ? findings.get(keyOf(word)) : undefined;
      // What the edge of the picture cuts off is erased too, but can be scrolled to.
      const hasLostLetters = finding === 'erased' && contains(picture.box, word.box);
      return finding === 'seen' ? [] : [{ ...accusation, isProven: isProven || hasLostLetters }];
    }),
  );
}
