// Where a page has ink of other kinds than DOM text. It only tells where costly reading is worth it.
import { type Box, grow, intersection } from '../../core/box';
import { boxOf } from './elements/geometry';
import { hasGeneratedContent } from './elements/paint';
import { elements, styleOf } from './elements/tree';

export interface Artwork {
  /** Canvases, images and the like, which may hold any lettering. */
  pictures: Box[];
  /** Small drawings without text, and the glyphs of icon fonts. */
  icons: Box[];
  /** Where the browser may draw text that no text node has: controls, list markers and CSS `content`. */
  captions: Box[];
}

/** In CSS pixels. */
const LARGEST_ICON = 48;
/** A wider drawing may be a word. */
const WIDEST_ICON = 1.5;
/** In CSS pixels: how far outside its element a marker or a badge stands. */
const CAPTION_REACH = 40;

const PICTURE = /^(canvas|img|video|svg|embed|object|iframe)$/;
const CONTROL = /^(input|select|textarea)$/;
const NO_TEXT = /^(none|normal|"[\s\p{Co}]*")$/u;

function isIcon(element: Element, { width, height }: Box): boolean {
  if (Math.max(width, height) > LARGEST_ICON || width > WIDEST_ICON * height || element.textContent?.trim())
    return false;
  return element.localName === 'svg' || /^"\p{Co}"/u.test(getComputedStyle(element, '::before').content);
}

/** A custom element without children may draw in a shadow root that is closed. */
function mayHoldPicture(element: Element): boolean {
  const isOpaqueComponent = element.localName.includes('-') && !element.shadowRoot && !element.firstChild;
  return PICTURE.test(element.localName) || isOpaqueComponent || styleOf(element).backgroundImage.includes('url(');
}

function captionOf(element: Element, box: Box): Box | undefined {
  if (CONTROL.test(element.localName)) return box;
  const { display, listStyleType } = styleOf(element);
  const hasMarker = display.includes('list-item') && listStyleType !== 'none';
  return hasMarker || hasGeneratedContent(element, NO_TEXT) ? grow(box, CAPTION_REACH) : undefined;
}

export function artworkIn(area: Box): Artwork {
  const artwork: Artwork = { pictures: [], icons: [], captions: [] };
  for (const element of elements()) {
    const box = element instanceof SVGElement && element.ownerSVGElement ? undefined : boxOf(element);
    if (!box || !intersection(box, area)) continue;
    if (isIcon(element, box)) artwork.icons.push(box);
    else if (mayHoldPicture(element)) artwork.pictures.push(box);
    else artwork.captions.push(...[captionOf(element, box)].filter((caption) => !!caption));
  }
  return artwork;
}
