// Where a page has ink of other kinds than DOM text. It only tells where costly reading is worth it.
import { type Box, intersection } from '../../core/box';
import { boxOf } from './geometry';
import { elements } from './tree';

export interface Artwork {
  /** Canvases, images and the like, which may hold any lettering. */
  pictures: Box[];
  /** Small drawings without text, and the glyphs of icon fonts. */
  icons: Box[];
}

/** In CSS pixels. */
const LARGEST_ICON = 48;
/** A wider drawing may be a word. */
const WIDEST_ICON = 1.5;

const PICTURE = /^(canvas|img|video|svg|embed|object|iframe)$/;

function isIcon(element: Element, { width, height }: Box): boolean {
  if (Math.max(width, height) > LARGEST_ICON || width > WIDEST_ICON * height || element.textContent?.trim())
    return false;
  return element.localName === 'svg' || /^"\p{Co}"/u.test(getComputedStyle(element, '::before').content);
}

/** A custom element without children may draw in a shadow root that is closed. */
function mayHoldPicture(element: Element): boolean {
  const isOpaqueComponent = element.localName.includes('-') && !element.shadowRoot && !element.firstChild;
  return (
    PICTURE.test(element.localName) || isOpaqueComponent || getComputedStyle(element).backgroundImage.includes('url(')
  );
}

export function artworkIn(area: Box): Artwork {
  const artwork: Artwork = { pictures: [], icons: [] };
  for (const element of elements()) {
    const box = element instanceof SVGElement && element.ownerSVGElement ? undefined : boxOf(element);
    if (!box || !intersection(box, area)) continue;
    if (isIcon(element, box)) artwork.icons.push(box);
    else if (mayHoldPicture(element)) artwork.pictures.push(box);
  }
  return artwork;
}
