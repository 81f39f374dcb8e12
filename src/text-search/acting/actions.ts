// What can be done with a match, be it text or a picture.
import type { Locator, Page } from '@playwright/test';
import { isLocator } from '../../capture/target';
import type { View } from '../../capture/view';
import { type Box, centre, move, type Point } from '../../core/box';
import { describeValue } from '../../core/errors';
import { squash } from '../../core/text';
import type { PageElement } from '../../dom/page-dom';
import { inFrame } from '../../dom/run';
import { type ActionRequest, ActionTarget } from './action-target';
import { appearanceOf } from './appearance';
import { drag } from './drag';
import { click, hover, tap, withModifiers } from './input';
import {
  type ActionName,
  type ActionOptions,
  checkActionOptions,
  type ClickOptions,
  type DragOptions,
  type HoverOptions,
  type TapOptions,
} from './options';
import { TrackedPoint } from './tracked-point';

/** Each scrolls to the match if it must, and waits until nothing is in the way. They work inside a canvas too. */
export interface Actions {
  click(options?: ClickOptions): Promise<void>;
  hover(options?: HoverOptions): Promise<void>;
  /** Needs a context with `hasTouch`. */
  tap(options?: TapOptions): Promise<void>;
  /** Presses the mouse here, and releases it on another match or on the middle of a locator. */
  dragTo(other: Actions | Locator, options?: DragOptions): Promise<void>;
}

/** What the actions need from the call that found the match. */
export interface Origin {
  /** Milliseconds that an action waits by default. */
  timeout: number;
  /** Repeats the search once, and returns the match that corresponds to this one. */
  findAgain(): Promise<Actions | undefined>;
  /** Runs an action as a step of the test. */
  asStep(title: string, work: () => Promise<void>): Promise<void>;
}

export interface MatchDetails extends Origin {
  /** What drew the match. An image has none. */
  element: PageElement | undefined;
  /** In the coordinates of the view, which must still be open. */
  box: Box;
  /** All of the match, where `box` is only the part to aim at. */
  whole?: Box;
  /** As it was read. A picture has none. */
  text?: string;
  /** For messages, such as `"Save"` or `the picture gear.png`. */
  label: string;
}

interface MatchState {
  /** A match in an image has none. */
  target?: ActionTarget;
  /** The match's box, from the point that is aimed at. */
  extent: Box;
  found: Box;
}

/** Keyed by a match's `click`, which a copy of the match has too. */
const states = new WeakMap<Actions['click'], MatchState>();
const stateOf = (match: unknown): MatchState | undefined =>
  states.get((match as Actions | undefined)?.click as Actions['click']);

export const isMatch = (value: unknown): value is Actions => stateOf(value) !== undefined;

/** Where a match is now, in a view's coordinates and without scrolling. Nothing if it is gone. */
export async function placeNow(match: Actions): Promise<Box | undefined> {
  const state = stateOf(match);
  if (!state?.target) return state?.found;
  const point = await state.target.pointNow();
  return point && move(state.extent, point.x, point.y);
}

function required(target: ActionTarget | undefined, action: ActionName): ActionTarget {
  if (target) return target;
  throw new Error(
    `${action}: a match in an image or a recording cannot be clicked, hovered, tapped or dragged. Pass a page or a locator.`,
  );
}

function destinationOf(other: unknown, page: Page): ActionTarget {
  if (!isMatch(other) && !isLocator(other))
    throw new TypeError(`dragTo: the destination must be a match or a Locator, but it is ${describeValue(other)}.`);
  const destination = isMatch(other)
    ? required(stateOf(other)?.target, 'dragTo')
    : new ActionTarget(TrackedPoint.middleOf(other as Locator), 'the destination');
  if (destination.page !== page) throw new Error('dragTo: the destination is on another page.');
  return destination;
}

/** The opening tag of the <select> in whose open list `text` is an option. */
async function selectOffering({ dom }: View, text: string): Promise<string | undefined> {
  const tags = await dom?.ask(undefined, async ({ frame }) => [await inFrame(frame, 'selectOffering', text)]);
  return tags?.find(Boolean);
}

async function targetOf(view: View, details: MatchDetails): Promise<ActionTarget | undefined> {
  const { element, box, text, label, findAgain } = details;
  if (!element) return undefined;
  const point = await TrackedPoint.at(element, box);
  const findTargetAgain = async (): Promise<ActionTarget | undefined> => stateOf(await findAgain())?.target;
  const appearance = point.domText === undefined ? appearanceOf(view, box) : undefined;
  const mayBeOption = text !== undefined && squash(point.domText ?? '') !== squash(text);
  const select = mayBeOption ? await selectOffering(view, text) : undefined;
  // The closed part of a <select> repeats an option, and can be clicked.
  return new ActionTarget(point, label, {
    findAgain: findTargetAgain,
    appearance,
    select: select === element.tag ? undefined : select,
  });
}

/** The actions for the middle of a box. Spread them into the match. */
export async function actionsOn(view: View, details: MatchDetails): Promise<Actions> {
  const { box, whole = box, label, asStep, timeout } = details;
  const target = await targetOf(view, details);

  function requestFor(action: ActionName, given: unknown): ActionRequest {
    const options = checkActionOptions(action, given);
    return { action, options, timeout: options.timeout ?? timeout, hoversFirst: action === 'click' };
  }

  function perform(
    action: ActionName,
    given: unknown,
    send: (page: Page, point: Point, options: ActionOptions) => Promise<void>,
  ): Promise<void> {
    return asStep(`${action} ${label}`, async () => {
      const request = requestFor(action, given);
      const own = required(target, action);
      await own.whenReachable(request, (point) =>
        withModifiers(own.page, request.options, () => send(own.page, point, request.options)),
      );
    });
  }

  const actions: Actions = {
    click: (given) => perform('click', given, click),
    hover: (given) => perform('hover', given, hover),
    tap: (given) => perform('tap', given, tap),
    dragTo(other, given) {
      // The destination may be a search that is still running, whose failure must not go unhandled.
      const found = Promise.allSettled([other]);
      return asStep(`dragTo from ${label}`, async () => {
        await found;
        const request = requestFor('dragTo', given);
        const source = required(target, 'dragTo');
        await drag(source, destinationOf(await other, source.page), request);
      });
    },
  };
  states.set(actions.click, { target, found: whole, extent: move(whole, -centre(box).x, -centre(box).y) });
  return actions;
}
