// Without a DOM: no misreading passes, and what cannot be read is not absent.
import { PNG } from 'pngjs';
import { canvas, expect, failureOf, onCanvas, ONCE, show, test } from './support';
import { fontFace } from './support/fonts';

const lines = (texts, font, more = '') =>
  canvas(
    `c.font='${font}';${more}${JSON.stringify(texts)}.forEach((text,n)=>c.fillText(text,10+350*(n%2),30+44*(n>>1)))`,
    700,
    300,
  );
const expectNone = (target, texts) => expect(target).toShowText(texts, { ...ONCE, count: 0 });
/** Slanted, so that no face matches it exactly. */
const SLANT = 'c.transform(1,0,-0.12,1,20,0);';

test('look-alikes, underscores and spaces are settled from the pixels', async ({ page }) => {
  const shown = ['Seat 6b', 'modern', 'now here', 'user_id', 'SO-10497', 'Log in', 'Müller', 'Error ±0.5'];
  await show(page, lines(shown, '18px Arial'));
  for (const target of [page, await page.screenshot()]) {
    await expect(target).toShowText(shown, ONCE);
    await expectNone(target, ['Seat b6', 'modem', 'nowhere', 'user id', 'S0-10497', 'Login', 'Muller', 'Error +0.5']);
  }
});

test('glyphs that the font draws alike stay forgiven', async ({ page }) => {
  await show(page, lines(['Illinois', 'UI kit'], '18px Arial'));
  await expect(page).toShowText(['Illinois', 'lllinois', 'Ul kit'], ONCE);
});

test('only the true small number passes', async ({ page }) => {
  const shown = ['998146', '38004', '639369', '5898', '$79,268', '8.76'];
  for (const font of ['9px Arial', '10px "Times New Roman"']) {
    await show(page, lines(shown, font));
    await expect(page).toShowText(shown, ONCE);
    await expectNone(page, ['008146', '36004', '630360', '5398', '579,268', '876']);
  }
});

test('a sign that the engine lacks does not pass for a plainer one, in a face that is not at hand', async ({
  page,
}) => {
  const signs = ['Sum ≠ 0', 'About ≈ 90', 'Rate 7‰', 'Error ±0.5', 'Age ≤ 40', 'Size 3 ÷ 4'];
  const plain = ['Sum = 0', 'About = 90', 'Rate 7%', 'Error +0.5', 'Age < 40', 'Size 3 + 4'];
  const narrowed = 'c.scale(0.85,1);';
  await show(page, lines(signs, '22px "DejaVu Sans"', narrowed));
  for (const text of plain) await failureOf(expect(page).toShowText(text, ONCE));
  await show(page, lines(plain, '22px "DejaVu Sans"', narrowed));
  await expect(page).toShowText(plain, ONCE);
});

test('text whose letters are placed one by one is still proved in type', async ({ page }) => {
  const onWholePixels = `c.font='15px "DejaVu Sans"';let x=10;for(const char of 'Платёж отклонён 4821'){c.fillText(char,x,40);x+=Math.ceil(c.measureText(char).width)}`;
  await show(page, canvas(onWholePixels));
  await expect(page).toShowText('Платёж отклонён 4821', ONCE);
  await failureOf(expect(page).toShowText('Платёж отклонён 4827', ONCE));
});

test('a masked number with another digit is absent, though the engine lacks its bullets', async ({ page }) => {
  await show(page, lines(['•••• 1183'], '20px Arial', SLANT));
  await expect(page).not.toShowText('•••• 1483', { ...ONCE, alongside: '•••• 1183' });
});

test('small digits beside a dollar sign are no mask', async ({ page }) => {
  const rows = `for(let n=0;n<8;n++)c.fillText('$43,608',10+0.13*n,30+30*n)`;
  await show(page, canvas(`c.font='9px "Courier New"';c.fillStyle='#666';${rows}`, 200, 280));
  await expect(page).toShowText('$43,608', { ...ONCE, count: 8 });
});

test('other scripts, accents and symbols are found on a canvas without a language', async ({ page }) => {
  const shown = ['Größe wählen', 'Crème brûlée à emporter', 'Платёж отклонён', '余额不足', 'Pay ₹499'];
  await show(page, lines(shown, '18px Arial'));
  await expect(page).toShowText(shown, ONCE);
  await expectNone(page, ['Grüße wählen', 'Заказ отправлен сегодня', '支付成功', 'Payment failed']);
});

