// Has the page redraw the DOM's words, and compares each with the screenshot.
import { setImmediate } from 'node:timers/promises';
import { duringScreenshot } from '../capture/during-screenshot';
import type { View } from '../capture/view';
import { isUndistorted, mapStep, rotation } from '../core/affine';
import { type Box, grow, move, scaleBox, touchOnOneLine, union } from '../core/box';
import { indexByBox } from '../core/box-index';
import type { DomWord } from '../core/lines';
import { isUnspaced } from '../core/text';
import { toNeedle } from '../dom/page-dom';
import type { DrawnWord, Redrawing } from '../dom/page/redrawing/redraw';
import { inFrame } from '../dom/run';
import type { Colour } from '../pixels/colour';
import { boundsOf, fromPixelBox, type Picture, toPixelBox } from '../pixels/pixels';
import { compareWord, type Finding } from './compare-word';
import { judgeFace } from './font-honesty';
import { colourOf, type PlacedRedrawing } from './overlay';

export interface TestifiedWord extends DomWord, Pick<DrawnWord, 'hasOwnInk' | 'isInStrangeFont' | 'isContorted'> {
  /** `disguised` words are drawn as something else: boxes, bullets, an icon or other letters. */
  finding: Finding | 'disguised';
  /** For a word that was seen: the box of its ink, and the colour behind it. */
  ink?: Box;
  paper?: Colour;
  /** For a word that was seen on a turned line: its angle, and its box on a screen that is turned back by that. */
  turn?: { angle: number; box: Box };
  /** For an ellipsis that the browser adds: the letters that it hides. */
  replaces?: string;
}

/** In CSS pixels: the box of a 6 px font. A dense screen can show smaller print than a person can read. */
export const MIN_TEXT_HEIGHT = 6.5;
/** Keeps the numbers of blocks in different frames apart. */
const BLOCKS_PER_FRAME = 1e6;

/** In font sizes. The tails of lines this far apart may meet; closer lines are printed over each other. */
const TIGHTEST_LINES = 0.8;

/** With this share of the redrawn words different, the letters were probably hinted in the other way. */
const MANY_DIFFERENT = 0.1;

/** Comparing this many words takes a few tens of milliseconds, after which other work gets a turn. */
const WORDS_AT_A_TIME = 200;

/** By device scale: the way of drawing that last agreed with the screen. */
const hintingByScale = new Map<number, boolean>();

type Texts = readonly (string | RegExp)[] | undefined;

async function redrawWords(view: View, box: Box, texts: Texts, isHinted: boolean): Promise<DrawnWord[]> {
  let frames = 0;
  const answers = view.dom?.ask(box, async (placed, boxInFrame) => {
    const firstBlock = BLOCKS_PER_FRAME * frames++;
    const unit = scaleBox(placed.toMain({ x: 0, y: 0, width: 1, height: 1 }), view.scale);
    const grid = { scale: unit.width, origin: { x: unit.x, y: unit.y }, isHinted };
    const { words, specimens } = await inFrame(
      placed.frame,
      'drawWords',
      boxInFrame ?? box,
      grid,
      texts?.map(toNeedle),
    );
    const fontChecks = new Map<string | undefined, Awaited<ReturnType<typeof judgeFace>>>();
    for (const [face, own] of Object.entries(specimens)) fontChecks.set(face, await judgeFace(placed.frame, face, own));

    return words.map((word): DrawnWord => {
      const fontVerdict = fontChecks.get(word.redrawing?.face)?.(word.text) ?? 'honest';
      return {
        ...word,
        box: placed.toMain(word.box),
        block: firstBlock + word.block,
        // A frame does not know that it is turned, and so draws its words level.
        redrawing: fontVerdict === 'honest' && isUndistorted(placed.map) ? word.redrawing : undefined,
        isDisguised: word.isDisguised || fontVerdict === 'disguised',
        isInStrangeFont: fontVerdict === 'unclear',
      };
    });
  });
  return (await answers) ?? [];
}

function placeInPicture(redrawing: Redrawing, picture: Picture, scale: number): PlacedRedrawing {
  const inPicture = toPixelBox(picture, scaleBox(redrawing.box, 1 / scale));
  const [x, y] = [Math.round(inPicture.x) - redrawing.box.x, Math.round(inPicture.y) - redrawing.box.y];
  const level = mapStep(rotation(-redrawing.angle), { x, y });
  return {
    ...redrawing,
    box: move(redrawing.box, x, y),
    place: move(redrawing.place, level.x, level.y),
    visible: redrawing.visible && move(redrawing.visible, x, y),
    baseline: redrawing.baseline + level.y,
    coverage: Buffer.from(redrawing.coverage, 'base64'),
    colours: redrawing.colours ? Buffer.from(redrawing.colours, 'base64') : undefined,
  };
}

/** Whether the two make one word, of which a part must not pass for the whole. */
const areOneWord = (word: DomWord | undefined, next: DomWord | undefined): boolean =>
  !!word &&
  next?.gap === 'none' &&
  next.block === word.block &&
  !isUnspaced(word.text.slice(-1)) &&
  !isUnspaced(next.text[0]);

/** The box of a word on a turned line may be narrow either way. */
const isTooSmall = ({ box, isContorted }: DrawnWord): boolean =>
  (isContorted ? Math.max(box.width, box.height) : box.height) < MIN_TEXT_HEIGHT;

