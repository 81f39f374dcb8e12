// Sets a text in one face so that it lies on a piece of ink as closely as it can, and measures what is left over.
import type { Box, Point } from '../core/box';
import { boundsOfInk, type Coverage, coverageOf, type Pen } from './coverage';

/** A text on a canvas. All lengths are pixels of the ink. */
export interface Typesetting extends Point {
  text: string;
  /** A `font` shorthand with `%` for the size. */
  face: string;
  size: number;
  spacing: number;
}

export interface Slice {
  /** Its middle. */
  x: number;
  /** The sum of the squared differences. */
  error: number;
  /** Pixels that differ by more than smoothing explains, and those of them where the ink lacks a stroke. */
  wrong: number;
  lacking: number;
  isExact: boolean;
}

export interface Fit extends Typesetting {
  drawing: Coverage;
  /** The squared differences as a share of the ink's own: 0 for the same pixels, and near 1 for unrelated ones. */
  misfit: number;
  slices: Slice[];
  /** No stroke, dot or gap differs. */
  isExact: boolean;
}

/** Large enough that hinting does not bend the measures. */
const MEASURING_SIZE = 100;
/** Of 255: where the ink's edge is taken to be. */
const EDGE = 70;
/** In font sizes: narrower than a letter. */
const SLICE = 0.5;
/** Shares of full ink: a quarter of a pixel's shift makes a difference of up to the first. */
const MAX_DIFFERENCE = 0.36;
const MAX_WRONG_SHARE = 0.02;
/** Type of the right width may be this many pixels, and this share, off the ink's height, as hinting rounds it. */
const HEIGHT_SLACK = { pixels: 1.4, share: 0.09 };
/** In font sizes: from a tight headline to widely spaced capitals. */
const SPACING = { least: -0.07, most: 0.7 };
/** A measured size within this share of a whole or half CSS pixel was probably meant as that. */
const SIZE_SNAP = 0.035;
/** In pixels: likewise for where the text starts. */
const START_SNAP = 0.2;

interface Moments extends Point {
  spread: number;
}

/** The centre of the ink and its spread across, which unlike its edges are exact to a small part of a pixel. */
function momentsOf({ width, height, data }: Coverage): Moments {
  let [mass, sumX, sumY, sumXX] = [0, 0, 0, 0];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const ink = data[at++];
      mass += ink;
      sumX += ink * x;
      sumY += ink * y;
      sumXX += ink * x * x;
    }
  }
  const x = sumX / mass;
  return { x: x + 0.5, y: sumY / mass + 0.5, spread: Math.sqrt(sumXX / mass - x * x) };
}

export function takeUpType(pen: Pen, { face, size, spacing }: Pick<Typesetting, 'face' | 'size' | 'spacing'>): void {
  pen.font = face.replace('%', `${size}px`);
  pen.letterSpacing = `${spacing}px`;
}

/** The box of a text's ink from the start of its baseline, in font sizes. */
export function measureInk(pen: Pen, text: string, face: string): Box {
  takeUpType(pen, { face, size: MEASURING_SIZE, spacing: 0 });
  const metrics = pen.measureText(text);
  const [left, ascent] = [metrics.actualBoundingBoxLeft, metrics.actualBoundingBoxAscent];
  return {
    x: -left / MEASURING_SIZE,
    y: -ascent / MEASURING_SIZE,
    width: (left + metrics.actualBoundingBoxRight) / MEASURING_SIZE,
    height: (ascent + metrics.actualBoundingBoxDescent) / MEASURING_SIZE,
  };
}

export class Fitter {
  readonly bounds: Box;
  private readonly moments: Moments;

  /** `scale` is the ink's pixels for each CSS pixel. The pen's canvas must be as large as the ink. */
  constructor(
    readonly pen: Pen,
    readonly ink: Coverage,
    private readonly scale: number,
  ) {
    this.bounds = boundsOfInk(ink, EDGE) ?? { x: 0, y: 0, width: ink.width, height: ink.height };
    this.moments = momentsOf(ink);
  }

  /** The closest that `text` comes in `face`, or nothing if its proportions are far from the ink's. */
  fit(text: string, face: string): Fit | undefined {
    const { bounds, scale } = this;
    const own = measureInk(this.pen, text, face);
    if (!(own.width > 0 && own.height > 0)) return undefined;
    const at = (size: number, spacing: number): Typesetting => ({
      text,
      face,
      size,
      spacing,
      x: bounds.x - own.x * size,
      y: Math.round(bounds.y + bounds.height / 2 - (own.y + own.height / 2) * size),
    });
    const fits: Fit[] = [];
    const sizeByWidth = bounds.width / own.width;
    const heightSlack = HEIGHT_SLACK.pixels + HEIGHT_SLACK.share * bounds.height;
    if (Math.abs(sizeByWidth * own.height - bounds.height) <= heightSlack)
      fits.push(...this.fitSize(at(sizeByWidth, 0)));

    const gaps = [...text].length - 1;
    const sizeByHeight = (bounds.height - 0.5) / own.height / scale;
    for (const size of new Set([Math.floor(sizeByHeight) * scale, Math.ceil(sizeByHeight) * scale])) {
      const spacing = (bounds.width - own.width * size) / gaps;
      const isUsual = spacing >= SPACING.least * size && spacing <= SPACING.most * size;
      if (gaps > 0 && isUsual && !fits.some((one) => one.isExact))
        fits.push(...this.fitSpacing(at(size, spacing), gaps));
    }
    return fits.sort((a, b) => a.misfit - b.misfit)[0];
  }

