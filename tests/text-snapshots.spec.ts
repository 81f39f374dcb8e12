// Checks against files that are written here by hand. Writing and updating them is in snapshot-updates.spec.ts.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { formatSnapshot, parseSnapshot } from '../dist/snapshots/format';
import { canvas, engineThatReads, expect, failureOf, ONCE, ROOT, show, test as base } from './support';

const HEADER = '# sightread text snapshot v1\n';

const test = base.extend({
  /** Saves a snapshot in the test's output folder, and returns its name. */
  save: async ({}, use, info) => {
    await use((content) => {
      const file = info.outputPath('stored.txt');
      fs.writeFileSync(file, content);
      return path.relative(info.snapshotDir, file).split(path.sep);
    });
  },
});

const ORDERS = [
  ['Order', 'Customer', 'Balance', 'Status'],
  ['TX-10496', 'Anna Berg', '-250.00', 'Paid'],
  ['TX-10497', 'Per Lund', '1,310.50', 'Open'],
  ['TX-10498', 'Grace Kim', '75.00', 'Paid'],
];
const NOTE = 'Long-term customers are billed at the end of each month, and may pay by card or by transfer.';
const rowsOf = (table) => table.map((row) => row.join(' | ')).join('\n');
const STORED = `${HEADER}Home\nReports\nSettings\nOrders\n${NOTE}\n${rowsOf(ORDERS)}\n`;

const shop = (style = '', table = ORDERS) => `<style>td,th{padding:4px 14px;text-align:left}${style}</style>
  <div style="display:flex;gap:50px"><nav style="line-height:41px">Home<div>Reports</div>Settings</nav>
  <main><h2 style="margin:24px 0 8px">Orders</h2><p>${NOTE}</p>
  <table>${table.map((row) => `<tr><td>${row.join('<td>')}`).join('')}</table></main></div>`;
const grid = (table, font = '16px Arial') =>
  canvas(
    `c.font='${font}';${JSON.stringify(table)}.forEach((row,y)=>row.forEach((text,x)=>c.fillText(text,170*x+8,28*y+20)))`,
  );
const changed = (...pairs) => ORDERS.map((row) => row.map((cell) => new Map(pairs).get(cell) ?? cell));

test('one file passes under another font, wrap and theme, and when panels shift', async ({ page, save }) => {
  const name = save(STORED);
  for (const style of [
    '',
    'body{font:14px DejaVu Serif!important}p{width:210px}nav{padding-top:150px}',
    'body{font:15px monospace!important;background:#111!important;color:#eee!important}td{border:1px solid #555}',
    'p{width:50px;font-size:12px}h2{text-transform:uppercase}',
  ]) {
    await show(page, shop(style));
    await expect(page).toMatchTextSnapshot(name, { fullPage: true, ...ONCE });
  }
});

test.describe(() => {
  test.use({ deviceScaleFactor: 2 });
  test('one file serves the DOM, a canvas and an image, at another device scale', async ({ page, save }) => {
    const name = save(HEADER + rowsOf(ORDERS));
    await show(page, grid(ORDERS, '15px DejaVu Serif'));
    await expect(page.locator('canvas')).toMatchTextSnapshot(name, ONCE);
    await expect(await page.screenshot()).toMatchTextSnapshot(name);
    await show(page, shop());
    await expect(page.locator('table')).toMatchTextSnapshot(name, ONCE);
  });
});

const CHANGES = {
  'a changed digit': [
    changed(['1,310.50', '1,810.50']),
    /"1,310.50", line \d+\nCause: +"1,810.50" is shown in its place/,
  ],
  'a lost sign': [changed(['-250.00', '250.00']), /"-250.00", line \d+\nCause: +"250.00" is shown in its place/],
  'an added sign': [changed(['75.00', '75.00%']), /"75.00", line \d+\nCause: +"75.00%" is shown in its place/],
  'a swap in a column': [changed(['-250.00', '75.00'], ['75.00', '-250.00']), /Moved: +"-250.00".*\nMoved: +"75.00"/],
  'a swap in a row': [changed(['Per Lund', 'Open'], ['Open', 'Per Lund']), /Moved: +"Per Lund".*\nMoved: +"Open"/],
  'a missing text': [changed(['Per Lund', '']), /Missing: +"Per Lund", line \d+\nCause: +it is not on the screen/],
  'an extra word': [changed(['Open', 'Not Open']), /Extra: +"Not"/],
  'one of two equal values': [
    ORDERS.with(1, ORDERS[1].with(3, 'Late')),
    /- TX-10496 .*Paid\n +\+ TX-10496 .*Late\n +TX-10497/,
  ],
};

