import fs from 'node:fs';
import ExcelJS from 'exceljs';
import sharp from 'sharp';
import { idOf } from '../dist/cli/runner/journal';
import { adviceOn, findingOf } from '../dist/cli/reports/wording';
import { whyPlaceholder } from '../dist/cli/visiting/placeholders';
import { dataUrl, expect, html, show, sightread, svg, test } from './support';

const inOutput = (name) => test.info().outputPath(name);
const NAME = 'Rosa Cantina Grill';
const SHORT = '<header><a href="/"><b>Rosa Cantina</b></a></header>';
const WORDMARK = svg(330, 60, `<text x="8" y="42" font-size="32" font-weight="bold" fill="#0000ff">${NAME}</text>`);

async function audit(sites, flags = []) {
  fs.writeFileSync(inOutput('list.csv'), ['Name,Website', ...sites.map((site) => `${NAME},${site}`)].join('\n'));
  const outputs = ['jsonl', 'xlsx'].flatMap((format) => ['--out', inOutput(`out.${format}`)]);
  const run = await sightread([
    'names',
    inOutput('list.csv'),
    ...outputs,
    '--workers',
    '1',
    '--allow-private',
    ...flags,
  ]);
  const lines = fs.readFileSync(inOutput('out.jsonl'), 'utf8').trim().split('\n');
  return { ...run, rows: lines.map((line) => JSON.parse(line)) };
}

async function countPixels(jpeg, isWanted) {
  const data = await sharp(jpeg).raw().toBuffer();
  return data.filter((_, at) => at % 3 === 0 && isWanted(data[at], data[at + 1], data[at + 2])).length;
}

test('a site is accused only when nothing speaks for it', async ({ serve }) => {
  test.slow();
  const map = await serve({ '/': html(`<p>${NAME}</p>`) });
  const { url, requests } = await serve({
    '/robots.txt': (_, response) => response.end('User-agent: *\nDisallow: /private'),
    '/lazy': html(`<p>Hello</p><footer style="margin-top:5000px"><img loading="lazy" src="/mark.svg"></footer>`),
    '/mark.svg': (_, response) => response.writeHead(200, { 'content-type': 'image/svg+xml' }).end(WORDMARK),
    '/short': html(`${SHORT}<a href="/private/about">About</a> <a href="/reach">Contact</a>`),
    '/reach': html(`<h1>Contact ${NAME}</h1>`),
    '/padded': html(
      `<title>Rosa Cantina | Grill</title>${SHORT}<a href="/private/about">About</a><iframe src="${map.url}"></iframe>`,
    ),
    '/alt': html(`${SHORT}<img alt="${NAME}" src="${dataUrl(svg(9, 9, ''))}">`),
    '/data': html(`${SHORT}<script type="application/ld+json">{"name":"${NAME}"}</script>`),
    '/parked': html(`<h1>${NAME}</h1><p>The domain rosa.example may be for sale.</p>`),
  });
  const paths = ['/lazy', '/short', '/padded', '/alt', '/data', '/parked'];
  const { code, stdout, rows } = await audit(
    paths.map((path) => url + path),
    ['--delay', '0'],
  );
  expect(rows.map(({ verdict, reason }) => [verdict, reason])).toEqual([
    ['OK', null],
    ['OK', null],
    ['STUFFED', 'the logo shows "Rosa Cantina"; extra words: Grill'],
    ['UNSURE', 'a picture\'s alt text has the name, but the logo shows "Rosa Cantina"'],
    ['UNSURE', 'the page\'s structured data has the name, but the logo shows "Rosa Cantina"'],
    ['UNREACHABLE', 'the domain is parked or for sale'],
  ]);
  expect(requests).not.toContain('/private/about');
  expect([code, stdout]).toEqual([1, expect.stringContaining('try --engine tesseract,paddle next')]);

  const workbook = await new ExcelJS.Workbook().xlsx.readFile(inOutput('out.xlsx'));
  const [names, legend] = workbook.worksheets;
  expect(names.getRow(1).values.slice(1, 5)).toEqual(['Name', 'Verdict', 'Reason', 'Logo picture']);
  expect(legend.getColumn(2).values.slice(2, 8)).toEqual([2, 1, 0, 2, 1, 6]);
  // The first row's site picture has the lazy logo in blue, and the green mark around it.
  const { imageId } = names.getImages().find(({ range: { tl } }) => tl.nativeRow === 1 && tl.nativeCol === 4);
  const { buffer } = workbook.getImage(imageId);
  expect(await countPixels(buffer, (red, green, blue) => blue - Math.max(red, green) > 120)).toBeGreaterThan(500);
  expect(await countPixels(buffer, (red, green, blue) => green - Math.max(red, blue) > 30)).toBeGreaterThan(500);
});

