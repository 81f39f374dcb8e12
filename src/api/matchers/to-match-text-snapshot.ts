import fs from 'node:fs/promises';
import path from 'node:path';
import type { ExpectMatcherState, TestInfo } from '@playwright/test';
import type { Target } from '../../capture/target';
import { printable } from '../../core/printable';
import { readSnapshot, shortPath, writeSnapshot } from '../../snapshots/file';
import { formatSnapshot, type Snapshot } from '../../snapshots/format';
import type { Settings, TextSnapshotOptions } from '../../text-search/options';
import { type Assertion, type Outcome, PASSED, type Row } from '../../verdicts/report';
import { checkSnapshot, takeSnapshot } from '../../verdicts/snapshot';
import { type CallSite, callSite, pointAt } from '../call-site';
import {
  checkName,
  failWithoutRetry,
  ignoresSnapshots,
  runningTest,
  snapshotFile,
  type SnapshotName,
  updateMode,
} from '../snapshot-runner';
import { type MatcherResult, runMatcher } from './run-matcher';

const NAME = 'toMatchTextSnapshot';

/** The report shows a diff for a pair of attachments with these endings. */
async function attachBoth(info: TestInfo, file: string, shown: Snapshot): Promise<void> {
  const { name } = path.parse(file);
  const actual = info.outputPath(`${name}-actual.txt`);
  await fs.writeFile(actual, formatSnapshot(shown));
  info.attachments.push(
    { name: `${name}-expected.txt`, contentType: 'text/plain', path: file },
    { name: `${name}-actual.txt`, contentType: 'text/plain', path: actual },
  );
}

/** Follows Playwright's own snapshots through each mode of `--update-snapshots`. */
async function checkOrUpdate(
  info: TestInfo,
  file: string,
  site: CallSite,
  assertion: Assertion,
  settings: Settings,
): Promise<Outcome> {
  if (ignoresSnapshots(info)) return PASSED;
  const mode = assertion.isNot ? 'none' : updateMode(info);
  const heading: Row = ['Snapshot', shortPath(file)];
  const failure = (...rows: Row[]): Outcome => ({ ok: false, rows: [heading, ...rows], attachments: [] });
  const stored = await readSnapshot(file, NAME);
  if (!stored && mode === 'none') {
    const remedy = assertion.isNot ? 'write it with an assertion that has no .not' : 'run with --update-snapshots';
    return failure(['Cause', 'the snapshot does not exist'], ['Remedy', remedy]);
  }
  if (stored && mode !== 'all') {
    const outcome = await checkSnapshot(assertion, stored, heading, settings);
    if (outcome.ok || mode !== 'changed') {
      if (outcome.shown) await attachBoth(info, file, outcome.shown);
      return outcome;
    }
  }

  const taken = await takeSnapshot(assertion, stored, heading, settings);
  if (!taken.shown || (stored && formatSnapshot(stored) === formatSnapshot(taken.shown))) return taken;
  await writeSnapshot(file, taken.shown, NAME);
  const notice = printable(
    stored
      ? `${shortPath(file)} is re-generated, writing actual.`
      : `A snapshot doesn't exist at ${shortPath(file)}, writing actual.`,
  );
  if (mode !== 'default') console.log(notice);
  else if (!failWithoutRetry(info, pointAt(site, new Error(notice)) as Error))
    return { ...taken, ...failure(['Cause', notice]) };
  return taken;
}

/** Passes when the target shows all the text of a stored file, in its order, and no other. */
export async function toMatchTextSnapshot(
  this: ExpectMatcherState,
  target: Target,
  nameOrOptions?: SnapshotName | TextSnapshotOptions,
  options?: TextSnapshotOptions,
): Promise<MatcherResult> {
  const site = callSite();
  const startsWithOptions = nameOrOptions?.constructor === Object && options === undefined;
  const name = startsWithOptions ? undefined : nameOrOptions;
  if (name !== undefined) checkName(name, NAME);
  const info = runningTest(NAME);
  const file = snapshotFile(info, name);
  return runMatcher(this, {
    name: NAME,
    target,
    options: startsWithOptions ? nameOrOptions : options,
    optionSet: 'snapshot',
    argument: typeof name === 'string' ? JSON.stringify(name) : name ? 'name' : '',
    check: (assertion, settings) => checkOrUpdate(info, file, site, assertion, settings),
  });
}
