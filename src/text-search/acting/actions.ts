// What can be done with a match, be it text or a picture.
import type { Locator, Page } from '@playwright/test';
import { isLocator } from '../../capture/target';
import type { View } from '../../capture/view';
import { lengthOf, minus, plus } from '../../core/affine';
import { type Box, centre, move, type Point } from '../../core/box';
import { describeValue, messageOf } from '../../core/errors';
import type { PageElement } from '../../dom/page-dom';
import {
  type ActionName,
  type ActionOptions,
  checkActionOptions,
  type ClickOptions,
  type DragOptions,
  type HoverOptions,
  type TapOptions,
} from './options';
import { appearanceOf } from './appearance';
import { Quarry } from './quarry';
import { Spot } from './spot';

/** Each scrolls to the match if it must, and waits until nothing is in the way. They work inside a canvas too. */
export interface Actions {
  click(options?: ClickOptions): Promise<void>;
  hover(options?: HoverOptions): Promise<void>;
  /** Needs a context with `hasTouch`. */
  tap(options?: TapOptions): Promise<void>;
  /** Presses the mouse here, and releases it on another match or on the middle of a locator. */
  dragTo(other: Actions | Locator, options?: DragOptions): Promise<void>;
}

/** The search that gave a match, for the actions to fall back on. */
export interface Origin {
  /** Milliseconds that an action waits by default. */
  timeout?: number;
  /** Takes one look with the same question, and gives the match that stands for this one now. */
  findAgain?(): Promise<Actions | undefined>;
}

export interface Subject extends Origin {
  /** What drew the match. An image has none. */
  element: PageElement | undefined;
  /** In the coordinates of the view, which must still be open. */
  box: Box;
  /** All of the match, where `box` is only the part to aim at. */
  whole?: Box;
  /** For messages, such as `"Save"` or `the picture gear.png`. */
  label: string;
}

/** Playwright's own default for an assertion. */
const DEFAULT_TIMEOUT_MS = 5000;
/** Drag libraries start only after a few moves, and a page sees `dragover` only from the second on. */
const DEFAULT_STEPS = 10;
/** In CSS pixels: enough for the browser to take a press as the start of a drag. */
const DRAG_THRESHOLD = 6;

interface Known {
  /** A match in an image has none. */
  quarry?: Quarry;
  /** The match's box, from the point that is aimed at. */
  extent: Box;
  found: Box;
}

/** By a match's `click`, which a copy of the match has too. */
const known = new WeakMap<Actions['click'], Known>();
const knownOf = (match: unknown): Known | undefined =>
  known.get((match as Actions | undefined)?.click as Actions['click']);

export const isMatch = (value: unknown): value is Actions => knownOf(value) !== undefined;

/** Where a match is now, in a view's coordinates and without scrolling. Nothing if it is gone. */
export async function placeNow(match: Actions): Promise<Box | undefined> {
  const facts = knownOf(match);
  if (!facts?.quarry) return facts?.found;
  const point = await facts.quarry.pointNow();
  return point && move(facts.extent, point.x, point.y);
}

function required(quarry: Quarry | undefined, action: ActionName): Quarry {
  if (quarry) return quarry;
  throw new Error(
    `${action}: a match in an image or a recording cannot be clicked, hovered, tapped or dragged. Pass a page or a locator.`,
  );
}

async function holding(page: Page, { modifiers = [] }: ActionOptions, act: () => Promise<void>): Promise<void> {
  try {
    for (const key of modifiers) await page.keyboard.down(key);
    await act();
  } finally {
    // The action may have closed the page.
    for (const key of modifiers.toReversed()) await page.keyboard.up(key).catch(() => {});
  }
}

async function touch(page: Page, { x, y }: Point): Promise<void> {
  try {
    await page.touchscreen.tap(x, y);
  } catch (error) {
    if (!/hasTouch/.test(messageOf(error))) throw error;
    throw new Error('tap: the page has no touch screen. Set hasTouch: true, or use click().', { cause: error });
  }
}

