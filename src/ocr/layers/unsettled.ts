// Where a picture has ink that the plain reading did not account for.
import {
  area,
  type Box,
  bottom,
  grow,
  intersection,
  joinBoxes,
  right,
  roundOut,
  scaleBox,
  union,
} from '../../core/box';
import { eachPixel, findBlobs, type Mask } from '../../pixels/blobs';
import { dilated } from '../../pixels/grey';
import { boundsOf, type Pixels } from '../../pixels/pixels';
import { DITHER, findEdges, LEVEL_EDGE, UPRIGHT_EDGE } from '../finding/edges';
import type { Settlement } from '../settled';

/** In CSS pixels. */
const CELL = 8;
/** In cells: enough paper around lettering, and enough of a line that crosses it to be known for one. */
const MARGIN = 2;
/** A rounded corner fills one cell, and the shortest word two. */
const MIN_CELLS = 2;
/** Of 255. Fainter edges are mostly shadows, grid lines and the detail of photographs. */
const MIN_STEP = 44;
/** Drawn lettering has flat ink or flat paper in some of its cells, and the detail of a photograph has neither. */
const MIN_FLAT_SHARE = 0.2;
const REACH_OF_DRAWN = 4;
/** In cells. Lettering up to this tall may have a sign or a thin character a whole height away. */
const TALLEST_LINE = 12;
/** For each CSS pixel of a cell's side: the edges that lettering has in both directions, and a rule only in one. */
const MIN_EDGES = 0.5;

function fill({ data, width }: Mask, box: Box, value: number): void {
  for (let y = box.y; y < bottom(box); y++) data.fill(value, y * width + box.x, y * width + right(box));
}

function busyCells(pixels: Pixels, cell: number, settled: readonly Box[]): Mask {
  const { data, strength, width, height } = findEdges(pixels);
  for (const box of settled) {
    const inside = intersection(roundOut(grow(box, 2)), boundsOf(pixels));
    if (inside) fill({ data, width, height }, inside, 0);
  }
  const grid = { width: Math.ceil(width / cell), height: Math.ceil(height / cell) };
  const [upright, level, flat] = [0, 1, 2].map(() => new Uint16Array(grid.width * grid.height));
  for (let y = 0; y < height; y++) {
    for (let at = y * width, end = at + width, place = Math.floor(y / cell) * grid.width; at < end; place++) {
      for (const cellEnd = Math.min(end, at + cell); at < cellEnd; at++) {
        if (strength[at] <= DITHER) flat[place]++;
        if (strength[at] < MIN_STEP) continue;
        if (data[at] & UPRIGHT_EDGE) upright[place]++;
        if (data[at] & LEVEL_EDGE) level[place]++;
      }
    }
  }
  const busy = Uint8Array.from(upright, (count, at) => Number(Math.min(count, level[at]) >= MIN_EDGES * cell));
  const drawn = busy.map((isBusy, at) => isBusy & Number(flat[at] >= MIN_FLAT_SHARE * cell * cell));
  const nearDrawn = dilated({ ...grid, data: drawn }, REACH_OF_DRAWN).data;
  return { ...grid, data: busy.map((isBusy, at) => isBusy & nearDrawn[at]) };
}

/** Joins boxes that overlap, unless that would take in more than it saves. */
function merged(boxes: Box[]): Box[] {
  const smallestFirst = boxes.toSorted((a, b) => area(a) - area(b));
  return joinBoxes(smallestFirst, (a, b) => area(union([a, b])) <= area(a) + area(b));
}

/** Boxes around the ink outside `settled`. Each takes in the settled lines that it touches, which may be parts of one. */
export function unsettledRegions(pixels: Pixels, scale: number, { settled, pieces }: Settlement): Box[] {
  const cell = Math.round(CELL * scale);
  const busy = busyCells(pixels, cell, settled);
  for (const piece of pieces) {
    const cells = intersection(roundOut(grow(scaleBox(piece, 1 / cell), 0.5, 0)), boundsOf(busy));
    if (cells) fill(busy, cells, 1);
  }
  const regions = findBlobs(dilated(busy, 1)).flatMap((cells) => {
    let count = 0;
    eachPixel(cells, busy.width, (at) => (count += busy.data[at]));
    if (count < MIN_CELLS) return [];
    const box = scaleBox(cells.box, cell);
    const row = [grow(box, 0, -cell)];
    // The list grows as it is walked, word by word along the line.
    for (const part of row)
      row.push(
        ...settled.filter(
          (other) =>
            !row.includes(other) && intersection(other, grow(part, 2 * Math.min(other.height, part.height), 0)),
        ),
      );
    const sideways = cells.box.height <= TALLEST_LINE ? Math.max(MARGIN, cells.box.height - 2) : MARGIN;
    return roundOut(grow(union([box, ...row]), sideways * cell, MARGIN * cell));
  });
  return merged(regions).flatMap((box) => intersection(box, boundsOf(pixels)) ?? []);
}
