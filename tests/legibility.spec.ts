// Many small cases to a page, each in a cell of its own.
import sharp from 'sharp';
import { findIllegibleText } from 'sightread';
import { annotate } from '../dist/pixels/annotate';
import { canvas, expect, failureOf, html, ONCE, show, test, watchedTesseract } from './support';

const TEXT = 'Delivery address';
const LONG = `${TEXT} for all of the parcels that we send to you`;
const CELL = { width: 240, height: 80, columns: 5 };

// The page is shared with other specs, so it gets its size back.
test.beforeEach(({ page }) => page.setViewportSize({ width: 1240, height: 500 }));
test.afterEach(({ page, viewport }) => page.setViewportSize(viewport));

const text = (style = '', words = TEXT) => `<div style="white-space:nowrap;${style}">${words}</div>`;
const over = (style, content = '') => `<div style="position:absolute;left:0;top:0;${style}">${content}</div>`;
const input = (attributes, style = '') => `<input ${attributes} style="font:inherit;width:180px;${style}">`;
const WHITE = 'color:#fff;background:#fff';

/** Shows the cases, and gives the reasons that are reported in each. */
async function reasonsIn(page, cases, options) {
  const cell = (body) => `<div style="position:relative;width:200px;height:60px">${body}</div>`;
  const grid = `display:grid;grid:auto-flow ${CELL.height}px / repeat(${CELL.columns}, ${CELL.width}px)`;
  await show(page, `<div style="${grid}">${Object.values(cases).map(cell).join('')}</div>`);
  const reasons = {};
  for (const { box, reason } of await findIllegibleText(page, options)) {
    const index = Math.floor((box.y - 10) / CELL.height) * CELL.columns + Math.floor((box.x - 10) / CELL.width);
    (reasons[Object.keys(cases)[index]] ??= []).push(reason);
  }
  return reasons;
}

async function expectFaults(page, cases) {
  const each = (pick) => Object.fromEntries(Object.entries(cases).map(([name, one]) => [name, pick(one)]));
  expect(
    await reasonsIn(
      page,
      each(([, body]) => body),
    ),
  ).toEqual(each(([reason]) => [reason].flat()));
}

async function expectSoundWithoutOcr(page, cases) {
  const { calls, engine } = watchedTesseract();
  expect(await reasonsIn(page, cases, { engine })).toEqual({});
  expect(calls).toEqual([]);
}

test('text that is hidden on purpose is no fault, by any means', async ({ page }) => {
  const drawn = canvas(`c.fillText('${TEXT}',0,14)`, 200, 40);
  await expectSoundWithoutOcr(page, {
    'filter over a canvas': drawn + over('filter:opacity(0%)', TEXT),
    'clear layer over a canvas': drawn + over('color:transparent', TEXT),
    'token opacity over a canvas': drawn + over('opacity:.005', TEXT),
    inset: text('clip-path:inset(0 100% 0 0)'),
    polygon: text('clip-path:polygon(0 0,0 0,0 0)'),
    circle: text('clip-path:circle(0 at 10% 10%)'),
    path: text(`clip-path:path('M0 0Z')`),
    rect: text('position:absolute;clip:rect(5px,5px,5px,5px)'),
    mask: text('mask-image:linear-gradient(#0000,#0000)'),
    'scale 0': text('scale:0'),
    'edge on': text('transform:rotateX(90deg)'),
    'far side of a card': `<div style="transform-style:preserve-3d;transform:rotateY(180deg)">${text('backface-visibility:hidden')}</div>`,
    'content-visibility': text('content-visibility:hidden;height:20px'),
    'button that waits': `<button aria-busy="true" style="color:transparent">${TEXT}</button>`,
    skeleton: `<span class="skeleton" style="color:#ccc;background:currentColor">${TEXT}</span>`,
    'disabled button': `<button disabled style="color:#e4e4e4;background:#fff">${TEXT}</button>`,
    phantom: `<span aria-hidden="true" style="color:transparent">${TEXT}</span>`,
    'letters made of shadow': text('color:transparent;text-shadow:0 0 #000'),
    'field over its coloured copy':
      text('color:#05a') + over('', input(`value="${TEXT}"`, 'all:unset;-webkit-text-fill-color:transparent')),
    'placeholder under a floating label': `<style>.floating::placeholder{color:transparent}</style>${input('class="floating" placeholder="Name"')}`,
    'slide behind the active one':
      `<div class="slide" style="height:40px">${TEXT}</div>` +
      '<div class="slide active" style="position:absolute;inset:0 0 20px;background:#def">Second slide</div>',
    'open panel': `<button aria-expanded="true">Sort</button>${text()}${over('top:22px;background:#eee;padding:4px', 'By price')}`,
  });
});

