// Whether a match is a whole label, or a further word belongs to it.
import type { View } from '../capture/view';
import { type Box, contains, grow, intersection, overlapX, shareInside } from '../core/box';
import { splitWhere } from '../core/lists';
import { normalise } from '../core/text';
import { followsLineBreak, type Label, type Layout, readLayout, textOf, type Word, wrapsInto } from '../layout/labels';
import { areLevel } from '../layout/rows';
import type { Match } from '../matching/match';
import type { Settings } from '../text-search/options';

export type Extent =
  | { kind: 'whole' }
  | { kind: 'part'; label: string }
  /** Lettering stands a space away, and could not be read. */
  | { kind: 'unread neighbour' };

// Lengths are in line heights.
/** How far above and below a match the rest of its label is sought. */
const REACH = 2;
/** Words in two elements belong together if they are this close. Two buttons stand further apart. */
const SPACE_BETWEEN_ELEMENTS = 0.5;
/** A word that stands out past the match by less than this is the match, measured twice. */
const OVERHANG = 0.25;
/** In monospaced type a space is a whole character and the margins of two more. */
const WIDEST_SPACE = 1.5;

/** A word is the match's own if this share of it, or of the match, lies in the other. */
const OWN_SHARE = 0.4;

/** As in a breadcrumb trail. */
const isSeparator = ({ text }: Word): boolean => /^[|·•›»>]$/.test(text);
const lettersIn = (text: string): number => normalise(text).match(/[\p{L}\p{N}]/gu)?.length ?? 0;

/** The words of the match's labels, and of those that run on from them into another element or line. */
function wordsAround(own: Label[], { labels, picture }: Layout): Word[] {
  const runsInto = (first: Label, next: Label): boolean => {
    const [end, start] = [first.words[first.words.length - 1], next.words[0]];
    const isBeside = areLevel(end.box, start.box) && start.box.x > end.box.x;
    const isNextInElement = start.dom && end.dom?.block === start.dom.block && start.box.y > end.box.y;
    if (!isBeside) return isNextInElement ? !followsLineBreak(start) : wrapsInto(first, next, picture);
    return Boolean(end.dom && start.dom) && -overlapX(end.box, start.box) <= SPACE_BETWEEN_ELEMENTS * next.lineHeight;
  };
  const before = labels.find((label) => !own.includes(label) && runsInto(label, own[0]));
  const after = labels.find((label) => !own.includes(label) && runsInto(own[own.length - 1], label));
  return [before ?? [], own, after ?? []].flat().flatMap(({ words }) => words);
}

/** The view should be a `stillView`. */
export async function extentOf(view: View, match: Match, settings: Settings): Promise<Extent> {
  const lineHeight = match.parts[0].height;
  const band = intersection(grow(match.box, view.area.width, REACH * lineHeight), view.area) ?? view.area;
  const layout = await readLayout({ ...view, area: band }, settings);
  const isOwn = ({ box }: { box: Box }): boolean =>
    match.parts.some((part) => Math.max(shareInside(box, part), shareInside(part, box)) > OWN_SHARE);

  const own = layout.labels.filter(({ words }) => words.some(isOwn)).sort((a, b) => a.box.y - b.box.y);
  const pieces = own.length ? splitWhere(wordsAround(own, layout), (a, b) => isSeparator(a) || isSeparator(b)) : [];
  const all = pieces.filter((piece) => piece.some(isOwn)).flat();
  // Beside DOM text, a lone character that the DOM lacks is an icon.
  const words = all.some(({ dom }) => dom) ? all.filter(({ dom, text }) => dom || lettersIn(text) > 1) : all;
  // Two readings of the match's own word may differ in length, but then not in width.
  const isLonger = (word: Word): boolean =>
    !match.parts.some((part) => contains(grow(part, OVERHANG * lineHeight), word.box));
  const hasMoreLetters = lettersIn(textOf(words)) > lettersIn(match.text);
  if (hasMoreLetters && words.some((word) => lettersIn(word.text) && isLonger(word)))
    return { kind: 'part', label: textOf(words) };

  const reach = match.parts.map((part) => grow(part, WIDEST_SPACE * lineHeight, 0));
  const isNeighbour = (ink: Box): boolean =>
    reach.some((part) => intersection(part, ink)) && !contains(grow(match.box, lineHeight), ink);
  return { kind: layout.unread.some(isNeighbour) ? 'unread neighbour' : 'whole' };
}
