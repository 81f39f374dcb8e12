// DOM text that a look has not found: unless something hides it, it is never taken to be absent.
import type { View } from '../capture/view';
import { type Box, intersection, samePlace } from '../core/box';
import type { Line } from '../core/lines';
import { squash } from '../core/text';
import { toNeedle } from '../dom/page-dom';
import { inFrame } from '../dom/run';
import { unspellableIn } from '../engines/alphabet';
import { isEngineChoice } from '../engines/choose';
import { align } from '../matching/align';
import { glyphsOfDom, glyphsOfText } from '../matching/glyphs';
import { contrastIn } from '../ocr/region';
import { boxOfWords, isPlainlyHidden, type TestifiedWord } from '../witness/testimony';
import { isReadAt, wordsAt } from './lookalikes';
import type { Quest } from './quest';
import type { Scene } from './scene';

export interface UnreadDomText {
  /** The words of the places where the text is not shown, however much their ink may look like it. */
  hidden: Box[];
  /** The words of each place where it may well be shown. */
  doubtful: Box[][];
}

/** The confidence that a reading needs to be believed over the DOM. */
const BEYOND_DOUBT = 0.9;

const boxesOf = (words: readonly TestifiedWord[]): Box[] => words.map(({ box }) => box);

/** The places where the DOM has the text and knows of something that hides it, such as a cover or a blur. */
async function obstructedPlaces(view: View, quest: Quest): Promise<Box[]> {
  const answer = view.dom?.ask(view.area, async (placed) => {
    const places = await inFrame(placed.frame, 'inspectNeedle', undefined, toNeedle(quest.wish.text));
    const words = places.flat().flatMap((one) => one.words);
    return words.filter(({ suspicions }) => suspicions.length).map(({ box }) => placed.toMain(box));
  });
  return (await answer) ?? [];
}

/** The search of the DOM ignores spaces, case and the ends of words, and the assertion does not. */
function spellsTheText({ wish: { text }, settings: { ignoreCase } }: Quest, words: TestifiedWord[]): boolean {
  if (text instanceof RegExp) return true;
  return align({ glyphs: glyphsOfText(text), ignoreCase, whole: true }, glyphsOfDom(words), 0).some(
    ({ cost }) => !cost,
  );
}

function isPartOfHiddenWord(words: readonly TestifiedWord[], at: number): boolean {
  const [before, own, after] = [words[at - 1], words[at], words[at + 1]];
  const parts = [own, own.gap === 'none' && before, after?.gap === 'none' && after];
  return parts.some((part) => part && isPlainlyHidden(part));
}

/** CSS can add, drop or reorder characters. Only a sure reading of the whole of an upright word shows that. */
function isReadAsOther({ text, box, isContorted, contested }: TestifiedWord, lines: readonly Line[]): boolean {
  const read = (contested || !isContorted) && isReadAt(lines, box) ? wordsAt(lines, box) : [];
  const isLonger = read.some((word) => squash(word.text).includes(squash(text)));
  const isSure = read.length > 0 && (isLonger || read.every(({ confidence }) => confidence >= BEYOND_DOUBT));
  return isSure && !read.some((word) => squash(word.text) === squash(text));
}

/** With ink at each word, the DOM's text is never absent for want of a reading, whatever its style. */
function mayBeShown(words: TestifiedWord[], scene: Scene, lines: readonly Line[]): boolean {
  const { engine, lang, minContrast } = scene.reading;
  const hasInk = ({ box, ink }: TestifiedWord): boolean =>
    !!ink || contrastIn(scene.picture.pixels, scene.inPixels(box)) >= minContrast;
  if (!words.every(hasInk)) return false;
  if (unspellableIn(words.map(({ text }) => text).join(''), engine, lang).length) return true;
  // An engine of the user's own has the last word on text that it can spell and has read.
  const unverified = words.filter(({ ink }) => !ink);
  if (!isEngineChoice(engine.name))
    return unverified.some(
      ({ isInStrangeFont, isContorted, box }) => (isInStrangeFont || isContorted) && !isReadAt(lines, box),
    );
  return !unverified.some((word) => isReadAsOther(word, lines));
}

export async function sortUnreadDomText(
  view: View,
  quest: Quest,
  scene: Scene,
  lines: readonly Line[],
): Promise<UnreadDomText> {
  const places = quest.hints
    .filter((hint) => intersection(boxOfWords(hint), scene.picture.box))
    .map((hint) => scene.testimonyOn(hint))
    .filter((words) => !quest.isFound({ parts: boxesOf(words) }));
  const unsettled = places.filter((words) => !words.some(isPlainlyHidden) && words.some(({ ink }) => !ink));
  const obstacles = unsettled.length ? await obstructedPlaces(view, quest) : [];
  const obstructed = unsettled.filter((words) =>
    words.some(({ box }) => obstacles.some((other) => samePlace(box, other))),
  );
  // Text without ink of its own may lie on a canvas that shows the same, as in a PDF viewer.
  const hidden = [
    ...places.filter((words) => words.some(isPlainlyHidden)),
    ...obstructed.filter((words) => words.every(({ hasOwnInk }) => hasOwnInk)),
    // What is left of any other hidden word is that word's ink.
    scene.words.filter((_, at) => isPartOfHiddenWord(scene.words, at)),
  ];
  const doubtful = unsettled.filter(
    (words) => !obstructed.includes(words) && mayBeShown(words, scene, lines) && spellsTheText(quest, words),
  );
  return { hidden: hidden.flatMap(boxesOf), doubtful: doubtful.map(boxesOf) };
}
