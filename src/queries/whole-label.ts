// Whether a match is a whole label, or a further word belongs to it.
import type { View } from '../capture/view';
import { type Box, bottom, centre, grow, intersection, overlapX, union } from '../core/box';
import type { DomWord, OcrWord } from '../core/lines';
import { boundsOf, fromPixelBox, type Picture, toPixelBox } from '../pixels/pixels';
import { readPatches, readSettingsFor } from '../text-search/engine-turns';
import type { Settings } from '../text-search/options';
import { layOut, type PlacedWord, type Row } from '../matching/layout';
import type { Match } from '../matching/match';
import { createPatch } from '../ocr/patch';
import type { ReadSettings } from '../recognition/read-line';
import { scan } from '../ocr/scan';
import { tighten } from '../ocr/tighten';
import { type Extent, holdsMatch, isUnder, labelAround, lettersIn, partOf, WHOLE, type Word } from './extent';
import { extentInHardLettering } from './hard-label';
import { inkBeside, type InkRun } from './ink-beside';
import { inkedStretches } from './labels';
import { areLevel } from './rows';
import { hasLevelRuleIn } from './table-rules';

// Lengths are in heights of the match's line.
/** Between the DOM's boxes of two words of one label: in one element, and in two. */
const DOM_SPACE = { sameBlock: 1, otherBlock: 0.35 };
/** Between their inks. In monospaced type it is a whole character and the margins of two more. */
const INK_SPACE = { least: 0.75, most: 1.5, inCharacters: 1.8 };
/** How far the words next to a match are sought: along its line, and above and below. */
const [REACH_ACROSS, REACH_DOWN] = [16, 2];
/** Between the middles of the lines of a wrapped label. The rows of a list are further apart. */
const WRAPPED_SPACING = 1.9;
/** How far a neighbour's ascenders and descenders may pass the match's ink. */
const TALLER_LETTERS = 0.3;
/** Ink that is wider than this, and has this many marks, is no icon. */
const ICON = { maxWidth: 1.7, maxMarks: 2 };
/** Engines take an icon for a character or two, and are less sure of those than of print. */
const SURE_OF = { character: 0.85, word: 0.6 };
/** As in "A note", "3 items" and "Plan B". Magnifiers, crosses and chevrons read as the other letters. */
const LONE_CHARACTER = { before: /[AaI1-9]|\P{ASCII}/u, after: /[A-UW-Z\d]|\P{ASCII}/u };

const heightOf = ({ parts }: Match): number => parts[0].height;

function belongsInDom(word: DomWord, inner: DomWord): boolean {
  const isSameBlock = word.block === inner.block;
  if (!areLevel(word.box, inner.box)) return isSameBlock && (word.box.y > inner.box.y ? word : inner).gap !== 'break';
  return -overlapX(word.box, inner.box) <= DOM_SPACE[isSameBlock ? 'sameBlock' : 'otherBlock'] * inner.box.height;
}

/** An icon font spells its pictures with words, which take up no more room than a letter. */
const isWordInDom = ({ text, box }: Word): boolean =>
  lettersIn(text) > 0 && (text.length <= 3 || box.width > box.height);

/** The DOM's words on and next to the match's lines, less those that leave no ink. */
async function domWordsNear(view: View, match: Match, picture: Picture): Promise<DomWord[]> {
  const band = intersection(grow(match.box, view.area.width, REACH_DOWN * heightOf(match)), view.area);
  const hasInk = (box: Box): boolean => inkedStretches(picture.pixels, toPixelBox(picture, box), 0).length > 0;
  const words = (band && (await view.dom?.wordsIn([band]))) ?? [];
  return words.filter(({ box }) => !intersection(box, picture.box) || hasInk(box));
}

/** Beside DOM text, a lone character that the DOM lacks is an icon. Elsewhere it is if no label would have it there. */
function isReadAsWord({ text, box, confidence }: OcrWord, match: Match, isDomText: boolean): boolean {
  const letters = lettersIn(text);
  const isIcon = letters === 1 && (isDomText || !LONE_CHARACTER[box.x < match.box.x ? 'before' : 'after'].test(text));
  return letters > 0 && !isIcon && confidence >= (letters <= 2 ? SURE_OF.character : SURE_OF.word);
}

/** Pixels alone do not tell a wrapped label from two rows, unless the lower line starts in the middle of a sentence. */
function wrapsInto(upper: Row | undefined, lower: Row | undefined, picture: Picture): boolean {
  if (!upper || !lower) return false;
  const isClose =
    centre(lower.box).y - centre(upper.box).y <= WRAPPED_SPACING * Math.max(upper.box.height, lower.box.height);
  const startsSentence = /^\p{Lu}/u.test(upper.words[0].text);
  const continuesIt = /^\p{Ll}+[.,]?$/u.test(lower.words[0].text);
  const between = { ...union([upper.box, lower.box]), y: bottom(upper.box), height: lower.box.y - bottom(upper.box) };
  return isClose && startsSentence && continuesIt && !hasLevelRuleIn(picture, between);
}

