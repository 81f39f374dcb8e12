import { findAllText, findText } from 'sightread';
import { canvas, expect, failureOf, html, ONCE, show, test } from './support';

const LOG = `<script>window.log=[];for(const type of['click','dblclick','contextmenu'])addEventListener(type,(e)=>log.push([type,e.target.id,e.shiftKey&&'shift'].filter(Boolean).join(' ')))</script>`;
const button = (id, text, style = '') =>
  `<button id="${id}" style="font:inherit;padding:9px;${style}">${text}</button>`;
const logOf = (page) => page.evaluate('log.splice(0)');
const add = (page, markup, where = 'beforeend') =>
  page.evaluate(([at, html]) => document.body.insertAdjacentHTML(at, html), [where, markup]);

test('offset, modifiers and button', async ({ page }) => {
  await show(page, `${LOG}<span id="label">Quantity</span><input id="field" style="margin-left:30px">`);
  const match = await findText(page, 'Quantity');
  await match.click({ offset: { x: 100, y: 0 }, modifiers: ['Shift'] });
  await match.click({ button: 'right' });
  expect(await logOf(page)).toEqual(['click field shift', 'contextmenu label']);
  await match.hover({ offset: { x: 100, y: 0 } });
  await expect(page.locator('input:hover')).toHaveCount(1);
});

test('clickCount', async ({ page, channel }) => {
  test.skip(channel === 'moz-firefox', 'Over WebDriver BiDi, Playwright cannot double-click.');
  await show(page, `${LOG}<span id="label">Quantity</span>`);
  await findText(page, 'Quantity').click({ clickCount: 2 });
  expect(await logOf(page)).toEqual(['click label', 'click label', 'dblclick label']);
});

test('misuse is refused before anything is done', async ({ page, context }) => {
  await show(page, `${LOG}<p>Alone here</p>`);
  const match = await findText(page, 'Alone here');
  const inImage = await findText(await page.screenshot(), 'Alone here');
  const elsewhere = (await context.newPage()).locator('body');
  for (const [act, message] of [
    [() => match.click({ position: { x: 1, y: 1 } }), 'click: unknown option "position". It takes offset,'],
    [() => match.hover({ offset: { x: 4 } }), 'hover: "offset" must be { x, y } in CSS pixels, but it is an object.'],
    [() => match.click({ modifiers: ['Ctrl'] }), `"modifiers" must be an array of 'Alt', 'Control',`],
    [() => match.click('right'), 'click: the options must be an object, but they are "right".'],
    [() => match.click({ ...ONCE, offset: { x: -900, y: 0 } }), 'the point at its offset lies outside the viewport'],
    [() => match.tap(), 'tap: the page has no touch screen. Set hasTouch: true, or use click().'],
    [() => match.dragTo('Bin'), 'dragTo: the destination must be a match or a Locator, but it is "Bin".'],
    [() => match.dragTo(inImage), 'dragTo: a match in an image'],
    [() => match.dragTo(elsewhere), 'dragTo: the destination is on another page.'],
    [() => match.dragTo(page.locator('#none'), ONCE), 'the destination could not be reached'],
  ])
    expect(await failureOf(act())).toContain(message);
  expect(await logOf(page)).toEqual([]);
});

test('dragTo() drags within a canvas', async ({ page }) => {
  const track = 'window.path=[];c.canvas.onmousedown=c.canvas.onmouseup=(e)=>path.push(e.offsetX)';
  await show(page, canvas(`c.textAlign='center';c.fillText('Card',100,60);c.fillText('Done',500,60);${track}`));
  await findText(page, 'Card').dragTo(await findText(page, 'Done'), { targetOffset: { x: 50, y: 0 } });
  expect((await page.evaluate('path')).map((x) => Math.round(x / 10))).toEqual([10, 55]);
});

test('dragTo() drops natively on a locator far down the page', async ({ page, channel }) => {
  test.skip(channel === 'moz-firefox', 'Over WebDriver BiDi, Playwright cannot end a native drag with a drop.');
  await show(
    page,
    `<p draggable="true" ondragstart="event.dataTransfer.setData('text','parcel')">Parcel</p>
    <div id="bin" style="margin-top:1200px;height:60px" ondragover="return false" ondrop="this.title=event.dataTransfer.getData('text');return false"></div>`,
  );
  await findText(page, 'Parcel').dragTo(page.locator('#bin'));
  await expect(page.locator('#bin')).toHaveAttribute('title', 'parcel');
});