test('small print with stacked marks is never called absent', async ({ page }) => {
  const shown = ['การชำระเงินล้มเหลว', 'ການຈ່າຍເງິນລົ້ມເຫລວ'];
  await show(page, lines(shown, 'bold 13px sans-serif'));
  for (const text of shown) await failureOf(expect(page).not.toShowText(text, ONCE));
});

test('"cannot tell" fails the matcher and its .not, names the cause and the remedy, and marks the ink', async ({
  page,
}) => {
  await show(page, lines(['Größe wählen'], '20px Arial', SLANT));
  const rows = `Closest:  "…" in <canvas>
Cause:    cannot tell: the language "eng" has no "ö", "ß" or "ä", and this line could be the text
Remedy:   install @tesseract.js-data/deu and pass lang: ['eng', 'deu']`;
  for (const assertion of [expect(page), expect(page).not]) {
    const message = await failureOf(assertion.toShowText('Größe wählen', ONCE));
    expect(message.replace(/(?<=Closest: {2}").*(?=")/, '…')).toContain(rows);
  }
  const { data } = PNG.sync.read(test.info().attachments[0].body);
  expect(data.toString('hex').match(/.{8}/g)).toContain('b86e00ff');
  await expect(page).toShowText('Größe wählen', { ...ONCE, lang: ['eng', 'deu'] });
});

test('a doubt holds for patterns, counts and wrapped text, but not for text that the engine would have read', async ({
  page,
}) => {
  await show(
    page,
    lines(['Платёж отклонён', 'Заказ успешно', '', 'отправлен'], '20px Arial', SLANT).replace('44*', '24*'),
  );
  for (const [text, options] of [[/Платёж \S+/], ['Платёж отклонён', { count: 1 }], ['Заказ успешно отправлен']]) {
    expect(await failureOf(expect(page).not.toShowText(text, { ...ONCE, ...options })), String(text)).toContain(
      'cannot tell',
    );
  }
  await expect(page).not.toShowText('Платёж отклонён', { ...ONCE, count: 2 });
  await expectNone(page, ['Payment declined', /error/i]);
});

test('a scrambling font does not vouch for what it draws on a canvas', async ({ page }) => {
  const swapped = (char) => ({ 3: '8', 8: '3' })[char] ?? char;
  await show(page, `${fontFace('tricky', '0123456789', swapped)}<canvas></canvas>`);
  await page.evaluate(async () => {
    await document.fonts.load('24px tricky', '1');
    Object.assign(document.querySelector('canvas').getContext('2d'), { font: '24px tricky' }).fillText('1380', 20, 50);
  });
  await expect(page).not.toShowText('1380', { ...ONCE, alongside: '1830' });
});

test('a failure names what is on the screen before a hidden copy, and says what differs', async ({ page }) => {
  await show(
    page,
    '<p>Saving draft</p><p style="position:absolute;width:1px;height:1px;overflow:hidden">Saved draft</p>',
  );
  expect(await failureOf(expect(page).toShowText('Saved draft', ONCE))).toMatch(
    /Closest: {2}"Saving draft"[^]*Cause: {4}other text is shown[^]*Also: {5}the text is in the DOM/,
  );
  await show(page, lines(['user_id'], '16px Arial'));
  expect(await failureOf(expect(page).toShowText('user id', ONCE))).toContain('"user_id"');
});

test('DEBUG=sightread logs the steps and attaches the crops, each with the rule that decided', async ({ page }) => {
  await show(page, lines(['Order 2041'], '16px Arial'));
  const [write, log] = [process.stderr.write, []];
  process.stderr.write = (text) => log.push(text) > 0;
  process.env.DEBUG = 'sightread';
  try {
    await expect(page).toShowText('Order 2041', ONCE);
  } finally {
    process.stderr.write = write;
    delete process.env.DEBUG;
  }
  expect(log[0]).toBe('sightread looks for Order 2041\n');
  expect(test.info().attachments.map(({ name }) => name)).toEqual([
    expect.stringMatching(/^reads "Order 2041" in/),
    'weighs ["Order 2041"] against Order 2041: shown, as set in type, the text matches the ink',
  ]);
});

test('a pattern for letters that the engine lacks is "cannot tell" at a garbled word, and absent among plain ones', async ({
  page,
}) => {
  await show(page, onCanvas('Ошибка оплаты'));
  expect(await failureOf(expect(page).not.toShowText(/[а-я]{4}/, ONCE))).toContain('cannot tell');
  await show(page, onCanvas('Payment failed'));
  await expect(page).not.toShowText(/\p{sc=Cyrillic}+/u, ONCE);
});
