// A map of services in Cytoscape.js. Labels have outlines, and those of edges lie along them at any angle.
import type { App, Library } from './app';
import { RELATIONS, SERVICES } from './content';

declare const cytoscape: Library;

const outlined = (color: string, outline: string, width: number): object => ({
  color,
  'text-outline-color': outline,
  'text-outline-width': width,
});

const STYLES = [
  {
    node: { ...outlined('#fff', '#3a5f8a', 2), 'background-color': '#3a5f8a', 'text-valign': 'center' },
    edge: { 'font-size': 13, 'line-color': '#bbb' },
    turn: 17,
  },
  {
    node: { 'background-color': '#f2b134', 'text-valign': 'center', 'font-size': 14 },
    edge: { 'font-size': 14, 'line-color': '#777', 'text-margin-y': -9, ...outlined('#222', '#fff', 2) },
    turn: 6,
  },
  {
    node: { ...outlined('#fff', '#555', 2), 'background-color': '#61bffc', 'text-valign': 'center', 'font-size': 15 },
    edge: { 'font-size': 12, 'line-color': '#9dbaea', 'text-background-color': '#fff', 'text-background-opacity': 1 },
    turn: 29,
  },
  {
    node: { ...outlined('#111', '#fff', 2), 'background-color': '#e07a5f', 'text-valign': 'center', 'font-size': 13 },
    edge: { 'font-size': 13, 'line-color': '#999', 'text-margin-y': -12 },
    turn: 40,
  },
  {
    node: { 'background-color': '#81b29a', 'text-valign': 'bottom', 'font-size': 16, 'font-weight': 'bold' },
    edge: { 'font-size': 14, 'line-color': '#ccc', ...outlined('#fff', '#3d405b', 2) },
    turn: 11,
  },
  {
    node: {
      ...outlined('#fff', '#7b2d8e', 2),
      'background-color': '#b56ac9',
      'text-valign': 'center',
      'font-size': 14,
    },
    edge: { 'font-size': 12, 'line-color': '#aaa', 'text-margin-y': -10 },
    turn: 23,
  },
  {
    node: { 'background-color': '#a8dadc', 'text-valign': 'center', 'font-size': 13 },
    edge: { 'font-size': 15, 'line-color': '#457b9d', ...outlined('#1d3557', '#fff', 3) },
    turn: 34,
  },
  {
    node: { 'background-color': '#666', 'text-valign': 'top', 'font-size': 15 },
    edge: {
      'font-size': 13,
      'line-color': '#e76f51',
      'text-background-color': '#ffeedd',
      'text-background-opacity': 1,
    },
    turn: 3,
  },
];

interface Network {
  style: (typeof STYLES)[number];
  nodes: string[];
  edges: string[];
}

function drawNetwork(container: Element, { style, nodes: [hub, ...spokes], edges }: Network): void {
  const elements = spokes.flatMap((id, index) => {
    const angle = (Math.PI / 180) * (style.turn + (360 * index) / spokes.length);
    const position = { x: 500 + 300 * Math.cos(angle), y: 300 + 260 * Math.sin(angle) };
    return [{ data: { id }, position }, { data: { source: hub, target: id, label: edges[index] } }];
  });
  const edge = { label: 'data(label)', width: 1.5, 'text-rotation': 'autorotate', 'curve-style': 'bezier' };
  cytoscape({
    container,
    elements: [{ data: { id: hub }, position: { x: 500, y: 300 } }, ...elements],
    layout: { name: 'preset', fit: false },
    style: [
      { selector: 'node', style: { label: 'data(id)', width: 44, height: 44, ...style.node } },
      { selector: 'edge', style: { ...edge, 'target-arrow-shape': 'triangle', ...style.edge } },
    ],
  });
}

export const graph: App = {
  name: 'cytoscape',
  files: ['cytoscape@3.35.1/dist/cytoscape.min.js'],
  async draw(page, style, random) {
    const [nodes, edges] = [random.sample(SERVICES, 8), random.sample(RELATIONS, 7)];
    await page.locator('main').evaluate(drawNetwork, { style: STYLES[style], nodes, edges });
    return { shown: [...nodes, ...edges] };
  },
};
