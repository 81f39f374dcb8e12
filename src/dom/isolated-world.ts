// Runs scripts in Playwright's isolated world, which shares the page's DOM but not its globals, so a page that has
// replaced built-ins cannot mislead them. It rests on Playwright's internals: without those, as on a remote browser,
// or on any failure, these give nothing and the caller uses the public `evaluate`, which works or names the cause.
import type { ElementHandle, Frame } from '@playwright/test';
import { serverSideOf } from '../core/playwright-internals';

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

export function isolatedInFrame(frame: Frame, body: string): Answer {
  return attempt(async () => {
    const server = frame.isDetached() || frame.page().isClosed() ? undefined : serverSideOf<ServerFrame>(frame);
    const context = await (server?.utilityContext ?? server?._utilityContext)?.call(server);
    // The browser sends one string several times as fast as many small objects.
    const json = await context?.rawEvaluateJSON(`JSON.stringify({isAnswer:true,value:(()=>{${body}})()})`);
    return typeof json === 'string' ? JSON.parse(json) : undefined;
  });
}

export function isolatedOnElement(element: ElementHandle, body: string): Answer {
  const call = new Function('[, element]', `return (async()=>({isAnswer:true,value:await(()=>{${body}})()}))()`);
  return attempt(async () => serverSideOf<ServerElement>(element)?.evaluateInUtility?.(call, {}));
}
