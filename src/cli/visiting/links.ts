// Which links of a page lead to other pages of the same site.
import type { Page } from '@playwright/test';
import { withPageDeadline } from '../../dom/run';
import { isWebUrl } from './web-address';

export interface Link {
  url: string;
  label: string;
}

const NOT_A_PAGE =
  /\.(pdf|zip|gz|png|jpe?g|gif|svg|webp|avif|ico|mp[34]|webm|css|js|json|xml|txt|csv|xlsx?|docx?|pptx?|vcf|dmg|exe)$/i;

const siteOf = (url: string): string | undefined => URL.parse(url)?.host.replace(/^www\./, '');

export const isSameSite = (a: string, b: string): boolean => siteOf(a) === siteOf(b);

/** Whether `url` is a page, and not a file, of the site that `home` belongs to. */
export const isPageOfSite = (url: string, home: string): boolean =>
  isWebUrl(url) && isSameSite(url, home) && !NOT_A_PAGE.test(new URL(url).pathname);

export function linksOn(page: Page): Promise<Link[]> {
  return withPageDeadline(() =>
    page
      .locator('a[href]:not([download])')
      .evaluateAll((links: HTMLAnchorElement[]) =>
        links.map((link) => ({ url: String(link.href), label: (link.textContent ?? '').trim() })),
      ),
  );
}
