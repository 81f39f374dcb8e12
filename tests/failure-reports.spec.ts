import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { findBrowser } from '../dist/cli/find-browser';
import { canvas, expect, failureOf, ONCE, onCanvas, ROOT, run, show, test } from './support';

const SPEC = `const { findImage, findText, test } = require(${JSON.stringify(ROOT)});
test('soft failures', async ({ page }) => {
  await page.setContent('<p>Total</p>');
  const mark = await page.locator('p').screenshot();
  const print = (error) => console.log('first frame:', /^ +at .*/m.exec(error.stack)[0]);
  await findText(page, 'Total').click({ offset: { x: -900, y: 0 }, timeout: 1 }).catch(print);
  await page.setContent('<p style="font-size:40px">Other</p>');
  await findImage(page, mark, { timeout: 1 }).catch(print);
  await findText(page, 'Refund', { timeout: 1 }).click();
});`;
const REPORTER = `module.exports = class {
  onStepEnd(test, result, { category, title, location }) {
    if (category === 'test.step') console.log('step', title, 'at line', location.line);
  }
};`;

test("the console and the steps point at the caller's line, and name the screenshot's file", async () => {
  const write = (name, text) => fs.writeFileSync(test.info().outputPath(name), text);
  const config = { outputDir: 'results', use: { launchOptions: { executablePath: findBrowser() } } };
  write('package.json', '{}');
  write(
    'playwright.config.js',
    `module.exports = ${JSON.stringify({ ...config, build: { external: ['**/dist/**'] } })};`,
  );
  write('user.spec.js', SPEC);
  write('steps.js', REPORTER);
  const cwd = test.info().outputPath();
  const cli = require.resolve('@playwright/test/cli');
  const { stdout } = await run(process.execPath, [cli, 'test', '--reporter=list,./steps.js'], { cwd });
  const all = stripVTControlCharacters(stdout);

  expect(all).toContain('Error: findText(page, expected) failed');
  expect(all).toContain(">  9 |   await findText(page, 'Refund'");
  expect(all.match(/(?<=first frame:.*user\.spec\.js:)\d+/g)).toEqual(['6', '8']);
  expect(all.match(/(?<=^step ).*/gm)).toEqual([
    'findText "Total" at line 6',
    'click "Total" at line 6',
    'findImage the reference picture at line 8',
    'findText "Refund" at line 9',
  ]);
  const [screenshot] = /results\S+sightread-screenshot\.png/.exec(all);
  expect(fs.existsSync(path.join(cwd, screenshot))).toBe(true);
});

test('each wrong text of an array gets its closest text', async ({ page }) => {
  await show(page, '<p>Total: $47.00</p><p>Free delivery</p><p>Tax: $3.10</p>');
  const texts = ['Total: $42.00', 'Free delivery', 'Tax: $8.10'];
  expect((await failureOf(expect(page).toShowText(texts, ONCE))).match(/^(Missing|Closest): +".*?"/gm)).toEqual([
    'Missing:  "Total: $42.00"',
    'Closest:  "Total: $47.00"',
    'Missing:  "Tax: $8.10"',
    'Closest:  "Tax: $3.10"',
  ]);
});

test('unrelated text is listed once, and never as the closest', async ({ page }) => {
  await show(page, onCanvas('Monthly figures'));
  const message = await failureOf(expect(page).toShowText(['Checkout', 'Sign in'], ONCE));
  expect(message.match(/^(Closest|Read):.*/gm)).toEqual([
    'Closest:  nothing like it was read',
    'Read:     "Monthly figures"',
    'Closest:  nothing like it was read',
  ]);
});

test('a list of what was read holds every line, or says that it does not', async ({ page }) => {
  const cells = 'for(let n=0;n<30;n++)c.fillText(100+n,10+110*(n%6),60+30*Math.floor(n/6))';
  await show(page, canvas(`c.fillText('Monthly figures for all regions',10,20);${cells}`, 700, 220));
  const [list] = /^Read:.*/m.exec(await failureOf(expect(page).toShowText('Checkout is complete now', ONCE)));
  const isWhole = list.match(/1\d\d/g)?.length === 30;
  expect(/\(not all: \d+ more lines? of ink went unread\)$/.test(list)).toBe(!isWhole);
});

test('toBeLegible says when it had no text to check', async ({ page }) => {
  await show(page, `<p>Orders</p>${onCanvas('Monthly figures')}`);
  await expect(page).toBeLegible();
  expect(test.info().annotations).toEqual([]);
  await expect(page.locator('canvas')).toBeLegible();
  expect(test.info().annotations).toEqual([
    { type: 'warning', description: expect.stringContaining('toBeLegible checked nothing') },
  ]);
});
