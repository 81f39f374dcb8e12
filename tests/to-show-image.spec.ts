import fs from 'node:fs';
import { dataUrl, expect, failureOf, ONCE, show, svg, test, toPng } from './support';

const mark = ({ disc = '#e8590c', sail = 'M20 62 44 14v48z' } = {}) =>
  svg(
    120,
    80,
    `<circle cx="84" cy="40" r="28" fill="${disc}"/><path d="${sail}" fill="#1864ab"/><path d="M8 72h104" stroke="#222" stroke-width="3"/><circle cx="84" cy="40" r="9" fill="#fff"/>`,
  );

const placed = (markup, style = '') =>
  `<h2>Our partners</h2><img src="${dataUrl(markup)}" style="position:absolute;left:333.4px;top:171.7px;${style}">`;

for (const deviceScaleFactor of [1, 1.25, 2]) {
  test.describe(() => {
    test.use({ deviceScaleFactor });
    test(`finds a picture at any place, size and background at device scale ${deviceScaleFactor}`, async ({ page }) => {
      for (const style of ['', 'width:67px', 'width:200px;background:#fdf0c0;padding:20px']) {
        await show(page, placed(mark(), style));
        await expect(page).toShowImage(await toPng(mark()), ONCE);
      }
    });
  });
}

test('takes a path, an SVG, or a screenshot from another device scale', async ({
  page,
  browser,
  browserName,
}, testInfo) => {
  // Firefox leaves a line of the page in the screenshot of an element whose width is no whole number.
  const width = browserName === 'firefox' ? '90px' : 'auto';
  const dense = await browser.newPage({ deviceScaleFactor: 2 });
  const badge = `<b style="display:inline-block;width:${width};padding:9px;font-size:22px;color:#fff;background:#087f5b">Fresh ✓</b>`;
  await show(dense, badge);
  await dense.locator('b').screenshot({ path: testInfo.outputPath('badge.png') });
  await dense.close();
  fs.writeFileSync(testInfo.outputPath('mark.svg'), mark());
  await show(page, placed(mark()) + badge);
  for (const file of ['badge.png', 'mark.svg']) await expect(page).toShowImage(testInfo.outputPath(file), ONCE);
  await expect(page.locator('img')).toShowImage(testInfo.outputPath('mark.svg'), ONCE);
});

test('finds a picture that touches other things', async ({ page }) => {
  await show(
    page,
    `${placed(mark())}<hr style="position:absolute;left:0;top:235px;width:345px;border:2px solid #444">`,
  );
  await expect(page).toShowImage(await toPng(mark()), ONCE);
});

const FAULTS = {
  recoloured: [placed(mark({ disc: '#2f9e44' })), 'its colours differ'],
  'slightly recoloured': [placed(mark({ disc: '#e03131' })), 'its colours differ'],
  stretched: [
    placed(mark(), 'width:136px;height:80px').replace(
      dataUrl(mark()),
      dataUrl(mark().replace('<svg', '<svg preserveAspectRatio="none"')),
    ),
    'it is stretched',
  ],
  covered: [
    `${placed(mark())}<div style="position:absolute;left:410px;top:190px;width:18px;height:18px;background:#fff"></div>`,
    'Cause:',
  ],
  'another logo': [placed(mark({ sail: 'M20 14h24v48z' })), 'Cause:'],
  absent: ['<p>Nothing here</p>', 'Cause:'],
};

for (const [fault, [body, cause]] of Object.entries(FAULTS)) {
  test(`fails when the picture is ${fault}, and fills the diff viewer`, async ({ page }) => {
    await show(page, body);
    expect(await failureOf(expect(page).toShowImage(await toPng(mark()), ONCE))).toContain(cause);
    expect(test.info().attachments.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['sightread-expected.png', 'sightread-actual.png', 'sightread-diff.png']),
    );
  });
}

test('a missing, corrupt or blank reference is an error, also under .not', async ({ page }) => {
  const WRONG = [
    ['no/such.png', 'the reference cannot be read'],
    [Buffer.from('nope'), 'cannot be decoded'],
    [await toPng(svg(40, 40, '')), 'the reference is blank'],
    [42, 'the path or the bytes'],
  ];
  for (const [reference, message] of WRONG)
    expect(await failureOf(expect(page).not.toShowImage(reference))).toContain(message);
});
