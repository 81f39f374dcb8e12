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

export interface PictureSighting extends PictureMatch {
  /** In the view's coordinates. */
  place: Box;
}

export interface SoughtPictures {
  /** The view whose pixels were looked at. */
  view: View;
  place?: Place;
  /** In reading order, or nearest to the anchors first. */
  sightings: PictureSighting[];
  /** Those that are not in the place that was asked for. */
  elsewhere: PictureSighting[];
  /** The most alike of what is not the picture. */
  closest?: PictureSighting;
}

const DEFAULT_SIMILARITY = 0.99;

/** Without `wantsAll` it stops at the first sighting. */
export async function seekPictures(
  live: View,
  reference: Reference,
  settings: Settings,
  wantsAll: boolean,
): Promise<SoughtPictures> {
  const threshold = settings.threshold ?? DEFAULT_SIMILARITY;
  const view = stillView(live);
  const place = await Place.in(view, settings);
  const all: PictureSighting[] = [];
  let closest: PictureSighting | undefined;
  for (const tile of place?.lostAnchor ? [] : tilesOf(view.area, view.scale)) {
    const picture = await view.shoot(tile.box);
    const placed = (match: PictureMatch): PictureSighting => ({ ...match, place: fromPixelBox(picture, match.box) });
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
  const distanceOf = (sighting: PictureSighting): number => place?.distanceTo([sighting.place]) ?? 0;
  const ordered = inReadingOrder(all, (sighting) => sighting.place);
  return {
    view,
    place,
    closest,
    sightings: ordered.filter((one) => distanceOf(one) < Infinity).sort((a, b) => distanceOf(a) - distanceOf(b)),
    elsewhere: ordered.filter((one) => distanceOf(one) === Infinity),
  };
}
