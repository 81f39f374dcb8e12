// One worker of the suite `strain`. Its arguments are a seed and a number of assertions, and it sends each verdict.
import type { Worker } from 'node:worker_threads';
import type { Page } from '@playwright/test';
import { expect } from 'sightread';
import { Random } from '../lib/random';
import { listen } from '../lib/server';
import { Stage } from '../lib/stage';
import {
  type Assertion,
  assertionOnTheWayTo,
  assertionsOn,
  draw,
  nextScreen,
  type Screen,
  type Verdict,
  VIEWPORT,
} from '../lib/strain-screens';

/** One screen in this many is reached by a navigation that starts during an assertion. */
const NAVIGATION_EVERY = 6;
/** One canvas in this many loses an OCR thread while it is read. The first always does, for the sake of short runs. */
const KILL_EVERY = 12;
/** Mishaps strike up to this long after an assertion starts, which spreads them over the stages of a look. */
const LATEST_MISHAP_MS = 80;

/** A screen that stands still gets one look, so that retrying cannot hide a wrong one. */
const ONE_LOOK_MS = 1;
const ARRIVAL_MS = 20_000;

const threads = new Set<Worker>();
let threadsKilled = 0;

process.on('worker', (thread) => {
  threads.add(thread);
  thread.once('exit', () => threads.delete(thread));
});

function killThreadIn(delay: number): void {
  setTimeout(() => {
    const [oldest] = threads;
    if (!oldest) return;
    threadsKilled++;
    void oldest.terminate();
  }, delay);
}

/** Whether the verdict is the right one. An error that is no verdict is thrown. */
async function isRight(page: Page, { text, isNot, count, shouldPass }: Assertion, timeout: number): Promise<boolean> {
  try {
    await (isNot ? expect(page).not : expect(page)).toShowText(text, { count, timeout });
    return shouldPass;
  } catch (error) {
    if (!(error instanceof Error && 'matcherResult' in error)) throw error;
    return !shouldPass;
  }
}

async function judge(page: Page, assertion: Assertion, timeout: number): Promise<Pick<Verdict, 'result' | 'error'>> {
  try {
    if (await isRight(page, assertion, timeout)) return { result: 'right' };
    return { result: (await isRight(page, assertion, timeout)) ? 'flaky' : 'wrong' };
  } catch (error) {
    return { result: 'error', error: String(error) };
  }
}

function serveScreens(): Promise<string> {
  return listen(({ url = '' }, response) => {
    const screen = new URLSearchParams(url.split('?')[1]).get('screen');
    response
      .setHeader('content-type', 'text/html')
      .end(screen && `<body><script>(${String(draw)})(${screen})</script>`);
  });
}

async function main(seed: string, total: number): Promise<void> {
  const [stage, origin] = await Promise.all([Stage.start(), serveScreens()]);
  const page = await stage.blank({ viewport: VIEWPORT });
  const random = new Random(seed);
  let done = 0;
  let canvases = 0;

  async function assert(screen: Screen, assertion: Assertion, timeout: number): Promise<void> {
    if (done++ >= total) return;
    const outcome = await judge(page, assertion, timeout);
    const verdict: Verdict = { assertion, screen, ...outcome, residentBytes: process.memoryUsage.rss(), threadsKilled };
    process.send?.(verdict);
  }

  async function navigateTo(screen: Screen): Promise<void> {
    const url = `${origin}/?${new URLSearchParams({ screen: JSON.stringify(screen) })}`;
    const delay = random.below(LATEST_MISHAP_MS);
    await page.evaluate((plan) => void setTimeout(() => location.replace(plan.url), plan.delay), { url, delay });
    const assertion = assertionOnTheWayTo(screen, random);
    await assert(screen, assertion, assertion.shouldPass ? ARRIVAL_MS : LATEST_MISHAP_MS);
    await page.waitForURL((current) => current.href === url);
  }

  while (done < total) {
    const screen = nextScreen(random);
    if (random.below(NAVIGATION_EVERY)) await page.evaluate(draw, screen);
    else await navigateTo(screen);
    const losesThread = screen.isCanvas && threads.size > 0 && canvases++ % KILL_EVERY === 0;
    if (losesThread) killThreadIn(random.below(LATEST_MISHAP_MS));
    for (const assertion of random.sample(assertionsOn(screen, random))) await assert(screen, assertion, ONE_LOOK_MS);
  }
  await stage.stop();
}

// A suite that is stopped must not leave its workers running. Listening would keep this one alive, but for `unref`.
process.on('disconnect', () => process.exit(1)).channel?.unref();
void main(process.argv[2], Number(process.argv[3]));
