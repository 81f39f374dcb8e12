// What the DOM knows against a word being readable.
import { type Box, contains, intersection, overlapX, overlapY, right } from '../../../core/box';
import { type Cover, coversOn } from './covers';
import { type Clip, clipped } from '../elements/geometry';
import { missingGlyphs } from '../text/missing-glyphs';
import { hasStandIn } from './hidden-text';
import { isMeant } from './layers';
import { fillStrengthOf, inkOf, isAslant, type LaidWord, type Lettering } from '../text/text-run';
import { opacityOf, ownOpacityOf } from '../elements/paint';
import { ancestryOf, inherited, magnificationOf, styleOf } from '../elements/cached';
import { FAINT, type Scene } from './page-area';
import { canScrollClear, canScrollInto } from './scroll-room';
import { suspect, type Suspicion } from './problem';

/** In CSS pixels on the screen. Text of one pixel or less is shrunk to hide it. */
const [MIN_FONT_SIZE, HIDING_FONT_SIZE] = [6, 1];
/** In CSS pixels. The lettering in an SVG up to this size is part of an icon or a thumbnail. */
const SMALL_PICTURE = 128;
/** In font sizes. */
const MIN_BLUR = 0.06;
/** Pages use this much paint for text that must stay unseen but count as displayed. */
const TOKEN_PAINT = 0.01;
const OPAQUE = 0.95;
/** In heights of the ink. */
const LETTER_WIDTH = 0.6;

const rounded = (value: number): number => Math.round(value * 100) / 100;

const isSolid = ({ isPlain, strength }: Cover): boolean => isPlain && strength >= OPAQUE;

const isExactControl = (lettering: Lettering): boolean =>
  lettering.source !== 'node' && !lettering.isApproximate && !isAslant(lettering);

function sizeSuspicion({ owner, style }: Lettering): Suspicion | undefined {
  const size = parseFloat(style.fontSize) * magnificationOf(owner);
  if (size >= MIN_FONT_SIZE) return undefined;
  const picture = owner.closest('svg')?.getBoundingClientRect();
  const isInSmallPicture = !!picture && Math.max(picture.width, picture.height) <= SMALL_PICTURE;
  const isDeliberate = size <= HIDING_FONT_SIZE || isInSmallPicture;
  // An engine may well read print that a person cannot.
  return { ...suspect('too-small', owner, `${Math.round(size * 10) / 10}px`, isDeliberate), isEvident: true };
}

const showsBackgroundInText = (element: Element): true | undefined =>
  styleOf(element).backgroundClip.includes('text') || undefined;

/** Whether the letters get their looks from more than their fill. */
export function isDecorated({ owner, style }: Lettering): boolean {
  const isOutlined = owner instanceof SVGElement ? style.stroke !== 'none' : style.webkitTextStrokeWidth !== '0px';
  return isOutlined || style.textShadow !== 'none' || inherited(showsBackgroundInText, owner).length > 0;
}

function fadingSuspicion(lettering: Lettering, scene: Scene): Suspicion | undefined {
  const { owner } = lettering;
  const [opacity, fill] = [opacityOf(owner), fillStrengthOf(lettering)];
  const isUnfilled = fill < FAINT && !isDecorated(lettering);
  if (opacity >= FAINT && !isUnfilled) return undefined;
  const isMeantUnseen = (isUnfilled ? fill : 1) * opacity <= TOKEN_PAINT && hasStandIn(lettering, scene);
  const faded = opacity < FAINT && ancestryOf(owner).find((element) => ownOpacityOf(element) < 1);
  const effect = isUnfilled && !fill ? 'removes' : 'dims';
  if (faded) return { ...suspect('transparent', faded, `opacity ${rounded(opacity)}`, isMeantUnseen), effect };
  const detail = fill ? `text colour with alpha ${rounded(fill)}` : 'transparent text colour';
  return { ...suspect('transparent', owner, detail, isMeantUnseen), effect };
}

function blurOf(element: Element): { element: Element; radius: number } | undefined {
  const radius = Number(/blur\(([\d.]+)px\)/.exec(styleOf(element).filter)?.[1] ?? 0);
  return radius ? { element, radius } : undefined;
}

/** The faults that styles give to all of a text. */
export function styleSuspicions(lettering: Lettering, scene: Scene): Suspicion[] {
  const blurs = inherited(blurOf, lettering.owner)
    .filter(({ radius }) => radius >= MIN_BLUR * parseFloat(lettering.style.fontSize))
    .map(({ element, radius }) => suspect('blurred', element, `${rounded(radius)}px`));
  return [sizeSuspicion(lettering), fadingSuspicion(lettering, scene), ...blurs].filter((found) => !!found);
}

function endsInEllipsis({ element }: Clip, lettering: Lettering): boolean {
  const { textOverflow, display } = element === lettering.owner ? lettering.style : styleOf(element);
  if (lettering.source !== 'node' && element === lettering.owner)
    return textOverflow !== 'clip' || styleOf(element).textOverflow !== 'clip';
  return textOverflow !== 'clip' && !/flex|grid/.test(display) && element.scrollWidth > element.clientWidth;
}