/** Compares redrawn words with a picture of the view in which they were drawn. */
async function compareWords(
  view: View,
  drawn: readonly DrawnWord[],
  picture: Picture,
  minContrast: number,
): Promise<TestifiedWord[]> {
  const drawings = drawn.map(({ redrawing }) => redrawing && placeInPicture(redrawing, picture, view.scale));
  const placed = drawings.flatMap((drawing, at) => (drawing ? [{ drawing, block: drawn[at].block }] : []));
  const placedAt = indexByBox(placed, ({ drawing }) => drawing.box, boundsOf(picture.pixels));
  const words: TestifiedWord[] = [];

  function compareAt(at: number): TestifiedWord {
    const { isDisguised, redrawing, ...word } = drawn[at];
    const drawing = drawings[at];
    if (isDisguised) return { ...word, damaged: true, finding: 'disguised' };
    if (isTooSmall(word)) return { ...word, damaged: true, finding: 'erased' };
    if (!redrawing || !drawing) return { ...word, finding: 'different' };
    const mayCross = (other: PlacedRedrawing): boolean =>
      word.isContorted ? other !== drawing : Math.abs(other.baseline - drawing.baseline) >= TIGHTEST_LINES * drawing.em;
    const { finding, box, palette, hasBlank } = compareWord(picture.pixels, drawing, {
      minContrast,
      before: word.gap === 'none' ? drawings[at - 1] : undefined,
      after: drawn[at + 1]?.gap === 'none' ? drawings[at + 1] : undefined,
      crossing: placedAt(grow(drawing.box, word.isContorted ? drawing.em / 2 : 0))
        .filter((other) => other.block === word.block && mayCross(other.drawing))
        .map((other) => other.drawing),
      needsClearSides: /^[^\u2e80-\uffff]/.test(word.text),
    });
    const previous = words[at - 1];
    const isBesideSeenWord = previous?.ink && touchOnOneLine(grow(previous.box, word.box.height, 0), word.box);
    if (finding === 'erased' || (hasBlank && isBesideSeenWord))
      return { ...word, damaged: true, erased: true, finding: 'erased' };
    if (finding !== 'seen' || !palette) return { ...word, contested: true, finding };
    const { angle, place } = redrawing;
    const turn = angle ? { angle, box: scaleBox(place, 1 / view.scale) } : undefined;
    return {
      ...word,
      damaged: false,
      finding,
      ink: fromPixelBox(picture, grow(box, -1)),
      paper: colourOf(palette, 0),
      turn,
    };
  }

  while (words.length < drawn.length)
    if (words.push(compareAt(words.length)) % WORDS_AT_A_TIME === 0) await setImmediate();
  return words;
}

/** A part of a word counts as seen only if the rest of the word does. */
function withWholeWordsOnly(words: TestifiedWord[]): TestifiedWord[] {
  const spreadDoubt = (at: number, from: number): void => {
    const [first, second] = at < from ? [at, from] : [from, at];
    const isPartOfUnseen =
      words[at].finding === 'seen' && words[from]?.finding !== 'seen' && areOneWord(words[first], words[second]);
    if (isPartOfUnseen) words[at] = { ...words[at], finding: 'different', ink: undefined };
  };
  for (let at = 0; at < words.length; at++) spreadDoubt(at, at - 1);
  for (let at = words.length - 1; at >= 0; at--) spreadDoubt(at, at + 1);
  return words;
}

/** A control's word that was not seen may only have been sought in the wrong place, so nothing is said of it. */
function withoutUnseenControls(words: TestifiedWord[]): TestifiedWord[] {
  let gaps = 0;
  return words.flatMap((word) => {
    if (!word.isInControl) return [word];
    gaps += Number(!word.ink);
    // Another block keeps a phrase from running across the word that is left out.
    return word.ink ? [{ ...word, block: word.block + gaps }] : [];
  });
}

const withoutDoubtfulParts = (words: TestifiedWord[]): TestifiedWord[] =>
  withoutUnseenControls(withWholeWordsOnly(words));

export interface Testimony {
  picture: Picture;
  words: TestifiedWord[];
}

/**
 * Compares the DOM's words in `box`, or only those that spell one of `texts`, with the pixels. The page draws them
 * while `shot` is being taken.
 */
export async function witness(
  view: View,
  box: Box,
  shot: Picture | Promise<Picture>,
  minContrast: number,
  texts?: Texts,
): Promise<Testimony> {
  const isHinted = hintingByScale.get(view.scale) ?? view.scale === 1;
  const redraw = (): Promise<DrawnWord[]> => redrawWords(view, box, texts, isHinted);
  const [picture, drawn] = await Promise.all([shot, texts ? redraw() : duringScreenshot(shot, redraw)]);
  const words = await compareWords(view, drawn, picture, minContrast);
  const unexplained = words.filter(
    (word, at) => word.finding === 'different' && !word.isInControl && drawn[at].redrawing,
  );
  const isWorthAnotherTry =
    unexplained.length > MANY_DIFFERENT * words.length || unexplained.some(({ text }) => /[^ -~]/.test(text));
  if (!isWorthAnotherTry) return { picture, words: withoutDoubtfulParts(words) };

  const others = await compareWords(view, await redrawWords(view, box, texts, !isHinted), picture, minContrast);
  const countSeen = (all: TestifiedWord[]): number => all.filter((word) => word.ink).length;
  if (countSeen(others) > countSeen(words)) hintingByScale.set(view.scale, !isHinted);
  const isSameWord = (a: DomWord, b: DomWord | undefined): boolean =>
    a.text === b?.text && a.box.x === b.box.x && a.box.y === b.box.y;
  const better = words.map((word, at) =>
    !word.ink && isSameWord(word, others[at]) && others[at].ink ? others[at] : word,
  );
  return { picture, words: withoutDoubtfulParts(better) };
}

export const boxOfWords = (words: readonly DomWord[]): Box => union(words.map((word) => word.box));

export const isPlainlyHidden = ({ finding }: TestifiedWord): boolean => finding === 'erased' || finding === 'disguised';
