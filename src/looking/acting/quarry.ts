// Waits until the mouse can reach what was found, and finds it again when the page has changed.
import type { Page } from '@playwright/test';
import { lengthOf, minus } from '../../core/affine';
import type { Point } from '../../core/box';
import { throwPrintable } from '../../core/printable';
import { poll } from '../poll';
import { aimAt, type Hindrance, pointInMain, scrollTo } from './aim';
import type { ActionName, ActionOptions } from './options';
import type { Located, Spot } from './spot';

/** In CSS pixels between two measurements. A spot that moves less is at rest. */
const AT_REST = 1;
/** After this many tries, about a second, the movement is no entrance and will not end. */
const TRIES_FOR_REST = 6;

export interface Pursuit {
  action: ActionName;
  options: ActionOptions;
  timeout: number;
  /** Brings the pointer to the point. That may itself move or cover the spot, so it is checked once more after. */
  approach?(point: Point): Promise<void>;
}

export class Quarry {
  /** After our own action, new wording in the same element is that action's effect, as on a counter or a toggle. */
  private wasActedOn = false;

  constructor(
    private spot: Spot,
    /** For messages. */
    readonly label: string,
    private readonly findAgain?: () => Promise<Quarry | undefined>,
  ) {}

  get page(): Page {
    return this.spot.page;
  }

  /** Where it is in the main viewport, with no scrolling and no waiting. */
  async pointNow(): Promise<Point | undefined> {
    const located = await this.spot.locate();
    return typeof located === 'string' || located.isReworded ? undefined : pointInMain(located);
  }

  /** The point at which the next event reaches it. */
  async reach(pursuit: Pursuit): Promise<Point> {
    const { action, timeout } = pursuit;
    const outcome = await poll<Point | Hindrance>({
      target: this.page,
      caller: action,
      timeout,
      attempt: (isLast, tries) => this.tryToReach(pursuit, tries, isLast),
      isDone: (result) => typeof result !== 'string',
    }).catch(throwPrintable);
    if (typeof outcome === 'string')
      return throwPrintable(
        new Error(`${action}: ${this.label} could not be reached within ${timeout} ms: ${outcome}.`),
      );
    this.wasActedOn = true;
    return outcome;
  }

  private async tryToReach(pursuit: Pursuit, tries: number, isLast: () => boolean): Promise<Point | Hindrance> {
    const { options, approach } = pursuit;
    const located = await this.follow();
    if (typeof located === 'string') return located;
    await scrollTo(located, options.offset, false);
    let first = await this.aim(options);
    if (typeof first === 'string' && (tries === 1 || isLast())) {
      const covered = await this.spot.locate();
      if (typeof covered !== 'string') await scrollTo(covered, options.offset, true);
      first = await this.aim(options);
    }
    if (typeof first === 'string' || !approach) return first;

    await approach(first);
    const second = await this.aim(options);
    if (typeof second === 'string') return second;
    const isMoving = lengthOf(minus(second, first)) > AT_REST;
    return isMoving && tries < TRIES_FOR_REST && !isLast() ? 'it keeps moving' : second;
  }

  private async aim(options: ActionOptions): Promise<Point | Hindrance> {
    const located = await this.spot.locate();
    return typeof located === 'string' ? this.describeLoss(located) : aimAt(located, options);
  }

  private async follow(): Promise<Located | Hindrance> {
    const located = await this.spot.locate();
    if (typeof located !== 'string' && !located.isReworded) return located;
    const again = await this.findAgain?.();
    if (again) {
      this.spot = again.spot;
      const found = await this.spot.locate();
      return typeof found === 'string' ? this.describeLoss(found) : found;
    }
    if (typeof located === 'string') return this.describeLoss(located);
    return this.wasActedOn ? located : this.describeLoss('showing something else');
  }

  private describeLoss(state: string): Hindrance {
    return `its element, ${String(this.spot.locator)}, is ${state}`;
  }
}