for (const [kind, [table, message]] of Object.entries(CHANGES)) {
  test(`fails on ${kind}, and names it`, async ({ page, save }) => {
    await show(page, shop('', table));
    expect(await failureOf(expect(page).toMatchTextSnapshot(save(STORED), ONCE))).toMatch(message);
    await show(page, grid(table));
    const name = save(HEADER + rowsOf(ORDERS));
    expect(await failureOf(expect(page).toMatchTextSnapshot(name, ONCE))).toMatch(message);
    await expect(page).not.toMatchTextSnapshot(name, ONCE);
  });
}

test('fails on a swap between two panels, and on a value in another row', async ({ page, save }) => {
  await show(page, shop().replace('Settings', 'Orders').replace('8px">Orders', '8px">Settings'));
  expect(await failureOf(expect(page).toMatchTextSnapshot(save(STORED), ONCE))).toMatch(/Moved: +"Settings"/);
  await show(page, '<table cellpadding=9><tr><td>Net<td>5<tr><td>Tax<td></table>');
  for (const wrong of ['Net\nTax | 5', '5\nNet\nTax'])
    expect(await failureOf(expect(page).toMatchTextSnapshot(save(HEADER + wrong), ONCE))).toContain('Moved:');
});

test('a failure has a diff, the cause, the marked screenshot and both texts', async ({ page, save }) => {
  await show(page, shop('tr:nth-child(3) td:last-child{color:#fff}').replace('</main>', '<p>Error 500</p></main>'));
  const message = await failureOf(expect(page).toMatchTextSnapshot(save(STORED), ONCE));
  expect(message).toMatch(/^expect\(page\).toMatchTextSnapshot\(.*\) failed\n\nSnapshot: .*stored.txt\n/);
  expect(message).toContain(
    [
      'Diff:       TX-10496 | Anna Berg | -250.00 | Paid',
      '          - TX-10497 | Per Lund | 1,310.50 | Open',
      '          + TX-10497 | Per Lund | 1,310.50',
      '            TX-10498 | Grace Kim | 75.00 | Paid',
      '          + Error 500',
      'Missing:  "Open", line 9',
      'Cause:    the text is in the DOM, but ',
    ].join('\n'),
  );
  expect(message).toContain('Extra:    "Error 500"');
  const attached = test.info().attachments.map(({ name }) => name);
  expect(attached.sort()).toEqual(['sightread-screenshot.png', 'stored-actual.txt', 'stored-expected.txt']);
});

test('covered text is missing, and a mask leaves text out', async ({ page, save }) => {
  await show(
    page,
    '<p>Pay now</p><p id="clock">12:04</p><div class="banner" style="position:fixed;inset:0 0 auto;height:48px;background:#456">',
  );
  const [name, mask] = [save(`${HEADER}Pay now`), [page.locator('#clock')]];
  expect(await failureOf(expect(page).toMatchTextSnapshot(name, { mask, ...ONCE }))).toMatch(
    /class="banner".* covers it/,
  );
  await page.evaluate(() => setTimeout(() => document.querySelector('.banner').remove(), 300));
  await expect(page).toMatchTextSnapshot(name, { mask });
  expect(await failureOf(expect(page).not.toMatchTextSnapshot(name, { mask, ...ONCE }))).toContain(
    'says what the snapshot does',
  );
});

test('an icon and the rest of a cut word are no text, but a stored word that is cut is missing', async ({
  page,
  save,
}) => {
  await show(
    page,
    `<p><svg width="18" height="18" fill="none" stroke="#222" stroke-width="2"><circle cx="8" cy="8" r="6"/><path d="m12 12 5 5"/></svg> Search</p>
    <p style="width:105px;overflow:hidden;white-space:nowrap">Quarterly budgeting</p>`,
  );
  await expect(page).toMatchTextSnapshot(save(`${HEADER}Search\nQuarterly`), ONCE);
  const whole = save(`${HEADER}Search\nQuarterly budgeting`);
  expect(await failureOf(expect(page).toMatchTextSnapshot(whole, ONCE))).toContain('Missing:  "Quarterly budgeting"');
});

