// The first two steps of a look: take a picture, and compare the DOM's text with it.
import type { View } from '../capture/view';
import { type Box, grow, intersection, roundOut, touchOnOneLine, union } from '../core/box';
import { debug } from '../core/debug';
import type { DomWord } from '../core/lines';
import { boundsOf, crop, fromPixelBox, type Picture, toPixelBox } from '../pixels/pixels';
import { type ComparedWord, compareDomWords } from '../redrawing/compare-dom-words';
import type { ExpectedText } from '../options/settings';

export interface Screen {
  picture: Picture;
  /** The DOM's words that were compared with the picture, each with the result. */
  words: ComparedWord[];
  /** Gives all of the DOM's words in and beside some boxes, compared or not. */
  domWordsAt?(boxes: Box[]): Promise<DomWord[]>;
}

/** In CSS pixels: two measures of one word on a page at rest differ by less. */
const SAME_SPOT = 0.5;

/** `compares` says which of the DOM's words to redraw: all, none, or those that spell some texts. */
export async function takeScreen(
  view: View,
  shot: Picture | Promise<Picture>,
  box: Box,
  minContrast: number,
  compares: boolean | readonly ExpectedText[],
): Promise<Screen> {
  const askPage = view.dom?.wordsIn.bind(view.dom);
  if (!compares || !view.dom) return { picture: await shot, words: [], domWordsAt: askPage };
  const { picture, words } = await compareDomWords(
    view,
    box,
    shot,
    minContrast,
    compares === true ? undefined : compares,
  );
  debug(() => {
    const others = words.filter(({ ink }) => !ink).map(({ text, finding }) => `${text}: ${finding}`);
    return `redraws ${words.length} DOM words, and sees all but ${JSON.stringify(others)}`;
  });
  const amongWords = async (boxes: Box[]): Promise<DomWord[]> =>
    words.filter((word) => boxes.some((other) => touchOnOneLine(word.box, other)));
  return { picture, words, domWordsAt: compares === true ? amongWords : askPage };
}

/** The words of a place with the result of comparing each. One that was not compared is `different`. */
export function comparedWords({ words }: Screen, place: readonly DomWord[]): ComparedWord[] {
  return place.map((word) => {
    const isSame = ({ text, box }: ComparedWord): boolean =>
      text === word.text && Math.hypot(box.x - word.box.x, box.y - word.box.y) < SAME_SPOT;
    return { finding: 'different', ...word, ...words.find(isSame), gap: word.gap, block: word.block };
  });
}

/** The parts of a text and a line's height around them. It is a copy, so that it does not keep the whole picture alive. */
export function pictureAround(picture: Picture, parts: readonly Box[]): Picture {
  const box = grow(union(parts), Math.max(...parts.map((part) => part.height)));
  const part = intersection(roundOut(toPixelBox(picture, box)), boundsOf(picture.pixels));
  return part
    ? { pixels: crop(picture.pixels, part), box: fromPixelBox(picture, part), scale: picture.scale }
    : picture;
}
