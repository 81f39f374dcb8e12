import type { Page } from '@playwright/test';
import { messageOf } from '../../core/errors';
import { resolveSettings, type Settings } from '../../text-search/options';
import { judgePage, type PageVerdict } from '../audit/judge-page';
import { aboutPagesOf } from '../audit/other-pages';
import type { AuditRow, Listing } from '../reports/audit-row';
import { isSameSite } from '../visiting/links';
import { hideOverlays } from '../visiting/overlays';
import { Unreachable } from '../visiting/unreachable';
import type { Visitor } from '../visiting/visitor';
import { parseWebAddress, type WebAddress, withHttp } from '../visiting/web-address';
import { thumbnailOf } from './thumbnail';

export interface AuditTask {
  type: 'audit';
  id: string;
  listing: Listing;
  threshold?: number;
}

type SiteVerdict = PageVerdict & Pick<AuditRow, 'otherPage'>;

/** The time allowed for reading an about or contact page, besides loading it. */
const READING_MS = 60_000;

/** Throws, with a reason for the report, if the row cannot be audited. */
export function addressOf({ name, website, fault }: Listing): WebAddress {
  if (fault) throw new Error(fault);
  if (!/[\p{L}\p{N}]/u.test(name)) throw new Error('the name is missing');
  if (!website) throw new Error('the website is missing');
  return parseWebAddress(website);
}

export function unreachableRow(listing: Listing, reason: string): AuditRow {
  const { row, name, website, listingUrl, picture } = listing;
  let url = website;
  try {
    url = parseWebAddress(website).url;
  } catch {
    // The report shows what the list said.
  }
  return {
    row,
    name,
    url,
    listingUrl: listingUrl ?? null,
    verdict: 'UNREACHABLE',
    score: 0,
    foundIn: null,
    reading: '',
    extraWords: [],
    reason,
    pictures: { listing: picture },
  };
}

async function listingPicture({ listingUrl, picture }: Listing, visitor: Visitor): Promise<string | undefined> {
  if (picture || !listingUrl) return picture;
  try {
    const page = await visitor.open(parseWebAddress(listingUrl));
    await hideOverlays(page);
    return await thumbnailOf(page);
  } catch (error) {
    // The verdict does not depend on this picture.
    process.stderr.write(`No picture of the listing ${listingUrl}: ${messageOf(error)}\n`);
    return undefined;
  }
}

/** Nothing if the page cannot be opened, or redirects to another site. */
async function judgeOtherPage(
  page: Page,
  url: string,
  visitor: Visitor,
  name: string,
  settings: Settings,
): Promise<SiteVerdict | undefined> {
  try {
    await visitor.go(page, url);
  } catch (error) {
    if (error instanceof Unreachable) return undefined;
    throw error;
  }
  if (!isSameSite(page.url(), url)) return undefined;
  visitor.extendTime(READING_MS);
  return { ...(await judgePage(page, name, settings)), otherPage: url };
}

/**
 * Whether the verdict on an about or contact page replaces the home page's. OK always does, and UNSURE replaces STUFFED
 * and MISMATCH. STUFFED does so only if the home page gave no reason to think that it shows the full name.
 */
function outweighs(other: PageVerdict, home: PageVerdict): boolean {
  if (other.verdict === 'OK') return true;
  const hasSameUnreadLogo = home.hasUnreadLogo === true && other.pictures.logo === home.pictures.logo;
  if (other.verdict === 'STUFFED')
    return home.verdict === 'MISMATCH' || home.lacksEvidence === true || hasSameUnreadLogo;
  return other.verdict === 'UNSURE' && home.verdict !== 'UNSURE' && !other.lacksEvidence;
}

async function judgeSite(
  page: Page,
  home: PageVerdict,
  visitor: Visitor,
  name: string,
  settings: Settings,
): Promise<SiteVerdict> {
  if (home.verdict === 'OK' || home.verdict === 'UNREACHABLE') return home;
  let decisive: SiteVerdict = home;
  for (const url of await aboutPagesOf(page)) {
    const other = await judgeOtherPage(page, url, visitor, name, settings);
    if (other && outweighs(other, decisive))
      decisive = { ...other, pictures: { site: other.pictures.site, logo: other.pictures.logo ?? home.pictures.logo } };
    if (decisive.verdict === 'OK') break;
  }
  return decisive;
}

function addressOrUnreachable(listing: Listing): WebAddress {
  try {
    return addressOf(listing);
  } catch (error) {
    throw new Unreachable(`row ${listing.row}: ${messageOf(error)}`);
  }
}

export async function auditName({ listing, threshold }: AuditTask, visitor: Visitor): Promise<AuditRow> {
  const address = addressOrUnreachable(listing);
  const settings = resolveSettings({ threshold, fullPage: true }, 'name', 'names');
  const page = await visitor.open(address);
  const home = await judgePage(page, listing.name, settings);
  visitor.throwIfRefused(page);
  if (!/^http/.test(page.url())) throw new Unreachable('it leads on to a page that could not be opened');
  const fellBackToHttp = address.guessedScheme && page.url().startsWith('http:');
  const { verdict, reason, result, pictures, otherPage } = await judgeSite(page, home, visitor, listing.name, settings);
  await page.close();

  return {
    ...unreachableRow(listing, ''),
    url: fellBackToHttp ? withHttp(address.url) : address.url,
    verdict,
    reason,
    score: result.score,
    foundIn: result.foundIn,
    reading: result.reading,
    extraWords: verdict === 'STUFFED' ? result.extraWords : [],
    pictures: { ...pictures, listing: await listingPicture(listing, visitor) },
    otherPage,
    engines: verdict === 'UNSURE' ? settings.engines.map((engine) => engine.name) : undefined,
  };
}
