import { AsyncResource } from 'node:async_hooks';
import { findText, readText, recordScreen } from 'sightread';
import { canvas, expect, failureOf, ONCE, show, test, watchedTesseract } from './support';

const WORDS = ['Apples', 'Barley', 'Cheese', 'Dates'];
const apart = (markupOf) => WORDS.map((word) => `<div style="height:1500px">${markupOf(word)}</div>`).join('');
const BUTTONS = apart(
  (word) =>
    `<button id="${word}" style="font:inherit" onclick="log.push(id + (event.shiftKey ? '!' : ''))">${word}</button>`,
);
const LOG = '<script>window.log=[]</script>';

test('looks at locators far apart give the verdicts that they give one after another', async ({ page }) => {
  await show(
    page,
    apart((word) => canvas(`c.fillText('${word}',10,30)`, 200, 50, `id="${word}"`)),
  );
  await page.evaluate('scrollTo(0, 70)');
  const eachOf = (call) => Promise.all(WORDS.map((word) => call(page.locator(`#${word}`), word)));
  const [readings, failures] = await Promise.all([
    eachOf(async (locator) => (await readText(locator)).text),
    eachOf((locator, word) => failureOf(expect(locator).not.toShowText(word, ONCE))),
    eachOf((locator, word) => expect(locator).toShowText(word, ONCE)),
    expect(page).not.toShowText('Barley', ONCE),
  ]);
  expect(readings).toEqual(WORDS);
  expect(failures).toEqual(WORDS.map((word) => expect.stringContaining(`Shown:    "${word}"`)));
  expect(await page.evaluate('scrollY')).toBe(70);
  expect(new Set(test.info().attachments.map(({ path }) => path)).size).toBe(WORDS.length);
});

test('actions hit their own matches beside looks and other actions', async ({ page }) => {
  await show(page, LOG + BUTTONS);
  await Promise.all(
    WORDS.flatMap((word) => [
      findText(page.locator(`#${word}`), word).click({ delay: 30, modifiers: word === 'Barley' ? ['Shift'] : [] }),
      expect(page.locator(`#${word}`)).toShowText(word, ONCE),
    ]),
  );
  expect((await page.evaluate('log')).sort()).toEqual(['Apples', 'Barley!', 'Cheese', 'Dates']);
});

test('a call that is waiting does not hold up the one that it waits for', async ({ page }) => {
  await show(page, `<button onclick="this.after('Welcome')">Enter</button> `);
  await Promise.all([expect(page).toShowText('Welcome'), findText(page, 'Enter').click()]);
});

test('a look sees what a long press shows', async ({ page }) => {
  await show(page, '<button>Charge</button><p>Charging</p><style>button:not(:active) + p { display: none }</style>');
  await Promise.all([expect(page).toShowText('Charging'), findText(page, 'Charge').click({ delay: 1500 })]);
});

test('a recording that starts beside a look does not begin on the scrolled page', async ({ page }) => {
  await show(page, BUTTONS);
  const outsideTheLook = AsyncResource.bind((start) => start());
  let starting;
  const { engine } = watchedTesseract(() => void (starting ??= outsideTheLook(() => recordScreen(page))));
  await expect(page.locator('#Cheese')).toShowText('Cheese', { engine });
  const recording = await starting;
  await recording.stop();
  await expect(recording).not.toShowText('Cheese', { alongside: 'Apples' });
});
