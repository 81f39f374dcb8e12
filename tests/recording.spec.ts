import { findText, readText, recordScreen } from 'sightread';
import { canvas, expect, failureOf, ONCE, show, svg, test, toPng } from './support';

const STAGE = '<h3>Orders</h3><p style="position:fixed;top:300px">Status: <span id="status"></span></p>';

/** Firefox is recorded by screenshots. They queue with the test's own, so one is taken between these. */
async function flashForScreenshots(page, texts) {
  for (const text of [...texts, '']) {
    await page.locator('#status').evaluate((status, markup) => (status.innerHTML = markup), text);
    for (let shot = 0; shot < 4; shot++) await page.screenshot();
  }
}

/** Shows each text until it has surely been painted, which on an idle machine is a tenth of a second. */
function flash(page, ...texts) {
  if (page.context().browser().browserType().name() === 'firefox') return flashForScreenshots(page, texts);
  return page.evaluate(async (all) => {
    for (const text of [...all, '']) {
      document.getElementById('status').innerHTML = text;
      for (let frame = 0; frame < 6; frame++) await new Promise(requestAnimationFrame);
    }
  }, texts);
}

test('sees text that is long gone, and says when it was shown', async ({ page }) => {
  await show(page, STAGE);
  const recording = await recordScreen(page);
  await flash(page, 'undefined', '<span style="color:#080">Saved</span>');
  await expect(recording).toShowText('Status: Saved');
  await recording.stop();
  await flash(page, 'Afterwards');

  await expect(recording).toShowText('Saved', { rightOf: 'Status', color: 'green', alongside: 'Orders' });
  await expect(recording).not.toShowText('Afterwards', { alongside: 'Saved' });
  await expect(recording).not.toShowText(['undefined', 'Saved']);
  await expect(recording).not.toShowText('Saved', { region: { x: 0, y: 0, width: 800, height: 100 } });
  expect((await findText(recording, 'Saved')).box.y).toBeGreaterThan(300);
  expect(await failureOf(expect(recording).not.toShowText(/undefined|NaN/))).toMatch(
    /^expect\(recording\)\.not\.toShowText\(expected\) failed\n\n.*\nShown: +"undefined", .*\nFrame: +\d+ ms into the recording\n/,
  );
  expect(test.info().attachments.map(({ name }) => name)).toEqual(['sightread-screenshot.png']);
  expect(await failureOf(expect(recording).toShowText('Status: Sealed'))).toMatch(
    /Closest: +"Status: Saved"[^]*Frame: .*the closest of/,
  );
  expect(await failureOf(expect(recording).not.toShowText('Error', { alongside: 'Basket' }))).toContain(
    'must show alongside',
  );
});

test('waits for a frame that is yet to come, on a canvas and past a navigation', async ({ page, serve }) => {
  const { url } = await serve({ '/': canvas(`c.fillText('Level up',10,60)`) });
  await show(page, '<p>Before</p>');
  const recording = await recordScreen(page);
  await Promise.all([expect(recording).toShowText('Level up'), page.goto(url)]);
  await recording.stop();
});

test('sees a picture that flashed by, but nothing that only a full-page screenshot drew', async ({ page }) => {
  const mark = svg(40, 40, '<path d="M4 36 20 4l16 32z" fill="#e8590c"/>');
  await show(page, `${STAGE}<p style="position:absolute;top:900px">Footer</p>`);
  const recording = await recordScreen(page);
  await flash(page, mark);
  await page.screenshot({ fullPage: true });
  await recording.stop();
  await expect(recording).toShowImage(await toPng(mark));
  await expect(recording).not.toShowText('Footer');
});

test('ends with its page, and can still be read', async ({ browser }) => {
  const page = await browser.newPage({ viewport: { width: 400, height: 200 }, deviceScaleFactor: 2 });
  await show(page, '<p>Goodbye</p>');
  const recording = await recordScreen(page);
  await page.close();
  await expect(recording).not.toShowText('Hello', { alongside: 'Goodbye' });
  await recording.stop();
  expect(await failureOf(recordScreen(page))).toContain('recordScreen: the page is closed');
});

test('past its limit it fails, and does not pass .not on the frames that it has', async ({ page }) => {
  await show(page, `${STAGE}${canvas('', 300, 200)}`);
  const recording = await recordScreen(page, { maxMegabytes: 0.1 });
  await page.locator('canvas').evaluate((element) => {
    const noise = new ImageData(300, 200);
    noise.data.set(noise.data.map(() => 256 * Math.random()));
    element.getContext('2d').putImageData(noise, 0, 0);
  });
  expect(await failureOf(recording.stop())).toMatch(/outgrew its limit of 0.1 MB after \d+ ms.*maxMegabytes/);
  expect(await failureOf(expect(recording).not.toShowText('Error'))).toContain('the recording is incomplete');
});

test('refuses misuse', async ({ page }) => {
  await show(page, STAGE);
  const recording = await recordScreen(page);
  const MISUSES = [
    [() => expect(recording).not.toShowText('Error'), 'Call await recording.stop() first'],
    [() => expect(recording).toShowText('a', { fullPage: true }), 'holds only the viewport'],
    [() => expect(recording).toShowText('a', { mask: [page.locator('p')] }), 'Use "region"'],
    [() => expect(recording).toShowText('a', { count: 0 }), 'Use .not'],
    [() => expect(recording).toShowText('a', { below: page.locator('h3'), ...ONCE }), 'Pass its text'],
    [() => expect(recording).toBeLegible(), 'a recording has many frames'],
    [() => readText(recording), 'a recording has many frames'],
    [() => recordScreen(page.locator('p')), 'Record its page'],
    [() => recordScreen(page, { maxMegabytes: 0 }), 'a number above 0'],
  ];
  for (const [call, message] of MISUSES) expect(await failureOf(call())).toContain(message);
  await recording.stop();
});
