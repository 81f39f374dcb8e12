import { expect as playwrightExpect, mergeExpects } from '@playwright/test';
import sharp from 'sharp';
import { configure, findAllText, findText, matchers } from 'sightread';
import { canvas, dataUrl, engineThatReads, expect, failureOf, ONCE, onCanvas, show, svg, test, toPng } from './support';

test.describe('sources of text', () => {
  const SOURCES = {
    'the DOM': '<p>Total: $42.00</p>',
    'inline elements': '<p>To<b>tal:</b> <i style="color:#06c">$42</i>.00</p>',
    'a canvas': onCanvas('Total: $42.00'),
    'an image': `<img src="${dataUrl(svg(200, 40, '<text x="5" y="25">Total: $42.00</text>'))}">`,
    'inline SVG': svg(200, 40, '<text x="5" y="25">Total: $42.00</text>'),
    'generated content': '<style>p::after{content:"Total: $42.00"}</style><p></p>',
    'an input': '<input value="Total: $42.00" style="font:inherit;padding:4px">',
  };
  for (const [source, body] of Object.entries(SOURCES)) {
    test(source, async ({ page }) => {
      await show(page, body);
      await expect(page).toShowText('Total: $42.00', ONCE);
      await expect(page).not.toShowText('Total: $42.08', ONCE);
    });
  }

  test('PNG, JPEG, WebP and SVG bytes', async () => {
    const markup = svg(
      260,
      60,
      '<rect width="260" height="60" fill="#fff"/><text x="20" y="36" font-size="20">Invoice 2041</text>',
    );
    const png = await toPng(markup);
    for (const bytes of [
      new Uint8Array(png),
      await sharp(png).jpeg().toBuffer(),
      await sharp(png).webp().toBuffer(),
      Buffer.from(markup),
    ]) {
      const { box, locator } = await findText(bytes, 'Invoice 2041');
      expect(locator).toBeUndefined();
      expect(Math.abs(box.x - 21)).toBeLessThan(3);
    }
  });
});

test.describe('the page’s own differences fail', () => {
  const PAIRS = [
    ['Total: €14.00', 'Total: $14.00'],
    ['Status: Inactive', 'Active'],
    ['You will recieve', 'You will receive'],
    ['Balance -250.00', '250.00'],
    ['Price $100.50', 'Price $100'],
    ['Growth 17.7%', 'Growth 177%'],
    ['Dose .5 mg', '5 mg'],
    ['It has not shipped', 'It has shipped'],
    ['A non-refundable fare', 'refundable'],
    ['Tests fall', 'Tests fail'],
  ];
  for (const [shown, expected] of PAIRS) {
    test(`"${shown}" is not "${expected}"`, async ({ page }) => {
      for (const body of [`<p>${shown}</p>`, onCanvas(shown), onCanvas(shown, '11px Arial')]) {
        await show(page, body);
        await expect(page).not.toShowText(expected, { ...ONCE, alongside: shown });
      }
    });
  }

  test('a look-alike that the DOM confirms', async ({ page }) => {
    await show(page, '<p>Ul Elements</p><p>Log in</p>');
    await expect(page).not.toShowText('UI Elements', ONCE);
    await expect(page).not.toShowText('Login', ONCE);
  });

  test('a sign or a prefix from CSS that the DOM text lacks', async ({ page }) => {
    await show(
      page,
      '<style>b::before{content:"-"} u::before{content:"In"}</style><p><b>250.00</b></p><p><u style="text-decoration:none">active</u></p>',
    );
    await expect(page).not.toShowText('250.00', { ...ONCE, alongside: '-250.00' });
    await expect(page).not.toShowText('active', { ...ONCE, alongside: 'Inactive' });
  });

  test('pixels decide when a picture lies over other DOM text', async ({ page }) => {
    await show(
      page,
      `<div>Total 41</div><img style="position:absolute;left:15px;top:10px" src="${dataUrl(svg(200, 40, '<rect width="200" height="40" fill="#fff"/><text x="5" y="24">Total 42</text>'))}">`,
    );
    await expect(page).not.toShowText('Total 41', { ...ONCE, alongside: 'Total 42' });
  });
});

test('the reader’s slips are forgiven', async ({ page }) => {
  for (const [shown, read] of [
    ['Los Altos', 'Los AL + OS'],
    ['UI Elements', 'Ul Elements'],
    ["It's a co-op", 'It’s a co—op'],
  ]) {
    await show(page, `<div>${shown}</div>`);
    await expect(page).toShowText(shown, { ...ONCE, engine: engineThatReads(read) });
  }
});

test('the DOM settles a doubted letter, but never a digit', async ({ page }) => {
  await show(page, '<div>Order 981</div>');
  await expect(page).toShowText('Order 981', { ...ONCE, engine: engineThatReads('Ordcr 981', 0.6) });
  await expect(page).not.toShowText('Order 981', { ...ONCE, engine: engineThatReads('Order 081', 0.6) });
  await expect(page).not.toShowText('Order 981', { ...ONCE, engine: engineThatReads('') });
});

