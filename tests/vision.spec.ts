import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import timers from 'node:timers/promises';
import { inspect } from 'node:util';
import sharp from 'sharp';
import { findText, readText, visionEngine } from 'sightread';
import { findCredentials } from '../dist/engines/vision/credentials';
import { resolveVisionSettings } from '../dist/engines/vision/options';
import { expect, failureOf, ROOT, show, svg, test as base, toPng } from './support';
import { KEY, polygon, replyWith, startVision, visionWord } from './support/vision-stand-in';

const test = base.extend({
  transport: ['REST', { option: true }],
  vision: async ({ transport }, use) => {
    const vision = await startVision(transport);
    await use(vision);
    vision.close();
  },
  /** Back-off passes at once, and `now` says how long it would have taken. */
  clock: async ({}, use) => {
    const [clock, { setTimeout }] = [{ now: 0 }, timers];
    timers.setTimeout = async (ms) => void (clock.now += ms);
    await use(clock);
    timers.setTimeout = setTimeout;
  },
});

const picture = (text = 'Total: $42.00') =>
  toPng(
    svg(
      240,
      200,
      `<rect width="240" height="200" fill="#fff"/><text x="0" y="15" font-size="20">${text}</text><path d="M200 40v120" stroke="#000" stroke-width="4"/>`,
    ),
  );
const box = (x, width) => polygon({ x, y: 0, width, height: 16 });

for (const transport of ['REST', 'gRPC']) {
  test.describe(transport, () => {
    test.use({ transport });

    test('omitted zeros, split punctuation and turned vertices', async ({ vision }) => {
      const upwards = {
        vertices: [
          { x: 190, y: 160 },
          { x: 190, y: 40 },
          { x: 210, y: 40 },
          { x: 210, y: 160 },
        ],
      };
      vision.script.push(
        replyWith([
          visionWord('Total', box(0, 44)),
          visionWord(':', box(44, 5), 'SPACE'),
          visionWord('$', box(55, 11)),
          visionWord('42.00', box(66, 50), 'LINE_BREAK'),
          visionWord('Revenue', upwards, 'LINE_BREAK'),
        ]),
      );
      const [image, engine] = [await picture(), vision.engine()];
      expect((await readText(image, { engine })).text).toBe('Total: $42.00\nRevenue');
      expect(await findText(image, 'Total: $42.00', { engine })).toMatchObject({
        engine: 'vision',
        box: { x: 0, y: 0, width: 116, height: 16 },
      });
      expect((await findText(image, 'Revenue', { engine })).box).toEqual({ x: 190, y: 40, width: 20, height: 120 });
      expect(vision.calls).toMatchObject([{ feature: 'DOCUMENT_TEXT_DETECTION', hints: [] }]);
    });

    test('a line keeps its wide typewriter spaces, and is cut at a gutter', async ({ vision }) => {
      vision.script.push(
        replyWith([
          visionWord('Amount', box(0, 54), 'SPACE'),
          visionWord('unpaid', box(70, 54), 'SPACE'),
          visionWord('Refund', box(146, 54), 'LINE_BREAK'),
        ]),
      );
      expect((await readText(await picture('Amount unpaid Refund'), { engine: vision.engine() })).text).toBe(
        'Amount unpaid\nRefund',
      );
    });

    test('an empty reply is "not shown", but an error inside a 200 is an error', async ({ vision }) => {
      vision.script.push({}, { error: { code: 3, message: 'Bad image data.' } });
      await expect(await picture()).not.toShowText('Total', { engine: vision.engine() });
      expect(await failureOf(expect(await picture()).not.toShowText('Total', { engine: vision.engine() }))).toContain(
        '"vision" failed: Bad image data (code 3)',
      );
    });

    for (const fault of [429, 503, 'reset', 'hang']) {
      test(`${fault} is retried, and is an error when it lasts`, async ({ vision, clock }) => {
        const engine = vision.engine({ retries: 1, timeout: fault === 'hang' ? 300 : 20_000 });
        vision.script.push(fault, fault);
        expect(await failureOf(expect(await picture()).not.toShowText('Total', { engine }))).toContain('2 tries');
        expect(clock.now).toBeGreaterThan(0);
        if (fault === 'hang') return;
        vision.script.push(fault);
        await expect(await picture()).toShowText('Total', { engine });
        expect(vision.calls).toHaveLength(4);
      });
    }

    test('a quota that is used up is waited out for its whole minute', async ({ vision, clock }) => {
      const untilNextMinute = () => (clock.now < 60_000 ? 429 : replyWith([visionWord('Total', box(0, 44))]));
      vision.script.push(...Array(4).fill(untilNextMinute));
      const warnings = [];
      const { emitWarning } = process;
      process.emitWarning = (text) => warnings.push(text);
      const shown = expect(await picture()).toShowText('Total', { engine: vision.engine() });
      await shown.finally(() => (process.emitWarning = emitWarning));
      expect(warnings).toContainEqual(expect.stringMatching(/quota is used up, so sightread waits \d+ s/));
    });

    test('a break that is a prefix stands before its symbol', async ({ vision }) => {
      const afterBreak = (text, boundingBox, type) => {
        const word = visionWord(text, boundingBox);
        word.symbols[0].property = { detectedBreak: { type, isPrefix: true } };
        return word;
      };
      vision.script.push(
        replyWith([
          visionWord('Total:', box(0, 49)),
          afterBreak('$', box(55, 11), 'SPACE'),
          visionWord('42.00', box(66, 50)),
          afterBreak('Paid', polygon({ x: 190, y: 60, width: 40, height: 16 }), 'LINE_BREAK'),
        ]),
      );
      expect((await readText(await picture(), { engine: vision.engine() })).text).toBe('Total: $42.00\nPaid');
    });

    test('403 is not retried, and no part of the error holds the key', async ({ vision }) => {
      vision.script.push(403);
      const error = await readText(await picture(), { engine: vision.engine() }).catch((reason) => reason);
      expect(error.message).toContain('Check the credentials from the apiKey option');
      expect(inspect([error, vision.engine()], { depth: 20, showHidden: true })).not.toContain(KEY);
      expect(vision.calls).toHaveLength(1);
    });
  });
}