test('an element covers text only where it paints', async ({ page }) => {
  const drawing = (shapes) => over('', `<svg width="200" height="40">${shapes}</svg>`);
  await expectSoundWithoutOcr(page, {
    'clear canvas': text() + over('', '<canvas width="200" height="40"></canvas>'),
    'root sign': text() + drawing('<path d="M0 30L4 0H200V1H5Z"/>'),
    'line of a chart': text() + drawing('<path d="M0 40L200 0" fill="none" stroke="red"/>'),
    'clear field': text() + over('', input('', 'background:none;border:0')),
    frame: text('padding:10px') + over('width:180px;height:26px;border:6px solid'),
    'cover that is clipped away': text() + over('width:200px;height:20px;background:#789;clip-path:inset(0 0 0 80%)'),
    'cover that a filter clears': text() + over('width:200px;height:20px;background:#789;filter:opacity(0)'),
    'wrapped highlight': `<div style="width:150px">Some words <mark style="position:relative">go on and</mark> on here</div>`,
    'accent on a letter': text('font-style:italic', 'x') + over('top:-2px', 'ˆ'),
    'copy for a shadow': over('left:1px;top:1px;color:#999', TEXT) + over('', TEXT),
  });
});

test('text that people can scroll to is no fault', async ({ page }) => {
  const window = (content, style = '') => `<div style="width:100px;overflow:hidden;${style}">${content}</div>`;
  const scrollbar = over('top:30px;width:100px;height:8px', '').replace('<div', '<div class="scrollbar"');
  await expectSoundWithoutOcr(page, {
    'scroll box inside a narrower box': window(text('width:130px;overflow:auto', LONG)),
    'right to left': `<div dir="rtl" style="margin-left:100px;width:100px;overflow:auto">${text()}</div>`,
    'own scroll bar': window(text('', LONG) + scrollbar, 'position:relative;height:40px'),
    minimap: `<div style="position:relative;width:200px">${text('overflow:auto', LONG)}${over('left:150px;width:50px;height:40px;background:#ddd')}</div>`,
    'header of a grid': `<div>${window(text('width:400px'))}${window('<div style="width:400px;height:9px"></div>', 'overflow:auto')}</div>`,
    carousel: window(`<div style="display:flex;transform:translateX(0px)">${text()}${text()}</div>`),
    map: window(text('transform:translate(30px,0)'), 'cursor:grab'),
    'long value': input(`value="${LONG}"`),
    'long value with an ellipsis': input(`value="${LONG.replaceAll(' ', '-')}"`, 'text-overflow:ellipsis'),
    'long text area': `<textarea style="height:40px;overflow:hidden">${LONG.repeat(4)}</textarea>`,
    'list box': `<select size="2">${`<option>${TEXT}`.repeat(5)}</select>`,
  });
});

