import type { Locator } from '@playwright/test';
import type { View } from '../capture/view';
import { type Box, move } from '../core/box';
import { describeValue } from '../core/errors';
import { toHex } from '../pixels/colour-names';
import { type Actions, actionsOn, type Origin } from './acting/actions';
import type { Sighting } from './look';
import { coloursOfText } from './text-colours';

export interface TextMatch extends Actions {
  /** As it was read. */
  text: string;
  /** Levenshtein similarity of `text` to the expected text, from 0 to 1. */
  similarity: number;
  /** The engine's, from 0 to 1. */
  confidence: number;
  /** CSS pixels in the main viewport, or the pixels of an image. */
  box: Box;
  /** The colours of the ink and of the paper as `#rrggbb`, measured in the pixels. */
  color: string;
  background: string;
  /** The name of the engine that read it. */
  engine: string;
  /** The element under the box. An image has none. */
  locator: Locator | undefined;
}

/** A match on a page or a locator. */
export interface PageTextMatch extends TextMatch {
  locator: Locator;
}

export async function toTextMatch(view: View, sighting: Sighting, origin: Origin): Promise<TextMatch> {
  const { text, similarity, confidence, box, parts, engine, picture } = sighting;
  const [element, { ink, paper }] = await Promise.all([
    view.dom?.elementAt(parts, text),
    coloursOfText(view, parts, picture),
  ]);
  return {
    text,
    similarity,
    confidence,
    box: move(box, view.restoreShift.x, view.restoreShift.y),
    color: toHex(ink),
    background: toHex(paper),
    engine,
    locator: element?.locator,
    // The middle of a phrase that wraps may be on neither of its lines.
    ...(await actionsOn(view, { ...origin, element, box: parts[0], whole: box, text, label: describeValue(text) })),
  };
}
