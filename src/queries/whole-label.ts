// Whether a match is a whole label, or a further word belongs to it.
import type { View } from '../capture/view';
import { type Box, bottom, centre, grow, intersection, overlapX, right, union } from '../core/box';
import type { DomWord, Line, OcrWord } from '../core/lines';
import { joinWords, normalise } from '../core/text';
import { type Picture, toPixelBox } from '../images/pixels';
import { readPatches, readSettingsFor } from '../looking/engine-turns';
import type { Settings } from '../looking/options';
import { layOut, type Row } from '../matching/layout';
import type { Match } from '../matching/match';
import { scan } from '../reading/scan';
import { inkedStretches } from './labels';
import { areLevel } from './rows';

export type Extent =
  | { kind: 'whole' }
  | { kind: 'part'; label: string }
  /** Lettering stands a space away, and could not be read. */
  | { kind: 'unread neighbour' };

type Word = Pick<OcrWord, 'text' | 'box'>;

// Lengths are in heights of the match's line.
/** The widest space between two words of one label. */
const SPACE = 1;
/** Between the boxes of words from two elements. Nearer than this, they read as one label. */
const SPACE_BETWEEN_BLOCKS = 0.35;
/** How much is read on each side, and above and below, to find the words next to a match. */
const [REACH_ACROSS, REACH_DOWN] = [14, 3];
/** A word that stands out past the match by less than this is the match, measured twice. */
const OVERHANG = 0.25;
/** Between the middles of the lines of a wrapped label. The rows of a list are further apart. */
const WRAPPED_SPACING = 1.9;
/** Ink wider than this is no icon. */
const MAX_ICON_WIDTH = 1.7;
/** Engines take an icon for a character or two, and are less sure of those than of print. */
const SURE_OF = { character: 0.88, word: 0.6 };

const WHOLE: Extent = { kind: 'whole' };
/** As in "A note", "3 items" and "Plan B". Magnifiers, crosses and chevrons read as the other letters. */
const LONE_CHARACTER = { before: /[AaI1-9]|\P{ASCII}/u, after: /[A-UW-Z\d]|\P{ASCII}/u };
const SEPARATOR = /^[|·•›»>]$/;

const lettersIn = (text: string): number => normalise(text).match(/[\p{L}\p{N}]/gu)?.length ?? 0;
const textOf = (words: readonly Word[]): string => joinWords(words.map((word) => word.text));
const isUnder = ({ box }: Word, { parts }: Match): boolean =>
  parts.some((part) => areLevel(box, part) && overlapX(box, part) > OVERHANG * Math.min(box.width, part.height));

/** As "Anna" is of "Anna's", and "10497" of "SO-10497". */
function isPartOfWord(own: readonly Word[], match: Match): boolean {
  const { box } = match;
  const whole = union(own.map((word) => word.box));
  const standsOut = Math.max(box.x - whole.x, right(whole) - right(box)) > OVERHANG * match.parts[0].height;
  return standsOut && lettersIn(textOf(own)) > lettersIn(match.text);
}

/** The words that run on from `own` in both directions, for as long as each `belongs` to the one before it. */
function runAround<W extends Word>(words: W[], own: W[], belongs: (word: W, inner: W) => boolean): W[] {
  let [first, last] = [words.indexOf(own[0]), words.indexOf(own[own.length - 1])];
  const joins = (at: number, inner: number): boolean =>
    at in words && !SEPARATOR.test(words[at].text) && belongs(words[at], words[inner]);
  while (joins(first - 1, first)) first--;
  while (joins(last + 1, last)) last++;
  return words.slice(first, last + 1);
}

function extentAmong<W extends Word>(label: W[], own: W[], match: Match, isWord: (word: W) => boolean): Extent {
  const isPart = isPartOfWord(own, match) || label.some((word) => !own.includes(word) && isWord(word));
  return isPart ? { kind: 'part', label: textOf(label) } : WHOLE;
}

const hasInk = (picture: Picture, box: Box): boolean =>
  inkedStretches(picture.pixels, toPixelBox(picture, box), 0).length > 0;

function belongsInDom(word: DomWord, inner: DomWord): boolean {
  const isSameBlock = word.block === inner.block;
  if (!areLevel(word.box, inner.box)) return isSameBlock && (word.box.y > inner.box.y ? word : inner).gap !== 'break';
  return -overlapX(word.box, inner.box) <= (isSameBlock ? SPACE : SPACE_BETWEEN_BLOCKS) * inner.box.height;
}

