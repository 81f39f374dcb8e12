import { readTable } from 'sightread';
import { canvas, expect, failureOf, ONCE, show, test } from './support';

const ROWS = [
  ['Order', 'Customer name', 'Amount', 'Paid on', 'Status'],
  ['TX-10496', 'Anna Berg', '75.00', 'Monday', 'Open'],
  ['TX-10497', 'Per Lund', '-1,310.50', '', 'On hold'],
  ['TX-10498', '', '', 'Friday', 'Late'],
  ['TX-10499', 'Grace Kim', '12.00', '', ''],
];

const table = (rows, style = '') =>
  `<style>table{border-collapse:collapse;width:720px;table-layout:fixed}td{padding:3px 8px}${style}</style>
  <table>${rows.map((row) => `<tr><td>${row.join('<td>')}`).join('')}</table>`;
/** The same layout, with nothing in the DOM that says it is a table. */
const plain = (rows, style = '') =>
  `<style>main{display:grid;grid-template-columns:repeat(${rows[0].length},130px)}main>div{padding:3px 8px}${style}</style>
  <main>${rows
    .flat()
    .map((cell) => `<div>${cell}</div>`)
    .join('')}</main>`;
const drawn = (rows, more = '', top = 0) =>
  canvas(
    `${JSON.stringify(rows)}.forEach((row,y)=>row.forEach((text,x)=>{c.textAlign=y&&x==2?'right':'left';
    c.fillText(text,150*x+(y&&x==2?142:8),26*y+${top + 18})}));c.textAlign='left';${more}`,
    760,
    300,
  );
const RULES = `c.strokeStyle='#bbb';for(let y=0;y<5;y++)for(let x=0;x<5;x++)c.strokeRect(150*x+.5,26*y+.5,150,26)`;
const AROUND = `c.fillText('Billed to Northwind Traders of Lisbon',8,60);c.fillText('Thank you',8,270);c.font='bold 24px Arial';c.fillText('Invoice 2041',8,30)`;

const TABLES = {
  'a DOM table': table(ROWS),
  'a DOM table with headings on the left and cells on the right': table(ROWS, 'tr+tr td{text-align:right}'),
  'a CSS grid with centred headings': plain(ROWS, 'main>div{padding:3px}main>:nth-child(-n+5){text-align:center}'),
  'a CSS grid between a sidebar, a heading and a note': `<div style="display:flex;gap:30px"><nav style="line-height:37px">Home<br>Sales<br>Stock<br>Help</nav>
    <div><h2>Orders of this week</h2>${plain(ROWS)}<p>Four orders are shown here</p></div></div>`,
  'a ruled canvas grid': drawn(ROWS, RULES),
  'a drawn page without rules': drawn(ROWS, AROUND, 90),
};

for (const [name, body] of Object.entries(TABLES)) {
  test(`reads ${name}`, async ({ page }) => {
    await show(page, body);
    expect(await readTable(page)).toEqual(ROWS);
  });
}

test('a rule parts cells that stand closer than a space', async ({ page }) => {
  const rows = [
    ['Order', 'Sum', 'Amount due'],
    ['TX-1041', '124', '$1,200.00'],
    ['TX-1042', '', '$85.50'],
  ];
  await show(
    page,
    table(rows, 'table{width:auto;font-size:15px}td{border:1px solid #888;padding:1px 3px;text-align:right}'),
  );
  expect(await readTable(await page.screenshot())).toEqual(rows);
});

for (const [kind, style] of Object.entries({
  ruled: 'td{border:1px solid #999;vertical-align:top;padding:1px 8px}',
  centred: 'td{padding:8px}',
  spaced: 'td{padding:10px 8px;vertical-align:top}',
})) {
  test(`a cell that wraps stays one cell, in a ${kind} table`, async ({ page }) => {
    const rows = [
      ['Name', 'Description', 'Price'],
      ['Desk', 'Oak top with a steel frame', '$420'],
      ['Lamp', 'Brass', '$35'],
      ['Chair', 'Mesh back and padded seat', '$180'],
    ];
    await show(page, table(rows, `table{width:420px}${style}`));
    expect(await readTable(page)).toEqual(rows);
    expect(await readTable(await page.screenshot())).toEqual(rows);
  });
}

test('a DOM table keeps its columns without text, and gives only what is shown', async ({ page }) => {
  await show(
    page,
    `<div style="height:100px;width:404px;overflow:hidden"><table cellpadding=6 style="width:600px;table-layout:fixed;white-space:nowrap">
    <tr><td><td>Name<td>Qty<td width=60>Tax<td width=180>Hidden
    <tr><td><input type=checkbox><td>Anna <b>Berg</b><td style="color:#fff">12<td>5%<td>far
    <tr><td><td colspan=2>Total of all rows<td>7%<td>far
    <tr><td><td>Per<td>3<td>9%<td>far</table></div><p style="margin:6px 90px">Next page</p>`,
  );
  expect(await readTable(page)).toEqual([
    ['', 'Name', 'Qty', 'Tax'],
    ['', 'Anna Berg', '', '5%'],
    ['', 'Total of all rows', '', '7%'],
  ]);
});

test('waits for a table, and without one is an error that says what it read', async ({ page }) => {
  await show(page, '<h2>Orders</h2><p>Nothing has been ordered yet.</p><ul><li>Import</li><li>Create</li></ul>');
  expect(await failureOf(readTable(page, ONCE))).toMatch(/^readTable: no table is shown\n\n.*\nRead: +"Orders"/);
  expect(await failureOf(readTable(page.locator('table'), ONCE))).toContain('matches no element');
  await page.evaluate((markup) => setTimeout(() => (document.body.innerHTML = markup), 300), table(ROWS));
  expect(await readTable(page)).toEqual(ROWS);
});
