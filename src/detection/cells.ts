// Runs the detector, which says of each cell of 4 by 4 pixels whether it is on a line, and how that line runs.
import { setImmediate } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { type Box, grow, holds, intersection, move, type Point } from '../core/box';
import { loadNetwork, type ModelSet, type Network } from '../models/load';
import { crop, fingerprint, type Pixels } from '../pixels/pixels';
import { bandsOf, inkRegions } from './ink-regions';

export const CELL = 4;

/** A cell that is probably on a line. Its own `x` and `y` are those of its centre. */
export interface Cell extends Point {
  probability: number;
  /** The nearest point on the middle of its line. */
  middle: Point;
  /** The height of a capital there. */
  size: number;
  /** In radians, from -π/2 to π/2. The detector cannot tell which end of a line is its start. */
  direction: number;
}

const OUTPUTS = 6;
/** The detector gives sizes as the logarithm of their ratio to this, and offsets in quarters of the size. */
const USUAL_SIZE = 12;
const LEAST_PROBABILITY = 0.35;
/** The detector halves its input five times. */
const SIDE_UNIT = 32;
const LARGEST_BAND = 350_000;
/** What the detector sees above and below a band. */
const BAND_OVERLAP = 16;

/** By their pixels, so that a later look pays only for the regions that have changed. */
const remembered = new LRUCache<string, Cell[]>({ maxSize: 100_000, sizeCalculation: (cells) => cells.length + 20 });

function runDetector(detector: Network, { width, height, data }: Pixels): Cell[] {
  const input = new Float32Array(width * height * 3);
  // As in training, the first pixel is made zero, so that the network's padding looks like more of the same.
  const [red, green, blue] = data;
  for (let from = 0, to = 0; to < input.length; from += 4, to += 3) {
    input[to] = data[from] - red;
    input[to + 1] = data[from + 1] - green;
    input[to + 2] = data[from + 2] - blue;
  }
  const output = detector({ width, height, data: input });
  const leastScore = Math.log(LEAST_PROBABILITY / (1 - LEAST_PROBABILITY));
  const cells: Cell[] = [];
  for (let at = 0; at < output.width * output.height; at++) {
    if (output.data[at * OUTPUTS] < leastScore) continue;
    const [score, across, down, logSize, cos, sin] = output.data.subarray(at * OUTPUTS, (at + 1) * OUTPUTS);
    const [x, y] = [((at % output.width) + 0.5) * CELL, (Math.floor(at / output.width) + 0.5) * CELL];
    const size = USUAL_SIZE * Math.exp(logSize);
    const middle = { x: x + (across * size) / 4, y: y + (down * size) / 4 };
    cells.push({ x, y, middle, size, probability: 1 / (1 + Math.exp(-score)), direction: Math.atan2(sin, cos) / 2 });
  }
  return cells;
}

async function cellsInBand(pixels: Pixels, band: Box, region: Box, models: ModelSet): Promise<Cell[]> {
  const { x, y, width, height } = intersection(grow(band, BAND_OVERLAP), region) ?? band;
  const roundUp = (length: number): number => SIDE_UNIT * Math.ceil(length / SIDE_UNIT);
  const part = crop(pixels, { x, y, width: roundUp(width), height: roundUp(height) });
  const key = models + fingerprint(part);
  let cells = remembered.get(key);
  if (!cells) {
    remembered.set(key, (cells = runDetector(await loadNetwork(models, 'detector'), part)));
    // The network runs on this thread, which must also serve Playwright.
    await setImmediate();
  }
  return cells
    .filter((cell) => holds(move(band, -x, -y), cell))
    .map((cell) => ({ ...cell, x: cell.x + x, y: cell.y + y, middle: { x: cell.middle.x + x, y: cell.middle.y + y } }));
}

export async function findCells(pixels: Pixels, models: ModelSet): Promise<Cell[]> {
  const cells: Cell[][] = [];
  for (const region of inkRegions(pixels))
    for (const band of bandsOf(region, LARGEST_BAND)) cells.push(await cellsInBand(pixels, band, region, models));
  return cells.flat();
}
