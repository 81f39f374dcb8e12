// DOM text whose styles make the screen differ from a plain drawing of its text nodes.
import { findAllText, findIllegibleText, readText } from 'sightread';
import { dataUrl, expect, failureOf, ONCE, show, svg, test } from './support';

/** Passes only if none is shown, and none is in doubt. */
const expectNone = (page, texts) => expect(page).toShowText(texts, { ...ONCE, count: 0 });
const EXACT = { ...ONCE, exact: true };

test('text that a blend mode or a filter makes vanish is low in contrast', async ({ page }) => {
  const stripes = 'repeating-linear-gradient(70deg,#124 0 3px,#68a 3px 6px)';
  const on = (background, style, text) => `<div style="background:${background}"><p style="${style}">${text}</p></div>`;
  await show(
    page,
    on('#000', 'color:#fff;mix-blend-mode:multiply', 'Multiplied') +
      on('#fff', 'color:#000;mix-blend-mode:screen', 'Screened') +
      on('#000', 'color:#fff;filter:brightness(0)', 'Darkened') +
      on(stripes, 'color:#fff;mix-blend-mode:multiply', 'On a picture') +
      on('#fff', 'color:#fff;mix-blend-mode:difference', 'Обратный цвет') +
      on('#fd8', 'color:#036;mix-blend-mode:multiply', 'Plain to see'),
  );
  expect((await findIllegibleText(page)).map(({ text, reason }) => `${text}: ${reason}`)).toEqual(
    ['Multiplied', 'Screened', 'Darkened', 'On a picture'].map((text) => `${text}: low-contrast`),
  );
});

test('a label that changes colour at the edge of a progress bar is shown', async ({ page }) => {
  const bar = (done, label, radius = 0) =>
    `<div style="position:relative;width:300px;margin:6px;background:#fff;line-height:26px">
      <div style="width:${done}px;height:26px;background:#000;border-radius:${radius}px"></div>
      <div style="position:absolute;inset:0;padding-left:20px;color:#fff;mix-blend-mode:difference">${label}</div></div>`;
  const labels = ['Uploading 47%', 'Загрузка 12%', 'Загрузка 35%', 'Загрузка 68%', 'Загрузка 90%'];
  await show(
    page,
    bar(57, labels[0]) + bar(24, labels[1]) + bar(61.5, labels[2]) + bar(103, labels[3]) + bar(70, labels[4], 6),
  );
  await expect(page).toShowText(labels, ONCE);
  await expectNone(page, ['Uploading 41%', 'Загрузка 13%']);
  await expect(page).toBeLegible(ONCE);
});

test('a bar that covers the last narrow letter of a word is not taken for its background', async ({ page }) => {
  const covered = (width) =>
    `<div><span style="position:relative">Чекl<span style="position:absolute;inset:-1px -20px -1px calc(100% - ${width}px);background:#39f"></span></span></div>`;
  await show(page, [3, 3.5, 4, 5].map(covered).join(''));
  expect(await findAllText(page, 'Чекl')).toEqual([]);
});

test('groups of digits are one number where they read as one', async ({ page }) => {
  await show(
    page,
    `<p>1\u202f250\u00a0€, 12\u00a0480,50 kr, 3 900 000 views and <b>7</b> <b>640</b> likes</p>
    <pre>GET /a 200 512\n5\u00a0730 rows\n8 115 €</pre>
    <p>Call 555 123 4567 in 2024 300 times, or see room B2 410</p>
    <table><tr><td>4<td>875</table>`,
  );
  await expect(page).toShowText(['1 250 €', '12 480,50 kr', '3 900 000', '7 640', '5 730'], ONCE);
  await expectNone(page, ['250 €', '480,50', '12', '3 900', '900 000 views', '640 likes', '730 rows', '115 €']);
  await expect(page).toShowText(['200', '512', '555', '2024', '300 times', '410', '4', '875'], ONCE);
});

