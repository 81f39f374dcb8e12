import fs from 'node:fs';
import type { Target } from '../../capture/target';
import { withView } from '../../capture/view';
import { firstLineOf } from '../../core/errors';
import { writeAtomically } from '../../core/files';
import { annotate, COLOURS } from '../../pixels/annotate';
import { resolveSettings, type Settings } from '../../text-search/options';
import { poll } from '../../text-search/poll';
import { readAll, type Reading } from '../../text-search/read-all';
import type { ReadingFlags } from '../flags';
import { isSameFile } from '../same-file';
import { EXIT, UsageError } from '../usage-error';
import { contextOptionsFor, openBrowser } from '../visiting/browser';
import { withHttp } from '../visiting/web-address';
import { addressArgument, checkReadingFlags } from './prepare';

export interface ReadFlags extends ReadingFlags {
  json?: boolean;
  annotate?: string;
  fullPage?: boolean;
}

const IMAGE_FILE = /^(?!https?:).*\.(png|jpe?g|webp|svg)$/i;

const toHundredths = (_: string, value: unknown): unknown =>
  typeof value === 'number' ? Math.round(value * 100) / 100 : value;

async function print(target: Target, settings: Settings, flags: ReadFlags): Promise<number> {
  const attempt = (): Promise<Reading> =>
    withView(target, settings, async (view) => {
      if (typeof view === 'string') throw new Error('There is nothing to read.');
      const reading = await readAll(view, settings);
      const marks = reading.lines.flatMap((line) => line.words).map(({ box }) => ({ box, colour: COLOURS.culprit }));
      if (flags.annotate) await writeAtomically(flags.annotate, await annotate(await view.shoot(view.area), marks));
      return reading;
    });
  const reading = await poll({ target, caller: 'read', timeout: 1, attempt, isDone: () => true });
  console.log(flags.json ? JSON.stringify(reading, toHundredths, 2) : reading.text);
  return EXIT.passed;
}

/** The user names this one address, so it is opened as a browser would: without robots.txt or the address guard. */
export async function read(source: string, flags: ReadFlags): Promise<number> {
  const settings = resolveSettings(
    { engine: checkReadingFlags(flags), lang: flags.lang, fullPage: flags.fullPage },
    'read',
    'read',
  );
  if (flags.annotate && !/\.png$/i.test(flags.annotate))
    throw new UsageError(`--annotate ${flags.annotate} must end in .png.`);
  if (fs.statSync(source, { throwIfNoEntry: false })?.isFile()) {
    if (flags.annotate && isSameFile(flags.annotate, source))
      throw new UsageError('--annotate would overwrite the image. Choose another name.');
    return print(fs.readFileSync(source), settings, flags);
  }
  if (IMAGE_FILE.test(source) || /^[./\\]/.test(source)) throw new UsageError(`The image ${source} does not exist.`);

  const { url, guessedScheme } = addressArgument(source);
  settings.engines[0].warmUp?.(settings.lang);
  const browser = await openBrowser(flags);
  try {
    const context = await browser.newContext(contextOptionsFor(flags));
    for (const address of guessedScheme ? [url, withHttp(url)] : [url]) {
      const page = await context.newPage();
      const failure = await page
        .goto(address, { timeout: flags.timeout })
        .then((response) => (response && !response.ok() ? `HTTP ${response.status()}` : undefined), firstLineOf);
      if (!failure) return await print(page, settings, flags);
      const mayHaveOnlyHttp = guessedScheme && address === url && failure.includes('net::');
      if (mayHaveOnlyHttp) continue;
      console.error(`Cannot open ${address}: ${failure}`);
      break;
    }
    return EXIT.failed;
  } finally {
    await browser.close();
  }
}