test('a click waits for what is in the way, and otherwise names it', async ({ page }) => {
  const inner = html(button('inner', 'Framed text')).replaceAll('"', '&quot;');
  await show(
    page,
    `${LOG}${button('save', 'Save draft')}${button('pay', '<span style="pointer-events:none">Pay now</span>')}
    ${canvas("c.fillText('Start game',20,40)", 200, 80)}<iframe height="90" srcdoc="${inner}"></iframe>`,
  );
  const matches = [];
  for (const text of ['Save draft', 'Pay now', 'Start game', 'Framed text']) matches.push(await findText(page, text));
  for (const paint of ['#0008', 'none']) {
    await add(page, `<div id="veil" style="position:fixed;inset:0;background:${paint}"></div>`);
    for (const match of matches)
      expect(await failureOf(match.click(ONCE))).toBe(
        `click: "${match.text}" could not be reached within 1 ms: <div id="veil"> is in the way.`,
      );
    await page.evaluate('veil.remove()');
  }
  expect(await logOf(page)).toEqual([]);

  await add(page, '<div id="veil" style="position:fixed;inset:0"></div>');
  await matches[0].click({ force: true });
  await page.evaluate('setTimeout(() => veil.remove(), 300)');
  await matches[0].click();
  await matches[1].click();
  expect(await logOf(page)).toEqual(['click veil', 'click save', 'click pay']);
});

test('layers that are meant to take the click are not in the way, nor is a sticky bar', async ({ page }) => {
  const over = 'position:absolute;inset:0';
  await show(
    page,
    `${LOG}<div style="position:relative;width:300px">${canvas("c.fillText('Revenue',20,30)", 300, 50)}<div id="layer" style="${over}"></div></div>
    <div style="position:relative"><p>Card title</p><a id="link" href="#" onclick="return false" style="${over}"></a></div>
    <div style="margin:200px 0 900px">${button('low', 'Continue')}</div>
    <div id="bar" style="position:fixed;inset:auto 0 0;height:0;background:#eee"></div>`,
  );
  await findText(page, 'Revenue').click();
  await findText(page, 'Card title').click();
  const low = await findText(page, 'Continue');
  await page.evaluate('bar.style.height = "100px"');
  await low.click();
  expect(await logOf(page)).toEqual(['click layer', 'click link', 'click low']);
});

test('a match follows its text through a changing page', async ({ page }) => {
  await show(
    page,
    `${LOG}<p>${button('', 'Remove')}</p><p title="own">${button('', 'Remove')}</p><p>Please read the <u id="terms">terms</u> first</p>`,
  );
  const [, second] = await findAllText(page, 'Remove');
  const phrase = await findText(page, 'the terms first');
  await page.evaluate(() => (document.querySelector('[title] button').id = 'second'));
  await add(page, `<p>${button('new', 'Remove')}</p>`, 'afterbegin');
  await page.evaluate('document.body.style.cssText += ";zoom:1.4;width:400px;text-align:right"');
  await second.click();
  await phrase.click();
  expect(await logOf(page)).toEqual(['click second', 'click terms']);
});

test('text that is rendered anew, or redrawn elsewhere on its canvas, is found again', async ({ page }) => {
  const draw = "window.draw=(text,x)=>{c.clearRect(0,0,700,120);c.fillText(text,x,60)};draw('Collect',20)";
  await show(
    page,
    `${LOG}<div id="app">${button('old', 'Publish')}</div>${canvas(`${draw};c.canvas.onclick=(e)=>(window.x=e.offsetX)`)}`,
  );
  const [publish, collect, untouched] = [
    await findText(page, 'Publish'),
    await findText(page, 'Collect'),
    await findText(page, 'Collect'),
  ];
  await page.evaluate(
    (markup) => (document.getElementById('app').innerHTML = markup),
    `${button('old', 'Discard')} ${button('new', 'Publish')}`,
  );
  await publish.click();
  expect(await logOf(page)).toEqual(['click new']);

  await page.evaluate("draw('Collect', 400)");
  await collect.click();
  expect(Math.abs((await page.evaluate('x')) - 425)).toBeLessThan(6);
  await page.evaluate("draw('Forfeit', 20)");
  expect(await failureOf(untouched.click(ONCE))).toContain('is showing something else there');
});

test('text that has gone is an error, but a button may change its own label', async ({ page }) => {
  await show(
    page,
    `${LOG}${button('play', 'Play')} ${button('row', 'Delete Bob')}<script>play.onclick=()=>(play.textContent='Pause')</script>`,
  );
  const [play, row] = [await findText(page, 'Play'), await findText(page, 'Delete Bob')];
  await play.click();
  await play.click();
  await page.evaluate('row.style.pointerEvents = "none"');
  expect(await failureOf(row.click(ONCE))).toContain('it has pointer-events: none.');
  await page.evaluate('row.textContent = "Delete Bobby"');
  expect(await failureOf(row.click(ONCE))).toContain("its element, locator('#row'), is showing something else.");
  await page.evaluate('row.remove()');
  expect(await failureOf(row.click(ONCE))).toContain('is gone.');
  expect(await logOf(page)).toEqual(['click play', 'click play']);
});

test('a click on a phrase lands on a letter when its middle lies between two elements', async ({ page }) => {
  await show(page, '<p onclick="document.title=event.target.localName"><a>Read</a> <a>Dear</a></p>');
  await findText(page, 'Read Dear').click();
  await expect(page).toHaveTitle('a');
});
