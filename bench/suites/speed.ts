// One look at pixels that neither reader has seen, by both in turn on the same page.
import type { Page } from '@playwright/test';
import { expect, findIllegibleText, readText } from 'sightread';
import { onEachScreen } from '../apps/screens';
import { median, timed } from '../lib/measure';
import { Random } from '../lib/random';
import { sightreadReader, startStockReader } from '../lib/readers';
import type { PageEntry } from '../lib/stage';
import type { Run } from '../lib/suite';
import { truthOf } from '../lib/truth';

interface Look {
  name: string;
  /** Each has its own, so that sightread remembers nothing from the others. */
  zoom: number;
  isFlat?: boolean;
  /** Whether the verdict is right. `text` is on the page. */
  take(page: Page, text: string): Promise<boolean>;
}

const NOWHERE = 'Quarterly zebra migration';
const FURTHER_ASSERTIONS = 4;

const isDenied = (page: Page, text: string): Promise<boolean> =>
  expect(page)
    .not.toShowText(text, { timeout: 1 })
    .then(
      () => true,
      () => false,
    );

const LOOKS: Look[] = [
  { name: 'DOM text, present', zoom: 1.02, take: sightreadReader.showsText },
  { name: 'text absent', zoom: 1.05, take: (page) => isDenied(page, NOWHERE) },
  { name: 'flat image, present', zoom: 1.08, isFlat: true, take: sightreadReader.showsText },
  {
    name: 'legibility',
    zoom: 1.11,
    take: async (page, text) => (await findIllegibleText(page)).every((fault) => fault.text !== text),
  },
  {
    name: 'readText',
    zoom: 1.14,
    take: async (page, text) => (await readText(page)).text.toLowerCase().includes(text.toLowerCase()),
  },
];

async function timeLooks({ set, stage, report }: Run, entries: PageEntry[]): Promise<void> {
  if (!entries.length) return;
  const stock = await startStockReader();
  const rehearsal = await stage.open(entries[entries.length - 1]);
  for (const reader of [sightreadReader, stock]) await reader.showsText(rehearsal, NOWHERE);
  await rehearsal.close();

  for (const { name, zoom, isFlat, take } of LOOKS) {
    const samples: { own: number; stock: number; screenshot: number; isRight: boolean }[] = [];
    for (const entry of entries) {
      const original = await stage.open({ ...entry, zoom });
      const { text } = new Random(set.seed, name, entry.path).pick((await truthOf(original)).shown);
      const page = isFlat ? await stage.flatten(original, entry) : original;
      const screenshot = await timed(() => page.screenshot({ clip: { x: 0, y: 0, width: 200, height: 30 } }));
      const own = await timed(() => take(page, text));
      samples.push({
        own: own.ms,
        stock: (await timed(() => stock.showsText(page, text))).ms,
        screenshot: screenshot.ms,
        isRight: own.result,
      });
      await page.close();
    }
    const middle = (pick: (sample: (typeof samples)[number]) => number): number => median(samples.map(pick));
    report(name, {
      ms: middle((one) => one.own),
      'stock ms': middle((one) => one.stock),
      'times as fast': middle((one) => one.stock / one.own),
      'slowest ms': Math.max(...samples.map((one) => one.own)),
      'least times as fast': Math.min(...samples.map((one) => one.stock / one.own)),
      'small screenshot ms': middle((one) => one.screenshot),
      'wrong verdicts': samples.filter((one) => !one.isRight).length,
    });
  }
}

export const speed = (run: Run): Promise<void> => timeLooks(run, run.set.pages);
export const photoSpeed = (run: Run): Promise<void> => timeLooks(run, run.set.photoPages ?? []);

/** Further assertions on a canvas that has not changed since the first, beside Playwright's screenshot of it. */
export async function unchanged(run: Run): Promise<void> {
  const samples: Record<string, { own: number; screenshot: number }[]> = {};
  const firstOfEachApp = { ...run, hasPlace: (name: string): boolean => name.endsWith('/0') && run.hasPlace(name) };
  await onEachScreen(firstOfEachApp, false, async ({ page, shown: [first, ...others] }) => {
    await sightreadReader.showsText(page, first);
    const assertions = [
      ...others.slice(0, FURTHER_ASSERTIONS).map((text) => ['present', text]),
      ...others.slice(0, FURTHER_ASSERTIONS).map((_, index) => ['absent', `${NOWHERE} ${index}`]),
    ];
    for (const [name, text] of assertions) {
      const screenshot = await timed(() => page.screenshot());
      const own = await timed(() => (name === 'present' ? sightreadReader.showsText : isDenied)(page, text));
      (samples[name] ??= []).push({ own: own.ms, screenshot: screenshot.ms });
    }
  });
  for (const [name, times] of Object.entries(samples)) {
    run.report(`a further assertion, text ${name}`, {
      ms: median(times.map(({ own }) => own)),
      'screenshot ms': median(times.map(({ screenshot }) => screenshot)),
      'times the screenshot': median(times.map(({ own, screenshot }) => own / screenshot)),
      'slowest ms': Math.max(...times.map(({ own }) => own)),
    });
  }
}
