// The flags that several commands share, and the checks on their values.
import os from 'node:os';
import { type Command, InvalidArgumentError } from 'commander';

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const commaList = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean),
];

export function numberBetween(
  low: number,
  high: number,
  kind: 'whole number' | 'number' = 'whole number',
): (value: string) => number {
  return (value) => {
    const number = value.trim() ? Number(value) : NaN;
    const isInRange = number >= low && number <= high;
    const isOfKind = kind === 'number' || Number.isInteger(number);
    if (isInRange && isOfKind) return number;
    throw new InvalidArgumentError(
      `It must be a ${kind} ${high === Infinity ? `of ${low} or more` : `from ${low} to ${high}`}.`,
    );
  };
}

function shard(value: string): string {
  const [, current, total] = (/^(\d+)\/(\d+)$/.exec(value) ?? []).map(Number);
  if (current >= 1 && current <= total) return value;
  throw new InvalidArgumentError('It must be like 2/4, counting from 1.');
}

/** An hour. More is a mistake, such as a wrong unit. */
const MAX_MS = 3_600_000;

export function withReadingFlags(command: Command): Command {
  return command
    .option('--engine <names>', 'tesseract, paddle or vision; several are tried in order')
    .option('--lang <codes>', 'Tesseract language codes, such as eng,deu', commaList)
    .option('--device <name>', 'a Playwright device, such as "Pixel 7"')
    .option('--timeout <ms>', 'time for a page to load', numberBetween(1, MAX_MS), 30_000)
    .option('--proxy <url>', 'an http or socks5 proxy for the browser')
    .option('--connect <endpoint>', 'a remote Chromium: a Playwright or a CDP endpoint');
}

export function withRunnerFlags(command: Command): Command {
  return withReadingFlags(command)
    .option('--workers <count>', 'pages at a time', numberBetween(1, 256), Math.min(4, os.availableParallelism()))
    .option('--retries <count>', 'further tries after a time-out or a crash', numberBetween(0, 10), 1)
    .option('--shard <i/n>', 'do only this part of the work', shard)
    .option('--delay <ms>', 'least time between two pages of one host', numberBetween(0, MAX_MS), 1000)
    .option(
      '--max-pages <count>',
      'most pages to follow in a directory, a sitemap or a crawl',
      numberBetween(1, Infinity),
      200,
    )
    .option('--ignore-robots', 'for your own sites: open what robots.txt disallows', false)
    .option('--allow-private', 'open private and loopback addresses', false)
    .option('--allow-host <host>', 'open this one private host, or host:port (repeatable)', commaList);
}

export interface ReadingFlags {
  engine?: string;
  lang?: string[];
  device?: string;
  timeout: number;
  proxy?: string;
  connect?: string;
}

export interface RunnerFlags extends ReadingFlags {
  workers: number;
  retries: number;
  shard?: string;
  delay: number;
  maxPages: number;
  ignoreRobots: boolean;
  allowPrivate: boolean;
  allowHost?: string[];
}
