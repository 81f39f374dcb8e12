// Writing and updating text snapshots. The mode is a setting of the whole run, so these tests change it in their worker.
import fs from 'node:fs';
import path from 'node:path';
import { canvas, expect, failureOf, ONCE, ROOT, run, show, test as base } from './support';

const HEADER = '# sightread text snapshot v1\n';

const test = base.extend({
  /** A snapshot in the test's output folder. */
  stored: async ({}, use, info) => {
    const { updateSnapshots } = info.config;
    const file = info.outputPath('stored.txt');
    await use({
      name: path.relative(info.snapshotDir, file).split(path.sep),
      read: () => fs.readFileSync(file, 'utf8'),
      prepare(mode, content) {
        info.config.updateSnapshots = mode;
        if (content) fs.writeFileSync(file, content);
      },
    });
    info.config.updateSnapshots = updateSnapshots;
  },
});

test('stores a paragraph or a row to a line, and panels one after the other', async ({ page, stored }) => {
  await show(
    page,
    `<div style="display:flex;gap:60px"><nav style="line-height:43px">Home<br>Sales<br>Help</nav><main style="margin-top:24px">
    <p style="width:150px">Long-term customers are billed each month.</p><p>Use /\\d+/ or a | b</p>
    <table cellpadding=6><tr><td>Order<td>Total<tr><td>SO-1<td>-$5.00</table></main></div>`,
  );
  stored.prepare('changed');
  await expect(page).toMatchTextSnapshot(stored.name, ONCE);
  expect(stored.read()).toBe(
    `${HEADER}Home\nSales\nHelp\nLong-term customers are billed each month.\nUse \\/\\d+/ or a \\| b\nOrder | Total\nSO-1 | -$5.00\n`,
  );
  stored.prepare('none');
  await expect(page).toMatchTextSnapshot(stored.name, ONCE);
});

test('an update keeps each pattern that still matches', async ({ page, stored }) => {
  await show(page, '<p>Ticket 17</p><p>Closed 3 of 12 at 09:41</p><p>Owner: nobody</p><p>New line</p>');
  stored.prepare('changed', `${HEADER}Ticket /\\d+/\nOpened 3 of /\\d+/ at /[\\d:]+/\nOwner: /[A-Z]\\w+ [A-Z]\\w+/\n`);
  await expect(page).toMatchTextSnapshot(stored.name, ONCE);
  expect(stored.read()).toBe(`${HEADER}Ticket /\\d+/\nClosed 3 of /\\d+/ at /[\\d:]+/\nOwner: nobody\nNew line\n`);
});

test('only "all" rewrites a file that passes, and "missing" and "none" rewrite none', async ({ page, stored }) => {
  await show(page, '<p>Pay now</p>');
  const [passing, failing] = [`${HEADER}Pay\r\nnow`, `${HEADER}Pay later`];
  stored.prepare('changed', passing);
  await expect(page).toMatchTextSnapshot(stored.name, ONCE);
  expect(stored.read()).toBe(passing);
  stored.prepare('all');
  await expect(page).toMatchTextSnapshot(stored.name, ONCE);
  expect(stored.read()).toBe(`${HEADER}Pay now\n`);
  for (const mode of ['missing', 'none']) {
    stored.prepare(mode, failing);
    await failureOf(expect(page).toMatchTextSnapshot(stored.name, ONCE));
    expect(stored.read()).toBe(failing);
  }
  expect(await failureOf(expect(page).toMatchTextSnapshot('absent'))).toContain('does not exist');
});

test('an update that fails loses nothing', async ({ page, stored }) => {
  const TICKING = '<p id="n"></p><script>setInterval(() => (n.textContent = `Time ${Date.now()}`), 20)</script>';
  const FAULTS = [
    [TICKING, `${HEADER}Old`, /the text kept changing\nFrom: +Time \d+\nTo: +Time \d+/],
    ['', `${HEADER}Old`, /the target shows no text/],
    ['<p>New</p>', '# sightread text snapshot v2\nOld', /format version 2/],
    ['<p>New</p>', `${HEADER}/(/`, /is broken/],
  ];
  for (const [body, content, message] of FAULTS) {
    await show(page, body);
    if (body) await expect(page.locator('p')).not.toBeEmpty();
    stored.prepare('all', content);
    expect(await failureOf(expect(page).toMatchTextSnapshot(stored.name, ONCE))).toMatch(message);
    expect(stored.read()).toBe(content);
  }
});

test('writing that cannot be read is reported and not stored, and more of it fails', async ({ page, stored }) => {
  const drawn = (...lines) => canvas(lines.map((text, at) => `c.fillText('${text}',10,${30 + 40 * at})`).join(';'));
  await show(page, drawn('Total 12', '请选择文件夹'));
  stored.prepare('all');
  await expect(page).toMatchTextSnapshot(stored.name, ONCE);
  expect(stored.read()).toBe(`${HEADER}# unreadable: 1\nTotal 12\n`);
  expect(test.info().annotations[0].description).toContain('1 piece of writing could not be read');
  stored.prepare('none');
  await show(page, drawn('Total 12', '请选择文件夹', '无法连接服务器'));
  for (const assertion of [expect(page), expect(page).not])
    expect(await failureOf(assertion.toMatchTextSnapshot(stored.name, ONCE))).toMatch(/Unread: +2 pieces/);
});

test('a first run writes every file and fails without a retry, and the config decides where and whether', async ({}, info) => {
  const folder = info.outputPath();
  const projects = [
    { name: 'plain' },
    { name: 'ignoring', ignoreSnapshots: true, snapshotPathTemplate: 'ignored/{arg}{ext}' },
    { name: 'moved', snapshotPathTemplate: 'texts/{projectName}/{arg}{ext}' },
  ];
  const config = {
    testDir: '.',
    outputDir: 'out',
    respectGitIgnore: false,
    retries: 1,
    workers: 1,
    projects,
    build: { external: ['**/dist/**'] },
  };
  fs.writeFileSync(path.join(folder, 'playwright.config.js'), `module.exports = ${JSON.stringify(config)}`);
  fs.writeFileSync(
    path.join(folder, 'a.spec.js'),
    `const { test, expect } = require(${JSON.stringify(ROOT)});
    const image = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="150" height="40"><rect width="150" height="40" fill="#fff"/><text x="9" y="27" font-size="20" font-family="sans-serif">Pay now</text></svg>');
    test('pays v1.2', async () => {
      await expect(image).toMatchTextSnapshot();
      await expect(image).toMatchTextSnapshot(['cart', 'total']);
    });`,
  );
  const { code, all } = await run(
    process.execPath,
    [require.resolve('@playwright/test/cli'), 'test', '--reporter=list'],
    { cwd: folder },
  );
  expect([code, /retry|flaky/i.test(all)], all).toEqual([1, false]);
  expect(all).toMatch(/A snapshot doesn't exist at .*, writing actual[^]*2 failed[^]*1 passed/);
  const written = fs.readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.txt'));
  expect(written.map((file) => file.replaceAll(path.sep, '/')).sort()).toEqual([
    'a.spec.js-snapshots/cart/total.txt',
    'a.spec.js-snapshots/pays-v1-2-1.txt',
    'texts/moved/cart/total.txt',
    'texts/moved/pays-v1-2-1.txt',
  ]);
});
