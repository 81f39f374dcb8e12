// Fits a reference to a rough place, and says how alike the two are.
import { type Box, contains, grow } from '../core/box';
import { best } from '../core/numbers';
import { borderColour, type Colour, colourAt, colourDistance } from '../images/colour';
import { comparePixels } from '../images/compare';
import { boundsOf, crop, type Pixels } from '../images/pixels';
import { editPixels, resize, toPixels } from '../images/sharp';
import { CONTENT, type Reference } from './reference';

export interface PictureMatch {
  box: Box;
  /** The share of the reference's own pixels that match. */
  similarity: number;
  /** Set when the pixels could match but the picture is not the same. */
  fault?: 'stretched' | 'recoloured';
  expected: Pixels;
  actual: Pixels;
  diff: Pixels;
}

const THUMBNAIL = 12;
/** A side may be off by this share, or by a pixel and a half of rounding. */
const MAX_STRETCH = 0.03;
/** Of 255, between the mean colours of the content. It catches thin strokes, which are all anti-aliasing. */
const MAX_COLOUR_SHIFT = 16;
/** Larger pictures are compared at this size, at which the resampling of a browser and ours agree. */
const COMPARED_PIXELS = 40_000;
/** In pixels: the blur that evens out anti-aliasing, and the room that it needs. */
const SOFTENING = 0.9;
const MARGIN = 2;

const paperAround = (pixels: Pixels, box: Box): Colour => borderColour(crop(pixels, grow(box, 2)));

function stretchOf(box: Box, { width, height }: Reference): number {
  const [long, short] =
    width > height ? [box.width / width, box.height / height] : [box.height / height, box.width / width];
  const shorterSide = Math.min(width, height) * long;
  return Math.abs(short / long - 1) / Math.max(MAX_STRETCH, 1.5 / shorterSide);
}

function meanError(a: Pixels, b: Pixels): number {
  let total = 0;
  for (let at = 0; at < a.data.length; at++) total += Math.abs(a.data[at] - b.data[at]);
  return total / a.data.length;
}

/** The distance from the paper in each cell of a coarse grid, scaled to its mean: the shape, whatever its colour. */
function shapeOf(pixels: Pixels, box: Box, paper: Colour): number[] {
  const steps = 3 * THUMBNAIL;
  const cells = Array<number>(THUMBNAIL ** 2).fill(0);
  for (let row = 0; row < steps; row++) {
    for (let column = 0; column < steps; column++) {
      const [x, y] = [
        box.x + Math.floor(((column + 0.5) * box.width) / steps),
        box.y + Math.floor(((row + 0.5) * box.height) / steps),
      ];
      cells[Math.floor(row / 3) * THUMBNAIL + Math.floor(column / 3)] += colourDistance(colourAt(pixels, x, y), paper);
    }
  }
  const total = cells.reduce((a, b) => a + b, 1);
  return cells.map((cell) => cell / total);
}

export class Fitter {
  private readonly drawn = new Map<string, Promise<Pixels>>();
  private readonly onPaper = new Map<string, Pixels>();

  constructor(
    private readonly pixels: Pixels,
    private readonly reference: Reference,
  ) {}

  private source(paper: Colour): Pixels {
    const key = this.reference.paper ? '' : paper.join();
    if (!this.onPaper.has(key)) this.onPaper.set(key, this.reference.on(paper));
    return this.onPaper.get(key) as Pixels;
  }

  private draw({ width, height }: Box, paper: Colour): Promise<Pixels> {
    const key = `${width},${height},${paper.join()}`;
    if (!this.drawn.has(key)) this.drawn.set(key, resize(this.source(paper), width, height));
    return this.drawn.get(key) as Promise<Pixels>;
  }

