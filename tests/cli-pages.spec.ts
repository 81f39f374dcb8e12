import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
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

test('check takes its pages from a sitemap index, and reads files that are served as downloads', async ({ serve }) => {
  const file =
    (headers, body, pack = (text) => text) =>
    (request, response) =>
      response.writeHead(200, headers).end(pack(body.replaceAll('HOME', `http://${request.headers.host}`)));
  const XML = { 'content-type': 'application/xml' };
  const list = (outer, inner, paths) =>
    `<?xml version="1.0"?><${outer} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">${paths.map((path) => `<${inner}><loc> HOME${path} </loc></${inner}>`).join('')}</${outer}>`;
  const { url, requests } = await serve({
    '/robots.txt': (_, response) => response.writeHead(302, { location: '/rules' }).end(),
    '/rules': file(
      { 'content-type': 'application/octet-stream', 'content-disposition': 'attachment' },
      'User-agent: *\nDisallow: /admin',
    ),
    '/sitemap.xml': file(XML, list('sitemapindex', 'sitemap', ['/pages.xml', '/packed.xml.gz', '/encoded.xml.gz'])),
    '/pages.xml': file(XML, list('urlset', 'url', ['/a?x=1&amp;y=2'])),
    '/packed.xml.gz': file({ 'content-type': 'application/gzip' }, list('urlset', 'url', ['/admin/1']), gzipSync),
    '/encoded.xml.gz': file({ ...XML, 'content-encoding': 'gzip' }, list('urlset', 'url', ['/admin/2']), gzipSync),
    '/a': page(''),
  });
  expect(await sightread(['check', url, '--sitemap', '--text', 'Free shipping', ...QUICK])).toMatchObject({
    code: 1,
    stdout: `OK ${url}/a?x=1&y=2
UNREACHABLE ${url}/admin/1: robots.txt disallows it
UNREACHABLE ${url}/admin/2: robots.txt disallows it
1 OK, 0 FAILED, 2 UNREACHABLE.
`,
  });
  expect(requests.filter((request) => /admin|packed/.test(request))).toEqual(['/packed.xml.gz']);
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
