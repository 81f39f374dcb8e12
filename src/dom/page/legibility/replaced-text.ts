// Clear text is no fault where the page shows something else in its place.
import { type Box, shareInside, union } from '../../../core/box';
import { borderBoxOf } from '../elements/cached';
import { alphaOf, opacityOf } from '../elements/paint';
import { ancestryOf, isOutOfFlow, styleOf } from '../elements/tree';
import { fillStrengthOf, type TextRun } from '../text/text-run';
import { WAITING } from './hidden-text';
import type { PageArea } from './page-area';

/** How far up from its text a button or a skeleton says that it is waiting. */
const NEAR = 3;
const PICTURE = /^(canvas|img|svg|video|embed|object|iframe)$/;

/** Such as a PDF's page under its layer of text for selecting and searching. */
function liesOnPicture(place: Box, owner: Element, pageArea: PageArea): boolean {
  const isPictureOfIt = (element: Element): boolean =>
    PICTURE.test(element.localName) &&
    !ancestryOf(owner).includes(element) &&
    shareInside(place, borderBoxOf(element)) > 0.5;
  return pageArea.elementsAt(place).some(isPictureOfIt);
}

/** Such as the coloured code under an editor's field. */
function liesOnText(place: Box, run: TextRun, pageArea: PageArea): boolean {
  const others = pageArea.inkedTextAt(place).filter((other) => other.owner !== run.owner);
  const there = others.flatMap(({ words }) => words).filter(({ box }) => shareInside(box, place) > 0.5);
  // A card number may be shown with spaces or bullets, and a date in any words.
  const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase();
  const own = lettersOf(run.text);
  return there.length > 0 && (!!run.isApproximate || there.every(({ text }) => own.includes(lettersOf(text))));
}

/** A spinner or a shimmer, a picture for a background, or words from CSS. */
function isDrawnOver(element: Element): boolean {
  const hasOverlay = ['::before', '::after'].some((pseudo) => {
    const { content, position, animationName } = getComputedStyle(element, pseudo);
    return content !== 'none' && position === 'absolute' && (content !== '""' || animationName !== 'none');
  });
  return hasOverlay || element.matches(WAITING) || styleOf(element).animationIterationCount.includes('infinite');
}

/** Whether text without any ink is meant to have none, because something else is shown in its place. */
export function hasReplacement(run: TextRun, pageArea: PageArea): boolean {
  const { owner, style, source, words } = run;
  // A floating label needs a placeholder to be there, and unseen.
  if (source === 'placeholder') return fillStrengthOf(run) === 0;
  const [place, near] = [union(words.map(({ box }) => box)), ancestryOf(owner).slice(0, NEAR)];
  if (liesOnText(place, run, pageArea)) return true;
  // A clear fill on text that has a colour is what is left when a gradient fails to show through it.
  const isMeantClear = alphaOf(style.color) === 0 || opacityOf(owner) < 1;
  if (isOutOfFlow(owner) && liesOnPicture(place, owner, pageArea)) return true;
  if (!isMeantClear) return false;
  if (near.some(isDrawnOver)) return true;
  if (source === 'control') return false;
  const onlyKeepsSpace = !!owner.closest('[aria-hidden=true]');
  const isReplacedByPicture = style.backgroundImage.includes('url');
  const isLayerOnPicture = near.some(isOutOfFlow) && liesOnPicture(place, owner, pageArea);
  return onlyKeepsSpace || isReplacedByPicture || isLayerOnPicture;
}
