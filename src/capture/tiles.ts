import { type Box, bottom, fromEdges, right } from '../core/box';

export interface Tile {
  box: Box;
  /** A line belongs to the one tile whose band holds its middle. */
  band: Box;
}

/** About 24 MB as RGBA. A phone or a 4K viewport mostly fits in one or two. */
const TILE_PIXELS = 6_000_000;
/** In CSS pixels on each side of a seam, so that a line up to twice as tall is whole in the tile that owns it. */
const OVERLAP = 128;

/** Cuts a tall area into overlapping tiles, so that memory does not grow with its height. */
export function tilesOf(area: Box, scale: number): Tile[] {
  const tileHeight = Math.max(6 * OVERLAP, Math.floor(TILE_PIXELS / (area.width * scale * scale)));
  if (area.height <= 1.5 * tileHeight) return [{ box: area, band: area }];
  const count = Math.ceil(area.height / (tileHeight - 2 * OVERLAP));
  const seam = (index: number): number =>
    index === count ? bottom(area) : area.y + Math.round((index * area.height) / count);
  const between = (top: number, end: number): Box =>
    fromEdges(area.x, Math.max(area.y, top), right(area), Math.min(bottom(area), end));
  return Array.from({ length: count }, (_, index) => ({
    box: between(seam(index) - OVERLAP, seam(index + 1) + OVERLAP),
    band: between(seam(index), seam(index + 1)),
  }));
}
