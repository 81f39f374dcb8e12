import { PNG } from 'pngjs';
import { findText } from 'sightread';
import { expect, failureOf, ONCE, onCanvas, show, test } from './support';

const message = (call, ...rows) => `expect(page).${call} failed\n\n${rows.join('\n')}\nTimeout:  1ms\n`;

const NOTHING = 'no text was read';
const button = (style = '') => `<div id="pay" style="width:fit-content;white-space:nowrap;${style}">Pay now</div>`;

const CAUSES = {
  covered: [
    `${button()}<div class="cookie-banner" style="position:fixed;inset:0 0 0 51px;background:#fff"></div>`,
    '"Pay" (similarity 0.43) in <div id="pay">',
    '<div class="cookie-banner"> covers it',
  ],
  'covered without pointer events': [
    `${button()}<div class="veil" style="position:absolute;inset:0;background:#eee;pointer-events:none"></div>`,
    NOTHING,
    '<div class="veil"> covers it',
  ],
  clipped: [
    `<div class="card" style="width:31px;overflow:hidden">${button()}</div>`,
    '"Pay" (similarity 0.43) in <div id="pay">',
    '<div class="card"> clips it',
  ],
  transparent: [
    `<div class="fade" style="opacity:.02">${button()}</div>`,
    NOTHING,
    '<div class="fade"> makes it transparent (opacity 0.02)',
  ],
  'without ink': [
    button('color:transparent'),
    NOTHING,
    '<div id="pay"> makes it transparent (transparent text colour)',
  ],
  'low in contrast': [
    button('color:#eee;font:bold 40px Arial'),
    NOTHING,
    'its contrast in <div id="pay"> is too low: 1.16:1, below minContrast 1.3',
  ],
  'too small': [button('font-size:3px'), NOTHING, 'it is too small in <div id="pay"> (3px)'],
  blurred: [
    `<div class="paywall" style="filter:blur(12px)">${button()}</div>`,
    NOTHING,
    '<div class="paywall"> blurs it (12px)',
  ],
  'not rendered': [
    `<div class="modal" style="display:none">${button()}</div>`,
    NOTHING,
    'it is not rendered: <div class="modal"> has display: none',
  ],
  'outside the viewport': [
    button('margin-top:900px'),
    NOTHING,
    '<div id="pay"> is outside the viewport; scroll to it or pass fullPage: true',
  ],
  'off the page': [
    button('position:relative;left:-999px'),
    NOTHING,
    '<div id="pay"> lies off the page, where no scrolling reaches',
  ],
  'scrolled away': [
    `<div class="list" style="height:40px;overflow:auto">${button('margin-top:200px')}</div>`,
    NOTHING,
    'it is scrolled out of view in <div class="list">',
  ],
};

for (const [name, [body, closest, cause]] of Object.entries(CAUSES)) {
  test(name, async ({ page }) => {
    await show(page, body);
    expect(await failureOf(expect(page).toShowText('Pay now', ONCE))).toBe(
      message(
        'toShowText(expected)',
        'Expected: "Pay now"',
        `Closest:  ${closest}`,
        `Cause:    the text is in the DOM, but ${cause}`,
      ),
    );
  });
}

/** What an engine makes of a jumble is not ours to fix. */
const withoutReading = (text) => text.replace(/Closest: .*/, 'Closest:  …');

test('truncated', async ({ page }) => {
  await show(page, button('width:49px;overflow:hidden;text-overflow:ellipsis'));
  expect(withoutReading(await failureOf(expect(page).toShowText('Pay now', ONCE)))).toBe(
    message(
      'toShowText(expected)',
      'Expected: "Pay now"',
      'Closest:  …',
      'Cause:    the text is in the DOM, but <div id="pay"> truncates it with an ellipsis',
    ),
  );
});

test('overlapping other text', async ({ page }) => {
  await show(page, `${button('position:absolute')}<div class="price"><b>WWMM8800</b></div>`);
  expect(withoutReading(await failureOf(expect(page).toShowText('Pay now', ONCE)))).toBe(
    message(
      'toShowText(expected)',
      'Expected: "Pay now"',
      'Closest:  …',
      'Cause:    the text is in the DOM, but it overlaps the text of <b>',
    ),
  );
});

test('missing glyphs', async ({ page }) => {
  await show(page, '<p>Please pay \u{50000} today</p>');
  expect(withoutReading(await failureOf(expect(page).toShowText('Please pay \u{50000} today', ONCE)))).toBe(
    message(
      'toShowText(expected)',
      'Expected: "Please pay \u{50000} today"',
      'Closest:  …',
      'Cause:    the text is in the DOM, but <p> draws it with missing glyphs (no font has U+50000)',
    ),
  );
});

test('other text, with the differences marked; findText says the same', async ({ page }) => {
  await show(page, onCanvas('Total: $47.00'));
  const expected = message(
    'toShowText(expected)',
    'Expected: "Total: $42.00"',
    'Closest:  "Total: $47.00" (similarity 0.92) in <canvas>',
    '                    ^',
    'Cause:    other text is shown; ^ marks where it differs',
  );
  expect(await failureOf(expect(page).toShowText('Total: $42.00', ONCE))).toBe(expected);
  expect(await failureOf(findText(page, 'Total: $42.00', ONCE))).toBe(
    expected.replace('expect(page).toShowText(expected)', 'findText(page, expected)'),
  );
});

const withoutBoxes = (text) => text.replace(/\d+×\d+ at \(\d+, \d+\)/g, 'BOX');

test('a failed .not says where the text is', async ({ page }) => {
  await show(page, '<p role="alert">Payment error</p>');
  expect(withoutBoxes(await failureOf(expect(page).not.toShowText('Payment error', ONCE)))).toBe(
    message(
      'not.toShowText(expected)',
      'Expected: not "Payment error"',
      'Shown:    "Payment error" in <p role="alert">, BOX',
    ),
  );
});

test('a wrong count lists the places, and a locator is named', async ({ page }) => {
  await show(page, '<main><p id="a">Remove</p><p id="b">Remove</p></main>');
  expect(withoutBoxes(await failureOf(expect(page.locator('main')).toShowText('Remove', { ...ONCE, count: 3 }))))
    .toBe(`expect(locator).toShowText(expected) failed

Locator:  locator('main')
Expected: "Remove" in 3 places
Count:    "Remove" is in 2 places
Shown:    "Remove" in <p id="a">, BOX
          "Remove" in <p id="b">, BOX
Timeout:  1ms
`);
});

test('only a failure attaches a picture, which marks the place, the reading and the culprit', async ({ page }) => {
  await show(page, CAUSES.covered[0]);
  await expect(page).not.toShowText('Pay now', ONCE);
  expect(test.info().attachments).toHaveLength(0);
  await failureOf(expect(page).toShowText('Pay now', ONCE));
  const { data, width } = PNG.sync.read(test.info().attachments[0].body);
  const colours = new Set(Array.from({ length: data.length / 4 }, (_, at) => data.toString('hex', at * 4, at * 4 + 3)));
  expect([width, ...['0060c0', 'b86e00', 'c8005a'].map((colour) => colours.has(colour))]).toEqual([
    800,
    true,
    true,
    true,
  ]);
});
