// What the DOM knows against a word being readable. The pixels have the last word.
import { area, type Box, contains, grow, intersection } from '../../core/box';
import type { Reason } from '../../core/reasons';
import { type Cover, coversOn, isDeliberate } from './covers';
import { type Clip, magnification } from './geometry';
import { missingGlyphs } from './glyph-support';
import { type ElementRef, refer } from './identity';
import { alphaOf, opacityOf } from './paint';
import { lineage } from './tree';

export interface Suspicion {
  reason: Reason | 'not-rendered' | 'scrolled-away';
  culprit: ElementRef;
  /** The property or figure behind it, for messages. */
  detail?: string;
  /** Pages hide text this way on purpose. */
  deliberate: boolean;
}

/** In CSS pixels on the screen. */
const MIN_FONT_SIZE = 6;
/** Ink fainter than this is checked in the pixels. */
const FAINT = 0.3;
/** In CSS pixels. The lettering in an SVG up to this size is part of an icon or a thumbnail. */
const SMALL_PICTURE = 128;
/** In font sizes. */
const MIN_BLUR = 0.06;

export function suspect(
  reason: Suspicion['reason'],
  culprit: Element,
  detail?: string,
  deliberate: boolean = false,
): Suspicion {
  return { reason, culprit: refer(culprit), detail, deliberate };
}

/** A text box is taller than its ink, and the boxes of close lines overlap without harm. */
export const coreOf = (box: Box): Box => grow(box, 0, -0.22 * box.height);

const rounded = (value: number): number => Math.round(value * 100) / 100;

export function whyNotRendered(owner: Element): Suspicion | undefined {
  const around = lineage(owner);
  const outermost = (isCause: (style: CSSStyleDeclaration) => boolean): Element | undefined =>
    around.findLast((element) => isCause(getComputedStyle(element)));
  const undisplayed = outermost((style) => style.display === 'none');
  if (undisplayed) return suspect('not-rendered', undisplayed, 'display: none', true);
  const { visibility } = getComputedStyle(owner);
  if (visibility !== 'visible')
    return suspect(
      'not-rendered',
      outermost((style) => style.visibility === visibility) ?? owner,
      `visibility: ${visibility}`,
      true,
    );
  if (!owner.checkVisibility() || owner.matches('details:not([open])')) {
    return suspect(
      'not-rendered',
      around.find((element) => element.matches('details:not([open]),[hidden]')) ?? owner,
      'its content collapsed',
      true,
    );
  }
  const clear = outermost((style) => style.opacity === '0');
  return clear && suspect('transparent', clear, 'opacity 0', true);
}

function isInSmallPicture(owner: Element): boolean {
  const box = owner.closest('svg')?.getBoundingClientRect();
  return !!box && Math.max(box.width, box.height) <= SMALL_PICTURE;
}

/** The faults that an element's styles give to all of its text. */
export function styleSuspicions(owner: Element): Suspicion[] {
  const around = lineage(owner);
  const style = getComputedStyle(owner);
  const found: Suspicion[] = [];

  const size = parseFloat(style.fontSize) * magnification(owner);
  if (size < MIN_FONT_SIZE)
    found.push(suspect('too-small', owner, `${Math.round(size * 10) / 10}px`, size <= 1 || isInSmallPicture(owner)));

  const opacity = opacityOf(owner);
  const faded = around.find((element) => Number(getComputedStyle(element).opacity) < 1);
  const isFilledByBackground = around.some((element) => getComputedStyle(element).backgroundClip === 'text');
  const ink =
    owner instanceof SVGElement ? alphaOf(style.fill) * Number(style.fillOpacity) : alphaOf(style.webkitTextFillColor);
  if (faded && opacity < FAINT) found.push(suspect('transparent', faded, `opacity ${rounded(opacity)}`));
  else if (ink < FAINT && !isFilledByBackground)
    found.push(
      suspect('transparent', owner, ink ? `text colour with alpha ${rounded(ink)}` : 'transparent text colour'),
    );

  for (const element of around) {
    const radius = Number(/blur\(([\d.]+)px\)/.exec(getComputedStyle(element).filter)?.[1] ?? 0);
    if (radius >= MIN_BLUR * parseFloat(style.fontSize) && radius > 0)
      found.push(suspect('blurred', element, `${rounded(radius)}px`));
  }
  return found;
}

/** The usual ways of keeping text for screen readers alone. */
function isForScreenReaders(element: Element): boolean {
  const { clip, clipPath, position } = getComputedStyle(element);
  const isShut = /^rect\(([01]px,? ?){4}\)$/.test(clip) && /absolute|fixed/.test(position);
  return isShut || /^(inset\((50|100)%|circle\(0)/.test(clipPath);
}

export function hiddenForScreenReaders(owner: Element, clips: readonly Clip[]): Suspicion | undefined {
  const hider = lineage(owner).find(isForScreenReaders) ?? clips.find(({ box }) => area(box) <= 4)?.element;
  return hider && suspect('clipped', hider, undefined, true);
}

export function clipSuspicion(box: Box, owner: Element, clips: readonly Clip[]): Suspicion | undefined {
  // A glyph's box has a little blank space at each side.
  const ink = grow(coreOf(box), -Math.min(0.12 * box.height, box.width / 4), 0);
  const clip = clips.find((candidate) => !contains(candidate.box, ink));
  if (!clip) return undefined;
  const { element, scrollsX, scrollsY } = clip;
  const isCutAcross = !contains(clip.box, { ...ink, y: clip.box.y, height: 0 });
  const canScroll = isCutAcross
    ? scrollsX && element.scrollWidth > element.clientWidth
    : scrollsY && element.scrollHeight > element.clientHeight;
  if (canScroll) return suspect('scrolled-away', element, undefined, true);
  const style = getComputedStyle(element);
  const hasEllipsis = isCutAcross
    ? style.textOverflow !== 'clip' && !/flex|grid/.test(style.display)
    : lineage(owner).some((around) => /^\d/.test(getComputedStyle(around).webkitLineClamp));
  return suspect(hasEllipsis ? 'truncated' : 'clipped', element);
}

export function coverSuspicion(box: Box, owner: Element, covers: readonly Cover[]): Suspicion | undefined {
  const found = coversOn(coreOf(box), owner, covers);
  if (!found.length) return undefined;
  // The banner is the culprit, not the button on it.
  const outer =
    found.find(({ element }) => !found.some((other) => other.element !== element && other.element.contains(element))) ??
    found[0];
  return suspect(
    'covered',
    outer.element,
    undefined,
    found.some((cover) => isDeliberate(cover, box, owner)),
  );
}

export function glyphSuspicion(text: string, owner: Element): Suspicion | undefined {
  const missing = missingGlyphs(text, getComputedStyle(owner).fontFamily);
  const codes = missing
    .slice(0, 3)
    .map((char) => `U+${char.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`);
  return missing.length ? suspect('missing-glyphs', owner, codes.join(', ')) : undefined;
}

export function overlaps(a: Box, b: Box): boolean {
  const common = intersection(coreOf(a), coreOf(b));
  const low = Math.min(a.height, b.height);
  return !!common && common.width > 0.35 * low && common.height > 0.2 * low;
}
