// A logo is refused only when all of its lettering has been read.
import { checkBusinessName } from 'sightread';
import { dataUrl, engineThatReads, expect, failureOf, html, ONCE, show, svg, test, toPng } from './support';

const text = (content, y, size, attributes = '') =>
  `<text x="20" y="${y}" font-size="${size}" font-weight="bold" ${attributes}>${content}</text>`;
const WARP =
  '<filter id="warp"><feTurbulence baseFrequency=".11" seed="3"/><feDisplacementMap in="SourceGraphic" scale="19"/></filter>';
const HALF_READ = svg(300, 110, text('Taqueria', 36, 32) + WARP + text('Guadalupe', 88, 32, 'filter="url(#warp)"'));
const header = (markup) => `<header><a href="/"><img src="${dataUrl(markup)}"></a></header>`;

test('a word that was not read is no extra word, with any engine or chain', async ({ page }) => {
  await show(page, header(HALF_READ));
  const readsLess = engineThatReads('Taqueria', 0.99);
  for (const engine of ['tesseract', readsLess, ['tesseract', readsLess]]) {
    for (const name of ['Taqueria Guadalupe', 'Taqueria Guadalupe Near Me'])
      expect(await checkBusinessName(page, name, { engine }), name).toMatchObject({ certain: false, extraWords: [] });
    const denial = expect(page).not.toShowLogo('Taqueria Guadalupe', { ...ONCE, engine });
    expect(await failureOf(denial)).toContain('cannot tell: ');
  }
});

test('a small, widely spaced line is part of the name, and only the added words are extra', async ({ page }) => {
  await show(
    page,
    header(svg(320, 90, text('Lindqvist', 50, 48) + text('FAMILY DENTISTRY', 76, 12, 'letter-spacing="6"'))),
  );
  await expect(page).toShowLogo('Lindqvist Family Dentistry', ONCE);
  expect(await checkBusinessName(page, 'Lindqvist Family Dentistry Implants Near Me')).toMatchObject({
    certain: true,
    extraWords: ['Implants', 'Near', 'Me'],
  });
});

test('a name that is one letter off is refused, wherever the letter stands', async () => {
  const image = await toPng(svg(300, 70, text('Cutz Inn', 50, 44)));
  await expect(image).toShowLogo('Cutz Inn');
  for (const name of ['Cuts Inn', 'Cut Inn', 'Cutz In', 'Nutz Inn', 'Cutzy Inn'])
    await expect(image, name).not.toShowLogo(name);
});

test('initials on a shape are read', async () => {
  const drop = '<path d="M70 4C95 45 126 70 126 108a56 56 0 0 1-112 0C14 70 45 45 70 4z" fill="#07c"/>';
  const initials = '<text x="70" y="124" font-size="48" font-weight="bold" fill="#fff" text-anchor="middle">KP</text>';
  const image = await toPng(svg(400, 170, drop + initials + text('HEATING', 124, 44, 'dx="120"')));
  await expect(image).toShowLogo('KP Heating');
  await expect(image).not.toShowLogo('KB Heating');
});

test('inline SVG that is too small to read is enlarged, whatever images the page allows', async ({ page, serve }) => {
  const logo = `<svg width="46" height="9" viewBox="0 0 460 90">${text('Acme Plumbing', 62, 44)}</svg>`;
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
