// DOM text that a look has not found. Unless something hides it, it is never taken to be absent.
import { type Box, intersection, samePlace } from '../core/box';
import type { Line } from '../core/lines';
import { squash } from '../core/text';
import { toTextQuery } from '../dom/page-dom';
import { inFrame } from '../dom/run';
import { align } from '../matching/align';
import { glyphsOfDom, glyphsOfText } from '../matching/glyphs';
import { contrastIn } from '../pixels/ink';
import { toPixelBox } from '../pixels/pixels';
import { boxOfWords, isHiddenWord, type ComparedWord } from '../redrawing/compare-dom-words';
import { type Findings, isFound } from './findings';
import type { Search } from './match-lines';
import { comparedWords, type Screen } from './screen';
import { isReadAt, wordsAt } from './similar-shapes';

export interface UnreadDomText {
  /** The words of the places where the text is not shown, however much their ink may look like it. */
  hidden: Box[];
  /** The words of each place where it may well be shown. */
  doubtful: Box[][];
}

/** The confidence that a reading needs in each character to be believed over the DOM. */
const BEYOND_DOUBT = 0.97;

const boxesOf = (words: readonly ComparedWord[]): Box[] => words.map(({ box }) => box);

/** The places where the DOM has the text and knows of something that hides it, such as a cover or a blur. */
async function obstructedPlaces({ view, query }: Search): Promise<Box[]> {
  const answer = view.dom?.ask(view.area, async (placed) => {
    const places = await inFrame(placed.frame, 'inspectText', undefined, toTextQuery(query.text));
    const words = places.flat().flatMap((one) => one.words);
    return words.filter(({ problems }) => problems.length).map(({ box }) => placed.toMain(box));
  });
  return (await answer) ?? [];
}

/** The search of the DOM ignores spaces, case and the ends of words, and the assertion does not. */
function spellsTheText({ query: { text }, settings: { ignoreCase } }: Search, words: ComparedWord[]): boolean {
  if (text instanceof RegExp) return true;
  return align({ glyphs: glyphsOfText(text), ignoreCase, whole: true }, glyphsOfDom(words), 0).some(
    ({ cost }) => !cost,
  );
}

function isPartOfHiddenWord(words: readonly ComparedWord[], at: number): boolean {
  const [before, own, after] = [words[at - 1], words[at], words[at + 1]];
  const parts = [own, own.gap === 'none' && before, after?.gap === 'none' && after];
  return parts.some((part) => part && isHiddenWord(part));
}

/** CSS can add, drop or reorder characters. Only a sure reading of the whole of an upright word shows that. */
function isReadAsOther({ text, box, differs, isContorted }: ComparedWord, lines: readonly Line[]): boolean {
  const words = (differs || !isContorted) && isReadAt(lines, box) ? wordsAt(lines, box) : [];
  const isSure = words.every((word) => Math.min(...(word.characterConfidences ?? [word.confidence])) >= BEYOND_DOUBT);
  return words.length > 0 && isSure && !squash(words.map((word) => word.text).join('')).includes(squash(text));
}

export async function sortUnreadDomText(
  search: Search,
  screen: Screen,
  lines: readonly Line[],
  findings: Findings,
): Promise<UnreadDomText> {
  const { picture } = screen;
  const hasInk = ({ box, ink }: ComparedWord): boolean =>
    !!ink || contrastIn(picture.pixels, toPixelBox(picture, box)) >= search.settings.minContrast;
  const places = search.domPlaces
    .filter((place) => intersection(boxOfWords(place), picture.box))
    .map((place) => comparedWords(screen, place))
    .filter((words) => !isFound(findings, { parts: boxesOf(words) }));
  const unsettled = places.filter((words) => !words.some(isHiddenWord) && words.some(({ ink }) => !ink));
  const obstacles = unsettled.length ? await obstructedPlaces(search) : [];
  const obstructed = unsettled.filter((words) =>
    words.some(({ box }) => obstacles.some((other) => samePlace(box, other))),
  );
  // Text without ink of its own may lie on a canvas that shows the same, as in a PDF viewer.
  const hidden = [
    ...places.filter((words) => words.some(isHiddenWord)),
    ...obstructed.filter((words) => words.every(({ hasOwnInk }) => hasOwnInk)),
    // What is left of any other hidden word is that word's ink.
    screen.words.filter((_, at) => isPartOfHiddenWord(screen.words, at)),
  ];
  const doubtful = unsettled.filter(
    (words) =>
      !obstructed.includes(words) &&
      words.every(hasInk) &&
      !words.some((word) => isReadAsOther(word, lines)) &&
      spellsTheText(search, words),
  );
  return { hidden: hidden.flatMap(boxesOf), doubtful: doubtful.map(boxesOf) };
}
