// Lists a site's pages from its sitemaps, as sitemaps.org defines them: XML or plain text, gzipped or not.
import { gunzipSync } from 'node:zlib';
import { XMLParser } from 'fast-xml-parser';
import { messageOf } from '../../core/errors';
import { UsageError } from '../usage-error';
import { isPageOfSite } from '../visiting/links';
import { MAX_FILE_BYTES } from '../visiting/served-file';
import { Unreachable } from '../visiting/unreachable';
import type { Visitor } from '../visiting/visitor';
import { isWebUrl } from '../visiting/web-address';

interface Sitemap {
  pages: string[];
  /** The entries of a sitemap index. */
  sitemaps: string[];
}

/** Each waits for its turn at the host, and an index may list thousands. */
const MAX_SITEMAPS = 50;
const SITEMAP_PATH = /\.(xml|gz)$|(?<!\/robots)\.txt$/i;
const GZIP_SIGNATURE = Buffer.from([0x1f, 0x8b]);

const parser = new XMLParser({
  removeNSPrefix: true,
  parseTagValue: false,
  // Despite its name, this is what decodes XML's numeric references, such as &#038;.
  htmlEntities: true,
  isArray: (name): boolean => name === 'url' || name === 'sitemap',
});

/** The file's name is no guide, because the browser has already unpacked a file with a Content-Encoding. */
function unpacked(body: Buffer, url: string): Buffer {
  if (!body.subarray(0, GZIP_SIGNATURE.length).equals(GZIP_SIGNATURE)) return body;
  try {
    return gunzipSync(body, { maxOutputLength: MAX_FILE_BYTES });
  } catch (error) {
    throw new Unreachable(`${url}: it cannot be unpacked (${messageOf(error)})`);
  }
}

function parseXml(text: string): Sitemap | undefined {
  const locations = (entries: { loc?: string }[] = []): string[] => entries.map(({ loc }) => String(loc));
  try {
    const { urlset, sitemapindex } = parser.parse(text);
    if (urlset === undefined && sitemapindex === undefined) return undefined;
    return { pages: locations(urlset?.url), sitemaps: locations(sitemapindex?.sitemap) };
  } catch {
    // Many sites answer an unknown path with HTML, which need not be valid XML.
    return undefined;
  }
}

async function readSitemap(url: string, visitor: Visitor): Promise<Sitemap> {
  const body = await visitor.read(url).catch((error: unknown) => {
    throw error instanceof Unreachable ? new Unreachable(`${url}: ${error.message}`, error.isTemporary) : error;
  });
  const text = unpacked(body, url).toString().trim();
  const sitemap = /^https?:/i.test(text) ? { pages: text.split(/\s*\n\s*/), sitemaps: [] } : parseXml(text);
  if (!sitemap) throw new UsageError(`${url} is not a sitemap. Pass the sitemap's own address, or use --crawl.`);
  return sitemap;
}

/** The pages of the site at `address`, or of the sitemap there. It stops once it has more than `maxPages`. */
export async function pagesInSitemaps(address: string, maxPages: number, visitor: Visitor): Promise<string[]> {
  const [pages, seen] = [new Set<string>(), new Set<string>()];
  async function add(url: string): Promise<void> {
    if (!isWebUrl(url) || seen.has(url) || seen.size >= MAX_SITEMAPS || pages.size > maxPages) return;
    seen.add(url);
    const sitemap = await readSitemap(url, visitor);
    for (const page of sitemap.pages) if (isPageOfSite(page, address)) pages.add(page);
    for (const inner of sitemap.sitemaps) await add(inner);
  }

  if (SITEMAP_PATH.test(new URL(address).pathname)) {
    await add(address);
    return [...pages];
  }
  const declared = await visitor.sitemapsOf(address);
  const failures = new Map<string, Error>();
  const starts = new Set([...declared, new URL('/sitemap.xml', address).href]);
  for (const url of starts) {
    await add(url).catch((error: unknown) => {
      if (!(error instanceof Unreachable || error instanceof UsageError)) throw error;
      failures.set(url, error);
    });
  }
  if (failures.size === starts.size) throw [...failures.values()][0];
  // /sitemap.xml is only a guess, so its absence is not worth a warning.
  for (const [url, error] of failures)
    if (declared.includes(url)) process.stderr.write(`A sitemap that robots.txt names was skipped. ${error.message}\n`);
  return [...pages];
}
