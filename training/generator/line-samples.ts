// The recogniser's samples: a line among its neighbours, cropped as loosely as the detector would.
import { around as boxAround, grow } from '../../src/core/box';
import { bearingAt, lengthOf, type LinePath, reversed } from '../../src/core/line-path';
import { UNREADABLE } from '../../src/core/lines';
import { ALPHABET } from '../../src/recognition/alphabet';
import { cropLine, type LineCrop } from '../../src/recognition/crop-line';
import { drawShape, paintBackground } from './backgrounds';
import { blur, CANVAS_SIDE, degrade, drawPicture, measuringPen, pathOf, randomTransform } from './canvas';
import { css, inkFor } from './colours';
import { paintDrawing } from './drawings';
import { asUnreadable, tidy } from './labels';
import { redrawn, warp } from './lettering';
import type { Mix } from './mixes';
import { paintOrnate } from './ornaments';
import { paintBadge, paintLine } from './paint-line';
import { plain } from './effects';
import { around, between, chance, pick, whole } from './random';
import { type Font, makeLine, type Pen, type TextLine } from './text-line';

export interface LineSample {
  crop: LineCrop;
  classes: number[];
  /** The column of the crop in which each class stands. */
  columns: number[];
  fontSize: number;
}

export const WIDEST_CROP = 288;
const CLASS_NUMBERS = new Map(ALPHABET.map((char, index) => [char, index]));

/** The errors that the detector makes in a line's size, height and direction. */
function loosen(path: LinePath): LinePath {
  const reach = chance(0.12) ? 2 : 1;
  const [drop, tilt] = [around(0.17 * reach) * path.size, around(0.1 * reach) * path.size];
  const length = lengthOf(path);
  const points = path.points.map((point, at) => {
    const share = at / (path.points.length - 1);
    const { dx, dy } = bearingAt(path, share * length);
    const down = drop + tilt * (2 * share - 1) * Math.min(1, length / path.size / 3);
    return { x: point.x - dy * down, y: point.y + dx * down };
  });
  return { points, size: path.size * Math.exp(around(0.2 * reach)) };
}

/** Hides the line from within one of its letters on, as a narrow cell does. Returns where, in the line's coordinates. */
function cutShort(line: TextLine): number {
  const index = whole(1, line.labels.length - 1);
  const [start, end] = [line.edges[index], line.edges[index + 1]];
  const isWide = end - start > 0.6 * line.size && !/[\s\p{P}]/u.test(line.labels[index].char);
  line.labels = line.labels.slice(0, index);
  if (!isWide) return start;
  const cut = start + (end - start) * between(0.35, 0.62);
  line.labels.push({ char: UNREADABLE, at: (start + cut) / 2 });
  return cut;
}

function drawNeighbours(pen: Pen, line: TextLine, mix: Mix, ink: number[], paper: number[]): void {
  const pitch = line.fontSize * pick([between(1, 1.25), between(1.1, 1.6)]);
  for (const side of [-1, 1].filter(() => chance(0.7))) {
    const other = makeLine(pen, { ...mix, curved: 0 }, line.text.length, line);
    pen.save();
    pen.translate(chance(0.5) ? 0 : around(3 * line.size), side * Math.max(pitch, 1.3 * line.size));
    plain(pen, other, ink, paper);
    pen.restore();
  }
}

/** Small print beside a large number, as a unit or a trend has it. The detector often takes both for one line. */
function drawSmallPrint(pen: Pen, line: TextLine, mix: Mix, paper: number[]): TextLine {
  const other = makeLine(pen, { ...mix, curved: 0 }, 3, {
    face: line.face,
    fontSize: Math.round(line.fontSize * between(0.55, 0.8)),
  });
  const start = line.width + line.size * between(0.35, 1.2);
  pen.save();
  pen.translate(start, (line.size - other.size) / 2);
  plain(pen, other, inkFor(paper), paper);
  pen.restore();
  const labels = [
    { char: ' ', at: (line.width + start) / 2 },
    ...other.labels.map(({ char, at }) => ({ char, at: start + at })),
  ];
  return { ...line, width: start + other.width, labels: [...line.labels, ...labels] };
}

/** Shapes and pictures alone, so that the recogniser finds no text in what the detector took for a line. */
function sampleWithoutText(mix: Mix): LineSample {
  const size = between(6, 24);
  const [width, height] = [Math.ceil(size * between(4, 14)), Math.ceil(3 * size)];
  const pixels = drawPicture(width, height, (pen) => {
    const paper = paintBackground(pen, width, height, chance(0.4));
    if (!mix.emblems)
      return drawShape(pen, width * between(0.2, 0.5), height * between(0.35, 0.7), size * between(1, 4), paper);
    pen.translate(width * between(0.3, 0.7), height / 2 + around(width / 4));
    paintDrawing(pen, pick([size * between(1, 3), width * between(0.6, 1.5)]), inkFor(paper), paper);
  });
  const points = [size, width - size].map((x) => ({ x, y: height / 2 }));
  return { crop: cropLine(pixels, { points, size }, 1), classes: [], columns: [], fontSize: 0 };
}