test('groups of digits are one number without a DOM too', async ({ page }) => {
  const text = (x, y, words) => `<text x="${x}" y="${y}" font-size="20">${words}</text>`;
  const labels = text(10, 30, 'Total 3 250 EUR') + text(10, 80, '45') + text(70, 80, '600');
  await show(page, `<img src="${dataUrl(svg(300, 100, labels))}">`);
  await expect(page).toShowText(['3 250 EUR', '45', '600'], ONCE);
  expect(await findAllText(page, '250 EUR')).toEqual([]);
});

test("capitals follow the element's language", async ({ page }) => {
  const upper = (lang, text) => `<div lang="${lang}"><p style="text-transform:uppercase">${text}</p></div>`;
  await show(
    page,
    upper('tr', 'giriş') +
      upper('az-Latn', 'çıxış') +
      upper('de', 'straße') +
      upper('el', 'είσοδος') +
      upper('not a tag', 'login') +
      '<p lang="tr" style="text-transform:lowercase">IŞIK</p>',
  );
  await expect(page).toShowText(['GİRİŞ', 'ÇIXIŞ', 'STRASSE', 'ΕΙΣΟΔΟΣ', 'LOGIN', 'ışık'], EXACT);
  await expect(page).toShowText(/GİRİŞ/, ONCE);
  await expect(page).not.toShowText('GIRIŞ', EXACT);
});

test('case is ignored also where a capital is not one letter of its own', async ({ page }) => {
  await show(page, '<p>STRASSE</p><p>IŞIK</p><p>ΕΙΣΟΔΟΣ</p><p>Größe</p><p>Çıkış</p><p>Maße</p><p>sık</p>');
  await expect(page).toShowText(['Straße', 'ışık', 'Είσοδος', 'GRÖSSE', 'ÇIKIŞ'], ONCE);
  await expectNone(page, ['Masse', 'sik', 'Straß']);
});

test('text that ends in an ellipsis is shown as it is cut', async ({ page }) => {
  const cut = (width, text, style = '') =>
    `<p style="margin:6px;font:16px monospace;width:${width}ch;white-space:nowrap;overflow:hidden;text-overflow:ellipsis;${style}">${text}</p>`;
  await show(
    page,
    cut(16.5, 'Quarterly budget report') +
      cut(10.5, 'Отправлено вчера') +
      cut(8.5, 'Pending review') +
      cut(8.5, 'Waiting<b>Room</b>') +
      cut(9.5, 'Sum 81,299,000', 'padding:0 20px') +
      cut(9.5, 'src/app/main.ts', 'direction:rtl') +
      cut(12, 'Fits as is') +
      cut(
        12.5,
        'First line then two and a third',
        'white-space:normal;display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:2',
      ),
  );
  const shown = ['Quarterly budge…', 'Отправлен…', 'Pending…', 'Waiting…', 'Sum 81,2…', '…/main.ts', 'Fits as is'];
  expect((await readText(page)).text.split('\n')).toEqual([...shown, 'First line', 'then two an…']);
  await expect(page).toShowText([...shown, 'Quarterly budge...', /budge…/, 'Quarterly', 'Pending'], ONCE);
  await expectNone(page, ['Quarterly budget', 'Quarterly budge', 'Sum 81', 'Waiting', 'Fits as is…', 'third']);
  expect(await failureOf(expect(page).toShowText('Quarterly budget report', ONCE))).toContain('truncates it');
});

test('vertical text is shown, across its columns and in any font', async ({ page }) => {
  const texts = ['お支払いが完了しました。', '「チャージ」は、ちょっと待って！', 'PDFを12月に送る', '결제 3건 완료'];
  for (const font of ['16px sans-serif', '24px/1.8 serif']) {
    await show(
      page,
      `<div lang="ja" style="writing-mode:vertical-rl;height:220px;font:${font}">${texts.map((text) => `<p>${text}</p>`).join('')}</div>`.replace(
        '12月',
        '<span style="text-combine-upright:all">12</span>月',
      ),
    );
    await expect(page).toShowText(texts, ONCE);
  }
  await expectNone(page, ['お支払いが失敗しました', '2月']);
  await show(page, '<p style="writing-mode:vertical-rl;text-orientation:upright;font-size:12px">Grand opening 1</p>');
  await expect(page).toShowText('Grand opening 1', ONCE);
});

