import { checkBusinessName } from 'sightread';
import { canvas, dataUrl, expect, failureOf, html, ONCE, show, svg, test, toPng } from './support';

const NAME = 'Acme Plumbing';
const word = (attributes = '', text = NAME, x = 6) =>
  `<text x="${x}" y="38" font-size="28" font-weight="bold" ${attributes}>${text}</text>`;
const WORDMARK = svg(230, 56, word('fill="#14427a"'));
const image = (markup, attributes = '') => `<img alt="Zenith Roofing" src="${dataUrl(markup)}" ${attributes}>`;
const site = (header, rest = '', style = '') =>
  `<header style="display:flex;gap:30px;align-items:center;${style}">${header}<a href="/prices">Prices</a></header><main><p>We work with Zenith Roofing.</p></main>${rest}`;

const LOGOS = {
  'an image': site(image(WORDMARK)),
  'a small image': site(image(WORDMARK, 'height="20"')),
  'inline SVG': site(`<style>text{fill:#a01030}</style>${svg(230, 56, word())}`),
  'a canvas': site(canvas(`c.font='bold 28px Arial';c.fillText('${NAME}',6,38)`, 230, 56)),
  'a CSS background': site(`<a href="/" style="width:230px;height:56px;background:url(${dataUrl(WORDMARK)})"></a>`),
  'styled text': site(
    '<a href="/" style="font:italic bold 26px serif;text-decoration:none">Acme<span style="color:#e60">Plumbing</span></a>',
  ),
  'light on dark': site(image(svg(230, 56, word('fill="#fff"'))), '', 'background:#10233d'),
  'many colours': site(
    image(
      svg(
        230,
        56,
        word(
          '',
          [...NAME]
            .map(
              (char, n) =>
                `<tspan fill="${['#e33', '#fb0', '#09c', '#123'][n % 4]}">${char.replace(' ', '&#160;')}</tspan>`,
            )
            .join(''),
        ),
      ),
    ),
  ),
  'stacked words beside a symbol': site(
    image(
      svg(
        230,
        80,
        '<circle cx="38" cy="40" r="34" fill="#07c"/><text x="82" y="38" font-size="36" font-weight="bold">ACME</text><text x="82" y="68" font-size="22">PLUMBING</text>',
      ),
    ),
  ),
  'wide spacing': site(
    image(svg(420, 56, '<text x="6" y="38" font-size="22" letter-spacing="14">ACME PLUMBING</text>')),
  ),
  'a picture for a letter': site(
    image(
      svg(
        250,
        56,
        `${word('', 'Acme Pl')}<path d="M127 16l9 14a9 9 0 1 1-18 0z" fill="#09c"/>${word('', 'mbing', 138)}`,
      ),
    ),
  ),
  'lettering cut out of a badge': site(
    image(
      svg(
        250,
        56,
        `<rect x="2" y="2" width="246" height="52" rx="26" fill="#b3122f"/>${word('fill="#fff"', NAME, 22)}`,
      ),
    ),
  ),
  'a footer': site('', `<footer style="margin-top:3000px">${image(WORDMARK)}</footer>`),
};

for (const [kind, body] of Object.entries(LOGOS)) {
  test(`toShowLogo reads ${kind}`, async ({ page }) => {
    await show(page, body);
    await expect(page).toShowLogo(NAME, ONCE);
  });
}

test('a lazy logo is scrolled to, and the scroll position is put back', async ({ page, serve }) => {
  const { url, requests } = await serve({
    '/': html(site('', '<footer style="margin-top:9000px"><img loading="lazy" src="/mark.svg"></footer>')),
    '/mark.svg': (_, response) => response.writeHead(200, { 'content-type': 'image/svg+xml' }).end(WORDMARK),
  });
  await page.goto(url);
  expect(requests).not.toContain('/mark.svg');
  await expect(page).toShowLogo(NAME, ONCE);
  expect(await page.evaluate('scrollY')).toBe(0);
});

test('alt text, copy, links and extra words are no evidence', async ({ page }) => {
  await show(page, LOGOS['an image']);
  for (const name of ['Zenith Roofing', 'Prices', 'Acme Plumbing NYC']) await expect(page).not.toShowLogo(name, ONCE);
  await expect(page).toShowLogo('ACME plumbing, L.L.C.', ONCE);
  expect(await failureOf(expect(page).toShowLogo('Acme Heating', ONCE))).toMatch(
    /^expect\(page\).toShowLogo\(name\) failed\n\nExpected: "Acme Heating"\nClosest: {2}"Acme Plumbing" \(similarity 0\.\d\d\) in <img>\nTimeout: {2}1ms\n$/,
  );
});

