// The layout of a word on a level line, with its letters in the forms and places that they have on the page.
import { scaling } from '../../../core/affine';
import { right, union } from '../../../core/box';
import { lettersWithMarks, standsApart } from '../../../core/text';
import { textBoxes } from '../elements/geometry';
import type { StyledWord } from '../text/words';
import type { CanvasStyle } from './canvas-style';
import { type Grid, type Measure, onGrid, type WordLayout } from './word-layout';

/** Each text with the left end of its baseline, in the frame's CSS pixels. */
type Parts = [text: string, x: number][];

/** In CSS pixels. A word that measures otherwise in the DOM is spaced in a way that a canvas has no setting for. */
const SAME_WIDTH = 0.05;
/** The same for words in several elements, each of whose boxes is rounded. */
const SAME_WIDTH_TOGETHER = 0.5;

/** In font sizes. A box that differs from the font's measures by more has a font that the element's style does not show. */
const SAME_FONT = 0.15;

const JOINS = /[\p{sc=Arabic}\p{sc=Syriac}\p{sc=Nko}]/u;
const NEVER_JOINS_ON = /[\u0622-\u0625\u0627\u0629\u062f-\u0632\u0648\u0698]$/;
const JOINER = '\u200d';

/** The word and those that it runs on into, where an element begins or ends within a word. */
function attachedTo(words: readonly StyledWord[], at: number): StyledWord[] {
  let [first, last] = [at, at];
  while (first > 0 && words[first].word.gap === 'none') first--;
  while (words[last + 1]?.word.gap === 'none') last++;
  return words.slice(first, last + 1);
}

/** A letter of a joined script keeps its joining form where the word goes on in another font. */
function withJoiners(words: readonly StyledWord[], at: number): string {
  const joinsBack = (next: number): boolean => {
    const [before, own] = [words[next - 1]?.word, words[next]?.word];
    return (
      !!before &&
      own?.gap === 'none' &&
      JOINS.test(own.text[0]) &&
      JOINS.test(before.text.slice(-1)) &&
      !NEVER_JOINS_ON.test(before.text)
    );
  };
  return `${joinsBack(at) ? JOINER : ''}${words[at].word.text}${joinsBack(at + 1) ? JOINER : ''}`;
}

/** A letter that the page gives no room is drawn all the same, so that the screen is seen to lack it. */
function letterByLetter({ word, piece }: StyledWord, node: Text): Parts {
  return lettersWithMarks(piece.text).map(({ 0: char, index }) => {
    const [own = word.box] = textBoxes(node, piece.start + index, piece.start + index + char.length);
    return [word.text.slice(index, index + char.length), own.x];
  });
}

/** `widthOf` measures a text in the word's font, in the frame's CSS pixels. */
function partsOf(
  words: readonly StyledWord[],
  at: number,
  widthOf: (text: string) => number,
): { parts: Parts } & Pick<WordLayout, 'neighbours'> {
  const { word, piece, source } = words[at];
  const { text, box } = word;
  if (!standsApart(text)) {
    const run = attachedTo(words, at);
    const [whole, place] = [run.map((one) => one.word.text).join(''), union(run.map((one) => one.word.box))];
    const isInOneFont = run.length > 1 && run.every((one) => one.source.style.font === source.style.font);
    const isShapedTogether = isInOneFont && Math.abs(widthOf(whole) - place.width) <= SAME_WIDTH_TOGETHER;
    const neighbours = { left: place.x < box.x, right: right(place) > right(box) };
    return isShapedTogether ? { parts: [[whole, place.x]], neighbours } : { parts: [[withJoiners(words, at), box.x]] };
  }
  const width = widthOf(text);
  // Japanese typesetting trims the blank half of a bracket.
  if (/^\p{Ps}$/u.test(text)) return { parts: [[text, box.x + box.width - width]] };
  // The box of a word that is broken across lines includes the hyphen, which its text lacks.
  const goesOn = /^\p{L}/u.test(source.node?.data.charAt(piece.start + piece.text.length) ?? '');
  if (goesOn && Math.abs(widthOf(`${text}-`) - box.width) <= SAME_WIDTH_TOGETHER)
    return { parts: [[`${text}-`, box.x]] };
  const isSpacedAsOnCanvas = Math.abs(width - box.width) <= SAME_WIDTH || text.length !== piece.text.length;
  return { parts: isSpacedAsOnCanvas || !source.node ? [[text, box.x]] : letterByLetter(words[at], source.node) };
}

export function layOutLevel(
  words: readonly StyledWord[],
  at: number,
  style: CanvasStyle,
  grid: Grid,
  metricsOf: Measure,
): WordLayout {
  const { text, box } = words[at].word;
  const stretch = style.transform.a;
  const zoom = grid.scale * stretch;
  const { width, fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = metricsOf(text);
  const isAsMeasured = (length: number, measured: number): boolean =>
    Math.abs(length / stretch - measured) <= SAME_FONT * style.size;
  const hasOwnHeight = isAsMeasured(box.height, ascent + descent);
  // Firefox makes the box as tall as the tallest fallback font in the text node.
  const drop = hasOwnHeight ? ascent * zoom : (box.height * grid.scale * ascent) / (ascent + descent);
  const baseline = Math.round(onGrid({ ...box, y: Math.round(box.y) }, grid).y + drop);
  const { parts, neighbours } = partsOf(words, at, (part) => metricsOf(part).width * stretch);
  const letters = parts.map(([part, x]) => ({
    text: part,
    map: { ...scaling(zoom), e: x * grid.scale + grid.origin.x, f: baseline },
  }));
  const isExact = hasOwnHeight && (!!neighbours || isAsMeasured(box.width, width));
  return { letters, angle: 0, place: onGrid(box, grid), baseline, isExact, neighbours };
}
