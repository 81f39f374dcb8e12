// Hides cookie banners, dialogs and other sites' widgets, so that the site's own content is what gets read.
import type { Page } from '@playwright/test';
import { COOKIE_WORDS } from './walls';

/** Runs in the page, so it can use nothing outside itself. */
function hideOverlaysInPage(cookieWords: string): boolean {
  const NEARLY_ALL = 0.8;
  const all = (root: Document | ShadowRoot): HTMLElement[] =>
    Array.from(root.querySelectorAll<HTMLElement>('*')).flatMap((element) => [
      element,
      ...(element.shadowRoot ? all(element.shadowRoot) : []),
    ]);
  const force = (element: HTMLElement, property: string, value: string): void =>
    element.style.setProperty(property, value, 'important');

  function kindOfOverlay(element: HTMLElement): 'consent' | 'other' | undefined {
    const { position, zIndex } = getComputedStyle(element);
    const isDialog = element.matches('dialog[open],[role=dialog],[role=alertdialog],[aria-modal=true]');
    const floats = (isDialog || /fixed|absolute/.test(position)) && !(parseInt(zIndex, 10) < 0);
    if (!floats || element === document.body || !element.checkVisibility()) return undefined;
    // A fixed box may also be the frame of the whole site.
    if (!isDialog && element.querySelector('main,nav,[role=main],[role=banner]')) return undefined;

    const text = element.innerText ?? '';
    const labels = ['id', 'class', 'title', 'src'].map((name) => element.getAttribute(name));
    const isBanner = position === 'fixed' || element.localName === 'iframe' || element.querySelector('button');
    if (isBanner && new RegExp(cookieWords, 'i').test([...labels, text].join(' '))) return 'consent';
    const { width, height } = element.getBoundingClientRect();
    const fillsScreen = position === 'fixed' && width * height > NEARLY_ALL * innerWidth * innerHeight;
    const isBackdrop = fillsScreen && text.length <= NEARLY_ALL * document.body.innerText.length;
    return isDialog || isBackdrop ? 'other' : undefined;
  }

  const hidden = all(document).flatMap((element) => {
    const kind = kindOfOverlay(element);
    if (!kind) return [];
    if (element instanceof HTMLDialogElement) element.close();
    force(element, 'display', 'none');
    return [kind];
  });
  if (!hidden.length) return false;
  for (const element of all(document))
    if (getComputedStyle(element).filter.includes('blur')) force(element, 'filter', 'none');
  if (getComputedStyle(document.body).position === 'fixed') force(document.body, 'position', 'static');
  return hidden.includes('consent');
}

/** Returns whether any asked for consent. Nothing is clicked: an audit consents to nothing on anyone's behalf. */
export function hideOverlays(page: Page): Promise<boolean> {
  return page.evaluate(hideOverlaysInPage, COOKIE_WORDS.source);
}

/** Runs in the page. A frame that fills the screen is kept, since some sites are served whole in one. */
function hideEmbedsInPage(): void {
  const NEARLY_ALL = 0.8;
  const siteOf = (url: string): string | undefined => URL.parse(url)?.host.replace(/^www\./, '');
  for (const frame of Array.from(document.querySelectorAll('iframe'))) {
    const isForeign = /^https?:\/\/./.test(frame.src) && siteOf(frame.src) !== siteOf(location.href);
    const startsAtTop = frame.getBoundingClientRect().top + scrollY < (1 - NEARLY_ALL) * innerHeight;
    const isWholeSite = startsAtTop && frame.offsetHeight >= NEARLY_ALL * innerHeight;
    if (isForeign && !isWholeSite) frame.style.setProperty('visibility', 'hidden', 'important');
  }
}

/** An embedded map or review widget shows the name from the listing, which is the name being checked. */
export function hideEmbeds(page: Page): Promise<void> {
  return page.evaluate(hideEmbedsInPage);
}
