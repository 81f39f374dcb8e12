// Runs the examples of docs/recipes.md as they are printed.
import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import * as sightread from 'sightread';
import { canvas, expect, failureOf, ONCE, ROOT, show, test as base } from './support';

const SITE = 'http://127.0.0.1';
const INVOICE = '<h2>Invoice 2041</h2><table width="300"><tr><td>Shipping<td>$40.00<tr><td>Total<td>$1,280.00</table>';

const SAMPLES = [...fs.readFileSync(path.join(ROOT, 'docs/recipes.md'), 'utf8').matchAll(/```ts\n(.*?)```/gs)].map(
  ([, code]) => code,
);

function fileOf(name) {
  return /^pdf.*\.mjs$/.test(name)
    ? require.resolve(`pdfjs-dist/legacy/build/${name}`)
    : path.join(ROOT, 'fixtures/recipes', name);
}

async function printInvoice(browser) {
  const printer = await browser.newPage();
  await show(printer, INVOICE);
  return printer.pdf({ width: 420, height: 220 }).finally(() => printer.close());
}

const test = base.extend({
  page: async ({ browser, viewport }, use) => {
    const page = await browser.newPage({ baseURL: SITE, viewport });
    await page.route(`${SITE}/*`, async (route) => {
      const name = path.basename(new URL(route.request().url()).pathname);
      await route.fulfill(name === 'invoice.pdf' ? { body: await printInvoice(browser) } : { path: fileOf(name) });
    });
    await use(page);
    await page.close();
  },
});

for (const sample of SAMPLES) {
  const { code } = transformSync(sample, { loader: 'ts', format: 'cjs' });
  new Function('require', code)(() => ({ ...sightread, test: (title, body) => test(title, body) }));
}

test('the patterns for leaks find each kind, in the DOM and on a canvas', async ({ page }) => {
  const [KEY, PLACEHOLDER] = new Function(
    `${SAMPLES.at(-1)
      .match(/^const .*/gm)
      .join('')}return [KEY, PLACEHOLDER]`,
  )();
  const LEAKS = ['checkout.button.pay', 'Hallo {{name}}', 'Noch %s Tage', '[object Object]'];
  await show(
    page,
    LEAKS.map((leak) => `<p>${leak}</p>`).join('') +
      canvas(`${JSON.stringify(LEAKS)}.forEach((leak,y)=>c.fillText(leak,0,40*y+20))`, 300, 160),
  );
  await expect(page).toShowText(KEY, { count: 2, ...ONCE });
  await expect(page).toShowText(PLACEHOLDER, { count: 6, ...ONCE });
  expect(await failureOf(expect(page).not.toShowText(PLACEHOLDER, ONCE))).toContain('{{name}}');
});
