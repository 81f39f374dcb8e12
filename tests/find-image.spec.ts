import { findAllImages, findImage } from 'sightread';
import { canvas, expect, failureOf, ONCE, show, svg, test, toPng } from './support';

const PATHS = {
  bin: 'M6 8h12l-1 13H7zM4 4h16v2H4z',
  play: 'M6 3l14 9-14 9z',
  plus: 'M10 3h4v7h7v4h-7v7h-4v-7H3v-4h7z',
};
const icon = (name) => toPng(svg(24, 24, `<path d="${PATHS[name]}" fill="#1864ab"/>`));

/** Six rows, each with a name and two icons. The bins of the second and the fifth are greyed out. */
const TOOLBARS = canvas(
  `['Alpha','Bravo','Delta','Hotel','India','Oscar'].forEach((name,y)=>{c.resetTransform();c.fillStyle='#222';c.fillText(name,10,40*y+26);
  c.translate(200,40*y+8);c.fillStyle='#1864ab';c.fill(new Path2D('${PATHS.play}'));
  c.translate(30,0);if(y%3==1)c.fillStyle='#aaa';c.fill(new Path2D('${PATHS.bin}'))});
  c.canvas.onclick=(event)=>document.title=[Math.floor((event.offsetX-200)/30),Math.floor(event.offsetY/40)]`,
  400,
  240,
);

test('finds every copy of an icon in reading order, and none of another colour', async ({ page }) => {
  await show(page, TOOLBARS);
  for (const target of [page, await page.screenshot()]) {
    const matches = await findAllImages(target, await icon('bin'));
    expect(matches.map(({ box }) => box)).toEqual(
      [0, 2, 3, 5].map((row) => ({ x: 254, y: 32 + 40 * row, width: 16, height: 17 })),
    );
    expect(matches[0].similarity).toBeGreaterThanOrEqual(0.99);
    expect(matches[0].locator === undefined).toBe(target !== page);
  }
});

test('clicks an icon in a canvas: the first, or the one in a row', async ({ page }) => {
  await show(page, TOOLBARS);
  await findImage(page, await icon('play')).click();
  await expect(page).toHaveTitle('0,0');
  await findImage(page.locator('canvas'), await icon('bin'), { rightOf: 'Hotel', strict: true }).click();
  await expect(page).toHaveTitle('1,3');
});

test('says why there is no single match', async ({ page }) => {
  await show(page, TOOLBARS);
  expect(await failureOf(findImage(page, await icon('bin'), { strict: true }))).toMatch(
    /strict mode violation: the reference picture is in 4 places\n\nShown: +16×17 at \(254, 32\)/,
  );
  expect(await failureOf(findImage(page, await icon('plus'), ONCE))).toContain('findImage(page, reference) failed');
  expect(await findAllImages(page, await icon('plus'))).toEqual([]);
  expect(await failureOf(findAllImages(page, 'no/such.png'))).toContain('findAllImages: the reference cannot be read');
});

test('finds a piece of a screenshot, though it has a part of a rule in it', async ({ page }) => {
  const rows = `c.font='13px Arial';for(let n=0;n<6;n++){c.fillText('$4,1'+(72+n)+'.58',41+n%2,22+25*n);c.fillRect(0,25+25*n,300,1)}`;
  await show(page, `<body style="margin:0">${canvas(rows, 300, 160)}`);
  for (const y of [35, 60, 85]) {
    const piece = await page.screenshot({ clip: { x: 39, y, width: 66, height: 16 } });
    expect((await findAllImages(page, piece)).map(({ box }) => Math.round((box.y - y) / 10))).toContain(0);
  }
});