test('sound form controls of each kind are no fault', async ({ page }) => {
  await expectSoundWithoutOcr(page, {
    value: input(`value="${TEXT}"`),
    placeholder: input(`placeholder="${TEXT}"`),
    centred: input('value="1"', 'text-align:center'),
    number: input('type="number" value="1"', 'text-align:right'),
    arabic: input('dir="rtl" value="عنوان التسليم"'),
    password: input('type="password" value="secret"'),
    date: input('type="date" value="2026-03-12"'),
    zoomed: `<input value="Paris" style="zoom:2;width:80px">`,
    buttons: '<input type="submit"><input type="button" value="Go back">',
    select: `<select><option>${TEXT}</select>`,
    'select in capitals': `<select style="width:195px;text-transform:uppercase;letter-spacing:1px;padding:9px"><option>${TEXT}</select>`,
    'centred select': '<select style="width:190px;text-align-last:center"><option>No</select>',
    'low field': input(`value="${TEXT}"`, 'box-sizing:border-box;height:24px;padding:12px'),
    'text area': `<textarea style="width:190px;height:50px;text-align:right">\n\nOne</textarea>`,
  });
});

test('form controls are checked for the same reasons as other text', async ({ page }) => {
  const value = `value="${TEXT}"`;
  await expectFaults(page, {
    input: ['low-contrast', input(value, WHITE)],
    'text area': ['low-contrast', `<textarea style="${WHITE}">${TEXT}</textarea>`],
    select: ['low-contrast', `<select style="${WHITE}"><option>${TEXT}</select>`],
    'list box': ['low-contrast', `<select size="2"><option>Sound<option style="${WHITE}">${TEXT}</select>`],
    button: ['low-contrast', input(`type="submit" ${value}`, WHITE)],
    date: ['low-contrast', input('type="date" value="2026-03-12"', WHITE)],
    placeholder: [
      'low-contrast',
      `<style>.pale::placeholder{color:#fafafa}</style>${input('class="pale" placeholder="Name"')}`,
    ],
    'clear value': ['transparent', input(value, 'color:transparent')],
    'long placeholder': ['clipped', input(`placeholder="${LONG}"`)],
    'long label': ['clipped', input(`type="button" ${value}`, 'width:80px')],
    'long option': ['clipped', `<select style="width:80px"><option>${TEXT}</select>`],
    'option with an ellipsis': [
      'truncated',
      `<select style="width:80px;text-overflow:ellipsis"><option>${TEXT}</select>`,
    ],
    'low field': ['clipped', input(value, 'height:5px;padding:0')],
    'small value': ['too-small', input(value, 'font-size:4px')],
    'blurred value': ['blurred', input(value, 'filter:blur(4px)')],
    'icon on the value': [
      'covered',
      input(value) + over('', '<svg width="40" height="24"><circle cx="20" cy="12" r="14"/></svg>'),
    ],
    'label on the value': [['overlapping', 'overlapping'], input(value) + over('top:3px;left:6px', 'Your home town')],
    'key on the value': [
      'covered',
      input(value) + over('left:90px;width:40px;height:24px;border-radius:4px;background:#ddd'),
    ],
    'missing glyph': ['missing-glyphs', input('value="Price \u{50000}"')],
  });
});

test('faults that look like intent are still faults', async ({ page }) => {
  await expectFaults(page, {
    'no ink': ['transparent', text('color:transparent')],
    'blank disabled button': ['low-contrast', `<button disabled style="${WHITE}">${TEXT}</button>`],
    'faint filter': ['transparent', text('filter:opacity(3%)')],
    'half a shape': ['clipped', text('clip-path:inset(0 60% 0 0)')],
    'before the start of a scroll box': [
      'clipped',
      `<div style="margin-left:40px;overflow:auto">${text('margin-left:-30px', LONG)}</div>`,
    ],
    'menu that a script placed': [
      ['clipped', 'clipped'],
      `<div style="position:relative;width:80px;height:50px;overflow:hidden">${over('transform:translate(2px,0)', text() + text())}</div>`,
    ],
    'two pixels too long': ['truncated', text('width:112px;overflow:hidden;text-overflow:ellipsis')],
    'pseudo-element': [
      'covered',
      `<style>.lid::after{content:'';position:absolute;inset:0 0 0 80px;background:#789}</style><div class="lid" style="position:relative">${TEXT}</div>`,
    ],
    border: ['covered', text() + over('left:80px;border:25px solid #789')],
    shape: [
      'covered',
      `<svg width="200" height="40"><text y="16">${TEXT}</text><rect x="80" width="90" height="30"/></svg>`,
    ],
    'white on a pale picture': [
      'low-contrast',
      text('color:#fff;background:repeating-linear-gradient(90deg,#fff 0 30px,#888 0 31px)'),
    ],
  });
});

