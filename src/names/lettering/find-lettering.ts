// Proposes the lines of lettering in a logo, likeliest first. Only reading tells which of them are words.
import { bottom, type Box, contains, right, shareInside, union } from '../../core/box';
import { clamp, mean, median, sum } from '../../core/numbers';
import type { Blob, Mask } from '../../pixels/blobs';
import { type Colour, colourAt, colourDistance, contrastRatio, middleColour } from '../../pixels/colour';
import type { Pixels } from '../../pixels/pixels';
import { type Band, bandOf, bandsOf, heightOf, piecesIn } from './band';
import { blobsOfLayer, type Chain, countStrokes, findChains } from './chains';
import { samplePoints } from './curve';
import { IN_LAYER } from './layers';
import { findRings } from './rings';

export interface Lettering {
  band: Band;
  layer: Mask;
  ink: Colour;
  paper: Colour;
  /** How much it looks like a logo's words, on no particular scale. */
  promise: number;
  /** Roughly how many letters it has, if it is text. */
  room: number;
  isRowOfGlyphs: boolean;
  followsSymbol?: boolean;
}

interface Proposal extends Chain, Omit<Lettering, 'band'> {
  box: Box;
  size: number;
  /** All the blobs of its layer. */
  blobs: Blob[];
}

/** Fitting curves is the costly step, so only this many chains get that far. */
const MAX_PROPOSALS = 48;
/** One word in broken type can make any number of chains. */
const MAX_IN_A_PLACE = 7;
const EDGE_SAMPLES = 60;
const EDGE_WIDTH = 3;
const STROKES_IN_A_LETTER = 1.6;
/** Longer lines are no likelier to be the name. */
const AMPLE_LETTERS = 8;

/** The colours on both sides of the letters' left edges, and how sharply they change there. */
function measureEdges(
  pixels: Pixels,
  letters: readonly Blob[],
): { ink: Colour; paper: Colour; contrast: number; sharpness: number } {
  const runs = letters.flatMap((blob) => blob.runs);
  const stride = 3 * Math.ceil(runs.length / 3 / EDGE_SAMPLES);
  const [inks, papers]: Colour[][] = [[], []];
  const steps: number[] = [];
  for (let run = 0; run < runs.length; run += stride) {
    const [y, start, end] = runs.slice(run, run + 3);
    const [before, ink, after] = [start - EDGE_WIDTH, (start + end - 1) >> 1, end - 1 + EDGE_WIDTH].map((x) =>
      colourAt(pixels, clamp(x, 0, pixels.width - 1), y),
    );
    inks.push(ink);
    papers.push(before);
    // A blend between two inks makes a layer of hairlines too, but its colour lies between those of its sides.
    steps.push((colourDistance(ink, before) + colourDistance(ink, after) - colourDistance(before, after)) / 2);
  }
  // Thin strokes reach their full colour only in places.
  const ratios = inks.map((ink, at) => contrastRatio(ink, papers[at])).sort((a, b) => b - a);
  return {
    ink: middleColour(inks),
    paper: middleColour(papers),
    contrast: ratios[ratios.length >> 2],
    sharpness: mean(steps),
  };
}

/** Letters are of one height and of different weights, unlike a row of stars or the leaves of a wreath. */
function isRowOfGlyphs(letters: readonly Blob[], height: number): boolean {
  const even = letters.filter(({ box }) => Math.abs(box.height - height) < 0.25 * height);
  const strokes = even.map((letter) => countStrokes([letter]));
  return even.length >= Math.max(4, 0.7 * letters.length) && Math.max(...strokes) - Math.min(...strokes) > 0.5;
}

function propose(pixels: Pixels, layer: Mask, minContrast: number): Proposal[] {
  const blobs = blobsOfLayer(layer);
  return [...findChains(blobs), ...findRings(blobs)].flatMap((chain) => {
    const { letters, isPart } = chain;
    const { ink, paper, contrast, sharpness } = measureEdges(pixels, letters);
    if (contrast < minContrast) return [];
    const heights = letters.map(({ box }) => box.height);
    const height = median(heights);
    const evenness = mean(heights.map((own) => Math.min(own / height, height / own)));
    const box = union(letters.map((letter) => letter.box));
    const covered = sum(letters.map((letter) => letter.box.width));
    const room = Math.min(countStrokes(letters) / STROKES_IN_A_LETTER, (3 * covered) / height);
    const density = Math.min(1, (1.6 * covered) / box.width) * Math.min(1, box.width / box.height / 2.5);
    const promise =
      Math.sqrt(height * sharpness) * Math.min(room, AMPLE_LETTERS) * evenness ** 2 * density * (isPart ? 0.6 : 1);
    const size = sum(letters.map((letter) => letter.size));
    return [
      { ...chain, layer, blobs, ink, paper, box, size, room, promise, isRowOfGlyphs: isRowOfGlyphs(letters, height) },
    ];
  });
}

