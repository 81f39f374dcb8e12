import { lengthOf, minus, plus } from '../../core/affine';
import type { Point } from '../../core/box';
import type { ActionRequest, ActionTarget } from './action-target';
import { withModifiers } from './input';

/** Drag libraries start only after a few moves, and a page sees `dragover` only from the second on. */
const DEFAULT_STEPS = 10;
/** In CSS pixels: enough for the browser to take a press as the start of a drag. */
const DRAG_THRESHOLD = 6;

async function firstStepOf(source: ActionTarget, destination: ActionTarget): Promise<Point> {
  const [from, to] = await Promise.all([source.pointNow(), destination.pointNow()]);
  const way = from && to ? minus(to, from) : { x: 0, y: 0 };
  const share = Math.min(1, DRAG_THRESHOLD / lengthOf(way));
  return { x: share * way.x, y: share * way.y };
}

export async function drag(source: ActionTarget, destination: ActionTarget, request: ActionRequest): Promise<void> {
  const { page } = source;
  const { mouse } = page;
  const { targetOffset, steps = DEFAULT_STEPS } = request.options;
  const dropOptions = { ...request.options, offset: targetOffset };

  async function dragFrom(from: Point): Promise<void> {
    await mouse.move(from.x, from.y);
    await mouse.down();
    try {
      // The drag has to have begun before the page scrolls from under it.
      const start = plus(from, await firstStepOf(source, destination));
      await mouse.move(start.x, start.y);
      // Forced, because what is dragged may now lie over the destination.
      await destination.whenReachable({ ...request, options: { ...dropOptions, force: true } }, async ({ x, y }) => {
        await mouse.move(x, y, { steps });
        await mouse.move(x, y);
      });
    } finally {
      await mouse.up();
    }
  }

  // Both ends are checked before the button goes down, so that a drag that cannot end does not begin.
  await destination.whenReachable({ ...request, options: dropOptions });
  await source.whenReachable({ ...request, hoversFirst: true }, (from) =>
    withModifiers(page, request.options, () => dragFrom(from)),
  );
}
