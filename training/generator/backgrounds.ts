// What lies behind and around text: paper, gradients, photographs, and the shapes of charts and interfaces.
import { anyColour, type Colour, css, inkFor, near } from './colours';
import { FALLBACKS } from './faces';
import { around, between, chance, logBetween, pick, times, weighted, whole } from './random';
import type { Pen } from './text-line';
import { icon } from './texts';

let photographs: ImageBitmap[] = [];

export function setPhotographs(images: ImageBitmap[]): void {
  photographs = images;
}

type Painter = (pen: Pen, width: number, height: number, paper: Colour) => void;

const gradient: Painter = (pen, width, height, paper) => {
  const shade = pen.createLinearGradient(between(0, width), 0, between(0, width), height);
  for (const stop of [0, 0.5, 1]) shade.addColorStop(stop, css(near(paper, 45)));
  pen.fillStyle = shade;
  pen.fillRect(0, 0, width, height);
};

const photograph: Painter = (pen, width, height) => {
  const image = pick(photographs);
  const zoom = Math.max(logBetween(0.5, 4), width / image.width, height / image.height);
  const [x, y] = [between(0, image.width - width / zoom), between(0, image.height - height / zoom)];
  pen.drawImage(image, x, y, width / zoom, height / zoom, 0, 0, width, height);
};

/** Discs of all sizes over one another have the statistics of a natural picture. */
const discs: Painter = (pen, width, height, paper) => {
  const spread = between(15, 80);
  const largest = logBetween(6, 90);
  for (let count = Math.min(250, (3 * width * height) / largest ** 2); count > 0; count--) {
    pen.fillStyle = css(near(paper, spread), between(0.5, 1));
    pen.beginPath();
    pen.ellipse(
      between(0, width),
      between(0, height),
      logBetween(2, largest),
      logBetween(2, largest),
      between(0, 3),
      0,
      7,
    );
    pen.fill();
  }
};

const tiles: Painter = (pen, width, height, paper) => {
  const [side, kind] = [whole(5, 40), pick(['checks', 'grid', 'dots', 'stripes'])];
  pen.fillStyle = css(near(paper, 45));
  for (let [x, column] = [-whole(0, side), 0]; x < width; x += side, column++) {
    if (kind === 'grid' || kind === 'stripes') pen.fillRect(x, 0, kind === 'grid' ? 1 : side / 2, height);
    for (let row = 0; kind !== 'stripes' && row * side < height; row++) {
      if (kind === 'checks' && (row + column) % 2) pen.fillRect(x, row * side, side, side);
      if (kind === 'grid' && !column) pen.fillRect(0, row * side + 3, width, 1);
      if (kind === 'dots') pen.fillRect(x, row * side + 3, 2, 2);
    }
  }
};

/** Paints the whole canvas, and returns the colour that text on it must stand out from. */
export function paintBackground(pen: Pen, width: number, height: number, isBusy: boolean): Colour {
  const paper = anyColour();
  pen.fillStyle = css(paper);
  pen.fillRect(0, 0, width, height);
  if (!isBusy) return paper;
  const painter = weighted([
    [2, gradient],
    [4, photograph],
    [3, discs],
    [1.5, tiles],
  ]);
  pen.globalAlpha = painter === photograph ? between(0.2, 0.6) : 1;
  painter(pen, width, height, paper);
  pen.globalAlpha = 1;
  return paper;
}

/** Each draws around the origin, about `size` across, in the pen's colour. */
type Shape = (pen: Pen, size: number) => void;

const fillOrStroke = (pen: Pen): void => (chance(0.5) ? pen.fill() : pen.stroke());

const box: Shape = (pen, size) => {
  const [width, height] = [Math.round(size * logBetween(0.5, 4)), Math.round(size * between(0.3, 1))];
  pen.roundRect(0.5, 0.5, width, height, pick([0, 0, 3, 6, height / 2]));
  fillOrStroke(pen);
};

const ring: Shape = (pen, size) => {
  pen.lineWidth = chance(0.3) ? size / 6 : pen.lineWidth;
  pen.arc(0, 0, size / 2, 0, chance(0.7) ? 7 : between(1, 6));
  fillOrStroke(pen);
};