test('text that no engine can spell is neither a false alarm nor a missed fault', async ({ page }) => {
  const cases = {};
  const expected = {};
  for (const words of ['Платёж отклонён', 'お支払いが拒否されました', 'تم رفض الدفع بالبطاقة']) {
    cases[`${words} under a clear canvas`] = text('', words) + over('', '<canvas width="200" height="40"></canvas>');
    cases[`${words} under a veil`] = text('', words) + over('width:200px;height:30px;background:#fff8');
    cases[`${words} turned`] = text('rotate:8deg', words) + over('', '<canvas width="200" height="40"></canvas>');
    cases[`${words} covered`] =
      text('', words) + over('', canvas(`c.fillStyle='#fff';c.fillRect(60,0,24,40)`, 200, 40));
    cases[`${words} clipped`] = text('width:70px;overflow:hidden', words);
    cases[`${words} blurred`] = text('filter:blur(3px)', words);
    for (const reason of ['covered', 'clipped', 'blurred']) expected[`${words} ${reason}`] = [reason];
  }
  expect(await reasonsIn(page, cases)).toEqual(expected);
});

test('what lies on a frame counts against the text in it', async ({ page }) => {
  const frame = `<iframe style="border:0;height:60px;width:200px" srcdoc="${html(TEXT).replaceAll('"', '&quot;')}"></iframe>`;
  const lid = over('width:200px;height:50px;background:#789');
  const cases = { box: frame + lid, menu: frame + lid.replace('<div', '<div role="menu"') };
  expect(await reasonsIn(page, cases)).toEqual({ box: ['covered'] });
});

test('a password is reported as bullets, and a value explains a failed toShowText', async ({ page }) => {
  await show(page, input('type="password" value="secret"', WHITE) + input(`id="town" value="Paris"`, WHITE));
  expect((await findIllegibleText(page)).map((fault) => fault.text)).toEqual(['••••••', 'Paris']);
  expect(await failureOf(expect(page).toShowText('Paris', ONCE))).toContain(
    'its contrast in <input id="town"> is too low',
  );
});

test('a label covers neither its mark nor other ink, and goes under a picture without room', async () => {
  const [width, height] = [300, 120];
  const data = new Uint8Array(width * height * 4).fill(255);
  const isInk = (x, y) => y >= 20 && y < 70 && (x + y) % 3 === 0;
  for (let at = 0; at < width * height; at++)
    if (isInk(at % width, Math.floor(at / width))) data.fill(0, at * 4, at * 4 + 3);
  const picture = { pixels: { width, height, data }, box: { x: 0, y: 0, width, height }, scale: 1 };
  async function labelRows(box) {
    const png = await annotate(picture, [{ box, colour: '#ff0000', label: 'a label that is wide' }]);
    const { data: marked, info } = await sharp(png).raw().toBuffer({ resolveWithObject: true });
    const isRed = (at) => marked[at * info.channels] === 255 && marked[at * info.channels + 1] === 0;
    const redIn = (y) => Array.from({ length: info.width }, (_, x) => y * info.width + x).filter(isRed).length;
    return Array.from({ length: info.height }, (_, y) => y).filter((y) => redIn(y) > 60 && redIn(y) < 200);
  }
  const beside = await labelRows({ x: 100, y: 45, width: 30, height: 12 });
  expect(beside.length).toBeGreaterThan(5);
  expect(beside.filter((y) => y >= 20 && y < 70)).toEqual([]);
  expect((await labelRows(picture.box))[0]).toBe(height);
});
