// The drawings that logos have beside, behind and inside their words.
import { emblem } from './backgrounds';
import { anyColour, type Colour, css, inkFor } from './colours';
import { around, between, chance, pick } from './random';
import type { Pen } from './text-line';

/** Filled SVG paths in a square. One without a colour takes the pen's. */
export interface Drawing {
  side: number;
  paths: { outline: string; colour?: string }[];
}

let drawings: Drawing[] = [];

export function setDrawings(all: Drawing[]): void {
  drawings = all;
}

/** Centred on the origin, and `size` across. */
export function paintDrawing(pen: Pen, size: number, ink: Colour, paper: Colour): void {
  pen.save();
  pen.fillStyle = pen.strokeStyle = css(ink);
  if (chance(0.15)) {
    pen.lineWidth = Math.max(1, size * between(0.03, 0.12));
    emblem(pen, size);
    return pen.restore();
  }
  const { side, paths } = pick(drawings);
  const [isOutlined, isRecoloured] = [chance(0.15), chance(0.4)];
  pen.rotate(chance(0.3) ? around(1) : 0);
  pen.scale((pick([1, -1]) * size) / side, size / side);
  pen.translate(-side / 2, -side / 2);
  pen.lineWidth = Math.max(side / size, side * between(0.01, 0.05));
  for (const { outline, colour } of paths) {
    if (colour) pen.fillStyle = isRecoloured ? css(pick([ink, ink, paper, inkFor(paper), anyColour()])) : colour;
    pen[isOutlined ? 'stroke' : 'fill'](new Path2D(outline));
  }
  pen.restore();
}
