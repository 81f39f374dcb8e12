// package.spec.ts copies this spec into a project that has the oldest Playwright.
import { expect as plainExpect } from '@playwright/test';
import { expect, findText, matchers, readText, recordScreen, test } from 'sightread';

const PAGE = `<body style="font:16px Arial"><p>Total: $42.00</p>
  <button onclick="this.textContent = 'Payment taken'">Pay now</button><br><canvas></canvas>
  <script>
    const pen = document.querySelector('canvas').getContext('2d');
    pen.font = '18px Arial';
    pen.fillText('Revenue 2024', 10, 40);
  </script>`;

test('text is found, read, clicked and missed', async ({ page }) => {
  await page.setContent(PAGE);
  await expect(page).toShowText(['Total: $42.00', 'Revenue 2024']);
  await expect(page).not.toShowText('Refund issued');
  await expect(page).toBeLegible();
  expect((await readText(page.locator('canvas'))).text).toBe('Revenue 2024');
  await findText(page, 'Pay now').click();
  await expect(page.locator('button')).toShowText('Payment taken');
  await expect(expect(page).toShowText('Refund issued', { timeout: 1 })).rejects.toThrow('Expected: "Refund issued"');
});

test('a locator handler runs, a failure leaves a file, and a recording outlasts its page', async ({ page }) => {
  await page.setContent(
    `${PAGE}<div id="wall" style="position:fixed;inset:0;background:#fff" onclick="this.remove()"></div>`,
  );
  await page.addLocatorHandler(page.locator('#wall'), (wall) => wall.click());
  const recording = await recordScreen(page);
  await expect(findText(page, 'Refund issued', { timeout: 1 })).rejects.toThrow('findText(page, expected) failed');
  expect(test.info().attachments[0].path).toMatch(/sightread-screenshot\.png$/);
  await findText(page, 'Pay now').click();
  await page.close();
  await expect(recording).not.toShowText('Refund issued', { alongside: 'Payment taken' });
});

test('expect.poll, which would not wait for the verdict, is refused', async ({ page }) => {
  await page.setContent(PAGE);
  const REFUSAL = 'toShowText: expect.poll() does not wait for this matcher';
  for (const { poll } of [expect, plainExpect.extend(matchers)]) {
    await expect(poll(() => page, { timeout: 1000 }).toShowText('Refund issued')).rejects.toThrow(REFUSAL);
    await expect(poll(() => page, { timeout: 1000 }).not.toShowText('Total')).rejects.toThrow(REFUSAL);
  }
});

test('the other ways to call a matcher are not taken for expect.poll', async ({ page }) => {
  await page.setContent(PAGE);
  await expect(() => expect(page).toShowText('Total')).toPass({ timeout: 20_000 });
  await expect(page.screenshot()).resolves.toShowText('Total');
  await expect.soft(page).toShowText('Total');
  await expect.poll(() => expect(page).toShowText('Total')).toBeUndefined();
});