const curve: Shape = (pen, size) => {
  const [step, roughness] = [logBetween(2, 30), logBetween(2, 25)];
  if (chance(0.2)) pen.setLineDash([whole(1, 6), whole(2, 5)]);
  const marker = chance(0.25) ? between(2, 4) : 0;
  for (let [x, y] = [-3 * size, 0]; x < 3 * size; x += step, y += around(roughness)) {
    pen.lineTo(x, y);
    if (marker) pen.fillRect(x - marker, y - marker, 2 * marker, 2 * marker);
  }
  pen.stroke();
};

const rule: Shape = (pen, size) => {
  if (chance(0.35)) pen.setLineDash([whole(1, 8), whole(1, 6)]);
  pen.rotate(pick([0, 0, Math.PI / 2, between(0, 3)]));
  pen.moveTo(-5 * size, 0.5);
  pen.lineTo(5 * size, 0.5);
  pen.stroke();
};

/** A histogram, candlesticks, or the ticks of an axis. */
const bars: Shape = (pen, size) => {
  const [width, kind] = [whole(1, 14), pick(['bars', 'bars', 'candles', 'ticks'])];
  const [pitch, tallest] = [width + whole(1, 6), Math.min(size, logBetween(8, 70))];
  const colours = [pen.fillStyle, chance(0.5) ? css(anyColour()) : pen.fillStyle];
  for (let [x, y, count] = [-Math.round(size), 0, whole(4, 40)]; count--; x += pitch) {
    const height = kind === 'ticks' ? tallest / (count % 5 ? 4 : 2) : between(1, tallest);
    pen.fillStyle = pick(colours);
    if (kind === 'candles') {
      y += around(tallest / 2);
      pen.fillRect(x + (width >> 1), y - 0.75 * height, 1, height);
    }
    pen.fillRect(x, y, kind === 'ticks' ? 1 : width, kind === 'candles' ? -height / 2 : -height);
  }
};

const icons: Shape = (pen, size) => {
  const side = Math.round(Math.min(size, logBetween(10, 48)));
  pen.font = `${side}px ${FALLBACKS}`;
  const pitch = side * between(1.2, 2.5);
  times(pick([1, 1, 1, 3, 5]), (at) => pen.fillText(icon(), at * pitch, side / 2));
};

/** An icon, a star, a blot or a few swirls, centred on the origin. */
export const emblem: Shape = (pen, size) => {
  pen.beginPath();
  if (chance(0.6)) {
    Object.assign(pen, {
      font: `${Math.round(size * 1.15)}px ${FALLBACKS}`,
      textAlign: 'center',
      textBaseline: 'middle',
    });
    return pen.fillText(icon(), 0, 0);
  }
  const corners = whole(3, 14);
  const [inner, isRound] = [between(0.4, 1), chance(0.5)];
  for (let at = 0; at <= 2 * corners; at++) {
    const [turn, reach] = [(at * Math.PI) / corners, (size / 2) * (at % 2 ? inner : 1)];
    if (isRound) pen.quadraticCurveTo(around(size), around(size), reach * Math.cos(turn), reach * Math.sin(turn));
    else pen.lineTo(reach * Math.cos(turn), reach * Math.sin(turn));
  }
  fillOrStroke(pen);
};

const picture: Shape = (pen, size) => {
  pen.translate(-size, -size);
  photograph(pen, Math.round(size * between(1, 4)), Math.round(size * between(1, 3)), []);
};

/** Draws one thing that is not text. */
export function drawShape(pen: Pen, x: number, y: number, size: number, paper: Colour): void {
  const shape = weighted([
    [3, box],
    [1.5, ring],
    [2, curve],
    [2, rule],
    [2.5, bars],
    [4, icons],
    [1.5, emblem],
    [2, picture],
  ]);
  pen.save();
  pen.translate(Math.round(x), Math.round(y));
  pen.fillStyle = pen.strokeStyle = css(chance(0.7) ? inkFor(paper) : near(paper, 40));
  pen.lineWidth = pick([1, 1, 1, 1.5, 2, 3]);
  pen.beginPath();
  shape(pen, size);
  pen.restore();
}
