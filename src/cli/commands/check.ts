import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Reason } from '../../core/reasons';
import { checkText, resolveSettings } from '../../text-search/options';
import type { RunnerFlags } from '../flags';
import { writeJobSummary } from '../reports/job-summary';
import type { RunOptions } from '../runner/job';
import { idOf, Journal } from '../runner/journal';
import { runTasks } from '../runner/run-tasks';
import type { CheckResult, Checks, CheckTask } from '../tasks/check-page';
import type { DiscoverTask } from '../tasks/discover-pages';
import { EXIT, UsageError } from '../usage-error';
import type { WebAddress } from '../visiting/web-address';
import { addressArgument, prepareRun } from './prepare';

export interface CheckFlags extends RunnerFlags {
  text?: string[];
  logo?: string[];
  legible?: boolean;
  allow?: Reason[];
  viewportOnly?: boolean;
  wait: number;
  screenshots?: string;
  sitemap?: boolean | string;
  crawl?: number;
}

interface Checked {
  url: string;
  result: CheckResult;
}

function checksOf({
  text: texts = [],
  logo: logos = [],
  legible = false,
  allow,
  viewportOnly,
  wait,
  screenshots,
}: CheckFlags): Checks {
  if (!texts.length && !logos.length && !legible)
    throw new UsageError('Say what to check: --text <text>, --logo <name> or --legible.');
  for (const text of texts) checkText(text, '--text', 'one');
  for (const name of logos) checkText(name, '--logo', 'name');
  resolveSettings({ allow }, 'legibility', '--allow');
  return {
    texts,
    logos,
    legible,
    allow,
    fullPage: !viewportOnly,
    wait,
    screenshots: screenshots && path.resolve(screenshots),
  };
}

/** The pages behind the addresses, and the addresses that gave none. */
async function discover(
  starts: WebAddress[],
  { crawl, maxPages }: CheckFlags,
  options: RunOptions,
  journal: Journal,
): Promise<{ pages: WebAddress[]; lost: Checked[] }> {
  const tasks = starts.map((address, index): DiscoverTask => ({
    type: 'discover',
    id: idOf('discover', index),
    address,
    depth: crawl,
    maxPages,
  }));
  const results = await runTasks(tasks, { ...options, shard: undefined }, journal);
  const urls = [...new Set(results.flatMap(({ result }) => result.found))];
  if (urls.length > maxPages) console.error(`Checking the first ${maxPages} pages. Raise --max-pages for more.`);
  const lost = results
    .filter(({ result }) => !result.found.length)
    .map(({ task, result }) => ({
      url: task.address.url,
      result: { unreachable: result.unreachable ?? 'its sitemap lists no page of this site', found: [] },
    }));
  return { pages: urls.slice(0, maxPages).map((url) => ({ url, guessedScheme: false })), lost };
}

function report(checked: Checked[]): number {
  const verdictOf = ({ unreachable, found }: CheckResult): string =>
    unreachable ? 'UNREACHABLE' : found.length ? 'FAILED' : 'OK';
  const indent = (text: string): string => text.replace(/^/gm, '    ');
  for (const { url, result } of checked) {
    console.log(`${verdictOf(result)} ${url}${result.unreachable ? `: ${result.unreachable}` : ''}`);
    for (const { check, message, screenshot } of result.found)
      console.log(`  ${check}\n${indent(message)}${screenshot ? `\n${indent(`Picture:  ${screenshot}`)}` : ''}`);
  }
  const totals = ['OK', 'FAILED', 'UNREACHABLE']
    .map((verdict) => `${checked.filter(({ result }) => verdictOf(result) === verdict).length} ${verdict}`)
    .join(', ');
  console.log(`${totals}.`);
  const faults = checked.flatMap(({ url, result }) =>
    result.unreachable
      ? [[url, 'UNREACHABLE', result.unreachable]]
      : result.found.map(({ check, message }) => [url, check, message]),
  );
  writeJobSummary('Page checks', totals, ['Page', 'Check', 'Finding'], faults);
  return faults.length ? EXIT.failed : EXIT.passed;
}

export async function check(urls: string[], flags: CheckFlags): Promise<number> {
  const checks = checksOf(flags);
  const starts = [...new Set(typeof flags.sitemap === 'string' ? [flags.sitemap, ...urls] : urls)].map(addressArgument);
  if (!starts.length) throw new UsageError('Give the address of a page to check.');
  const options = await prepareRun(flags);
  const journal = new Journal(fs.mkdtempSync(path.join(os.tmpdir(), 'sightread-')));
  try {
    const { pages, lost } =
      flags.sitemap || flags.crawl !== undefined
        ? await discover(starts, flags, options, journal)
        : { pages: starts, lost: [] };
    const tasks = pages.map((address, index): CheckTask => ({
      type: 'check',
      id: idOf('check', index),
      address,
      checks,
    }));
    const results = await runTasks(tasks, options, journal, 'pages');
    return report([...lost, ...results.map(({ task, result }) => ({ url: task.address.url, result }))]);
  } finally {
    journal.remove();
  }
}
