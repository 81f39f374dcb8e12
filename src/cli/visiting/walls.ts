// What stands between a visitor and a site's content. The functions that take no page run in it.
import type { Page } from '@playwright/test';

/** Walls have little to say; a real page that mentions these words has more. */
const WALL_LENGTH = 1200;
const BOT_WALL =
  /just a moment|checking (if|your) (the site|browser|connection)|verify(ing)? (that )?you are (a )?human|are you a (robot|human)|not a robot|attention required|access denied|unusual traffic|press (&|and) hold|(complete|solve) the (captcha|security check)|enable javascript and cookies|request (was )?(blocked|unsuccessful)|you have been blocked|bot (protection|verification)/i;
const COOKIE_WORDS = /cookie|consent|gdpr|datenschutz|privacy (choices|preferences|settings)|value your privacy/i;
const ACCEPT_WORDS = /accept|agree|allow all|akzeptieren|zustimmen|accepter|aceptar|accetta/i;

function pageText(): string {
  return `${document.title}\n${document.body?.innerText ?? ''}`;
}

export async function isBotWall(page: Page): Promise<boolean> {
  const text = await page.evaluate(pageText);
  return text.length < WALL_LENGTH && BOT_WALL.test(text);
}

/** A page that is nothing but a request for consent, with the site itself withheld. */
export async function isConsentPage(page: Page): Promise<boolean> {
  const text = await page.evaluate(pageText);
  return text.length < WALL_LENGTH && COOKIE_WORDS.test(text) && ACCEPT_WORDS.test(text);
}

/** Returns whether any asked for consent. Nothing is clicked: an audit consents to nothing on anyone's behalf. */
function hideOverlaysInPage(cookieWords: string): boolean {
  const all = (root: Document | ShadowRoot): HTMLElement[] =>
    Array.from(root.querySelectorAll<HTMLElement>('*')).flatMap((element) => [
      element,
      ...(element.shadowRoot ? all(element.shadowRoot) : []),
    ]);
  const force = (element: HTMLElement, property: string, value: string): void =>
    element.style.setProperty(property, value, 'important');
  let [hidAny, hidConsent] = [false, false];
  for (const element of all(document)) {
    const { position, zIndex } = getComputedStyle(element);
    const isDialog = element.matches('dialog[open],[role=dialog],[role=alertdialog],[aria-modal=true]');
    if (
      (!isDialog && !/fixed|absolute/.test(position)) ||
      element === document.body ||
      parseInt(zIndex, 10) < 0 ||
      !element.checkVisibility()
    )
      continue;
    // A fixed box may also be the frame of the whole site.
    if (!isDialog && element.querySelector('main,nav,[role=main],[role=banner]')) continue;
    const { width, height } = element.getBoundingClientRect();
    const text = `${element.id} ${element.getAttribute('class')} ${element.getAttribute('title')} ${element.getAttribute('src')} ${element.innerText ?? ''}`;
    const asksConsent =
      new RegExp(cookieWords, 'i').test(text) &&
      (position === 'fixed' || !!element.querySelector('button') || element.localName === 'iframe');
    const isMostOfPage = (element.innerText ?? '').length > 0.8 * document.body.innerText.length;
    const isVeil = position === 'fixed' && width * height > 0.8 * innerWidth * innerHeight && !isMostOfPage;
    if (!isDialog && !asksConsent && !isVeil) continue;
    if (element instanceof HTMLDialogElement) element.close();
    force(element, 'display', 'none');
    [hidAny, hidConsent] = [true, hidConsent || asksConsent];
  }
  if (!hidAny) return false;
  for (const element of all(document))
    if (getComputedStyle(element).filter.includes('blur')) force(element, 'filter', 'none');
  if (getComputedStyle(document.body).position === 'fixed') force(document.body, 'position', 'static');
  return hidConsent;
}

export function hideOverlays(page: Page): Promise<boolean> {
  return page.evaluate(hideOverlaysInPage, COOKIE_WORDS.source);
}
