import { isPageOfSite, linksOn } from '../visiting/links';
import { Unreachable } from '../visiting/unreachable';
import type { Visitor } from '../visiting/visitor';
import type { WebAddress } from '../visiting/web-address';
import { pagesInSitemaps } from './sitemaps';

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

const withoutHash = (url: string): string => new URL(url).href.replace(/#.*/, '');

async function crawl({ address, depth = 0, maxPages }: DiscoverTask, visitor: Visitor): Promise<string[]> {
  const page = await visitor.open(address);
  const home = page.url();
  const depths = new Map([[withoutHash(home), 0]]);
  for (const [url, level] of depths) {
    if (level >= depth || depths.size > maxPages) break;
    try {
      if (level) await visitor.go(page, url);
    } catch (error) {
      // The check of that page reports it.
      if (error instanceof Unreachable) continue;
      throw error;
    }
    const links = (await linksOn(page)).map((link) => link.url).filter((link) => isPageOfSite(link, home));
    for (const link of links.map(withoutHash)) if (!depths.has(link)) depths.set(link, level + 1);
  }
  return [...depths.keys()];
}

export async function discoverPages(task: DiscoverTask, visitor: Visitor): Promise<DiscoverResult> {
  if (task.depth !== undefined) return { found: await crawl(task, visitor) };
  return { found: (await pagesInSitemaps(task.address.url, task.maxPages, visitor)).map(withoutHash) };
}
