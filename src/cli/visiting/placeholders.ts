// Recognises parked, expired and unfinished sites. They often repeat the domain, which would pass for the business's name.
import type { Page } from '@playwright/test';
import { visibleText } from './walls';

/** A parked page has a sales pitch and some links. A real page that uses these words is longer. */
const PLACEHOLDER_LENGTH = 3000;
/** A notice that a site is not ready is this short; a site that announces a new menu is longer. */
const NOTICE_LENGTH = 300;

/** An estate agent has things for sale and a valet parks cars, so each phrase must be about this very domain. */
const THIS_DOMAIN =
  '(?:(?:this|the) (?:premium )?(?:domain|web ?page)(?: name)?(?: \\S+\\.\\S+)?|(?<=^|\\n)(?:premium )?domain(?: name)?)';
const DOMAIN = `(?:${THIS_DOMAIN}|\\w\\.[a-z]{2,}(?= (?:is|may|might|has)\\b))`;
const anyOf = (...phrases: string[]): RegExp => new RegExp(phrases.join('|'), 'iu');

const PLACEHOLDERS: [reason: string, words: RegExp][] = [
  [
    'the domain is parked or for sale',
    anyOf(
      `${DOMAIN} (?:(?:is|may be|might be) )?(?:available )?(?:for (?:sale|purchase)|at auction)`,
      `${DOMAIN} (?:is|has been) (?:currently )?parked`,
      '(?:buy|get|purchase|acquire|bid on|(?:offer|inquire) (?:on|for|about)) this domain',
      'parked free,? courtesy|(?<=^|\\n)(?:parked domain|domain park)',
      // The title is the bare domain, and the page a list of advertisements.
      '^\\S+\\.[a-z]{2,}\\n[^]*related (?:searches|links)',
      'domain (?:steht zum verkauf|kaufen|kann .{0,30}erworben werden)',
      '(?:(?:este|questo) dom[ií]nio|ce domaine|nom de domaine|(?:dit|deze) domein(?:naam)?) (?:\\S+ ){0,3}(?:en venta|a la venta|à venda|à vendre|en vente|in vendita|te koop)',
      'домен (?:\\S+ )?(?:прода[её]тся|припаркован)',
    ),
  ],
  ['the domain has expired', anyOf(`${DOMAIN} (?:registration )?(?:has |is )?expired`, 'срок регистрации домена')],
  [
    'the domain is registered, but has no site',
    anyOf(
      'this domain (?:has (?:just |recently )?been|was (?:just|recently)) registered',
      'welcome to nginx',
      '(?:apache2? .{0,30}|web server.s )(?:default|test) page',
      'domain (?:is not|isn.t) (?:yet )?connected to a (?:web)?site',
    ),
  ],
  ['the hosting account is suspended', /(?:this )?(?:account|website|site) has been suspended|^website expired/im],
];
const NOT_READY = /coming soon|under construction|(?:down for|undergoing|scheduled) maintenance|launching soon/i;

/** Why the page is not the business's site at all. Parking services often put their page in a frame. */
export async function whyPlaceholder(page: Page): Promise<string | undefined> {
  const own = await visibleText(page.mainFrame());
  const frames =
    own.length < NOTICE_LENGTH
      ? page
          .mainFrame()
          .childFrames()
          .filter((frame) => frame.url())
      : [];
  const framed = await Promise.all(frames.map((frame) => visibleText(frame).catch(() => '')));
  const text = [own, ...framed].join('\n');
  return text.length < PLACEHOLDER_LENGTH ? PLACEHOLDERS.find(([, words]) => words.test(text))?.[0] : undefined;
}

export async function isUnderConstruction(page: Page): Promise<boolean> {
  const text = await visibleText(page.mainFrame());
  return text.length < NOTICE_LENGTH && NOT_READY.test(text);
}