  /** The boxes most like the reference in shape, those of its proportions first. */
  likeliest(boxes: Box[]): Box[] {
    const plausible = boxes.filter(
      (box) =>
        contains(boundsOf(this.pixels), box) &&
        Math.abs(Math.log((box.width * this.reference.height) / (box.height * this.reference.width))) < 0.7,
    );
    const shapes = new Map<string, number[]>();
    const rated = plausible.map((box) => {
      const paper = paperAround(this.pixels, box);
      // Rounded, so that a gradient does not have the reference drawn for every shade.
      const rough = (this.reference.paper ??
        paper.map((level) => Math.min(255, 64 * Math.round(level / 64)))) as Colour;
      if (!shapes.has(rough.join()))
        shapes.set(rough.join(), shapeOf(this.reference.on(rough), boundsOf(this.reference), rough));
      const [own, wanted] = [
        shapeOf(this.pixels, box, this.reference.paper && !this.hasMargin(paper) ? this.reference.paper : paper),
        shapes.get(rough.join()) ?? [],
      ];
      return {
        box,
        error:
          own.reduce((total, cell, at) => total + Math.abs(cell - wanted[at]), 0) +
          0.03 * Math.min(6, Math.max(0, stretchOf(box, this.reference) - 1)),
      };
    });
    return rated.sort((a, b) => a.error - b.error).map(({ box }) => box);
  }

  private hasMargin(paper: Colour): boolean {
    return colourDistance(paper, this.reference.paper ?? paper) < CONTENT;
  }

  /** Moves and resizes a box, a pixel at a time, for as long as that brings it closer. */
  async fit(start: Box): Promise<PictureMatch> {
    const paper = paperAround(this.pixels, start);
    const errorAt = async (box: Box): Promise<number> =>
      box.width < 4 || box.height < 4 ? Infinity : meanError(await this.draw(box, paper), crop(this.pixels, box));
    let [box, error] = [start, await errorAt(start)];
    for (let step = 0; step < 12 && error > 0; step++) {
      const moves = [
        [1, 0, 0, 0],
        [0, 1, 0, 0],
        [0, 0, 1, 0],
        [0, 0, 0, 1],
        [1, 0, -1, 0],
        [0, 1, 0, -1],
      ].flatMap((move) => [move, move.map((by) => -by)]);
      const tried = await Promise.all(
        moves.map(async ([x, y, width, height]) => {
          const next = { x: box.x + x, y: box.y + y, width: box.width + width, height: box.height + height };
          return { next, error: await errorAt(next) };
        }),
      );
      const better = best(tried, (one) => -one.error);
      if (!better || better.error >= error) break;
      [box, error] = [better.next, better.error];
    }
    return this.compare(box, paper);
  }

  private async compare(box: Box, paper: Colour): Promise<PictureMatch> {
    // Neither side is enlarged, as that would compare a blurred picture with a sharp one.
    const zoom = Math.min(1, this.reference.width / box.width, Math.sqrt(COMPARED_PIXELS / (box.width * box.height)));
    const [expected, actual] = await Promise.all(
      [this.source(paper), crop(this.pixels, box)].map((pixels) => resize(pixels, box.width * zoom, box.height * zoom)),
    );
    // With a margin, a stroke at the very edge has paper beside it, as it has on the page.
    const rim = {
      top: MARGIN,
      bottom: MARGIN,
      left: MARGIN,
      right: MARGIN,
      background: `rgb(${(this.reference.paper ?? paper).join()})`,
    };
    const soften = async (pixels: Pixels): Promise<Pixels> =>
      toPixels((await editPixels(pixels)).removeAlpha().extend(rim).blur(SOFTENING));
    const [softExpected, softActual] = await Promise.all([expected, actual].map(soften));
    const { different, diff } = await comparePixels(softExpected, softActual);

    const background = this.reference.paper ?? paper;
    const shift = [0, 0, 0];
    let content = 0;
    for (let at = 0; at < expected.width * expected.height; at++) {
      const [a, b] = [expected, actual].map((pixels) =>
        colourAt(pixels, at % expected.width, Math.floor(at / expected.width)),
      );
      if (colourDistance(a, background) >= CONTENT) content++;
      for (const channel of [0, 1, 2]) shift[channel] += a[channel] - b[channel];
    }
    // Text is drawn a little bolder or lighter at other scales, which moves all channels alike.
    const tint = (Math.max(...shift) - Math.min(...shift)) / Math.max(1, content);
    const fault = stretchOf(box, this.reference) > 1 ? 'stretched' : tint > MAX_COLOUR_SHIFT ? 'recoloured' : undefined;
    return {
      box,
      similarity: content ? Math.max(0, 1 - different / content) : 0,
      fault,
      expected,
      actual,
      diff: crop(diff, grow(boundsOf(diff), -MARGIN)),
    };
  }
}