test('a logo that is covered or faded is not read from its source', async ({ page }) => {
  for (const fault of [
    '<div style="position:absolute;left:110px;top:0;width:200px;height:90px;background:#fff"></div>',
    '<style>img{opacity:.03}</style>',
  ]) {
    await show(page, site(image(WORDMARK), fault));
    await expect(page).not.toShowLogo(NAME, ONCE);
  }
});

test('a locator or an image is taken as the logo', async ({ page }) => {
  await show(page, `<p style="margin-top:300px">${image(WORDMARK)}</p>`);
  await expect(page.locator('img')).toShowLogo(NAME, ONCE);
  await expect(await toPng(WORDMARK)).toShowLogo(NAME);
  await expect(await toPng(WORDMARK)).toShowBusinessName(NAME);
});

test.describe('business names', () => {
  const SMITH = image(svg(200, 56, word('', 'Smith &amp; Lee')));

  test('in text far down the page, in a logo, or in a picture', async ({ page }) => {
    await show(page, site('', '<p style="margin-top:2000px">© 2026 Smith and Lee LLP</p>'));
    expect(await checkBusinessName(page, 'Smith & Lee')).toEqual({
      found: true,
      certain: true,
      score: 1,
      foundIn: 'text',
      reading: 'Smith and Lee',
      extraWords: [],
    });
    await show(page, site(SMITH));
    expect(await checkBusinessName(page, 'Smith & Lee')).toMatchObject({
      found: true,
      foundIn: 'logo',
      extraWords: [],
    });
    await show(
      page,
      `<p style="margin-bottom:900px">Welcome</p>${canvas("c.fillText('Call Smith & Lee today',30,50)")}`,
    );
    await expect(page).toShowBusinessName('Smith & Lee', ONCE);
  });

  test('hidden text does not count, and the failure says why', async ({ page }) => {
    for (const style of [
      'display:none',
      'color:#fff',
      'position:absolute;left:-999px',
      'font-size:2px',
      'height:0;overflow:hidden',
    ]) {
      await show(page, `<p>Welcome</p><p style="${style}">Smith &amp; Lee</p>`);
      expect(await failureOf(expect(page).toShowBusinessName('Smith & Lee', ONCE)), style).toContain(
        'Cause:    the text is in the DOM, but',
      );
    }
  });

  test('a stuffed name gives its extra words, though the copy has them too', async ({ page }) => {
    await show(page, site(SMITH, '<h2>Divorce lawyers NYC</h2>'));
    expect(await checkBusinessName(page, 'Smith & Lee Divorce Lawyers NYC')).toMatchObject({
      found: false,
      foundIn: 'logo',
      reading: 'Smith & Lee',
      extraWords: ['Divorce', 'Lawyers', 'NYC'],
    });
    expect((await checkBusinessName(page, 'Best Lawyers - Smith & Lee')).extraWords).toEqual(['Best', 'Lawyers']);
    expect(await failureOf(expect(page).toShowBusinessName('Smith & Lee Attorneys', ONCE))).toContain(
      'Cause:    a shorter name is shown, without "Attorneys"',
    );
  });

  test('a word in common does not make another business a shorter name', async ({ page }) => {
    await show(page, site(image(WORDMARK), '<h2>Emergency plumbing</h2>'));
    for (const name of ['Bolt Emergency Plumbing', 'Acme Roofing'])
      expect(await checkBusinessName(page, name), name).toMatchObject({ found: false, reading: NAME, extraWords: [] });
  });
});

test('inline SVG that is too small to read is enlarged, whatever images the page allows', async ({ page, serve }) => {
  const logo = `<svg width="46" height="9" viewBox="0 0 460 90"><text x="20" y="62" font-size="44" font-weight="bold">Acme Plumbing</text></svg>`;
  const body = html(`<header><a href="/">${logo}</a></header>`);
  const { url } = await serve({
    '/': body,
    '/strict': (_, response) =>
      response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': "img-src 'self'" }).end(body),
  });
  for (const path of ['/', '/strict']) {
    await page.goto(new URL(path, url).href);
    await expect(page.locator('svg')).toShowLogo('Acme Plumbing', ONCE);
  }
});