function sampleWithText(mix: Mix, font: Font): LineSample | undefined {
  const typeset = makeLine(measuringPen, mix, whole(1, 13), font);
  const line = mix.redrawn && chance(mix.redrawn) ? redrawn(typeset, mix) : typeset;
  const isPlainLatin = line.labels.length === line.edges.length - 1 && /^[ -~]{3,}$/.test(line.text);
  const hasSmallPrint = line.size > 12 && !line.curvature && line.text.length < 9 && chance(0.06);
  let end = isPlainLatin && !hasSmallPrint && !line.curvature && chance(0.02) ? cutShort(line) : line.width;
  const transform = randomTransform(mix);
  const bounds = grow(
    boxAround(pathOf(line, transform, 0, line.width + (hasSmallPrint ? 9 * line.size : 0)).points),
    2.2 * line.size,
  );
  const [width, height] = [Math.ceil(bounds.width), Math.ceil(bounds.height)];
  if (Math.max(width, height) > CANVAS_SIDE || line.width * 12 > WIDEST_CROP * line.size) return undefined;
  const baselineShift = chance(0.7) ? Math.round(line.size / 2 - bounds.y) - (line.size / 2 - bounds.y) : 0;
  const matrix = new DOMMatrix().translate(between(0, 1) - bounds.x, baselineShift - bounds.y).multiply(transform);
  const fault =
    isPlainLatin &&
    !hasSmallPrint &&
    /[a-z]{3}|[2-57].*[2-57]|[A-GJ-MP-RT-WY]{2}/.test(line.text) &&
    end === line.width &&
    chance(0.035)
      ? pick(['upside down', 'upside down', 'upside down', 'blurred', 'half hidden'])
      : undefined;

  const pixels = drawPicture(width, height, (pen) => {
    const isBusy = chance(mix.busyBackground * Math.min(1, line.size / 12) ** 2);
    const paper = paintBackground(pen, width, height, isBusy);
    const ink = inkFor(paper, !isBusy);
    pen.setTransform(matrix);
    if (!line.curvature && chance(0.4)) drawNeighbours(pen, line, mix, ink, paper);
    if (line.text.length <= 2 && chance(0.25)) paintBadge(pen, line, paper);
    else if (mix.ornate && chance(mix.ornate)) paintOrnate(pen, line, ink, paper);
    else paintLine(pen, line, end < line.width || fault ? { ...mix, marks: 0, emblems: 0 } : mix, ink, paper);
    if (hasSmallPrint) ({ width: end, labels: line.labels } = drawSmallPrint(pen, line, mix, paper));
    pen.fillStyle = css(paper);
    if (end < line.width) pen.fillRect(end, -line.size, line.width, 2 * line.size);
    if (fault === 'half hidden') pen.fillRect(-2, around(0.1 * line.size), line.width + 4, pick([-1, 1]) * line.size);
  });
  if (mix.warped && chance(mix.warped)) warp(pixels, line.size);
  if (fault === 'blurred' && line.size > 10) return undefined;
  if (fault === 'blurred') blur(pixels, line.size * between(0.24, 0.35));
  else degrade(pixels, line.size);

  const [from, to] = [around(0.5 * line.size), end + around(0.5 * line.size)];
  if (to - from < 1 || end > line.width + 9 * line.size) return undefined;
  const upright = loosen(pathOf(line, matrix, from, to));
  const crop = cropLine(pixels, fault === 'upside down' ? reversed(upright) : upright, between(0.75, 1.2));
  const stretch = lengthOf(upright) / (to - from);
  const labels = tidy(fault ? asUnreadable(line.labels) : line.labels);
  const columns = labels.map(({ at }) => ((at - from) * stretch - crop.start) / crop.step);
  const classes = labels.map(({ char }) => CLASS_NUMBERS.get(char) ?? 0);
  if (crop.width > WIDEST_CROP || columns.some((column) => column < 0 || column >= crop.width)) return undefined;
  if (fault !== 'upside down') return { crop, classes, columns, fontSize: line.fontSize };
  return { crop, classes, columns: columns.map((column) => crop.width - column).reverse(), fontSize: line.fontSize };
}

export function lineSample(mix: Mix, font: Font): LineSample {
  for (;;) {
    const sample = chance(0.03 + mix.emblems / 8) ? sampleWithoutText(mix) : sampleWithText(mix, font);
    if (sample && sample.crop.width <= WIDEST_CROP) return sample;
  }
}