test('the feature, the language hints and the key reach the service', async ({ vision }) => {
  await readText(await picture(), {
    engine: vision.engine({ feature: 'TEXT_DETECTION' }),
    lang: ['deu', 'chi_sim', 'rus'],
  });
  expect(vision.calls).toMatchObject([{ feature: 'TEXT_DETECTION', hints: ['de', 'zh', 'ru'], key: KEY }]);
  expect(resolveVisionSettings({ location: 'eu' }).client.apiEndpoint).toBe('eu-vision.googleapis.com');
  expect(() => resolveVisionSettings({ location: 'mars' })).toThrow('"location" must be');
});

test('a logo is read with TEXT_DETECTION, and else known as a brand', async ({ vision }) => {
  vision.script.push({}, { logoAnnotations: [{ description: 'Nike, Inc.', score: 0.9, boundingPoly: box(6, 100) }] });
  await expect(await picture()).toShowLogo('Nike', { engine: vision.engine() });
  expect(vision.calls.map(({ feature }) => feature)).toEqual(['TEXT_DETECTION', 'LOGO_DETECTION']);
});

test('with a location, logo detection is sent only if it is asked for', async ({ vision }) => {
  const nike = { logoAnnotations: [{ description: 'Nike', score: 0.9, boundingPoly: box(6, 100) }] };
  vision.script.push({}, {}, nike);
  await failureOf(expect(await picture()).toShowLogo('Nike', { engine: vision.engine({ location: 'eu' }) }));
  await expect(await picture()).toShowLogo('Nike', { engine: vision.engine({ location: 'eu', logoDetection: true }) });
  expect(vision.calls.map(({ feature }) => feature)).toEqual(['TEXT_DETECTION', 'TEXT_DETECTION', 'LOGO_DETECTION']);
  for (const options of [{ apiEndpoint: 'us-vision.googleapis.com' }, { logoDetection: false }])
    expect(resolveVisionSettings(options).logoDetection).toBe(false);
  expect(() => resolveVisionSettings({ logoDetection: 'no' })).toThrow('"logoDetection" must be true or false');
});

test('a page is sent whole and once, without what is masked, however often it is looked at', async ({
  page,
  vision,
}) => {
  await show(page, '<p>First line</p><p>Second line</p><div>Secret token</div>');
  const options = { engine: vision.engine(), mask: [page.locator('div')] };
  await expect(page).toShowText(['First line', 'Second line'], options);
  await failureOf(expect(page).toShowText('Secret token', { ...options, timeout: 300 }));
  expect(vision.calls).toHaveLength(1);
  expect((await readText(vision.calls[0].png)).text).toBe('First line\nSecond line');
});

test('cacheDir carries replies to other engines, and survives a corrupt entry', async ({ vision }, testInfo) => {
  const cacheDir = testInfo.outputPath('cache');
  const read = async () => (await readText(await picture(), { engine: vision.engine({ cacheDir }) })).text;
  expect([await read(), await read(), vision.calls.length]).toEqual(['Total: $42.00', 'Total: $42.00', 1]);
  const [entry, ...others] = fs.readdirSync(path.join(cacheDir, 'v1')).map((name) => path.join(cacheDir, 'v1', name));
  expect(others).toEqual([]);
  for (const damage of [(text) => text.slice(0, 40), (text) => text.replace('42', '43')]) {
    fs.writeFileSync(entry, damage(fs.readFileSync(entry, 'utf8')));
    expect(await read()).toBe('Total: $42.00');
  }
  expect(vision.calls).toHaveLength(3);
});

