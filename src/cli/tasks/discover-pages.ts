import { gunzipSync } from 'node:zlib';
import { XMLParser } from 'fast-xml-parser';
import { messageOf } from '../../core/errors';
import { UsageError } from '../usage-error';
import { MAX_FILE_BYTES } from '../visiting/served-file';
import { Unreachable, type Visitor } from '../visiting/visitor';
import { isWebUrl, type WebAddress } from '../visiting/web-address';

export interface DiscoverTask {
  type: 'discover';
  id: string;
  address: WebAddress;
  /** How many links deep to crawl. Without it, the address is a sitemap, or a site that has one. */
  depth?: number;
  maxPages: number;
}

export interface DiscoverResult {
  unreachable?: string;
  found: string[];
}

const NOT_A_PAGE =
  /\.(pdf|zip|gz|png|jpe?g|gif|svg|webp|avif|ico|mp[34]|webm|css|js|json|xml|txt|csv|xlsx?|docx?|pptx?|dmg|exe)$/i;
/** Each costs a turn at the host, and an index may list thousands. */
const MAX_SITEMAPS = 50;
const GZIP_MARK = Buffer.from([0x1f, 0x8b]);

const siteOf = (url: string): string => new URL(url).host.replace(/^www\./, '');

function ownPages(links: string[], home: string): string[] {
  return links
    .filter((link) => isWebUrl(link) && siteOf(link) === siteOf(home))
    .filter((link) => !NOT_A_PAGE.test(new URL(link).pathname))
    .map((link) => new URL(link).href.replace(/#.*/, ''));
}

async function crawl({ address, depth = 0, maxPages }: DiscoverTask, visitor: Visitor): Promise<string[]> {
  const page = await visitor.open(address);
  const home = page.url();
  const depths = new Map([[home.replace(/#.*/, ''), 0]]);
  for (const [url, level] of depths) {
    if (level >= depth || depths.size > maxPages) break;
    try {
      if (level) await visitor.go(page, url);
    } catch (error) {
      // The check of that page reports it.
      if (error instanceof Unreachable) continue;
      throw error;
    }
    const links = await page
      .locator('a[href]:not([download])')
      .evaluateAll((anchors) => anchors.map((anchor) => String((anchor as HTMLAnchorElement).href)));
    for (const link of ownPages(links, home)) if (!depths.has(link)) depths.set(link, level + 1);
  }
  return [...depths.keys()];
}

/** The bytes tell and the name does not, because the browser has already unpacked a file with a Content-Encoding. */
function unpacked(body: Buffer, url: string): Buffer {
  if (!body.subarray(0, GZIP_MARK.length).equals(GZIP_MARK)) return body;
  try {
    return gunzipSync(body, { maxOutputLength: MAX_FILE_BYTES });
  } catch (error) {
    throw new Unreachable(`${url}: it cannot be unpacked (${messageOf(error)})`);
  }
}

async function readSitemaps({ address, maxPages }: DiscoverTask, visitor: Visitor): Promise<string[]> {
  const first = /\.(xml|gz)$/i.test(new URL(address.url).pathname)
    ? address.url
    : new URL('/sitemap.xml', address.url).href;
  const parser = new XMLParser({
    removeNSPrefix: true,
    parseTagValue: false,
    isArray: (name): boolean => name === 'url' || name === 'sitemap',
  });
  const locations = (entries: { loc?: string }[] = []): string[] => entries.map(({ loc }) => String(loc));
  const [sitemaps, pages] = [new Set([first]), new Set<string>()];
  for (const url of sitemaps) {
    const body = await visitor.read(url).catch((error: unknown) => {
      throw error instanceof Unreachable ? new Unreachable(`${url}: ${error.message}`, error.isPassing) : error;
    });
    const { urlset, sitemapindex } = parser.parse(unpacked(body, url));
    if (urlset === undefined && sitemapindex === undefined)
      throw new UsageError(`${url} is not a sitemap. Pass the sitemap's own address, or use --crawl.`);
    for (const page of ownPages(locations(urlset?.url), first)) pages.add(page);
    for (const inner of locations(sitemapindex?.sitemap))
      if (isWebUrl(inner) && sitemaps.size < MAX_SITEMAPS) sitemaps.add(inner);
    if (pages.size > maxPages) break;
  }
  return [...pages];
}

export async function discoverPages(task: DiscoverTask, visitor: Visitor): Promise<DiscoverResult> {
  return { found: await (task.depth === undefined ? readSitemaps : crawl)(task, visitor) };
}
