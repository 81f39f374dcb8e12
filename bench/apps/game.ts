// A game's head-up display in Phaser: stroked, shadowed and pixel lettering over scenery.
import type { App, Library } from './app';
import { digits } from './content';

declare const Phaser: Library;

const fontFile = (name: string): string => `@fontsource/${name}@5.3.0/files/${name}-latin-400-normal.woff2`;

const stroked = (font: string, color: string, stroke: string, strokeThickness: number): object => ({
  font,
  color,
  stroke,
  strokeThickness,
});
const shadowed = (font: string, color: string, offset: number, blur: number): object => ({
  font,
  color,
  shadow: { offsetX: offset, offsetY: offset, blur, color: '#000', fill: true },
});

const STYLES = [
  {
    sky: 0x87ceeb,
    land: [0x3f9b3f, 0x8b5a2b, 0xffffff],
    pens: [
      stroked('bold 26px Arial', '#fff', '#000', 5),
      stroked('32px Cartoon', '#ffd700', '#7a2e00', 6),
      shadowed('bold 22px Arial', '#fff', 2, 2),
      { font: '16px Arcade', color: '#102040' },
      stroked('18px Arial', '#fff', '#000', 3),
      stroked('16px Silkscreen', '#fff', '#000', 4),
    ],
  },
  {
    sky: 0x1b1440,
    land: [0x5a2d82, 0x2d6a8a, 0x44446a],
    pens: [
      stroked('bold 30px DejaVu Sans', '#d00', '#fff', 6),
      shadowed('24px Arcade', '#ffe14d', 3, 0),
      { font: '24px Terminal', color: '#7dff7d' },
      { font: '8px Arcade', color: '#fff' },
      stroked('bold 36px Arial', '#0000', '#fff', 2),
      stroked('bold 20px Liberation Serif', '#000', '#ffd27f', 4),
    ],
  },
  {
    sky: 0xf4a261,
    land: [0xb5523b, 0x6a994e, 0xffe8b0],
    pens: [
      stroked('bold 24px DejaVu Sans', '#fff', '#222', 4),
      stroked('40px Cartoon', '#fff', '#1d3557', 8),
      shadowed('bold 28px Liberation Serif', '#fff', 2, 4),
      stroked('16px Arcade', '#fff', '#000', 4),
      stroked('bold 16px Arial', '#ff0', '#000', 3),
      { font: '24px Pixelify', color: '#201010' },
    ],
  },
  {
    sky: 0x2b6cb0,
    land: [0x2f855a, 0x975a16, 0xe2e8f0],
    pens: [
      stroked('bold 22px Arial', '#ffe066', '#3b2000', 4),
      stroked('28px Cartoon', '#fff', '#000', 5),
      shadowed('20px Arial', '#fff', 1, 3),
      shadowed('16px Arcade', '#fff', 2, 0),
      stroked('24px Pixelify', '#fff', '#102040', 4),
      stroked('bold 18px Courier New', '#9f9', '#000', 3),
    ],
  },
  {
    sky: 0xcdeac0,
    land: [0x7fb069, 0xe6aa68, 0xfffbbd],
    pens: [
      stroked('bold 28px Arial', '#c1121f', '#fff', 6),
      stroked('24px Silkscreen', '#222', '#fff', 4),
      stroked('28px Terminal', '#fff', '#000', 4),
      { font: '12px Arcade', color: '#1b263b' },
      stroked('italic bold 24px Arial', '#fff', '#5a189a', 5),
      shadowed('36px Cartoon', '#ff7b00', 3, 0),
    ],
  },
  {
    sky: 0x9bd4e4,
    land: [0x5c8d3a, 0xc2a36b, 0xffffff],
    pens: [
      stroked('bold 20px DejaVu Sans', '#fff', '#143', 4),
      stroked('36px Cartoon', '#ff4d6d', '#fff', 6),
      shadowed('bold 24px Arial', '#ffea00', 2, 0),
      { font: '16px Silkscreen', color: '#111' },
      stroked('24px Arcade', '#fff', '#203', 6),
      stroked('bold 22px Liberation Serif', '#ffd', '#000', 3),
    ],
  },
  {
    sky: 0x120c1f,
    land: [0x3b1f4a, 0x1f4a45, 0x555577],
    pens: [
      stroked('bold 32px Arial', '#0cf', '#003', 5),
      shadowed('32px Terminal', '#fff', 2, 2),
      { font: '16px Arcade', color: '#ff6' },
      stroked('26px Cartoon', '#8f4', '#030', 4),
      shadowed('18px DejaVu Sans', '#eee', 1, 0),
      stroked('32px Pixelify', '#fb0', '#000', 4),
    ],
  },
  {
    sky: 0xe9c46a,
    land: [0x2a9d8f, 0xe76f51, 0xfff3d6],
    pens: [
      stroked('bold 24px Courier New', '#fff', '#000', 4),
      stroked('30px Cartoon', '#264653', '#fff', 5),
      shadowed('bold 26px DejaVu Sans', '#fff', 3, 3),
      stroked('24px Silkscreen', '#fff', '#222', 4),
      stroked('20px Arial', '#000', '#fff', 4),
      { font: '20px Arcade', color: '#2b1300' },
    ],
  },
];

function drawLevel(
  parent: Element,
  { style, texts }: { style: (typeof STYLES)[number]; texts: string[] },
): Promise<void> {
  return new Promise((resolve) => {
    function create(this: Library): void {
      for (let index = 0; index < 16; index++) {
        const [x, y] = [(index * 263) % 1000, 130 + ((index * 151) % 470)];
        this.add.ellipse(x, y, 150 + ((index * 37) % 120), 70 + ((index * 53) % 90), style.land[index % 2]);
      }
      for (const x of [180, 520, 860]) this.add.ellipse(x, 40, 150, 44, style.land[2]);
      texts.forEach((text, index) => {
        const pen = { ...style.pens[index % style.pens.length], padding: { x: 4, y: 6 } };
        this.add.text(20 + 330 * (index % 3), 14 + 150 * Math.floor(index / 3), text, pen);
      });
      // A still picture needs no more frames.
      this.game.events.once('postrender', () => resolve(this.game.loop.sleep()));
    }
    const options = { parent, width: 1000, height: 600, backgroundColor: style.sky, audio: { noAudio: true } };
    new Phaser.Game({ ...options, type: Phaser.CANVAS, scene: { create } });
  });
}

export const game: App = {
  name: 'phaser',
  files: ['phaser@3.90.0/dist/phaser.min.js'],
  fonts: {
    Arcade: fontFile('press-start-2p'),
    Cartoon: fontFile('luckiest-guy'),
    Pixelify: fontFile('pixelify-sans'),
    Silkscreen: fontFile('silkscreen'),
    Terminal: fontFile('vt323'),
  },
  async draw(page, style, random) {
    const texts = random.sample([
      `Score: ${digits(random, 5)}`,
      `LEVEL ${digits(random, 2)}`,
      `HP ${digits(random, 2)}/100`,
      `Coins ${digits(random, 3)}`,
      `TIME ${digits(random, 1)}:${10 + random.below(50)}`,
      `+${digits(random, 3)} XP`,
      'GAME OVER',
      'PRESS START',
      'New high score',
      'Quest complete',
      'Inventory',
      'Continue',
    ]);
    await page.locator('main').evaluate(drawLevel, { style: STYLES[style], texts });
    return { shown: texts };
  },
};
