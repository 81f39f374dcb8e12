// One contract for all three engines, and chains of them.
import { checkBusinessName, findIllegibleText, findText, paddleEngine, readText, tesseractEngine } from 'sightread';
import { openImage } from '../dist/pixels/decode';
import { canvas, dataUrl, engineThatReads, expect, failureOf, ONCE, show, svg, test as base, toPng } from './support';
import { startVision } from './support/vision-stand-in';

const test = base.extend({
  name: ['tesseract', { option: true }],
  engine: async ({ name }, use) => {
    const vision = name === 'vision' && (await startVision('REST'));
    await use(vision ? vision.engine() : { tesseract: tesseractEngine, paddle: paddleEngine }[name]());
    if (vision) vision.close();
  },
});

async function recognize(engine, text) {
  const png = await toPng(
    svg(200, 48, `<rect width="200" height="48" fill="#fff"/><text x="3" y="33" font-size="30">${text}</text>`),
  );
  const image = { ...(await (await openImage(png)).decode()), toPng: async () => png };
  return engine.recognize(image, { lang: ['eng'], purpose: 'text', signal: new AbortController().signal });
}

for (const name of ['tesseract', 'paddle', 'vision']) {
  test.describe(name, () => {
    test.use({ name });

    test('recognize gives words in order, with boxes and confidences, also for calls at once', async ({ engine }) => {
      const [[{ words }], [other]] = await Promise.all([
        recognize(engine, 'Invoice 2041'),
        recognize(engine, 'Second image'),
      ]);
      expect([engine.name, ...words.map(({ text }) => text), ...other.words.map(({ text }) => text)]).toEqual([
        name,
        'Invoice',
        '2041',
        'Second',
        'image',
      ]);
      for (const { box, confidence } of words)
        expect(box.x >= 0 && box.x + box.width <= 200 && box.height > 0 && confidence > 0.5 && confidence <= 1).toBe(
          true,
        );
      expect(Math.abs(words[1].box.x - 108)).toBeLessThan(12);
    });

    test('every matcher and function works', async ({ page, engine }) => {
      const logo = dataUrl(svg(200, 50, '<text x="4" y="36" font-size="32" font-weight="bold">Northwind</text>'));
      const chart = canvas(
        "c.translate(20,110);c.rotate(-Math.PI/2);c.fillText('Revenue',0,0);c.rotate(Math.PI/4);c.fillText('Hardware',60,70)",
        300,
        130,
      );
      await show(
        page,
        `<header><img src="${logo}"></header><p>Total: $42.00</p><div style="opacity:.03">Faded note</div>${chart}`,
      );
      const options = { ...ONCE, engine };
      await expect(page).toShowText(['Total: $42.00', 'Revenue', 'Hardware'], options);
      for (const text of ['Total: $42.08', 'Faded note']) await expect(page).not.toShowText(text, options);
      await expect(page).toShowLogo('Northwind', options);
      expect(await findText(page, 'Total', options)).toMatchObject({ engine: name });
      expect((await readText(page, options)).text).toContain('Total: $42.00');
      expect(await checkBusinessName(page, 'Northwind Traders', options)).toMatchObject({
        found: false,
        extraWords: ['Traders'],
      });
      expect(await findIllegibleText(page, options)).toMatchObject([{ text: 'Faded note', reason: 'transparent' }]);
    });

    test('a blank page has no text', async ({ page, engine }) => {
      expect(await readText(page, { engine })).toEqual({ text: '', lines: [] });
      expect(await recognize(engine, '')).toEqual([]);
    });
  });
}

test('PP-OCR reads Chinese, and refuses a language that it lacks', async ({ page }) => {
  await show(page, '<p style="font-size:22px">欢迎使用在线支付</p>');
  await expect(page).toShowText('在线支付', { ...ONCE, engine: 'paddle', lang: 'chi_sim' });
  expect(await failureOf(expect(page).not.toShowText('x', { engine: 'paddle', lang: 'heb' }))).toContain(
    'but not "heb"',
  );
});

test.describe('chains', () => {
  const broken = () => ({ name: 'broken', recognize: () => Promise.reject(new Error('out of order')) });
  test.beforeEach(({ page }) => show(page, '<div>Pay now</div>'));

  test('the next engine is asked only when the earlier one does not find the text', async ({ page }) => {
    let calls = 0;
    const counted = { name: 'counted', recognize: async () => (calls++, []) };
    expect([(await findText(page, 'Pay now', { engine: ['tesseract', counted] })).engine, calls]).toEqual([
      'tesseract',
      0,
    ]);
    expect([(await findText(page, 'Pay now', { engine: [counted, 'tesseract'] })).engine, calls]).toEqual([
      'tesseract',
      1,
    ]);
  });

  test('"not shown" needs every engine to agree', async ({ page }) => {
    await expect(page).not.toShowText('Cancel', { ...ONCE, engine: [engineThatReads(''), 'tesseract'] });
    expect(
      await failureOf(expect(page).not.toShowText('Pay now', { ...ONCE, engine: [engineThatReads(''), 'tesseract'] })),
    ).toContain('Shown:');
  });

  test('a failed engine is never agreement, but a later one may still find the text', async ({ page }) => {
    for (const engine of [
      [broken(), 'tesseract'],
      ['tesseract', broken()],
    ]) {
      expect(await failureOf(expect(page).not.toShowText('Cancel', { ...ONCE, engine }))).toContain(
        '"broken" failed: out of order',
      );
      await expect(page).toShowText('Pay now', { ...ONCE, engine });
    }
  });
});
