// The three answers on names and logos, and what counts as a name on a page.
import { checkBusinessName } from 'sightread';
import { dataUrl, expect, failureOf, ONCE, show, svg, test } from './support';

const picture = (content) => `<header><a href="/"><img src="${dataUrl(svg(330, 70, content))}"></a></header>`;
const wordmark = (text, attributes = '') =>
  `<text x="8" y="46" font-size="32" font-weight="bold" ${attributes}>${text}</text>`;
const WARP =
  '<filter id="warp"><feTurbulence baseFrequency=".11" seed="3"/><feDisplacementMap in="SourceGraphic" scale="17"/></filter>';
const ILLEGIBLE = picture(WARP + wordmark('Summit Roofing', 'filter="url(#warp)"'));
const SUMMIT = picture(wordmark('Summit Roofing'));
const SYMBOL = picture('<path d="M4 40L36 8l32 32h-9v24H13V40z" fill="#2b8a3e"/>');

test('a logo that cannot be read fails .not as well, and is not quoted', async ({ page }) => {
  await show(page, ILLEGIBLE);
  expect(await checkBusinessName(page, 'Summit Roofing')).toMatchObject({ found: false, certain: false, reading: '' });
  expect(await failureOf(expect(page).not.toShowLogo('Summit Roofing', ONCE))).toMatch(
    /Closest: {2}lettering that could not be read in <img>\nCause: {4}cannot tell: .+\nRemedy: {3}pass engine: 'paddle'/,
  );
  expect(await failureOf(expect(page).not.toShowBusinessName('Summit Roofing', ONCE))).toContain('cannot tell: ');
});

test('a symbol, or a clear logo of another name, leaves no doubt', async ({ page }) => {
  for (const body of [SYMBOL, SUMMIT]) {
    await show(page, body);
    await expect(page).not.toShowLogo('Orchard Realty', ONCE);
    expect(await checkBusinessName(page, 'Orchard Realty')).toMatchObject({ found: false, certain: true });
  }
});

for (const engine of ['tesseract', 'paddle']) {
  test(`a logo that reads one like shape or one stroke off the name does not pass .not with ${engine}`, async ({
    page,
  }) => {
    const options = { ...ONCE, engine };
    const CASES = [
      ['Harvest|', 'Harvest'],
      ['Harvestl', 'Harvest'],
      ['Crustal', 'Crystal'],
    ];
    for (const [drawn, name] of CASES) {
      await show(page, picture(wordmark(drawn, 'font-family="Liberation Sans"')));
      expect(await failureOf(expect(page).not.toShowLogo(name, options)), drawn).toContain('.not.toShowLogo');
    }
    expect(await failureOf(expect(page).toShowLogo('Crystal', options))).toContain('cannot tell: ');
    await expect(page).not.toShowLogo('Coastal', options);
  });
}

test('a name in any script is read as text, with no language data', async ({ page }) => {
  for (const name of ['Peluquería Muñoz', 'Кафе Ромашка', 'Ταβέρνα Ελιά']) {
    await show(page, `<header><a href="/" style="font:bold 28px sans-serif">${name}</a></header>`);
    await expect(page).toShowBusinessName(name, ONCE);
    await expect(page).toShowLogo(name, ONCE);
    expect(await checkBusinessName(page, `${name} Центр`)).toMatchObject({
      certain: true,
      reading: name,
      extraWords: ['Центр'],
    });
  }
});

test('a street or a town is not a shorter name', async ({ page }) => {
  await show(page, '<p>12 Maple Street<br>Oak Park</p><p>Parking is free on Maple Street. We deliver in Oak Park.</p>');
  for (const name of ['Maple Street Dental', 'Oak Park Dental'])
    expect(await checkBusinessName(page, name)).toMatchObject({ found: false, reading: '', extraWords: [] });
});

test('a padded name is not shown by a headline, the copy or an address that has its words', async ({ page }) => {
  const stuffed = { found: false, certain: true, reading: 'Summit Roofing', extraWords: ['Denver', 'Repairs'] };
  const CASES = [
    ['<h1>Summit Roofing: Denver Repairs</h1>', stuffed],
    ['<p>Ask Summit Roofing Denver repairs cost less.</p>', stuffed],
    [
      '<p>info@summit-roofing-denver-repairs.example</p><p style="color:#fff">Summit Roofing Denver Repairs</p>',
      stuffed,
    ],
    ['<h1>Summit Roofing Denver Repairs</h1>', { found: false, certain: false, extraWords: [] }],
    ['<h1>Welcome to Summit Roofing Denver Repairs</h1>', { found: true, certain: true }],
  ];
  for (const [body, result] of CASES) {
    await show(page, SUMMIT + body);
    expect(await checkBusinessName(page, 'Summit Roofing Denver Repairs'), body).toMatchObject(result);
  }
});

test('a listing may add "The", and a headline may give the fuller name', async ({ page }) => {
  await show(page, `${SUMMIT}<h1>Summit Roofing Supplies</h1>`);
  for (const name of ['The Summit Roofing', 'Summit Roofing Supplies'])
    await expect(page).toShowBusinessName(name, ONCE);
});

test('a name may be set as several elements', async ({ page }) => {
  const boxed = (pieces) => pieces.map((piece) => `<span style="display:inline-block;white-space:pre">${piece}</span>`);
  const CASES = [
    [`<h1>${boxed(['Summit', 'Roofing']).join(' ')}</h1>`, { found: true }],
    [`<h1>${boxed([...'Summit Roofing']).join('')}</h1>`, { found: true }],
    ['<h1 style="margin:0">Summit</h1><div>Roofing</div>', { found: false, certain: false }],
    ['<h1>Summit</h1><h1 style="margin-top:200px">Roofing</h1>', { found: false, extraWords: ['Roofing'] }],
  ];
  for (const [body, result] of CASES) {
    await show(page, body);
    expect(await checkBusinessName(page, 'Summit Roofing'), body).toMatchObject(result);
  }
});

test('an unread logo may hold a further word of the name, but not a search phrase', async ({ page }) => {
  await show(page, `${ILLEGIBLE}<p>© 2026 Orchard Lane</p>`);
  expect(await checkBusinessName(page, 'Orchard Lane Roofing')).toMatchObject({ certain: false, extraWords: [] });
  expect(await checkBusinessName(page, 'Orchard Lane 24/7')).toMatchObject({ certain: true, extraWords: ['24/7'] });
});
