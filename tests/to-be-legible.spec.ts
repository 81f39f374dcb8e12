import { findIllegibleText } from 'sightread';
import { engineThatReads, expect, failureOf, html, ONCE, show, test } from './support';

const TEXT = 'Delivery address';
const own = (style = '') => `<div id="own" style="white-space:nowrap;${style}">${TEXT}</div>`;
const reasonsOn = async (target, options) =>
  (await findIllegibleText(target, options)).map(({ text, reason }) => `${text}: ${reason}`);

const slantedLabels = (step) =>
  `<svg width="400" height="160">${['North America', 'Asia Pacific', 'Middle East'].map((label, n) => `<text transform="translate(${120 + n * step} 20) rotate(-45)" text-anchor="end">${label}</text>`).join('')}</svg>`;

const FAULTS = [
  [
    'covered',
    `${own()}<div style="position:absolute;left:90px;top:10px;width:200px;height:30px;background:#789;pointer-events:none"></div>`,
  ],
  ['covered', `${own()}<div style="position:fixed;inset:0 0 auto;height:44px;background:#123"></div>`],
  ['covered', `${own()}<div class="loader" style="position:fixed;inset:0;background:#fff"></div>`],
  ['clipped', own('width:80px;overflow:hidden')],
  ['clipped', own('height:8px;overflow:hidden')],
  ['truncated', own('width:80px;overflow:hidden;text-overflow:ellipsis')],
  [
    'truncated',
    own(
      'white-space:normal;width:80px;overflow:hidden;display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:1',
    ),
  ],
  ['transparent', own('opacity:.03')],
  ['low-contrast', own('color:#202020;background:#111')],
  ['too-small', own('transform:scale(.2);transform-origin:0 0')],
  ['blurred', own('filter:blur(5px)')],
];

for (const [index, [reason, body]] of FAULTS.entries()) {
  test(`reports fault ${index + 1}: ${reason}`, async ({ page }) => {
    await show(page, `${body}${body.includes('loader') ? '' : '<p style="margin-top:60px">Sound text</p>'}`);
    const faults = await findIllegibleText(page);
    expect(faults).toMatchObject([{ text: TEXT, reason }]);
    await expect(faults[0].locator).toHaveId('own');
    expect(Math.round(faults[0].box.x)).toBe(20);
    await expect(page).toBeLegible({ ...ONCE, allow: [reason] });
  });
}

test('reports text that a side of the page cuts off, unless the page scrolls that way', async ({ page }) => {
  const pastTheRight = own(`margin-left:${page.viewportSize().width - 110}px`);
  for (const body of [own('margin-left:-50px'), `<style>body{overflow-x:hidden}</style>${pastTheRight}`]) {
    await show(page, body);
    expect(await findIllegibleText(page)).toMatchObject([{ text: TEXT, reason: 'clipped' }]);
  }
  await show(page, pastTheRight);
  expect(await reasonsOn(page)).toEqual([]);
});

test('reports overlapping text and missing glyphs', async ({ page }) => {
  await show(page, `${own('position:absolute')}<b>Overprinted label</b><p>Price \u{50000}</p>`);
  expect(await reasonsOn(page)).toEqual(
    expect.arrayContaining([`${TEXT}: overlapping`, 'Price \u{50000}: missing-glyphs']),
  );
});

test('reports slanted labels that are printed over one another', async ({ page }) => {
  await show(page, slantedLabels(4));
  expect(await reasonsOn(page)).toEqual([
    'North America: overlapping',
    'Asia Pacific: overlapping',
    'Middle East: overlapping',
  ]);
});

