import type { ElementHandle, Frame, Page } from '@playwright/test';
import { type Affine, compose, IDENTITY, invert, mapBox } from '../core/affine';
import { type Box, intersection } from '../core/box';
import { withDeadline } from '../core/deadline';
import { inFrame, onElement, withPageDeadline } from './run';

/** A frame, and where it lies in the main viewport. */
export interface PlacedFrame {
  frame: Frame;
  /** What is visible of it. The main frame has no bounds. */
  window?: Box;
  /** Its origin is not its parent's. */
  isForeign?: boolean;
  /** From its own viewport to the main one. */
  map: Affine;
  toMain(box: Box): Box;
  fromMain(box: Box): Box;
}

/** A frame that is still loading has nowhere to run a script, and must not hold up the look. */
const CHILD_FRAME_TIMEOUT_MS = 3000;
/** In CSS pixels. A frame's width is rounded both inside and outside. */
const WIDTH_ROUNDING = 2;

export const placeMainFrame = (page: Page): PlacedFrame => ({
  frame: page.mainFrame(),
  map: IDENTITY,
  toMain: (box) => box,
  fromMain: (box) => box,
});

export async function withFrameElement<T>(frame: Frame, work: (element: ElementHandle) => Promise<T>): Promise<T> {
  const element = await withPageDeadline(() => frame.frameElement());
  try {
    return await work(element);
  } finally {
    element.dispose().catch(() => {});
  }
}

/** A frame that is scrolled out of sight still has a place, though no `window`. */
type Which = 'if shown' | 'even if hidden';

async function placeChild(
  parent: PlacedFrame,
  frame: Frame,
  which: Which = 'if shown',
): Promise<PlacedFrame | undefined> {
  const { toParent, width, visible, isForeign } = await withFrameElement(frame, (element) =>
    onElement(element, 'frameBox'),
  );
  const window = visible && (parent.window ? intersection(parent.toMain(visible), parent.window) : visible);
  if (!window && which === 'if shown') return undefined;
  // Browsers differ on whether CSS zoom reaches into a frame, which shows in the width that it has inside.
  const inside = await inFrame(frame, 'viewportBox');
  const zoom = Math.abs(inside.width - width) > WIDTH_ROUNDING ? width / inside.width : 1;
  const toMain = compose(parent.map, compose(toParent, { ...IDENTITY, a: zoom, d: zoom }));
  const fromMain = invert(toMain);
  return {
    frame,
    window,
    isForeign,
    map: toMain,
    toMain: (box) => mapBox(toMain, box),
    fromMain: (box) => mapBox(fromMain, box),
  };
}

/** Nothing if the frame is hidden. */
export async function placeFrame(frame: Frame, which?: Which): Promise<PlacedFrame | undefined> {
  const parentFrame = frame.parentFrame();
  if (!parentFrame) return placeMainFrame(frame.page());
  const parent = await placeFrame(parentFrame, which);
  return parent && placeChild(parent, frame, which);
}

/** The frame that holds an element. Nothing if it is hidden. */
export async function placeFrameOf(element: ElementHandle, which?: Which): Promise<PlacedFrame | undefined> {
  const frame = await withPageDeadline(() => element.ownerFrame());
  return frame ? placeFrame(frame, which) : undefined;
}

/** The same, without the round trips where the page has only one frame. */
export async function placeFrameIn(
  page: Page,
  element: ElementHandle,
  which?: Which,
): Promise<PlacedFrame | undefined> {
  return page.frames().length === 1 ? placeMainFrame(page) : placeFrameOf(element, which);
}

/** The frame and the visible frames inside it, outermost first. */
export async function placeFrames(parent: PlacedFrame): Promise<PlacedFrame[]> {
  const children = parent.frame
    .childFrames()
    .filter((frame) => frame.url())
    .map(async (frame) => {
      // Frames come and go, and their pixels are read whether or not their DOM answers.
      const child = await withDeadline(CHILD_FRAME_TIMEOUT_MS, 'The frame did not respond.', () =>
        placeChild(parent, frame),
      ).catch(() => undefined);
      return child ? placeFrames(child) : [];
    });
  return [parent, ...(await Promise.all(children)).flat()];
}
