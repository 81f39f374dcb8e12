// Reading with no DOM behind the pixels.
import { findAllText, findText, readText } from 'sightread';
import { tilesOf } from '../dist/capture/tiles';
import { canvas, expect, flattened, ONCE, show, svg, test, watchedTesseract } from './support';

const SCREENS = {
  'light and dark areas': [
    '<p style="background:#111;color:#eee;padding:12px">Night mode</p><p>Day mode</p>',
    ['Night mode', 'Day mode'],
  ],
  'a gradient': [
    '<p style="background:linear-gradient(90deg,#203a8f,#c2185b 200px);color:#fff;padding:14px">Summer sale ends Friday</p>',
    ['Summer sale ends Friday'],
  ],
  'a textured picture': [
    canvas(
      "for(let i=0;i<900;i++){c.fillStyle=`hsl(${i*47},40%,${14+i*7%22}%)`;c.beginPath();c.arc(i*131%700,i*71%120,5+i%19,0,7);c.fill()}c.font='bold 34px Arial';c.fillStyle='#fff';c.fillText('Explore the coast',60,70)",
    ),
    ['Explore the coast'],
  ],
  'bordered and filled buttons': [
    '<button style="font:inherit;padding:5px 12px;border:2px solid #000;background:none">Save draft</button> <button style="font:inherit;padding:4px 14px;border:0;border-radius:20px;background:#0a7d33;color:#fff">Publish</button>',
    ['Save draft', 'Publish'],
  ],
  'table rules': [
    '<table border="1" cellpadding="4" style="border-collapse:collapse"><tr><td>Shipping<td>$4.90<tr><td>Quantity<td>1,250</table>',
    ['Shipping', '$4.90', 'Quantity', '1,250'],
  ],
  underlines: [
    '<p><u>Privacy policy</u> and <a href="#">shipping rates</a></p>',
    ['Privacy policy and shipping rates'],
  ],
  'icons and avatars': [
    '<p style="display:flex;gap:8px;align-items:center"><b style="width:40px;line-height:40px;text-align:center;border-radius:50%;background:#63c;color:#fff">JD</b>Jane Doe<i style="width:18px;height:18px;border:2px solid;margin-left:30px"></i>Settings</p>',
    ['JD', 'Jane Doe', 'Settings'],
  ],
  'sizes from 9 px to a headline': [
    '<p style="font-size:9px">Terms and conditions apply</p><p style="font:bold 96px Arial;margin:0">Big deal 847</p>',
    ['Terms and conditions apply', 'Big deal 847'],
  ],
  'condensed and widely spaced type': [
    '<p style="transform:scaleX(.6);transform-origin:0;font-size:22px">Quarterly earnings report</p><p style="letter-spacing:4px">NEW ARRIVALS</p>',
    ['Quarterly earnings report', 'New arrivals'],
  ],
};

for (const [screen, [body, texts]] of Object.entries(SCREENS)) {
  test(screen, async ({ page }) => {
    await expect(await flattened(page, body)).toShowText(texts);
  });
}

for (const angle of [-90, 90, -60, -45, -30, 45]) {
  test(`a label at ${angle} degrees, with its true box`, async ({ page }) => {
    await show(
      page,
      canvas(
        `c.translate(200,150);c.rotate(${angle}*Math.PI/180);c.font='13px Arial';c.textAlign='center';c.textBaseline='middle';c.fillText('Net margin',0,0)`,
        400,
        300,
      ),
    );
    const { box } = await findText(page, 'Net margin', ONCE);
    expect(Math.hypot(box.x + box.width / 2 - 220, box.y + box.height / 2 - 170)).toBeLessThan(4);
  });
}

test('a text wrapped over many short lines is found among many others', async ({ page }) => {
  const labels = Array.from(
    { length: 40 },
    (_, n) => `<span style="display:inline-block;width:70px;margin:12px 0">Tab ${n}</span>`,
  ).join('');
  const image = await flattened(page, `${labels}<p style="width:60px">Please check your billing details today</p>`);
  await expect(image).toShowText('Please check your billing details today');
});

