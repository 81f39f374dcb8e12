// The ways in which a page hides text on purpose.
import { area, type Box, shareInside, union } from '../../../core/box';
import { fillStrengthOf, type Lettering } from '../text/text-run';
import { alphaOf, opacityOf, ownOpacityOf } from '../elements/paint';
import { ancestryOf, borderBoxOf, inherited, isOutOfFlow, styleOf } from '../elements/cached';
import type { Scene } from './page-area';
import { suspect, type Suspicion } from './problem';

/** Less than this changes no pixel by one level in 255. */
const NO_PAINT = 0.002;
/** In square CSS pixels. Text for screen readers is usually shut in a box of one. */
const PINHOLE = 4;
/** How far up from its text a button or a skeleton says that it is waiting. */
const NEAR = 3;
const PICTURE = /^(canvas|img|svg|video|embed|object|iframe)$/;
const WAITING = '[aria-busy=true],[class*=skeleton i],[class*=loading i],[class*=placeholder i],[class*=spoiler i]';

function whyNotRendered(owner: Element): Suspicion | undefined {
  const isCollapsed = owner.matches('details:not([open])') || styleOf(owner).contentVisibility === 'hidden';
  if (!isCollapsed && owner.checkVisibility({ visibilityProperty: true })) return undefined;
  const around = ancestryOf(owner);
  const undisplayed = around.findLast((element) => styleOf(element).display === 'none');
  if (undisplayed) return suspect('not-rendered', undisplayed, 'display: none', true);
  const { visibility } = styleOf(owner);
  if (visibility !== 'visible') {
    const hider = around.findLast((element) => styleOf(element).visibility === visibility);
    return suspect('not-rendered', hider ?? owner, `visibility: ${visibility}`, true);
  }
  const folded = around.find((element) => element.matches('details:not([open]),[hidden]'));
  return suspect('not-rendered', folded ?? owner, 'its content collapsed', true);
}

/** The element, if it is the far side of a card that flips. */
function turnedAway(element: Element): Element | undefined {
  if (styleOf(element).backfaceVisibility !== 'hidden') return undefined;
  let turn = new DOMMatrix();
  for (const around of ancestryOf(element)) {
    const { transform, transformStyle, rotate } = styleOf(around);
    if (around !== element && transformStyle !== 'preserve-3d') break;
    const [, axis, angle] = /^([xy]) (.*)$/.exec(rotate) ?? [];
    turn = new DOMMatrix(axis ? `rotate${axis}(${angle})` : 'none').multiply(new DOMMatrix(transform)).multiply(turn);
  }
  return turn.m33 < 0 ? element : undefined;
}

/** Why none of the text shows, when the page plainly means that. */
export function whyHidden({ owner, style, words, clips }: Lettering): Suspicion | undefined {
  const unrendered = whyNotRendered(owner);
  if (unrendered) return unrendered;
  const clear = ancestryOf(owner).findLast((element) => ownOpacityOf(element) < NO_PAINT);
  if (clear) return suspect('transparent', clear, 'opacity 0', true);
  const shut = clips.find(({ box }) => box.width <= 0 || area(box) <= PINHOLE);
  if (shut) return suspect('clipped', shut.element, undefined, true);
  const isBlankedOut = style.backgroundColor === style.color && alphaOf(style.color) > 0 && owner.matches(WAITING);
  if (isBlankedOut) return suspect('transparent', owner, 'a bar of its own colour', true);
  const [back] = inherited(turnedAway, owner);
  if (back) return suspect('not-rendered', back, 'its back turned', true);
  return words.length ? undefined : suspect('not-rendered', owner, 'no size', true);
}

/** Such as a PDF's page under its layer of text for selecting and searching. */
function liesOnPicture(place: Box, owner: Element, scene: Scene): boolean {
  const isPictureOfIt = (element: Element): boolean =>
    PICTURE.test(element.localName) &&
    !ancestryOf(owner).includes(element) &&
    shareInside(place, borderBoxOf(element)) > 0.5;
  return scene.elementsAt(place).some(isPictureOfIt);
}

/** Such as the coloured code under an editor's field. */
function liesOnText(place: Box, lettering: Lettering, scene: Scene): boolean {
  const others = scene.inkedTextAt(place).filter((other) => other.owner !== lettering.owner);
  const there = others.flatMap(({ words }) => words).filter(({ box }) => shareInside(box, place) > 0.5);
  // A card number may be shown with spaces or bullets, and a date in any words.
  const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase();
  const own = lettersOf(lettering.text);
  return there.length > 0 && (!!lettering.isApproximate || there.every(({ text }) => own.includes(lettersOf(text))));
}

/** A spinner or a shimmer, a picture for a background, or words from CSS. */
function isDrawnOver(element: Element): boolean {
  const hasLid = ['::before', '::after'].some((pseudo) => {
    const { content, position, animationName } = getComputedStyle(element, pseudo);
    return content !== 'none' && position === 'absolute' && (content !== '""' || animationName !== 'none');
  });
  return hasLid || element.matches(WAITING) || styleOf(element).animationIterationCount.includes('infinite');
}

/** Whether text without any ink is meant to have none, because something else is shown in its place. */
export function hasStandIn(lettering: Lettering, scene: Scene): boolean {
  const { owner, style, source, words } = lettering;
  // A floating label needs a placeholder to be there, and unseen.
  if (source === 'placeholder') return fillStrengthOf(lettering) === 0;
  const [place, near] = [union(words.map(({ box }) => box)), ancestryOf(owner).slice(0, NEAR)];
  if (liesOnText(place, lettering, scene)) return true;
  // A clear fill on text that has a colour is what is left when a gradient fails to show through it.
  const isMeantClear = alphaOf(style.color) === 0 || opacityOf(owner) < 1;
  if (isOutOfFlow(owner) && liesOnPicture(place, owner, scene)) return true;
  if (!isMeantClear) return false;
  if (near.some(isDrawnOver)) return true;
  if (source === 'control') return false;
  const onlyKeepsSpace = !!owner.closest('[aria-hidden=true]');
  const isReplacedByPicture = style.backgroundImage.includes('url');
  const isLayerOnPicture = near.some(isOutOfFlow) && liesOnPicture(place, owner, scene);
  return onlyKeepsSpace || isReplacedByPicture || isLayerOnPicture;
}
