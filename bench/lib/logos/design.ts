// Draws a logo as SVG: a layout, a finish for its lettering, and a palette, each chosen by the seed.
import type { Random } from '../random';
import type { Business } from './businesses';
import type { Font } from './fonts';

export const TAGLINE_FAMILY = 'montserrat';

interface Palette {
  paper: string;
  ink: string;
  accent: string;
}

/** What a layout draws with. */
interface Kit extends Palette {
  own: string;
  trade: string;
  /** Lettering in the logo's font and finish, no wider than `width`. `place` is its attributes, or the id of a path. */
  letter(text: string, size: number, width: number, place: string, colours?: Palette): string;
  tagline(x: number, y: number): string;
  symbol(x: number, y: number, size: number): string;
}

const PALETTES: Palette[] = [
  { paper: '#ffffff', ink: '#14284b', accent: '#d9482b' },
  { paper: '#ffffff', ink: '#111111', accent: '#b8892d' },
  { paper: '#f8f1e3', ink: '#4a2c17', accent: '#2f7d5b' },
  { paper: '#16181c', ink: '#f2e6c9', accent: '#c9962e' },
  { paper: '#14233c', ink: '#ffffff', accent: '#3aa6d9' },
  { paper: '#ffffff', ink: '#b3122f', accent: '#1f8ac0' },
];

/** A star, a drop, scissors, a cup and a house, each in a square of 100 about the origin. */
const SYMBOLS = [
  'M0-50 12-16 48-15 19 6 29 40 0 20-29 40-19 6-48-15-12-16z',
  'M0-50 30 0A35 35 0 1 1-30 0z',
  'M-28-50 5 5 16 16A17 17 0 1 1 10 24L0 12-10 24A17 17 0 1 1-16 16L-5 5 28-50 0-8zM26 24a9 9 0 1 0 .1 0zM-26 24a9 9 0 1 0 .1 0z',
  'M-42-20H26v6a19 19 0 1 1-4 37Q14 38-8 38-42 38-42-20zM26-5v20a10 10 0 1 0 0-20zM-46 42H34v7H-46zM-20-48h6v20h-6zM0-48h6v20H0z',
  'M0-46 50 0H36V44H10V14H-10V44H-36V0H-50z',
];

/** The style of the letters. Widths are in em, so that they follow the type when it is fitted. */
const FINISHES: Record<string, (colours: Palette) => string> = {
  plain: ({ ink }) => `fill:${ink}`,
  hollow: ({ ink, paper }) => `fill:${paper};stroke:${ink};stroke-width:.07em;paint-order:stroke`,
  outlined: ({ ink, accent }) => `fill:${ink};stroke:${accent};stroke-width:.12em;paint-order:stroke`,
  shadow: ({ ink, accent }) => `fill:${ink};text-shadow:.03em .03em ${accent},.06em .06em ${accent}`,
  texture: ({ ink }) => `fill:${ink};filter:url(#worn)`,
  inks: ({ ink }) => `fill:${ink}`,
  spaced: ({ ink }) => `fill:${ink};letter-spacing:.4em`,
  slant: ({ ink }) => `fill:${ink};font-style:oblique 14deg`,
};

const WORN = `<filter id="worn"><feTurbulence type="fractalNoise" baseFrequency=".3" numOctaves="2"/>
  <feColorMatrix values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 -24 0 0 0 15.6"/><feComposite in="SourceGraphic" operator="in"/></filter>`;

const at = (x: number, y: number, anchor: string = 'middle'): string => `x="${x}" y="${y}" text-anchor="${anchor}"`;
const track = (id: string, shape: string): string => `<path id="${id}" d="${shape}" fill="none"/>`;
const reversed = ({ paper, ink, accent }: Palette): Palette => ({ paper: ink, ink: paper, accent });

