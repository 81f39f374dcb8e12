import { findAllText, findText } from 'sightread';
import { colourTest } from '../dist/pixels/colour-names';
import { canvas, expect, failureOf, ONCE, show, test } from './support';

const levelsOf = (hex) => [...Buffer.from(hex.slice(1), 'hex')];

const STYLES = [
  ['#d32f2f', '#ffffff', '12px Arial'],
  ['#777777', '#ffffff', '14px serif'],
  ['#ffffff', '#1565c0', 'bold 20px Arial'],
  ['#4ade80', '#111827', '13px monospace'],
  ['#000000', '#fff3cd', '200 14px "DejaVu Sans"'],
];

test('a match has the colours of its ink and paper, in thin type too', async ({ page }) => {
  const rows = STYLES.map(
    ([ink, paper, font]) => `<div style='padding:8px;color:${ink};background:${paper};font:${font}'>Overdue</div>`,
  );
  await show(page, rows.join(''));
  const inDom = await findAllText(page, 'Overdue');
  expect(inDom.map(({ color, background }) => [color, background])).toEqual(STYLES.map((style) => style.slice(0, 2)));
  const image = await page.screenshot();
  for (const [color, background] of STYLES) await expect(image).toShowText('Overdue', { color, background, count: 1 });
  await expect(image).not.toShowText('Overdue', { color: '#555555' });
});

test('colour picks among matches, and a failure gives the colour that was seen', async ({ page }) => {
  await show(
    page,
    canvas(`for(const[x,ink]of[[10,'#2e7d32'],[200,'#d32f2f']]){c.fillStyle=ink;c.fillText('Change',x,60)}`),
  );
  expect((await findText(page, 'Change', { color: 'red', background: 'white' })).box.x).toBeGreaterThan(200);
  await expect(page).toShowText('Change', { color: 'rgb(46, 125, 50)', count: 1, ...ONCE });
  await expect(page).not.toShowText('Change', { color: '#f00', ...ONCE });
  const message = await failureOf(expect(page).toShowText('Change', { color: 'blue', background: 'black', ...ONCE }));
  expect(message).toContain('Expected: "Change" in blue on black');
  expect(message).toMatch(
    /Cause: +its color is (#2e7d32 \(green\)|#d32f2f \(red\)), and its background is #ffffff \(white\)/,
  );
});

test('the pixels decide, not the style', async ({ page }) => {
  await show(page, '<p style="color:red;filter:grayscale(1)">Failed</p><p style="color:#000;opacity:.5">Muted</p>');
  await expect(page).not.toShowText('Failed', { color: 'red', ...ONCE });
  await expect(page).toShowText('Muted', { color: '#808080', ...ONCE });
});

const SHADES = {
  red: ['#ff0000', '#dc3545', '#b91c1c', '#f87171', '#ef5350', '#8b0000', '#fee2e2'],
  green: ['#008000', '#198754', '#84cc16', '#26a69a', '#dcfce7', '#e8f5e9'],
  blue: ['#0000ff', '#0d6efd', '#000080', '#87ceeb', '#dbeafe'],
  orange: ['#ffa500', '#fd7e14', '#e8590c'],
  yellow: ['#ffff00', '#ffc107', '#fff3cd'],
  purple: ['#800080', '#6f42c1', '#9c27b0'],
  pink: ['#ffc0cb', '#ff69b4', '#e91e63'],
  brown: ['#8b4513', '#a52a2a', '#795548'],
  gray: ['#808080', '#6c757d', '#64748b', '#cbd5e1', '#555555'],
  black: ['#000000', '#212529', '#111827'],
  white: ['#ffffff', '#f8f9fa'],
};
/** Words that some shades of each other's go by. */
const NEIGHBOURS = ['red pink', 'red brown', 'orange yellow', 'orange brown'];

test('a colour word takes the shades that people call so, and no others', () => {
  for (const [word, shades] of Object.entries(SHADES)) {
    const isOther = (other) =>
      other !== word && !NEIGHBOURS.some((pair) => pair.includes(word) && pair.includes(other));
    const others = Object.keys(SHADES)
      .filter(isOther)
      .flatMap((other) => SHADES[other]);
    expect
      .soft(
        [...shades, ...others].filter((hex) => colourTest(word)(levelsOf(hex))),
        word,
      )
      .toEqual(shades);
  }
});

test('refuses what is no opaque colour', async ({ page }) => {
  for (const color of ['reddish', '#12', 'rgba(0, 0, 0, 0.5)', 'rgb(300, 0, 0)', 'constructor', 0xff0000])
    expect(await failureOf(expect(page).not.toShowText('a', { color }))).toContain('"color" must be an opaque colour');
  expect(await failureOf(expect(page).toShowText('a', { colour: 'red' }))).toContain('Did you mean "color"?');
});
