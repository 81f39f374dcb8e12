import type { Page } from '@playwright/test';
import { withView } from '../../capture/view';
import type { Pixels } from '../../images/pixels';
import { editPixels } from '../../images/sharp';

/** Large enough to recognise a site, and small enough for a report of thousands. */
const MAX_SIZE = { width: 640, height: 400 };

export async function toThumbnail(pixels: Pixels): Promise<string> {
  const image = (await editPixels(pixels)).resize({ ...MAX_SIZE, fit: 'inside', withoutEnlargement: true });
  return (await image.jpeg({ quality: 78 }).toBuffer()).toString('base64');
}

export function thumbnailOfViewport(page: Page): Promise<string | undefined> {
  return withView(page, {}, async (view) =>
    typeof view === 'string' ? undefined : toThumbnail((await view.shoot(view.area)).pixels),
  );
}
