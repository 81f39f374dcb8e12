import { expect, html, ONCE, onCanvas, test } from './support';

test('fullPage reads an off-screen frame of another origin without waiting on its paused clock', async ({
  context,
  serve,
}) => {
  const other = await serve({ '/': html(onCanvas('Card number')) });
  const frame = `<iframe style="margin-top:1500px" width="700" src="http://localhost:${other.port}"></iframe>`;
  const { url } = await serve({ '/': html(frame) });
  const page = await context.newPage();
  await page.clock.install({ time: 0 });
  await page.goto(url);
  await page.clock.pauseAt(60_000);
  const [, inner] = page.frames();
  // A wait for one of the page's animation frames would never end.
  await inner.evaluate('window.requested = 0; requestAnimationFrame = () => requested++');
  await expect(page).toShowText('Card number', { ...ONCE, fullPage: true });
  expect(await inner.evaluate('requested')).toBe(0);
});
