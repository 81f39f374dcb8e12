// The band along a curve in which the letters of a chain stand.
import type { Point } from '../../core/box';
import { median } from '../../core/numbers';
import type { Blob } from '../../pixels/blobs';
import { type Chain, mayBeLetter } from './chains';
import { alignment, type Curve, fitCurve, fromCurve, guessCurves, levelCurve, samplePoints, toCurve } from './curve';

/** From `start` to `end` along a curve, and from `top` to `foot` below it. */
export interface Extent {
  start: number;
  end: number;
  top: number;
  foot: number;
}

export interface Band extends Extent {
  curve: Curve;
  letters: Blob[];
}

/** How much better a freer course must align the ink to be tried at all, and to be the only one that is tried. */
const WORTH_TRYING = 1.04;
const CLEARLY_BETTER = 1.15;
/** In letter heights: how far the next letter on an arc may stand from the last, and stick out of the band. */
const ARC_GAP = 1.8;
const ARC_SLACK = 0.4;
/** In radians from its middle. Beyond this, a ring of lettering would run into its own start. */
const MAX_SWEEP = 2.9;
const MAX_ARC_GROWTH = 12;
/** In band heights: how far a piece may stick out, and how far in it must reach not to be an underline. */
const PIECE = { above: 0.3, below: 0.2, beside: 0.6, inside: 0.1 };

export const heightOf = ({ top, foot }: Extent): number => foot - top;

function extentOn(curve: Curve, blobs: readonly Blob[]): Extent {
  const place = toCurve(curve);
  const extent = { start: Infinity, end: -Infinity, top: Infinity, foot: -Infinity };
  const add = (x: number, y: number): void => {
    const { along, below } = place({ x, y });
    extent.start = Math.min(extent.start, along);
    extent.end = Math.max(extent.end, along);
    extent.top = Math.min(extent.top, below);
    extent.foot = Math.max(extent.foot, below);
  };
  for (const { runs } of blobs) {
    for (let run = 0; run < runs.length; run += 3) {
      add(runs[run + 1], runs[run]);
      add(runs[run + 2] - 1, runs[run]);
    }
  }
  return extent;
}

export const bandOf = (curve: Curve, letters: Blob[]): Band => ({ curve, letters, ...extentOn(curve, letters) });

/** The other blobs whose middles lie in the band or within `reach` of its ends, with their extents. */
function blobsAround(band: Band, blobs: readonly Blob[], reach: number): (Extent & { blob: Blob })[] {
  const place = toCurve(band.curve);
  const slack = ARC_SLACK * heightOf(band);
  return blobs.flatMap((blob) => {
    const { along, below } = place({ x: blob.box.x + blob.box.width / 2, y: blob.box.y + blob.box.height / 2 });
    const isBeside = below > band.top - slack && below < band.foot + slack;
    const room = reach + Math.max(blob.box.width, blob.box.height) / 2;
    const isNear = isBeside && along > band.start - room && along < band.end + room;
    return isNear && !band.letters.includes(blob) ? [{ blob, ...extentOn(band.curve, [blob]) }] : [];
  });
}

/** A chain runs from left to right, so it ends where a ring of lettering turns steep. This follows the ring on. */
function followArc(seed: Band, blobs: readonly Blob[], letterHeight: number): Band {
  let band = seed;
  for (let growth = 0; growth < MAX_ARC_GROWTH; growth++) {
    const { top, foot, curve } = band;
    const slack = ARC_SLACK * letterHeight;
    const isNextLetter = (other: Extent): boolean =>
      other.top > top - slack &&
      other.foot < foot + slack &&
      heightOf(other) > 0.5 * letterHeight &&
      Math.max(-other.start, other.end) * Math.abs(curve.bend) < MAX_SWEEP;
    const more = blobsAround(band, blobs, ARC_GAP * letterHeight).filter(isNextLetter);
    const isBeyond = (other: Extent): boolean => other.start < band.start || other.end > band.end;
    const letters = [...band.letters, ...more.filter(isBeyond).map(({ blob }) => blob)];
    if (letters.length === band.letters.length) break;
    band = bandOf(fitCurve([curve], samplePoints(letters), letterHeight, true), letters);
  }
  return band;
}

/** The likely courses of a chain: one, or two if it is not clear whether it is level. */
export function bandsOf({ letters, curve: rough }: Chain, blobs: readonly Blob[]): Band[] {
  const points = samplePoints(letters);
  const letterHeight = median(letters.map(({ box }) => box.height));
  const level = levelCurve(points);
  const guesses = [...guessCurves(points), ...(rough ? [rough] : [])];
  const tilted = fitCurve([level, ...guesses.map((guess) => ({ ...guess, bend: 0 }))], points, letterHeight, false);
  const bent = fitCurve([tilted, ...guesses], points, letterHeight, true);
  const [asLevel, asTilted, asBent] = [level, tilted, bent].map((curve) => alignment(curve, points, letterHeight));

  const isBent = asBent > WORTH_TRYING * asTilted;
  const gain = (isBent ? asBent : asTilted) / asLevel;
  if (gain < WORTH_TRYING) return [bandOf(level, letters)];
  const free = isBent
    ? followArc(
        bandOf(bent, letters),
        blobs.filter((blob) => mayBeLetter(blob) || blob.box.width > letterHeight / 2),
        letterHeight,
      )
    : bandOf(tilted, letters);
  return gain < CLEARLY_BETTER ? [bandOf(level, letters), free] : [free];
}

/** Dots, accents and the pieces of broken letters: the other blobs in a band, and with `reachesBack` just before it. */
export function piecesIn(band: Band, blobs: readonly Blob[], reachesBack: boolean): Blob[] {
  const height = heightOf(band);
  const isInside = ({ start, end, top, foot }: Extent): boolean =>
    top > band.top - PIECE.above * height &&
    foot < band.foot + PIECE.below * height &&
    top < band.foot - PIECE.inside * height &&
    start >= band.start - Number(reachesBack) * PIECE.beside * height &&
    end < band.end + PIECE.beside * height;
  return blobsAround(band, blobs, PIECE.below * height)
    .filter(isInside)
    .map(({ blob }) => blob);
}

/** The point in the middle of a band's height, a share of the way along it. */
export const pointOn = (band: Band, share: number): Point =>
  fromCurve(band.curve, band.start + share * (band.end - band.start), (band.top + band.foot) / 2);
