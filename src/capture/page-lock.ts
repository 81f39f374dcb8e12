// A page has one scroll position and one mouse. Looks and actions that are started together, as by Promise.all, would
// move them under each other, so they take turns.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { Page } from '@playwright/test';

/** Hands itself to its callers in the order in which they ask. */
class Lock {
  private lastTurn: Promise<void> = Promise.resolve();

  /** Resolves with the function that releases the lock. */
  acquire(): Promise<() => void> {
    const previous = this.lastTurn;
    return new Promise((acquired) => {
      this.lastTurn = new Promise((release) => void previous.then(() => acquired(release)));
    });
  }
}

interface Turn {
  page: Page;
  lock: Lock;
  release(): void;
  /** For the looks that this turn's own work takes, which must not wait for the turn to end. */
  innerLock: Lock;
  hasEnded: boolean;
}

const locks = new WeakMap<Page, Lock>();
/** The turns that the running code was called from, outermost first. */
const enclosingTurns = new AsyncLocalStorage<Turn[]>();

const openTurns = (): Turn[] => enclosingTurns.getStore()?.filter((turn) => !turn.hasEnded) ?? [];
const currentTurn = (page: Page): Turn | undefined => openTurns().findLast((turn) => turn.page === page);

export const holdsPageLock = (page: Page): boolean => currentTurn(page) !== undefined;

/** Runs `work` once no other look or action is using the page. Calls may nest. */
export async function withPageLock<T>(page: Page, work: () => Promise<T>): Promise<T> {
  if (!locks.has(page)) locks.set(page, new Lock());
  const lock = currentTurn(page)?.innerLock ?? (locks.get(page) as Lock);
  const turn: Turn = { page, lock, release: await lock.acquire(), innerLock: new Lock(), hasEnded: false };
  try {
    return await enclosingTurns.run([...openTurns(), turn], work);
  } finally {
    turn.hasEnded = true;
    turn.release();
  }
}

/** Lets others use the page until `pause` has resolved. */
export async function withoutPageLock(page: Page, pause: Promise<void>): Promise<void> {
  const turn = currentTurn(page);
  turn?.release();
  await pause;
  if (turn) turn.release = await turn.lock.acquire();
}
