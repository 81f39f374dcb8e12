// Fits a reference to a rough place, and says how alike the two are.
import { type Box, contains, grow } from '../core/box';
import { best, clamp, sum } from '../core/numbers';
import { borderColour, type Colour, colourAt, colourDistance } from '../pixels/colour';
import { comparePixels } from '../pixels/compare';
import { boundsOf, crop, type Pixels } from '../pixels/pixels';
import { editPixels, resize, toPixels } from '../pixels/sharp';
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

/** Shapes are compared on a grid of this many cells a side, each from this many samples a side. */
const THUMBNAIL = 12;
const SAMPLES_PER_CELL = 3;
/** A box whose proportions are off by more than this factor is not even a stretched copy. */
const MAX_DISTORTION = 2;
/** Added to the error in shape for each tolerance by which a box is stretched, up to a limit, so that true copies lead. */
const STRETCH_PENALTY = { each: 0.03, maxTolerances: 6 };
/** Papers are rounded to this step, so that a gradient does not have the reference drawn for every shade. */
const PAPER_STEP = 64;
/** Proposals are off by a few pixels at most. */
const MAX_FITTING_STEPS = 12;
const MIN_SIDE = 4;
/** One pixel each way: of the whole box, of its right or bottom edge, and of its left or top edge. */
const NUDGES = [
  [1, 0, 0, 0],
  [0, 1, 0, 0],
  [0, 0, 1, 0],
  [0, 0, 0, 1],
  [1, 0, -1, 0],
  [0, 1, 0, -1],
].flatMap((nudge) => [nudge, nudge.map((by) => -by)]);
/** A side may be off by this share, or by this many pixels of rounding. */
const MAX_STRETCH = 0.03;
const ROUNDING = 1.5;
/** Of 255, between the mean colours of the content. It catches thin strokes, which are all anti-aliasing. */
const MAX_COLOUR_SHIFT = 16;
/** Larger pictures are compared at this size, at which the resampling of a browser and ours agree. */
const COMPARED_PIXELS = 40_000;
/** In pixels: the blur that evens out anti-aliasing, and the room that it needs. */
const SOFTENING = 0.9;
const MARGIN = 2;

const paperAround = (pixels: Pixels, box: Box): Colour => borderColour(crop(pixels, grow(box, MARGIN)));

/** In tolerances: above 1 the box is stretched. */
function stretchOf(box: Box, { width, height }: Reference): number {
  const [long, short] =
    width > height ? [box.width / width, box.height / height] : [box.height / height, box.width / width];
  const shorterSide = Math.min(width, height) * long;
  return Math.abs(short / long - 1) / Math.max(MAX_STRETCH, ROUNDING / shorterSide);
}

function meanError(a: Pixels, b: Pixels): number {
  let total = 0;
  for (let at = 0; at < a.data.length; at++) total += Math.abs(a.data[at] - b.data[at]);
  return total / a.data.length;
}

/** The distance from the paper in each cell of a coarse grid, scaled to its mean: the shape, whatever its colour. */
function shapeOf(pixels: Pixels, box: Box, paper: Colour): number[] {
  const steps = SAMPLES_PER_CELL * THUMBNAIL;
  const cells = Array<number>(THUMBNAIL ** 2).fill(0);
  for (let row = 0; row < steps; row++) {
    for (let column = 0; column < steps; column++) {
      const [x, y] = [
        box.x + Math.floor(((column + 0.5) * box.width) / steps),
        box.y + Math.floor(((row + 0.5) * box.height) / steps),
      ];
      cells[Math.floor(row / SAMPLES_PER_CELL) * THUMBNAIL + Math.floor(column / SAMPLES_PER_CELL)] += colourDistance(
        colourAt(pixels, x, y),
        paper,
      );
    }
  }
  const total = cells.reduce((a, b) => a + b, 1);
  return cells.map((cell) => cell / total);
}

export class Fitter {
  private readonly drawn = new Map<string, Promise<Pixels>>();
  private readonly shapes = new Map<string, number[]>();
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
    const { width, height } = this.reference;
    const isPlausible = (box: Box): boolean => {
      const distortion = (box.width * height) / (box.height * width);
      return contains(boundsOf(this.pixels), box) && Math.max(distortion, 1 / distortion) < MAX_DISTORTION;
    };
    const rated = boxes.filter(isPlausible).map((box) => {
      const stretch = clamp(stretchOf(box, this.reference) - 1, 0, STRETCH_PENALTY.maxTolerances);
      return { box, error: this.errorInShape(box) + STRETCH_PENALTY.each * stretch };
    });
    return rated.sort((a, b) => a.error - b.error).map(({ box }) => box);
  }

  private errorInShape(box: Box): number {
    const { pixels, reference } = this;
    const paper = paperAround(pixels, box);
    const rounded = (level: number): number => Math.min(255, PAPER_STEP * Math.round(level / PAPER_STEP));
    const rough = reference.paper ?? ([rounded(paper[0]), rounded(paper[1]), rounded(paper[2])] as const);
    const wanted = this.shapes.get(rough.join()) ?? shapeOf(reference.on(rough), boundsOf(reference), rough);
    this.shapes.set(rough.join(), wanted);
    // A reference that brings its own paper, as a badge does, is measured against that and not against the page.
    const ownPaper = reference.paper && colourDistance(paper, reference.paper) >= CONTENT ? reference.paper : paper;
    return sum(shapeOf(pixels, box, ownPaper).map((cell, at) => Math.abs(cell - wanted[at])));
  }

  /** Moves and resizes a box, a pixel at a time, for as long as that brings it closer. */
  async fit(start: Box): Promise<PictureMatch> {
    const paper = paperAround(this.pixels, start);
    const errorAt = async (box: Box): Promise<number> =>
      Math.min(box.width, box.height) < MIN_SIDE
        ? Infinity
        : meanError(await this.draw(box, paper), crop(this.pixels, box));
    let [box, error] = [start, await errorAt(start)];
    for (let step = 0; step < MAX_FITTING_STEPS && error > 0; step++) {
      const tried = await Promise.all(
        NUDGES.map(async ([x, y, width, height]) => {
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
