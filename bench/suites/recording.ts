// A short toast over a full table while every core is busy, and the memory that a minute of use takes.
import os from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Page } from '@playwright/test';
import { expect, recordScreen } from 'sightread';
import { megabytes, timed } from '../lib/measure';
import { Random } from '../lib/random';
import type { Run } from '../lib/suite';

const TOASTS = 50;
const TOAST_MS = 300;
/** One toast in this many is also searched for a number that it does not have, which takes reading every frame. */
const TOASTS_PER_NEAR_MISS = 5;
const MINUTE_MS = 60_000;
const [ROWS, COLUMNS] = [28, 8];

async function showTable(page: Page, labels: string[], random: Random): Promise<void> {
  const cell = (column: number): string => (column % 2 ? String(random.below(90_000)) : random.pick(labels));
  const row = (): string => `<tr>${Array.from({ length: COLUMNS }, (_, column) => `<td>${cell(column)}`).join('')}`;
  await page.setContent(`<body style="font:14px Arial"><button>Save</button> <input>
    <style>td{border-bottom:1px solid #ddd;padding:3px 8px;white-space:nowrap} tr:hover{background:#eef}</style>
    <table style="width:100%;border-collapse:collapse">${Array.from({ length: ROWS }, row).join('')}</table>`);
}

function toastOnClick(button: HTMLElement, { text, ms, top }: { text: string; ms: number; top: number }): void {
  button.onclick = (): void => {
    const toast = document.body.appendChild(document.createElement('div'));
    toast.textContent = text;
    toast.style.cssText = `position:fixed;top:${top}px;left:45%;padding:14px 24px;background:#323232;color:#fff;border-radius:4px`;
    setTimeout(() => toast.remove(), ms);
  };
}

const passes = (assertion: Promise<unknown>): Promise<boolean> =>
  assertion.then(
    () => true,
    () => false,
  );

export async function toast({ set, stage, record }: Run): Promise<void> {
  const random = new Random(set.seed, 'toast');
  const page = await stage.blank();
  await showTable(page, set.labels, random);
  const busyLoops = Array.from({ length: os.availableParallelism() }, () => new Worker('for (;;);', { eval: true }));
  try {
    for (let run = 0; run < TOASTS; run++) {
      const number = 1000 + random.below(8000);
      const [text, nearMiss] = [number, number + 3].map((one) => `Order ${one} saved`);
      await page.locator('button').evaluate(toastOnClick, { text, ms: TOAST_MS, top: 40 + random.below(600) });
      const recording = await recordScreen(page);
      await page.locator('button').click();
      const where = `run ${run}`;
      record({ kind: 'toast', wanted: true, text, where }, await passes(expect(recording).toShowText(text)));
      await page.locator('div').waitFor({ state: 'detached' });
      await recording.stop();
      if (run % TOASTS_PER_NEAR_MISS === 0)
        record(
          { kind: 'near miss', wanted: false, text: nearMiss, where },
          await passes(expect(recording).toShowText(nearMiss)),
        );
    }
  } finally {
    await Promise.all(busyLoops.map((worker) => worker.terminate()));
  }
  await page.close();
}

/** A spinner turns all the while, and the user types, points and scrolls. */
export async function recordedMinute({ set, stage, report }: Run): Promise<void> {
  const random = new Random(set.seed, 'minute');
  const page = await stage.blank({ viewport: [1280, 600] });
  await showTable(page, set.labels, random);
  await page.addStyleTag({
    content: `@keyframes turn{to{rotate:1turn}} body::after{content:"";position:fixed;top:8px;right:8px;width:20px;height:20px;
      border:3px solid #ccc;border-top-color:#06c;border-radius:50%;animation:turn 1s linear infinite}`,
  });
  const recording = await recordScreen(page);
  for (const end = performance.now() + MINUTE_MS; performance.now() < end;) {
    await page.locator('input').fill('');
    await page.locator('input').pressSequentially(random.pick(set.labels), { delay: 120 });
    await page.mouse.move(400, 60 + random.below(500), { steps: 5 });
    await page.mouse.wheel(0, 100);
    await page.waitForTimeout(2000);
  }
  await recording.stop();
  const { ms } = await timed(() => expect(recording).not.toShowText('Server error'));
  const { bytes } = (recording as unknown as { store: { bytes: number } }).store;
  report('a minute of use', { 'MB of frames': megabytes(bytes), 'seconds to rule a text out': ms / 1000 });
  await page.close();
}
