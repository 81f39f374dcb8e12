import { readText } from 'sightread';
import { expect, ONCE, show, test } from './support';

const LANGUAGES = [
  { name: 'German', lang: 'deu', shown: 'Größe ändern für Übersicht', part: 'ändern für', other: 'Größe andern' },
  // The Kazakh model has every Russian letter, and stands in for `rus`, which is not a development dependency.
  { name: 'Russian', lang: 'kaz', shown: 'Добавить товар в корзину', part: 'товар в корзину', other: 'Добавить повар' },
  { name: 'Chinese', lang: 'chi_sim', shown: '欢迎使用在线支付系统', part: '在线支付', other: '在线支出' },
  { name: 'Hebrew', lang: 'heb', shown: 'ברוכים הבאים לחנות שלנו', part: 'הבאים לחנות', other: 'לחנות הבאים' },
  { name: 'two languages', lang: ['eng', 'chi_sim'], shown: 'Checkout 在线支付', part: 'Checkout', other: 'Checkin' },
];

for (const { name, lang, shown, part, other } of LANGUAGES) {
  test(`${name}, with and without the DOM`, async ({ page }) => {
    await show(page, `<p dir="auto" style="font-size:22px">${shown}</p>`);
    for (const target of [page, await page.screenshot()]) {
      await expect(target).toShowText([shown, part], { ...ONCE, lang });
      await expect(target).not.toShowText(other, { ...ONCE, lang });
    }
    expect((await readText(page, { lang })).text).toBe(shown);
  });
}

test('in English, DOM text needs no language, and an accent still counts', async ({ page }) => {
  await show(page, '<p>Jürgen Müller-Schmidt</p><p>Добавить товар</p>');
  await expect(page).toShowText('Jürgen Müller-Schmidt', ONCE);
  await expect(page).not.toShowText('Jurgen Muller-Schmidt', ONCE);
  await expect(page).toShowText('Добавить товар', ONCE);
});
