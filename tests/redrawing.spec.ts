// DOM text in any script, checked against a redrawing of it.
import { findAllText, findText, readText, tesseractEngine } from 'sightread';
import { expect, failureOf, ONCE, show, test } from './support';
import { fontFace, iconFontFace, realFontFace } from './support/fonts';

const TEXTS = [
  'Платёж отклонён',
  'お支払いは拒否されました',
  'Η πληρωμή απέτυχε',
  'Płatność odrzucona',
  'تم رفض الدفع',
  'התשלום נדחה',
  '결제가 거부되었습니다',
  'Pay ₹499 or ₩12,000',
  'Add 1½ µg to 10³ m³',
  '**** 4821',
  '•••• 3005',
];
const rows = (texts, style = '') =>
  texts.map((text) => `<div dir="auto" style="margin:4px;${style}">${text}</div>`).join('');
/** Passes only if none is shown, and none is in doubt. */
const expectNone = (page, texts) => expect(page).toShowText(texts, { ...ONCE, count: 0 });

test('any script and symbol is shown without a language, in any decoration, and near misses are not', async ({
  page,
}) => {
  for (const style of [
    '',
    'text-decoration:line-through',
    'text-decoration:underline wavy',
    'font:bold 12px serif;color:#fff;background:#06c',
  ]) {
    await show(page, rows(TEXTS, style));
    await expect(page).toShowText(TEXTS, ONCE);
  }
  await expectNone(page, [
    'Платеж отклонён',
    'お支払いは許可されました',
    'تم رفع الدفع',
    'Pay ₽499',
    'Add 1',
    '103',
    '**** 4827',
  ]);
  expect(await failureOf(expect(page).not.toShowText(TEXTS[0], ONCE))).toContain(`Shown:    "${TEXTS[0]}"`);
});

test('it serves patterns, counts, matches and readText', async ({ page }) => {
  await show(page, '<p>Заказ <b id="n">№4</b>8 оплачен</p><p>Заказ №51 <s>отменён</s></p>');
  await expect(page).toShowText(/^Заказ №\d\d [а-яё]+$/, { ...ONCE, count: 2 });
  await expect((await findText(page, 'отменён')).locator).toHaveText('отменён');
  expect(await findAllText(page, '№4')).toEqual([]);
  expect((await readText(page)).text).toBe('Заказ №48 оплачен\nЗаказ №51 отменён');
});

for (const deviceScaleFactor of [1.5, 3]) {
  test.describe(() => {
    test.use({ deviceScaleFactor });
    test(`wrapped, across elements, in a frame and in a shadow root, at device scale ${deviceScaleFactor}`, async ({
      page,
    }) => {
      await show(
        page,
        `<p style="width:90px">Ваш пла<i>тёж</i> <b>отклонён</b> банком</p><p dir="rtl">مر<span style="color:red">حبا</span> بكم</p>
        <iframe height="50" srcdoc="<meta charset=utf-8>Ευχαριστούμε"></iframe><div id="host"></div><script>host.attachShadow({mode:'open'}).innerHTML='支付成功'</script>`,
      );
      await expect(page).toShowText(['Ваш платёж отклонён банком', 'مرحبا بكم', 'Ευχαριστούμε', '支付成功'], ONCE);
    });
  });
}

test('text that loses one character, or is faded or masked, is not shown', async ({ page }) => {
  const lid = (style) => `<span style="position:absolute;inset:-2px 0;background:#fff;${style}"></span>`;
  await show(
    page,
    `
    <p><span style="position:relative">Оплачено${lid('left:88%')}</span></p>
    <p style="width:68px;overflow:hidden">Отправлено</p>
    <p>Достав<span style="opacity:.04">л</span>ено</p>
    <p style="-webkit-text-security:disc">Секретно</p>
    <p>Готов\u{50000}</p>
    <p><span style="position:relative;font:bold 48px Arial">$1,299.00${lid('left:70%')}</span></p>
    <p><span style="position:relative">Итого 41${lid('left:auto;width:9px').replace('></', '>7</')}</span></p>`,
  );
  await expectNone(page, [
    'Оплачено',
    'Отправлено',
    'Доставлено',
    'Секретно',
    'Готов\u{50000}',
    '$1,299.00',
    'Итого 41',
  ]);
});

test('a web font is trusted only if it draws each character as itself', async ({ page }) => {
  const [latin, russian] = ['Total due 1380 Refund', 'Возврат средств'];
  const shifted = (char) => (char === ' ' ? char : String.fromCodePoint(char.codePointAt(0) + 1));
  const fonts = {
    honest: undefined,
    scrambled: shifted,
    swapsDigits: (char) => ({ 3: '8', 8: '3' })[char] ?? char,
    bullets: (char) => (char === ' ' ? char : '•'),
  };
  for (const [family, drawnAs] of Object.entries(fonts)) {
    await show(page, fontFace(family, latin + russian, drawnAs) + rows([latin, russian], `font:20px ${family}`));
    await page.evaluate(() => document.fonts.ready);
    if (family === 'honest') await expect(page).toShowText([latin, russian], ONCE);
    else if (family === 'swapsDigits') await expect(page).not.toShowText(latin, { ...ONCE, alongside: russian });
    else await expectNone(page, [latin, russian]);
  }
});

