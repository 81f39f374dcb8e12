import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { withView } from '../../capture/view';
import { area } from '../../core/box';
import { messageOf } from '../../core/errors';
import { findCause } from '../../legibility/cause';
import { resolveSettings } from '../../looking/options';
import { poll } from '../../looking/poll';
import { type BusinessNameResult, findBusinessName } from '../../names/business-name';
import { captureLogo, findLogos } from '../../names/logo-pictures';
import type { AuditRow, Listing } from '../reports/audit-row';
import { Unreachable, type Visitor } from '../visiting/visitor';
import { hideOverlays, isBotWall, isConsentPage } from '../visiting/walls';
import { parseWebAddress, type WebAddress } from '../visiting/web-address';
import { thumbnailOfViewport, toThumbnail } from './thumbnail';

export interface AuditTask {
  type: 'audit';
  id: string;
  listing: Listing;
  threshold?: number;
}

interface Sighting {
  result: BusinessNameResult;
  pictures: AuditRow['pictures'];
  /** Why a name that was not found must not be held against the site. */
  excuse?: string;
}

/** Before a site is accused, it gets this long to finish drawing itself. */
const SETTLING_MS = 1000;
const NETWORK_IDLE_MS = 3000;
/** In square CSS pixels. A cover this large is a banner that could not be hidden, and not a way of hiding keywords. */
const OVERLAY_AREA = 100_000;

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

function lookAtSite(page: Page, { listing: { name }, threshold }: AuditTask): Promise<Sighting> {
  const settings = resolveSettings({ threshold, fullPage: true }, 'name', 'names');
  const attempt = async (): Promise<Sighting> => {
    const hadCookieWall = await hideOverlays(page);
    const site = await thumbnailOfViewport(page);
    return withView(page, settings, async (view) => {
      if (typeof view === 'string') throw new Error('The page has no area.');
      const { result, logos, hasText } = await findBusinessName(view, name, settings);
      const [likeliest] = logos.length ? [] : await findLogos(view, name);
      const logo =
        logos.find(({ passed }) => passed) ??
        logos[0] ??
        (likeliest && (await captureLogo(likeliest.locator, settings)));
      const sighting = { result, pictures: { site, logo: logo && (await toThumbnail(logo.rendered.pixels)) } };
      if (result.found) return sighting;

      const cause = await findCause(view, name, settings);
      if (cause?.reason === 'covered' && cause.culprit && area(cause.culprit.box) > OVERLAY_AREA)
        return { ...sighting, excuse: `${cause.culprit.tag} covers the name` };
      if (!hasText && !logos.length)
        return { ...sighting, excuse: hadCookieWall ? 'a cookie wall withholds the site' : 'the page is blank' };
      if (await isBotWall(page)) return { ...sighting, excuse: 'a bot wall' };
      return !result.extraWords.length && (await isConsentPage(page))
        ? { ...sighting, excuse: 'a cookie wall withholds the site' }
        : sighting;
    });
  };
  return poll({ target: page, caller: 'names', timeout: 1, attempt, isDone: () => true });
}

/** Runs in the page. It changes when content arrives. */
function contentSignature(): string {
  const images = Array.from(document.images, (image) => `${image.currentSrc.slice(-80)}:${image.complete}`);
  return [
    location.href,
    document.body?.innerText,
    document.querySelectorAll('*').length,
    document.getAnimations().length,
    images,
  ].join();
}

async function listingPicture({ listingUrl, picture }: Listing, visitor: Visitor): Promise<string | undefined> {
  if (picture || !listingUrl) return picture;
  try {
    const page = await visitor.open(parseWebAddress(listingUrl));
    await hideOverlays(page);
    return await thumbnailOfViewport(page);
  } catch (error) {
    // The verdict does not rest on this picture.
    process.stderr.write(`No picture of the listing ${listingUrl}: ${messageOf(error)}\n`);
    return undefined;
  }
}

export async function auditName(task: AuditTask, visitor: Visitor): Promise<AuditRow> {
  const { listing } = task;
  const address = await Promise.resolve(listing)
    .then(addressOf)
    .catch((error: unknown) => {
      throw new Unreachable(`row ${listing.row}: ${messageOf(error)}`);
    });
  const page = await visitor.open(address);
  const openedAt = performance.now();
  const signature = (): Promise<string> => page.evaluate(contentSignature).catch(() => String(performance.now()));
  const before = await signature();
  let sighting = await lookAtSite(page, task);
  if (!sighting.result.found) {
    await page.waitForLoadState('networkidle', { timeout: NETWORK_IDLE_MS }).catch(() => {});
    await sleep(Math.max(0, openedAt + SETTLING_MS - performance.now()));
    if (sighting.excuse || (await signature()) !== before) sighting = await lookAtSite(page, task);
  }
  if (!/^http/.test(page.url())) throw new Unreachable('it leads on to a page that could not be opened');
  const url =
    address.guessedScheme && page.url().startsWith('http:') ? address.url.replace(/^https:/, 'http:') : address.url;
  await page.close();

  const {
    result: { found, ...result },
    pictures,
    excuse,
  } = sighting;
  const row = {
    ...unreachableRow(listing, excuse ?? ''),
    url,
    pictures: { ...pictures, listing: await listingPicture(listing, visitor) },
  };
  return excuse
    ? row
    : { ...row, ...result, verdict: found ? 'OK' : result.extraWords.length ? 'STUFFED' : 'MISMATCH', reason: null };
}
