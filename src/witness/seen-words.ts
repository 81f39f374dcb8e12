// The words that matched their redrawing count as read, and their ink is taken out of the picture before OCR.
import { mapPoint, rotation } from '../core/affine';
import { bottom, type Box, centre, grow, holds, intersection, overlapY, right, roundOut, union } from '../core/box';
import type { Line } from '../core/lines';
import { boundsOf, fromPixelBox, packed, type Picture, toPixelBox } from '../pixels/pixels';
import { isFenced } from '../ocr/rules';
import type { TestifiedWord } from './testimony';

/** The share of the lower box by which two words of one line overlap. Those of two tight lines overlap by less. */
const SAME_LINE = 0.55;
/** In heights of a word's box. Smaller type on the same baseline ends less far above its foot. */
const RAISED = 0.22;

/** Icon fonts keep their pictures in Unicode's private area. */
const isIcon = ({ text }: TestifiedWord): boolean => text >= '\ue000' && /^\p{Co}+$/u.test(text);
const areOnOneLine = (a: Box, b: Box): boolean => overlapY(a, b) > SAME_LINE * Math.min(a.height, b.height);

/** Its box along its own line. */
const levelBoxOf = ({ turn, box }: TestifiedWord): Box => turn?.box ?? box;

/** A footnote, an exponent or the cents of a price: no part of the word or number before it. */
const isRaisedNumber = (word: TestifiedWord, before: Box): boolean =>
  /^\d/.test(word.text) && bottom(before) - bottom(levelBoxOf(word)) > RAISED * before.height;

/** A word that was not seen ends its line, so that no phrase runs across it unread. */
export function linesOf(words: readonly TestifiedWord[], picture: Picture): Line[] {
  const lines: Line[] = [];
  let previous: TestifiedWord | undefined;
  for (const word of words.filter((one) => !isIcon(one))) {
    const last = lines.at(-1);
    const goesOn = previous?.ink && previous.block === word.block ? previous : undefined;
    const touches = word.gap === 'none' && previous?.ink !== undefined;
    previous = word;
    if (!word.ink) continue;
    const own = { text: word.text, box: word.ink, confidence: 1, replaces: word.replaces };
    const angle = word.turn?.angle ?? 0;
    if (goesOn && last?.angle === angle && areOnOneLine(levelBoxOf(goesOn), levelBoxOf(word))) {
      last.words.push({
        ...own,
        gap: word.gap === 'none' && isRaisedNumber(word, levelBoxOf(goesOn)) ? 'break' : word.gap,
      });
      last.box = union([last.box, word.ink]);
      continue;
    }
    const isWrapped = goesOn && (angle || word.box.y >= centre(goesOn.box).y);
    const keepsGap = isWrapped || (goesOn && word.gap === 'space');
    lines.push({
      words: [{ ...own, gap: keepsGap ? word.gap : touches ? 'break' : undefined }],
      box: word.ink,
      angle,
      fromDom: true,
      witnessed: true,
      continues: goesOn && last,
    });
  }
  for (const line of lines.filter(({ angle }) => !angle)) {
    const box = intersection(roundOut(toPixelBox(picture, line.box)), boundsOf(picture.pixels));
    line.fenced = box && isFenced(picture.pixels, box);
  }
  return lines;
}

/** Visits the pixels of `box` that belong to a turned word. The corners of that box may hold other text. */
function fillTurned(
  picture: Picture,
  box: Box,
  turn: NonNullable<TestifiedWord['turn']>,
  fill: (at: number) => void,
): void {
  const [level, own] = [rotation(-turn.angle), grow(turn.box, 1)];
  for (let y = box.y; y < bottom(box); y++) {
    for (let x = box.x; x < right(box); x++) {
      const point = centre(fromPixelBox(picture, { x, y, width: 1, height: 1 }));
      if (holds(own, mapPoint(level, point))) fill(y * picture.pixels.width + x);
    }
  }
}

/** A copy of the picture with paper in place of the words that were seen. */
export function withoutSeenWords(picture: Picture, words: readonly TestifiedWord[]): Picture {
  if (!words.some((word) => word.ink)) return picture;
  const pixels = { ...picture.pixels, data: new Uint8Array(picture.pixels.data) };
  const colours = packed(pixels);
  for (const { ink, paper, turn } of words) {
    const box = ink && intersection(grow(roundOut(toPixelBox(picture, ink)), 1), boundsOf(pixels));
    if (!box || !paper) continue;
    const [colour] = new Uint32Array(Uint8Array.of(...paper, 255).buffer);
    if (turn) fillTurned(picture, box, turn, (at) => (colours[at] = colour));
    else
      for (let y = box.y; y < bottom(box); y++)
        colours.fill(colour, y * pixels.width + box.x, y * pixels.width + right(box));
  }
  return { ...picture, pixels };
}
