// Where a page's logos may be. Attributes and file names help to find one, and are never evidence of what it says.
import { area, type Box, intersection } from '../../core/box';
import { squash } from '../../core/text';
import { boxOf, textBoxes } from './geometry';
import { type ElementRef, refer } from './identity';
import { boxParent, elements, isPainted, lineage, textNodes } from './tree';
import { blockOf } from './words';

const MAX_LOGOS = 8;
/** In CSS pixels. Anything larger is a photo or a layout box. */
const [MAX_WIDTH, MAX_HEIGHT, MIN_WIDTH, MIN_HEIGHT] = [1000, 420, 20, 10];
const TOP_OF_PAGE = 220;
const MAX_TEXT_LENGTH = 70;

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

/** How much an element looks like a logo; 0 if it does not. */
function rate(element: Element, name: string): number {
  const box = boxOf(element);
  const fits = box.width >= MIN_WIDTH && box.height >= MIN_HEIGHT && box.height <= MAX_HEIGHT;
  if ((!fits && !isLazy(element)) || !element.checkVisibility({ visibilityProperty: true })) return 0;
  const around = lineage(element);
  const isLabelled = around.slice(0, 3).some((near) => near !== document.body && LOGO_WORDS.test(labelsOf(near)));
  const isHome = around.slice(0, 4).some(isHomeLink);
  const isAtTop = box.y + scrollY < TOP_OF_PAGE;
  const inHeader = around.some((near) => near !== document.body && near.matches(HEADER));
  const inFooter = around.some((near) => near !== document.body && near.matches(FOOTER));
  const place = 2 * Number(inHeader) + 2 * Number(isAtTop) + Number(inFooter);

  if (showsPicture(element) && box.width <= MAX_WIDTH && !element.closest('svg *')) {
    const isNamed = squash(labelsOf(element)).includes(name);
    const isIcon = fits && box.width < 1.5 * box.height && box.height < 36;
    const evidence = 4 * Number(isLabelled) + 3 * Number(isHome) + 2 * Number(isNamed) + place;
    return evidence && Math.max(0.5, evidence + 1 - 6 * Number(isIcon));
  }
  const text =
    element instanceof HTMLElement && (place || isLabelled)
      ? (element.textContent ?? '').trim().replace(/\s+/g, ' ')
      : '';
  if (text.length > MAX_TEXT_LENGTH || !(element instanceof HTMLElement) || element.querySelectorAll('a').length > 1)
    return 0;
  if (LOGO_WORDS.test(labelsOf(element))) return 3 + place;
  if (!text) return 0;
  // Styled text: a heading or a link home that stands out in a header or footer.
  const { fontSize, fontWeight } = getComputedStyle(element);
  const standsOut = parseFloat(fontSize) >= (Number(fontWeight) >= 600 ? 18 : 22);
  if (isHomeLink(element) && (standsOut || element.children.length || Number(fontWeight) >= 600)) return 2 + place;
  const hasOwnText = Array.from(element.childNodes).some(
    (child) => child.nodeType === Node.TEXT_NODE && child.textContent?.trim(),
  );
  const isOneWordmark =
    hasOwnText ||
    (element.children.length > 1 &&
      Array.from(element.children).every((child) => /^(span|b|i|em|strong|br)$/.test(child.localName)));
  return standsOut && isOneWordmark && ((inHeader && isAtTop) || inFooter) ? place : 0;
}

/** The likeliest logos under `root`, likeliest first. `name` is the start of the name that is looked for. */
export function findLogos(root: Element | undefined, within: Box | undefined, name: string): ElementRef[] {
  const rated = elements(root ?? document.body ?? undefined)
    .filter((element) => !within || isLazy(element) || intersection(boxOf(element), within))
    .map((element) => ({ element, rating: rate(element, name) }))
    .filter(({ rating }) => rating > 0)
    .sort((a, b) => b.rating - a.rating);
  const chosen: Element[] = [];
  const isSame = (a: Element, b: Element): boolean =>
    (a.contains(b) || b.contains(a)) &&
    (a.textContent ?? '').trim() === (b.textContent ?? '').trim() &&
    !(showsPicture(b) && area(boxOf(b)) < 0.5 * area(boxOf(a)));
  for (const { element } of rated)
    if (chosen.length < MAX_LOGOS && !chosen.some((other) => isSame(other, element))) chosen.push(element);
  return chosen.map(refer);
}

export function isLoaded(element: Element): boolean {
  return elements(element).every(
    (image) =>
      !(image instanceof HTMLImageElement) ||
      (image.complete && !(image.dataset.src && /^(data:|$)/.test(image.currentSrc))),
  );
}

/** Inline SVG takes its paint from the page's style sheets, which a copy on its own would lose. */
function selfContained(svg: SVGSVGElement): string {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = [copy, ...Array.from(copy.querySelectorAll<SVGElement>('*'))];
  [svg, ...Array.from(svg.querySelectorAll('*'))].forEach((original, index) => {
    const style = getComputedStyle(original);
    for (const name of ['fill', 'stroke', 'stroke-width', 'color', 'opacity', 'display', 'font'])
      copies[index].style.setProperty(name, style.getPropertyValue(name));
  });
  for (const side of ['width', 'height'] as const) copy.setAttribute(side, String(boxOf(svg)[side]));
  return `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
}

/** A picture's source drawn `zoom` times its size on the page, as a base64 PNG. Nothing if the browser withholds it. */
export async function enlarge(element: Element, zoom: number): Promise<string | undefined> {
  try {
    const image =
      element instanceof SVGSVGElement ? Object.assign(new Image(), { src: selfContained(element) }) : element;
    if (image instanceof HTMLImageElement) await image.decode();
    else if (!(image instanceof HTMLCanvasElement)) return undefined;
    const { width, height } = boxOf(element);
    const canvas = Object.assign(document.createElement('canvas'), {
      width: Math.round(width * zoom),
      height: Math.round(height * zoom),
    });
    const context = canvas.getContext('2d');
    if (!context) return undefined;
    context.imageSmoothingQuality = 'high';
    context.drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.toDataURL().split(',')[1];
  } catch {
    return undefined;
  }
}

/** The painted text of each block in an area, and the boxes of all text there. */
export function textBlocks(root: Element | undefined, within: Box | undefined): { texts: string[]; boxes: Box[] } {
  const blocks = new Map<Element, string>();
  const boxes: Box[] = [];
  for (const node of textNodes(root)) {
    const own = node.data.trim() ? textBoxes(node).filter((box) => !within || intersection(box, within)) : [];
    if (node.data.trim() && (!own.length || !isPainted(boxParent(node)))) continue;
    const afterBreak = node.previousSibling?.nodeName === 'BR' ? ' ' : '';
    const block = blockOf(node);
    blocks.set(block, (blocks.get(block) ?? '') + afterBreak + node.data);
    for (const box of own) boxes.push(box);
  }
  return { texts: Array.from(blocks.values(), (text) => text.replace(/\s+/g, ' ').trim()).filter(Boolean), boxes };
}
