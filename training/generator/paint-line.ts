// Paints a line in its own coordinates: plain or with effects, and with the marks that touch text on real screens.
import { ICON } from '../../src/recognition/alphabet';
import { anyColour, type Colour, css, inkFor, near } from './colours';
import { paintDrawing } from './drawings';
import {
  asRectangles,
  hollow,
  multicoloured,
  outline,
  outlined,
  overUnlitSegments,
  type Painter,
  plain,
  shadowed,
  thickened,
  worn,
} from './effects';
import type { Mix } from './mixes';
import { around, between, chance, pick, weighted, whole } from './random';
import { type Pen, pointOn, type TextLine } from './text-line';

/** In pixels of capital height. An effect would drown smaller letters. */
const SMALLEST_WITH_EFFECTS = 8.5;

const thin = ({ size }: TextLine): number => Math.max(1, Math.round(size * between(0.04, 0.11) * 2) / 2);
const markColour = (ink: Colour, paper: Colour): string => css(pick([ink, ink, inkFor(paper), near(paper, 60)]));

const underline: Painter = (pen, line, ink, paper) => {
  pen.fillStyle = markColour(ink, paper);
  const overhang = chance(0.6) ? 0 : between(0, 4 * line.size);
  const y = chance(0.8) ? line.size * pick([between(0.5, 0.65), between(0.56, 0.95)]) : -line.size * between(0.6, 0.95);
  // Under a short text without an overhang, the label could not say whether it is an underscore.
  if (overhang || line.text.length > 1) pen.fillRect(-overhang, y, line.width + 2 * overhang, thin(line));
};

/** A browser's underline of some of the words. It leaves gaps around the tails of letters. */
const linkUnderline: Painter = (pen, line, ink, paper) => {
  const spaces = line.labels.filter(({ char }) => char === ' ').map(({ at }) => at);
  const [from, to] = [pick([0, 0, ...spaces]), line.width];
  if (to - from < 2 * line.size) return;
  pen.fillStyle = css(ink);
  pen.fillRect(from, line.size * between(0.55, 0.72), to - from, thin(line));
  outline(pen, line, paper, line.size * between(0.12, 0.25));
};

const strike: Painter = (pen, line, ink, paper) => {
  pen.fillStyle = markColour(ink, paper);
  const overhang = chance(0.6) ? between(0, 2) : between(3, 6) * line.size;
  pen.fillRect(-overhang, line.size * between(-0.2, 0.25), line.width + 2 * overhang, thin(line));
};

const crossingLine: Painter = (pen, line, ink, paper) => {
  Object.assign(pen, { strokeStyle: markColour(ink, paper), lineWidth: thin(line) });
  if (chance(0.25)) pen.setLineDash([whole(2, 6), whole(2, 5)]);
  const [x, turn] = [between(0, line.width), chance(0.2) ? Math.PI / 2 : pick([between(0, Math.PI), around(0.9)])];
  const [dx, dy] = [8 * line.size * Math.cos(turn), 8 * line.size * Math.sin(turn)];
  pen.beginPath();
  pen.moveTo(x - dx, -dy);
  pen.quadraticCurveTo(x, chance(0.5) ? 0 : around(line.size), x + dx, dy);
  pen.stroke();
  pen.setLineDash([]);
};

const frame: Painter = (pen, line, ink, paper) => {
  Object.assign(pen, { strokeStyle: markColour(ink, paper), lineWidth: thin(line) });
  const [side, top] = [
    line.size * pick([between(-0.08, 0.05), between(0, 0.25), between(0.2, 1)]),
    line.size * between(0.62, 1.2),
  ];
  pen.beginPath();
  pen.roundRect(
    -side - 0.5,
    -top,
    line.width + 2 * side + 1,
    2 * top + 1,
    side > line.size / 3 ? pick([0, 3, top]) : 0,
  );
  pen.stroke();
  // A connector that starts at the frame.
  if (chance(0.3))
    pen.strokeRect(chance(0.5) ? line.width + side : -side - 4 * line.size, around(line.size / 3), 4 * line.size, 0.5);
  if (chance(0.25)) {
    pen.fillStyle = css(paper);
    const handle = whole(5, 8);
    for (const x of [-side - handle, line.width + side])
      for (const y of [-top - handle, top]) {
        pen.fillRect(x, y, handle, handle);
        pen.strokeRect(x, y, handle, handle);
      }
  }
};

