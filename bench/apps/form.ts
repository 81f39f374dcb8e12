// A Material form drawn by CanvasKit, the renderer of Flutter on the web. Each label cuts its field's border.
import type { App, Library } from './app';
import { amount, CITIES, date, digits, PEOPLE } from './content';

declare const CanvasKitInit: Library;

const CANVAS_KIT = 'canvaskit-wasm@0.42.0/bin';
const ROBOTO = '@fontsource/roboto@5.3.0/files/roboto-latin-400-normal.woff2';
const STYLES = [
  { paper: '#fffbfe', pen: '#1c1b1f', accent: '#6750a4', border: '#79747e', error: '#b3261e' },
  { paper: '#1c1b1f', pen: '#e6e1e5', accent: '#d0bcff', border: '#938f99', error: '#f2b8b5' },
  { paper: '#f4fbf8', pen: '#171d1b', accent: '#006a60', border: '#3f4947', error: '#ba1a1a' },
  { paper: '#fff8f0', pen: '#221a11', accent: '#8b5000', border: '#837468', error: '#c00012' },
  { paper: '#101418', pen: '#e0e2e8', accent: '#9ecaff', border: '#8c9199', error: '#ffb4ab' },
  { paper: '#fafafa', pen: '#212121', accent: '#1565c0', border: '#9e9e9e', error: '#d32f2f' },
  { paper: '#191113', pen: '#efdfe1', accent: '#ffb1c4', border: '#9e8c8f', error: '#ffb4ab' },
  { paper: '#f9faef', pen: '#1a1c16', accent: '#4c662b', border: '#75796c', error: '#ba1a1a' },
];

interface Form {
  style: (typeof STYLES)[number];
  title: string;
  fields: string[][];
  error: string;
  buttons: string[];
  urls: { kit: string; font: string };
}

async function drawForm(holder: Element, { style, title, fields, error, buttons, urls }: Form): Promise<void> {
  const kit = await CanvasKitInit({ locateFile: (file: string) => `${urls.kit}/${file}` });
  const face = kit.Typeface.MakeTypefaceFromData(await (await fetch(urls.font)).arrayBuffer());
  const element = holder.appendChild(document.createElement('canvas'));
  Object.assign(element, { width: 600 * devicePixelRatio, height: 600 * devicePixelRatio });
  element.style.width = '600px';
  const surface = kit.MakeSWCanvasSurface(element);
  const canvas = surface.getCanvas();
  canvas.scale(devicePixelRatio, devicePixelRatio);
  canvas.clear(kit.parseColorString(style.paper));

  const paint = (colour: string, strokeWidth?: number): object => {
    const made = new kit.Paint();
    made.setColor(kit.parseColorString(colour));
    made.setAntiAlias(true);
    made.setStyle(strokeWidth ? kit.PaintStyle.Stroke : kit.PaintStyle.Fill);
    made.setStrokeWidth(strokeWidth ?? 0);
    return made;
  };
  const box = (place: number[], radius: number, colour: string, strokeWidth?: number): void =>
    canvas.drawRRect(kit.RRectXY(kit.XYWHRect(...place), radius, radius), paint(colour, strokeWidth));
  const write = (text: string, x: number, y: number, size: number, colour: string): number => {
    const font = new kit.Font(face, size);
    font.setSubpixel(true);
    font.setLinearMetrics(true);
    canvas.drawText(text, x, y, paint(colour), font);
    return font.getGlyphWidths(font.getGlyphIDs(text)).reduce((a: number, b: number) => a + b);
  };

  write(title, 24, 44, 22, style.pen);
  fields.forEach(([label, value], row) => {
    const [top, isFocused] = [80 + 80 * row, row === 1];
    const colour = isFocused ? style.accent : style.border;
    box([24, top, 420, 54], 4, colour, isFocused ? 2 : 1);
    box([36, top - 4, write(label, 0, -99, 12, colour) + 8, 8], 0, style.paper);
    write(label, 40, top + 4, 12, colour);
    const end = 40 + write(value, 40, top + 33, 16, style.pen);
    if (isFocused) box([end, top + 16, 2, 22], 0, style.accent);
  });
  write(error, 40, 72 + 80 * fields.length, 12, style.error);
  buttons.forEach((text, index) => {
    box([24 + 170 * index, 520, 150, 40], 20, style.accent, index);
    write(text, 50 + 170 * index, 545, 14, index ? style.accent : style.paper);
  });
  surface.flush();
}

export const form: App = {
  name: 'canvaskit',
  files: [`${CANVAS_KIT}/canvaskit.js`],
  scales: [1, 2, 1.25, 1, 1.5, 1, 1, 3],
  async draw(page, style, random) {
    const name = random.pick(PEOPLE);
    const fields = random.sample([
      ['Full name', name],
      ['Email', `${name.toLowerCase().replace(' ', '.')}@example.com`],
      ['Card number', `${random.pick(['****', '••••'])} ${digits(random, 4)}`],
      ['Delivery date', date(random)],
      ['Street', `${digits(random, 3)} ${random.pick(CITIES)} Road`],
    ]);
    const title = random.pick(['Checkout details', 'Edit your profile', 'Shipping and payment']);
    const error = random.pick(['This field is required', 'Enter a valid value', 'Must be at least 8 characters']);
    const buttons = [`Pay $${amount(random, 2)}`, 'Save for later'];
    const urls = { kit: `/${CANVAS_KIT}`, font: `/${ROBOTO}` };
    await page.locator('main').evaluate(drawForm, { style: STYLES[style], title, fields, error, buttons, urls });
    return { shown: [title, ...fields.flat(), error, ...buttons] };
  },
};
