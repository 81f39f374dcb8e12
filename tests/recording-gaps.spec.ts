import { recordScreen } from 'sightread';
import { expect, failureOf, html, show, test } from './support';

for (const owner of ['page', 'context']) {
  test(`text that was painted just before the ${owner} closed is in the recording`, async ({ browser }) => {
    const context = await browser.newContext({ viewport: { width: 400, height: 200 } });
    const page = await context.newPage();
    await show(page, '<p>Working</p>');
    const recording = await recordScreen(page);
    await page.evaluate(() => document.body.append('Fatal error'));
    await { page, context }[owner].close();
    expect(await failureOf(expect(recording).not.toShowText('Fatal error'))).toContain('Shown:    "Fatal error"');
    await context.close();
  });
}

test('a page that closes itself leaves a recording that cannot pass .not', async ({ context }) => {
  const opener = await context.newPage();
  const [page] = await Promise.all([opener.waitForEvent('popup'), opener.evaluate('void (window.popup = open())')]);
  await page.setContent(html('<p>Working</p>'));
  const recording = await recordScreen(page);
  await Promise.all([page.waitForEvent('close'), opener.evaluate('popup.close()')]);
  await expect(recording).toShowText('Working');
  expect(await failureOf(expect(recording).not.toShowText('Fatal error'))).toContain(
    'the recording is incomplete, so it cannot show that something never appeared: the page closed',
  );
});

test('text that flashes while Node.js is busy is in the recording', async ({ page, browserName }) => {
  test.skip(browserName !== 'chromium' || !!process.env.SIGHTREAD_INTERNALS, "Needs Chromium's lossless screencast.");
  await show(page, '<p></p>');
  const recording = await recordScreen(page);
  await page.evaluate(() => {
    window.done = (async () => {
      for (let frame = 0; frame < 40; frame++) {
        document.querySelector('p').textContent = frame >= 20 && frame < 28 ? 'Fatal error' : '.'.repeat(frame % 2);
        await new Promise(requestAnimationFrame);
      }
    })();
  });
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
  await page.evaluate('done');
  await recording.stop();
  await expect(recording).toShowText('Fatal error');
});
