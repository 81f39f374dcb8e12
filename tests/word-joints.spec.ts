// Words that the page cuts up, stretches or crowds are still whole words, and their parts are not.
import { expect, failureOf, ONCE, show, test } from './support';

const letterBoxes = (text) =>
  [...text].map((char) => `<span style="display:inline-block">${char === ' ' ? '&nbsp;' : char}</span>`).join('');
const wheel = (digit) =>
  `<span style="display:inline-block;height:1.2em;line-height:1.2;overflow:hidden;vertical-align:bottom">
    <span style="display:block;transform:translateY(-${1.2 * digit}em)">${[...'0123456789'].join('<br>')}</span></span>`;

const CASES = {
  'a box for each letter': {
    body: `<h2>${letterBoxes('Неактивных 1,204')}</h2>`,
    shown: ['Неактивных 1,204', /1,204/],
    absent: ['активных', '204'],
  },
  'tracked-out letter boxes': {
    body: `<h2 style="letter-spacing:6px">${letterBoxes('Inactive users')}</h2>`,
    shown: ['Inactive users'],
    absent: ['Active'],
  },
  'a node for each part of a number': {
    body: '<p><span>-</span><span>$</span><span>1</span><span>,</span><span>204</span></p>',
    shown: ['-$1,204'],
    absent: ['204', '1,204'],
  },
  'the wheels of a counter': {
    body: `<h2>$${wheel(4)}.${wheel(7)}${wheel(9)}</h2>`,
    shown: ['$4.79'],
    absent: ['$4.7'],
  },
  'flex items edge to edge': {
    body: '<div style="display:flex"><span>$129</span><span>.99</span></div><button style="display:flex"><b>Un</b>subscribe</button>',
    shown: ['$129.99', 'Unsubscribe'],
    absent: ['$129', 'subscribe'],
  },
  'flex items a space apart, in another order': {
    body: '<div style="display:flex;gap:4px;flex-direction:row-reverse"><span>оплачен</span><span>Заказ</span></div>',
    shown: ['Заказ оплачен'],
    absent: ['оплачен Заказ'],
  },
  'tabs edge to edge': {
    body: '<div style="display:flex"><a style="background:#ddd">Home</a><a>About</a></div>',
    shown: ['Home', 'About'],
    absent: ['Abo'],
  },
  'half-width katakana': { body: '<p>ﾃﾞｰﾀ</p>', shown: ['ﾃﾞｰﾀ'], absent: ['ﾃｰﾀ'] },
  'raised numbers': {
    body: '<p>10<sup>3</sup> kg</p><p>Revenue<sup>1</sup></p><p>21<sup>st</sup> of CO<sub>2</sub></p>',
    shown: ['Revenue', '21st of CO2'],
    absent: ['103'],
  },
  'a line that ends within a word': {
    body: '<p style="width:85px;word-break:break-all">Order 48210577</p><p style="width:95px">This is non-refundable</p><p>31<br>64</p>',
    shown: ['Order 48210577', /\d{8}/, 'non-refundable'],
    absent: ['refundable', '3164'],
  },
  'justified spaces': {
    body: '<p style="width:400px;text-align:justify;text-align-last:justify">Total due ₹1,250.00</p>',
    shown: ['Total due ₹1,250.00'],
    absent: ['Total due ₹1,260.00'],
  },
  'a drop capital': {
    body: '<style>p::first-letter{float:left;font-size:52px;line-height:.9}</style><p style="width:200px">Жили были дед да баба, и была у них курочка</p>',
    shown: ['Жили были дед'],
    absent: ['Пили были дед'],
  },
  'lines whose letters meet': {
    body: '<p style="line-height:.95">above gypsy jig<br>Заказ №4821 оплачен<br>Below The Line</p>',
    shown: ['Заказ №4821 оплачен'],
    absent: ['Заказ №4321 оплачен'],
  },
  'a currency from CSS': {
    body: '<style>b::before{content:"₹"}</style><p>Pay <b>500</b> now</p>',
    shown: ['Pay ₹500 now'],
    absent: ['Pay $500 now'],
  },
  'a digit from CSS': {
    body: '<style>p::after{content:"7"}</style><p>Order 4821</p>',
    shown: ['Order 48217'],
    absent: ['Order 4821'],
  },
  'a first letter without a size': {
    body: '<style>p::first-letter{font-size:0}</style><p>Inactive users</p>',
    shown: ['users'],
    absent: ['Inactive'],
  },
  'a mark that reverses the text': { body: '<p>Order &#x202e;4821</p>', shown: ['Order 1284'], absent: ['4821'] },
  'a password': { body: '<input type="password" value="hunter2">', shown: [/•{7}/], absent: ['hunter2'] },
};

for (const [name, { body, shown, absent }] of Object.entries(CASES)) {
  test(name, async ({ page }) => {
    await show(page, body);
    for (const text of shown) await expect(page).toShowText(text, ONCE);
    for (const text of absent) await expect(page).not.toShowText(text, ONCE);
  });
}

test('an exponent is reported as other text, not as unread', async ({ page }) => {
  await show(page, '<p>10<sup>3</sup> kg</p>');
  const message = await failureOf(expect(page).toShowText('103', ONCE));
  expect(message).toContain('other text is shown');
  expect(message).not.toContain('could not be read');
});
