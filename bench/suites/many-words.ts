// How time grows with the number of DOM words on one screen, and for how long Node.js is kept from other work.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import type { Page } from '@playwright/test';
import { expect, readText } from 'sightread';
import { median, timed } from '../lib/measure';
import type { Run } from '../lib/suite';

const [FEW, MANY] = [300, 3000];
const ROUNDS = 3;
const ONCE = { timeout: 1 };

const TASKS: Record<string, (page: Page) => Promise<unknown>> = {
  readText: (page) => readText(page),
  'absent text': (page) => expect(page).not.toShowText('Payment declined', ONCE),
  'absent pattern': (page) => expect(page).not.toShowText(/^Error \d+$/, ONCE),
  'counted text': (page) => expect(page).toShowText('parcel7', { ...ONCE, count: 1 }),
  'failure message': (page) =>
    expect(page)
      .toShowText('Payment declined', ONCE)
      .catch(() => {}),
  toBeLegible: (page) => expect(page).toBeLegible(ONCE),
};

async function measure(
  page: Page,
  words: number,
  task: (page: Page) => Promise<unknown>,
): Promise<{ ms: number; blockMs: number }> {
  const spans = Array.from({ length: words }, (_, n) => `<span>parcel${n}</span>`);
  await page.setContent(`<body style="font:16px/24px sans-serif">${spans.join(' ')}`);
  const delay = monitorEventLoopDelay();
  delay.enable();
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) times.push((await timed(() => task(page))).ms);
  delay.disable();
  return { ms: median(times), blockMs: delay.max / 1e6 };
}

export async function manyWords({ stage, report }: Run): Promise<void> {
  const page = await stage.blank({ viewport: [3840, 2160] });
  for (const [name, task] of Object.entries(TASKS)) {
    const [few, many] = [await measure(page, FEW, task), await measure(page, MANY, task)];
    report(name, {
      [`${FEW} words ms`]: few.ms,
      [`${MANY} words ms`]: many.ms,
      growth: many.ms / few.ms,
      'longest block ms': many.blockMs,
    });
  }
}
