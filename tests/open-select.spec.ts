import { findText } from 'sightread';
import { expect, failureOf, html, show, test } from './support';

const FORM = `<p>Pick a fruit</p><select id="fruit" style="font:inherit"><option>Apple<option>Banana<option>Cherry</select>
  <p style="margin-top:30px">Some text under the list</p>`;

for (const inFrame of [false, true]) {
  test(`an open list stays open, and its options are left to selectOption${inFrame ? ', in a frame' : ''}`, async ({
    page,
  }) => {
    await show(
      page,
      inFrame ? `<iframe height="300" srcdoc="${html(FORM).replaceAll('"', '&quot;')}"></iframe>` : FORM,
    );
    const select = (inFrame ? page.frameLocator('iframe') : page).locator('select');
    await select.click();
    await expect(page).toShowText('Cherry');
    await expect(select).toShowText('Apple');
    await expect(page).toShowText('Pick a fruit');
    expect(await select.evaluate((element) => element.matches(':open'))).toBe(true);
    for (const option of ['Banana', 'Cherry'])
      expect(await failureOf(findText(page, option).click())).toMatch(
        /^click: "\w+" is in the open list of <select id="fruit">.*selectOption\(\)/,
      );
    await select.selectOption('Cherry');
    await expect(select).toShowText('Cherry');
  });
}
