// The spec that Playwright Test runs: one test for each task of the job.
import { type Browser, test as base } from '@playwright/test';
import { messageOf } from '../../core/errors';
import { EngineError } from '../../engines/call';
import { shareCoresAmong } from '../../engines/cores';
import { configure } from '../../text-search/options';
import { perform, unreachableResult } from '../tasks/task';
import { UsageError } from '../usage-error';
import { AddressGuard } from '../visiting/address-guard';
import { contextOptionsFor, openBrowser } from '../visiting/browser';
import { ROBOT_NAME } from '../visiting/robots';
import { Unreachable } from '../visiting/unreachable';
import { Visitor } from '../visiting/visitor';
import { currentJob, FATAL } from './job';
import { Journal } from './journal';

interface Guarded {
  browser: Browser;
  guard: AddressGuard;
  userAgent: string;
}

/** Several workers start their browsers at once, perhaps on a small machine. */
const BROWSER_START_MS = 60_000;

const { tasks, options, scratch, journal: folder } = currentJob();
const journal = new Journal(folder);

function asFatal(error: unknown): never {
  throw new Error(FATAL + messageOf(error));
}

// A failed test ends its worker, so a retry always has a new browser.
const test = base.extend<object, { guarded: Guarded }>({
  guarded: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use, { config }): Promise<void> => {
      shareCoresAmong(config.workers);
      configure({ engine: options.engine, lang: options.lang });
      const browser = await openBrowser(options, {
        scratch: options.allowPrivate ? undefined : scratch,
        manyWindows: true,
      }).catch(asFatal);
      const session = await browser.newBrowserCDPSession();
      const guard = new AddressGuard(options);
      await guard.watch(session);
      await use({ browser, guard, userAgent: (await session.send('Browser.getVersion')).userAgent });
      await browser.close();
    },
    { scope: 'worker', timeout: BROWSER_START_MS },
  ],
});

for (const task of tasks) {
  // Finished tasks stay in the list, so that a resumed shard gets the same ones.
  test(task.id, async ({ guarded: { browser, guard, userAgent } }, testInfo) => {
    if (journal.read(task.id)) return;
    const contextOptions = contextOptionsFor(options);
    const context = await browser.newContext({
      ...contextOptions,
      userAgent: `${contextOptions.userAgent ?? userAgent} ${ROBOT_NAME}`,
    });
    try {
      if (!options.allowPrivate)
        await context.routeWebSocket(
          /./,
          async (socket) => void ((await guard.allows(socket.url())) ? socket.connectToServer() : await socket.close()),
        );
      const visitor = new Visitor(context, guard, { ...options, turnsFolder: scratch }, (ms) =>
        testInfo.setTimeout(testInfo.timeout + ms),
      );
      await journal.write(task.id, await perform(task, visitor));
    } catch (error) {
      if (error instanceof EngineError || error instanceof UsageError) asFatal(error);
      if (!(error instanceof Unreachable)) throw error;
      const isWorthAnotherTry = error.isTemporary && testInfo.retry < options.retries;
      if (isWorthAnotherTry) throw error;
      await journal.write(task.id, unreachableResult(task, error.message));
    } finally {
      await context.close();
    }
  });
}