const LAYOUTS: Record<string, (kit: Kit) => [height: number, drawing: string[]]> = {
  wordmark: ({ own, trade, letter, symbol, tagline }) => [
    120,
    [symbol(46, 56, 70), letter(`${own} ${trade}`, 52, 335, at(94, 66, 'start')), tagline(250, 104)],
  ],
  stacked: ({ own, trade, letter, symbol, tagline }) => [
    290,
    [symbol(220, 50, 80), letter(own, 84, 390, at(220, 172)), letter(trade, 42, 320, at(220, 238)), tagline(220, 278)],
  ],
  arc: ({ own, trade, letter, symbol, tagline }) => [
    260,
    [
      track('top', 'M20 200A225 225 0 0 1 420 200'),
      letter(`${own} ${trade}`, 58, 440, 'top'),
      symbol(220, 165, 90),
      tagline(220, 245),
    ],
  ],
  badge: (kit) => [
    400,
    [
      `<circle cx="220" cy="200" r="194" fill="${kit.ink}"/><circle cx="220" cy="200" r="104" fill="${kit.paper}"/>`,
      `<circle cx="220" cy="200" r="185" fill="none" stroke="${kit.accent}" stroke-width="3"/>`,
      track('top', 'M94 200A126 126 0 0 1 346 200') + track('low', 'M56 200A164 164 0 0 0 384 200'),
      kit.letter(kit.own, 54, 320, 'top', reversed(kit)) + kit.letter(kit.trade, 50, 380, 'low', reversed(kit)),
      kit.symbol(74, 200, 24) + kit.symbol(366, 200, 24) + kit.symbol(220, 200, 120),
    ],
  ],
  seal: ({ own, trade, ink, letter, symbol, tagline }) => [
    400,
    [
      `<g fill="none" stroke="${ink}"><circle cx="220" cy="200" r="192" stroke-width="7"/><circle cx="220" cy="200" r="112" stroke-width="2"/></g>`,
      track('top', 'M126 294A133 133 0 1 1 314 294'),
      letter(`${own} ${trade}`, 52, 500, 'top'),
      symbol(220, 180, 100) + tagline(220, 258),
    ],
  ],
  ribbon: (kit) => [
    250,
    [
      kit.symbol(220, 52, 90),
      `<path d="M2 150H60V214H2L22 182zM438 150H380V214H438L418 182z" fill="${kit.accent}"/>`,
      `<path d="M34 130Q220 84 406 130V204Q220 158 34 204z" fill="${kit.ink}"/>`,
      track('top', 'M34 180Q220 134 406 180'),
      kit.letter(`${kit.own} ${kit.trade}`, 44, 340, 'top', reversed(kit)) + kit.tagline(220, 226),
    ],
  ],
  tilted: ({ own, trade, accent, letter }) => [
    250,
    [
      `<g transform="rotate(-10 220 125)">${letter(own, 88, 370, at(220, 112))}${letter(trade, 44, 300, at(220, 196))}`,
      `<path d="M60 144Q220 130 390 138 220 140 60 152z" fill="${accent}"/></g>`,
    ],
  ],
  'symbol between': ({ own, trade, letter, symbol, tagline }) => [
    110,
    [
      letter(own, 44, 186, at(194, 58, 'end')) + symbol(220, 45, 34) + letter(trade, 44, 186, at(246, 58, 'start')),
      tagline(220, 98),
    ],
  ],
  'symbol inside': ({ own, trade, letter }) => [
    180,
    [
      letter(own.replace(/(?<=.)o/i, '<tspan data-symbol="">$&</tspan>'), 80, 410, at(220, 88)),
      letter(trade, 40, 320, at(220, 156)),
    ],
  ],
};

export interface Design {
  svg: string;
  paper: string;
  description: string;
}

export function designLogo(business: Business, font: Font, random: Random): Design {
  // Nobody sets joined or broken letters in capitals, or spaces them out.
  const isCursive = font.kind === 'script' || font.kind === 'blackletter';
  const layout = random.pick(Object.keys(LAYOUTS));
  const finish = random.pick(Object.keys(FINISHES).filter((one) => !isCursive || !['spaced', 'slant'].includes(one)));
  const palette = random.pick(PALETTES);
  const shape = random.pick(SYMBOLS);
  const inCapitals = !isCursive && random.below(3) > 0;
  const cased = (text: string): string => (inCapitals ? text.toUpperCase() : text).replace('&', '&#38;');

  const letter: Kit['letter'] = (text, size, width, place, colours = palette) => {
    const inked = finish === 'inks' ? text.replace(/^\w/, `<tspan fill="${colours.accent}">$&</tspan>`) : text;
    const style = `font:${size}px '${font.family}';stroke-linejoin:round;${FINISHES[finish](colours)}`;
    const onPath = `text-anchor="middle"><textPath href="#${place}" startOffset="50%">${inked}</textPath>`;
    return `<text data-width="${width}" style="${style}" ${place.includes('=') ? `${place}>${inked}` : onPath}</text>`;
  };
  const [height, drawing] = LAYOUTS[layout]({
    ...palette,
    own: cased(business.own),
    trade: cased(business.trade),
    letter,
    tagline: (x, y) =>
      `<text ${at(x, y)} style="font:bold 13px ${TAGLINE_FAMILY};letter-spacing:1px" fill="${palette.ink}">${business.tagline}</text>`,
    symbol: (x, y, size) => `<use href="#symbol" transform="translate(${x} ${y}) scale(${size / 100})"/>`,
  });
  const symbol = `<path id="symbol" d="${shape}" fill="${palette.accent}" fill-rule="evenodd"/>`;
  const width = random.pick([300, 360, 440]);
  return {
    svg: `<svg width="${width}" viewBox="0 0 440 ${height}"><defs>${WORN}${symbol}</defs>${drawing.join('')}</svg>`,
    paper: palette.paper,
    description: `${font.family}, ${layout}, ${finish}`,
  };
}

/** Runs in the page, once the fonts are there: shrinks lettering to its width, and puts symbols in place of letters. */
export async function finishDrawing(): Promise<void> {
  await Promise.all([...document.fonts].map((font) => font.load()));
  for (const text of document.querySelectorAll<SVGTextElement>('[data-width]')) {
    const excess = Math.max(1, text.getComputedTextLength() / Number(text.dataset.width));
    text.style.fontSize = `${parseFloat(text.style.fontSize) / excess}px`;
  }
  for (const letter of document.querySelectorAll<SVGTSpanElement>('[data-symbol]')) {
    const { x, width } = letter.getExtentOfChar(0);
    const middle = letter.getStartPositionOfChar(0).y - 0.55 * width;
    const place = `translate(${x + width / 2} ${middle}) scale(${width / 105})`;
    letter.style.visibility = 'hidden';
    letter.closest('svg')?.insertAdjacentHTML('beforeend', `<use href="#symbol" transform="${place}"/>`);
  }
}
