// Ways to paint a line that only logos have.
import { css, inkFor, near } from './colours';
import { paintDrawing } from './drawings';
import { outline, type Painter, plain } from './effects';
import { around, between, chance, pick, times, weighted, whole } from './random';
import { type Pen, pointOn, type TextLine } from './text-line';

const metallic: Painter = (pen, line, ink, paper) => {
  if (chance(0.5)) outline(pen, line, inkFor(ink), line.size * between(0.03, 0.15));
  const shade = pen.createLinearGradient(0, -line.size / 2, pick([0, 0, line.width]), line.size / 2);
  const [stops, light] = [whole(2, 6), between(0.25, 0.7)];
  const faded = ink.map((level, at) => level + light * (paper[at] - level));
  times(stops + 1, (stop) => shade.addColorStop(stop / stops, css(near(stop % 2 ? faded : ink, 20))));
  pen.fillStyle = shade;
  line.trace(pen, 'fillText');
};

/** Gaps through the letters: one in each, as a stencil has, or one sweep across them all. */
const cut: Painter = (pen, line, ink, paper) => {
  plain(pen, line, ink, paper);
  Object.assign(pen, { strokeStyle: css(paper), lineWidth: line.size * between(0.04, 0.1) });
  pen.beginPath();
  const slant = pick([0, around(line.size)]);
  for (const { at } of chance(0.6) ? line.labels.filter(() => chance(0.7)) : []) {
    const { x, y } = pointOn(line, at + around(0.25 * line.size), 0);
    pen.moveTo(x + slant, y - line.size / 1.8);
    pen.lineTo(x - slant, y + line.size / 1.8);
  }
  if (chance(0.4)) {
    pen.moveTo(0, around(line.size));
    pen.quadraticCurveTo(line.width / 2, around(line.size), line.width, around(line.size));
  }
  pen.stroke();
};

/** A tail or a swoosh, which may touch the letters. */
const swash: Painter = (pen, line, ink, paper) => {
  pen.fillStyle = css(chance(0.6) ? ink : inkFor(paper));
  const side = pick([1, 1, 1, -1]) * line.size;
  const [from, to] = [line.width * between(-0.1, 0.4), line.width * between(0.7, 1.1)];
  const [start, middle, end] = [between(0.6, 1.2) * side, between(0.3, 1.2) * side, between(0.1, 1) * side];
  pen.beginPath();
  pen.moveTo(from, start);
  pen.quadraticCurveTo(line.width / 2, middle, to, end);
  pen.quadraticCurveTo(line.width / 2, middle + between(0.15, 0.5) * side, from, start + between(0, 0.3) * side);
  pen.fill();
  plain(pen, line, ink, paper);
};

/** One letter, or each, on a tile or a disc of its own. */
const tiled: Painter = (pen, line, ink, paper) => {
  plain(pen, line, ink, paper);
  if (line.curvature || line.face.kind === 'script') return;
  const [only, half] = [pick([-1, 0, whole(0, line.edges.length - 2)]), line.size * between(0.62, 1)];
  const [corner, fill] = [pick([0, half / 4, half]), chance(0.5) ? ink : inkFor(paper, false)];
  pen.save();
  pen.beginPath();
  for (const [at, char] of [...line.text].entries())
    if (char !== ' ' && (only < 0 || at === only))
      pen.roundRect(line.edges[at] - 1, -half, line.edges[at + 1] - line.edges[at], 2 * half, corner);
  pen.fillStyle = css(fill);
  pen.fill();
  pen.clip();
  plain(pen, line, fill === ink ? paper : inkFor(fill, false), fill);
  pen.restore();
};

/** The line runs over a drawing, from which a border or its colour sets it off. */
const overDrawing: Painter = (pen, line, ink, paper) => {
  const hasBorder = chance(0.6);
  pen.save();
  pen.translate(between(0, line.width), around(2.5 * line.size));
  pen.globalAlpha = hasBorder ? 1 : between(0.2, 0.6);
  paintDrawing(pen, line.size * between(2, 6), inkFor(ink, false), paper);
  pen.restore();
  if (hasBorder) outline(pen, line, chance(0.6) ? paper : inkFor(ink, false), line.size * between(0.1, 0.45));
  plain(pen, line, ink, paper);
};

/** Small drawings on the letters, as a leaf for the dot of an i, or a star inside an O. */
const adorned: Painter = (pen, line, ink, paper) => {
  plain(pen, line, ink, paper);
  times(whole(1, 2), () => {
    const isInside = chance(0.4);
    const { x, y } = pointOn(line, pick(line.labels).at, isInside ? 0 : -line.size * between(0.55, 0.9));
    pen.save();
    pen.translate(x, y);
    paintDrawing(
      pen,
      line.size * (isInside ? between(0.25, 0.5) : between(0.4, 0.9)),
      pick([ink, inkFor(paper)]),
      paper,
    );
    pen.restore();
  });
};

const ORNAMENTS: [number, Painter][] = [
  [2, metallic],
  [2, cut],
  [2, swash],
  [1.2, tiled],
  [2.5, overDrawing],
  [2, adorned],
];

export function paintOrnate(pen: Pen, line: TextLine, ink: number[], paper: number[]): void {
  pen.save();
  weighted(ORNAMENTS)(pen, line, ink, paper);
  pen.restore();
}
