// The detector's samples: a tile with lines among other things, and for each cell of it the line that it is on.
import { type Box, intersection } from '../../src/core/box';
import { boxOnPath, lengthOf, type LinePath } from '../../src/core/line-path';
import type { Pixels } from '../../src/core/picture';
import { drawShape, paintBackground } from './backgrounds';
import { degrade, drawPicture, pathOf, randomTransform } from './canvas';
import { type Colour, css, inkFor } from './colours';
import { drawLogo } from './logo-scenes';
import type { Mix } from './mixes';
import { paintBadge, paintLine } from './paint-line';
import { plain } from './effects';
import { between, chance, logBetween, pick, times, weighted, whole } from './random';
import { type Font, makeLine, type Pen, type TextLine } from './text-line';

export const [TILE_WIDTH, TILE_HEIGHT] = [256, 192];
const CELL = 4;
/** For each cell: on a line, the way to its middle (2), its size, and its direction (2). */
const TARGETS = 6;
/** A line shorter than this many capital heights has few cells, which are stored as weighing more. */
const SHORT_LINE = 3;
/** What the targets are multiplied by, to be stored as bytes. */
const TARGET_UNIT = 50;
/** The size whose logarithm is stored as zero. */
const USUAL_SIZE = 12;

export interface SceneSample {
  pixels: Pixels;
  targets: Int8Array;
}

function markLine(targets: Int8Array, { points, size }: LinePath): void {
  const halfBand = Math.max(2.6, 0.25 * size);
  for (let index = 1; index < points.length; index++) {
    const [from, to] = [points[index - 1], points[index]];
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
    // Even the narrowest character must have a cell.
    const overhang = points.length > 2 ? 2 : Math.max(0.5, (Math.max(5, size / 2) - length) / 2);
    for (let cell = 0; cell < targets.length / TARGETS; cell++) {
      const x = ((cell % (TILE_WIDTH / CELL)) + 0.5) * CELL - from.x;
      const y = (Math.floor(cell / (TILE_WIDTH / CELL)) + 0.5) * CELL - from.y;
      const along = x * dx + y * dy;
      const down = y * dx - x * dy;
      if (along < -overhang || along > length + overhang || Math.abs(down) > halfBand) continue;
      // The direction is stored doubled, since a line and its reverse lie alike.
      const weight = points.length > 2 ? 1 : Math.min(2.5, Math.max(1, (SHORT_LINE * size) / length));
      const values = [
        weight,
        (4 * dy * down) / size,
        (-4 * dx * down) / size,
        Math.log(size / USUAL_SIZE),
        dx * dx - dy * dy,
        2 * dx * dy,
      ];
      targets.set(
        values.map((value) => Math.max(-127, Math.min(127, Math.round(value * TARGET_UNIT)))),
        cell * TARGETS,
      );
    }
  }
}

/** Small boxes that cover a line, so that a turned or curved one leaves room beside it. */
function footprintOf(path: LinePath): Box[] {
  const [length, { size }] = [lengthOf(path), path];
  const pieces = Math.ceil(length / size / 2);
  return times(pieces, (at) =>
    boxOnPath(path, {
      x: (at * length) / pieces - 0.6 * size,
      y: -0.62 * size,
      width: length / pieces + 1.2 * size,
      height: 1.24 * size,
    }),
  );
}

/** A label, a paragraph, or a table: each line with where it stands. */
function makeBlock(pen: Pen, mix: Mix, font: Font): { line: TextLine; matrix: DOMMatrix }[] {
  const length = pick([1, 1, 3, 6, 10, 16, 28]);
  const first = makeLine(pen, mix, length, font);
  const [rows, columns] = first.curvature
    ? [1, 1]
    : weighted([
        [6, [1, 1]],
        [2.5, [whole(2, 5), 1]],
        [1.5, [whole(1, 6), whole(2, 4)]],
        [0.7, [1, whole(2, 5)]],
      ]);
  const origin = new DOMMatrix()
    .translate(whole(-40, TILE_WIDTH - 20), whole(0, TILE_HEIGHT))
    .multiply(randomTransform({ ...mix, turned: 2 * mix.turned }));
  const pitch = Math.max(1.32 * first.size, first.fontSize * pick([between(1, 1.3), between(1.1, 2.2)]));
  const block = [];
  for (let [column, x] = [0, 0]; column < columns; column++) {
    const lines = times(rows, (row) =>
      row || column ? makeLine(pen, { ...mix, curved: 0 }, columns > 1 ? pick([1, 2, 2]) : length, first) : first,
    );
    const [widest, align] = [Math.max(...lines.map(({ width }) => width)), pick([0, 0, 0.5, 1])];
    block.push(
      ...lines.map((line, row) => ({ line, matrix: origin.translate(x + align * (widest - line.width), row * pitch) })),
    );
    x += widest + first.size * between(1.5, 6);
  }
  return block;
}

