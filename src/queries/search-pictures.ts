import { tilesOf } from '../capture/tiles';
import type { View } from '../capture/view';
import { type Box, samePlace } from '../core/box';
import { fromPixelBox } from '../pixels/pixels';
import type { Settings } from '../text-search/options';
import { inReadingOrder } from '../matching/layout';
import { findPicture, findPictureCopies, isSamePicture, type PictureMatch } from '../image-search/find-picture';
import type { Reference } from '../image-search/reference';
import { Place } from './place';
import { stillView } from '../layout/still-view';

export interface PlacedPicture extends PictureMatch {
  /** In the view's coordinates. */
  place: Box;
}

export interface PictureSearchResult {
  /** The view whose pixels were looked at. */
  view: View;
  place?: Place;
  /** In reading order, or nearest to the anchors first. */
  sightings: PlacedPicture[];
  /** Those that are not in the place that was asked for. */
  elsewhere: PlacedPicture[];
  /** The most alike of what is not the picture. */
  closest?: PlacedPicture;
}

const DEFAULT_SIMILARITY = 0.99;

/** Without `wantsAll` it stops at the first match. */
export async function searchPictures(
  live: View,
  reference: Reference,
  settings: Settings,
  wantsAll: boolean,
): Promise<PictureSearchResult> {
  const threshold = settings.threshold ?? DEFAULT_SIMILARITY;
  const view = stillView(live);
  const place = await Place.in(view, settings);
  const all: PlacedPicture[] = [];
  let closest: PlacedPicture | undefined;
  for (const tile of place?.lostAnchor ? [] : tilesOf(view.area, view.scale)) {
    const picture = await view.shoot(tile.box);
    const placed = (match: PictureMatch): PlacedPicture => ({ ...match, place: fromPixelBox(picture, match.box) });
    const first = await findPicture(picture.pixels, picture.scale, reference, threshold);
    if (!first) continue;
    if (!isSamePicture(first, threshold)) {
      if (first.similarity > (closest?.similarity ?? -1)) closest = placed(first);
      continue;
    }
    const copies = wantsAll ? await findPictureCopies(picture.pixels, reference, threshold, first) : [first];
    // Tiles overlap.
    all.push(...copies.map(placed).filter((copy) => !all.some((other) => samePlace(other.place, copy.place))));
    if (!wantsAll) break;
  }
  const distanceOf = (match: PlacedPicture): number => place?.distanceTo([match.place]) ?? 0;
  const ordered = inReadingOrder(all, (match) => match.place);
  return {
    view,
    place,
    closest,
    sightings: ordered.filter((one) => distanceOf(one) < Infinity).sort((a, b) => distanceOf(a) - distanceOf(b)),
    elsewhere: ordered.filter((one) => distanceOf(one) === Infinity),
  };
}
