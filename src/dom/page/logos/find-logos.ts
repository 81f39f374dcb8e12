// Where a page's logos may be. Attributes and file names help to find one, and are never evidence of what it says.
import { area, type Box, intersection, overlapY } from '../../../core/box';
import { squash } from '../../../core/text';
import { boxOf } from '../elements/geometry';
import { type ElementRef, refer } from '../elements/element-ref';
import { ancestryOf, elements } from '../elements/tree';

export interface LogoRef extends ElementRef {
  /** `mixed` is text with a picture beside it, which is then a candidate of its own. */
  kind: 'picture' | 'text' | 'mixed';
}

interface Candidate {
  element: Element;
  box: Box;
  isLabelled: boolean;
  isHome: boolean;
  isAtTop: boolean;
  inHeader: boolean;
  inFooter: boolean;
}

const MAX_LOGOS = 8;
/** In CSS pixels. Anything larger is a photo or a layout box, unless it is a picture that is called a logo. */
const [MAX_WIDTH, MAX_HEIGHT, MAX_LABELLED_HEIGHT, MIN_WIDTH, MIN_HEIGHT] = [1000, 420, 720, 20, 10];
/** A picture below both limits is a menu button or the sign of a social network. */
const ICON = { height: 36, aspect: 1.5 };
const TOP_OF_PAGE = 220;
const MAX_TEXT_LENGTH = 70;
/** Large text of this many words, away from the site's declared logo, is a headline. */
const HEADLINE_WORDS = 4;
const BOLD = 600;
/** Font sizes at which text stands out from a menu. */
const [LARGE, LARGE_IF_BOLD] = [22, 18];
/** What each sign adds to a rating. A declared logo outranks any that is only well placed. */
const POINTS = {
  label: 4,
  ownLabel: 3,
  home: 3,
  ownHome: 2,
  name: 2,
  header: 2,
  top: 2,
  footer: 1,
  picture: 1,
  icon: -6,
};
const LEAST_RATING = 0.5;

const LOGO_WORDS = /logo|brand|wordmark|site-?(title|name)/i;
const HEADER = 'header,nav,[role=banner],[class*=header i],[id*=header i],[class*=navbar i]';
const FOOTER = 'footer,[role=contentinfo],[class*=footer i],[id*=footer i]';

function labelsOf(element: Element): string {
  const values = ['id', 'class', 'alt', 'title', 'aria-label', 'data-testid', 'src', 'data-src'].map(
    (name) => element.getAttribute(name) ?? '',
  );
  return values.filter((value) => !value.startsWith('data:')).join(' ');
}

