import { findImage, findText } from 'sightread';
import { canvas, dataUrl, expect, failureOf, ONCE, show, svg, test, toPng } from './support';

const MARK = svg(40, 40, '<path d="M4 36 20 4l16 32z" fill="#e8590c"/>');

test('findText and findImage have the actions of their match, and are still promises of it', async ({ page }) => {
  const track = 'window.path=[];c.canvas.onmousedown=c.canvas.onmouseup=(e)=>path.push(e.offsetX)';
  await show(
    page,
    `<button onclick="document.title='saved'">Save draft</button><img src="${dataUrl(MARK)}">
    ${canvas(`c.textAlign='center';c.fillText('Card',100,60);c.fillText('Done',500,60);${track}`)}`,
  );
  const search = findText(page, 'Save draft');
  await search.click();
  await expect(page).toHaveTitle('saved');
  await expect(search).resolves.toMatchObject({ text: 'Save draft' });
  await findImage(page, await toPng(MARK)).hover();
  await expect(page.locator('img:hover')).toHaveCount(1);
  await findText(page, 'Card').dragTo(findText(page, 'Done'));
  await (await findText(page, 'Done')).dragTo(findText(page, 'Card'));
  expect((await page.evaluate('path')).map((x) => Math.round(x / 10))).toEqual([10, 50, 50, 10]);
});

// The runner fails a test during which a rejection goes unhandled.
test('a failed search rejects its action, and no rejection goes unhandled', async ({ page }) => {
  await show(page, '<p>Alone here</p>');
  const slow = { timeout: 400 };
  const match = await findText(page, 'Alone here');
  for (const [call, message] of [
    [() => findText(page, 'First', ONCE).click(), 'Expected: "First"'],
    [() => findText(page, '').click(), 'findText: '],
    [() => findImage(page, 'no-such-file.png').tap(), 'findImage: '],
    [() => findText(page, 'First', slow).dragTo(findText(page, 'Second', ONCE)), 'Expected: "First"'],
    [() => findText(page, 'First', ONCE).dragTo(findText(page, 'Second', slow)), 'Expected: "First"'],
    [() => findText(page, 'Alone here').dragTo(findText(page, '')), 'findText: '],
    [() => match.dragTo(findText(page, ''), { steps: 0 }), '"steps" must be'],
  ])
    expect(await failureOf(call())).toContain(message);
});
