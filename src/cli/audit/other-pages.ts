// Finds a site's about and contact pages, which often give the full name when the home page has only a symbol.
import type { Page } from '@playwright/test';
import { isPageOfSite, linksOn } from '../visiting/links';

/** One page of each kind is tried, in this order. A link is recognised by its text or its path. */
const KINDS = [
  /\babout|our.story|who.we.are|(?:ü|ue|u)ber.uns|qui[eé]nes.somos|nosotros|sobre.n[oó]s|[àa].propos|chi.siamo|over.ons|\bo.nas\b|о.нас|о.компании|会社概要|关于/iu,
  /\b[ck]onta[ck]t|contatt[io]|contato|impressum|find.us|visit.us|контакт|問い?合わ?せ|联系/iu,
];
/** A longer text is a sentence that happens to hold the word. */
const MAX_LABEL_LENGTH = 30;

/** The site's own about and contact pages, as far as `page` links to them. No address is guessed. */
export async function aboutPagesOf(page: Page): Promise<string[]> {
  // A hash names a place in the page, unless a router has made it a path.
  const withoutAnchor = (url: string): string => url.replace(/#(?![/!]).*/, '');
  const home = withoutAnchor(page.url());
  const links = (await linksOn(page))
    .map(({ url, label }) => ({ url: withoutAnchor(url), label }))
    .filter(({ url }) => isPageOfSite(url, home) && url !== home);
  const pages = KINDS.flatMap((kind) => {
    const byLabel = links.find(({ label }) => label.length <= MAX_LABEL_LENGTH && kind.test(label));
    return (byLabel ?? links.find(({ url }) => kind.test(new URL(url).pathname)))?.url ?? [];
  });
  return [...new Set(pages)];
}