export function clipSuspicion(word: LaidWord, lettering: Lettering): Suspicion | undefined {
  const touching = lettering.clips.filter((clip) => !contains(clip.box, word.box));
  if (!touching.length) return undefined;
  const ink = inkOf(word, lettering);
  // An ellipsis takes the place of whole letters, however little is missing of the last.
  const isElided = (clip: Clip): boolean => right(word.box) > right(clip.box) + 0.5 && endsInEllipsis(clip, lettering);
  const clip = touching.find((candidate) => !contains(candidate.box, ink) || isElided(candidate));
  if (!clip) return undefined;
  const needed = contains(clip.box, ink) ? { ...ink, width: right(word.box) - ink.x } : ink;
  if (canScrollInto(clip, needed, lettering)) return suspect('scrolled-away', clip.element, undefined, true);
  const isCutAcross = needed.x < clip.box.x || right(needed) > right(clip.box);
  const isClamped = (element: Element): boolean => /^\d/.test(styleOf(element).webkitLineClamp);
  const hasEllipsis = isCutAcross ? endsInEllipsis(clip, lettering) : ancestryOf(lettering.owner).some(isClamped);
  // A control paints nothing of its text outside itself, whatever its styles.
  const isCutByControl = isExactControl(lettering) && clip.element === lettering.owner;
  const losesLetter = ink.width - overlapX(ink, clip.box) >= LETTER_WIDTH * ink.height;
  const isEvident = hasEllipsis || (isCutByControl && losesLetter);
  return { ...suspect(hasEllipsis ? 'truncated' : 'clipped', clip.element), effect: 'removes', isEvident };
}

/** What the clips leave of a word's ink. */
export const shownInkOf = (word: LaidWord, lettering: Lettering): Box | undefined =>
  clipped(inkOf(word, lettering), lettering.clips);

/** A drawer, a ticker or a row of slides. */
function maySlideIn(element: Element): boolean {
  const { position, transform, translate, animationName } = styleOf(element);
  return position === 'fixed' || [transform, translate, animationName].some((value) => value !== 'none');
}

/** No scrolling reaches what lies beyond a side of `page`. A word wholly out there is hidden on purpose. */
export function edgeSuspicion(word: LaidWord, lettering: Lettering, page: Box): Suspicion | undefined {
  const crossesEdge = overlapX(word.box, page) > 0 && overlapX(word.box, page) < word.box.width - 1;
  const ink = crossesEdge && !isAslant(lettering) && shownInkOf(word, lettering);
  if (
    !ink ||
    ink.width - overlapX(ink, page) < LETTER_WIDTH * ink.height ||
    ancestryOf(lettering.owner).some(maySlideIn)
  )
    return undefined;
  return { ...suspect('clipped', document.documentElement), effect: 'removes', isEvident: true };
}

function effectOf(covers: Cover[], lettering: Lettering): Suspicion['effect'] {
  if (covers.every(({ isPlain, strength }) => isPlain && strength < OPAQUE)) return 'dims';
  // The upright box around turned text says little about where its letters are.
  if (isAslant(lettering)) return undefined;
  return covers.some(isSolid) ? 'removes' : undefined;
}

export function coverSuspicion(word: LaidWord, lettering: Lettering, covers: readonly Cover[]): Suspicion | undefined {
  const { owner } = lettering;
  const ink = covers.some(({ box }) => intersection(box, word.box)) && shownInkOf(word, lettering);
  const found = ink ? coversOn(ink, owner, covers) : [];
  if (!ink || !found.length) return undefined;
  // The banner is the culprit, not the button on it.
  const isOutermost = ({ element }: Cover): boolean =>
    !found.some((other) => other.element !== element && other.element.contains(element));
  const { element } = found.find(isOutermost) ?? found[0];
  const drawing = element instanceof SVGElement ? element.ownerSVGElement : undefined;
  const culprit = drawing && !drawing.contains(owner) ? drawing : element;
  const isDeliberate = (cover: Cover): boolean =>
    isMeant(cover, owner) || canScrollClear(ink, lettering, cover.element, cover.box);
  const hidesLetter = (cover: Cover): boolean =>
    isSolid(cover) &&
    overlapX(ink, cover.box) >= LETTER_WIDTH * ink.height &&
    overlapY(ink, cover.box) >= ink.height - 1;
  // The witness cannot speak for a control, and a lid of plain colour on it is not worth starting an engine for.
  const isEvident = isExactControl(lettering) && found.some(hidesLetter);
  const effect = effectOf(found, lettering);
  return { ...suspect('covered', culprit, undefined, found.some(isDeliberate)), effect, isEvident };
}

export function glyphSuspicion({ text }: LaidWord, { owner, style }: Lettering): Suspicion | undefined {
  const missing = missingGlyphs(text, style.fontFamily);
  const codes = missing
    .slice(0, 3)
    .map((char) => `U+${char.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`);
  return missing.length ? { ...suspect('missing-glyphs', owner, codes.join(', ')), isEvident: true } : undefined;
}