/** The borders of a table's cells, at the line's ends and in its spaces. */
const cellBorders: Painter = (pen, line, ink, paper) => {
  pen.fillStyle = markColour(ink, paper);
  const spaces = line.labels.filter(({ char }) => char === ' ').map(({ at }) => at);
  const top = line.size * between(0.75, 1.6);
  for (const x of [-between(1, line.size), line.width + between(0, line.size), ...spaces])
    if (chance(0.6)) pen.fillRect(Math.round(x), -2 * line.size, 1, 4 * line.size);
  for (const y of [-top, top]) if (chance(0.7)) pen.fillRect(-3 * line.size, y, line.width + 6 * line.size, 1);
};

const barsBehind: Painter = (pen, line, ink) => {
  pen.fillStyle = css(inkFor(ink, false));
  const width = line.size * pick([between(0.2, 1), between(0.2, 1), between(1, 6)]);
  for (let [x, count] = [between(-width, line.width), pick([1, 1, 2, 6])]; count--; x += width * between(1.2, 3))
    pen.fillRect(x, around(1.5 * line.size), width, pick([1, 1, -1]) * 6 * line.size);
};

/** Another colour that starts right beside the line, as at the edge of a terminal. */
const panelEdge: Painter = (pen, line) => {
  pen.fillStyle = css(anyColour());
  const gap = line.size * pick([0, between(0, 0.6)]);
  if (chance(0.7)) pen.fillRect(-gap, -4 * line.size, -6 * line.size, 8 * line.size);
  else pen.fillRect(line.width + gap, -4 * line.size, 6 * line.size, 8 * line.size);
  if (chance(0.3)) pen.fillRect(-4 * line.size, -0.7 * line.size - gap, line.width + 8 * line.size, -3 * line.size);
};

/** A panel that is little higher than its text. */
const narrowPanel: Painter = (pen, line) => {
  pen.fillStyle = css(anyColour());
  for (const side of [-1, 1])
    pen.fillRect(
      -4 * line.size,
      side * line.size * between(0.6, 0.95),
      line.width + 8 * line.size,
      side * 3 * line.size,
    );
  if (chance(0.5)) pen.fillRect(-line.size * between(0.2, 0.8), -2 * line.size, -4 * line.size, 4 * line.size);
};

const cursor: Painter = (pen, line, ink) => {
  pen.fillStyle = css(ink);
  const isBlock = chance(0.5);
  pen.fillRect(line.width + between(0, 1.5), -0.85 * line.size, isBlock ? 0.8 * line.size : 1, 1.75 * line.size);
  if (isBlock) line.labels.push({ char: ICON, at: line.width + 0.4 * line.size });
};

/** A tag or an inverse-video highlight, behind the whole line or from one of its spaces on. */
function highlight(pen: Pen, line: TextLine, ink: Colour, paper: Colour): void {
  const [fill, top] = [chance(0.5) ? ink : inkFor(paper), line.size * between(0.68, 1.3)];
  const side = line.size * pick([0, between(0, 1)]);
  const space = chance(0.3) ? line.edges[[...line.text].indexOf(' ') + 1] : 0;
  if (space) plain(pen, line, ink, paper);
  const left = space || -side;
  pen.save();
  pen.beginPath();
  pen.roundRect(left, -top, line.width + side - left, 2 * top + 1, side > line.size / 2 ? pick([0, 4, top]) : 0);
  pen.fillStyle = css(fill);
  pen.fill();
  pen.clip();
  plain(pen, line, fill === ink ? paper : inkFor(fill, false), fill);
  pen.restore();
}

