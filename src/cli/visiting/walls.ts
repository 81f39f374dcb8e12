// What stands between a visitor and a site's content.
import type { Frame, Page } from '@playwright/test';
import { withPageDeadline } from '../../dom/run';

/** Walls have little to say; a real page that mentions these words has more. */
const WALL_LENGTH = 1200;
const BOT_WALL =
  /just a moment|checking (if|your) (the site|browser|connection)|verify(ing)? (that )?you are (a )?human|are you a (robot|human)|not a robot|attention required|access denied|unusual traffic|press (&|and) hold|(complete|solve) the (captcha|security check)|enable javascript and cookies|request (was )?(blocked|unsuccessful)|you have been blocked|bot (protection|verification)/i;
const COOKIE_WORDS = /cookie|consent|gdpr|datenschutz|privacy (choices|preferences|settings)|value your privacy/i;
const ACCEPT_WORDS = /accept|agree|allow all|akzeptieren|zustimmen|accepter|aceptar|accetta/i;

/** With the title, which is often all that a wall says. */
export function visibleText(frame: Frame): Promise<string> {
  return withPageDeadline(() => frame.evaluate(() => `${document.title}\n${document.body?.innerText ?? ''}`));
}

export async function isBotWall(page: Page): Promise<boolean> {
  const text = await visibleText(page.mainFrame());
  return text.length < WALL_LENGTH && BOT_WALL.test(text);
}

/** A page that is nothing but a request for consent, with the site itself withheld. */
export async function isConsentPage(page: Page): Promise<boolean> {
  const text = await visibleText(page.mainFrame());
  return text.length < WALL_LENGTH && COOKIE_WORDS.test(text) && ACCEPT_WORDS.test(text);
}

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
    const isVeil = fillsScreen && text.length <= NEARLY_ALL * document.body.innerText.length;
    return isDialog || isVeil ? 'other' : undefined;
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

/** Runs in the page. A frame that fills the screen is the site itself, under a borrowed address. */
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

/** An embedded map or review widget shows the name from the listing, which is the very thing in question. */
export function hideEmbeds(page: Page): Promise<void> {
  return page.evaluate(hideEmbedsInPage);
}
