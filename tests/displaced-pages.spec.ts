// Pages that are displaced or scaled in generated combinations. MAP_SEEDS=1-500 runs more of them.
import { createHash } from 'node:crypto';
import { findText, readText } from 'sightread';
import { expect, ONCE, test } from './support';

const [FIRST_SEED, LAST_SEED] = (process.env.MAP_SEEDS ?? '1-10').split('-').map(Number);
const SCREEN = { width: 390, height: 520 };
const TEXT = 'Launch';

function chooser(seed) {
  let turn = 0;
  return (choices) => choices[createHash('sha1').update(`${seed}:${turn++}`).digest()[0] % choices.length];
}

const LEVEL = 'writing-mode:horizontal-tb;direction:ltr;';
const FLOWS = ['', 'direction:rtl', 'writing-mode:vertical-rl', 'writing-mode:vertical-lr;direction:rtl'];
const REPORT = `onclick="console.log('hit',event.offsetX,event.offsetY)"`;
const OWN = `id="own" ${REPORT} style="${LEVEL}display:block;width:120px;height:40px;padding:0;border:0;background:#ddd;font:22px/40px Arial;text-align:center"`;
const TARGETS = {
  element: `<div ${OWN}>${TEXT}</div>`,
  canvas: `<canvas ${OWN} width="240" height="80"></canvas><script>{const c=own.getContext('2d');c.font='44px Arial';c.textAlign='center';c.fillText('${TEXT}',120,55)}</script>`,
};

/** Far from every edge, so that it has to be scrolled to whichever way the box flows. */
const padded = (inner, across, down) =>
  `<div style="${LEVEL}width:max-content;padding:${down}px ${across}px">${inner}</div>`;
const documentOf = (body, rootStyle, head = '') =>
  `<!doctype html><html style="${rootStyle}">${head}<body style="margin:0">${body}`;
const quoted = (markup) => markup.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
const styled = (style, inner) => `<div style="width:max-content;${style}">${inner}</div>`;

const fixed = (inner) => styled('position:fixed;right:30px;bottom:40px', inner);

const WRAPPERS = {
  zoom: (inner, pick) => styled(`zoom:${pick([0.85, 1.3])}`, inner),
  transform: (inner, pick) =>
    styled(pick(['transform:translate(13px,-9px) scale(1.2)', 'scale:0.9 1.1', 'rotate:3deg']), inner),
  scroller: (inner, pick) =>
    `<div style="width:260px;height:170px;border:5px solid #eee;overflow:auto;${pick(FLOWS)}">${padded(inner, 300, 250)}</div>`,
  frame: (inner, pick) =>
    `<iframe style="display:block;width:270px;height:180px;border:6px solid #eee;padding:7px" srcdoc="${quoted(documentOf(padded(inner, 280, 220), pick(FLOWS)))}"></iframe>`,
};

function caseOf(seed) {
  const pick = chooser(seed);
  const device = pick(['desktop', 'phone', 'pinched phone', 'shrunk phone', 'phone']);
  const kind = pick(Object.keys(TARGETS));
  const wrappers = Array.from({ length: pick([0, 1, 2, 3]) }, () => pick(Object.keys(WRAPPERS)));
  const rootStyle = `${pick(FLOWS)};${pick(['', '', '', 'zoom:1.1'])}`;
  const body = wrappers.reduce((inner, name) => WRAPPERS[name](inner, pick), TARGETS[kind]);
  const isFixed = wrappers.length < 2 && pick([true, false, false]);
  const scale = device === 'shrunk phone' ? '' : ',initial-scale=1';
  const head = `<meta name="viewport" content="width=${device === 'shrunk phone' ? 560 : 'device-width'}${scale}">`;
  return {
    title: [device, rootStyle, ...(isFixed ? ['fixed'] : []), ...wrappers.toReversed(), kind].join(', '),
    markup: documentOf(
      isFixed ? fixed(body) + padded('', 330, 610) : padded(body, pick([40, 330]), pick([60, 610])),
      rootStyle,
      head,
    ),
    options: {
      viewport: SCREEN,
      isMobile: device !== 'desktop',
      hasTouch: true,
      deviceScaleFactor: pick([1.5, 2, 2.625]),
    },
    pinch: device === 'pinched phone' ? 1.4 : undefined,
    frames: wrappers.filter((name) => name === 'frame').length,
    route: pick(['public', 'quick', 'quick']),
  };
}

const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];
const positionsOf = (page) =>
  Promise.all(
    page
      .frames()
      .map((frame) =>
        frame.evaluate(() => [visualViewport.pageLeft, visualViewport.pageTop, scrollX, scrollY].map(Math.round)),
      ),
  );

/** The page says where on the element each click lands. */
async function expectHit(page, act) {
  const [message] = await Promise.all([page.waitForEvent('console', { timeout: 20_000 }), act()]);
  expect(message.text()).toMatch(/^hit/);
}

async function expectOneMap(page, target) {
  await test.step('a locator is read, and the page is put back', async () => {
    const before = await positionsOf(page);
    const match = await findText(target, TEXT, ONCE);
    expect(await positionsOf(page)).toEqual(before);
    await expectHit(page, () => match.click());
  });
  await target.evaluate((element) => element.scrollIntoView({ block: 'center', inline: 'center' }));
  const { box, locator } = await findText(page, TEXT, ONCE);
  await test.step('the box is where the mouse reaches the element', async () => {
    expect(await locator.getAttribute('id')).toBe('own');
    await expectHit(page, () => page.mouse.click(...middleOf(box)));
  });
  await test.step('a mask hides it, and a region finds it', async () => {
    await expect(page).not.toShowText(TEXT, { ...ONCE, mask: [target] });
    const region = { x: box.x - 12, y: box.y - 12, width: box.width + 24, height: box.height + 24 };
    expect((await readText(page, { region })).text).toBe(TEXT);
  });
  await test.step('the full page has it at the same place', async () => {
    const match = await findText(page, TEXT, { ...ONCE, fullPage: true });
    expect(Math.hypot(...middleOf(match.box).map((at, axis) => at - middleOf(box)[axis]))).toBeLessThan(3);
    await expectHit(page, () => match.tap());
  });
}

for (let seed = FIRST_SEED; seed <= LAST_SEED; seed++) {
  const { title, markup, options, pinch, frames, route } = caseOf(seed);
  test(`seed ${seed}: ${title}, by the ${route} route`, async ({ browser }) => {
    const internals = process.env.SIGHTREAD_INTERNALS ?? '';
    const page = await browser.newPage(options);
    try {
      if (route === 'public') process.env.SIGHTREAD_INTERNALS = 'off';
      await page.setContent(markup);
      if (pinch)
        await (
          await page.context().newCDPSession(page)
        ).send('Emulation.setPageScaleFactor', { pageScaleFactor: pinch });
      const scope = Array.from({ length: frames }).reduce((outer) => outer.frameLocator('iframe'), page);
      await expectOneMap(page, scope.locator('#own'));
    } finally {
      process.env.SIGHTREAD_INTERNALS = internals;
      await page.close();
    }
  });
}
