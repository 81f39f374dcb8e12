// Things that go wrong in the middle of a look, and pages that fight back.
import fs from 'node:fs';
import { chromium } from '@playwright/test';
import { findText, readText } from 'sightread';
import { expect, failureOf, html, ONCE, onCanvas, ROOT, run, show, test, watchedTesseract } from './support';

const inScript = (source) =>
  run(process.execPath, ['--input-type=module', '--unhandled-rejections=strict', '-e', source], { cwd: ROOT });

const SCRIPT_START = `import { expect } from 'sightread';
  const image = (text) => Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="300" height="50"><text y="30" font-size="20">' + text + '</text></svg>');`;

test('a killed OCR thread costs only a retry, one that keeps dying is an error, and none keeps the process alive', async () => {
  const { code, all } = await inScript(`${SCRIPT_START}
    let kills = 1;
    process.on('worker', (worker) => {
      const post = worker.postMessage.bind(worker);
      worker.postMessage = (job) => (kills-- > 0 ? worker.terminate() : post(job));
    });
    await expect(image('First look')).toShowText('First look');
    kills = 2;
    await expect(image('Second look')).not.toShowText('Second look').catch((error) => console.log(error.message));
    await expect(image('Third look')).toShowText('Third look');
    console.log('done');`);
  expect([code, all]).toEqual([
    0,
    'toShowText: The OCR engine "tesseract" failed: its thread stopped (exit code 1).\ndone\n',
  ]);
});

test('importing loads no engine, image library or command-line library', async () => {
  const { all } = await inScript(`import 'sightread'; import { createRequire } from 'node:module';
    console.log(Object.keys(createRequire(import.meta.url).cache).filter((file) => /node_modules.(sharp|tesseract\\.js|onnx|@google|exceljs|commander)/.test(file)));`);
  expect(all).toBe('[]\n');
});

test('a navigation in the middle of a look is retried', async ({ page, serve }) => {
  const { url } = await serve({ '*': html(onCanvas('Welcome back 42')) });
  await page.goto(url);
  const { engine } = watchedTesseract((call) => call === 1 && page.goto(`${url}/next`));
  await expect((await findText(page.locator('canvas'), 'Welcome back 42', { engine })).locator).toBeVisible();
});

test('a page that keeps reloading is still read', async ({ page, serve }) => {
  let loads = 0;
  const { url } = await serve({
    '*': (_, response) =>
      response
        .setHeader('content-type', 'text/html')
        .end(html(++loads < 12 ? '<script>setTimeout(()=>location.reload(),15)</script>Loading' : '<p>Arrived</p>')),
  });
  await page.goto(url, { waitUntil: 'commit' });
  await Promise.all([expect(page).toShowText('Arrived'), expect(page.locator('body')).toShowText('Arrived')]);
});

for (const [fate, message] of [
  ['closed', 'the page is closed'],
  ['crashed', 'the page has crashed'],
]) {
  test(`a page that is ${fate} in the middle of a look fails clearly, and the next one works`, async ({ context }) => {
    const page = await context.newPage();
    await show(page, '<p>Still here</p>');
    const crash = () => Promise.all([page.waitForEvent('crash'), page.goto('chrome://crash').catch(() => {})]);
    const { engine } = watchedTesseract((call) => call === 1 && (fate === 'closed' ? page.close() : crash()));
    expect(await failureOf(expect(page).not.toShowText('Still here', { engine }))).toContain(message);
    const next = await context.newPage();
    await show(next, '<p>Still here</p>');
    await expect(next).toShowText('Still here', { engine });
  });
}

const HOSTILE = {
  'is animated':
    '<style>@keyframes spin{to{rotate:360deg}} @keyframes sway{to{translate:6px}} p{animation:sway 2s infinite alternate}</style><div style="width:30px;height:30px;background:red;animation:spin 1s infinite"></div>',
  'is never idle':
    '<script>fetch("/hang");(function frame(){document.title=Math.random();requestAnimationFrame(frame)})()</script><iframe src="/hang" height="20"></iframe>',
  'has a font that never loads':
    '<style>@font-face{font-family:late;src:url(/hang);font-display:swap} p{font-family:late,Arial}</style>',
  'has a strict CSP':
    '<meta http-equiv="Content-Security-Policy" content="default-src \'none\'; require-trusted-types-for \'script\'">',
  'replaces built-ins':
    '<script>JSON.stringify=JSON.parse=setTimeout=requestAnimationFrame=Date.now=Array.from=()=>{throw new Error("no")};Array.prototype.toJSON=()=>1;window.Node=window.Text=window.Range=function(){};window.getComputedStyle=Document.prototype.elementsFromPoint=()=>null</script>',
};

for (const [habit, extra] of Object.entries(HOSTILE)) {
  test(`a page that ${habit}`, async ({ page, serve }) => {
    const { url } = await serve({ '/': html(`<p id="own">Order confirmed</p>${extra}`), '/hang': () => {} });
    await page.goto(url, { waitUntil: 'domcontentloaded' });
    await expect(page.locator('p')).toShowText('Order confirmed');
    await expect(page).not.toShowText('Order cancelled');
    expect(await (await findText(page, 'Order confirmed')).locator.getAttribute('id')).toBe('own');
  });
}

test('a page whose clock is paused', async ({ context }) => {
  const page = await context.newPage();
  await page.clock.install({ time: 0 });
  await show(
    page,
    '<p>Waiting</p><script>setTimeout(()=>(document.querySelector("p").textContent="Finished"),3e6)</script>',
  );
  await page.clock.pauseAt(1e6);
  await expect(page).toShowText('Waiting');
  await page.clock.runFor(3e6);
  await expect(page).toShowText('Finished');
});

test('assertions at once on one page do not disturb one another', async ({ page }) => {
  const texts = ['Alpha', 'Bravo', 'Delta', 'Tango'];
  await show(page, texts.map((text) => `<p>${text}</p>`).join(''));
  await Promise.all([...texts.map((text) => expect(page).toShowText(text, ONCE)), page.screenshot()]);
  expect(await page.evaluate(() => [innerWidth, innerHeight])).toEqual([800, 400]);
});

async function expectEverythingOn(browser) {
  const page = await browser.newPage({ deviceScaleFactor: 1.25 });
  await show(page, `<p id="own">Remote text</p><div style="height:900px"></div>${onCanvas('Far canvas')}`);
  await expect((await findText(page, 'Remote text', ONCE)).locator).toHaveId('own');
  await expect(page.locator('canvas')).toShowText('Far canvas', ONCE);
  expect((await readText(page, { fullPage: true })).text).toBe('Remote text\nFar canvas');
}

// A remote browser has none of the internals, so this runs the route that Firefox and WebKit take.
test('over connect, through the public screenshot', async ({ launchOptions }) => {
  const server = await chromium.launchServer({ ...launchOptions, host: '127.0.0.1' });
  try {
    const browser = await chromium.connect(server.wsEndpoint());
    expect(browser._connection.toImpl).toBeUndefined();
    await expectEverythingOn(browser);
  } finally {
    await server.close();
  }
});

test('over connectOverCDP', async ({ launchOptions }, testInfo) => {
  const profile = testInfo.outputPath('profile');
  const owner = await chromium.launchPersistentContext(profile, {
    ...launchOptions,
    args: [...launchOptions.args, '--remote-debugging-port=0'],
  });
  try {
    const [port] = fs.readFileSync(`${profile}/DevToolsActivePort`, 'utf8').split('\n');
    await expectEverythingOn(await chromium.connectOverCDP(`http://127.0.0.1:${port}`));
  } finally {
    await owner.close();
  }
});