test('readText gives lines in reading order, and words with true boxes', async ({ page }) => {
  await show(
    page,
    `<h2>Release notes</h2><div style="display:flex;gap:60px"><p style="width:205px">The first column has words that wrap</p><p style="width:190px">The second column also has some words</p></div><p>Version <span>4.12</span></p>`,
  );
  const { text, lines } = await readText(page);
  expect(text).toBe(
    'Release notes\nThe first column has words\nthat wrap\nThe second column also\nhas some words\nVersion 4.12',
  );
  const [{ box, confidence }, own] = [lines.at(-1).words[1], await page.locator('span').boundingBox()];
  expect([
    Math.abs(box.x - own.x) < 2,
    Math.abs(box.width - own.width) < 3,
    confidence > 0.5 && confidence <= 1,
  ]).toEqual([true, true, true]);
});

test('readText keeps a tall icon out of the words beside it, and leaves out rounded corners', async ({ page }) => {
  const logo = svg(
    260,
    50,
    '<path d="M20 3l14 23a16 16 0 1 1-28 0z" fill="#08c"/><text x="46" y="36" font-size="24" font-weight="bold">Acme Plumbing</text>',
  );
  await show(page, `${logo}<div style="width:120px;height:40px;border-radius:8px;background:#25c"></div>`);
  expect((await readText(page)).text).toMatch(/^(. )?Acme Plumbing$/);
});

test('the stem of a 7 is not taken for the tail of a comma', async ({ page }) => {
  const numbers = [
    ['70777', '12px DejaVu Serif'],
    ['770777', '14px DejaVu Sans'],
    ['77707', '16px Liberation Sans'],
    ['777.47', '16px DejaVu Sans'],
  ];
  await flattened(page, numbers.map(([number, font]) => `<p style="font:${font}">${number}</p>`).join(''));
  expect((await readText(page)).text).toBe(numbers.map(([number]) => number).join('\n'));
  await expect(page).not.toShowText(/\d,\d/, ONCE);
});

for (const [shown, misread, font] of [
  ['24444', '21111', '12px Liberation Serif'],
  ['399.72', '309.72', '16px Liberation Sans'],
]) {
  test(`${shown} does not pass for ${misread}`, async ({ page }) => {
    await flattened(page, `<p>Balance</p><p style="font:${font}">${shown}</p>`);
    await expect(page).not.toShowText(misread, { ...ONCE, alongside: 'Balance' });
  });
}

test('identical pixels are read once, and after a change only what changed', async ({ page }) => {
  const { engine, calls } = watchedTesseract();
  await show(
    page,
    `${['Alpha', 'Bravo', 'Delta'].map((name) => `<p>${name} team</p>`).join('')}<p id="count">Count 10.5</p>`,
  );
  await readText(page, { engine });
  await readText(page, { engine });
  await readText(await page.screenshot(), { engine });
  expect(calls).toHaveLength(4);
  await page.locator('#count').evaluate((p) => (p.textContent = 'Count 10,5'));
  expect((await readText(page, { engine })).text).toContain('Count 10,5');
  expect(calls).toHaveLength(5);
});

test('a match where the DOM has the text ends the look', async ({ page }) => {
  const { engine, calls } = watchedTesseract();
  await show(page, ['Alpha', 'Bravo', 'Delta', 'Tango'].map((name) => `<p>${name} team</p>`).join(''));
  await expect(page).toShowText('Delta team', { engine });
  expect(calls).toHaveLength(1);
});

test('a line on the seam between tiles is read once and whole, and a phrase may wrap across it', async ({ page }) => {
  const area = { x: 0, y: 0, width: 800, height: 12_000 };
  const [first, ...others] = tilesOf(area, 1);
  expect(others.length).toBeGreaterThan(0);
  const seam = first.band.height;
  await show(
    page,
    `<style>body{margin:0!important}</style><div style="height:${area.height}px"></div><div style="position:absolute;top:${seam - 60}px">${canvas("c.fillText('Right on the seam',20,65);c.fillText('Wrapped over',400,54);c.fillText('the border',400,76)")}</div>`,
  );
  expect((await readText(page, { fullPage: true })).text.split('\n').sort()).toEqual([
    'Right on the seam',
    'Wrapped over',
    'the border',
  ]);
  expect(await findAllText(page, 'Right on the seam', { fullPage: true })).toHaveLength(1);
  await expect(page).toShowText('Wrapped over the border', { ...ONCE, fullPage: true, count: 1 });
});
