import type { ElementHandle, Frame, Page } from '@playwright/test';
import { type Box, intersection, move, scaleBox } from '../core/box';
import { withDeadline } from '../core/deadline';
import { inFrame, onElement, withPageDeadline } from './run';

/** A frame, and where it lies in the main viewport. */
export interface PlacedFrame {
  frame: Frame;
  /** What is visible of it. The main frame has no bounds. */
  window?: Box;
  toMain(box: Box): Box;
  fromMain(box: Box): Box;
}

/** A frame that is still loading has nowhere to run a script, and must not hold up the look. */
const CHILD_FRAME_TIMEOUT_MS = 3000;

export const placeMainFrame = (page: Page): PlacedFrame => ({
  frame: page.mainFrame(),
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

async function placeChild(parent: PlacedFrame, frame: Frame): Promise<PlacedFrame | undefined> {
  const { content, visible } = await withFrameElement(frame, (element) => onElement(element, 'frameBox'));
  const window = visible && (parent.window ? intersection(parent.toMain(visible), parent.window) : visible);
  if (!window) return undefined;
  // Measuring from inside covers transforms and zoom alike.
  const scale = content.width / (await inFrame(frame, 'viewportBox')).width;
  return {
    frame,
    window,
    toMain: (box) => parent.toMain(move(scaleBox(box, scale), content.x, content.y)),
    fromMain: (box) => scaleBox(move(parent.fromMain(box), -content.x, -content.y), 1 / scale),
  };
}

/** Nothing if the frame is hidden. */
export async function placeFrame(frame: Frame): Promise<PlacedFrame | undefined> {
  const parentFrame = frame.parentFrame();
  if (!parentFrame) return placeMainFrame(frame.page());
  const parent = await placeFrame(parentFrame);
  return parent && placeChild(parent, frame);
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
