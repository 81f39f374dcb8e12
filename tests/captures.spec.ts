// A capture shows the right place, or is an error.
import { findText, readText } from 'sightread';
import { expect, failureOf, html, ONCE, onCanvas, show, test } from './support';

const GAP = '<div style="height:2500px"></div>';

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 600 }, isMobile: true, hasTouch: true });

  test('a drawer beside the screen is not shown, and a click lands after a scroll', async ({ page }) => {
    await show(
      page,
      `<meta name="viewport" content="width=device-width,initial-scale=1"><nav style="position:absolute;left:100%;width:280px">Account settings</nav>
      ${GAP}<button style="font:inherit" onclick="this.id='done'">Place order</button>`,
    );
    await expect(page).not.toShowText('Account settings', ONCE);
    await page.locator('button').scrollIntoViewIfNeeded();
    const match = await findText(page, 'Place order', ONCE);
    expect(Math.abs(match.box.y - (await match.locator.boundingBox()).y)).toBeLessThan(8);
    await match.click();
    await expect(match.locator).toHaveId('done');
  });
});

test('a locator is read in a right-to-left page that overflows', async ({ page }) => {
  await show(page, '<html dir="rtl"><p>Order total</p><div style="width:2600px;height:20px"></div>');
  await expect(page.locator('p')).toShowText('Order total', ONCE);
  await failureOf(expect(page.locator('p')).not.toShowText('Order total', ONCE));
});

test('what the browser does not draw off the screen is still read', async ({ page, serve }) => {
  const { url } = await serve({
    '/': html(`<main>${GAP}<section style="content-visibility:auto"><p>Lazy section</p></section>
      <iframe sandbox="allow-scripts" src="/frame" style="border:0;height:300px"></iframe></main>`),
    '/frame': html(onCanvas('Foreign frame')),
  });
  await page.goto(url);
  expect((await readText(page, { fullPage: true })).text).toBe('Lazy section\nForeign frame');
  await expect(page.locator('main')).toShowText(['Lazy section', 'Foreign frame'], ONCE);
  expect(await page.evaluate(() => [scrollY, document.getAnimations().length])).toEqual([0, 0]);
});

test('a mask covers only what shows of its element, and display: contents stands for its content', async ({ page }) => {
  await show(
    page,
    '<div style="height:30px;overflow:auto"><div id="ad" style="height:200px"></div></div><div id="group" style="display:contents"><p>Below the box</p></div>',
  );
  await expect(page).toShowText('Below the box', { ...ONCE, mask: [page.locator('#ad')] });
  await expect(page.locator('#group')).toShowText('Below the box', ONCE);
});

test('an element that outruns its capture is no evidence of absence', async ({ page }) => {
  await show(
    page,
    '<style>@keyframes fly{to{translate:0 1e6px}}body{height:2e6px}</style><p style="animation:fly 500s linear">Passing by</p>',
  );
  expect(await failureOf(expect(page.locator('p')).not.toShowText('Other words', ONCE))).toContain(
    'the target moved while it was being captured',
  );
});

test('a screenshot that is never answered is taken again, and the page is shifted back', async ({
  browserName,
  context,
  serve,
}) => {
  const { url } = await serve({ '*': html('<p style="margin:150px">Still in place</p>') });
  const page = await context.newPage();
  await page.goto(url);
  test.skip(
    browserName !== 'chromium' || !!process.env.SIGHTREAD_INTERNALS,
    "Needs Playwright's session with Chromium.",
  );
  const server = page._connection.toImpl(page).delegate._mainFrameSession;
  const send = server._client.send.bind(server._client);
  const captures = [];
  // What Chromium does when a navigation cuts off a clipped capture.
  server._client.send = async (method, parameters) => {
    if (method !== 'Page.captureScreenshot' || captures.push(parameters) > 1) return send(method, parameters);
    await send('Emulation.setDeviceMetricsOverride', { ...server._metricsOverride, viewport: parameters.clip });
    await page.reload();
    return new Promise(() => {});
  };
  await expect(page).toShowText('Still in place', ONCE);
  const [line] = (await readText(page)).lines;
  expect([line.text, Math.round(line.box.x / 10)]).toEqual(['Still in place', 17]);
});
