// The parts of a picture that are worth the detector's time. On most pages that is little of it.
import { bottom, type Box, grow, intersection, joinBoxes, scaleBox } from '../core/box';
import { boundsOf, type Pixels } from '../pixels/pixels';

const BLOCK = 16;
/** In colour levels, summed over the channels. It is well under the contrast of any text that counts as shown. */
const CORNER_STRENGTH = 20;
/** A box has one corner in a block. Even a dash has more. */
const LEAST_CORNERS = 2;

/** Counts the corners in each block. Plain areas, gradients, and level or upright lines have none. */
function countCorners({ width, height, data }: Pixels, columns: number): Uint16Array {
  const corners = new Uint16Array(columns * Math.ceil(height / BLOCK));
  const colours = new Uint32Array(data.buffer, data.byteOffset, width * height);
  const down = 4 * width;
  for (let y = 0; y < height - 1; y++) {
    const row = Math.floor(y / BLOCK) * columns;
    for (let x = 0, at = y * width; x < width - 1; x++, at++) {
      if (colours[at] === colours[at + 1] && colours[at + width] === colours[at + width + 1]) continue;
      const block = row + Math.floor(x / BLOCK);
      if (corners[block] >= LEAST_CORNERS) continue;
      let strength = 0;
      for (let level = 4 * at; level < 4 * at + 3; level++)
        strength += Math.abs(data[level] - data[level + 4] - data[level + down] + data[level + down + 4]);
      if (strength >= CORNER_STRENGTH) corners[block]++;
    }
  }
  return corners;
}

/** Boxes that do not overlap, with a margin around all that may be text. */
export function inkRegions(pixels: Pixels): Box[] {
  const columns = Math.ceil(pixels.width / BLOCK);
  const corners = countCorners(pixels, columns);
  const runs: Box[] = [];
  for (let block = 0; block < corners.length; block++) {
    if (corners[block] < LEAST_CORNERS) continue;
    const [x, y, last] = [block % columns, Math.floor(block / columns), runs.at(-1)];
    if (last?.y === y && last.x + last.width >= x - 1) last.width = x + 1 - last.x;
    else runs.push({ x, y, width: 1, height: 1 });
  }
  const grown = runs.map((run) => scaleBox(grow(run, 1), BLOCK));
  return joinBoxes(grown, intersection).flatMap((box) => intersection(box, boundsOf(pixels)) ?? []);
}

/** Cuts a region into bands of at most `most` pixels, which keeps the runtime's memory small. */
export function bandsOf(region: Box, most: number): Box[] {
  const count = Math.ceil((region.width * region.height) / most);
  const height = 2 * BLOCK * Math.ceil(region.height / count / (2 * BLOCK));
  return Array.from({ length: Math.ceil(region.height / height) }, (_, index) => {
    const y = region.y + index * height;
    return { ...region, y, height: Math.min(height, bottom(region) - y) };
  });
}