const DELIBERATE = {
  'a closed menu': `<details><summary>More</summary>${own()}</details><div hidden>Gone</div><div style="max-height:0;overflow:hidden">Folded</div>`,
  'opacity 0': own('opacity:0'),
  'text off screen': own('position:absolute;left:-9999px'),
  'text for screen readers': `${own('position:absolute;width:1px;height:1px;overflow:hidden')}<p style="position:absolute;clip:rect(0,0,0,0)">Skip to content</p>`,
  'text replaced by a picture':
    '<h1 style="text-indent:-999px;overflow:hidden;width:90px">Acme</h1><p style="font-size:0">Acme</p>',
  'text scrolled out of a box': `<div style="height:45px;width:90px;overflow:auto">${`<p style="white-space:nowrap">${TEXT}</p>`.repeat(5)}</div>`,
  'text under a sticky header': `<div style="position:sticky;top:0;height:50px;background:#123"></div>${'<p>Some row of text</p>'.repeat(40)}<script>scrollTo(0,150)</script>`,
  'text behind a dialog': `${'<p style="text-align:center">Behind the dialog</p>'.repeat(9)}<dialog>Are you sure?</dialog><script>document.querySelector('dialog').showModal()</script>`,
  'text behind a backdrop': `${own()}<div style="position:fixed;inset:0;background:#000e"></div><div style="position:fixed;inset:90px;background:#fff">Are you sure?</div>`,
  'text under an open menu': `${own()}<div role="menu" style="position:absolute;top:9px;padding:9px;background:#eee">Sign out now</div>`,
  'an icon font':
    '<i style="font-family:FontAwesome">\uf007</i><i style="font-family:\'Material Icons\';display:inline-block;width:20px;overflow:hidden">settings</i>',
  'gradient text':
    '<h1 style="background:linear-gradient(red,blue);background-clip:text;color:transparent">Bold ideas</h1>',
  'a picture behind the text':
    '<div style="position:absolute;inset:0;background:#def;pointer-events:none"></div><p style="position:relative">On top</p>',
  'lettering in a small SVG':
    '<svg width="16" height="16"><text y="5" font-size="4">1</text><text y="12" font-size="4">2</text></svg>',
  'an accent under a see-through picture': '<p>São Paulo</p><canvas style="position:absolute;left:0;top:0"></canvas>',
  'slanted tick labels': slantedLabels(26),
  'a ribbon across a corner': `<div style="position:relative;width:230px;height:120px;overflow:hidden;background:#eee"><p style="margin:0;padding-top:66px;width:170px;text-align:right">Free delivery</p>
    <div style="position:absolute;top:24px;right:-48px;width:180px;transform:rotate(45deg);background:#fc0;text-align:center;font-size:22px">Best value</div></div>`,
  'a label in two colours on a progress bar': `<div style="position:relative;width:200px;text-align:center;background:#eee">${TEXT}
    <div style="position:absolute;inset:0;background:#06c;color:#fff;clip-path:inset(0 50% 0 0)">${TEXT}</div></div>`,
  'close lines': '<h1 style="line-height:.9;width:200px">Typography gets very tight</h1>',
  'text that runs past the viewport': `<p style="margin-top:385px">${TEXT}</p>`,
};

for (const [name, body] of Object.entries(DELIBERATE)) {
  test(`${name} is no fault`, async ({ page }) => {
    await show(page, body);
    expect(await reasonsOn(page)).toEqual([]);
  });
}

test('an OCR slip alone is no fault', async ({ page }) => {
  await show(page, own());
  await expect(page).toBeLegible({ ...ONCE, engine: engineThatReads('gibberish') });
});

test('a locator, mask, fullPage and frames choose what is checked', async ({ page }) => {
  const faint = (text) => `<p style='color:#fafafa'>${text}</p>`;
  await show(
    page,
    `<main>${faint('In main')}</main><iframe srcdoc="${html(faint('In frame')).replaceAll('"', '&quot;')}"></iframe><div style="height:900px"></div>${faint('Far down')}`,
  );
  expect(await reasonsOn(page.locator('main'))).toEqual(['In main: low-contrast']);
  expect(await reasonsOn(page, { mask: [page.locator('main')] })).toEqual(['In frame: low-contrast']);
  expect(await reasonsOn(page, { fullPage: true })).toHaveLength(3);
});

test('the failure lists each fault, and the matcher waits for it to go', async ({ page }) => {
  await show(page, own('width:80px;overflow:hidden;text-overflow:ellipsis'));
  expect(await failureOf(expect(page).toBeLegible(ONCE))).toBe(`expect(page).toBeLegible() failed

Expected: all text to be legible
Received: 1 text that cannot be read
          "Delivery address" in <div id="own">: <div id="own"> truncates it with an ellipsis [truncated]
Timeout:  1ms
`);
  await expect(page).not.toBeLegible(ONCE);
  await page.evaluate(() => setTimeout(() => (document.querySelector('#own').style.width = ''), 200));
  await expect(page).toBeLegible();
});
