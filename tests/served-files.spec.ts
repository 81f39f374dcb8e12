// robots.txt and sitemaps as odd servers send them. cli-pages.spec.ts has the same through the command.
import { gzipSync } from 'node:zlib';
import { discoverPages } from '../dist/cli/tasks/discover-pages';
import { AddressGuard } from '../dist/cli/visiting/address-guard';
import { Visitor } from '../dist/cli/visiting/visitor';
import { expect, failureOf, test } from './support';

const DOWNLOAD = { 'content-type': 'application/octet-stream' };
const RULES = 'User-agent: *\nDisallow: /admin';

const answer = (status, headers, body) => (_, response) => response.writeHead(status, headers).end(body);

function visitorIn(context, options) {
  const guard = new AddressGuard({ allowPrivate: true, allowHosts: [] });
  return new Visitor(context, guard, { timeout: 60_000, delay: 0, ...options }, () => {});
}

test('a robots.txt that is empty allows everything, and one that cannot be read allows nothing', async ({
  context,
  serve,
}) => {
  const visit = async (robots) => {
    const { url } = await serve({ '/robots.txt': robots, '*': 'Hello' });
    await visitorIn(context).open({ url: `${url}/admin` });
  };
  await visit(answer(204));
  await visit(answer(200, DOWNLOAD, ''));
  await visit(answer(302, { location: '/robots.txt' }));
  const brokenOff = (_, response) =>
    response.writeHead(200, { ...DOWNLOAD, 'content-length': 60e6 }).write(RULES, () => response.socket.end());
  expect(await failureOf(visit(brokenOff))).toBe('robots.txt broke off, or is larger than 50 MB');
});

test('files come through a proxy that asks for a password, and a damaged archive is named', async ({
  browser,
  serve,
}) => {
  const site = await serve({});
  const files = { '/robots.txt': RULES, '/cut.xml.gz': gzipSync('<urlset></urlset>').subarray(0, 20) };
  const proxy = await serve({
    '*': ({ url, headers }, response) =>
      headers['proxy-authorization']
        ? response.writeHead(200, DOWNLOAD).end(files[new URL(url).pathname])
        : response.writeHead(407, { 'proxy-authenticate': 'Basic realm="proxy"' }).end(),
  });
  const context = await browser.newContext({
    proxy: { server: proxy.url, username: 'user', password: 'dummy' },
    acceptDownloads: false,
  });
  const discover = (path) => discoverPages({ address: { url: site.url + path }, maxPages: 9 }, visitorIn(context));
  expect(await failureOf(discover('/admin.xml'))).toBe(`${site.url}/admin.xml: robots.txt disallows it`);
  expect(await failureOf(discover('/cut.xml.gz'))).toBe(
    `${site.url}/cut.xml.gz: it cannot be unpacked (unexpected end of file)`,
  );
  expect(site.requests).toEqual([]);
  await context.close();
});
