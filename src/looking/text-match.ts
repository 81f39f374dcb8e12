import type { Locator } from '@playwright/test';
import { type Restore, reveal } from '../capture/reveal';
import type { View } from '../capture/view';
import { type Box, centre, move, type Point } from '../core/box';
import type { PageElement } from '../dom/page-dom';
import { onElement, unreported, withElements } from '../dom/run';
import type { Sighting } from './look';

export interface ClickOptions {
  button?: 'left' | 'right' | 'middle';
  clickCount?: number;
  /** Milliseconds between pressing and releasing. */
  delay?: number;
}

export interface TextMatch {
  /** As it was read. */
  text: string;
  /** Levenshtein similarity of `text` to the expected text, from 0 to 1. */
  similarity: number;
  /** The engine's, from 0 to 1. */
  confidence: number;
  /** CSS pixels in the main viewport, or the pixels of an image. */
  box: Box;
  /** The name of the engine that read it. */
  engine: string;
  /** The element under the box. An image has none. */
  locator: Locator | undefined;
  /** Clicks the text itself, also inside a canvas. It scrolls there first if it must. */
  click(options?: ClickOptions): Promise<void>;
  hover(): Promise<void>;
}

/** A match on a page or a locator. */
export interface PageTextMatch extends TextMatch {
  locator: Locator;
}

/** Where the text is now: it keeps its place in its element, wherever that has moved or scrolled to. */
async function aim({ locator, box }: PageElement, text: Box): Promise<Point> {
  const [across, down] = [(centre(text).x - box.x) / (box.width || 1), (centre(text).y - box.y) / (box.height || 1)];
  return unreported(locator.page(), () =>
    withElements(locator, async ([element]) => {
      const own = element && (await onElement(element, 'boxOf'));
      const restores: Restore[] = [];
      if (own)
        await reveal(element, restores, {
          x: across * (own.width || 1) - 4,
          y: down * (own.height || 1) - 4,
          width: 8,
          height: 8,
        });
      const now = await element?.boundingBox();
      if (!now) throw new Error(`The element that showed the text, ${String(locator)}, is gone. Call findText again.`);
      return { x: now.x + across * (now.width || 1), y: now.y + down * (now.height || 1) };
    }),
  );
}

export async function toTextMatch(
  view: View,
  { text, similarity, confidence, box, parts, engine }: Sighting,
): Promise<TextMatch> {
  const element = await view.dom?.elementAt(parts, text);
  const pointAt = async (
    act: (mouse: ReturnType<Locator['page']>['mouse'], at: Point) => Promise<void>,
  ): Promise<void> => {
    if (!element) throw new Error('Text in an image cannot be clicked or hovered. Pass a page or a locator.');
    await act(element.locator.page().mouse, await aim(element, parts[0]));
  };
  return {
    text,
    similarity,
    confidence,
    box: move(box, view.restoreShift.x, view.restoreShift.y),
    engine,
    locator: element?.locator,
    click: (options) => pointAt((mouse, { x, y }) => mouse.click(x, y, options)),
    hover: () => pointAt((mouse, { x, y }) => mouse.move(x, y)),
  };
}