/** Returns the paths of the lines that found room. */
function drawBlock(pen: Pen, mix: Mix, font: Font, taken: Box[], paper: Colour, isCluttered: boolean): LinePath[] {
  const block = makeBlock(pen, mix, font)
    .map((placed) => ({ ...placed, path: pathOf(placed.line, placed.matrix) }))
    .filter(({ path }) => !footprintOf(path).some((box) => taken.some((other) => intersection(box, other))));
  const ink = inkFor(paper, !isCluttered);
  const isBacked = isCluttered && chance(0.7);
  for (const { line, matrix } of isBacked ? block : []) {
    pen.setTransform(matrix);
    pen.fillStyle = css(paper, between(0.6, 1));
    if (!line.curvature) pen.fillRect(-0.5 * line.size, -0.62 * line.size, line.width + line.size, 1.24 * line.size);
  }
  for (const { line, matrix, path } of block) {
    pen.setTransform(matrix);
    if (line.text.length <= 2 && chance(0.35)) paintBadge(pen, line, paper);
    else paintLine(pen, line, block.length > 1 ? { ...mix, marks: mix.marks / 3 } : mix, ink, paper);
    taken.push(...footprintOf(path));
  }
  pen.resetTransform();
  return block.map(({ path }) => path);
}

/** Paragraphs and charts as they look in the shrunken copy in which large text is sought. Nobody could read them. */
function drawMiniature(pen: Pen, mix: Mix, font: Font, paper: Colour): void {
  const line = makeLine(pen, { ...mix, curved: 0 }, pick([6, 12, 30]), font);
  const [zoom, pitch, ink] = [between(1, 3) / line.size, line.fontSize * between(1.3, 3.5), inkFor(paper)];
  pen.setTransform(zoom, 0, 0, zoom, between(-20, TILE_WIDTH), between(-20, TILE_HEIGHT));
  times(whole(1, 14), () => {
    plain(pen, makeLine(pen, { ...mix, curved: 0 }, whole(2, line.text.length + 2), font), ink, paper);
    pen.translate(0, pitch);
  });
  pen.resetTransform();
}

export function sceneSample(mix: Mix, fonts: Font[]): SceneSample {
  const paths: LinePath[] = [];
  const pixels = drawPicture(TILE_WIDTH, TILE_HEIGHT, (pen) => {
    const isBusy = chance(mix.busyBackground + 0.1);
    const paper = paintBackground(pen, TILE_WIDTH, TILE_HEIGHT, isBusy);
    if (mix.wholeLogo && chance(mix.wholeLogo)) {
      paths.push(
        ...drawLogo(pen, mix, fonts, paper, TILE_WIDTH * between(0.3, 0.7), TILE_HEIGHT * between(0.35, 0.65)),
      );
      return;
    }
    const shapes = pick([0, 2, 4, 7, 11]);
    times(shapes, () => drawShape(pen, between(0, TILE_WIDTH), between(0, TILE_HEIGHT), logBetween(10, 110), paper));
    const taken: Box[] = [];
    const isShrunken = chance(0.1);
    if (isShrunken) times(whole(2, 6), () => drawMiniature(pen, mix, pick(fonts), paper));
    times(isShrunken ? whole(0, 2) : pick([0, 3, 6, 9, 12, 15]), () =>
      paths.push(...drawBlock(pen, mix, pick(fonts), taken, paper, shapes > 2)),
    );
  });
  degrade(pixels, 9);
  const targets = new Int8Array(((TILE_WIDTH * TILE_HEIGHT) / CELL ** 2) * TARGETS);
  for (const path of paths) markLine(targets, path);
  return { pixels, targets };
}
