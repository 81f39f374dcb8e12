// Prints this process's resident memory during 5,000 assertions, each on a screen that it has not seen.
import { expect } from 'sightread';
import { megabytes } from '../lib/measure';
import { Random } from '../lib/random';
import { Stage } from '../lib/stage';

const ASSERTIONS = 5000;
const ASSERTIONS_PER_SAMPLE = 500;
const WORDS = ['Invoice', 'Order', 'Refund', 'Ticket', 'Parcel', 'Account'];

function show({ rows, isCanvas }: { rows: string[]; isCanvas: boolean }): void {
  document.body.innerHTML = isCanvas
    ? '<canvas width="1200" height="680"></canvas>'
    : rows.map((row) => `<p style="font:16px sans-serif">${row}</p>`).join('');
  const pen = document.querySelector('canvas')?.getContext('2d');
  if (!pen) return;
  pen.font = '16px sans-serif';
  for (const [index, row] of rows.entries()) pen.fillText(row, 20 + 90 * index, 40 + 70 * index);
}

async function main(): Promise<void> {
  const stage = await Stage.start();
  const page = await stage.blank();
  const random = new Random('memory');
  const resident: Record<string, number> = {};
  for (let count = 1; count <= ASSERTIONS; count++) {
    const rows = Array.from({ length: 8 }, () => `${random.pick(WORDS)} ${10_000 + random.below(90_000)}`);
    await page.evaluate(show, { rows, isCanvas: count % 2 === 0 });
    if (count % 5) await expect(page).toShowText(random.pick(rows));
    else await expect(page).not.toShowText('Payment failed');
    if (count % ASSERTIONS_PER_SAMPLE === 0) resident[count] = megabytes(process.memoryUsage.rss());
  }
  await stage.stop();
  console.log(JSON.stringify({ ...resident, peak: megabytes(1024 * process.resourceUsage().maxRSS) }));
}

void main();
