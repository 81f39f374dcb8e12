// A page that is closed takes its last frames with it. Playwright has no event before a close, so the `close` methods
// of a recorded page, its context and its browser are wrapped.
import type { Page } from '@playwright/test';

interface Closable {
  close(options?: object): Promise<void>;
}

/** Gets the function that does the closing, and must call it. */
type AroundClose = (close: () => Promise<void>) => Promise<void>;

const hooksByOwner = new WeakMap<Closable, Set<AroundClose>>();

function hooksOf(owner: Closable): Set<AroundClose> {
  const known = hooksByOwner.get(owner);
  if (known) return known;
  const hooks = new Set<AroundClose>();
  const close = owner.close.bind(owner);
  owner.close = (options): Promise<void> => {
    const runFrom = ([hook, ...rest]: AroundClose[]): Promise<void> =>
      hook ? hook(() => runFrom(rest)) : close(options);
    return runFrom([...hooks]);
  };
  hooksByOwner.set(owner, hooks);
  return hooks;
}

/** Returns the function that removes the hook. */
export function aroundClose(page: Page, hook: AroundClose): () => void {
  const owners = [page, page.context(), page.context().browser()].filter((owner) => owner !== null);
  for (const owner of owners) hooksOf(owner).add(hook);
  return () => owners.forEach((owner) => hooksOf(owner).delete(hook));
}
