// A node editor in LiteGraph: titles, sockets with their names, and widgets with values.
import type { App, Library } from './app';
import { CITIES, digits, SERVICES, STEPS } from './content';

declare const LiteGraph: Library;

const STYLES = [
  { zoom: 1, color: '#333', bgcolor: '#353535' },
  { zoom: 1.2, color: '#223', bgcolor: '#335' },
  { zoom: 0.9, color: '#232', bgcolor: '#353' },
];
const SOCKETS = 'image,mask,latent,model,prompt,samples,weights,signal,trigger,result,payload,status'.split(',');
const SETTINGS = 'strength,threshold,steps,timeout,offset,quality'.split(',');

interface Editor {
  style: (typeof STYLES)[number];
  nodes: { title: string; input: string; output: string; setting: string; value: string; choice: string }[];
}

function drawEditor(holder: Element, { style: { zoom, ...colours }, nodes }: Editor): void {
  const element = holder.appendChild(document.createElement('canvas'));
  Object.assign(element, { width: 1000, height: 600 });
  const graph = new LiteGraph.LGraph();
  const made = nodes.map(({ title, input, output, setting, value, choice }, index) => {
    const node = Object.assign(new LiteGraph.LGraphNode(title), colours);
    node.addInput(input, 'number');
    node.addOutput(output, 'number');
    node.addWidget('number', setting, Number(value), () => {}, { precision: 2 });
    node.addWidget('text', 'target', choice, () => {});
    node.pos = [30 + 270 * (index % 3), 80 + 200 * Math.floor(index / 3) + 25 * (index % 3)];
    node.size = [210, 90];
    graph.add(node);
    return node;
  });
  for (const from of [0, 1, 3, 4]) made[from].connect(0, made[from + 1], 0);
  const canvas = new LiteGraph.LGraphCanvas(element, graph, { skip_render: true });
  canvas.show_info = false;
  canvas.ds.scale = zoom;
  canvas.selectNode(made[1]);
  canvas.draw(true, true);
}

export const nodeEditor: App = {
  name: 'litegraph',
  styles: STYLES.length,
  isHeldBack: true,
  files: ['litegraph.js@0.7.18/build/litegraph.core.js'],
  async draw(page, style, random) {
    const [sockets, settings, choices] = [SOCKETS, SETTINGS, [...SERVICES, ...CITIES]].map((all) => random.sample(all));
    const nodes = random.sample(STEPS, settings.length).map((title, index) => ({
      title,
      input: sockets[2 * index],
      output: sockets[2 * index + 1],
      setting: settings[index],
      value: `${digits(random, 1 + (index % 3))}.${digits(random, 2)}`,
      choice: choices[index],
    }));
    await page.locator('main').evaluate(drawEditor, { style: STYLES[style], nodes });
    return { shown: nodes.flatMap((node) => Object.values(node)) };
  },
};
