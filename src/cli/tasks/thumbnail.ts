import type { Locator, Page } from '@playwright/test';
import type { Sharp } from 'sharp';
import { withView } from '../../capture/view';
import type { Pixels } from '../../pixels/pixels';
import { editPixels, loadSharp } from '../../pixels/sharp';

/** Large enough to recognise a site, and small enough for a report of thousands. */
const MAX_SIZE = { width: 640, height: 400 };
const JPEG_QUALITY = 78;

async function shrink(image: Sharp): Promise<string> {
  const small = image.resize({ ...MAX_SIZE, fit: 'inside', withoutEnlargement: true });
  return (await small.jpeg({ quality: JPEG_QUALITY }).toBuffer()).toString('base64');
}

export const toThumbnail = async (pixels: Pixels): Promise<string> => shrink(await editPixels(pixels));

export const pngToThumbnail = async (png: Buffer): Promise<string> => shrink((await loadSharp())(png));

/** Of a page's viewport or of an element. Nothing if it has no area. */
export function thumbnailOf(target: Page | Locator): Promise<string | undefined> {
  return withView(target, {}, async (view) =>
    typeof view === 'string' ? undefined : toThumbnail((await view.shoot(view.area)).pixels),
  );
}
