// The two ways of answering "is this on the screen?" that are compared. Each takes one look.
import path from 'node:path';
import type { Page } from '@playwright/test';
import { distance } from 'fastest-levenshtein';
import { expect } from 'sightread';
import { createWorker, OEM } from 'tesseract.js';

export interface Reader {
  showsText(page: Page, text: string): Promise<boolean>;
  showsLogo(page: Page, name: string): Promise<boolean>;
}

const STOCK_SIMILARITY = 0.9;

let couldNotTell: boolean | undefined;

/** Whether the last assertion failed with "cannot tell", so that its `.not` would fail too. Nothing if there was none. */
export function takeCouldNotTell(): boolean | undefined {
  const answer = couldNotTell;
  couldNotTell = undefined;
  return answer;
}

/** Only a verdict is a "no". An error is the benchmark's failure. */
async function passes(assertion: Promise<void>): Promise<boolean> {
  couldNotTell = false;
  try {
    await assertion;
    return true;
  } catch (error) {
    if (!(error instanceof Error && 'matcherResult' in error)) throw error;
    couldNotTell = error.message.includes('cannot tell');
    return false;
  }
}

/** Whether `.not` fails because the text is shown. "Cannot tell" fails it too, but is counted apart. */
export async function failsUnderNot(page: Page, text: string | RegExp): Promise<boolean> {
  return !(await passes(expect(page).not.toShowText(text, { timeout: 1 }))) && !couldNotTell;
}

export const sightreadReader: Reader = {
  showsText: (page, text) => passes(expect(page).toShowText(text, { timeout: 1 })),
  showsLogo: (page, name) => passes(expect(page).toShowLogo(name, { timeout: 1 })),
};

function hasSimilarRun(words: string[], wanted: string): boolean {
  const count = wanted.split(' ').length;
  const runs = words.flatMap((_, start) =>
    [-1, 0, 1].map((more) => words.slice(start, start + count + more).join(' ')),
  );
  return runs.some(
    (run) => distance(run, wanted) <= (1 - STOCK_SIMILARITY) * Math.max(run.length, wanted.length) + 1e-9,
  );
}

/** The stock recipe: the whole screenshot to tesseract.js as it comes, and a fuzzy search of its text. */
export async function startStockReader(): Promise<Reader> {
  // With local language data, tesseract.js fetches nothing.
  const langPath = path.join(path.dirname(require.resolve('@tesseract.js-data/eng')), '4.0.0_best_int');
  const worker = await createWorker('eng', OEM.LSTM_ONLY, { langPath, cacheMethod: 'none' });
  await worker.setParameters({ debug_file: '/dev/null' });
  // A scored page does not change between its cases.
  const readings = new WeakMap<Page, string>();

  async function showsText(page: Page, text: string): Promise<boolean> {
    const reading = readings.get(page) ?? (await worker.recognize(await page.screenshot())).data.text;
    readings.set(page, reading);
    return hasSimilarRun(reading.toLowerCase().split(/\s+/), text.toLowerCase());
  }
  return { showsText, showsLogo: showsText };
}
