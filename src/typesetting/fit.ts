// Sets a text in one face so that it lies on a piece of ink as closely as it can, and measures what is left over.
import type { Box, Point } from '../core/box';
import { standsApart } from '../core/text';
import { boundsOfInk, type Coverage, coverageOf, type Ink, type Moments, momentsOf, type Pen } from './coverage';
import { type Leftover, leftoverOf } from './leftover';
import { Compositor, piecesOf } from './pieces';
import { measureInk, takeUpType, type Typesetting, usualSize, write } from './writing';

export interface Fit extends Typesetting, Leftover {
  drawing: Coverage;
}

/** Of 255: where the ink's edge is taken to be. */
const EDGE = 70;
/** Type of the right width may be this many pixels, and this share, off the ink's height, as hinting rounds it. */
const HEIGHT_SLACK = { pixels: 1.4, share: 0.09 };
/** In font sizes: from a tight headline to widely spaced capitals. */
const SPACING = { least: -0.1, most: 0.7 };
/** A measured size within this share of a half CSS pixel was probably meant as that. */
const SIZE_SNAP = 0.02;
/** In pixels: measured bounds are rounded outwards, and the ink's leave out its faint edges. */
const WIDTH_SLACK = 2.5;
/** In pixels. In smaller print, a letter that may move could pass for another. */
const LEAST_SIZE_OF_PIECES = 11;
const QUARTER = 0.25;
const SETTLING_STEPS = [
  [-0.6, 0],
  [0.6, 0],
  [-QUARTER, 0],
  [QUARTER, 0],
  [0, -1],
  [0, 1],
];
const SETTLING_ROUNDS = 2;
/** Misfits: no setting does better than the first, and none comes right from worse than the second. */
export const SETTLED = 0.006;
const PROMISING = 0.12;
/** The right face and size come at least this close when each letter stands a little aside. */
const DRIFTING = 0.35;

export class Fitter {
  readonly bounds: Box;
  private readonly moments: Moments;
  private readonly compositors = new Map<string, Compositor>();

