import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, readText, test } from 'sightread';

test.beforeEach(async ({ page }) => {
  await page.goto(pathToFileURL(path.join(__dirname, '../../fixtures/shop/index.html')).href);
});

test('reads the total, the canvas chart and the logo', async ({ page }) => {
  await expect(page).toShowText('Total: $42.00');
  await expect(page.locator('canvas')).toShowText([/Q[1-4] 2026/, '$310', 'Amount spent']);
  await expect(page).toShowLogo('Acme Plumbing');
  console.log(`What sightread reads on the page:\n\n${(await readText(page)).text}\n`);
});

test('sees that the pay button is covered, which the DOM does not', async ({ page }) => {
  await expect(page.getByText('Pay now')).toBeVisible();
  await expect(page).not.toShowText('Pay now', { alongside: 'Total' });

  const failure = await expect(page)
    .toShowText('Pay now', { timeout: 1000 })
    .catch((error: Error) => error.message);
  expect(failure).toContain('covers it');
  console.log(
    `A spec that expected the button would fail with:\n\n${failure}\nThe marked screenshot is in the report: npx --no -- playwright show-report\n`,
  );
});
