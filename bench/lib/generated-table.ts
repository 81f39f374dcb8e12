// Tables in the usual styles, with the same content as a DOM table or drawn on a canvas.
import { amount, CITIES, code, date, digits, GOODS, PEOPLE } from '../apps/content';
import type { Random } from './random';

type Alignment = 'left' | 'center' | 'right';

export interface GeneratedTable {
  rows: string[][];
  font: string;
  rules: 'grid' | 'rows' | 'stripes' | 'none';
  isDark: boolean;
  /** For the heading and the other cells of each column. */
  alignments: [heading: Alignment, cell: Alignment][];
  padding: number;
}

const FONTS = ['Arial', 'DejaVu Sans', 'Liberation Serif', 'DejaVu Sans Mono', 'DejaVu Serif'];
const COLUMNS: [heading: string, isNumber: boolean, value: (random: Random) => string][] = [
  ['Customer', false, (random): string => random.pick(PEOPLE)],
  ['Ship to', false, (random): string => random.pick(CITIES)],
  ['Item', false, (random): string => random.pick(GOODS)],
  ['Due date', false, date],
  ['Qty', true, (random): string => digits(random, 1 + random.below(3))],
  ['Total amount', true, (random): string => `$${amount(random, 1 + random.below(5))}`],
  ['Change', true, (random): string => `${random.pick(['-', '+', ''])}${amount(random, 1 + random.below(2))}%`],
];
const ONE_EMPTY_IN = 7;

export function generateTable(random: Random): GeneratedTable {
  const columns = random.sample(COLUMNS, 2 + random.below(4));
  const body = Array.from({ length: 3 + random.below(9) }, () => [
    code(random),
    ...columns.map(([, , value]) => (random.below(ONE_EMPTY_IN) ? value(random) : '')),
  ]);
  const heading = random.pick<Alignment | undefined>(['left', 'center', undefined]);
  const rules = random.pick<GeneratedTable['rules']>(['grid', 'rows', 'stripes', 'none']);
  return {
    rows: [['Order', ...columns.map(([name]) => name)], ...body],
    font: `${12 + random.below(5)}px ${random.pick(FONTS)}`,
    rules,
    isDark: !random.below(3),
    alignments: [false, ...columns.map(([, isNumber]) => isNumber)].map((isNumber) => {
      const cell = isNumber ? 'right' : 'left';
      return [heading ?? cell, cell];
    }),
    padding: (rules === 'grid' ? 3 : 9) + random.below(6),
  };
}

/** Runs in the page, so it must stand alone. */
export function drawTable({ rows, font, rules, isDark, alignments, padding }: GeneratedTable): void {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1200, height: 600 });
  const context = document.body.appendChild(canvas).getContext('2d') as CanvasRenderingContext2D;
  const [paper, stripe, rule, ink] = isDark
    ? ['#16181d', '#22252c', '#444', '#ddd']
    : ['#fff', '#f2f4f7', '#ccc', '#222'];
  const paint = (colour: string, ...box: [number, number, number, number]): void =>
    Object.assign(context, { fillStyle: colour }).fillRect(...box);
  paint(paper, 0, 0, canvas.width, canvas.height);
  context.font = `bold ${font}`;
  const widest = (column: number): number => Math.max(...rows.map((row) => context.measureText(row[column]).width));
  const widths = rows[0].map((_, column) => Math.round(widest(column) + 2 * padding + 25 * (column % 3)));
  const height = parseInt(font) + 4 + padding;
  for (const [y, row] of rows.entries()) {
    let left = 20;
    const top = 20 + y * height;
    context.font = y ? font : `bold ${font}`;
    for (const [x, text] of row.entries()) {
      if (rules === 'stripes' && y % 2) paint(stripe, left, top, widths[x], height);
      if (rules === 'grid' || rules === 'rows') paint(rule, left, top + height - 1, widths[x], 1);
      if (rules === 'grid') paint(rule, left + widths[x] - 1, top, 1, height);
      const textAlign = alignments[x][y ? 1 : 0];
      const offset = { left: padding, center: widths[x] / 2, right: widths[x] - padding }[textAlign];
      Object.assign(context, { textAlign, textBaseline: 'middle', fillStyle: ink }).fillText(
        text,
        left + offset,
        top + height / 2,
      );
      left += widths[x];
    }
  }
}