/** The DOM knows where a label wraps and where its element ends. Nothing if the match is not its text. */
async function extentInDom(view: View, match: Match, picture: Picture): Promise<Extent | 'ink beside' | undefined> {
  const { height } = match.parts[0];
  const band = { ...grow(match.box, 0, REACH_DOWN * height), x: view.area.x, width: view.area.width };
  const shown = intersection(band, view.area);
  const all = (shown && (await view.dom?.wordsIn([shown]))) ?? [];
  const words = all.filter(({ box }) => !intersection(box, picture.box) || hasInk(picture, box));
  const own = words.filter((word) => isUnder(word, match));
  if (lettersIn(textOf(own)) < lettersIn(match.text) - 1 || !own.length) return undefined;
  const label = runAround(words, own, belongsInDom);
  // An icon font spells its pictures with words, which take up no more room than a letter.
  const isWord = ({ text, box }: Word): boolean => lettersIn(text) > 0 && (text.length <= 3 || box.width > box.height);
  const extent = extentAmong(label, own, match, isWord);
  if (extent.kind === 'part') return extent;

  const [left, end] = [Math.min(...label.map(({ box }) => box.x)), Math.max(...label.map(({ box }) => right(box)))];
  const width = SPACE * height;
  const flanks = [left - width - 1, end + 1].map((x) => ({ ...match.box, x, width }));
  const isUnexplained = (flank: Box): boolean =>
    hasInk(picture, flank) &&
    !words.some(({ box }) => !label.some((word) => word.box === box) && intersection(box, flank));
  return flanks.some(isUnexplained) ? 'ink beside' : WHOLE;
}

/** Beside DOM text a lone character that the DOM lacks is an icon. Elsewhere it is if no label would have it there. */
function isIconReadAsLetter({ text, box }: OcrWord, match: Match, isDomText: boolean): boolean {
  if (lettersIn(text) !== 1) return false;
  const isBefore = box.x < match.box.x;
  return isDomText || !(isBefore ? LONE_CHARACTER.before : LONE_CHARACTER.after).test(text);
}

function isReadSurely({ text, confidence }: OcrWord): boolean {
  const letters = lettersIn(text);
  return letters > 0 && confidence >= (letters <= 2 ? SURE_OF.character : SURE_OF.word);
}

/** Pixels alone do not tell a wrapped label from two rows, unless the lower line starts in the middle of a sentence. */
function wrapsInto(upper: Row | undefined, lower: Row | undefined): boolean {
  if (!upper || !lower) return false;
  const isClose =
    centre(lower.box).y - centre(upper.box).y <= WRAPPED_SPACING * Math.max(upper.box.height, lower.box.height);
  const startsSentence = /^\p{Lu}/u.test(upper.words[0].text);
  return isClose && startsSentence && /^\p{Ll}+[.,]?$/u.test(lower.words[0].text);
}

async function linesAround(view: View, match: Match, settings: Settings): Promise<Line[]> {
  const { height } = match.parts[0];
  const around = intersection(grow(match.box, REACH_ACROSS * height, REACH_DOWN * height), view.area) ?? match.box;
  const patches = await scan(await view.shoot(around), readSettingsFor(settings.engines[0], settings));
  const near = grow(match.box, REACH_ACROSS * height, WRAPPED_SPACING * height);
  const wanted = patches.filter(({ line: { box } }) => box.y < bottom(near) && bottom(box) > near.y);
  await readPatches(wanted);
  return wanted.map((patch) => patch.line);
}

async function extentInPixels(view: View, match: Match, settings: Settings, isDomText: boolean): Promise<Extent> {
  const isReadAsWord = (word: OcrWord): boolean => isReadSurely(word) && !isIconReadAsLetter(word, match, isDomText);
  const lines = await linesAround(view, match, settings);
  const isOwnRow = (row: Row): boolean => row.words.some((word) => isUnder(word, match));
  const flow = layOut(lines).find((rows) => rows.some(isOwnRow)) ?? [];
  const [first, last] = [flow.findIndex(isOwnRow), flow.findLastIndex(isOwnRow)];
  const from = !isDomText && wrapsInto(flow[first - 1], flow[first]) ? first - 1 : first;
  const to = !isDomText && wrapsInto(flow[last], flow[last + 1]) ? last + 1 : last;
  const words = flow.slice(from, to + 1).flatMap((row) => row.words);
  const own = words.filter((word) => isUnder(word, match));
  const label = own.length ? runAround(words, own, () => true) : [];
  const extent = own.length ? extentAmong(label, own, match, isReadAsWord) : WHOLE;
  if (extent.kind === 'part') return extent;

  const unread = [
    ...label.filter((word) => !own.includes(word) && !isReadAsWord(word)),
    ...lines.filter((line) => !line.words.length && !line.fenced),
  ];
  const isLetteringBeside = ({ box }: { box: Box }): boolean =>
    match.parts.some((part) => {
      const isBeside = areLevel(box, part) && -overlapX(box, part) <= SPACE * part.height;
      return (
        isBeside && box.width - Math.max(0, overlapX(box, part)) > MAX_ICON_WIDTH * Math.max(box.height, part.height)
      );
    });
  return unread.some(isLetteringBeside) ? { kind: 'unread neighbour' } : WHOLE;
}

export async function extentOf(view: View, match: Match, picture: Picture, settings: Settings): Promise<Extent> {
  const inDom = await extentInDom(view, match, picture);
  return typeof inDom === 'object' ? inDom : extentInPixels(view, match, settings, inDom === 'ink beside');
}
