import type { Locator, Page } from '@playwright/test';
import { firstLineOf } from '../../core/errors';
import type { Listing } from '../reports/audit-row';
import { UsageError } from '../usage-error';
import { hideOverlays } from '../visiting/overlays';
import type { Visitor } from '../visiting/visitor';
import type { WebAddress } from '../visiting/web-address';
import { thumbnailOf } from './thumbnail';

export interface CollectTask {
  type: 'collect';
  id: string;
  address: WebAddress;
  selectors: { item: string; name: string; link: string; next?: string };
  maxPages: number;
}

export interface CollectResult {
  unreachable?: string;
  found: Listing[];
}

const ITEM_TIMEOUT_MS = 10_000;

/** The item itself may be what the selector means, as when each item is a link. */
async function partOf(item: Locator, selector: string): Promise<Locator | undefined> {
  for (const candidate of [item.locator(selector), item.and(item.page().locator(selector))])
    if (await candidate.count()) return candidate.first();
  return undefined;
}

const hrefOf = (link: Locator): Promise<string> =>
  link.evaluate((element) =>
    element.getAttribute('href')?.match(/^(?!#|javascript:)./) ? (element as HTMLAnchorElement).href : '',
  );

async function readItem(
  item: Locator,
  { name, link }: CollectTask['selectors'],
): Promise<Pick<Listing, 'name' | 'website'>> {
  const [nameElement, linkElement] = [await partOf(item, name), await partOf(item, link)];
  return {
    name: ((await nameElement?.innerText()) ?? '').replace(/\s+/g, ' ').trim(),
    website: linkElement ? (await hrefOf(linkElement)) || (await linkElement.innerText()).trim() : '',
  };
}

/** Returns false on the last page. */
async function turnPage(page: Page, { item, next }: CollectTask['selectors'], visitor: Visitor): Promise<boolean> {
  const control = next ? page.locator(next).first() : undefined;
  if (!control || !(await control.isVisible()) || !(await control.isEnabled())) return false;
  const href = await hrefOf(control);
  if (href) return visitor.go(page, href).then(() => true);
  const itemsNow = (): Promise<string> =>
    page
      .locator(item)
      .allInnerTexts()
      .then(
        (texts) => texts.join(),
        () => '',
      );
  const before = await itemsNow();
  await visitor.takeTurn(page.url());
  await control.click();
  for (
    const deadline = performance.now() + ITEM_TIMEOUT_MS;
    performance.now() < deadline;
    await page.waitForTimeout(100)
  ) {
    if (![before, ''].includes(await itemsNow())) return true;
    visitor.throwIfRefused(page);
  }
  return false;
}

export async function collectListings(
  { address, selectors, maxPages }: CollectTask,
  visitor: Visitor,
): Promise<CollectResult> {
  const page = await visitor.open(address);
  for (const [flag, selector] of Object.entries(selectors)) {
    await page
      .locator(selector)
      .count()
      .catch((error: unknown) => {
        throw new UsageError(`--${flag} "${selector}" is not a valid selector: ${firstLineOf(error)}`);
      });
  }
  const found = new Map<string, Listing>();
  for (let pages = 1; ; pages++) {
    const items = page.locator(selectors.item);
    await items
      .first()
      .waitFor({ timeout: ITEM_TIMEOUT_MS })
      .catch(() => {});
    await hideOverlays(page);
    const known = found.size;
    for (const item of await items.all()) {
      const entry = await readItem(item, selectors);
      const key = JSON.stringify(entry);
      if (found.has(key)) continue;
      found.set(key, { ...entry, row: found.size + 1, listingUrl: page.url(), picture: await thumbnailOf(item) });
    }
    // A page with nothing new means that the links lead back to an earlier page.
    if (found.size === known) break;
    if (pages >= maxPages) {
      if (selectors.next && (await page.locator(selectors.next).count()))
        process.stderr.write(`Stopped after ${maxPages} directory pages. Raise --max-pages for more.\n`);
      break;
    }
    if (!(await turnPage(page, selectors, visitor))) break;
  }
  return { found: [...found.values()] };
}
