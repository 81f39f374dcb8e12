// A place on the page that was found once, and is followed from then on.
import type { ElementHandle, Locator, Page } from '@playwright/test';
import { minus } from '../../core/affine';
import { type Box, centre } from '../../core/box';
import { placeFrameIn } from '../../dom/frames';
import type { PageElement } from '../../dom/page-dom';
import type { Pin, PinPlace } from '../../dom/page/actions/anchors';
import { onElement, withPageDeadline } from '../../dom/run';

export interface Located extends PinPlace {
  page: Page;
  element: ElementHandle;
}

const release = (element: ElementHandle | undefined): void => void element?.dispose().catch(() => {});

/** Users do not dispose of a match, so its element handle is released when the match is garbage-collected. */
const releaseWithOwner = new FinalizationRegistry<{ element?: ElementHandle }>((held) => release(held.element));

async function onlyElementOf(locator: Locator): Promise<ElementHandle | undefined> {
  const elements = await withPageDeadline(() => locator.elementHandles());
  if (elements.length === 1) return elements[0];
  elements.forEach(release);
  return undefined;
}

export class TrackedPoint {
  /** The element itself, because its locator counts siblings and would match another once a row is added before it. */
  private readonly held: { element?: ElementHandle };

  private constructor(
    readonly locator: Locator,
    private readonly pin: Pin,
    element?: ElementHandle,
  ) {
    this.held = { element };
    releaseWithOwner.register(this, this.held);
  }

  /** The middle of `box`, which is in the main viewport as it is scrolled now. */
  static async at({ locator, box: own }: PageElement, box: Box): Promise<TrackedPoint> {
    const element = await onlyElementOf(locator);
    const placed = element && (await placeFrameIn(locator.page(), element));
    const pin = element && placed && (await onElement(element, 'pinTo', placed.fromMain(box)));
    return new TrackedPoint(locator, pin || { step: minus(centre(box), centre(own)) }, element);
  }

  /** The middle of the element that a locator matches now. */
  static middleOf(locator: Locator): TrackedPoint {
    return new TrackedPoint(locator, { step: { x: 0, y: 0 } });
  }

  get page(): Page {
    return this.locator.page();
  }

  /** The DOM's text at the point, by which it can tell if the same thing is still drawn here. */
  get domText(): string | undefined {
    return this.pin.wording?.text;
  }

  async locate(): Promise<Located | 'gone' | 'hidden'> {
    const place = await this.placeIn(this.held.element);
    if (place !== 'gone') return place;
    // Frameworks replace an element with an equal one. A replacement with other text does not count as the same.
    const successor = await onlyElementOf(this.locator);
    const next = await this.placeIn(successor);
    const isSame = typeof next === 'object' && !next.isReworded;
    release(isSame ? this.held.element : successor);
    if (isSame) this.held.element = successor;
    return isSame || next === 'hidden' ? next : 'gone';
  }

  private async placeIn(element: ElementHandle | undefined): Promise<Located | 'gone' | 'hidden'> {
    if (!element) return 'gone';
    // A handle fails once its document is replaced. A page that is closed or stuck fails the next call too.
    const place = await onElement(element, 'placeOfPin', this.pin).catch(() => 'gone' as const);
    return typeof place === 'string' ? place : { ...place, page: this.page, element };
  }
}
