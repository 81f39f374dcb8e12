// Calls the functions of page/ from Node, each in a single round trip that leaves nothing that the page can see.
import type { ElementHandle, Frame, Locator, Page } from '@playwright/test';
import { withDeadline } from '../core/deadline';
import { internalsOf } from '../core/playwright-internals';
import { isolatedInFrame, isolatedOnElement, type PageScript } from './isolated-world';
import type * as script from './page/index';

export type Script = typeof script;
export type Result<Name extends keyof Script> = Awaited<ReturnType<Script[Name]>>;
export type AfterElement<Name extends keyof Script> =
  Parameters<Script[Name]> extends [unknown, ...infer Rest] ? Rest : never;

/** Playwright waits for ever on a page that is stuck in a loop or behind a dialog. */
export const PAGE_TIMEOUT_MS = 15_000;

function scriptOf(name: string): PageScript {
  // The build writes this file. Each script in it assigns its function to `entry`.
  const scripts: Record<string, string> = module.require('./page-scripts.json');
  return { name, source: `(...args)=>{let entry;${scripts[name]};return entry(...args)}` };
}

const asSource = (args: unknown[]): string => args.map((value) => JSON.stringify(value) ?? 'undefined').join(',');

export function withPageDeadline<T>(work: () => Promise<T>): Promise<T> {
  return withDeadline(
    PAGE_TIMEOUT_MS,
    `The page did not respond within ${PAGE_TIMEOUT_MS} ms. Is a script stuck in a loop, or a dialog open?`,
    work,
  );
}

function evaluate<T>(
  isolated: () => Promise<{ value: unknown } | undefined>,
  inMainWorld: () => Promise<unknown>,
): Promise<T> {
  return withPageDeadline(async () => {
    const answer = await isolated();
    return (answer ? answer.value : await inMainWorld()) as T;
  });
}

export function inFrame<Name extends keyof Script>(
  frame: Frame,
  name: Name,
  ...args: Parameters<Script[Name]>
): Promise<Result<Name>> {
  const [called, given] = [scriptOf(name), asSource(args)];
  return evaluate(
    () => isolatedInFrame(frame, called, given),
    () => frame.evaluate(`(${called.source})(${given})`),
  );
}

export function onElement<Name extends keyof Script>(
  element: ElementHandle,
  name: Name,
  ...args: AfterElement<Name>
): Promise<Result<Name>> {
  const [called, given] = [scriptOf(name), asSource(args)];
  const body = `return (${called.source})(element,${given})`;
  return evaluate(
    () => isolatedOnElement(element, called, given),
    () => element.evaluate(new Function('element', body) as (element: Node) => unknown),
  );
}

/** Calls `work` with the elements that a locator matches now, without waiting for any. */
export async function withElements<T>(locator: Locator, work: (elements: ElementHandle[]) => Promise<T>): Promise<T> {
  const elements = await withPageDeadline(() => locator.elementHandles());
  try {
    return await work(elements);
  } finally {
    for (const element of elements) element.dispose().catch(() => {});
  }
}

interface ApiOwner {
  _wrapApiCall?<T>(work: () => Promise<T>, options: { internal: boolean }): Promise<T>;
}

/** Keeps the calls that `work` makes out of the report and the trace, where this Playwright version allows it. */
export async function unreported<T>(page: Page | undefined, work: () => Promise<T>): Promise<T> {
  const owner = internalsOf<ApiOwner>(page);
  if (typeof owner?._wrapApiCall !== 'function') return work();
  // Playwright would rewrite the message and stack of an error that passed through it.
  const [outcome] = await owner._wrapApiCall(() => Promise.allSettled([work()]), { internal: true });
  if (outcome.status === 'rejected') throw outcome.reason;
  return outcome.value;
}