test('a cache in format 1 is still used', async ({ vision }, testInfo) => {
  const cacheDir = testInfo.outputPath('cache');
  fs.cpSync(path.join(ROOT, 'fixtures/formats/vision-cache-v1'), cacheDir, { recursive: true });
  const { text } = await readText(fs.readFileSync(path.join(cacheDir, 'total.png')), {
    engine: vision.engine({ cacheDir }),
  });
  expect([text, vision.calls]).toEqual(['Total: $42.00', []]);
});

test('maxRequests caps the process, also across engines', async ({ vision }) => {
  await readText(await picture('One'), { engine: vision.engine({ maxRequests: 1 }) });
  expect(
    await failureOf(expect(await picture('Two')).not.toShowText('Two', { engine: vision.engine({ maxRequests: 1 }) })),
  ).toContain('the 1 calls that maxRequests allows');
  expect(vision.calls).toHaveLength(1);
});

test('an image too large for one request is sent in parts', async ({ vision }) => {
  const noise = await sharp(randomBytes(1700 * 1700 * 3), { raw: { width: 1700, height: 1700, channels: 3 } })
    .png()
    .toBuffer();
  const onCut = (y) => replyWith([visionWord('Middle', polygon({ x: 10, y, width: 60, height: 16 }), 'LINE_BREAK')]);
  vision.script.push(onCut(845), onCut(145));
  expect((await readText(noise, { engine: vision.engine() })).lines).toMatchObject([
    { text: 'Middle', box: { y: 845 } },
  ]);
  expect(vision.calls.map(({ png }) => png.length < 7e6)).toEqual([true, true]);
});

test('a logo too large for one request is sent smaller, and its box is scaled back', async ({ vision }) => {
  const side = 1600;
  vision.script.push(async ({ png }) => {
    const { width, height } = await sharp(png).metadata();
    return { logoAnnotations: [{ description: 'Nike', boundingPoly: polygon({ x: 0, y: 0, width, height }) }] };
  });
  const noise = { width: side, height: side, data: randomBytes(side * side * 4) };
  const [brand] = await vision.engine().recognizeBrands(noise, { signal: new AbortController().signal });
  expect(brand.box).toEqual({ x: 0, y: 0, width: expect.closeTo(side), height: expect.closeTo(side) });
  expect(vision.calls.map(({ png }) => png.length < 7e6)).toEqual([true]);
});

test('credentials are found without Google’s library, which would ask the metadata server', async ({}, testInfo) => {
  const saved = { ...process.env };
  const find = (options = {}) => findCredentials(resolveVisionSettings(options));
  const file = testInfo.outputPath('identity.json');
  fs.writeFileSync(file, '{"type":"external_account"}');
  try {
    Object.assign(process.env, {
      GOOGLE_CLOUD_VISION_API_KEY: '',
      GOOGLE_APPLICATION_CREDENTIALS: '',
      CLOUDSDK_CONFIG: testInfo.outputPath(),
    });
    expect(find).toThrow('no Google credentials were found. Set GOOGLE_CLOUD_VISION_API_KEY');
    expect(find({ useMetadataServer: true }).source).toBe('the metadata server');
    process.env.GOOGLE_APPLICATION_CREDENTIALS = `{"private_key":"${KEY}"}`;
    expect(find).toThrow(
      /^GOOGLE_APPLICATION_CREDENTIALS does not name a file that exists\. It takes the path of a key file, not its contents\.$/,
    );
    process.env.GOOGLE_APPLICATION_CREDENTIALS = file;
    expect(find().clientOptions).toEqual({ credentials: { type: 'external_account' }, projectId: expect.any(String) });
    process.env.GOOGLE_CLOUD_VISION_API_KEY = KEY;
    expect(find().clientOptions).toEqual({ apiKey: KEY, projectId: expect.any(String) });
    expect(find({ keyFilename: file }).source).toBe('the keyFilename option');
  } finally {
    for (const name of ['GOOGLE_CLOUD_VISION_API_KEY', 'GOOGLE_APPLICATION_CREDENTIALS', 'CLOUDSDK_CONFIG']) {
      if (name in saved) process.env[name] = saved[name];
      else delete process.env[name];
    }
  }
});

test('the live service', async () => {
  test.skip(
    !process.env.GOOGLE_CLOUD_VISION_API_KEY && !process.env.GOOGLE_APPLICATION_CREDENTIALS,
    'It needs credentials, and makes one billed call.',
  );
  await expect(await picture()).toShowText('Total: $42.00', { engine: visionEngine({ maxRequests: 4 }) });
});