/** The same letters in another layer, with nothing to choose between the two. */
function isRepeat(one: Proposal, other: Proposal): boolean {
  const slack = 2 + 0.1 * Math.min(one.letters[0].box.height, other.letters[0].box.height);
  const edgesOf = ({ box }: Proposal): number[] => [box.x, box.y, right(box), bottom(box)];
  const otherEdges = edgesOf(other);
  if (edgesOf(one).some((edge, side) => Math.abs(edge - otherEdges[side]) > slack)) return false;
  const [thin, bold] = one.size < other.size ? [one, other] : [other, one];
  const { width, data } = bold.layer;
  const shared = mean(
    samplePoints(thin.letters).map(({ x, y }) => Number(data[y * width + Math.floor(x)] >= IN_LAYER)),
  );
  const hasSameLetters = Math.abs(one.letters.length - other.letters.length) <= 1;
  return shared > 0.9 && thin.size > (hasSameLetters ? 0.6 : 0.85) * bold.size;
}

/** In the layer of a hollow letter's filling, its counter is a blob too: one with the letter on both sides and below. */
function isCounter(piece: Blob, letters: readonly Blob[]): boolean {
  const [x, y] = [piece.box.x + (piece.box.width >> 1), piece.box.y + (piece.box.height >> 1)];
  return letters.some(({ box, runs }) => {
    if (!contains(box, piece.box)) return false;
    const sides = new Set<string>();
    for (let run = 0; run < runs.length; run += 3) {
      if (runs[run] === y) sides.add(runs[run + 1] < x ? 'left' : 'right');
      else if (runs[run + 1] <= x && x < runs[run + 2]) sides.add(runs[run] < y ? 'above' : 'below');
    }
    return sides.size === 4;
  });
}

function withPieces(band: Band, blobs: readonly Blob[], isPart: boolean): Band {
  const all = [...band.letters, ...piecesIn(band, blobs, !isPart)];
  return bandOf(
    band.curve,
    all.filter(
      (blob) =>
        !isCounter(
          blob,
          all.filter((other) => other !== blob),
        ),
    ),
  );
}

export function findLettering(pixels: Pixels, layers: readonly Mask[], minContrast: number): Lettering[] {
  const proposals: Proposal[] = [];
  for (const one of layers
    .flatMap((layer) => propose(pixels, layer, minContrast))
    .sort((a, b) => b.promise - a.promise)) {
    if (proposals.length === MAX_PROPOSALS) break;
    const rivals = proposals.filter(({ box }) => shareInside(one.box, box) > 0.7 && box.height < 2 * one.box.height);
    if (rivals.length < MAX_IN_A_PLACE && !rivals.some((other) => isRepeat(one, other))) proposals.push(one);
  }
  const seen = new Set<string>();
  return proposals.flatMap(
    ({ letters, isPart, curve, blobs, layer, ink, paper, promise, room, isRowOfGlyphs, followsSymbol }) =>
      bandsOf({ letters, isPart, curve }, blobs).flatMap((bare) => {
        const band = withPieces(bare, blobs, isPart);
        // Several chains on one ring grow into the same band.
        const key = [
          layers.indexOf(layer),
          sum(band.letters.map(({ size }) => size)),
          Math.round(heightOf(band) / 4),
        ].join();
        const growth = Math.max(1, bare.letters.length / letters.length);
        const isNew = !seen.has(key) && band.letters.length > 0;
        seen.add(key);
        return isNew
          ? [
              {
                band,
                layer,
                ink,
                paper,
                promise: promise * Math.sqrt(growth),
                room: room * growth,
                isRowOfGlyphs,
                followsSymbol,
              },
            ]
          : [];
      }),
  );
}
