import fs from 'node:fs';
import path from 'node:path';
import { expect, failureOf, filesIn, ONCE, ROOT, show, test } from './support';

test('every file that names a private member of Playwright goes through the module that can turn them off', () => {
  const offenders = filesIn('src').filter((file) => {
    const source = fs.readFileSync(path.join(ROOT, file), 'utf8');
    return /\._[a-z]/.test(source) && !/\b(internalsOf|serverSideOf)</.test(source);
  });
  expect(offenders).toEqual([]);
});

test('with the internals off, a look takes the public routes, and with them on it does not', async ({ context }) => {
  const page = await context.newPage();
  await show(page, '<p>Order confirmed</p>');
  const used = new Set();
  for (const [owner, method] of [
    [page, 'screenshot'],
    [page.mainFrame(), 'evaluate'],
  ]) {
    const original = owner[method].bind(owner);
    owner[method] = (...args) => used.add(method) && original(...args);
  }
  await expect(page).toShowText('Order confirmed', ONCE);
  expect([...used]).toEqual([]);
  process.env.SIGHTREAD_INTERNALS = 'off';
  await expect(page)
    .toShowText('Order confirmed', ONCE)
    .finally(() => delete process.env.SIGHTREAD_INTERNALS);
  expect([...used].sort()).toEqual(['evaluate', 'screenshot']);
});

// installed/on-oldest-playwright.mjs has the releases on which it does not.
test('expect.poll waits for the verdict', async ({ page }) => {
  await show(page, '<p>Order confirmed</p>');
  await expect.poll(() => page).toShowText('Order confirmed');
  await failureOf(expect.poll(() => page, { timeout: 200 }).not.toShowText('Order confirmed', ONCE));
});
