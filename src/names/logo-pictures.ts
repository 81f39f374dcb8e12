// Gets the pixels of a target's logos: as rendered, and enlarged where the source allows.
import { setTimeout as sleep } from 'node:timers/promises';
import type { ElementHandle, Locator } from '@playwright/test';
import { type Restore, restoreAll, reveal } from '../capture/reveal';
import { tilesOf } from '../capture/tiles';
import { type View, withView } from '../capture/view';
import { area, grow, intersection } from '../core/box';
import { squash } from '../core/text';
import { type PageElement, toPageElement } from '../dom/page-dom';
import type { LogoRef } from '../dom/page/logos/find-logos';
import { onElement, withElements } from '../dom/run';
import { borderColour, type Colour, colourAt, colourDistance } from '../pixels/colour';
import { comparePixels } from '../pixels/compare';
import { openImage } from '../pixels/decode';
import { boundsOf, type Picture } from '../pixels/pixels';
import { editPixels, resize, toPixels } from '../pixels/sharp';
import { askView } from '../text-search/ask-view';
import type { Settings } from '../text-search/options';

export interface Logo {
  rendered: Picture;
  /** The one to read. */
  best: Picture;
  tag?: string;
}

export type LogoElement = PageElement & Pick<LogoRef, 'kind'>;

/** In pixels: tall enough for the small print of a stacked logo. */
const ENLARGED_HEIGHT = 160;
const MAX_ENLARGED_WIDTH = 1600;
/** A smaller gain in size is not worth the drawing. */
const MIN_ENLARGEMENT = 1.3;
/** Corners that differ by less than this are of one colour. */
const SAME_COLOUR = 4;
const LOADING_TIMEOUT_MS = 2000;
/** Time for a script that watches the scroll position to start loading. */
const LAZY_LOADER_MS = 120;
/** The share of pixels in which a source may differ from the screen. More means that something covers or fades it. */
const MAX_SOURCE_DIFFERENCE = 0.004;

export async function findLogos(view: View, name: string): Promise<LogoElement[]> {
  const start = squash(name.trim().split(/\s+/)[0]);
  return (await askView(view, 'findLogos', start)).flatMap(({ placed, answer }) =>
    answer.map((ref) => ({ ...toPageElement(placed, ref), kind: ref.kind })),
  );
}

/** A logo's ink often runs to the edge of its box, which would leave no paper to measure it against. */
async function withMargin({ pixels, box, scale }: Picture, paper: string): Promise<Picture> {
  const margin = 6;
  const padded = (await editPixels(pixels)).extend({
    top: margin,
    bottom: margin,
    left: margin,
    right: margin,
    background: paper,
  });
  return { pixels: await toPixels(padded), box: grow(box, margin / scale), scale };
}

async function enlarged(element: ElementHandle, rendered: Picture, paper: string): Promise<Picture | undefined> {
  const { box, pixels } = rendered;
  const zoom = Math.min(ENLARGED_HEIGHT / box.height, MAX_ENLARGED_WIDTH / box.width);
  const source = zoom > MIN_ENLARGEMENT * rendered.scale && (await onElement(element, 'enlarge', zoom));
  if (!source) return undefined;
  // A browser draws much SVG that sharp refuses. The logo is then read as it is on the screen.
  const large = await openImage(Buffer.from(source.data, source.encoding))
    .then((image) => image.decode(undefined, paper))
    .catch(() => undefined);
  if (!large) return undefined;
  const { different } = await comparePixels(await resize(large, pixels.width, pixels.height), pixels);
  return different <= MAX_SOURCE_DIFFERENCE * area(boundsOf(pixels))
    ? { pixels: large, box, scale: large.width / box.width }
    : undefined;
}

/** A locator's or an image's view, taken as one logo. */
export async function logoOfView(view: View, tag?: string): Promise<Logo> {
  const rendered = await view.shoot(tilesOf(view.area, view.scale)[0].box);
  const paper = `rgb(${(await paperOfLogo(view, rendered)).join()})`;
  const large = view.element && (await enlarged(view.element, rendered, paper));
  return { rendered, best: await withMargin(large ?? rendered, paper), tag };
}

/** A logo whose corners agree has that background. Where its ink reaches a corner, the page around it tells. */
async function paperOfLogo(view: View, { pixels, box }: Picture): Promise<Colour> {
  const corners = [0, pixels.width - 1].flatMap((x) => [0, pixels.height - 1].map((y) => colourAt(pixels, x, y)));
  if (corners.every((corner) => colourDistance(corner, corners[0]) < SAME_COLOUR)) return corners[0];
  const around = view.viewport && intersection(grow(box, 3), view.viewport);
  return borderColour(around ? (await view.shoot(around)).pixels : pixels);
}

async function waitUntilLoaded(element: ElementHandle, wasScrolledTo: boolean): Promise<void> {
  if (wasScrolledTo) await sleep(LAZY_LOADER_MS);
  const deadline = performance.now() + LOADING_TIMEOUT_MS;
  while (!(await onElement(element, 'isLoaded')) && performance.now() < deadline) await sleep(50);
}

/** Scrolls to a logo so that it loads, captures it, and scrolls back. Nothing if it does not show. */
export function captureLogo(
  locator: Locator,
  { mask }: Pick<Settings, 'mask'>,
  tag?: string,
): Promise<Logo | undefined> {
  return withElements(locator, async ([element, another]) => {
    if (!element || another) return undefined;
    const restores: Restore[] = [];
    try {
      await reveal(element, restores);
      await waitUntilLoaded(element, restores.length > 0);
      return await withView(locator, { mask }, async (view) =>
        typeof view === 'string' ? undefined : logoOfView(view, tag),
      );
    } finally {
      await restoreAll(restores);
    }
  });
}
