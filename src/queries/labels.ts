// What stands where on the screen, from the ink alone: no label needs to be read to tell rows and columns apart.
import { tilesOf } from '../capture/tiles';
import type { View } from '../capture/view';
import { type Box, bottom, fromEdges, grow, intersection, right, roundOut } from '../core/box';
import { colourAt, colourDistance } from '../pixels/colour';
import { boundsOf, fromPixelBox, type Picture, type Pixels, toPixelBox } from '../pixels/pixels';
import { ownedBy, readSettingsFor, witnessGoesFirst } from '../text-search/engine-turns';
import type { Settings } from '../text-search/options';
import { Scene } from '../text-search/scene';
import { uprightRulesIn } from './table-rules';

/** Of 255: a column of pixels that varies by this much has a letter in it. */
const INKED = 32;
/** In heights of ink. A space is narrower, and the padding between two cells is wider. */
const WIDEST_SPACE = 0.62;
/** A rule passes the letters by this much above or below, and no letter does. */
const RULE_OVERHANG = 0.4;

/** The stretches of columns in `box` that have ink, with gaps of up to `bridge` pixels closed. */
export function inkedStretches(pixels: Pixels, box: Box, bridge: number): Box[] {
  const inside = intersection(roundOut(box), boundsOf(pixels));
  if (!inside) return [];
  const isInked = (x: number): boolean => {
    const first = colourAt(pixels, x, inside.y);
    for (let y = inside.y + 1; y < bottom(inside); y++)
      if (colourDistance(colourAt(pixels, x, y), first) >= INKED) return true;
    return false;
  };
  const stretches: Box[] = [];
  for (let x = inside.x; x < right(inside); x++) {
    if (!isInked(x)) continue;
    const last = stretches.at(-1);
    if (last && x - right(last) <= bridge) last.width = x + 1 - last.x;
    else stretches.push({ ...inside, x, width: 1 });
  }
  return stretches;
}

/** A line may run on through several narrow cells. */
function splitAtGutters(picture: Picture, line: Box): Box[] {
  const box = toPixelBox(picture, line);
  const parts = inkedStretches(picture.pixels, grow(box, 0, 1), WIDEST_SPACE * box.height);
  return parts.length > 1 ? parts.map((part) => fromPixelBox(picture, grow(part, 0, -1))) : [line];
}

/** The cells of a spreadsheet have less than a space between them, but a rule. */
function splitAtRules(picture: Picture, line: Box): Box[] {
  const overhang = RULE_OVERHANG * line.height;
  const rules = [line.y - overhang, line.y]
    .flatMap((y) => uprightRulesIn(picture, { ...grow(line, -1, 0), y, height: line.height + overhang }))
    .sort((a, b) => a - b);
  if (!rules.length) return [line];
  const edges = [line.x - 1, ...rules, right(line) + 1];
  return edges.slice(1).flatMap((end, at) => {
    const cell = toPixelBox(picture, fromEdges(edges[at] + 1, line.y, end - 1, bottom(line)));
    return inkedStretches(picture.pixels, cell, Infinity).map((ink) => fromPixelBox(picture, ink));
  });
}

/** The box of each run of words, and of each icon. */
export async function labelsIn(view: View, settings: Settings): Promise<Box[]> {
  const labels: Box[] = [];
  const reading = readSettingsFor(settings.engines[0], settings);
  for (const { box, band } of tilesOf(view.area, view.scale)) {
    const scene = await Scene.take(view, reading, { box, usesWitness: witnessGoesFirst(reading) });
    const lines = [...scene.seenLines(), ...(await scene.scanRest()).map(({ line }) => line)];
    const boxes = lines.flatMap((line) =>
      line.angle
        ? [line.box]
        : splitAtRules(scene.picture, line.box).flatMap((cell) => splitAtGutters(scene.picture, cell)),
    );
    labels.push(...boxes.filter(ownedBy(band, view)));
  }
  return labels;
}
