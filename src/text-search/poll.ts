// The one loop behind every matcher and function: look, and look again until satisfied or out of time.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { Interruption } from '../capture/interruption';
import { mayRunHandlers, runLocatorHandlers } from '../capture/locator-handlers';
import { withPageLock } from '../capture/page-lock';
import { pageOf, type Target } from '../capture/target';
import { isImage } from '../pixels/decode';
import { TargetError } from '../capture/view';
import { firstLineOf, messageOf } from '../core/errors';
import { unreported } from '../dom/run';
import { EngineError } from '../engines/call';

/** Playwright's own steps, with a lower ceiling because a look at unchanged pixels is cheap. */
const PAUSES_MS = [20, 50, 100, 250, 500];
/** A look that a navigation cut short does not count, so it is tried again this often even after the time is up. */
const INTERRUPTIONS_PAST_DEADLINE = 5;

/** How Playwright and the browser say that the document went away in the middle of a call. */
const INTERRUPTED =
  /context was destroyed|find context|navigat|detached|not attached|Unable to (capture screenshot|adopt)|Cannot take screenshot|Clipped area|JSHandle is disposed|(find|No) (object|node) with given id|does not belong to the document|different document|Cannot read properties of null/i;

function wasInterrupted(error: unknown, page: Page): boolean {
  if (page.isClosed() || error instanceof EngineError || error instanceof TargetError) return false;
  return error instanceof Interruption || INTERRUPTED.test(firstLineOf(error));
}

function explain(error: unknown, page: Page | undefined, caller: string): Error {
  if (error instanceof EngineError) return new EngineError(`${caller}: ${error.message}`, { cause: error.cause });
  if (error instanceof TargetError) return new Error(`${caller}: ${error.message}`);
  if (page?.isClosed() || /has been closed/.test(messageOf(error))) {
    return new Error(`${caller}: the page is closed, so there is nothing to look at. Is an await missing?`, {
      cause: error,
    });
  }
  if (/crashed/i.test(messageOf(error)))
    return new Error(`${caller}: the page has crashed, so there is nothing to look at. Open a new one.`, {
      cause: error,
    });
  return new Error(`${caller}: ${firstLineOf(error)}`, { cause: error });
}

export interface Polling<T> {
  target: Target;
  /** Starts every error message. */
  caller: string;
  timeout: number;
  /** Once `isLast` has answered true, no further look follows, so a failure is worth explaining. */
  attempt(isLast: () => boolean, looksSoFar: number): Promise<T>;
  isDone(result: T): boolean;
  /** Acts on the result that is done. No other call can use the page in between, and it is never tried twice. */
  onDone?(result: T): Promise<void>;
  /** Whether the handlers of `page.addLocatorHandler` run before each attempt. Default: true. */
  runsHandlers?: boolean;
}

/** Returns the last result. It throws if no look could be taken, so that nothing passes without one. */
export async function poll<T>(polling: Polling<T>): Promise<T> {
  const { target, caller, timeout, attempt, isDone, onDone, runsHandlers = true } = polling;
  const page = pageOf(target);
  const deadline = timeout ? performance.now() + timeout : Infinity;
  const timeLeft = (): number => Math.max(0, deadline - performance.now());
  let lateInterruptions = 0;
  let hasActed = false;

  async function attemptAndAct(isLast: () => boolean, looks: number): Promise<T> {
    const result = await unreported(page, () => attempt(isLast, looks));
    hasActed = onDone !== undefined && isDone(result);
    if (hasActed) await onDone?.(result);
    return result;
  }

  for (let looks = 0; ; looks++) {
    let last: boolean | undefined;
    const isLast = (): boolean => (last ??= isImage(target) || !timeLeft());
    try {
      if (page && runsHandlers && mayRunHandlers(page))
        await unreported(page, () => runLocatorHandlers(page, timeLeft()));
      const run = (): Promise<T> => attemptAndAct(isLast, looks);
      const result = await (page && onDone ? withPageLock(page, run) : run());
      if (isDone(result) || isLast()) return result;
    } catch (error) {
      if (hasActed) throw error;
      if (!page || !wasInterrupted(error, page)) throw explain(error, page, caller);
      if (!timeLeft() && ++lateInterruptions > INTERRUPTIONS_PAST_DEADLINE) throw explain(error, page, caller);
    }
    const pause = PAUSES_MS[Math.min(looks, PAUSES_MS.length - 1)];
    await sleep(lateInterruptions ? pause : Math.min(pause, timeLeft()));
  }
}