function isHomeLink(element: Element): boolean {
  const href = element.localName === 'a' ? element.getAttribute('href') : null;
  return href !== null && /^(#|#top|\.?\/|\.?\/?index\.\w+|\/[a-z]{2}\/?|https?:\/\/[^/]+\/?)$/.test(href);
}

function showsPicture(element: Element): boolean {
  if (/^(img|canvas|object|embed)$/.test(element.localName) || element instanceof SVGSVGElement) return true;
  if (element instanceof SVGElement) return false;
  return [null, '::before', '::after'].some((pseudo) => {
    const { backgroundImage, maskImage, content } = getComputedStyle(element, pseudo);
    return `${backgroundImage}${maskImage}${content}`.includes('url(');
  });
}

/** An image without a size yet, which loads when it is scrolled to. */
const isLazy = (element: Element): boolean =>
  element instanceof HTMLImageElement && (element.loading === 'lazy' ? !element.complete : 'src' in element.dataset);

const textOf = (element: Element): string => (element.textContent ?? '').trim().replace(/\s+/g, ' ');

function toCandidate(element: Element): Candidate | undefined {
  const box = boxOf(element);
  const hasSize = box.width >= MIN_WIDTH && box.height >= MIN_HEIGHT && box.height <= MAX_LABELLED_HEIGHT;
  if (!(hasSize || isLazy(element)) || !element.checkVisibility({ visibilityProperty: true })) return undefined;
  const around = ancestryOf(element).filter((near) => near !== document.body && near !== document.documentElement);
  return {
    element,
    box,
    isLabelled: around.slice(0, 3).some((near) => LOGO_WORDS.test(labelsOf(near))),
    isHome: around.slice(0, 4).some(isHomeLink),
    isAtTop: box.y + scrollY < TOP_OF_PAGE,
    inHeader: around.some((near) => near.matches(HEADER)),
    inFooter: around.some((near) => near.matches(FOOTER)),
  };
}

const pointsFor = (signs: Partial<Record<keyof typeof POINTS, boolean>>): number =>
  Object.entries(signs).reduce((total, [sign, holds]) => total + (holds ? POINTS[sign as keyof typeof POINTS] : 0), 0);

const ratePlace = ({ inHeader, isAtTop, inFooter }: Candidate): number =>
  pointsFor({ header: inHeader, top: isAtTop, footer: inFooter });

function ratePicture(candidate: Candidate, name: string): number {
  const { element, box, isLabelled, isHome } = candidate;
  const isNamed = squash(labelsOf(element)).includes(name);
  if (box.height > MAX_HEIGHT && !isLabelled && !isNamed) return 0;
  const evidence = pointsFor({ label: isLabelled, home: isHome, name: isNamed }) + ratePlace(candidate);
  const isIcon = box.height >= MIN_HEIGHT && box.height < ICON.height && box.width < ICON.aspect * box.height;
  return evidence && Math.max(LEAST_RATING, evidence + pointsFor({ picture: true, icon: isIcon }));
}

function isOneWordmark({ childNodes, children }: Element): boolean {
  const hasOwnText = Array.from(childNodes).some(
    (child) => child.nodeType === Node.TEXT_NODE && child.textContent?.trim(),
  );
  const isStyling = (child: Element): boolean => /^(span|b|i|em|strong|br)$/.test(child.localName);
  return hasOwnText || (children.length > 1 && Array.from(children).every(isStyling));
}

/** Text that is called a logo, or a heading or a link home that stands out in a header or footer. */
function rateText(candidate: Candidate): number {
  const { element, box, isLabelled, isAtTop, inHeader, inFooter } = candidate;
  const place = ratePlace(candidate);
  if (!(element instanceof HTMLElement) || !(place || isLabelled) || box.height > MAX_HEIGHT) return 0;
  const text = textOf(element);
  const isMenuOrCopy = text.length > MAX_TEXT_LENGTH || element.querySelectorAll('a').length > 1;
  if (isMenuOrCopy) return 0;
  if (LOGO_WORDS.test(labelsOf(element))) return POINTS.ownLabel + place;
  if (!text) return 0;
  const { fontSize, fontWeight } = getComputedStyle(element);
  const isBold = Number(fontWeight) >= BOLD;
  const standsOut = parseFloat(fontSize) >= (isBold ? LARGE_IF_BOLD : LARGE);
  const isStyled = standsOut || isBold || element.children.length > 0;
  if (isHomeLink(element) && isStyled) return POINTS.ownHome + place;
  const isWhereLogosGo = (inHeader && isAtTop) || inFooter;
  return standsOut && isWhereLogosGo && isOneWordmark(element) ? place : 0;
}

const isPicture = ({ element, box }: Candidate): boolean =>
  showsPicture(element) && box.width <= MAX_WIDTH && !element.closest('svg *');

function isHeadline(candidate: Candidate, all: readonly Candidate[]): boolean {
  const isDeclared = ({ isLabelled, isHome }: Candidate): boolean => isLabelled || isHome;
  if (isDeclared(candidate) || isPicture(candidate)) return false;
  const declared = all.filter(isDeclared);
  const standsApart = declared.length > 0 && declared.every(({ box }) => overlapY(box, candidate.box) <= 0);
  return standsApart && textOf(candidate.element).split(/ [&+] | /).length >= HEADLINE_WORDS;
}

/** A link and the picture that fills it are one logo. A symbol beside a wordmark is another. */
function isSameLogo(chosen: Element, other: Element): boolean {
  const areNested = chosen.contains(other) || other.contains(chosen);
  const isSmallPicture = showsPicture(other) && area(boxOf(other)) < area(boxOf(chosen)) / 2;
  return areNested && textOf(chosen) === textOf(other) && !isSmallPicture;
}

function kindOf(element: Element): LogoRef['kind'] {
  if (showsPicture(element) || !textOf(element) || element.querySelector('svg text')) return 'picture';
  return elements(element).some(showsPicture) ? 'mixed' : 'text';
}

/** The likeliest logos under `root`, likeliest first. `name` is the start of the name that is looked for. */
export function findLogos(root: Element | undefined, within: Box | undefined, name: string): LogoRef[] {
  const rated = elements(root ?? document.body ?? undefined)
    .filter((element) => !within || isLazy(element) || intersection(boxOf(element), within))
    .flatMap((element) => toCandidate(element) ?? [])
    .map((one) => ({ ...one, rating: isPicture(one) ? ratePicture(one, name) : rateText(one) }))
    .filter(({ rating }) => rating > 0)
    .sort((a, b) => b.rating - a.rating);
  const chosen: Element[] = [];
  for (const { element } of rated.filter((one) => !isHeadline(one, rated)))
    if (chosen.length < MAX_LOGOS && !chosen.some((other) => isSameLogo(other, element))) chosen.push(element);
  return chosen.map((element) => ({ ...refer(element), kind: kindOf(element) }));
}
