// Names that a page has in its title, alt texts and structured data. They are not shown, so they can make a row UNSURE
// but never OK.
import type { Page } from '@playwright/test';
import { withPageDeadline } from '../../dom/run';

export interface Declaration {
  /** Where the text stands, worded to fit the sentence "… has the name". */
  source: string;
  text: string;
}

/** Runs in the page, so it can use nothing outside itself. */
function declarationsInPage(): Declaration[] {
  const attributes = (selector: string, name: string): string[] =>
    Array.from(document.querySelectorAll(selector), (element) => element.getAttribute(name) ?? '');
  const contents = (selector: string): string[] =>
    Array.from(document.querySelectorAll(selector), (element) => element.textContent ?? '');
  // Not parsed, as the JSON of small sites is often broken.
  const namesIn = (json: string): string[] =>
    Array.from(json.matchAll(/"(?:name|legalName|alternateName)"\s*:\s*"((?:[^"\\]|\\.)*)"/g), ([, name]) =>
      name
        .replace(/\\u([\da-f]{4})/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))
        .replace(/&#0?39;|&#8217;/g, "'")
        .replace(/&amp;|&#0?38;/g, '&')
        .replace(/\\(.)/g, '$1'),
    );
  const bySource = {
    "the page's title": [document.title, ...attributes('meta[property="og:title"]', 'content')],
    "a picture's alt text": [
      ...attributes('img[alt]', 'alt'),
      ...attributes('img[title]', 'title'),
      ...attributes(':is(svg, canvas, [role=img], a:has(img, svg))[aria-label]', 'aria-label'),
      ...contents('svg title'),
    ],
    "the page's structured data": [
      ...contents('script[type="application/ld+json"]').flatMap(namesIn),
      ...attributes('meta[property="og:site_name"], meta[name=application-name], meta[itemprop=name]', 'content'),
    ],
  };
  return Object.entries(bySource).flatMap(([source, texts]) =>
    texts.map((text) => ({ source, text: text.replace(/\s+/g, ' ').trim() })).filter(({ text }) => text),
  );
}

export function declarationsOf(page: Page): Promise<Declaration[]> {
  return withPageDeadline(() => page.evaluate(declarationsInPage));
}
