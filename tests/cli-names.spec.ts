import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import ExcelJS from 'exceljs';
import { findBrowser } from '../dist/cli/find-browser';
import { writeReports } from '../dist/cli/reports/write-reports';
import { bookTurn } from '../dist/cli/visiting/host-turns';
import { expect, html, ROOT, run, sightread, test } from './support';

const inOutput = (name) => test.info().outputPath(name);
const rowsOf = (file = inOutput('out.jsonl')) =>
  fs
    .readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const QUICK = ['--workers', '1', '--delay', '0'];
const SITE = html('<h1>Acme Plumbing</h1>');

function audit(rows, flags, options) {
  fs.writeFileSync(inOutput('list.csv'), ['Name,Website', ...rows.map((row) => row.join())].join('\n'));
  return sightread(['names', inOutput('list.csv'), '--out', inOutput('out.jsonl'), ...QUICK, ...flags], options);
}

test('the example audits its sites into every format', async ({ page }) => {
  const { SITES } = await import('../examples/name-audit/sites.mjs');
  const { code, all } = await run(process.execPath, ['examples/name-audit/run.mjs', inOutput('')], {
    env: { GITHUB_STEP_SUMMARY: inOutput('summary.md') },
  });
  expect([code, all]).toEqual([0, expect.stringContaining('6 OK, 2 STUFFED, 1 MISMATCH, 1 UNSURE, 3 UNREACHABLE')]);
  const rows = rowsOf(inOutput('report.jsonl'));
  expect(rows).toMatchObject(SITES.map(({ name, verdict }) => ({ name, verdict })));
  expect(rows[6]).toMatchObject({
    row: 8,
    foundIn: 'logo',
    reading: 'Smith & Lee',
    extraWords: ['Divorce', 'Lawyers', 'NYC'],
  });
  expect(rows.slice(10).map(({ reason }) => reason)).toEqual(['HTTP 404', 'a bot wall', 'robots.txt disallows it']);
  expect(fs.readFileSync(inOutput('summary.md'), 'utf8')).toContain('| 8 | STUFFED | Smith &#38; Lee');
  expect(fs.readdirSync(inOutput('')).filter((name) => name.includes('journal'))).toEqual([]);

  const [sheet] = (await new ExcelJS.Workbook().xlsx.readFile(inOutput('report.xlsx'))).worksheets;
  expect([
    sheet.getCell('B3').value,
    sheet.getCell('F3').hyperlink,
    sheet.getImages().filter(({ range }) => range.tl.nativeRow === 2).length,
  ]).toEqual(['OK', rows[1].url, 3]);

  await page.goto(pathToFileURL(inOutput('report.html')).href);
  await page.getByLabel('OK').uncheck();
  await expect(page.locator('tbody tr:visible')).toHaveCount(7);
  await page.getByLabel('Filter').fill('dentist');
  await expect(page.locator('tbody tr:visible')).toHaveText([/extra words: Best Dentist/]);
});

