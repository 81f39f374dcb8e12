import { tilesOf } from '../capture/tiles';
import type { View } from '../capture/view';
import { centre, holds } from '../core/box';
import { annotate, type Mark } from '../pixels/annotate';
import type { Picture } from '../pixels/pixels';
import type { Attachment } from './report';

/** The look's own picture where it shows the first mark, or else the tile that does. */
export async function markedScreenshot(view: View, marks: readonly Mark[], seen?: Picture): Promise<Attachment> {
  const tiles = tilesOf(view.area, view.scale);
  const tile = tiles.find(({ band }) => marks.length && holds(band, centre(marks[0].box))) ?? tiles[0];
  const picture = (tile === tiles[0] && seen) || (await view.shoot(tile.box));
  return { name: 'sightread-screenshot.png', png: () => annotate(picture, marks) };
}
