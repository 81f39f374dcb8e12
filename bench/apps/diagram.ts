// A diagram editor in Konva: tight boxes, tilted notes, a guide through a label, and a size tag.
import type { App, Library } from './app';
import { digits, STEPS } from './content';

declare const Konva: Library;

const STYLES = [
  { fontFamily: 'Arial', fontSize: 15, paper: '#fff', pen: '#222', fill: '#dae8fc', tilts: [15, -20, 5, 160] },
  { fontFamily: 'DejaVu Sans', fontSize: 13, paper: '#20242b', pen: '#eee', fill: '#35506e', tilts: [-17, 8, 70, -4] },
  { fontFamily: 'Roboto', fontSize: 16, paper: '#f7f5ef', pen: '#333', fill: '#ffe6cc', tilts: [19, -10, -55, 120] },
  {
    fontFamily: 'Liberation Serif',
    fontSize: 17,
    paper: '#eef3f8',
    pen: '#123',
    fill: '#d5e8d4',
    tilts: [-15, 25, 90, -7],
  },
  { fontFamily: 'Arial', fontSize: 14, paper: '#10141c', pen: '#dde', fill: '#5b3a70', tilts: [12, -30, 45, -90] },
  { fontFamily: 'Roboto', fontSize: 14, paper: '#fff', pen: '#111', fill: '#f8cecc', tilts: [9, -24, 60, -13] },
  {
    fontFamily: 'DejaVu Sans',
    fontSize: 15,
    paper: '#1a1a2e',
    pen: '#f0f0f0',
    fill: '#0f5460',
    tilts: [-6, 18, -75, 135],
  },
  { fontFamily: 'Arial', fontSize: 13, paper: '#fafafa', pen: '#424242', fill: '#fff2cc', tilts: [33, -11, 4, -45] },
];

interface Diagram {
  style: (typeof STYLES)[number];
  boxes: string[];
  notes: string[];
  crossed: string[];
  atEdge: string;
  size: string;
}

function drawDiagram(container: Element, { style, boxes, notes, crossed, atEdge, size }: Diagram): void {
  const { fontFamily, fontSize, paper, pen, fill, tilts } = style;
  const layer = new Konva.Layer();
  new Konva.Stage({ container, width: 1000, height: 600 }).add(layer);
  const add = (kind: string, options: object): Library => {
    const shape = new Konva[kind](options);
    layer.add(shape);
    return shape;
  };
  const write = (text: string, x: number, y: number, more: object = {}): Library =>
    add('Text', { text, x, y, fontFamily, fontSize, fill: pen, ...more });
  add('Rect', { width: 1000, height: 600, fill: paper });
  for (let at = 20; at < 1000; at += 40)
    for (const points of [
      [at, 0, at, 600],
      [0, at, 1000, at],
    ])
      add('Line', { points, stroke: '#8883', strokeWidth: 1 });

  boxes.forEach((text, index) => {
    const [x, padding] = [60 + 230 * index, [0, 1, 4, 14][index]];
    const label = write(text, x, 80, { padding });
    add('Rect', { ...label.getClientRect(), fill, stroke: pen, strokeWidth: 1.5, cornerRadius: index });
    label.moveToTop();
    add('Arrow', { points: [x + label.width(), 88, x + 226, 88], stroke: pen, fill: pen, strokeWidth: 1.5 });
  });
  notes.forEach((text, index) => write(text, 100 + 230 * index, 280, { rotation: tilts[index] }));
  const guides = [
    [-40, fontSize / 2, 170, fontSize / 2],
    [33, -40, 33, 50],
    [-10, 45, 110, -35],
  ];
  crossed.forEach((text, index) => {
    write(text, 120 + 280 * index, 450);
    add('Line', {
      x: 120 + 280 * index,
      y: 450,
      points: guides[index],
      stroke: index ? pen : '#e5484d',
      strokeWidth: 1,
    });
  });
  write(atEdge, 0, 0);
  add('Rect', { x: 440, y: 540, width: 96, height: 18, fill: '#0d6efd', cornerRadius: 3 });
  write(size, 440, 543, { width: 96, align: 'center', fontSize: 12, fill: '#fff' });
}

export const diagram: App = {
  name: 'konva',
  files: ['konva@9.3.10/konva.min.js'],
  fonts: { Roboto: '@fontsource/roboto@5.3.0/files/roboto-latin-400-normal.woff2' },
  async draw(page, style, random) {
    const [atEdge, ...steps] = random.sample(STEPS, 12);
    const [boxes, notes, crossed] = [steps.slice(0, 4), steps.slice(4, 8), steps.slice(8)];
    const size = `${digits(random, 3)} x ${digits(random, 2)} px`;
    await page.locator('main').evaluate(drawDiagram, { style: STYLES[style], boxes, notes, crossed, atEdge, size });
    return { shown: [...steps, atEdge, size] };
  },
};
