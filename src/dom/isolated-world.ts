// Runs scripts in Playwright's isolated world, which shares the page's DOM but not its globals, so a page that has
// replaced built-ins cannot mislead them. It rests on Playwright's internals: without those, as on a remote browser,
// or on any failure, these give nothing and the caller uses the public `evaluate`, which works or names the cause.
import { randomUUID } from 'node:crypto';
import type { ElementHandle, Frame } from '@playwright/test';
import { serverSideOf } from '../core/playwright-internals';

export interface PageScript {
  name: string;
  /** That of a function, each call of which starts with its modules' state anew. */
  source: string;
}

interface Context {
  rawEvaluateJSON(expression: string): Promise<unknown>;
}

interface ServerFrame {
  utilityContext?(): Promise<Context>;
  _utilityContext?(): Promise<Context>;
}

interface ServerElement {
  evaluateInUtility?(call: unknown, argument: object): Promise<unknown>;
}

/** Boxed, so that a result of `undefined` is told from none. */
type Answer = Promise<{ value: unknown } | undefined>;

async function attempt(work: () => Promise<unknown>): Answer {
  const answer = await work().catch(() => undefined);
  return typeof answer === 'object' && answer !== null && 'isAnswer' in answer
    ? (answer as unknown as { value: unknown })
    : undefined;
}

/** Where the isolated world keeps the scripts. Two copies of this package must not share them. */
const SCRIPT_STORE = `globalThis[${JSON.stringify(`sightread ${randomUUID()}`)}]`;
const storedNames = new WeakMap<Context, Set<string>>();

/**
 * An expression for a script, which sends its source only the first time. A browser holds on to all that it has
 * compiled, so a page that is sent the source with every call grows by megabytes a second.
 */
function storedScript(context: Context, { name, source }: PageScript): string {
  const names = storedNames.get(context) ?? new Set();
  const expression = names.has(name) ? `${SCRIPT_STORE}.${name}` : `((${SCRIPT_STORE}??={}).${name}=${source})`;
  storedNames.set(context, names.add(name));
  return expression;
}

export function isolatedInFrame(frame: Frame, script: PageScript, args: string): Answer {
  return attempt(async () => {
    const server = frame.isDetached() || frame.page().isClosed() ? undefined : serverSideOf<ServerFrame>(frame);
    const context = await (server?.utilityContext ?? server?._utilityContext)?.call(server);
    if (!context) return undefined;
    // The browser sends one string several times as fast as many small objects.
    const call = `JSON.stringify({isAnswer:true,value:${storedScript(context, script)}(${args})})`;
    const json = await context.rawEvaluateJSON(call).catch(() => void storedNames.delete(context));
    return typeof json === 'string' ? JSON.parse(json) : undefined;
  });
}

export function isolatedOnElement(element: ElementHandle, { source }: PageScript, args: string): Answer {
  const call = new Function(
    '[, element]',
    `return (async()=>({isAnswer:true,value:await(${source})(element,${args})}))()`,
  );
  return attempt(async () => serverSideOf<ServerElement>(element)?.evaluateInUtility?.(call, {}));
}
