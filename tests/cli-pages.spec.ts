import fs from 'node:fs';
import { PNG } from 'pngjs';
import { dataUrl, expect, html, sightread, svg, test, toPng } from './support';

const inOutput = (name) => test.info().outputPath(name);
const QUICK = ['--allow-private', '--workers', '1', '--delay', '0', '--wait', '0'];
const WORDMARK = svg(220, 50, '<text x="8" y="34" font-size="28" font-weight="bold">Northwind</text>');
const page = (body) => html(`<header><img src="${dataUrl(WORDMARK)}"></header><p>Free shipping</p>${body}`);

test('read prints an image’s text, boxes and an annotated copy', async () => {
  fs.writeFileSync(inOutput('in.png'), await toPng(WORDMARK));
  const { code, stdout } = await sightread(['read', inOutput('in.png'), '--json', '--annotate', inOutput('out.png')]);
  expect([code, JSON.parse(stdout)]).toMatchObject([
    0,
    { text: 'Northwind', lines: [{ words: [{ text: 'Northwind', box: { x: 10 } }] }] },
  ]);
  expect(PNG.sync.read(fs.readFileSync(inOutput('out.png'))).data.includes(Buffer.from('c8005aff', 'hex'))).toBe(true);
  expect(await sightread(['read', 'missing.png'])).toMatchObject({
    code: 2,
    stderr: 'sightread: The image missing.png does not exist.\n',
  });
});

test('read prints a page’s text', async ({ serve }) => {
  const { host } = await serve({ '/': page('') });
  expect(await sightread(['read', host])).toMatchObject({ code: 0, stdout: 'Northwind\nFree shipping\n' });
});

test('check crawls a site’s own pages on a device, and reports each failure', async ({ serve }) => {
  const foreign = await serve({});
  const { url, requests } = await serve({
    '/robots.txt': (_, response) => response.end('User-agent: *\nDisallow: /admin'),
    '/': page(
      `<a href="/bad#top">Offers</a> <a href="/admin">Admin</a> <a href="${foreign.url}">Partner</a> <a href="/list.pdf">List</a>`,
    ),
    '/bad': page(
      '<meta name="viewport" content="width=device-width"><div style="width:20vw;white-space:nowrap;overflow:hidden">Our winter offers</div><a href="/deep">More</a>',
    ),
  });
  const flags = [
    '--crawl',
    '1',
    '--text',
    'Free shipping',
    '--logo',
    'Northwind',
    '--legible',
    '--device',
    'Pixel 7',
    '--screenshots',
    inOutput('shots'),
    ...QUICK,
  ];
  const { code, stdout } = await sightread(['check', url, ...flags], {
    env: { GITHUB_STEP_SUMMARY: inOutput('summary.md') },
  });
  expect([code, stdout.replace(/ +Picture: .*\n/, '')]).toEqual([
    1,
    `OK ${url}/
FAILED ${url}/bad
  --legible
    Expected: all text to be legible
    Received: 1 text that cannot be read
              "Our winter offers" in <div>: <div> clips it [clipped]
UNREACHABLE ${url}/admin: robots.txt disallows it
1 OK, 1 FAILED, 1 UNREACHABLE.
`,
  ]);
  expect([
    foreign.requests,
    requests.filter((request) => /admin|deep|pdf/.test(request)),
    fs.readdirSync(inOutput('shots')).length,
  ]).toEqual([[], [], 1]);
  expect(fs.readFileSync(inOutput('summary.md'), 'utf8')).toContain('1 OK, 1 FAILED, 1 UNREACHABLE');
});

test('check takes its pages from a sitemap index', async ({ serve }) => {
  const xml =
    (body) =>
    ({ headers }, response) =>
      response
        .setHeader('content-type', 'application/xml')
        .end(`<?xml version="1.0"?>${body.replaceAll('HOME', `http://${headers.host}`)}`);
  const { url } = await serve({
    '/sitemap.xml': xml('<sitemapindex><sitemap><loc>HOME/pages.xml</loc></sitemap></sitemapindex>'),
    '/pages.xml': xml(
      '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"><url><loc> HOME/a?x=1&amp;y=2 </loc></url></urlset>',
    ),
    '/a': page(''),
  });
  expect(await sightread(['check', url, '--sitemap', '--text', 'Free shipping', ...QUICK])).toMatchObject({
    code: 0,
    stdout: `OK ${url}/a?x=1&y=2\n1 OK, 0 FAILED, 0 UNREACHABLE.\n`,
  });
});

test('check needs something to check, and a known device', async ({ serve }) => {
  const { url } = await serve({});
  expect(await sightread(['check', url])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Say what to check'),
  });
  expect(await sightread(['check', url, '--legible', '--device', 'Pixel 0'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--device "Pixel 0" is unknown. Try "Pixel'),
  });
});