test('an unfinished journal of format 1 resumes', async ({ serve }) => {
  const { url, requests } = await serve({});
  const id = idOf({ row: 2, name: NAME, website: url }, { allowPrivate: true, allowHosts: [], ignoreRobots: false });
  const saved = { row: 2, name: NAME, url, listingUrl: null, verdict: 'MISMATCH', score: 0, foundIn: null };
  fs.mkdirSync(inOutput('out.jsonl.journal/results'), { recursive: true });
  fs.writeFileSync(inOutput('out.jsonl.journal/journal.json'), '{"version":1,"complete":false}');
  fs.writeFileSync(
    inOutput(`out.jsonl.journal/results/${id}.json`),
    JSON.stringify({ ...saved, reading: '', extraWords: [], reason: null, pictures: {} }),
  );
  expect((await audit([url])).rows).toMatchObject([{ ...saved, reason: 'the listed name is not shown' }]);
  expect(requests).toEqual([]);
});

test('codes are put in plain words, and the advice names an engine that has not tried', () => {
  const reasons = ['HTTP 404', 'ERR_NAME_NOT_RESOLVED', 'a bot wall (HTTP 403)', 'localhost:80 is private'];
  expect(reasons.map((reason) => findingOf({ verdict: 'UNREACHABLE', reason }))).toEqual([
    'The page does not exist (HTTP 404)',
    'The domain does not exist, or has lapsed (ERR_NAME_NOT_RESOLVED)',
    'The site keeps automated visitors out (a bot wall, HTTP 403)',
    'localhost:80 is private',
  ]);
  expect(adviceOn([{ verdict: 'UNSURE', engines: ['paddle'] }])).toContain('--engine paddle,vision');
  expect(adviceOn([{ verdict: 'UNSURE', engines: ['vision'] }])).toContain('No stronger engine');
  expect(adviceOn([{ verdict: 'STUFFED' }])).toBeUndefined();
});

test('a page about its own domain is a placeholder, and one that sells or parks other things is not', async ({
  page,
}) => {
  const parked = 'the domain is parked or for sale';
  const CASES = [
    ['<h1>rosa.example is for sale!</h1>', parked],
    ['<p>This Web page is parked FREE, courtesy of a registrar.</p>', parked],
    ['<p>Diese Domain steht zum Verkauf</p>', parked],
    ['<iframe srcdoc="Buy this domain"></iframe>', parked],
    ['<title>rosa.example</title><h2>Related Searches</h2>', parked],
    ['<p>This domain has expired. Renew it now.</p>', 'the domain has expired'],
    ['<h1>Welcome to nginx!</h1>', 'the domain is registered, but has no site'],
    ['<p>Homes for sale. See orchard.example for sale prices. Grand domaine à vendre.</p>', undefined],
    ['<p>Your car is parked free of charge. Has your domain expired? We can help.</p>', undefined],
  ];
  for (const [body, reason] of CASES) {
    await show(page, body);
    expect(await whyPlaceholder(page), body).toBe(reason);
  }
});
