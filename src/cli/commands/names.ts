import { messageOf } from '../../core/errors';
import { squash, withoutAccents } from '../../core/text';
import type { RunnerFlags } from '../flags';
import { type ListOptions, readList } from '../lists/read-list';
import type { Listing } from '../reports/audit-row';
import { checkOutputs, writeReports } from '../reports/write-reports';
import type { RunOptions } from '../runner/job';
import { idOf, Journal } from '../runner/journal';
import { runTasks } from '../runner/run-tasks';
import { addressOf, type AuditTask } from '../tasks/audit-name';
import type { CollectTask } from '../tasks/collect-listings';
import { UsageError } from '../usage-error';
import { addressArgument, prepareRun } from './prepare';

export interface NamesFlags extends RunnerFlags, ListOptions {
  out: string[];
  keywords?: string[];
  threshold?: number;
  from?: string;
  item?: string;
  name?: string;
  link?: string;
  next?: string;
}

const warn = (message: string): void => console.error(message);

function directoryTask({ from = '', item, name, link, next, maxPages }: NamesFlags): CollectTask {
  if (!item || !name || !link) throw new UsageError('--from needs the selectors --item, --name and --link.');
  const inputs = {
    type: 'collect' as const,
    address: addressArgument(from),
    selectors: { item, name, link, next },
    maxPages,
  };
  return { ...inputs, id: idOf(inputs) };
}

async function collectDirectory(task: CollectTask, options: RunOptions, journal: Journal): Promise<Listing[]> {
  // Every shard needs the whole list to take its part from.
  const [{ result }] = await runTasks([task], { ...options, shard: undefined }, journal);
  const lacking = !result.found.length
    ? 'item'
    : result.found.every(({ name }) => !name)
      ? 'name'
      : result.found.every(({ website }) => !website)
        ? 'link'
        : undefined;
  if (!lacking) return result.found;
  journal.forget(task.id);
  throw new UsageError(
    result.unreachable
      ? `The directory cannot be read: ${result.unreachable}.`
      : `--${lacking} "${task.selectors[lacking]}" matches nothing on ${task.address.url}.`,
  );
}

function withKeywords(listings: Listing[], keywords: string[] | undefined): Listing[] {
  const simplify = (text: string): string => withoutAccents(squash(text));
  if (keywords && !keywords.length) throw new UsageError('--keywords needs at least one word.');
  const kept = listings.filter(
    ({ name }) => !keywords || keywords.some((keyword) => simplify(name).includes(simplify(keyword))),
  );
  if (keywords) warn(`${kept.length} of ${listings.length} names contain a keyword.`);
  return kept;
}

export async function names(list: string | undefined, flags: NamesFlags): Promise<number> {
  if (!list === !flags.from) throw new UsageError('Give either a list (a .csv or .xlsx file) or --from <url>.');
  checkOutputs(flags.out, list ? [list] : []);
  const source = list ? await readList(list, flags, warn) : directoryTask(flags);
  const options = await prepareRun(flags);
  const journal = Journal.beside(flags.out[0]);
  await journal.open();

  const listings = withKeywords(
    Array.isArray(source) ? source : await collectDirectory(source, options, journal),
    flags.keywords,
  );
  for (const listing of listings) {
    try {
      addressOf(listing);
    } catch (error) {
      warn(`Row ${listing.row}: ${messageOf(error)}.`);
    }
  }
  const { threshold } = flags;
  const { engine, lang, device, allowPrivate, allowHosts, ignoreRobots } = options;
  const tasks = listings.map((listing): AuditTask => {
    const id = idOf(
      { ...listing, picture: undefined },
      { threshold, engine, lang, device, allowPrivate, allowHosts, ignoreRobots },
    );
    return { type: 'audit', id, listing, threshold };
  });
  const finished = new Set(journal.ids());
  const resumed = tasks.filter(({ id }) => finished.has(id)).length;
  if (resumed) warn(`Resuming: ${resumed} ${resumed === 1 ? 'row is' : 'rows are'} already finished.`);

  const results = await runTasks(tasks, options, journal, 'sites');
  const exitCode = await writeReports(
    results.map(({ result }) => result),
    flags.out,
  );
  if (!options.shard) journal.remove();
  else {
    // `sightread merge` takes the shard's pictures from it.
    journal.keepOnly(results.map(({ task }) => task.id));
    await journal.writeManifest({ complete: true, total: tasks.length });
  }
  return exitCode;
}