test('a font whose letter only looks like another is trusted, in the DOM and on a canvas', async ({ page }) => {
  const fonts = realFontFace('poppins') + realFontFace('orbitron');
  await show(page, `${fonts}<p style="font:16px poppins">Café à la carte ½</p><canvas></canvas>`);
  await page.evaluate(async () => {
    await Promise.all(['poppins', 'orbitron'].map((family) => document.fonts.load(`16px ${family}`)));
    const pen = document.querySelector('canvas').getContext('2d');
    pen.font = '18px orbitron';
    pen.fillText('Wave 7 cleared', 20, 40);
  });
  await expect(page).toShowText(['Café à la carte ½', 'Wave 7 cleared'], ONCE);
  await expectNone(page, ['Wave 1 cleared']);
});

test('text that can be neither redrawn nor spelled is "cannot tell"', async ({ page }) => {
  await show(
    page,
    '<p style="width:200px;margin-top:60px;font-size:24px;transform:perspective(200px) rotateY(35deg)">Платёж отклонён</p>',
  );
  expect(await failureOf(expect(page).not.toShowText('Платёж отклонён', ONCE))).toContain('cannot tell');
});

test('curved text that cannot be read is "cannot tell", and mirrored text is not shown', async ({ page }) => {
  const text = 'Grand opening today';
  await show(
    page,
    `<svg width="300" height="200"><path id="ring" d="M40 100a50 50 0 1 1 0 1" fill="none"/><text font-size="20"><textPath href="#ring">${text}</textPath></text></svg>`,
  );
  expect(await failureOf(expect(page).not.toShowText(text, ONCE))).toContain('cannot tell');
  await show(page, `<p style="width:max-content;transform:scaleX(-1)">${text}</p>`);
  await expectNone(page, [text]);
});

// In Firefox this is "cannot tell": its canvas fills the letters a little differently than its SVG does.
test('letters in the colour of their background are shown by their outline', async ({ page }) => {
  const style = 'font:bold 28px sans-serif;fill:#fff;stroke:#000;stroke-width:3px;paint-order:stroke';
  await show(page, `<svg><text x="10" y="80" style="${style}">Город 27</text></svg>`);
  await expect(page).toShowText('Город 27', ONCE);
});

test('a word that a font turns into an icon is not shown', async ({ page }) => {
  await show(
    page,
    `${iconFontFace('glyphs', 'delete')}<p style="font:24px glyphs">delete</p><p style="font:24px glyphs">let</p>`,
  );
  await page.evaluate(() => document.fonts.ready);
  await expect(page).not.toShowText('delete', { ...ONCE, alongside: 'let' });
});

test('assertions that the redrawing decides never ask the engine', async ({ page }) => {
  const engine = tesseractEngine();
  const { recognize } = engine;
  let calls = 0;
  engine.recognize = (...args) => (calls++, recognize(...args));
  try {
    await show(page, '<h1>Basket 7</h1><p>Total: <b>$42.17</b></p><p>Remove</p><p>Remove</p>');
    await expect(page).toShowText(['Total: $42.17', /^Basket \d$/], ONCE);
    await expect(page).toShowText('Remove', { ...ONCE, count: 2 });
    await expect(page).not.toShowText('Total: $42.11', ONCE);
    await expect(page).toBeLegible(ONCE);
    expect([(await readText(page)).lines.length, calls]).toEqual([4, 0]);
  } finally {
    engine.recognize = recognize;
  }
});

test('what form controls show is redrawn too, and only as far as it shows', async ({ page }) => {
  const field = (attributes, style = '') => `<p><input ${attributes} style="font:16px Arial;${style}"></p>`;
  await show(
    page,
    field('value="Платёж отклонён"') +
      field('placeholder="Поиск заказов"') +
      '<textarea style="font:16px Arial">Größe wählen</textarea><select style="font:16px Arial"><option>Ελλάδα</select>' +
      field('value="Hidden ink"', 'color:#fff') +
      field('value="hunter2" type="password"') +
      field('value="Total 1234567"', 'width:62px'),
  );
  await expect(page).toShowText(['Платёж отклонён', 'Поиск заказов', 'Größe wählen', 'Ελλάδα'], ONCE);
  await expect(page).toShowText(['Hidden ink', 'hunter2', 'Total 1234567', 'Grüße wählen'], { ...ONCE, count: 0 });
  expect((await readText(page)).text).toContain('Поиск заказов');
});