  /** `scale` is the ink's pixels for each CSS pixel. The pen's canvas must be as large as the ink. */
  constructor(
    readonly pen: Pen,
    readonly ink: Ink,
    private readonly scale: number,
  ) {
    this.bounds = boundsOfInk(ink, EDGE) ?? { x: 0, y: 0, width: ink.width, height: ink.height };
    this.moments = this.momentsInSight(ink);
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
      x: Math.round(bounds.x - own.x * size),
      y: Math.round(bounds.y + bounds.height / 2 - (own.y + own.height / 2) * size),
    });
    const heightSlack = HEIGHT_SLACK.pixels + HEIGHT_SLACK.share * bounds.height;
    const hasInksHeight = (size: number): boolean => Math.abs(size * own.height - bounds.height) <= heightSlack;
    const sizeByWidth = bounds.width / own.width;
    const fits: Fit[] = [];
    const isSettled = (): boolean => fits.some((one) => one.isExact && one.misfit <= SETTLED);
    for (const size of this.wholeSizesNear(sizeByWidth).filter(hasInksHeight)) {
      const setting = at(size, 0);
      if (!isSettled() && this.hasInksWidth(setting)) fits.push(...this.polish(setting));
    }
    if (!isSettled() && hasInksHeight(sizeByWidth)) fits.push(...this.fitSize(at(sizeByWidth, 0)));

    const gaps = [...text].length - 1;
    const isUsual = (spacing: number, size: number): boolean =>
      gaps > 0 && spacing >= SPACING.least * size && spacing <= SPACING.most * size;
    const sizeByHeight = (bounds.height - 0.5) / own.height / scale;
    for (const size of new Set([Math.floor(sizeByHeight) * scale, Math.ceil(sizeByHeight) * scale])) {
      const spacing = (bounds.width - own.width * size) / gaps;
      if (isUsual(spacing, size) && !fits.some((one) => one.isExact))
        fits.push(...this.fitSpacing(at(size, spacing), gaps));
    }
    const drifting = fits.filter(({ misfit }) => misfit < DRIFTING).map(({ size }) => size);
    for (const size of new Set([...this.wholeSizesNear(sizeByHeight * scale).filter(hasInksHeight), ...drifting])) {
      const spacing = (bounds.width - own.width * size) / gaps;
      if (isUsual(spacing, size) && !fits.some((one) => one.isExact)) fits.push(...this.fitPieces(at(size, spacing)));
    }
    return fits.sort((a, b) => a.misfit - b.misfit)[0];
  }

  /** A wrong character draws the centre of a text aside, so this walks the text to where its other characters lie best. */
  settle(fit: Fit): Fit {
    let current = fit;
    for (let round = 0; round < SETTLING_ROUNDS; round++) {
      const from = current;
      for (const [x, y] of SETTLING_STEPS) {
        const moved = this.place({ ...from, x: from.x + x, y: from.y + y });
        if (moved.misfit < current.misfit) current = moved;
      }
      if (current === from) break;
    }
    return current;
  }

  /** The text just where the setting has it. */
  place(setting: Typesetting): Fit {
    const drawing = this.draw(setting);
    const leftover = leftoverOf(this.ink, drawing, setting.size);
    return { ...setting, drawing, ...leftover, isExact: leftover.isExact && !this.overruns(setting) };
  }

  private momentsInSight(coverage: Coverage): Moments {
    const { hidden } = this.ink;
    return momentsOf(hidden ? { ...coverage, data: coverage.data.map((own, at) => (hidden[at] ? 0 : own)) } : coverage);
  }

  /** What is drawn past the end of the ink is never compared. */
  private overruns({ text, x, size, spacing, offsets }: Typesetting): boolean {
    if (offsets?.length === piecesOf(text).length) return x + offsets[offsets.length - 1] > this.ink.width;
    const width = (this.pen.measureText(text).actualBoundingBoxRight * size) / usualSize(size);
    return x + width + spacing * ([...text].length - 1) > this.ink.width + WIDTH_SLACK;
  }

  /** Hinting may round the width of each letter, which makes a text a good deal narrower or wider than its size says. */
  private wholeSizesNear(size: number): number[] {
    const near = Math.round(size / this.scale);
    return [0, -1, 1, -2, 2].map((step) => (near + step) * this.scale).filter((one) => one > 0);
  }

  private hasInksWidth(setting: Typesetting): boolean {
    takeUpType(this.pen, setting);
    const { actualBoundingBoxLeft, actualBoundingBoxRight } = this.pen.measureText(setting.text);
    return Math.abs(actualBoundingBoxLeft + actualBoundingBoxRight - this.bounds.width) <= WIDTH_SLACK;
  }

  private draw(setting: Typesetting): Coverage {
    const { pen, ink } = this;
    // A browser keeps a font for each size that it is asked for, so sizes between the usual ones are scaled from those.
    const zoom = setting.size / usualSize(setting.size);
    takeUpType(pen, setting);
    pen.clearRect(0, 0, ink.width, ink.height);
    pen.scale(zoom, zoom);
    write(pen, { ...setting, x: setting.x / zoom, y: setting.y / zoom, spacing: setting.spacing / zoom });
    pen.resetTransform();
    return coverageOf(pen, ink.width, ink.height);
  }

  /** Moves a drawing's centre onto the ink's, as it will be once it is `ratio` times as wide. */
  private centred(setting: Typesetting, drawn: Moments, ratio: number): Point {
    return {
      x: this.moments.x - (drawn.x - setting.x) * ratio,
      y: setting.y + Math.round(this.moments.y - drawn.y),
    };
  }

  /** The setting moved onto the ink. Browsers place letters in quarters of a pixel, so the neighbouring ones are tried too. */
  private polish(setting: Typesetting): Fit[] {
    const { x, y } = this.centred(setting, this.momentsInSight(this.draw(setting)), 1);
    if (!Number.isFinite(x + y)) return [];
    const fits = [this.place({ ...setting, x, y })];
    for (const start of new Set([Math.round(x), ...[-1, 1, -3, 3].map((eighths) => x + (eighths * QUARTER) / 2)])) {
      const { misfit } = fits.reduce((a, b) => (a.misfit < b.misfit ? a : b));
      if (misfit > SETTLED && misfit < PROMISING && Math.abs(start - x) <= 2 * QUARTER)
        fits.push(this.place({ ...setting, x: start, y }));
    }
    return fits;
  }

  private fitSize(guess: Typesetting): Fit[] {
    const drawn = this.momentsInSight(this.draw(guess));
    const size = Math.round((100 * guess.size * this.moments.spread) / drawn.spread) / 100;
    if (!Number.isFinite(size) || size <= 0) return [];
    const half = (Math.round((2 * size) / this.scale) * this.scale) / 2;
    const sizes = Math.abs(half / size - 1) <= SIZE_SNAP && half % this.scale ? [half, size] : [size];
    return sizes.flatMap((one) =>
      this.polish({ ...guess, size: one, ...this.centred(guess, drawn, one / guess.size) }),
    );
  }

  /** With so much freedom, a fit that is only close says nothing, so it is exact or none. */
  private fitPieces(guess: Typesetting): Fit[] {
    const { text, face, size } = guess;
    if (size < LEAST_SIZE_OF_PIECES) return [];
    const compositor =
      this.compositors.get(face + size) ?? new Compositor(this.pen, this.ink, size, size / usualSize(size));
    this.compositors.set(face + size, compositor);
    takeUpType(this.pen, guess);
    const starts = compositor.place(piecesOf(text), guess, standsApart(text) ? guess.spacing : 0);
    const fit = starts && this.place({ ...guess, ...starts[0], offsets: starts.map(({ x }) => x - starts[0].x) });
    return fit?.isExact ? [fit] : [];
  }

  private fitSpacing(guess: Typesetting, gaps: number): Fit[] {
    const drawn = this.momentsInSight(this.draw(guess));
    const ratio = this.moments.spread / drawn.spread;
    if (!Number.isFinite(ratio)) return [];
    const spacing = guess.spacing + ((ratio - 1) * this.bounds.width) / (gaps + 1);
    return this.polish({ ...guess, spacing, ...this.centred(guess, drawn, ratio) });
  }
}
