// An order book in canvas-datagrid.
import type { App, Library } from './app';
import { amount, CITIES, code, date, PEOPLE } from './content';

declare const canvasDatagrid: Library;

const HEADER = ['Order', 'Customer', 'City', 'Due', 'Total', 'Status'];
const STYLES = [
  { font: '13px Arial', cellHeight: 24, cellPaddingLeft: 5 },
  { font: '12px DejaVu Sans', cellHeight: 18, cellPaddingLeft: 1, cellBorderColor: '#555' },
  { font: '14px Roboto', cellHeight: 20, cellPaddingLeft: 2, cellBorderColor: '#888' },
  { font: '11px Liberation Sans', cellHeight: 17, cellPaddingLeft: 3, cellBorderColor: '#aaa' },
  { font: '13px DejaVu Sans Mono', cellHeight: 22, cellPaddingLeft: 1, cellBorderColor: '#333' },
  { font: '12px Roboto', cellHeight: 19, cellPaddingLeft: 2, cellBorderColor: '#666' },
  { font: '15px Liberation Serif', cellHeight: 21, cellPaddingLeft: 1, cellBorderColor: '#999' },
  { font: 'bold 12px Arial', cellHeight: 26, cellPaddingLeft: 4, cellBorderColor: '#ccc' },
];

function drawGrid(holder: Element, { table, style }: { table: string[][]; style: (typeof STYLES)[number] }): void {
  const [header, ...rows] = table;
  const { font, ...rest } = style;
  const data = rows.map((cells) => Object.fromEntries(cells.map((cell, column) => [header[column], cell])));
  const grid = canvasDatagrid({ parentNode: holder, data });
  const fonts = { cellFont: font, activeCellFont: font, columnHeaderCellFont: font, rowHeaderCellFont: font };
  Object.assign(grid.style, { ...rest, ...fonts, cellWidth: 140, width: '980px', height: '400px' });
  grid.setActiveCell(1, 2);
  grid.selectRow(4);
  grid.draw();
}

export const dataGrid: App = {
  name: 'canvas-datagrid',
  files: ['canvas-datagrid@0.26.0/dist/canvas-datagrid.js'],
  fonts: { Roboto: '@fontsource/roboto@5.3.0/files/roboto-latin-400-normal.woff2' },
  async draw(page, style, random) {
    const statuses = random.sample(['Paid', 'Overdue', 'Shipped', 'On hold', 'Refunded', 'Draft', 'Cancelled']);
    const cities = random.sample(CITIES);
    const rows = random
      .sample(PEOPLE, statuses.length)
      .map((name, row) => [code(random), name, cities[row], date(random), `$${amount(random, 4)}`, statuses[row]]);
    const table = [HEADER, ...rows];
    await page.locator('main').evaluate(drawGrid, { table, style: STYLES[style] });
    return { shown: random.sample(table.flat(), 24), table };
  },
};
