// What sightread needs from Playwright's test runner, when there is one.
import { writeFileSync } from 'node:fs';
import { test, type TestInfo } from '@playwright/test';
import type { Attachment } from '../verdicts/report';
import { checkTarget } from '../capture/target';
import { takeDebugCrops } from '../core/debug';
import { internalsOf } from '../core/playwright-internals';
import { printable, throwPrintable } from '../core/printable';
import { shareCoresAmong } from '../engines/cores';
import { type OptionSet, resolveSettings, type Settings } from '../text-search/options';
import { callSite, pointAt } from './call-site';

const DEFAULT_TIMEOUT_MS = 5000;

function currentTest(): TestInfo | undefined {
  try {
    return test.info();
  } catch {
    // A plain script.
    return undefined;
  }
}

/** Checks a call's target and options, and lays them over the defaults. */
export function settingsFor(target: unknown, options: unknown, set: OptionSet, caller: string): Settings {
  checkTarget(target, caller);
  const info = currentTest();
  if (info) shareCoresAmong(info.config.workers);
  // With `matchers` on the user's own `test` there is no fixture, but the project's options still apply.
  return resolveSettings(options, set, caller, (info?.project.use as { sightread?: unknown } | undefined)?.sightread);
}

interface ConfiguredTest {
  _projectInternal?: { expect?: { timeout?: number } };
}

/** Playwright tells a matcher the configured `expect.timeout`, but has no public way to tell a function. */
export function expectTimeout(): number {
  return internalsOf<ConfiguredTest>(currentTest())?._projectInternal?.expect?.timeout ?? DEFAULT_TIMEOUT_MS;
}

/** Puts pictures in the test's report, after any crops that `DEBUG=sightread` has kept. */
export async function attach(attachments: readonly Attachment[]): Promise<void> {
  const info = currentTest();
  const crops = takeDebugCrops();
  if (!info) return;
  for (const { caption, png } of crops) await info.attach(caption, { body: await png(), contentType: 'image/png' });
  const pictures = await Promise.all(attachments.map(async ({ name, png }) => ({ name, body: await png() })));
  // The diff viewer groups pictures by name, so a second failure in one test needs names of its own. Nothing is awaited
  // from here on, so that two failures at once do not pick the same names.
  const isTaken = (prefix: string): boolean =>
    pictures.some(({ name }) => info.attachments.some((other) => other.name === prefix + name));
  let prefix = '';
  for (let n = 2; isTaken(prefix); n++) prefix = `${n}-`;
  for (const { name, body } of pictures) {
    const path = info.outputPath(prefix + name);
    writeFileSync(path, body);
    // `info.attach` takes either bytes or a file, and the console reporters name only a file. This gives both.
    info.attachments.push({ name: prefix + name, contentType: 'image/png', path, body });
  }
}

/** Shows in the test's report. A plain script has none, so there it goes to standard error. */
export function warn(description: string): void {
  const annotations = currentTest()?.annotations;
  if (!annotations) process.emitWarning(description);
  else if (!annotations.some((other) => other.description === description))
    annotations.push({ type: 'warning', description });
}

/** Shows a function as one step in the report, at the user's line. Its title and its errors may quote the page. */
export function asStep<T>(title: string, work: () => Promise<T>): Promise<T> {
  const site = callSite();
  const guarded = (): Promise<T> =>
    work()
      .catch((error: unknown) => throwPrintable(pointAt(site, error)))
      .finally(() => attach([]));
  return currentTest() ? test.step(printable(title), guarded, { location: site.location }) : guarded();
}