test('a pattern stands for a whole value and no more', async ({ page, save }) => {
  const name = save(`${HEADER}Updated /\\d\\d:\\d\\d/ by /ANNA|PER/i\nSO-/\\d+/ | /^\\$\\d+$/\n`);
  const screen = (time, total) =>
    `<p>Updated ${time} by Anna</p><table cellpadding=9><tr><td>SO-17<td>${total}</table>`;
  await show(page, screen('09:41', '$310'));
  await expect(page).toMatchTextSnapshot(name, ONCE);
  for (const [time, total] of [
    ['9:41', '$310'],
    ['09:41', '$310.50'],
    ['09:41', '$310 due'],
  ]) {
    await show(page, screen(time, total));
    await expect(page).not.toMatchTextSnapshot(name, ONCE);
  }
});

test('case and tolerance are as for toShowText', async ({ page, save }) => {
  await show(page, '<p>You will recieve</p>');
  await expect(page).not.toMatchTextSnapshot(save(`${HEADER}you will recieve`), { ignoreCase: false, ...ONCE });
  await expect(page).not.toMatchTextSnapshot(save(`${HEADER}You will receive`), ONCE);
  await expect(page).toMatchTextSnapshot(save(`${HEADER}You will receive`), { maxDistance: 2, ...ONCE });
});

test('a slip in reading does not fail it', async ({ page, save }) => {
  await show(page, canvas(`c.fillText('UI Elements',0,14)`));
  await expect(page).toMatchTextSnapshot(save(`${HEADER}UI Elements`), {
    engine: engineThatReads('Ul Elements'),
    ...ONCE,
  });
});

test('the sample of format 1 opens, however an editor has saved it', async ({ page, save }) => {
  const folder = path.join(ROOT, 'fixtures/formats/text-snapshot-v1');
  const sample = fs.readFileSync(path.join(folder, 'orders.txt'), 'utf8');
  await page.setContent(fs.readFileSync(path.join(folder, 'orders.html'), 'utf8'));
  for (const content of [
    sample,
    `\ufeff${sample.trimEnd().replaceAll('\n', ' \t\r\n\r\n')}`,
    Buffer.from(`\ufeff${sample}`, 'utf16le'),
    sample.normalize('NFD').replaceAll(' | ', '   |  '),
  ])
    await expect(page).toMatchTextSnapshot(save(content), ONCE);
});

test('a file that cannot be understood is an error with its line, also under .not', async ({ page, save }) => {
  const FAULTS = [
    [`${HEADER}\nTotal /(\\d+/`, 'stored.txt:3: the pattern /(\\d+/ is broken: Unterminated group'],
    [`${HEADER}Total /\\d+`, 'stored.txt:2: the pattern /\\d+ has no closing slash'],
    [`${HEADER}/\\d+/ms`, 'stored.txt:2: the pattern /\\d+/ms has flags other than i and u'],
    ['# sightread text snapshot v2\n', 'stored.txt:1: this snapshot has format version 2'],
    ['Total 5', 'stored.txt:1: a text snapshot starts with "# sightread text snapshot v1"'],
    [`${HEADER}<<<<<<< HEAD\n`, 'stored.txt:2: a merge conflict'],
    [Buffer.from(`${HEADER}Größe`, 'latin1'), 'stored.txt:2: this line is not in UTF-8'],
  ];
  for (const [content, fault] of FAULTS)
    expect(await failureOf(expect(page).not.toMatchTextSnapshot(save(content), ONCE))).toContain(fault);
});

test('any text of a page stays text in the file', () => {
  const piece = fc.constantFrom(...'/\\|#<>a1:[] ', '/\\d+/', '<<<<<<<', '# unreadable: 2', HEADER.trim(), ' | ');
  const text = fc
    .array(piece)
    .map((pieces) => pieces.join('').replace(/ +/g, ' ').trim())
    .filter(Boolean);
  const rows = fc.array(
    fc.array(
      text.map((one) => [one]),
      { minLength: 1, maxLength: 3 },
    ),
    { maxLength: 3 },
  );
  const roundTrip = (given) =>
    expect(parseSnapshot(formatSnapshot({ rows: given, unreadable: 0 })).rows).toEqual(given);
  fc.assert(fc.property(rows, roundTrip), { numRuns: 300 });
});

test('refuses what is no name or option, and a missing file under .not', async ({ page }) => {
  expect(await failureOf(expect(page).toMatchTextSnapshot(''))).toContain('the name must be a file name');
  expect(await failureOf(expect(page).toMatchTextSnapshot('home.png'))).toContain('End its name in .txt');
  expect(await failureOf(expect(page).toMatchTextSnapshot({ maxDiffPixels: 5 }))).toContain('unknown option');
  expect(await failureOf(expect(page).not.toMatchTextSnapshot('none'))).toMatch(
    /none.txt\nCause: +the snapshot does not exist/,
  );
});
