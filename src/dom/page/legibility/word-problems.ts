// The problems that the DOM shows for a word: its size, opacity, blur, clips, covers and glyphs.
import { type Box, contains, intersection, overlapX, overlapY, right } from '../../../core/box';
import { isTurned, magnificationOf } from '../elements/cached';
import { type Clip, clipped } from '../elements/geometry';
import { backgroundCover, opacityOf, ownOpacityOf } from '../elements/paint';
import { ancestryOf, inherited, styleOf } from '../elements/tree';
import { isClamped } from '../text/ellipsis';
import { missingGlyphs } from '../text/missing-glyphs';
import { fillStrengthOf, inkBoxOf, type TextRun, type WordBox } from '../text/text-run';
import { fillAlphaOf, fillColourOf, isDecorated, outlineOf } from '../text/text-style';
import { type Cover, coversOn } from './covers';
import { isDeliberateCover } from './layers';
import { FAINT, type PageArea } from './page-area';
import { type Problem, problem } from './problem';
import { hasReplacement } from './replaced-text';
import { canScrollClear, canScrollInto } from './scroll-room';

/** In CSS pixels on the screen. Text of one pixel or less is shrunk to hide it. */
const [MIN_FONT_SIZE, HIDING_FONT_SIZE] = [6, 1];
/** In CSS pixels. The lettering in an SVG up to this size is part of an icon or a thumbnail. */
const SMALL_PICTURE = 128;
/** In font sizes. */
const MIN_BLUR = 0.06;
/** Pages use this much paint for text that must stay unseen but count as displayed. */
const NOMINAL_OPACITY = 0.01;
const OPAQUE = 0.95;
/** Of 255. */
const NEARLY_SAME_LEVEL = 2;
/** In heights of the ink. */
const LETTER_WIDTH = 0.6;

const rounded = (value: number): number => Math.round(value * 100) / 100;

const isSolid = ({ isPlain, strength }: Cover): boolean => isPlain && strength >= OPAQUE;

const isExactControl = (run: TextRun): boolean => run.source !== 'node' && !run.isApproximate && !isTurned(run.owner);

function sizeProblem({ owner, style }: TextRun): Problem | undefined {
  const size = parseFloat(style.fontSize) * magnificationOf(owner);
  if (size >= MIN_FONT_SIZE) return undefined;
  const picture = owner.closest('svg')?.getBoundingClientRect();
  const isInSmallPicture = !!picture && Math.max(picture.width, picture.height) <= SMALL_PICTURE;
  const isDeliberate = size <= HIDING_FONT_SIZE || isInSmallPicture;
  // An engine may well read print that a person cannot.
  return { ...problem('too-small', owner, `${Math.round(size * 10) / 10}px`, isDeliberate), isEvident: true };
}

function fadingProblem(run: TextRun, pageArea: PageArea): Problem | undefined {
  const { owner } = run;
  const [opacity, fill] = [opacityOf(owner), fillStrengthOf(run)];
  const isUnfilled = fill < FAINT && !isDecorated(run);
  if (opacity >= FAINT && !isUnfilled) return undefined;
  const isMeantUnseen = (isUnfilled ? fill : 1) * opacity <= NOMINAL_OPACITY && hasReplacement(run, pageArea);
  const faded = opacity < FAINT && ancestryOf(owner).find((element) => ownOpacityOf(element) < 1);
  const effect = isUnfilled && !fill ? 'removes' : 'dims';
  if (faded) return { ...problem('transparent', faded, `opacity ${rounded(opacity)}`, isMeantUnseen), effect };
  const detail = fill ? `text colour with alpha ${rounded(fill)}` : 'transparent text colour';
  return { ...problem('transparent', owner, detail, isMeantUnseen), effect };
}

function blurOf(element: Element): { element: Element; radius: number } | undefined {
  const radius = Number(/blur\(([\d.]+)px\)/.exec(styleOf(element).filter)?.[1] ?? 0);
  return radius ? { element, radius } : undefined;
}

function blendModeOf(element: Element): Element | undefined {
  return styleOf(element).mixBlendMode === 'normal' ? undefined : element;
}

/** Some colours change nothing in some blend modes, such as white in `multiply`. On a picture no contrast shows that. */
function blendProblem(run: TextRun): Problem | undefined {
  const [blended] = inherited(blendModeOf, run.owner);
  const colour = blended && !isDecorated(run) && fillColourOf(run);
  if (!colour) return undefined;
  const mode = styleOf(blended).mixBlendMode;
  const isWhiteLost = /multiply|darken|burn/.test(mode) && Math.min(...colour) >= 255 - NEARLY_SAME_LEVEL;
  const isBlackLost = /screen|lighte|dodge|difference|exclusion/.test(mode) && Math.max(...colour) <= NEARLY_SAME_LEVEL;
  const inside = ancestryOf(run.owner).slice(0, ancestryOf(run.owner).indexOf(blended) + 1);
  const hasOwnBackground = inside.some((element) => backgroundCover(styleOf(element)) > 0);
  return (isWhiteLost || isBlackLost) && !hasOwnBackground ? problem('low-contrast', blended, '1.00') : undefined;
}

/** Clear letters that show only as their blurred shadow. */
function shadowBlurOf(run: TextRun): { element: Element; radius: number }[] {
  const radii = Array.from(run.style.textShadow.matchAll(/([\d.]+)px(?=,|$)/g), ([, radius]) => Number(radius));
  // A shadow's radius is twice that of a filter which blurs as much.
  return radii.length && !fillAlphaOf(run) && !outlineOf(run)
    ? [{ element: run.owner, radius: Math.min(...radii) / 2 }]
    : [];
}

