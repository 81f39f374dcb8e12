import { discoverPages } from '../dist/cli/tasks/discover-pages';
import { AddressGuard } from '../dist/cli/visiting/address-guard';
import { Visitor } from '../dist/cli/visiting/visitor';
import { expect, failureOf, test as base } from './support';

const test = base.extend({
  /** Makes a visitor. All that a test makes share one context. */
  visitor: async ({ context }, use) => {
    const guard = new AddressGuard({ allowPrivate: true, allowHosts: [] });
    await use((options) => new Visitor(context, guard, { timeout: 60_000, delay: 0, ...options }, () => {}));
  },
});

const RULES = 'User-agent: *\nDisallow: /admin';

/** A file in which HOME stands for the server's own origin. */
const file = (text) => (request, response) => response.end(text.replaceAll('HOME', `http://${request.headers.host}`));
const sitemap = (...paths) =>
  file(`<urlset>${paths.map((path) => `<url><loc>HOME${path}</loc></url>`).join('')}</urlset>`);
const redirect = (location) => (_, response) => response.writeHead(302, { location }).end();

async function pathsIn({ url }, visitor, start = '') {
  const { found } = await discoverPages({ address: { url: url + start }, maxPages: 5000 }, visitor);
  return found.map((page) => page.replace(url, ''));
}

test("character references in a sitemap's addresses are decoded, once", async ({ serve, visitor }) => {
  const many = Array.from({ length: 3000 }, (_, index) => `/p?id=${index}&#38;v=1`);
  const site = await serve({
    '/sitemap.xml': file('<sitemapindex><sitemap><loc>HOME/map?a=1&#038;b=2</loc></sitemap></sitemapindex>'),
    '/map': sitemap('/?a=1&#038;b=2', '/?c=1&#x26;d=2', '/?e=1&amp;copy=2', '/caf&#233;', '/?f=&amp;lt;', ...many),
  });
  const paths = await pathsIn(site, visitor());
  expect(paths.slice(0, 5)).toEqual(['/?a=1&b=2', '/?c=1&d=2', '/?e=1&copy=2', '/caf%C3%A9', '/?f=&lt;']);
  expect(paths.at(-1)).toBe('/p?id=2999&v=1');
  expect(site.requests).toContain('/map?a=1&b=2');
});

test('the sitemaps that robots.txt names are followed', async ({ serve, visitor }) => {
  const routes = {
    '/robots.txt': file(`${RULES}\r\nSitemap: HOME/maps/pages\r\nsitemap: /maps/posts.txt\r\nSitemap: HOME/gone.xml`),
    '/maps/pages': sitemap('/about'),
    '/maps/posts.txt': file('\uFEFFHOME/post/1\r\n\r\nHOME/post/2\r\n'),
  };
  const singlePageApp = await serve({ ...routes, '*': '<p>Home' });
  expect(await pathsIn(singlePageApp, visitor({ ignoreRobots: true }))).toEqual(['/about', '/post/1', '/post/2']);
  const site = await serve({ ...routes, '/sitemap.xml': sitemap('/', '/about') });
  expect(await pathsIn(site, visitor())).toEqual(['/about', '/post/1', '/post/2', '/']);
  expect(await pathsIn(site, visitor(), '/sitemap.xml')).toEqual(['/', '/about']);

  const broken = await serve({ '/robots.txt': file('Sitemap: HOME/gone.xml') });
  expect(await failureOf(pathsIn(broken, visitor()))).toBe(`${broken.url}/gone.xml: HTTP 404`);
});

test('no redirect loads a path that robots.txt disallows', async ({ context, serve, visitor }) => {
  const other = await serve({ '/robots.txt': redirect('/admin/rules'), '/admin/rules': file(RULES), '*': 'Other' });
  const site = await serve({
    '/robots.txt': file(RULES),
    '/direct': redirect('/admin/1'),
    '/passing': redirect('/admin/2'),
    '/admin/2': redirect('/home'),
    '/away': redirect(`${other.url}/admin/3`),
    '/refresh': '<meta http-equiv="refresh" content="0;url=/admin/4">',
    '/script': '<script>location.replace("/admin/5")</script>',
    '/sitemap.xml': redirect('/admin/6.xml'),
    '/allowed': redirect(`${other.url}/home`),
    '*': 'Home',
  });
  const [page, visiting] = [await context.newPage(), visitor()];
  for (const path of ['/direct', '/passing', '/away', '/script'])
    expect(await failureOf(visiting.go(page, site.url + path)), path).toBe('robots.txt disallows it');
  await visiting.go(page, `${site.url}/allowed`);
  expect(page.url()).toBe(`${other.url}/home`);

  // A refresh may come before or after the page counts as open.
  await visiting.go(page, `${site.url}/refresh`).catch(() => {});
  await expect.poll(() => page.url()).not.toContain('/refresh');
  expect(() => visiting.throwIfRefused(page)).toThrow('robots.txt disallows it');
  expect(await failureOf(pathsIn(site, visiting))).toContain('robots.txt disallows it');
  expect([...site.requests, ...other.requests].filter((path) => /admin\/\d/.test(path))).toEqual([]);

  await visitor({ ignoreRobots: true }).open({ url: `${site.url}/direct` });
  expect(site.requests).toContain('/admin/1');
});
