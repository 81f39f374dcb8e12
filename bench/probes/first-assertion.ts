// Prints what loading sightread and its first assertion cost this process. The argument is "DOM" or "canvas".
import { megabytes, timed } from '../lib/measure';
import { Stage } from '../lib/stage';
import { draw } from '../lib/strain-screens';

async function main(isCanvas: boolean): Promise<void> {
  let threads = 0;
  process.on('worker', () => threads++);
  const stage = await Stage.start();
  const page = await stage.blank();
  await page.evaluate(draw, { rows: ['Invoice 48213', 'Payment received'], isCanvas });

  // The browser and Playwright are there with or without sightread, so they are not counted.
  const residentBefore = process.memoryUsage.rss();
  const { ms: importMs, result: sightread } = await timed(() => import('sightread'));
  const first = await timed(() => sightread.expect(page).toShowText('Invoice 48213'));
  await page.evaluate(draw, { rows: ['Refund 59174', 'Parcel returned'], isCanvas });
  const addedBytes = process.memoryUsage.rss() - residentBefore;
  const second = await timed(() => sightread.expect(page).toShowText('Refund 59174'));
  await stage.stop();
  console.log(
    JSON.stringify({
      'import ms': importMs,
      'first assertion ms': first.ms,
      'second ms': second.ms,
      'added MB': megabytes(addedBytes),
      'OCR threads started': threads,
    }),
  );
}

void main(process.argv[2] === 'canvas');
