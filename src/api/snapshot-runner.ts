// What a text snapshot needs from Playwright's test runner: its file, and what the run does about snapshots.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { test, type TestInfo } from '@playwright/test';
import { describeValue } from '../core/errors';
import { internalsOf } from '../core/playwright-internals';

export type SnapshotName = string | readonly string[];

interface PrivateTestInfo {
  _projectInternal?: { ignoreSnapshots?: boolean };
  _hasNonRetriableError?: boolean;
  _failWithError?(error: Error): void;
}

/** Before this release the default mode was called "missing". Since then, that name means that the test passes. */
const DEFAULT_MODE_SINCE = { major: 1, minor: 64 };
/** As Playwright shortens the names of its own snapshots. */
const MAX_NAME_LENGTH = 100;
const PICTURE = /\.(png|jpe?g|webp)$/i;

const unnamedSoFar = new WeakMap<TestInfo, number>();

export function runningTest(caller: string): TestInfo {
  try {
    return test.info();
  } catch {
    throw new Error(
      `${caller}: snapshots need Playwright's test runner. In a plain script, use readText or toShowText.`,
    );
  }
}

export function checkName(name: unknown, caller: string): asserts name is SnapshotName {
  const parts = [name].flat();
  if (!parts.length || !parts.every((part) => typeof part === 'string' && part.trim()))
    throw new TypeError(
      `${caller}: the name must be a file name or an array of path segments, but it is ${describeValue(name)}.`,
    );
  if (PICTURE.test(String(parts.at(-1))))
    throw new TypeError(`${caller}: a text snapshot is no picture. End its name in .txt.`);
}

function nameAfterTitle(info: TestInfo): string {
  const count = (unnamedSoFar.get(info) ?? 0) + 1;
  unnamedSoFar.set(info, count);
  const title = info.titlePath.slice(1).join(' ');
  const hash = createHash('sha1').update(title).digest('hex').slice(0, 5);
  return `${title.length > MAX_NAME_LENGTH ? `${title.slice(0, MAX_NAME_LENGTH)} ${hash}` : title} ${count}.txt`;
}

/** One file serves every project and platform, as an ARIA snapshot does, so it lies where those do. */
export function snapshotFile(info: TestInfo, name: SnapshotName | undefined): string {
  const segments = [name ?? nameAfterTitle(info)].flat();
  if (!path.extname(segments[segments.length - 1])) segments[segments.length - 1] += '.txt';
  // The overload that takes a kind is typed for one name, and takes several segments too.
  return info.snapshotPath(...(segments as [string]), { kind: 'aria' });
}

export const ignoresSnapshots = (info: TestInfo): boolean =>
  info.project.ignoreSnapshots ?? internalsOf<PrivateTestInfo>(info)?._projectInternal?.ignoreSnapshots ?? false;

export function updateMode({ config }: TestInfo): TestInfo['config']['updateSnapshots'] {
  const [major, minor] = config.version.split('.').map(Number);
  const hasDefaultMode = major > DEFAULT_MODE_SINCE.major || minor >= DEFAULT_MODE_SINCE.minor;
  return config.updateSnapshots === 'missing' && !hasDefaultMode ? 'default' : config.updateSnapshots;
}

/**
 * Fails the test, but lets it go on to write its other snapshots, and stops a retry from passing on the new file.
 * Returns false where this Playwright has no way to do that.
 */
export function failWithoutRetry(info: TestInfo, error: Error): boolean {
  const own = internalsOf<PrivateTestInfo>(info);
  if (!own?._failWithError) return false;
  own._hasNonRetriableError = true;
  own._failWithError(error);
  return true;
}
