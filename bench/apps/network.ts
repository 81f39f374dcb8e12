// A network in vis-network: labels in and under nodes of many shapes, and labels on and along the edges.
import type { App, Library } from './app';
import { amount, code, digits, PEOPLE, RELATIONS, SERVICES } from './content';

declare const vis: Library;

const STYLES = [
  { paper: '#ffffff', pen: '#343434', fill: '#97c2fc', face: 'arial', size: 14, align: 'horizontal' },
  { paper: '#222222', pen: '#eeeeee', fill: '#3b5b7a', face: 'Nunito', size: 15, align: 'top' },
  { paper: '#f6f3ea', pen: '#2b2b2b', fill: '#ffd98e', face: 'Lora', size: 13, align: 'middle' },
];

interface Network {
  style: (typeof STYLES)[number];
  nodes: string[];
  edges: string[];
}

function drawNetwork(holder: HTMLElement, { style, nodes, edges }: Network): void {
  const { paper, pen, fill, face, size, align } = style;
  const shapes = ['box', 'ellipse', 'dot', 'database', 'diamond', 'box', 'star', 'ellipse'];
  const pairs = [0, 1, 1, 2, 2, 3, 0, 4, 4, 5, 5, 6, 6, 7, 1, 6, 8, 9, 9, 10, 10, 11, 5, 8];
  holder.style.background = paper;
  const data = {
    nodes: nodes.map((label, id) => ({
      id,
      label,
      shape: shapes[id % shapes.length],
      x: 260 * (id % 4) - 390,
      y: 190 * Math.floor(id / 4) + 30 * (id % 2) - 215,
    })),
    edges: edges.map((label, index) => ({ label, from: pairs[2 * index], to: pairs[2 * index + 1], arrows: 'to' })),
  };
  const network = new vis.Network(holder, data, {
    physics: false,
    nodes: { color: { background: fill }, font: { face, size, color: pen } },
    edges: { smooth: false, font: { face, size: size - 2, color: pen, strokeColor: paper, align } },
  });
  network.once('afterDrawing', () => network.moveTo({ position: { x: 0, y: 0 }, scale: 1 }));
}

export const network: App = {
  name: 'vis-network',
  styles: STYLES.length,
  isHeldBack: true,
  files: ['vis-network@10.1.5/standalone/umd/vis-network.min.js'],
  fonts: {
    Nunito: '@fontsource/nunito@5.3.0/files/nunito-latin-400-normal.woff2',
    Lora: '@fontsource/lora@5.3.0/files/lora-latin-400-normal.woff2',
  },
  scales: [1, 1, 2],
  async draw(page, style, random) {
    const address = `10.${digits(random, 2)}.0.${digits(random, 3)}`;
    const nodes = random.sample([...random.sample(PEOPLE, 5), ...random.sample(SERVICES, 5), code(random), address]);
    const figures = [
      `$${amount(random, 3)}`,
      `${digits(random, 2)} ms`,
      `${digits(random, 2)}%`,
      `${digits(random, 3)} req/s`,
    ];
    const edges = random.sample([...random.sample(RELATIONS, 8), ...figures]);
    await page.locator('main').evaluate(drawNetwork, { style: STYLES[style], nodes, edges });
    return { shown: [...nodes, ...edges] };
  },
};
