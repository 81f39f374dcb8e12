#!/usr/bin/env node
// Each command's code is loaded only when it runs, so that --help is instant.
import { Command, CommanderError, Option } from 'commander';
import { messageOf } from '../core/errors';
import { collect, commaList, numberBetween, withReadingFlags, withRunnerFlags } from './flags';
import { guardOutput } from './output';
import { EXIT } from './usage-error';

const OUT = ['--out <file>', 'a report: .xlsx, .html, .csv or .jsonl (repeatable)'] as const;

const program = new Command('sightread')
  .description('Checks what a person can read on the screen.')
  .version(module.require('../../package.json').version)
  .showHelpAfterError('Add --help for the options.')
  .exitOverride();

function finish(exitCode: number): void {
  process.exitCode = exitCode;
}

withReadingFlags(
  program
    .command('read')
    .description('print the text that a page or an image shows')
    .argument('<url|image>')
    .option('--json', 'print lines and words with their boxes')
    .option('--annotate <png>', 'draw the boxes on a copy of the picture')
    .option('--full-page', 'read the whole page, not only the viewport')
    // `read` opens any address, but a script can then pass the same flags as to `check`.
    .addOption(new Option('--allow-private').hideHelp()),
).action(async (source, flags) => finish(await (await import('./commands/read.js')).read(source, flags)));

withRunnerFlags(
  program
    .command('check')
    .description('check pages for text, logos and legibility')
    .argument('[url...]')
    .option('--text <text>', 'text that each page must show (repeatable)', collect)
    .option('--logo <name>', 'a name that a logo on each page must spell (repeatable)', collect)
    .option('--legible', 'all text on each page must be legible')
    .option('--allow <reasons>', 'with --legible: reasons that are not faults, such as truncated', commaList)
    .addOption(new Option('--sitemap [url]', "check the pages in the site's sitemap").conflicts('crawl'))
    .option('--crawl <depth>', "follow the site's own links this many steps", numberBetween(0, 100))
    .option('--viewport-only', 'check only the first screen of each page')
    .option('--wait <ms>', 'time for which a failing check is repeated', numberBetween(0, 600_000), 2000)
    .option('--screenshots <folder>', 'save a marked screenshot of each failure'),
).action(async (urls, flags) => finish(await (await import('./commands/check.js')).check(urls, flags)));

withRunnerFlags(
  program
    .command('names')
    .description('audit whether each business in a list shows its listed name on its own site')
    .argument('[list]', 'a .csv or .xlsx file with a name and a website column')
    .requiredOption(...OUT, collect)
    .option('--keywords <words>', 'audit only names that contain one of these', commaList)
    .option(
      '--threshold <similarity>',
      'accept a name that is at least this similar, from 0 to 1 (default: only letters that are hard to read may differ)',
      numberBetween(0, 1, 'number'),
    )
    .option('--name-column <header>', "the list's name column")
    .option('--website-column <header>', "the list's website column")
    .option('--sheet <name>', "the workbook's sheet")
    .option('--encoding <name>', "the CSV file's encoding, such as windows-1251")
    .option('--from <url>', 'collect the list from this directory page')
    .option('--item <selector>', 'with --from: one listing')
    .option('--name <selector>', 'with --from: the name in a listing')
    .option('--link <selector>', "with --from: the link to the business's site in a listing")
    .option('--next <selector>', 'with --from: the link or button to the next page'),
).action(async (list, flags) => finish(await (await import('./commands/names.js')).names(list, flags)));

program
  .command('merge')
  .description('merge the shards of a name audit into one report')
  .argument('<shard...>', "each shard's first --out file")
  .requiredOption(...OUT, collect)
  .action(async (inputs, flags) => finish(await (await import('./commands/merge.js')).merge(inputs, flags)));

program
  .command('doctor')
  .description('report the browser, engines, languages and credentials that are found')
  .action(async () => finish(await (await import('./commands/doctor.js')).doctor()));

guardOutput();
program.parseAsync().catch((error: unknown) => {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return finish(error.exitCode ? EXIT.wrongCall : EXIT.passed);
  console.error(`sightread: ${messageOf(error)}`);
  finish(EXIT.wrongCall);
});
