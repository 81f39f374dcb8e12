// Recognises bot walls and cookie walls: pages that are shown in place of a site's content.
import type { Frame, Page } from '@playwright/test';
import { withPageDeadline } from '../../dom/run';

/** In characters. A wall has less text than a real page that happens to use its words. */
const WALL_LENGTH = 1200;
const BOT_WALL =
  /just a moment|checking (if|your) (the site|browser|connection)|verify(ing)? (that )?you are (a )?human|are you a (robot|human)|not a robot|attention required|access denied|unusual traffic|press (&|and) hold|(complete|solve) the (captcha|security check)|enable javascript and cookies|request (was )?(blocked|unsuccessful)|you have been blocked|bot (protection|verification)/i;
export const COOKIE_WORDS =
  /cookie|consent|gdpr|datenschutz|privacy (choices|preferences|settings)|value your privacy/i;
const ACCEPT_WORDS = /accept|agree|allow all|akzeptieren|zustimmen|accepter|aceptar|accetta/i;

/** It includes the title, which is often a wall's only text. */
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
