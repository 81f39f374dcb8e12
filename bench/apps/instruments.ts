// A panel of seven-segment displays in Konva, with the unlit segments faintly visible.
import type { App, Library } from './app';
import { digits } from './content';

declare const Konva: Library;

const fontFile = (family: string, weight: string): string =>
  `dseg@0.46.0/fonts/DSEG7-${family}/DSEG7${family}-${weight}.woff2`;

const STYLES = [
  { fontFamily: 'Classic', glass: '#140404', lit: '#ff2a1a', unlit: 0.12 },
  { fontFamily: 'Slanted', glass: '#b7c4a4', lit: '#1a2014', unlit: 0.08 },
  { fontFamily: 'Modern', glass: '#03120a', lit: '#35f58a', unlit: 0.1 },
  { fontFamily: 'Leaning', glass: '#0a0f1c', lit: '#59c7ff', unlit: 0.1 },
  { fontFamily: 'Heavy', glass: '#1a1200', lit: '#ffb000', unlit: 0.14 },
  { fontFamily: 'Modern', glass: '#c9d3c0', lit: '#20261c', unlit: 0.07 },
  { fontFamily: 'Slanted', glass: '#050505', lit: '#f4f4f4', unlit: 0.09 },
  { fontFamily: 'Heavy', glass: '#001a33', lit: '#00e5ff', unlit: 0.12 },
];

function drawPanel(
  container: Element,
  { style, gauges }: { style: (typeof STYLES)[number]; gauges: string[][] },
): void {
  const layer = new Konva.Layer();
  new Konva.Stage({ container, width: 1000, height: 600 }).add(layer);
  layer.add(new Konva.Rect({ width: 1000, height: 600, fill: '#33373d' }));
  gauges.forEach(([label, value], index) => {
    const [x, y] = [40 + 320 * (index % 3), 60 + 200 * Math.floor(index / 3)];
    const display = { x, y, fontFamily: style.fontFamily, fontSize: 24 + 8 * index, fill: style.lit, padding: 12 };
    const unlit = new Konva.Text({ ...display, text: value.replace(/[\d-]/g, '8'), opacity: style.unlit });
    layer.add(new Konva.Text({ x, y: y - 24, text: label, fontSize: 14, fill: '#ddd' }));
    layer.add(new Konva.Rect({ ...unlit.getClientRect(), fill: style.glass, cornerRadius: 4 }));
    layer.add(unlit, new Konva.Text({ ...display, text: value }));
  });
}

export const instruments: App = {
  name: 'konva-instruments',
  files: ['konva@9.3.10/konva.min.js'],
  fonts: {
    Classic: fontFile('Classic', 'Regular'),
    Slanted: fontFile('Classic', 'BoldItalic'),
    Modern: fontFile('Modern', 'Bold'),
    Leaning: fontFile('Modern', 'Italic'),
    Heavy: fontFile('Classic', 'Bold'),
  },
  async draw(page, style, random) {
    const gauges = random.sample([
      ['Clock', `${10 + random.below(14)}:${10 + random.below(50)}`],
      ['Voltage', `${digits(random, 3)}.${digits(random, 1)}`],
      ['Freezer', `-${digits(random, 2)}.${digits(random, 1)}`],
      ['Counter', digits(random, 5)],
      ['Speed', digits(random, 4)],
      ['Weight', `${digits(random, 1)}.${digits(random, 3)}`],
    ]);
    await page.locator('main').evaluate(drawPanel, { style: STYLES[style], gauges });
    return { shown: gauges.flat() };
  },
};
