// Waits until the mouse can reach what was found, and finds it again when the page has changed.
import type { Page } from '@playwright/test';
import { lengthOf, minus } from '../../core/affine';
import { around, type Point } from '../../core/box';
import { throwPrintable } from '../../core/printable';
import { poll } from '../poll';
import { aimAt, type Hindrance, pointInMain, scrollTo } from './aim';
import { type Appearance, looksTheSame } from './appearance';
import type { ActionName, ActionOptions } from './options';
import type { Spot } from './spot';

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
    /** Only where the DOM has no text. */
    private appearance?: Appearance,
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
    if (typeof first === 'string' || !approach) return first;

    await approach(first);
    const second = await this.aim(options);
    if (typeof second === 'string') return second;
    const isMoving = lengthOf(minus(second, first)) > AT_REST;
    const mayComeToRest = (): boolean => tries < TRIES_FOR_REST && !isLast();
    return isMoving && mayComeToRest() ? 'it keeps moving' : second;
  }

  private async scrollAndAim(options: ActionOptions, insist: boolean): Promise<Point | Hindrance> {
    const located = await this.spot.locate();
    if (typeof located === 'string') return this.describeLoss(located);
    if (this.appearance) await scrollTo(located, this.appearance.extent, false);
    await scrollTo(located, options.offset && around([options.offset]), insist);
    return this.aim(options);
  }

  private async aim(options: ActionOptions): Promise<Point | Hindrance> {
    const located = await this.spot.locate();
    return typeof located === 'string' ? this.describeLoss(located) : aimAt(located, options);
  }

  /** Nothing if the element is there, or another has taken its part. */
  private async followElement(): Promise<Hindrance | undefined> {
    const located = await this.spot.locate();
    const isUnchanged = typeof located !== 'string' && !located.isReworded;
    if (isUnchanged || (await this.moveToNewMatch())) return undefined;
    if (typeof located === 'string') return this.describeLoss(located);
    return this.wasActedOn ? undefined : this.describeLoss('showing something else');
  }

  private async wasRedrawn(): Promise<boolean> {
    // A change may be only a tint, so without a way to look again it decides nothing.
    if (!this.appearance || !this.findAgain) return false;
    const point = await this.pointNow();
    return !point || !(await looksTheSame(this.page, point, this.appearance));
  }

  private async moveToNewMatch(): Promise<boolean> {
    const again = await this.findAgain?.();
    if (again) [this.spot, this.appearance] = [again.spot, again.appearance];
    return again !== undefined;
  }

  private describeLoss(state: string): Hindrance {
    return `its element, ${String(this.spot.locator)}, is ${state}`;
  }
}
