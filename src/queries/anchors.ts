import type { Locator } from '@playwright/test';
import { isLocator } from '../capture/target';
import { TargetError, type View } from '../capture/view';
import { type Box, describeBox, intersection } from '../core/box';
import { withElements, withPageDeadline } from '../dom/run';
import { isMatch, placeNow } from '../text-search/acting/actions';
import { type Doubt, look, type Look } from '../text-search/look';
import { SIDES } from '../text-search/option-rules';
import type { Anchor, ExpectedText, Settings } from '../text-search/options';

export type Side = (typeof SIDES)[number];

export interface FoundAnchor {
  side: Side;
  anchor: Anchor;
  /** Each place where it is shown. */
  boxes: Box[];
  doubts: Doubt[];
  /** The look that searched for it, if it is text. */
  seen?: Look;
}

export const isTextAnchor = (anchor: Anchor): anchor is ExpectedText =>
  typeof anchor === 'string' || anchor instanceof RegExp;

export const anchorsOf = (settings: Settings): { side: Side; anchor: Anchor }[] =>
  SIDES.flatMap((side) => (settings[side] === undefined ? [] : [{ side, anchor: settings[side] }]));

/** A loose tolerance for the text must not let "SO-10497" stand for the row of "SO-10498". */
export const settingsForAnchors = (settings: Settings): Settings => ({
  ...settings,
  ignoreCase: settings.contextIgnoresCase,
  threshold: undefined,
  maxDistance: undefined,
});

export function describeAnchor(anchor: Anchor): string {
  if (typeof anchor === 'string') return JSON.stringify(anchor);
  if (!isMatch(anchor)) return String(anchor);
  const { text, box } = anchor as unknown as { text?: string; box: Box };
  return text === undefined ? `the picture ${describeBox(box)}` : `the match ${JSON.stringify(text)}`;
}

function boxesOfLocator(locator: Locator): Promise<(Box | null)[]> {
  return withElements(locator, (elements) =>
    withPageDeadline(() =>
      Promise.all(elements.map(async (element) => ((await element.isVisible()) ? element.boundingBox() : null))),
    ),
  );
}

/** An element may lie outside the target, as the heading of a grid does, so long as it is on the screen. */
async function boxesOnScreen(view: View, side: Side, anchor: Exclude<Anchor, ExpectedText>): Promise<Box[]> {
  const comesFromPage = isLocator(anchor) || (anchor as { locator?: Locator }).locator !== undefined;
  if (comesFromPage && !view.dom)
    throw new TargetError(
      `"${side}" is a part of a page, so it has no place in an image or a recording. Pass its text.`,
    );
  if (!comesFromPage && view.dom)
    throw new TargetError(`"${side}" is a match in an image, so it has no place on a page. Find it on the page.`);
  const boxes = isLocator(anchor) ? await boxesOfLocator(anchor) : [await placeNow(anchor)];
  const isOnScreen = (box: Box): boolean =>
    !view.viewport || [view.area, view.viewport].some((part) => intersection(box, part));
  return boxes.flatMap((box) => (box && isOnScreen(box) ? [box] : []));
}

export async function findAnchors(view: View, settings: Settings, thorough: boolean): Promise<FoundAnchor[]> {
  const anchors = anchorsOf(settings);
  const texts = anchors.map(({ anchor }) => anchor).filter(isTextAnchor);
  const wishes = texts.map((text) => ({ text, limit: Infinity, enough: 1 }));
  const seen = texts.length ? await look(view, wishes, settingsForAnchors(settings), thorough) : undefined;
  return Promise.all(
    anchors.map(async ({ side, anchor }): Promise<FoundAnchor> => {
      if (!isTextAnchor(anchor)) return { side, anchor, boxes: await boxesOnScreen(view, side, anchor), doubts: [] };
      const index = texts.indexOf(anchor);
      return {
        side,
        anchor,
        seen,
        boxes: seen?.sightings[index].map(({ box }) => box) ?? [],
        doubts: seen?.doubts[index] ?? [],
      };
    }),
  );
}
