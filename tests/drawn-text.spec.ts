// Text without a DOM on which readers have been wrong in the field.
import { readText } from 'sightread';
import { canvas, expect, failureOf, flattened, ONCE, show, test } from './support';

const write = (text, font = '16px Arial', x = 20, y = 30, colour = '#222') =>
  `c.font='${font}';c.fillStyle='${colour}';c.fillText(${JSON.stringify(text)},${x},${y});`;

/** Shown as a string and as a pattern, and each of `others` does not pass. */
async function expectOnly(target, text, others = []) {
  const pattern = new RegExp(text.replace(/[$*.?^|()[\]+]/g, '\\$&').replace(/\s/g, ' '));
  await expect(target).toShowText([text, pattern], ONCE);
  for (const other of others) await failureOf(expect(target).toShowText(other, ONCE));
}

for (const [x, y] of [
  [62, 30],
  [66, 29],
  [48, 24],
]) {
  test(`a number with a bar behind it at ${x} is shown, and only as a whole`, async ({ page }) => {
    await show(
      page,
      canvas(
        `c.fillStyle='#6cd3af';c.fillRect(${x},${y},6,70);${write('MA20: 52.566K', '12px Arial', 20, 30, '#1677ff')}`,
      ),
    );
    await expectOnly(page, 'MA20: 52.566K', ['MA20: 52', '566K', 'MA20: 52566K']);
  });
}

const LABELS = [
  ['src/user_store.ts', '14px "DejaVu Sans Mono"', 'user store'],
  ['Sell 180', '10px Arial', 'Sell 130'],
  ['12\u202f480,50\u00a0€', '16px Arial', '480,50 €'],
  ['#N/A', '13px Arial', '#NA'],
  ['Cache TTL = 300s', 'italic 20px "DejaVu Serif"', 'Cache TTL ≠ 300s'],
  ['Sum ≠ 0', '18px "DejaVu Sans"', 'Sum = 0'],
];

for (const [text, font, other] of LABELS) {
  test(`"${text}" is shown, and "${other}" is not`, async ({ page }) => {
    await show(page, canvas(write(text, font)));
    await expectOnly(page, text, [other]);
  });
}

test('a struck-out word and a selected label are shown', async ({ page }) => {
  const handles = `c.strokeStyle='#66d';c.strokeRect(196.5,10.5,154,28);for(const x of [188.5,350.5])for(const y of [2.5,38.5])c.strokeRect(x,y,8,8);`;
  await show(
    page,
    canvas(
      `${write('Cancelled', '13px Arial', 20, 33)}c.fillRect(20,29,58,1);${write('Deprecated v1.0', '20px Arial', 200, 31)}${handles}`,
    ),
  );
  await expectOnly(page, 'Cancelled');
  await expectOnly(page, 'Deprecated');
});

test('a screenshot of a link and of a masked card number', async ({ page }) => {
  const image = await flattened(page, '<p><a href="#">Forgot your password?</a></p><p>**** **** **** 4821</p>');
  await expectOnly(image, 'Forgot your password?');
  await expectOnly(image, '**** **** **** 4821', ['**** **** **** 4827']);
});

test('a blurred, tilted sign is read, and casts no doubt on other text', async ({ page }) => {
  await show(page, canvas(`c.filter='blur(0.8px)';c.rotate(0.07);${write('DANGER 400 V', 'bold 28px Arial', 30, 50)}`));
  await expect(page).toShowText('DANGER 400 V', ONCE);
  await expect(page).toShowText(['$0.00', 'Error 500', /NaN/], { ...ONCE, count: 0 });
});

test('readText gives small labels, and nothing for icons and bars', async ({ page }) => {
  const bars = `c.fillStyle='#2a9';for(let n=0;n<70;n++)c.fillRect(20+8*n,110,5,-4-(n*n*7)%23);`;
  const icons = write('⚙', '20px "DejaVu Sans"', 400, 32) + write('★', '20px "DejaVu Sans"', 450, 32);
  await show(
    page,
    canvas(write('MA5: 41.20', '12px Arial') + write('Vol 12.4 M', '12px Arial', 20, 55) + bars + icons),
  );
  expect((await readText(page)).text).toBe('MA5: 41.20\nVol 12.4 M');
});
