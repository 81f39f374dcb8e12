import { findAllText, findText } from 'sightread';
import { canvas, expect, failureOf, ONCE, show, test } from './support';

const BUTTONS = '<button style="font-size:16px">Export all</button> <button style="font-size:16px">Export</button>';

test('exact takes the whole label, strict refuses a choice, and without them the first is found', async ({ page }) => {
  await show(page, BUTTONS);
  await expect((await findText(page, 'Export')).locator).toHaveText('Export all');
  await expect((await findText(page, 'Export', { exact: true, strict: true })).locator).toHaveText('Export');
  expect(await failureOf(findText(page, 'Export', { strict: true }))).toMatch(
    /^findText: strict mode violation: "Export" is in 2 places\n\nShown: +"Export" in <button.*\n +"Export" in <button.*\nRemedy:/,
  );
  const image = await page.screenshot();
  const [, second] = await findAllText(image, 'Export');
  expect((await findAllText(image, 'Export', { exact: true })).map(({ box }) => box)).toEqual([second.box]);
});

const PARTS = { Save: 'Save as', draft: 'Delete draft', Plan: 'Plan B', Anna: "Anna's", 10497: 'TX-10497' };
const WHOLES = { Name: 'Name:', Print: 'Print...', Open: 'Open', Close: 'Close' };
const LABELS = [...Object.values(PARTS), ...Object.values(WHOLES)];
const MENUS = {
  'DOM text': LABELS.map((label) => `<div style="line-height:24px">${label}</div>`).join(''),
  'a canvas': canvas(`${JSON.stringify(LABELS)}.forEach((label,y)=>c.fillText(label,10,24*y+20))`, 300, 240),
};

for (const [kind, body] of Object.entries(MENUS)) {
  test(`a further word spoils exact, but punctuation and the next row do not, in ${kind}`, async ({ page }) => {
    await show(page, body);
    await expect(page).toShowText(Object.keys(WHOLES), { exact: true, ...ONCE });
    for (const [part, label] of Object.entries(PARTS)) {
      const message = await failureOf(expect(page).toShowText(part, { exact: true, ...ONCE }));
      expect(message).toContain(`Cause:    it is only a part of the label "${label}"`);
    }
  });
}

test('a label goes on over a wrap, an element or generated content, but not into an icon or hidden text', async ({
  page,
}) => {
  await show(
    page,
    `<style>#more::after{content:" everything"}</style><p style="width:60px">Archive older</p><p>Copy <b>link</b></p><p id="more">Share</p>
    <p><svg width="14" height="14"><circle cx="7" cy="7" r="6" fill="none" stroke="#222"/></svg> Search</p>
    <p>Reply <span style="color:#fff">all</span></p>`,
  );
  const found = await findAllText(page, /Archive|Copy|Share|Search|Reply/, { exact: true });
  expect(found.map(({ text }) => text)).toEqual(['Search', 'Reply']);
});

test('with exact, case counts for the text alone, unless ignoreCase is given', async ({ page }) => {
  await show(page, '<p>Export</p><p>Ready</p>');
  await expect(page).not.toShowText('export', { exact: true, alongside: 'READY', ...ONCE });
  await expect(page).toShowText('export', { exact: true, ignoreCase: true, ...ONCE });
});

test('exact holds in monospaced type, in a tight grid and on a slant', async ({ page }) => {
  const cells = `c.font='12px Arial';['Liam Berg','Quito'].forEach((cell,x)=>{c.fillText(cell,62*x+12,74);c.strokeRect(62*x+10.5,60.5,62,18)})`;
  await show(
    page,
    canvas(
      `c.font='14px monospace';c.fillText('Error: timeout',10,30);${cells};c.font='14px Arial';c.rotate(.15);c.fillText('Receive order',300,10)`,
    ),
  );
  const found = await findAllText(page, /Error|Liam|Quito|Receive/, { exact: true });
  expect(found.map(({ text }) => text)).toEqual(['Quito']);
});

test('exact holds for turned and outlined labels, and a connector is no part of one', async ({ page }) => {
  const outlined = `c.fillStyle='#87ceeb';c.fillRect(0,0,300,60);c.font='bold 24px Arial';c.lineWidth=5;c.lineJoin='round';c.strokeText('Quest complete',20,38);c.fillStyle='#fff';c.fillText('Quest complete',20,38)`;
  const connected = `c.fillStyle='#000';c.font='15px Arial';c.fillText('Approve',20,120);c.fillRect(78,114,110,1.5);c.fillText('Archive',192,120)`;
  await show(
    page,
    canvas(`${outlined};${connected};c.translate(400,140);c.rotate(-.7);c.fillText('retries often',0,0)`, 700, 160),
  );
  await expect(page).toShowText(['Quest complete', 'retries often', 'Approve'], { ...ONCE, exact: true });
  await expect(page).toShowText(['Quest', 'retries'], { ...ONCE, exact: true, count: 0 });
});

test('exact holds for a label that runs upwards on its connector', async ({ page }) => {
  const halo = `c.fillStyle='#aaa';c.fillRect(99,0,2,160);c.fillStyle='#000';c.translate(104,110);c.rotate(-Math.PI/2);c.font='13px Arial';c.strokeStyle='#fff';c.lineWidth=4;c.lineJoin='round'`;
  await show(page, canvas(`${halo};c.strokeText('owned by',0,0);c.fillText('owned by',0,0)`, 200, 160));
  await expect(page).toShowText('owned', ONCE);
  await failureOf(expect(page).toShowText('owned', { ...ONCE, exact: true }));
});

test('lettering beside the text that cannot be read is not taken for blank paper', async ({ page }) => {
  await show(page, canvas(`c.fillText('Export 请选择文件夹',10,60)`));
  await failureOf(expect(page).toShowText('Export', { exact: true, ...ONCE }));
});

test('strict is refused where it has no meaning', async ({ page }) => {
  expect(await failureOf(expect(page).toShowText('a', { strict: true }))).toContain('pass count: 1');
  expect(await failureOf(findAllText(page, 'a', { strict: true }))).toContain('unknown option "strict"');
  expect(await failureOf(findText(page, 'a', { strict: true, count: 2 }))).toContain('"strict" allows one match');
});
