import { crc32 } from 'node:zlib';
import { configure, findAllText, findIllegibleText, findText, readText } from 'sightread';
import { expect, failureOf, ONCE, show, svg, test, toPng } from './support';

/** Under `.not` as well, so that no mistake reads as "not shown". */
async function expectError(target, text, options, message) {
  for (const assertion of [expect(target), expect(target).not])
    expect(await failureOf(assertion.toShowText(text, options))).toContain(message);
}

test('empty or wrong text', async ({ page }) => {
  for (const text of ['', '  ', '\u200b', [], ['Total', ''], undefined, 42, new RegExp('')])
    await expectError(page, text, {}, 'the text must be a string that is not empty');
  expect(await failureOf(findText(page, ['a']))).toContain('findText: the text must be');
  expect(await failureOf(expect(page).not.toShowLogo('&'))).toContain(
    'the name must be a string with letters or digits',
  );
});

test('a wrong target', async ({ page }) => {
  await expectError('#total', 'Total', {}, 'but it is "#total". For a selector use page.locator()');
  await expectError(page.mainFrame(), 'Total', {}, "For a frame use its locator('body')");
  await expectError(Promise.resolve(page), 'Total', {}, 'is an await missing?');
  await expectError(null, 'Total', {}, 'must be a Page, a Locator or the bytes of an image, but it is null');
  expect(await failureOf(findIllegibleText(await page.screenshot()))).toContain('an image has no DOM text');
});

test('an unknown option, or one out of range', async ({ page }) => {
  await expectError(page, 'Total', { fullpage: true }, 'unknown option "fullpage". Did you mean "fullPage"?');
  await expectError(page, 'Total', 5000, 'the options must be an object');
  const WRONG = {
    timeout: -1,
    threshold: 90,
    maxDistance: 1.5,
    count: -1,
    minContrast: 0.5,
    lang: '../eng',
    engine: 'easyocr',
    mask: ['p'],
    region: { x: 0, y: 0, width: 0, height: 9 },
    alongside: '',
    ignoreCase: 'no',
  };
  for (const [name, value] of Object.entries(WRONG))
    await expectError(page, 'Total', { [name]: value }, `"${name}" must be`);
  await expectError(page, 'Total', { threshold: NaN }, '"threshold" must be a similarity from 0 to 1, but it is NaN');
  expect(() => configure({ count: 2 })).toThrow('configure: unknown option "count"');
  expect(await failureOf(findAllText(page, 'Total', { count: 2 }))).toContain('unknown option "count"');
});

test('a region outside the target', async ({ page }) => {
  await show(page, '<p>Total</p>');
  const region = { x: 900, y: 0, width: 50, height: 50 };
  await expectError(
    page,
    'Total',
    { region },
    'the region 50×50 at (900, 0) lies outside the target, which is 800×400',
  );
  for (const target of [page.locator('p'), await page.screenshot()])
    await expectError(target, 'Total', { region }, 'lies outside the target');
});

test('a corrupt image', async () => {
  const png = await toPng(svg(300, 300, '<text y="99" font-size="90">Total</text>'));
  for (const bytes of [Buffer.alloc(0), Buffer.from('hello'), png.subarray(0, png.length / 2)])
    await expectError(bytes, 'Total', {}, 'The image cannot be decoded');
});

test('a small file that declares a huge size, and a huge page', async ({ page }) => {
  const png = await toPng(svg(8, 8, ''));
  png.writeUInt32BE(60_000, 16);
  png.writeUInt32BE(60_000, 20);
  png.writeUInt32BE(crc32(png.subarray(12, 29)), 29);
  await expectError(
    png,
    'Total',
    {},
    'The image is 60000×60000 pixels, and sightread reads at most 250 million pixels',
  );
  await expectError(Buffer.from(svg(30_000, 30_000, '')), 'Total', {}, 'at most 250 million pixels');
  await show(page, '<div style="height:900000px"></div>');
  await expectError(page, 'Total', { fullPage: true }, 'Pass a locator or a region');
});

test('a locator with several elements', async ({ page }) => {
  await show(page, '<p>One</p><p>Two</p>');
  await expectError(page.locator('p'), 'One', {}, "strict mode violation: locator('p') resolved to 2 elements");
  expect(await failureOf(readText(page.locator('h1'), ONCE))).toContain("locator('h1') matched no element");
});

test('a closed page', async ({ page }) => {
  await page.close();
  for (const target of [page, page.locator('p')]) await expectError(target, 'Total', {}, 'the page is closed');
});

test('a language that is not installed', async ({ page }) => {
  await show(page, '<p>Total</p>');
  await expectError(page, 'Total', { lang: 'tlh' }, 'Run: npm install --save-dev @tesseract.js-data/tlh');
});

test('an engine that throws, hangs or answers nonsense', async ({ page }) => {
  await show(page, '<p>Total</p>');
  const engine = (recognize) => ({ engine: { name: 'mine', timeout: 50, recognize } });
  await expectError(
    page,
    'Total',
    engine(() => Promise.reject(new Error('Execution context was destroyed'))),
    'The OCR engine "mine" failed: Execution context',
  );
  await expectError(
    page,
    'Total',
    engine(() => new Promise(() => {})),
    'it gave no answer within 50 ms',
  );
  await expectError(
    page,
    'Total',
    engine(async () => ({ text: 'Total' })),
    'recognize() must resolve to',
  );
});
