import type { CDPSession, Page } from '@playwright/test';
import { type Box, contains, intersection, move, roundOut } from '../core/box';
import type { Viewport } from '../dom/page/geometry';
import { PAGE_TIMEOUT_MS, withPageDeadline } from '../dom/run';
import { type ImageFile, openImage } from '../images/decode';
import { boundsOf, fromPixelBox, type Picture, toPixelBox } from '../images/pixels';

const sessions = new WeakMap<Page, Promise<CDPSession | undefined>>();
/** Pages on which Chromium's own capture gave the wrong size last time, so that it is not started early again. */
const unsuited = new WeakSet<Page>();

function sessionFor(page: Page): Promise<CDPSession | undefined> {
  // Firefox and WebKit refuse the session, and so take the public route.
  const session = sessions.get(page) ?? page.context().newCDPSession(page).catch(() => undefined);
  sessions.set(page, session);
  return session;
}

/**
 * Chromium's own capture of the viewport: faster than Playwright's, and it does not wait for fonts. It is never
 * given a clip, because that would reset the device scale that Playwright's session emulates.
 */
async function captureDirectly(page: Page): Promise<ImageFile | undefined> {
  const session = process.env.SIGHTREAD_NO_CDP ? undefined : await sessionFor(page);
  try {
    const reply = await withPageDeadline(async () => session?.send('Page.captureScreenshot', { optimizeForSpeed: true }));
    return reply && (await openImage(Buffer.from(reply.data, 'base64')));
  } catch {
    // The public route either works or names the cause.
    return undefined;
  }
}

async function pictureOf(image: ImageFile, shown: Box, wanted: Box): Promise<Picture> {
  const frame = { box: shown, scale: image.width / shown.width };
  const part = intersection(roundOut(toPixelBox(frame, wanted)), boundsOf(image)) ?? boundsOf(image);
  return { pixels: await image.decode(part), box: fromPixelBox(frame, part), scale: frame.scale };
}

/** Takes the screenshots of one look. */
export class Camera {
  private direct?: Promise<ImageFile | undefined>;

  constructor(private readonly page: Page) {}

  /** Starts capturing the viewport while the DOM is still being asked where to look. */
  startEarly(): void {
    if (!unsuited.has(this.page)) this.direct ??= captureDirectly(this.page);
  }

  /** `box` is in the main viewport's CSS pixels, and may lie anywhere in the document. */
  async shoot(box: Box, viewport: Viewport): Promise<Picture> {
    const { pixelRatio, pinchZoom, fontsLoading } = viewport;
    if (!contains(roundOut(viewport.box), roundOut(box))) {
      const clip = roundOut(move(box, -viewport.document.x, -viewport.document.y));
      return pictureOf(await this.screenshot({ clip, fullPage: true }), move(clip, viewport.document.x, viewport.document.y), box);
    }
    // The direct capture ignores an emulated device scale. Its coarser picture is still better than waiting for a font.
    const isSuited = pixelRatio === 1 && pinchZoom === 1;
    unsuited[isSuited ? 'delete' : 'add'](this.page);
    const image = isSuited || fontsLoading ? await (this.direct ??= captureDirectly(this.page)) : undefined;
    const fits = (size: number, length: number): boolean => Math.abs(size - length * pinchZoom) <= 1;
    if (image && fits(image.width, viewport.box.width) && fits(image.height, viewport.box.height)) return pictureOf(image, viewport.box, box);

    if (pinchZoom !== 1) return pictureOf(await this.screenshot({}), viewport.box, box);
    const clip = alignedClip(box, viewport);
    return pictureOf(await this.screenshot({ clip }), clip, box);
  }

  private async screenshot(options: { clip?: Box; fullPage?: boolean }): Promise<ImageFile> {
    // Playwright's default hides the caret by writing inline styles.
    return openImage(await this.page.screenshot({ ...options, caret: 'initial', scale: 'device', timeout: PAGE_TIMEOUT_MS }));
  }
}

/** A clip on multiples of four falls on whole device pixels at scales such as 1.25, so nothing is resampled. */
function alignedClip(box: Box, viewport: Viewport): Box {
  const [x, y] = [box.x, box.y].map((start) => 4 * Math.floor(start / 4));
  const [width, height] = [box.x + box.width - x, box.y + box.height - y].map((length) => 4 * Math.ceil(length / 4));
  return intersection({ x, y, width, height }, viewport.box) ?? viewport.box;
}