test('names and page text stay text in every report', async ({ page }) => {
  const name = '=HYPERLINK("x")<img src=x onerror=alert(1)>';
  const row = {
    row: 2,
    name,
    url: 'javascript:alert(1)',
    listingUrl: null,
    verdict: 'OK',
    score: 1,
    foundIn: 'text',
    reading: '@SUM(1)<b>',
    extraWords: [],
    reason: null,
    pictures: {},
  };
  const { log } = console;
  console.log = () => {};
  expect(
    await writeReports(
      [row],
      ['xlsx', 'csv', 'html'].map((format) => inOutput(`r.${format}`)),
    ).finally(() => (console.log = log)),
  ).toBe(0);
  const [sheet] = (await new ExcelJS.Workbook().xlsx.readFile(inOutput('r.xlsx'))).worksheets;
  expect([sheet.getCell('A2').value, sheet.getCell('F2').value]).toEqual([name, 'javascript:alert(1)']);
  expect(fs.readFileSync(inOutput('r.csv'), 'utf8')).toMatch(/"'=HYPERLINK.*,'@SUM/);
  await page.goto(pathToFileURL(inOutput('r.html')).href);
  await expect(page.locator('tbody b')).toHaveText([name]);
  await expect(page.locator('tbody :is(img, a)')).toHaveCount(0);
});

test('private addresses are refused, also through a redirect, a frame or a picture; bad rows do not stop the rest', async ({
  serve,
}) => {
  const secret = await serve({ '*': SITE });
  const allowed = await serve({
    '/redirect': (_, response) => response.writeHead(302, { location: `${secret.url}/` }).end(),
    '/frame': html(
      `<h1>Acme Plumbing</h1><iframe src="http://localhost:${secret.port}/"></iframe><img src="/redirect"><script>new WebSocket('ws://${secret.host}')</script>`,
    ),
    '/empty': (_, response) => response.writeHead(500).end(),
    '/consent': html('<h1>We value your privacy</h1><p>Accept cookies to continue.</p><button>Accept</button>'),
  });
  let connections = 0;
  secret.server.on('connection', () => connections++);
  const sites = [
    secret.url,
    `http://localhost:${secret.port}`,
    `${allowed.url}/redirect`,
    'file:///notes.txt',
    '',
    `${allowed.url}/empty`,
    `${allowed.url}/consent`,
    `${allowed.host}/frame`,
  ];
  const { code, stderr } = await audit(
    sites.map((site) => ['Acme Plumbing', site]),
    ['--allow-host', allowed.host, '--retries', '0'],
  );
  const refusal = (host) => `${host} is a private or loopback address; pass --allow-private to open it`;
  expect(rowsOf().map(({ verdict, reason }) => reason ?? verdict)).toEqual([
    refusal(secret.host),
    refusal(`localhost:${secret.port}`),
    refusal(secret.host),
    'row 5: "file:///notes.txt" is not an http or https address',
    'row 6: the website is missing',
    'HTTP 500',
    'a cookie wall withholds the site',
    'OK',
  ]);
  expect([code, connections, stderr]).toEqual([1, 0, expect.stringContaining('Row 6: the website is missing.')]);
});

test('after a kill the same command resumes, and a browser crash costs only a retry', async ({ serve }) => {
  test.skip(process.platform !== 'linux', 'It finds the browser through /proc.');
  const descendants = (pid) =>
    fs
      .readdirSync(`/proc/${pid}/task`)
      .flatMap((task) =>
        fs.readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' ').filter(Boolean).map(Number),
      );
  let [running, visits] = [undefined, 0];
  const { url, requests } = await serve({
    '/first': SITE,
    '/second': (_, response) => {
      const [runner] = descendants(running.child.pid);
      if (++visits === 1) running.child.kill('SIGKILL');
      else if (visits === 2)
        for (const browser of descendants(runner).flatMap(descendants)) process.kill(browser, 'SIGKILL');
      else response.setHeader('content-type', 'text/html').end(SITE);
    },
  });
  const start = () =>
    (running = audit(
      [
        ['Acme Plumbing', `${url}/first`],
        ['Acme Plumbing', `${url}/second`],
      ],
      ['--allow-private'],
    ));
  await start();
  const { code, stderr } = await start();
  expect([code, stderr, visits]).toEqual([0, expect.stringContaining('Resuming: 1 row is already finished.'), 3]);
  expect(requests.filter((request) => request === '/first')).toHaveLength(1);
  expect(rowsOf().map(({ verdict }) => verdict)).toEqual(['OK', 'OK']);
});