function destinationOf(other: unknown, page: Page): Quarry {
  if (!isMatch(other) && !isLocator(other))
    throw new TypeError(`dragTo: the destination must be a match or a Locator, but it is ${describeValue(other)}.`);
  const destination = isMatch(other)
    ? required(knownOf(other)?.quarry, 'dragTo')
    : new Quarry(Spot.middleOf(other as Locator), 'the destination');
  if (destination.page !== page) throw new Error('dragTo: the destination is on another page.');
  return destination;
}

async function firstStepOf(source: Quarry, destination: Quarry): Promise<Point> {
  const [from, to] = await Promise.all([source.pointNow(), destination.pointNow()]);
  const way = from && to ? minus(to, from) : { x: 0, y: 0 };
  const share = Math.min(1, DRAG_THRESHOLD / lengthOf(way));
  return { x: share * way.x, y: share * way.y };
}

async function drag(source: Quarry, destination: Quarry, options: ActionOptions, timeout: number): Promise<void> {
  const { mouse } = source.page;
  const { targetOffset, steps = DEFAULT_STEPS } = options;
  const dropping = { action: 'dragTo', options: { ...options, offset: targetOffset }, timeout } as const;
  // Both ends are checked before the button goes down, so that a drag that cannot end does not begin.
  await destination.reach(dropping);
  const from = await source.reach({ action: 'dragTo', options, timeout, approach: ({ x, y }) => mouse.move(x, y) });
  await mouse.move(from.x, from.y);
  await mouse.down();
  try {
    // The drag has to have begun before the page scrolls from under it.
    const start = plus(from, await firstStepOf(source, destination));
    await mouse.move(start.x, start.y);
    // What is dragged may now lie over the destination.
    const to = await destination.reach({ ...dropping, options: { ...dropping.options, force: true } });
    await mouse.move(to.x, to.y, { steps });
    await mouse.move(to.x, to.y);
  } finally {
    await mouse.up();
  }
}

async function quarryOf(view: View, { element, box, label, findAgain }: Subject): Promise<Quarry | undefined> {
  if (!element) return undefined;
  const spot = await Spot.at(element, box);
  const findQuarryAgain = async (): Promise<Quarry | undefined> => knownOf(await findAgain?.())?.quarry;
  return new Quarry(spot, label, findAgain && findQuarryAgain, spot.isDomText ? undefined : appearanceOf(view, box));
}

/** The actions for the middle of a box. Spread them into the match. */
export async function actionsOn(view: View, subject: Subject): Promise<Actions> {
  const { box, whole = box, timeout: usual } = subject;
  const quarry = await quarryOf(view, subject);
  const timeoutOf = (options: ActionOptions): number => options.timeout ?? usual ?? DEFAULT_TIMEOUT_MS;

  async function perform(
    action: ActionName,
    given: unknown,
    act: (page: Page, point: Point, options: ActionOptions) => Promise<void>,
  ): Promise<void> {
    const options = checkActionOptions(action, given);
    const own = required(quarry, action);
    const { page } = own;
    const approach = action === 'click' ? ({ x, y }: Point): Promise<void> => page.mouse.move(x, y) : undefined;
    const point = await own.reach({ action, options, timeout: timeoutOf(options), approach });
    await holding(page, options, () => act(page, point, options));
  }

  const actions: Actions = {
    click: (given) =>
      perform('click', given, ({ mouse }, { x, y }, { button, clickCount, delay }) =>
        mouse.click(x, y, { button, clickCount, delay }),
      ),
    hover: (given) => perform('hover', given, ({ mouse }, { x, y }) => mouse.move(x, y)),
    tap: (given) => perform('tap', given, touch),
    async dragTo(other, given) {
      const options = checkActionOptions('dragTo', given);
      const source = required(quarry, 'dragTo');
      const destination = destinationOf(other, source.page);
      await holding(source.page, options, () => drag(source, destination, options, timeoutOf(options)));
    },
  };
  known.set(actions.click, { quarry, found: whole, extent: move(whole, -centre(box).x, -centre(box).y) });
  return actions;
}
