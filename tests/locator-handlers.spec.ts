import { findText, readText } from 'sightread';
import { expect, failureOf, ONCE, show, test } from './support';

const WALL = `<div id="wall" style="position:fixed;inset:0;background:#fff;padding:60px"><button onclick="wall.remove()">Accept all</button></div>`;
const putUpWall = (page) => page.evaluate((markup) => document.body.insertAdjacentHTML('beforeend', markup), WALL);

test.beforeEach(({ page }) => show(page, `<button id="pay" onclick="document.title='paid'">Pay now</button>${WALL}`));
test.afterEach(({ page }) => page.removeLocatorHandler(page.locator('#wall')));

test('a handler runs before each look and action, and may use sightread itself', async ({ page }) => {
  await page.addLocatorHandler(page.locator('#wall'), (wall) => findText(wall, 'Accept all').click());
  const match = await findText(page, 'Pay now', ONCE);
  await putUpWall(page);
  await match.click(ONCE);
  await expect(page).toHaveTitle('paid');
  await putUpWall(page);
  expect((await readText(page)).text).toBe('Pay now');
});

test('calls that start together all wait for the handler', async ({ page }) => {
  await page.addLocatorHandler(page.locator('#wall'), (wall) => wall.getByRole('button').click({ delay: 300 }));
  await Promise.all([
    expect(page).toShowText('Pay now', ONCE),
    failureOf(expect(page).not.toShowText('Pay now', ONCE)),
  ]);
});

test('a forced action runs no handler', async ({ page }) => {
  const accept = await findText(page, 'Accept all');
  await page.addLocatorHandler(page.locator('#wall'), (wall) => wall.getByRole('button').click());
  await accept.hover({ force: true });
  expect(await page.locator('#wall').count()).toBe(1);
});

test('a handler that leaves its locator in place is named, under .not too', async ({ page }) => {
  await page.addLocatorHandler(page.locator('#wall'), async () => {});
  expect(await failureOf(expect(page).not.toShowText('Pay now', ONCE))).toContain(
    "toShowText: the locator handler for locator('#wall') did not hide it within",
  );
});
