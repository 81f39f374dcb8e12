// What an action is aimed at. It waits until the mouse can reach the match, and searches again if the page has changed.
import type { Page } from '@playwright/test';
import { lengthOf, minus } from '../../core/affine';
import { around, type Point } from '../../core/box';
import { poll } from '../poll';
import { aimAt, type Obstacle, pointInMain, scrollTo } from './aim';
import { type Appearance, looksTheSame } from './appearance';
import { isMouseHeldDown } from './input';
import type { ActionName, ActionOptions } from './options';
import type { TrackedPoint } from './tracked-point';

/** In CSS pixels between two measurements. A point that moves less is at rest. */
const AT_REST = 1;
/** After this many tries, about a second, the movement is taken to be an endless animation and is no longer awaited. */
const TRIES_FOR_REST = 6;

export interface ActionRequest {
  action: ActionName;
  options: ActionOptions;
  timeout: number;
  /** Moves the mouse to the point first. Hovering may move or cover the match, so it is then checked once more. */
  hoversFirst?: boolean;
}

/** What is known of a match from its search. A locator has none of it. */
interface FoundAs {
  findAgain?(): Promise<ActionTarget | undefined>;
  /** Only where the DOM has no text. */
  appearance?: Appearance;
  /** The opening tag of the <select> in whose open list it was read. */
  select?: string;
}

export class ActionTarget {
  /** After our own action, new wording in the same element is that action's effect, as on a counter or a toggle. */
  private wasActedOn = false;

  constructor(
    private point: TrackedPoint,
    /** For messages. */
    readonly label: string,
    private found: FoundAs = {},
  ) {}

  get page(): Page {
    return this.point.page;
  }

  /** Where it is in the main viewport, with no scrolling and no waiting. */
  async pointNow(): Promise<Point | undefined> {
    const located = await this.point.locate();
    return typeof located === 'string' || located.isReworded ? undefined : pointInMain(located);
  }

  /** Waits until the mouse can reach it, and runs `act` with that point before another call can scroll the page. */
  async whenReachable(request: ActionRequest, act?: (point: Point) => Promise<void>): Promise<void> {
    const { action, timeout, options } = request;
    if (this.found.select)
      throw new Error(
        `${action}: ${this.label} is in the open list of ${this.found.select}, which the browser draws out of the mouse's reach. Call selectOption() on the locator of that select.`,
      );
    const outcome = await poll<Point | Obstacle>({
      target: this.page,
      caller: action,
      timeout,
      runsHandlers: !options.force,
      attempt: (isLast, tries) => this.tryToReach(request, tries, isLast),
      isDone: (result) => typeof result !== 'string',
      onDone: async (point) => {
        this.wasActedOn = true;
        await act?.(point as Point);
      },
    });
    if (typeof outcome === 'string')
      throw new Error(`${action}: ${this.label} could not be reached within ${timeout} ms: ${outcome}.`);
  }

  private async tryToReach(request: ActionRequest, tries: number, isLast: () => boolean): Promise<Point | Obstacle> {
    const { options, hoversFirst } = request;
    if (isMouseHeldDown(this.page)) return 'another action is holding the mouse button down';
    const loss = await this.followElement();
    if (loss) return loss;
    let first = await this.scrollAndAim(options, false);
    // What is in the way may be a sticky bar. Scrolling is tried early, and once more before giving up.
    const isWorthScrolling = (): boolean => tries === 1 || isLast();
    if (typeof first === 'string' && isWorthScrolling()) first = await this.scrollAndAim(options, true);
    if (typeof first === 'string') return first;
    if (!options.force && (await this.wasRedrawn())) {
      if (await this.moveToNewMatch()) first = await this.scrollAndAim(options, false);
      else if (!this.wasActedOn) return this.describeLoss('showing something else there');
    }
    if (typeof first === 'string' || !hoversFirst) return first;

    await this.page.mouse.move(first.x, first.y);
    const second = await this.aim(options);
    if (typeof second === 'string') return second;
    const isMoving = lengthOf(minus(second, first)) > AT_REST;
    const mayComeToRest = (): boolean => tries < TRIES_FOR_REST && !isLast();
    return isMoving && mayComeToRest() ? 'it keeps moving' : second;
  }

  private async scrollAndAim(options: ActionOptions, toMiddle: boolean): Promise<Point | Obstacle> {
    const located = await this.point.locate();
    if (typeof located === 'string') return this.describeLoss(located);
    if (this.found.appearance) await scrollTo(located, this.found.appearance.extent, false);
    await scrollTo(located, options.offset && around([options.offset]), toMiddle);
    return this.aim(options);
  }

  private async aim(options: ActionOptions): Promise<Point | Obstacle> {
    const located = await this.point.locate();
    return typeof located === 'string' ? this.describeLoss(located) : aimAt(located, options);
  }

  /** Returns nothing if the element is still there, or if a new search has found the match in another. */
  private async followElement(): Promise<Obstacle | undefined> {
    const located = await this.point.locate();
    const isUnchanged = typeof located !== 'string' && !located.isReworded;
    if (isUnchanged || (await this.moveToNewMatch())) return undefined;
    if (typeof located === 'string') return this.describeLoss(located);
    return this.wasActedOn ? undefined : this.describeLoss('showing something else');
  }

  private async wasRedrawn(): Promise<boolean> {
    if (!this.found.appearance) return false;
    const point = await this.pointNow();
    return !point || !(await looksTheSame(this.page, point, this.found.appearance));
  }

  private async moveToNewMatch(): Promise<boolean> {
    const again = await this.found.findAgain?.();
    if (again) [this.point, this.found] = [again.point, again.found];
    return again !== undefined;
  }

  private describeLoss(state: string): Obstacle {
    return `its element, ${String(this.point.locator)}, is ${state}`;
  }
}
