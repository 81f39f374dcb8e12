// A site whose home page has only a symbol or a short form of its name gives the whole of it on these pages.
import type { Page } from '@playwright/test';
import { withPageDeadline } from '../../dom/run';
import { isWebUrl } from '../visiting/web-address';

/** One page of each kind is tried, in this order. A link's text or its path may tell the kind. */
const KINDS = [
  /\babout|our.story|who.we.are|(?:ü|ue|u)ber.uns|qui[eé]nes.somos|nosotros|sobre.n[oó]s|[àa].propos|chi.siamo|over.ons|\bo.nas\b|о.нас|о.компании|会社概要|关于/iu,
  /\b[ck]onta[ck]t|contatt[io]|contato|impressum|find.us|visit.us|контакт|問い?合わ?せ|联系/iu,
];
/** A longer text is a sentence that happens to hold the word. */
const MAX_LABEL_LENGTH = 30;
const FILE = /\.(pdf|jpe?g|png|zip|docx?|vcf)$/i;

export const isSameSite = (a: string, b: string): boolean =>
  URL.parse(a)?.host.replace(/^www\./, '') === URL.parse(b)?.host.replace(/^www\./, '');

function linksInPage(): { url: string; label: string }[] {
  return Array.from(document.querySelectorAll<HTMLAnchorElement>('a[href]:not([download])'), (link) => ({
    url: String(link.href),
    label: (link.textContent ?? '').trim(),
  }));
}

/** The site's own about and contact pages, as far as `page` links to them. No address is guessed. */
export async function aboutPagesOf(page: Page): Promise<string[]> {
  // A hash names a place in the page, unless a router has made it a path.
  const withoutAnchor = (url: string): string => url.replace(/#(?![/!]).*/, '');
  const home = withoutAnchor(page.url());
  const links = (await withPageDeadline(() => page.evaluate(linksInPage)))
    .map(({ url, label }) => ({ url: withoutAnchor(url), label }))
    .filter(({ url }) => isWebUrl(url) && isSameSite(url, home) && url !== home && !FILE.test(new URL(url).pathname));
  const pages = KINDS.flatMap((kind) => {
    const byLabel = links.find(({ label }) => label.length <= MAX_LABEL_LENGTH && kind.test(label));
    return (byLabel ?? links.find(({ url }) => kind.test(new URL(url).pathname)))?.url ?? [];
  });
  return [...new Set(pages)];
}
