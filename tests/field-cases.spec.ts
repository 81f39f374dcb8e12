// Situations that users of similar tools have reported. The Vision row is in vision.spec.ts, the Chinese one in languages.spec.ts.
import { findAllText, findText } from 'sightread';
import { canvas, engineThatReads, expect, failureOf, html, ONCE, onCanvas, show, svg, test, toPng } from './support';

const lid = (style) =>
  `<div style="position:relative">Pay now<div style="position:absolute;inset:0;${style}"></div></div>`;

const HIDDEN = {
  'under an opaque element': lid('background:#eee'),
  'under an opaque element without pointer events': lid('background:#eee;pointer-events:none'),
  'in an ancestor with opacity 0': '<div style="opacity:0"><p>Pay now</p></div>',
  'in an ancestor with opacity 0.02': '<div style="opacity:.02"><p>Pay now</p></div>',
  'in an ancestor without height': '<div style="height:0;overflow:hidden"><p>Pay now</p></div>',
  'with its second word in a hidden child': '<p>Pay <span hidden>now</span></p>',
  'with its second word invisible': '<p>Pay <span style="visibility:hidden">now</span></p>',
  'with its second word too faint': '<p>Pay <span style="opacity:.04">now</span></p>',
};

for (const [situation, body] of Object.entries(HIDDEN)) {
  test(`text ${situation} is not shown`, async ({ page }) => {
    await show(page, `${body}<p>Cancel</p>`);
    await expect(page).not.toShowText('Pay now', { ...ONCE, alongside: 'Cancel' });
  });
}

test('text under a transparent element is shown', async ({ page }) => {
  await show(page, lid(''));
  await expect(page).toShowText('Pay now', ONCE);
});

test('an ellipsis that takes the last letters fails the full string', async ({ page }) => {
  await show(
    page,
    '<p style="width:max-content;white-space:nowrap;overflow:hidden;text-overflow:ellipsis">Quarterly revenue statements</p>',
  );
  await page.locator('p').evaluate((p) => (p.style.width = `${p.offsetWidth - 3}px`));
  await expect(page).not.toShowText('Quarterly revenue statements', ONCE);
  await expect(page).toShowText('Quarterly revenue', ONCE);
});

test('one label is shown in every font, weight and size', async ({ page }) => {
  const fonts = [
    '11px sans-serif',
    'bold 14px sans-serif',
    'italic 18px serif',
    '16px monospace',
    '900 40px sans-serif',
    '300 24px "DejaVu Sans", sans-serif',
  ];
  await show(page, fonts.map((font) => `<p style='margin:12px;font:${font}'>Add to basket</p>`).join(''));
  await expect(page).toShowText('Add to basket', { ...ONCE, count: fonts.length });
  await expect(await page.screenshot()).toShowText('Add to basket', { count: fonts.length });
});

for (const [x, y] of [
  [13, 40],
  [480, 290],
  [251, 133],
]) {
  test(`a label at (${x}, ${y}) on a canvas is shown, and click() lands on it`, async ({ page }) => {
    await show(
      page,
      canvas(`c.fillText('Start game',${x},${y});c.canvas.onclick=(e)=>(window.hit=[e.offsetX,e.offsetY])`, 700, 320),
    );
    await (await findText(page, 'Start game')).click();
    const [hitX, hitY] = await page.evaluate('hit');
    expect(Math.abs(hitX - (x + 39))).toBeLessThan(6);
    expect(Math.abs(hitY - (y - 4))).toBeLessThan(5);
  });
}

test('in a scrolled page, a frame, a foreign frame and a shadow root, the locator is the text’s own element', async ({
  page,
  serve,
}) => {
  const foreign = await serve({ '/': html('<p><b title="own">Foreign frame</b></p>') });
  const site = await serve({
    '/inner': html('<p><b title="own">Same origin</b></p>'),
    '/': html(`<div style="height:900px"></div><p><b title="own">Scrolled text</b></p><iframe src="/inner"></iframe><iframe src="http://localhost:${foreign.port}/"></iframe>
      <div><template shadowrootmode="open"><p><b title="own">Shadow text</b></p></template></div>`),
  });
  await page.goto(site.url);
  await page.evaluate(() => scrollTo(0, 2000));
  for (const text of ['Scrolled text', 'Same origin', 'Foreign frame', 'Shadow text']) {
    const { locator } = await findText(page, text);
    await expect(locator).toHaveText(text);
    await expect(locator).toHaveAttribute('title', 'own');
  }
});

test('dark text and white text on a blue button are both shown', async ({ page }) => {
  await show(
    page,
    '<p>Your basket has items <button style="font:inherit;color:#fff;background:#1f6feb;border:0;padding:8px">Check out</button></p>',
  );
  for (const target of [page, await page.screenshot()])
    await expect(target).toShowText(['Your basket has items', 'Check out'], ONCE);
});

for (const colour of ['black', 'white']) {
  test(`a ${colour} wordmark on a transparent PNG is read`, async () => {
    const png = await toPng(
      svg(260, 70, `<text x="10" y="48" font-size="40" font-weight="bold" fill="${colour}">Northwind</text>`),
    );
    await expect(png).toShowText('Northwind');
    await expect(png).toShowLogo('Northwind');
  });
}

test('three buttons with one label are counted, and matched in order', async ({ page }) => {
  await show(
    page,
    ['a', 'b', 'c'].map((id) => `<button id="${id}" style="font:inherit;margin:8px">Remove</button>`).join(''),
  );
  await expect(page).toShowText('Remove', { ...ONCE, count: 3 });
  await expect(page).not.toShowText('Remove', { ...ONCE, count: 2 });
  await expect((await findAllText(page, 'Remove'))[1].locator).toHaveId('b');
});

test('"Option 41" does not pass for "Option 47"', async ({ page }) => {
  for (const body of ['<p>Option 41</p>', onCanvas('Option 41')]) {
    await show(page, body);
    await expect(page).not.toShowText('Option 47', { ...ONCE, alongside: 'Option 41' });
  }
});

test('the exact text with low confidence is shown', async ({ page }) => {
  await show(page, '<div>Sign in 42</div>');
  await expect(await page.screenshot()).toShowText('Sign in 42', { engine: engineThatReads('Sign in 42', 0.05) });
});

test('an assertion that times out says what was read', async ({ page }) => {
  await show(page, '<p>Loading your account</p>');
  expect(await failureOf(expect(page).toShowText('Welcome', { timeout: 200 }))).toContain(
    'Read:     "Loading your account"',
  );
});

for (const deviceScaleFactor of [1, 1.25, 2, 3]) {
  test.describe(() => {
    test.use({ deviceScaleFactor });
    test(`at device scale ${deviceScaleFactor} the element and the CSS box are the same`, async ({ page }) => {
      await show(
        page,
        `<div id="own" style="position:absolute;left:301px;top:203px;font-size:20px;line-height:24px">HOTEL</div>${onCanvas('HOTEL CANVAS')}`,
      );
      const { locator, box } = (await findAllText(page, 'HOTEL'))[1];
      await expect(locator).toHaveId('own');
      for (const [side, length] of Object.entries({ x: 302, y: 208, width: 64, height: 14 }))
        expect(Math.abs(box[side] - length), side).toBeLessThanOrEqual(2);
      expect(await page.evaluate('devicePixelRatio')).toBe(deviceScaleFactor);
    });
  });
}
