import { findAllText, findText, readText } from 'sightread';
import { canvas, expect, failureOf, flattened, ONCE, show, test } from './support';

const ROWS = [
  ['Order', 'Amount', 'Paid on', 'Status'],
  ['TX-10496', '75', 'Monday', 'Open'],
  ['TX-10497', '310', '', 'Paid'],
  ['TX-10498', '', 'Friday', 'Late'],
];

const table = (heading, cell, border = 'none') =>
  `<style>table{border-collapse:collapse;width:720px;table-layout:fixed}th,td{padding:2px 10px;border:${border}}
  th{text-align:${heading}}td{text-align:${cell}}</style>
  <table>${ROWS.map((row, y) => `<tr>${row.map((text) => (y ? `<td>${text}` : `<th>${text}`)).join('')}`).join('')}</table>`;

const grid = canvas(
  `${JSON.stringify(ROWS)}.forEach((row,y)=>row.forEach((text,x)=>{c.textAlign=y&&x==1?'right':'left';
  c.fillText(text,170*x+(y&&x==1?160:8),24*y+18);c.strokeStyle='#ccc';c.strokeRect(170*x+.5,24*y+.5,170,24)}))`,
);

const TABLES = {
  'a table aligned left': table('left', 'left'),
  'a table aligned right': table('right', 'right'),
  'a centred table': table('center', 'center'),
  'a table with headings on the left and cells on the right': table('left', 'right'),
  'a ruled table with centred headings': table('center', 'left', '1px solid #ddd'),
  'a canvas grid': grid,
};

for (const [name, body] of Object.entries(TABLES)) {
  test(`a row and a column name a cell, and never its neighbours, in ${name}`, async ({ page }) => {
    await show(page, body);
    await expect(page).toShowText('310', { rightOf: 'TX-10497', below: 'Amount', ...ONCE });
    await expect(page).toShowText('Paid', { rightOf: 'TX-10497', below: 'Status', ...ONCE });
    await expect(page).not.toShowText(/Open|Late|310/, { rightOf: 'TX-10497', below: 'Status', ...ONCE });
    await expect(page).not.toShowText(/\w+/, { rightOf: 'TX-10497', below: 'Paid on', ...ONCE });
  });
}

test('a rule parts the cells of a spreadsheet that stand closer than a space', async ({ page }) => {
  const rows = [
    ['Order', 'Qty', 'Amount due'],
    ['TX-1041', '12', '$1,200.00'],
    ['TX-1042', '', '$85.50'],
  ];
  const sheet = await flattened(
    page,
    `<style>table{border-collapse:collapse;font-size:15px}td{border:1px solid #888;padding:1px 3px;text-align:right}</style>
    <table>${rows.map((row) => `<tr><td>${row.join('<td>')}`).join('')}</table>`,
  );
  await expect(sheet).toShowText('12', { rightOf: 'TX-1041', below: 'Qty' });
  await expect(sheet).toShowText('TX-1041', { count: 1 });
  await expect(sheet).not.toShowText('12', { rightOf: 'TX-1041', below: 'Amount due' });
  await expect(sheet).not.toShowText(/\d+/, { rightOf: 'TX-1042', below: 'Qty' });
});

test('each side lists its matches nearest first, in an image too', async ({ page }) => {
  await show(page, grid);
  for (const target of [page, await page.screenshot()]) {
    const found = async (options) => (await findAllText(target, /\b[A-Z][a-z]+\b/, options)).map(({ text }) => text);
    expect(await found({ above: 'Late' })).toEqual(['Paid', 'Open', 'Status']);
    expect(await found({ leftOf: 'Status' })).toEqual(['Paid', 'Amount', 'Order']);
    expect((await readText(target, { below: 'Amount' })).text).toBe('75\n310');
  }
});

test('finds the value beside a label, on its line or half a line off', async ({ page }) => {
  await show(
    page,
    `<p>Lives: 3 Score: 120 Level: 7</p>
    <table><tr><td>Anna Berg<br>Oslo<td style="padding:0 60px">Active<tr><td>Per Lund<br>Bergen<td style="padding:0 60px">Away</table>`,
  );
  expect((await findText(page, /\d+/, { rightOf: 'Score' })).text).toBe('120');
  expect((await findText(page, /\d+/, { leftOf: 'Level' })).text).toBe('120');
  expect((await readText(page, { rightOf: 'Level' })).text).toBe('7');
  expect((await findAllText(page, /Active|Away/, { rightOf: 'Per Lund' })).map(({ text }) => text)).toEqual(['Away']);
});

test('an anchor may be a RegExp, a locator or a match, and any of several may serve', async ({ page }) => {
  await show(page, table('left', 'right'));
  await expect(page).toShowText('Late', { rightOf: /TX-\d+/, below: page.getByText('Status'), ...ONCE });
  const row = await findText(page, 'TX-10496');
  await page.locator('table').evaluate((element) => (element.style.marginTop = '44px'));
  expect((await readText(page, { rightOf: row, below: page.getByText('Amount') })).text).toBe('75');
  // The tolerance is for the text. With it, the anchor would match every row.
  await expect(page).not.toShowText('Late', { rightOf: 'TX-10497', threshold: 0.8, ...ONCE });
});

test('a failure says what stands at the place', async ({ page }) => {
  await show(page, grid);
  const cell = { rightOf: 'TX-10497', below: 'Status', ...ONCE };
  expect(await failureOf(expect(page).toShowText('Open', cell))).toContain(
    'Expected: "Open" right of "TX-10497" and below "Status"\nThere:    "Paid"\n',
  );
  expect(test.info().attachments.map(({ name }) => name)).toEqual(['sightread-screenshot.png']);
});

test('an anchor that is not shown is an error, also under .not', async ({ page }) => {
  await show(page, '<p>Total 12</p><p hidden>Tax</p>');
  const calls = [
    () => expect(page).not.toShowText('99', { rightOf: 'Tax', ...ONCE }),
    () => expect(page).toShowText('99', { rightOf: page.getByText('Tax'), count: 0, ...ONCE }),
    () => findAllText(page, '12', { rightOf: 'Tax', ...ONCE }),
    () => readText(page, { rightOf: 'Tax', ...ONCE }),
  ];
  for (const call of calls) expect(await failureOf(call())).toMatch(/Missing: .*Tax.*, the anchor of rightOf/);
  expect(await failureOf(expect(page.getByText('Tax')).not.toShowText('9', { below: 'a', ...ONCE }))).toContain(
    'not rendered',
  );
});

test('refuses an anchor that cannot be one', async ({ page }) => {
  const image = await page.screenshot();
  expect(await failureOf(findText(page, 'a', { below: '' }))).toContain('"below" must be text that is not empty');
  expect(await failureOf(findText(page, 'a', { below: Promise.resolve() }))).toContain('is an await missing?');
  expect(await failureOf(findText(image, 'a', { below: page.locator('p') }))).toContain('no place in an image');
});
