import { engineThatReads, expect, failureOf, svg, test, toPng, watchedTesseract } from './support';

const logo = (content, paper = '#fff') =>
  toPng(
    svg(
      400,
      300,
      `<rect width="400" height="300" fill="${paper}"/><g text-anchor="middle" font-weight="bold">${content}</g>`,
    ),
  );
const line = (text, y, size, attributes = '') =>
  `<text x="200" y="${y}" font-size="${size}" ${attributes}>${text}</text>`;
const star = (x, y, scale) =>
  `<path transform="translate(${x} ${y}) scale(${scale})" d="M0-50 12-16 48-15 19 6 29 40 0 20-29 40-19 6-48-15-12-16z" fill="#c90"/>`;

/** Letters `step` degrees apart about the middle of the logo: above it, or below it for a negative radius. */
const around = (text, radius, step, attributes = '') =>
  [...text]
    .map((char, at) => {
      const turn = Math.sign(radius) * step * (at - (text.length - 1) / 2);
      return line(char, 150 - radius, 34, `transform="rotate(${turn} 200 150)" ${attributes}`);
    })
    .join('');

const NAME = 'Harbor Bakery';
const stacked = (attributes) => line('HARBOR', 130, 64, attributes) + line('BAKERY', 200, 44, attributes);
const BADGE = `<circle cx="200" cy="150" r="144" fill="#14284b"/>${star(200, 150, 1)}${around('HARBOR', 100, 16, 'fill="#fff"')}${around('BAKERY', -124, 14, 'fill="#fff"')}`;

const DESIGNS = {
  'both arcs of a badge': BADGE,
  'most of a ring': `<circle cx="200" cy="150" r="142" fill="none" stroke="#000" stroke-width="4"/>${around('HARBOR BAKERY', 102, 18)}`,
  'hollow letters': stacked('fill="#fff" stroke="#027" stroke-width="5" paint-order="stroke"'),
  'outlined letters with a shadow': `<g transform="translate(5 5)">${stacked('fill="#777"')}</g>${stacked('fill="#fc3" stroke="#300" stroke-width="5" paint-order="stroke"')}`,
  'a tilted ribbon': `<g transform="rotate(-14 200 150)"><path d="M10 115H390l-20 35 20 35H10l20-35z" fill="#b12"/>${line('Harbor Bakery', 164, 42, 'fill="#fff" font-style="italic"')}</g>`,
  'a symbol and a year between the words':
    line('HARBOR', 70, 54) + star(200, 130, 0.8) + line('EST. 1987', 195, 15) + line('BAKERY', 260, 44),
};

for (const [design, content] of Object.entries(DESIGNS)) {
  test(`a name is read from ${design}`, async () => {
    await expect(await logo(content)).toShowLogo(NAME);
  });
}

for (const engine of ['tesseract', 'paddle']) {
  test(`${engine} denies a look-alike and a padded name`, async () => {
    const image = await logo(line("Rosa's Cantina", 140, 44) + line('BEST TACOS IN TOWN', 190, 18));
    await expect(image).toShowLogo("Rosa's Cantina", { engine });
    for (const name of [
      "Rita's Cantina",
      "Rose's Cantina",
      "Rosa's Cantina NYC",
      "Rosa's Cantina Tacos",
      "Rosa's Cantinas",
      "Rosa's Cantin",
      "Cantina Rosa's",
    ])
      await expect(image, name).not.toShowLogo(name, { engine });
  });
}

test('an engine that gives only its confidence lets no look-alike pass, unless a threshold allows it', async () => {
  const image = await logo(line("Rosa's Cantina", 34, 24));
  for (const confidence of [0.99, 0.6]) {
    const engine = engineThatReads("Rosa's Cantina", confidence);
    await expect(image).toShowLogo("Rosa's Cantina", { engine, minContrast: 1 });
    for (const name of ["Rita's Cantina", "Rose's Cantina", "Rosa's Cantina LA"])
      await failureOf(expect(image).toShowLogo(name, { engine, minContrast: 1 }));
  }
  await expect(image).toShowLogo("Rita's Cantina", { threshold: 0.8 });
  await expect(image).not.toShowLogo("Rita's Cantina", { threshold: 0.9 });
});

test('a padded name on a badge is denied, and so is any name on a bare symbol', async () => {
  await expect(await logo(BADGE)).not.toShowLogo(`${NAME} NYC`);
  await expect(await logo(star(200, 150, 2))).not.toShowLogo(NAME);
});

test('a faint word does not count, however dark the others are', async () => {
  await expect(await logo(line('HARBOR', 130, 64) + line('BAKERY', 200, 44, 'fill="#f4f4f4"'))).not.toShowLogo(NAME);
});

test('a name in letters that the engine lacks is neither found nor denied', async () => {
  const image = await logo(line('Пекарня Берёзка', 150, 40));
  expect(await failureOf(expect(image).not.toShowLogo('Пекарня Берёзка'))).toContain('cannot tell');
});

test('a plain logo is settled by its first readings', async () => {
  const { engine, calls } = watchedTesseract();
  await expect(await logo(line(NAME, 150, 40))).toShowLogo(NAME, { engine });
  expect(calls.length).toBeLessThanOrEqual(6);
});
