// A sketch in Excalidraw: hand-drawn boxes with labels, arrows, tilted notes and a selected label.
import type { App, Library } from './app';
import { amount, digits, RELATIONS, SERVICES, STEPS } from './content';

declare const React: Library;
declare const ReactDOM: Library;
declare const ExcalidrawLib: Library;

const EXCALIDRAW = '@excalidraw/excalidraw@0.17.6/dist';
// Excalidraw's numbers for its fonts.
const [VIRGIL, CASCADIA] = [1, 3];
const STYLES = [
  { fontFamily: VIRGIL, fontSize: 20, theme: 'light', fill: 'transparent', fillStyle: 'solid' },
  { fontFamily: VIRGIL, fontSize: 16, theme: 'dark', fill: '#a5d8ff', fillStyle: 'hachure' },
  { fontFamily: CASCADIA, fontSize: 16, theme: 'light', fill: '#ffec99', fillStyle: 'solid' },
];

interface Sketch {
  style: (typeof STYLES)[number];
  boxes: string[];
  arrows: string[];
  notes: string[];
  selected: string;
}

async function drawSketch(holder: Element, { style, boxes, arrows, notes, selected }: Sketch): Promise<void> {
  const { fontFamily, fontSize, theme, fill, fillStyle } = style;
  const font = { fontFamily, fontSize };
  const shapes = boxes.map((text, index) => ({
    type: ['rectangle', 'ellipse', 'rectangle'][index],
    x: [250, 500, 770][index],
    y: 100,
    width: index === 1 ? 240 : 200,
    height: 90,
    backgroundColor: fill,
    fillStyle,
    label: { text, ...font },
  }));
  const links = arrows.map((text, index) => ({
    type: 'arrow',
    x: 260 + 360 * index,
    y: 230,
    width: 300,
    height: 20,
    label: { text, ...font },
  }));
  const texts = [...notes, selected].map((text, index) => ({
    type: 'text',
    text,
    x: 260 + 250 * (index % 3),
    y: 310 + 80 * Math.floor(index / 3),
    angle: index === 4 ? 0.2 : 0,
    strokeColor: ['#1e1e1e', '#e03131', '#1971c2', '#2f9e44'][index % 4],
    ...font,
  }));
  const elements = ExcalidrawLib.convertToExcalidrawElements([...shapes, ...links, ...texts]);
  // Excalidraw takes the wobble of each outline from the clock.
  for (const [index, element] of elements.entries()) element.seed = index + 1;
  const selectedElementIds = { [elements.find((one: Library) => one.text === selected).id]: true };
  const initialData = { elements, appState: { theme, selectedElementIds } };
  ReactDOM.createRoot(holder).render(React.createElement(ExcalidrawLib.Excalidraw, { initialData }));
  while (!drawnStrings.has(selected)) await new Promise(requestAnimationFrame);
}

export const whiteboard: App = {
  name: 'excalidraw',
  styles: STYLES.length,
  files: ['react@18.3.1/umd/react.production.min.js', 'react-dom@18.3.1/umd/react-dom.production.min.js'],
  fonts: {
    Virgil: `${EXCALIDRAW}/excalidraw-assets/Virgil.woff2`,
    Cascadia: `${EXCALIDRAW}/excalidraw-assets/Cascadia.woff2`,
  },
  scales: [1, 1, 2],
  async draw(page, style, random) {
    // Without this path, which it reads as it loads, Excalidraw asks a CDN for the rest of its code.
    await page.addScriptTag({ content: `window.EXCALIDRAW_ASSET_PATH = '/${EXCALIDRAW}/'` });
    await page.addScriptTag({ url: `/${EXCALIDRAW}/excalidraw.production.min.js` });
    const [boxes, arrows] = [random.sample(STEPS, 3), random.sample(RELATIONS, 2)];
    const notes = random.sample([
      `Cache TTL = ${digits(random, 3)}s`,
      `Budget: $${amount(random, 4)}`,
      `p95 < ${digits(random, 2)} ms`,
      `Ask ${random.pick(SERVICES)} team?`,
      `Total: NaN`,
      `Rollout ${digits(random, 2)}% (EU)`,
      `TODO: fix #${digits(random, 4)}`,
    ]);
    const selected = `Deprecated v${digits(random, 1)}.0`;
    await page.locator('main').evaluate(drawSketch, { style: STYLES[style], boxes, arrows, notes, selected });
    return { shown: [...boxes, ...arrows, ...notes, selected] };
  },
};