/** A count or a key: a character or two in the middle of a disc or a rounded box. */
export function paintBadge(pen: Pen, line: TextLine, paper: Colour): void {
  const [fill, half] = [inkFor(paper), line.size * between(0.8, 1.8)];
  const halfWidth = Math.max(half, line.width / 2 + 0.4 * line.size);
  const isFilled = chance(0.75);
  pen.fillStyle = pen.strokeStyle = css(fill);
  pen.beginPath();
  pen.roundRect(line.width / 2 - halfWidth, -half, 2 * halfWidth, 2 * half, pick([2, 4, half]));
  pen[isFilled ? 'fill' : 'stroke']();
  plain(pen, line, isFilled ? inkFor(fill, false) : fill, paper);
}

/** Rings or the edges of a ribbon, which follow the line's curve. */
const ribbon: Painter = (pen, line, ink, paper) => {
  Object.assign(pen, { strokeStyle: markColour(ink, paper), lineWidth: thin(line) * between(1, 2) });
  for (const down of [-between(0.7, 1.2), between(0.7, 1.2)]) {
    pen.beginPath();
    for (let along = -2 * line.size; along < line.width + 2 * line.size; along += line.size / 2) {
      const { x, y } = pointOn(line, along, down * line.size);
      pen.lineTo(x, y);
    }
    pen.stroke();
  }
};

/** Draws an emblem at one end of the line, or in place of a letter. */
function addEmblem(pen: Pen, line: TextLine, ink: Colour, paper: Colour): void {
  const index = whole(0, line.labels.length - 1);
  const isLetter = /^[A-Za-z]{4,}$/.test(line.text) && line.face.kind !== 'script' && !line.curvature && chance(0.4);
  const size = isLetter
    ? Math.max(line.edges[index + 1] - line.edges[index], 0.6 * line.size)
    : line.size * between(1, 3);
  const reach = size / 2 + line.size * between(0.1, 0.5);
  const at = isLetter ? line.labels[index].at : pick([-reach, -reach, line.width + reach]);
  const { x, y } = pointOn(line, at, 0);
  pen.save();
  if (isLetter) {
    pen.fillStyle = css(paper);
    pen.fillRect(line.edges[index], -0.8 * line.size, line.edges[index + 1] - line.edges[index], 1.7 * line.size);
    line.labels[index].char = ICON;
  }
  pen.translate(x, y);
  paintDrawing(pen, isLetter ? size * between(1, 1.25) : size, chance(0.5) ? ink : inkFor(paper), paper);
  pen.restore();
}

/** It may add to the line's labels, for a mark that stands in the line. */
export function paintLine(pen: Pen, line: TextLine, mix: Mix, ink: Colour, paper: Colour): void {
  pen.save();
  const hasMark = chance(mix.marks) && !line.curvature;
  const mark = weighted<Painter | undefined>([
    [3, underline],
    [3, linkUnderline],
    [3, panelEdge],
    [line.face.kind === 'segments' ? 30 : 1.5, narrowPanel],
    [1.7, strike],
    [9, crossingLine],
    [5, frame],
    [2.5, cellBorders],
    [2.5, barsBehind],
    [0.7, cursor],
    [3, undefined],
  ]);
  if (hasMark && mark) mark(pen, line, ink, paper);
  if (line.curvature && chance(0.5)) ribbon(pen, line, ink, paper);

  const hasEffect = line.size >= SMALLEST_WITH_EFFECTS && chance(mix.effects * (line.size > 13 ? 1.7 : 0.7));
  const effect = weighted([
    [5, outlined],
    [1.3, hollow],
    [3, shadowed],
    [2, multicoloured],
    [0.7, worn],
    [1, thickened],
  ]);
  if (hasMark && !mark) highlight(pen, line, ink, paper);
  else if (line.face.kind === 'segments') pick([overUnlitSegments, asRectangles])(pen, line, ink, paper);
  else (hasEffect ? effect : chance(0.04) ? multicoloured : plain)(pen, line, ink, paper);
  if (chance(mix.emblems)) addEmblem(pen, line, ink, paper);
  pen.restore();
}
