// A made-up business with the mark at the top of its site.
import type { Page } from '@playwright/test';
import { inventBusiness } from '../logos/businesses';
import { fontFace, FONTS } from '../logos/fonts';
import { drawSample } from '../logos/samples';
import type { Random } from '../random';

export interface Brand {
  name: string;
  /** Another business's name. */
  rival: string;
  /** Words with which a listing may pad the name. */
  paddings: string[];
  kind: 'picture' | 'text' | 'symbol';
  description: string;
  markup: string;
  background: string;
  /** Served as /logo.png. */
  image?: Buffer;
}

const PADDINGS = ['NYC', 'Dallas', 'Near Me', '24/7', 'Best Prices Downtown', 'Top Rated Denver', 'Open Late Austin'];

const FOREIGN = [
  ['Peluquería Muñoz', 'Peluquería Ibáñez', 'Barata Madrid'],
  ['Кафе Ромашка', 'Кафе Берёзка', 'Доставка Москва'],
  ['Bäckerei Größl', 'Bäckerei Dörfler', 'Günstig München'],
  ['Ταβέρνα Ελιά', 'Ταβέρνα Κύμα', 'Φθηνά Αθήνα'],
  ['山田歯科医院', '佐藤歯科医院', '新宿 格安'],
  ['Piekarnia Żółty Kłos', 'Piekarnia Złoty Róg', 'Tanio Łódź'],
  ['מאפיית הגליל', 'מאפיית הנגב', 'משלוחים חיפה'],
  ['행복한 식당', '푸른 식당', '강남 맛집'],
];

const SYMBOLS = [
  '<circle cx="32" cy="32" r="22" fill="none" stroke="#b3122f" stroke-width="8"/><circle cx="32" cy="32" r="7" fill="#f59f00"/>',
  '<path d="M32 4l18 30a19 19 0 1 1-36 0z" fill="#0c8599"/>',
  '<path d="M4 34L32 8l28 26h-8v24H12V34z" fill="#2b8a3e"/>',
];

const escaped = (text: string): string => text.replace('&', '&amp;');

function madeUpNames(random: Random): Pick<Brand, 'name' | 'rival' | 'paddings'> {
  const { own, trade, lookAlike } = inventBusiness(random);
  return { name: `${own} ${trade}`, rival: lookAlike, paddings: PADDINGS };
}

async function pictureBrand(random: Random, page: Page, seed: string): Promise<Brand> {
  const { name, lookAlike = '', image, background, description } = await drawSample(page, random.pick(FONTS), seed);
  const width = random.pick([200, 240, 300]);
  const markup = random.pick([
    `<a href="/"><img src="/logo.png" width="${width}" alt="Home"></a>`,
    `<img class="site-logo" src="/logo.png" width="${width}" loading="lazy" alt="${escaped(name)}">`,
    `<img src="/logo.png" width="${width}">`,
    `<a href="/" style="display:block;width:300px;height:190px;background:url(/logo.png) left center/contain no-repeat"></a>`,
  ]);
  return { name, rival: lookAlike, paddings: PADDINGS, kind: 'picture', description, markup, background, image };
}

function textBrand(random: Random): Brand {
  const names = madeUpNames(random);
  const { family } = random.pick(FONTS);
  const effect = random.pick(['', 'text-transform:uppercase', 'letter-spacing:3px', 'text-shadow:2px 2px #ccc']);
  const text = escaped(names.name).replace(' ', random.pick([' ', ' ', ' ★ ', '<br>']));
  const style = `font:34px '${family}';color:#3b2a1a;text-decoration:none;${effect}`;
  const markup = `<style>${fontFace(family)}</style><a href="/" style="${style}">${text}</a>`;
  return { ...names, kind: 'text', description: `${family} as text`, markup, background: '#fdf8f0' };
}

function foreignBrand(random: Random): Brand {
  const [name, rival, padding] = random.pick(FOREIGN);
  const markup = `<a href="/" style="font:bold 28px sans-serif;color:#fff;text-decoration:none">${name}</a>`;
  return {
    name,
    rival,
    paddings: [padding],
    kind: 'text',
    description: 'another script',
    markup,
    background: '#1d2b44',
  };
}

function symbolBrand(random: Random): Brand {
  const markup = `<a href="/"><svg width="64" height="64">${random.pick(SYMBOLS)}</svg></a>`;
  return { ...madeUpNames(random), kind: 'symbol', description: 'a symbol', markup, background: '#fff' };
}

/** Of ten sites, six have a drawn logo, one a display font, two a name in another language, and one only a symbol. */
export async function inventBrand(random: Random, page: Page, seed: string): Promise<Brand> {
  const tenth = random.below(10);
  if (tenth < 6) return pictureBrand(random, page, seed);
  return tenth < 7 ? textBrand(random) : tenth < 9 ? foreignBrand(random) : symbolBrand(random);
}
