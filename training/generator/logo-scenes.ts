// A whole logo for the detector: lines of different fonts and sizes close together, with drawings, plates and rings.
import { lengthOf, type LinePath } from '../../src/core/line-path';
import { pathOf } from './canvas';
import { type Colour, css, inkFor } from './colours';
import { paintDrawing } from './drawings';
import { redrawn } from './lettering';
import type { Mix } from './mixes';
import { paintOrnate } from './ornaments';
import { paintLine } from './paint-line';
import { around, between, chance, logBetween, pick, times, whole } from './random';
import { type Font, makeLine, type Pen, type TextLine } from './text-line';

/** The heights of capitals, in pixels, that the detector learns. A logo is searched at several sizes. */
const [SMALLEST, LARGEST] = [7, 52];

interface Artwork {
  pen: Pen;
  mix: Mix;
  fonts: Font[];
  /** From the logo's middle to the tile. */
  origin: DOMMatrix;
  paper: Colour;
}

function anyLine({ pen, mix, fonts }: Artwork, length: number, curved: number = 0): TextLine {
  const line = makeLine(pen, { ...mix, curved }, length, pick(fonts));
  return chance(mix.redrawn) ? redrawn(line, mix) : line;
}

/** Paints a line with its middle at `y`, enlarged by `zoom`. */
function place({ pen, mix, origin, paper }: Artwork, line: TextLine, zoom: number, x: number, y: number): LinePath {
  const matrix = origin
    .translate(x, y)
    .scale(zoom)
    .translate(-line.width / 2, 0);
  pen.setTransform(matrix);
  if (chance(mix.ornate)) paintOrnate(pen, line, inkFor(paper), paper);
  else paintLine(pen, line, mix, inkFor(paper), paper);
  return { ...pathOf(line, matrix), size: line.size * zoom };
}

function draw({ pen, origin, paper }: Artwork, x: number, y: number, size: number): void {
  pen.setTransform(origin.translate(x, y));
  paintDrawing(pen, size, inkFor(paper), paper);
}

/** A name with its smaller lines under one another, and a drawing above or beside them. */
function stack(art: Artwork): LinePath[] {
  const [width, align] = [logBetween(90, 300), pick([0, 0, -1])];
  const rows = times(whole(1, 4), (row) => {
    const line = anyLine(art, pick([1, 3, 5, 5, 8, 12, 18]), row ? 0 : 0.15);
    const size = (line.size * width * pick([1, 1, between(0.4, 1)])) / line.width;
    const zoom =
      Math.max(line.face.kind === 'script' ? 12 : SMALLEST, Math.min(size, LARGEST * between(0.5, 1))) / line.size;
    const sag = (Math.abs(line.curvature) * line.width ** 2 * zoom) / 8;
    const height = line.size * zoom * (/[a-z]/.test(line.text) ? between(1.25, 1.7) : between(1.12, 1.6));
    return {
      line,
      zoom,
      height,
      drop: line.curvature < 0 ? sag : 0,
      room: line.curvature < 0 ? sag : sag * between(0.6, 1),
    };
  });
  const total = rows.reduce((sum, { height, room }) => sum + height + room, 0);
  const size = logBetween(30, 150);
  if (chance(0.5)) draw(art, around(20), -total / 2 - size * between(0.4, 0.6), size);
  if (chance(0.5)) draw(art, pick([-1, -1, 1]) * (width / 2 + size * between(0.5, 0.7)), around(10), size);
  let top = -total / 2;
  return rows.map(({ line, zoom, height, drop, room }) => {
    const y = top + height / 2 + drop;
    top += height + room;
    return place(art, line, zoom, (align * (width - line.width * zoom)) / 2, y);
  });
}

/** A round badge, with lines along its top and bottom, and a drawing or a word in its middle. */
function badge(outer: Artwork): LinePath[] {
  const { pen, mix, origin } = outer;
  const radius = logBetween(40, 130);
  const size = Math.max(SMALLEST, radius * between(0.12, 0.3));
  const art = { ...outer, paper: chance(0.5) ? outer.paper : inkFor(outer.paper), mix: { ...mix, marks: 0 } };
  pen.setTransform(origin);
  Object.assign(pen, { fillStyle: css(art.paper), strokeStyle: css(inkFor(art.paper)) });
  for (const side of [1, -1]) {
    pen.lineWidth = between(1, size / 4);
    pen.beginPath();
    pen.arc(0, 0, radius + side * size * between(0.8, 1.3), 0, 7);
    pen.fill();
    if (chance(0.7)) pen.stroke();
  }
  const paths: LinePath[] = [];
  let turnLeft = 5.6;
  for (const side of [1, -1]) {
    const straight = makeLine(pen, { ...mix, curved: 0 }, Math.round((between(1, 3) * radius) / size), pick(art.fonts));
    const zoom = size / straight.size;
    const line = redrawn(straight, mix, (side * radius) / zoom);
    const turn = (line.width * zoom) / radius;
    if (!line.curvature || turn > Math.min(4.4, turnLeft)) continue;
    turnLeft -= turn;
    paths.push(place(art, line, zoom, 0, -side * radius));
  }
  const [room, word] = [2 * (radius - 1.3 * size), anyLine(art, pick([1, 3, 6]))];
  const zoom = Math.min((0.9 * room) / word.width, Math.min(LARGEST, room / 2) / word.size);
  if (chance(0.5) && zoom * word.size >= SMALLEST) paths.push(place(art, word, zoom, 0, 0));
  else draw(art, 0, 0, room * between(0.6, 0.9));
  return paths;
}

/** Drawings alone, and initials on a shape. */
function emblems(art: Artwork): LinePath[] {
  times(whole(1, 5), () => draw(art, around(200), around(150), logBetween(25, 260)));
  if (chance(0.4)) return [];
  const [line, paper] = [anyLine(art, 1), inkFor(art.paper)];
  const zoom = logBetween(12, LARGEST) / line.size;
  const reach = Math.hypot(line.width, line.size) * zoom * between(0.55, 0.9);
  art.pen.setTransform(art.origin);
  art.pen.fillStyle = css(paper);
  art.pen.beginPath();
  art.pen.roundRect(
    -reach,
    -reach,
    2 * reach,
    2 * reach,
    times(4, () => pick([0, reach, reach])),
  );
  art.pen.fill();
  return [place({ ...art, paper }, line, zoom, 0, 0)];
}

/** Draws a logo around a point, and returns the paths of its lines. */
export function drawLogo(pen: Pen, mix: Mix, fonts: Font[], paper: Colour, x: number, y: number): LinePath[] {
  const origin = new DOMMatrix().translate(x, y).rotate(chance(0.12) ? around(25) : 0);
  const paths = pick([stack, stack, stack, stack, stack, badge, badge, emblems])({ pen, mix, fonts, origin, paper });
  pen.resetTransform();
  return paths.filter((path) => lengthOf(path) > 0);
}