test.describe('options', () => {
  test('threshold and maxDistance replace the default tolerance', async ({ page }) => {
    await show(page, '<p>You will recieve a code</p>');
    await expect(page).toShowText('You will receive', { ...ONCE, maxDistance: 2 });
    await expect(page).not.toShowText('You will receive', { ...ONCE, maxDistance: 1 });
    await expect(page).toShowText('You will receive', { ...ONCE, threshold: 0.85 });
    await expect(page).not.toShowText('You will receive', { ...ONCE, threshold: 0.9 });
  });

  test('ignoreCase, which sees text-transform', async ({ page }) => {
    await show(page, '<p style="text-transform:uppercase">Danger ahead</p>');
    await expect(page).toShowText('danger ahead', ONCE);
    await expect(page).toShowText('DANGER AHEAD', { ...ONCE, ignoreCase: false });
    await expect(page).not.toShowText('Danger ahead', { ...ONCE, ignoreCase: false });
  });

  test('minContrast', async ({ page }) => {
    await show(
      page,
      '<p style="color:#aaa;font-size:24px">Fine print</p><p style="color:#f4f4f4;font-size:24px">Watermark</p>',
    );
    await expect(page).toShowText('Fine print', ONCE);
    await expect(page).not.toShowText('Fine print', { ...ONCE, minContrast: 4.5 });
    await expect(page).not.toShowText('Watermark', ONCE);
    await expect(page).toShowText('Watermark', { ...ONCE, minContrast: 1 });
  });

  test('region, from the corner of a page, a locator or an image', async ({ page }) => {
    await show(
      page,
      '<div style="margin-top:100px;display:flex"><p style="width:300px">Left side</p><p>Right side</p></div>',
    );
    for (const target of [page, page.locator('div'), await page.screenshot()]) {
      const region = { x: 250, y: 0, width: 300, height: 200 };
      await expect(target).not.toShowText('Left side', { ...ONCE, region, alongside: 'Right side' });
    }
  });

  test('mask', async ({ page }) => {
    await show(page, '<p>Secret token</p><div>Public notice</div><p>Secret token</p>');
    await expect(page).not.toShowText('Secret token', {
      ...ONCE,
      mask: [page.locator('p')],
      alongside: 'Public notice',
    });
  });

  test('fullPage', async ({ page }) => {
    await show(page, `<p style="margin-bottom:1500px">Top</p><p>Small print</p>${onCanvas('Drawn far down')}`);
    await expect(page).not.toShowText('Small print', ONCE);
    await expect(page).toShowText(['Top', 'Small print', 'Drawn far down'], { ...ONCE, fullPage: true });
  });

  test('alongside keeps .not from passing on a blank page', async ({ page }) => {
    await show(page, '');
    expect(await failureOf(expect(page).not.toShowText('Error', { ...ONCE, alongside: 'Total' }))).toContain(
      'Missing:  "Total", which must show alongside',
    );
  });

  test('count: 0', async ({ page }) => {
    await show(page, '<p>Saved</p>');
    await expect(page).toShowText('Error', { ...ONCE, count: 0 });
    await expect(page).not.toShowText('Saved', { ...ONCE, count: 0 });
  });

  test.describe(() => {
    test.use({ sightread: { maxDistance: 2 } });
    test('use.sightread sets defaults, and a call’s tolerance replaces them', async ({ page }) => {
      await show(page, '<p>You will recieve</p>');
      await expect(page).toShowText('You will receive', ONCE);
      await expect(page).not.toShowText('You will receive', { ...ONCE, threshold: 1 });
    });
  });

  test('configure sets defaults until they are reset', async ({ page }) => {
    await show(page, '<p>Hello there</p>');
    configure({ ignoreCase: false });
    try {
      await expect(page).not.toShowText('HELLO THERE', ONCE);
    } finally {
      configure({ ignoreCase: undefined });
    }
    await expect(page).toShowText('HELLO THERE', ONCE);
  });
});

test('a RegExp keeps its flags, and its anchors mean the ends of a line', async ({ page }) => {
  for (const body of ['<p>Q1 revenue rose</p>', onCanvas('Q1 revenue rose')]) {
    await show(page, body);
    const sticky = /Q[1-4] revenue/gy;
    for (let round = 0; round < 2; round++) expect((await findText(page, sticky, ONCE)).text).toMatch(/^Q. revenue$/);
    await expect(page).not.toShowText(/REVENUE/, ONCE);
    await expect(page).toShowText([/REVENUE/i, /^Q\d revenue rose$/], ONCE);
    await expect(page).not.toShowText(/^revenue/, ONCE);
  }
});

test('all texts of an array must show in the same look', async ({ page }) => {
  await show(
    page,
    '<p>Apples</p><script>setInterval(() => { const p = document.querySelector("p"); p.textContent = p.textContent === "Apples" ? "Oranges" : "Apples"; }, 60)</script>',
  );
  expect(await failureOf(expect(page).toShowText(['Apples', 'Oranges'], { timeout: 700 }))).toContain('Missing:');
});

