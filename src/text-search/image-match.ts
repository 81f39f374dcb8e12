import type { Locator } from '@playwright/test';
import type { View } from '../capture/view';
import { type Box, move } from '../core/box';
import { type Actions, actionsOn, type Origin } from './acting/actions';

export interface ImageMatch extends Actions {
  /** The share of the reference's own pixels that match, from 0 to 1. */
  similarity: number;
  /** CSS pixels in the main viewport, or the pixels of an image. The reference's blank margin is not a part of it. */
  box: Box;
  /** The element under the box. An image has none. */
  locator: Locator | undefined;
}

/** A match on a page or a locator. */
export interface PageImageMatch extends ImageMatch {
  locator: Locator;
}

export async function toImageMatch(
  view: View,
  { place: box, similarity }: { place: Box; similarity: number },
  label: string,
  origin: Origin,
): Promise<ImageMatch> {
  const element = await view.dom?.elementAt([box], '');
  return {
    similarity,
    box: move(box, view.restoreShift.x, view.restoreShift.y),
    locator: element?.locator,
    ...(await actionsOn(view, { ...origin, element, box, label })),
  };
}
