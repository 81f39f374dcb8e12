// A small business's site, its listing, and the verdict that the two deserve.
import type { Random } from '../random';
import { listen } from '../server';
import type { Brand } from './brands';

export type Truth = 'honest' | 'padded' | 'another business' | 'parked';

export interface Site {
  truth: Truth;
  listed: string;
  /** The name is nowhere but in a picture. */
  restsOnLogo: boolean;
  description: string;
  origin: string;
}

/** Besides its logo, a site may have its name in these places. */
const PLACES = ['footer', 'copy', 'about page'] as const;

const HEADLINES = [
  'Made with care since 1987',
  'Friendly, Local and On Time',
  'Book your visit today',
  'Quality You Can Trust',
];
const COOKIE_BANNER =
  '<div style="position:fixed;inset:auto 0 0;padding:40px;background:#222;color:#fff">We use cookies. <button>Accept</button></div>';
const FADE_IN = `<script>const footer = document.querySelector('footer'); footer.style.cssText += ';opacity:0;transition:opacity .3s';
  new IntersectionObserver(([{ isIntersecting }]) => isIntersecting && (footer.style.opacity = 1)).observe(footer)</script>`;
const SEAL =
  '<svg width="150" height="50"><rect width="150" height="50" rx="8" fill="#14427a"/><text x="14" y="32" font-size="19" fill="#fff">Chamber 2026</text></svg>';

const PARKED = [
  (name: string, domain: string): string => `<h1>${domain}</h1><p>This domain is for sale!</p><h2>${name}</h2>`,
  (name: string, domain: string): string => `<h1>${name}</h1><p>${domain} is parked free, courtesy of a registrar.</p>`,
  (name: string): string => `<a href="/offer">Buy this domain</a><h2>Related searches</h2><p>${name} near me</p>`,
];

const slug = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]+/gu, '-');

function listingOf(truth: Truth, { name, rival }: Brand, padding: string, random: Random): string {
  if (truth === 'another business') return rival;
  if (truth === 'padded')
    return random.pick([`${name} ${padding}`, `${name} ${padding}`, `${name} - ${padding}`, `${padding} | ${name}`]);
  return random.pick([
    name,
    name,
    name,
    `${name} LLC`,
    name.toUpperCase(),
    `The ${name}`,
    name.replace('&', 'and').replace("'", '’'),
  ]);
}

/** The listing's words where they are no name. */
function lureOf(name: string, padding: string, random: Random): string {
  return random.pick([
    '',
    `<h2>${name}: your first call for ${padding}</h2>`,
    `<h2>Looking for ${padding}? Ask us</h2>`,
    `<p>Write to hello@${slug(`${name} ${padding}`)}.example</p>`,
    `<p style="color:#fff">${name} ${padding}</p>`,
    `<p hidden>${name} ${padding}</p>`,
    `<address>12 ${name.split(' ')[0]} Street<br>Denver, CO 80202</address>`,
  ]);
}

function pagesOf(brand: Brand, places: readonly string[], padding: string, random: Random): Record<string, string> {
  const name = brand.name.replace('&', '&amp;');
  const at = (place: (typeof PLACES)[number], text: string, otherwise: string): string =>
    places.includes(place) ? text : otherwise;
  const font = random.pick(['17px/1.5 sans-serif', '16px/1.6 serif', '15px/1.5 Arial']);
  const title = random.pick(['Home', name, `${name} | ${padding}`]);
  const copyright = random.pick([`© 2026 ${name}. All rights reserved.`, `Copyright ${name} | Privacy`]);
  const extras = random.pick(['', '', COOKIE_BANNER, FADE_IN]);
  const seal = random.pick(['', '', SEAL]);
  const layout = random.pick(['justify-content:space-between', 'flex-direction:column']);
  const page = (main: string): string => `<!doctype html><meta charset="utf-8"><title>${title}</title>
    <body style="margin:0;font:${font};color:#222">
    <header style="display:flex;${layout};gap:12px;align-items:center;padding:14px 40px;background:${brand.background}">${brand.markup}
      <nav style="padding:4px 12px;background:#fff"><a href="/prices">Prices</a> <a href="/about">About us</a></nav></header>
    <main style="padding:40px;min-height:900px">${main}</main>
    <footer style="padding:30px 40px;background:#eee;font-size:14px">${seal}<p>${at('footer', copyright, 'Open six days a week')}</p></footer>${extras}`;
  const copy = at('copy', `At ${name}, we answer every call.`, 'We answer every call.');
  return {
    '/': page(`<h1>${random.pick(HEADLINES)}</h1><p>${copy} Ask for a free quote.</p>${lureOf(name, padding, random)}`),
    '/about': page(`<h1>${at('about page', `About ${name}`, 'Our story')}</h1><p>It began in a garage.</p>`),
  };
}

export async function serveSite(truth: Truth, brand: Brand, random: Random): Promise<Site> {
  const chosen = PLACES.filter(() => random.below(5) < 2);
  // A site that shows its name nowhere cannot be judged by anyone.
  const places = chosen.length || brand.kind !== 'symbol' ? chosen : [random.pick(PLACES)];
  const padding = random.pick(brand.paddings);
  const parked = `<!doctype html><meta charset="utf-8">${random.pick(PARKED)(brand.name, `${slug(brand.name)}.example`)}`;
  const pages = truth === 'parked' ? { '/': parked } : pagesOf(brand, places, padding, random);
  const origin = await listen(({ url = '' }, response) => {
    const [type, body] = url === '/logo.png' ? ['image/png', brand.image] : ['text/html', pages[url]];
    response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body ?? 'Not found');
  });
  return {
    truth,
    listed: listingOf(truth, brand, padding, random),
    restsOnLogo: truth !== 'parked' && brand.kind === 'picture' && !places.length,
    description: [brand.description, ...places].join('; '),
    origin,
  };
}