test('--from collects a directory over its pages, through --proxy and --connect, for the names with --keywords', async ({
  serve,
}) => {
  const item = (name, site) => `<li><h3>${name}</h3><a class="site" href="${site}">Website</a></li>`;
  const pages = {
    '/1': html(`${item('Acme Plumbing', '/acme')}${item('Town Bakery', '/never')}<a rel="next" href="/2">Next</a>`),
    '/2': html(
      `${item('Acme Plumbing Emergency', '/acme')}${item('Slow Plumbers', '/slow')}<a rel="next" href="/1">Next</a>`,
    ),
    '/acme': SITE,
  };
  const origin = await serve({});
  const answer = ({ url }, response) =>
    url.endsWith('/slow') || response.setHeader('content-type', 'text/html').end(pages[new URL(url).pathname] ?? '');
  const proxy = await serve({ '*': answer });
  const remote = await chromium.launchServer({ executablePath: findBrowser(), host: '127.0.0.1' });
  const selectors = ['--item', 'li', '--name', 'h3', '--link', 'a.site', '--next', '[rel=next]'];
  const flags = [
    '--keywords',
    'plumb',
    '--proxy',
    proxy.url,
    '--connect',
    remote.wsEndpoint(),
    '--allow-private',
    '--retries',
    '0',
    '--timeout',
    '8000',
    ...QUICK,
  ];
  const { all } = await sightread([
    'names',
    '--from',
    `${origin.url}/1`,
    ...selectors,
    ...flags,
    '--out',
    inOutput('out.jsonl'),
    '--out',
    inOutput('out.html'),
  ]).finally(() => remote.close());
  expect(all).toContain('3 of 4 names contain a keyword');
  expect(rowsOf()).toMatchObject([
    { row: 1, verdict: 'OK', listingUrl: `${origin.url}/1` },
    { row: 3, extraWords: ['Emergency'] },
    { row: 4, reason: 'time-out: no answer within 8000 ms' },
  ]);
  expect(fs.readFileSync(inOutput('out.html'), 'utf8').match(/alt="The listing"/g)).toHaveLength(3);
  expect(origin.requests).toEqual([]);
});

test('turns at one host are a delay apart, and other hosts do not wait', () => {
  const waits = ['a', 'a', 'b', 'a'].map((host) => bookTurn(inOutput(''), host, 3_600_000));
  expect(waits.map((wait) => Math.round(wait / 3_600_000))).toEqual([0, 1, 0, 2]);
});

test('a journal of format 1 still merges, and a newer one is refused', async () => {
  const shard = path.join(ROOT, 'fixtures/formats/journal-v1');
  expect((await sightread(['merge', shard, '--out', inOutput('out.jsonl')])).code).toBe(1);
  expect(rowsOf()).toMatchObject([{ row: 2, name: 'Acme Plumbing NYC', verdict: 'STUFFED', extraWords: ['NYC'] }]);
  expect(rowsOf()[0].reason).toBe('the logo shows "Acme Plumbing"; extra words: NYC');
  fs.cpSync(shard, inOutput('copy'), { recursive: true });
  for (const [manifest, message] of [
    [{ version: 3 }, 'a newer sightread'],
    [{ version: 1, complete: true, total: 2 }, "1 of the list's 2 rows"],
  ]) {
    fs.writeFileSync(inOutput('copy/journal.json'), JSON.stringify(manifest));
    expect(await sightread(['merge', inOutput('copy'), '--out', inOutput('out.csv')])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  }
});

test('a wrong call exits with 2 and says what is wrong', async () => {
  const list = 'fixtures/lists/businesses.csv';
  const out = ['--out', inOutput('out.csv')];
  const CALLS = [
    [['names', list], "required option '--out <file>'"],
    [['names', list, ...out, '--threshold', '80'], 'a number from 0 to 1'],
    [['names', list, ...out, '--shard', '3/2'], 'like 2/4'],
    [['names', list, '--out', list], 'would overwrite the input'],
    [['names', list, '--out', 'report.pdf'], 'must end in .xlsx, .html, .csv, .jsonl'],
    [['names', list, ...out, '--engine', 'vision'], 'no Google credentials were found'],
  ];
  for (const [args, message] of CALLS) {
    expect(await sightread(args, { env: { CLOUDSDK_CONFIG: inOutput('') } })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  }
});