/** The words of the line that the match was found in, at whatever angle, and of the lines that it wraps into. */
async function wordsOfItsLines(picture: Picture, match: Match, reading: ReadSettings): Promise<PlacedWord[]> {
  const near = grow(match.box, heightOf(match), WRAPPED_SPACING * heightOf(match));
  const patches = (await scan(picture, reading)).filter(({ line }) => intersection(line.box, near));
  await readPatches(patches);
  const flows = layOut(patches.map((patch) => patch.line));
  const flow =
    flows.find((rows) =>
      holdsMatch(
        rows.flatMap((row) => row.words),
        match,
      ),
    ) ?? [];
  const isOwn = (row: Row): boolean => row.words.some((word) => isUnder(word, match));
  const [first, last] = [flow.findIndex(isOwn), flow.findLastIndex(isOwn)];
  const from = /^\p{Ll}/u.test(match.text) && wrapsInto(flow[first - 1], flow[first], picture) ? first - 1 : first;
  const to = wrapsInto(flow[last], flow[last + 1], picture) ? last + 1 : last;
  return flow.slice(from, to + 1).flatMap((row) => row.words);
}

/** In the picture's pixels: what runs on before the match's first line and after its last. */
function runsBeside(picture: Picture, match: Match): { part: Box; run: InkRun }[] {
  const parts = match.parts.map((part) => toPixelBox(picture, part));
  const pitch = parts.reduce((total, part) => total + part.width, 0) / [...match.text].length;
  return [parts[0], parts[parts.length - 1]].flatMap((part, side) => {
    const space = Math.max(
      INK_SPACE.least * part.height,
      Math.min(INK_SPACE.most * part.height, INK_SPACE.inCharacters * pitch),
    );
    const run = inkBeside(picture.pixels, part, space)[side];
    return run ? [{ part, run }] : [];
  });
}

async function readLine(picture: Picture, box: Box, reading: ReadSettings): Promise<OcrWord[]> {
  const room = intersection(grow(box, 1, TALLER_LETTERS * box.height), boundsOf(picture.pixels));
  const ink = room && tighten(picture.pixels, room);
  if (!ink) return [];
  const patch = createPatch(picture, { box: ink, angle: 0 }, reading);
  await patch.read();
  return patch.line.words;
}

/** `picture` is the one that the match was seen in. The view should be a `stillView`. */
export async function extentOf(view: View, match: Match, picture: Picture, settings: Settings): Promise<Extent> {
  const reading = readSettingsFor(settings.engines[0], settings);
  const domWords = await domWordsNear(view, match, picture);
  const isDomText = holdsMatch(domWords, match);
  const isWord = (word: OcrWord): boolean => isReadAsWord(word, match, isDomText);
  const height = heightOf(match);
  const strip = await view.shoot(intersection(grow(match.box, REACH_ACROSS * height, height), view.area) ?? match.box);
  const runs = runsBeside(strip, match);
  // A line may have been found running on through a border.
  const belongsInPixels = ({ box, line }: PlacedWord): boolean =>
    line.angle !== 0 ||
    !areLevel(box, match.box) ||
    runs.some(({ run }) => intersection(fromPixelBox(strip, run.box), box));
  const known = isDomText
    ? partOf(labelAround(domWords, match, belongsInDom), match, isWordInDom)
    : partOf(labelAround(await wordsOfItsLines(picture, match, reading), match, belongsInPixels), match, isWord);
  if (known) return known;
  const inHardLettering = isDomText ? WHOLE : await extentInHardLettering(view, match, reading, isWord);
  if (inHardLettering !== WHOLE) return inHardLettering;

  const isDomsOwn = (run: Box): boolean =>
    isDomText &&
    domWords.some(({ box }) => areLevel(box, run) && overlapX(box, run) >= Math.min(box.width, run.width) / 2);
  let extent = WHOLE;
  for (const { part, run } of runs.filter(({ run }) => !isDomsOwn(fromPixelBox(strip, run.box)))) {
    const words = await readLine(strip, union([part, run.box]), reading);
    const found = partOf(labelAround(words, match), match, isWord);
    if (found) return found;
    const isLettering = run.marks > ICON.maxMarks && run.box.width > ICON.maxWidth * part.height;
    const endsAtSeparator = holdsMatch(words, match) && labelAround(words, match).length < words.length;
    if (isLettering && !endsAtSeparator) extent = { kind: 'unread neighbour' };
  }
  return extent;
}
