import { devices } from '@playwright/test';
import { findAllText, findText } from 'sightread';
import { canvas, expect, failureOf, html, onCanvas, show, test } from './support';

const OWN = '<span title="own">Target text</span>';
const frame = (body, style = '') =>
  `<iframe style="width:500px;height:260px;border:7px solid #ccc;padding:9px;${style}" srcdoc="${html(body).replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"></iframe>`;

const PLACES = {
  'under CSS zoom': `<div style="zoom:1.7;margin-left:60px">${OWN}</div>`,
  'under a scaling transform': `<div style="transform:translate(90px,60px) scale(1.5);transform-origin:0 0">${OWN}</div>`,
  'under a turning transform': `<div style="transform:rotate(30deg);margin:90px;width:120px">${OWN}</div>`,
  'without pointer events': `<button style="font:inherit;padding:9px"><span style="pointer-events:none">${OWN}</span></button>`,
  'under a transparent overlay': `${OWN}<div style="position:fixed;inset:0"></div>`,
  'over covered text that says the same': `<span style="position:absolute">Target text</span><div style="position:relative;background:#fff">${OWN}</div>`,
  'in nested frames': frame(frame(OWN, 'width:300px;height:100px')),
  'in a scaled and zoomed frame': `<div style="zoom:1.2">${frame(OWN, 'transform:scale(.9)')}</div>`,
  'in a frame under an overlay': `${frame(OWN)}<div style="position:fixed;inset:0"></div>`,
  'in a slot': `<div><template shadowrootmode="open"><span>Other words</span><hr><slot></slot></template>${OWN}</div>`,
  'in a shadow root that looks like its host’s children': `<div><template shadowrootmode="open">${OWN}<hr><slot></slot></template><span>Other words</span></div>`,
  'among repeated ids': `<p id="twin">Other words</p><p id="twin">${OWN}</p>`,
  'on a canvas under an overlay': `${canvas("c.fillText('Target text',50,50)", 300, 100, 'title="own"')}<div style="position:fixed;inset:0"></div>`,
  'in generated content': '<style>i::before{content:"Target text"}</style><p><i title="own"></i></p>',
  'in an input': '<input title="own" value="Target text" style="font:inherit">',
};

for (const [place, body] of Object.entries(PLACES)) {
  test(`text ${place} maps to its element`, async ({ page }) => {
    await show(page, body);
    const { locator, box } = await findText(page, 'Target text');
    await expect(locator).toHaveAttribute('title', 'own');
    const own = await locator.boundingBox();
    // Playwright's own box is off in a transformed frame.
    if (!place.includes('scaled'))
      expect(box.x >= own.x - 2 && box.y >= own.y - 2 && box.x + box.width <= own.x + own.width + 2).toBe(true);
  });
}

test('a phrase across inline elements maps to their parent', async ({ page }) => {
  await show(page, '<p id="both"><b>Total:</b> <i>$42.00</i></p>');
  await expect((await findText(page, 'Total: $42.00')).locator).toHaveId('both');
});

test('with fullPage the box is in the viewport’s coordinates, and click() scrolls there', async ({ page }) => {
  await show(
    page,
    `<div style="height:3000px"></div>${canvas("c.fillText('Accept terms',400,90);c.canvas.onclick=(e)=>(window.hit=[e.offsetX,e.offsetY])")}`,
  );
  await page.evaluate(() => scrollTo(0, 500));
  const match = await findText(page, 'Accept terms', { fullPage: true });
  expect(Math.abs(match.box.y - (3020 + 78 - 500))).toBeLessThan(3);
  await match.click();
  const [x, y] = await page.evaluate('hit');
  expect([Math.abs(x - 447) < 6, Math.abs(y - 86) < 5]).toEqual([true, true]);
});

test('a locator that was scrolled to gives boxes for the page as it is put back', async ({ page }) => {
  await show(
    page,
    '<div style="height:2000px"></div><button style="font:inherit" onclick="this.id=\'done\'">Send form</button>',
  );
  const match = await findText(page.locator('button'), 'Send form');
  expect(Math.abs(match.box.y - 2026)).toBeLessThan(4);
  await match.click();
  await expect(match.locator).toHaveId('done');
});

test('hover() aims at one word, and a wrapped phrase is clicked on its first line', async ({ page }) => {
  await show(
    page,
    '<p style="width:260px">Read on to learn all about our <a onclick="this.id=\'clicked\'">terms of service</a> and then <u onmouseover="this.id=\'seen\'">continue</u></p>',
  );
  await findText(page, 'continue').hover();
  await expect(page.locator('u')).toHaveId('seen');
  await findText(page, 'terms of service').click();
  await expect(page.locator('a')).toHaveId('clicked');
});

test('matches come in reading order, whatever the DOM’s', async ({ page }) => {
  await show(
    page,
    `<div style="display:flex;flex-direction:row-reverse;gap:90px"><p id="b">Edit</p><p id="a">Edit</p></div>${onCanvas('Edit')}`,
  );
  const matches = await findAllText(page, 'Edit');
  expect(
    await Promise.all(matches.map(({ locator }) => locator.evaluate((element) => element.id || element.localName))),
  ).toEqual(['a', 'b', 'canvas']);
  expect(matches[0]).toMatchObject({ text: 'Edit', similarity: 1, engine: 'tesseract' });
  await expect((await findText(page, 'Edit')).locator).toHaveId('a');
});

test('text in an image cannot be clicked', async ({ page }) => {
  await show(page, '<p>Picture</p>');
  expect(await failureOf((await findText(await page.screenshot(), 'Picture')).click())).toContain('cannot be clicked');
});

test.describe('on a phone', () => {
  const { viewport, deviceScaleFactor, isMobile, hasTouch } = devices['Pixel 7'];
  test.use({ viewport, deviceScaleFactor, isMobile, hasTouch });
  for (const [layout, head] of [
    ['a mobile page', '<meta name="viewport" content="width=device-width">'],
    ['a shrunk desktop page', ''],
  ]) {
    test(layout, async ({ page }) => {
      await show(page, `${head}<p style="margin:300px 90px;font-size:28px">${OWN}</p>`);
      const { locator, box } = await findText(page, 'Target text');
      await expect(locator).toHaveAttribute('title', 'own');
      expect(Math.abs(box.x - 111)).toBeLessThan(3);
      expect(await page.evaluate(() => [screen.width, navigator.maxTouchPoints > 0])).toEqual([412, true]);
    });
  }
});