  /** The text just where the setting has it. */
  place(setting: Typesetting): Fit {
    const drawing = this.draw(setting);
    const { width, height, data } = this.ink;
    let [drawn, shared, own, peak] = [0, 0, 0, 1];
    for (let at = 0; at < data.length; at++) {
      drawn += drawing.data[at] * drawing.data[at];
      shared += drawing.data[at] * data[at];
      own += data[at] * data[at];
      if (drawing.data[at] > peak) peak = drawing.data[at];
    }
    const gain = shared ? drawn / shared : 1;
    const step = Math.max(2, Math.round(SLICE * setting.size));
    const slices: Slice[] = [];
    for (let from = 0; from < width; from += step) {
      let [error, wrong, lacking, mass] = [0, 0, 0, 0];
      for (let row = 0; row < width * height; row += width) {
        for (let at = row + from, end = row + Math.min(width, from + step); at < end; at++) {
          const difference = (gain * data[at] - drawing.data[at]) / peak;
          error += difference * difference;
          mass += drawing.data[at] / peak;
          if (Math.abs(difference) > MAX_DIFFERENCE) wrong++;
          if (difference < -MAX_DIFFERENCE) lacking++;
        }
      }
      if (mass >= 1 || wrong)
        slices.push({ x: from + step / 2, error, wrong, lacking, isExact: wrong <= MAX_WRONG_SHARE * mass });
    }
    const misfit = shared ? 1 - (shared * shared) / (drawn * own) : 1;
    return { ...setting, drawing, misfit, slices, isExact: shared > 0 && slices.every((slice) => slice.isExact) };
  }

  private draw(setting: Typesetting): Coverage {
    const { pen, ink } = this;
    takeUpType(pen, setting);
    pen.clearRect(0, 0, ink.width, ink.height);
    pen.fillText(setting.text, setting.x, setting.y);
    return coverageOf(pen, ink.width, ink.height);
  }

  /** Moves a drawing's centre onto the ink's, as it will be once it is `ratio` times as wide. */
  private centred(setting: Typesetting, drawn: Moments, ratio: number): Point {
    return {
      x: this.moments.x - (drawn.x - setting.x) * ratio,
      y: setting.y + Math.round(this.moments.y - drawn.y),
    };
  }

  /** The setting, and then the same with the corrections that its own drawing calls for. */
  private polish(setting: Typesetting): Fit[] {
    const first = this.place(setting);
    if (first.isExact) return [first];
    const { x, y } = this.centred(setting, momentsOf(first.drawing), 1);
    if (!Number.isFinite(x + y)) return [first];
    const start = Math.abs(x - Math.round(x)) <= START_SNAP / 2 ? Math.round(x) : x;
    const hasMoved = y !== setting.y || Math.abs(start - setting.x) > START_SNAP / 8;
    return hasMoved ? [first, this.place({ ...setting, x: start, y })] : [first];
  }

  private fitSize(guess: Typesetting): Fit[] {
    const drawn = momentsOf(this.draw(guess));
    const measured = (guess.size * this.moments.spread) / drawn.spread;
    if (!Number.isFinite(measured) || measured <= 0) return [];
    const snapped = [1, 0.5].map((unit) => Math.round(measured / (unit * this.scale)) * unit * this.scale);
    const likely = snapped.filter((size) => Math.abs(size / measured - 1) <= SIZE_SNAP);
    const fits: Fit[] = [];
    for (const size of new Set([...likely, Math.round(measured * 100) / 100])) {
      fits.push(...this.polish({ ...guess, size, ...this.centred(guess, drawn, size / guess.size) }));
      if (fits.some((one) => one.isExact)) break;
    }
    return fits;
  }

  private fitSpacing(guess: Typesetting, gaps: number): Fit[] {
    const drawn = momentsOf(this.draw(guess));
    const ratio = this.moments.spread / drawn.spread;
    if (!Number.isFinite(ratio)) return [];
    const spacing = guess.spacing + ((ratio - 1) * this.bounds.width) / (gaps + 1);
    return this.polish({ ...guess, spacing, ...this.centred(guess, drawn, ratio) });
  }
}