test('a phrase may wrap, but never joins columns', async ({ page }) => {
  await show(
    page,
    `<div style="display:flex;gap:24px"><p style="width:150px">Your order will be shipped within two working days</p><p style="width:150px">Returns are free for thirty days</p></div>
    <table border="1" style="border-collapse:collapse" cellpadding="4"><tr><td>Net<td>Gross<tr><td>Apples<td>Pears</table>`,
  );
  for (const target of [page, await page.screenshot()]) {
    await expect(target).toShowText(['will be shipped within two working', 'free for thirty days'], ONCE);
    await expect(target).not.toShowText('will be Returns are', ONCE);
    await expect(target).not.toShowText('Apples Pears', { ...ONCE, alongside: 'Pears' });
  }
});

test('a locator is read with whatever lies on it, and nothing beside it', async ({ page }) => {
  await show(
    page,
    '<div id="card" style="width:300px;height:80px">Inside</div><p>Outside</p><p style="position:absolute;left:120px;top:40px">Sticker</p>',
  );
  await expect(page.locator('#card')).not.toShowText('Outside', { ...ONCE, alongside: ['Inside', 'Sticker'] });
});

test('a hidden element shows nothing, but a missing one gives no verdict', async ({ page }) => {
  await show(page, '<p hidden>Error</p>');
  await expect(page.locator('p')).not.toShowText('Error', ONCE);
  expect(await findAllText(page.locator('p'), 'Error')).toEqual([]);
  expect(await failureOf(expect(page.locator('h1')).not.toShowText('Error', ONCE))).toContain(
    'the locator matches no element',
  );
});

test.describe('retrying', () => {
  test('waits for text to come and to go', async ({ page }) => {
    await show(
      page,
      canvas("setTimeout(()=>c.fillText('Upload complete',10,50),300);window.clear=()=>setTimeout(()=>c.reset(),300)"),
    );
    await expect(page.locator('canvas')).toShowText('Upload complete');
    await page.evaluate('clear()');
    await expect(page).not.toShowText('Upload complete', { timeout: 0 });
  });

  test('works with expect.configure, toPass, matchers and mergeExpects', async ({ page }) => {
    await show(page, '<p>Ready</p>');
    expect(await failureOf(expect.configure({ timeout: 123 })(page).toShowText('Steady'))).toContain('Timeout:  123ms');
    await expect(() => expect(page).toShowText('Ready', ONCE)).toPass();
    await playwrightExpect.extend(matchers)(page).toShowText('Ready');
    await mergeExpects(playwrightExpect, expect)(page).toShowText('Ready');
  });

  test('expect.soft records the failure and goes on', async ({ page }) => {
    await show(page, '<p>Ready</p>');
    await expect.soft(page).toShowText('Steady', ONCE);
    // Only a test that got this far with the failure on record is expected to fail.
    test.fail(test.info().errors.length === 1);
    expect(test.info().errors).toHaveLength(1);
  });
});

test('looking changes nothing', async ({ page, browserName }) => {
  await show(
    page,
    `<style>#hover:hover{color:red} @keyframes move{to{margin-left:99px}}</style><input autofocus><p id="hover">Hover me</p><p style="animation:move 999s">Moving</p>
    <div id="box" style="height:60px;overflow:auto"><p style="margin-top:300px" id="deep">Deep in a box</p></div><p id="far" style="margin-top:2000px">Far below</p>`,
  );
  await page.hover('#hover');
  // Outside Chromium, Playwright's own screenshot may add a <style> to the root for a moment.
  await page.evaluate((allowsStyle) => {
    window.changes = 0;
    const isStyle = ({ addedNodes, removedNodes }) => (addedNodes[0] ?? removedNodes[0])?.localName === 'style';
    const count = (records) => (window.changes += records.filter((one) => !(allowsStyle && isStyle(one))).length);
    new MutationObserver(count).observe(document, {
      subtree: true,
      childList: true,
      attributes: true,
      characterData: true,
    });
  }, browserName !== 'chromium');
  const state = () =>
    page.evaluate(() => [
      window.changes,
      scrollY,
      document.querySelector('#box').scrollTop,
      document.activeElement.localName,
      document.getAnimations().length,
      Object.keys(window).length,
    ]);
  const before = await state();
  await findText(page, 'Hover me');
  await expect(page).toBeLegible();
  expect(await page.locator('#hover').evaluate((p) => p.matches(':hover'))).toBe(true);
  await expect(page.locator('#deep')).toShowText('Deep in a box', ONCE);
  await findText(page.locator('#far'), 'Far below');
  await findText(page, 'Far below', { fullPage: true });
  expect(await state()).toEqual(before);
});

test('a locator is not scrolled to inside a box that a person cannot scroll', async ({ page }) => {
  await show(page, '<div style="height:30px;overflow:hidden"><p style="margin-top:100px">Cut off</p></div>');
  await expect(page.locator('p')).not.toShowText('Cut off', ONCE);
});