/** The problems that styles give to all of a run. */
export function styleProblems(run: TextRun, pageArea: PageArea): Problem[] {
  const blurs = [...inherited(blurOf, run.owner), ...shadowBlurOf(run)]
    .filter(({ radius }) => radius >= MIN_BLUR * parseFloat(run.style.fontSize))
    .map(({ element, radius }) => problem('blurred', element, `${rounded(radius)}px`));
  return [sizeProblem(run), fadingProblem(run, pageArea), blendProblem(run), ...blurs].filter((found) => !!found);
}

function endsInEllipsis({ element }: Clip, run: TextRun): boolean {
  const { textOverflow, display } = element === run.owner ? run.style : styleOf(element);
  if (run.source !== 'node' && element === run.owner)
    return textOverflow !== 'clip' || styleOf(element).textOverflow !== 'clip';
  return textOverflow !== 'clip' && !/flex|grid/.test(display) && element.scrollWidth > element.clientWidth;
}

export function clipProblem(word: WordBox, run: TextRun): Problem | undefined {
  const touching = run.clips.filter((clip) => !contains(clip.box, word.box));
  if (!touching.length) return undefined;
  const ink = inkBoxOf(word, run);
  // An ellipsis takes the place of whole letters, however little is missing of the last.
  const isElided = (clip: Clip): boolean => right(word.box) > right(clip.box) + 0.5 && endsInEllipsis(clip, run);
  const clip = touching.find((candidate) => !contains(candidate.box, ink) || isElided(candidate));
  if (!clip) return undefined;
  const needed = contains(clip.box, ink) ? { ...ink, width: right(word.box) - ink.x } : ink;
  if (canScrollInto(clip, needed, run)) return problem('scrolled-away', clip.element, undefined, true);
  const isCutAcross = needed.x < clip.box.x || right(needed) > right(clip.box);
  const hasEllipsis = isCutAcross ? endsInEllipsis(clip, run) : ancestryOf(run.owner).some(isClamped);
  // A control paints nothing of its text outside itself, whatever its styles.
  const isCutByControl = isExactControl(run) && clip.element === run.owner;
  const losesLetter = ink.width - overlapX(ink, clip.box) >= LETTER_WIDTH * ink.height;
  const isEvident = hasEllipsis || (isCutByControl && losesLetter);
  return { ...problem(hasEllipsis ? 'truncated' : 'clipped', clip.element), effect: 'removes', isEvident };
}

/** What the clips leave of a word's ink. */
export const shownInkBoxOf = (word: WordBox, run: TextRun): Box | undefined => clipped(inkBoxOf(word, run), run.clips);

/** A drawer, a ticker or a row of slides. */
function maySlideIn(element: Element): boolean {
  const { position, transform, translate, animationName } = styleOf(element);
  return position === 'fixed' || [transform, translate, animationName].some((value) => value !== 'none');
}

/** No scrolling reaches what lies beyond a side of `page`. A word wholly out there is hidden on purpose. */
export function edgeProblem(word: WordBox, run: TextRun, page: Box): Problem | undefined {
  const crossesEdge = overlapX(word.box, page) > 0 && overlapX(word.box, page) < word.box.width - 1;
  const ink = crossesEdge && !isTurned(run.owner) && shownInkBoxOf(word, run);
  if (!ink || ink.width - overlapX(ink, page) < LETTER_WIDTH * ink.height || ancestryOf(run.owner).some(maySlideIn))
    return undefined;
  return { ...problem('clipped', document.documentElement), effect: 'removes', isEvident: true };
}

function effectOf(covers: Cover[], run: TextRun): Problem['effect'] {
  if (covers.every(({ isPlain, strength }) => isPlain && strength < OPAQUE)) return 'dims';
  // The upright box around turned text says little about where its letters are.
  if (isTurned(run.owner)) return undefined;
  return covers.some(isSolid) ? 'removes' : undefined;
}

export function coverProblem(word: WordBox, run: TextRun, covers: readonly Cover[]): Problem | undefined {
  const { owner } = run;
  const ink = covers.some(({ box }) => intersection(box, word.box)) && shownInkBoxOf(word, run);
  const found = ink ? coversOn(ink, owner, covers) : [];
  if (!ink || !found.length) return undefined;
  // The banner is the culprit, not the button on it.
  const isOutermost = ({ element }: Cover): boolean =>
    !found.some((other) => other.element !== element && other.element.contains(element));
  const { element } = found.find(isOutermost) ?? found[0];
  const drawing = element instanceof SVGElement ? element.ownerSVGElement : undefined;
  const culprit = drawing && !drawing.contains(owner) ? drawing : element;
  const isDeliberate = (cover: Cover): boolean =>
    isDeliberateCover(cover, owner) || canScrollClear(ink, run, cover.element, cover.box);
  const hidesLetter = (cover: Cover): boolean =>
    isSolid(cover) &&
    overlapX(ink, cover.box) >= LETTER_WIDTH * ink.height &&
    overlapY(ink, cover.box) >= ink.height - 1;
  // A plain cover that hides a whole letter of a control needs no confirming, which would start an OCR engine.
  const isEvident = isExactControl(run) && found.some(hidesLetter);
  const effect = effectOf(found, run);
  return { ...problem('covered', culprit, undefined, found.some(isDeliberate)), effect, isEvident };
}

export function glyphProblem({ text }: WordBox, { owner, style }: TextRun): Problem | undefined {
  const missing = missingGlyphs(text, style.fontFamily);
  const codes = missing
    .slice(0, 3)
    .map((char) => `U+${char.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`);
  return missing.length ? { ...problem('missing-glyphs', owner, codes.join(', ')), isEvident: true } : undefined;
}
