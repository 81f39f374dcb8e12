// Terminals, PDF viewers and bitmap fonts place each letter themselves, and a space may come from another font. This
// finds where each piece of a text stands in the ink, so that only its shape is left to compare.
import { type Box, move, type Point } from '../core/box';
import { best } from '../core/numbers';
import { isRightToLeft, lettersWithMarks, standsApart } from '../core/text';
import { type Coverage, coverageOf, type Ink, type Pen, trim } from './coverage';

export interface Piece {
  text: string;
  isAfterSpace: boolean;
}

type Stamp = Coverage & { box: Box };

interface Spot extends Point {
  /** How closely the ink under the stamp follows it, from 0 to 1. */
  likeness: number;
}

/** Browsers place letters in quarters of a pixel. */
const PHASES = 4;
/** In pixels: how far rounding moves a letter from where the one before it says, and the first from the ink's edge. */
const SLACK = 1;
const SLACK_OF_FIRST = 1.5;
/** A space is at least this share of the face's own, and at most this many font sizes. */
const NARROWEST_SPACE = 0.6;
const WIDEST_SPACE = 0.75;
/** A piece that is less like the ink is another character, or in another face. */
const LEAST_LIKENESS = 0.93;
/** In font sizes: how far a letter may reach back before its start. */
const OVERHANG = 0.5;

/** From the left: the letters of a text, or its words where letters change one another's shapes. */
export function piecesOf(text: string): Piece[] {
  const words = text.split(' ');
  const areLettersApart = standsApart(text);
  return (isRightToLeft(words[0]) ? words.toReversed() : words).flatMap((word, index) =>
    (areLettersApart ? lettersWithMarks(word).map(([letter]) => letter) : [word]).map((part, at) => ({
      text: part,
      isAfterSpace: index > 0 && at === 0,
    })),
  );
}

function likenessAt(ink: Ink, { width, height, data }: Stamp, place: Point): number {
  let [shared, drawn, under] = [0, 0, 0];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      // The blank corners of a letter's box may hold a part of its neighbour.
      if (!data[at]) continue;
      const inInk = (place.y + y) * ink.width + place.x + x;
      const level = ink.hidden?.[inInk] ? Math.min(ink.hidden[inInk], data[at]) : (ink.data[inInk] ?? 0);
      shared += level * data[at];
      drawn += data[at] * data[at];
      under += level * level;
    }
  }
  return shared / (Math.sqrt(drawn * under) || 1);
}

/** Places texts in the font that the pen holds, which is `size` pixels large once it is enlarged by `zoom`. */
export class Compositor {
  private readonly stamps = new Map<string, Stamp | undefined>();

  constructor(
    private readonly pen: Pen,
    private readonly ink: Ink,
    private readonly size: number,
    private readonly zoom: number,
  ) {}

  /** The start of each piece's baseline, or nothing if one is not there. `spacing` is the usual gap between them. */
  place(pieces: readonly Piece[], start: Point, spacing: number): Point[] | undefined {
    const widthOf = (text: string): number => this.pen.measureText(text).width * this.zoom;
    const spots: Spot[] = [];
    for (const [at, { text, isAfterSpace }] of pieces.entries()) {
      const [before, last] = [pieces[at - 1]?.text, spots.at(-1)];
      let spot: Spot | undefined;
      if (last) {
        const [plain, kerned] = [widthOf(before), widthOf(before + text) - widthOf(text)];
        const [least, most] = isAfterSpace
          ? [plain + NARROWEST_SPACE * widthOf(' '), plain + spacing + WIDEST_SPACE * this.size + SLACK]
          : [Math.min(plain, kerned) - SLACK, Math.max(plain, kerned) + SLACK];
        spot = this.bestSpot(text, last.x + spacing + least, last.x + spacing + most, [last.y]);
      } else {
        const baselines = [start.y - 1, start.y, start.y + 1];
        spot = this.bestSpot(text, start.x - SLACK_OF_FIRST, start.x + SLACK_OF_FIRST, baselines);
      }
      if (!spot || spot.likeness < LEAST_LIKENESS) return undefined;
      spots.push(spot);
    }
    return spots.map(({ x, y }) => ({ x, y }));
  }

  private bestSpot(text: string, from: number, to: number, baselines: number[]): Spot | undefined {
    const spots: Spot[] = [];
    for (let step = Math.ceil(from * PHASES); step <= to * PHASES; step++) {
      const column = Math.floor(step / PHASES);
      const stamp = this.stampOf(text, step - column * PHASES);
      if (!stamp) continue;
      for (const y of baselines)
        spots.push({ x: step / PHASES, y, likeness: likenessAt(this.ink, stamp, move(stamp.box, column, y)) });
    }
    return best(spots, ({ likeness }) => likeness);
  }

  /** Its box is measured from the start of its baseline. */
  private stampOf(text: string, phase: number): Stamp | undefined {
    const { pen, ink, size, zoom, stamps } = this;
    const key = `${phase}${text}`;
    if (stamps.has(key)) return stamps.get(key);
    const margin = Math.ceil(OVERHANG * size);
    const metrics = pen.measureText(text);
    const width = Math.ceil(metrics.width * zoom) + 2 * margin;
    const baseline = Math.ceil(metrics.actualBoundingBoxAscent * zoom) + 1;
    pen.clearRect(0, 0, width, ink.height);
    pen.scale(zoom, zoom);
    pen.fillText(text, (margin + phase / PHASES) / zoom, baseline / zoom);
    pen.resetTransform();
    const drawn = trim(coverageOf(pen, width, ink.height), 0);
    stamps.set(key, drawn && { ...drawn, box: move(drawn.box, -margin, -baseline) });
    return stamps.get(key);
  }
}