test('rotated, skewed and outlined text is shown in any script, unless a part is hidden', async ({ page }) => {
  const styles = [
    'rotate:-90deg',
    'rotate:30deg',
    'transform:skewX(-35deg)',
    'color:#0000;-webkit-text-stroke:1px #000',
  ];
  const at = (n, style, text) =>
    `<p style="position:absolute;left:${n * 130}px;top:120px;font-size:20px;${style}">${text}</p>`;
  await show(
    page,
    styles.map((style, n) => at(n, style, `Заказ <b>4</b>${n}`)).join('') +
      at(4, 'rotate:90deg', 'Готово<span style="position:absolute;inset:0 0 0 70%;background:#fff"></span>') +
      at(5, 'rotate:90deg', '<style>i::before{content:"-"}</style><i>75</i>'),
  );
  await expect(page).toShowText(['Заказ 40', 'Заказ 41', 'Заказ 42', 'Заказ 43'], ONCE);
  await expectNone(page, ['Заказ 4', 'Готово']);
  expect(await findAllText(page, '75')).toEqual([]);
});

test('a label with a halo or an outline is shown', async ({ page }) => {
  const label = (y, style, text) => `<text x="10" y="${y}" paint-order="stroke" style="${style}">${text}</text>`;
  await show(
    page,
    `<svg width="300" height="150"><path d="M40 0v60M0 25h300" stroke="#999"/>
      ${label(30, 'stroke:#fff;stroke-width:6px', 'Река 1.1')}
      ${label(130, 'font:28px sans-serif;fill:#fd0;stroke:#000;paint-order:normal', 'Гора 93')}</svg>`,
  );
  await expect(page).toShowText(['Река 1.1', 'Гора 93'], ONCE);
});

test('a word that is broken at a soft hyphen is shown whole', async ({ page }) => {
  await show(page, '<p style="width:90px">Подтверж&shy;дение заказа</p>');
  await expect(page).toShowText('Подтверждение заказа', ONCE);
  await expectNone(page, ['Подтверж', 'дение']);
});

test('readText keeps each wrapped label whole, and still reads a table across', async ({ page }) => {
  for (const gap of [8, 60]) {
    await show(
      page,
      `<div style="display:flex;gap:${gap}px"><div style="width:min-content">Monthly revenue</div><div style="width:min-content">Active users today</div><div>Plan</div></div>
      <table cellpadding="12"><tr><td>Name<td>Role<tr><td>Ada<td>Admin</table>`,
    );
    expect((await readText(page)).text.replaceAll('\n', ' ')).toBe(
      'Monthly revenue Active users today Plan Name Role Ada Admin',
    );
  }
});

test('characters that no font has are not shown, whatever box stands in for them', async ({ page, browserName }) => {
  const missing = ['Код \u0530', 'Код \u{50000}', 'Код \u{63b7a}', 'Код \u2fe9'];
  await show(page, [...missing, 'Код □ 口 ☒'].map((text) => `<p>${text}</p>`).join(''));
  await expect(page).toShowText('Код □ 口 ☒', ONCE);
  expect((await findIllegibleText(page)).map(({ reason }) => reason)).toEqual(missing.map(() => 'missing-glyphs'));
  expect(await findAllText(page, missing[1])).toEqual([]);
  test.fail(browserName === 'firefox', 'A box of hex digits and the line after it still give "cannot tell".');
  await expect(page).toShowText(missing, { ...ONCE, count: 0 });
});

test('text outside its box is shown where the clip leaves room for it', async ({ page }) => {
  const narrow = (style, text) => `<p style="width:30px;white-space:nowrap;${style}">${text}</p>`;
  await show(
    page,
    narrow('overflow:clip;overflow-clip-margin:200px', 'Первая строка') +
      narrow('clip-path:inset(-10px -200px)', 'Вторая строка') +
      narrow('clip-path:inset(-10px -40px)', 'Третья строка'),
  );
  await expect(page).toShowText(['Первая строка', 'Вторая строка'], ONCE);
  await expectNone(page, ['Третья строка']);
});
