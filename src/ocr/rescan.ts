// The second search for lines, for lettering that edges do not set apart: outlined, crossed, or touching other ink.
import { LRUCache } from 'lru-cache';
import { area, type Box, contains, grow, intersection, move, shareInside, turnBox } from '../core/box';
import { readerKey } from '../engines/call';
import { printed } from '../pixels/grey';
import { boundsOf, crop, fingerprint, fromPixelBox, type Picture, type Pixels } from '../pixels/pixels';
import { type Recipe, recipesForPixelType } from './clean';
import { type CutOut, cutOut } from './layers/cut-out';
import { type Layer, layersOf } from './layers/layers';
import {
  contrastOf,
  hasStrokesOfLettering,
  mayBeLettering,
  mayBeUpsideDown,
  pitchOfPixelType,
  promiseOf,
} from './layers/likeness';
import { withShoreLetters } from './layers/shore';
import { type MarkString, stringEnclosedMarks, stringMarks, stringSegments } from './layers/strings';
import { unsettledRegions } from './layers/unsettled';
import { createPatch, type Patch } from './patch';
import type { ReadSettings } from './read-words';
import { mergeRivals, UPSIDE_DOWN } from './rivals';
import { readSegments } from './segments';
import { settle } from './settled';

interface Candidate {
  cut: CutOut;
  promise: number;
  recipes?: Recipe[];
}

/** The patches of the latest regions, so that polling repeats no work. Its size is in pixels. */
const known = new LRUCache<string, Patch[]>({ maxSize: 4_000_000 });

function candidatesIn(
  layer: Layer,
  scene: Pixels,
  scale: number,
  settled: readonly Box[],
  minContrast: number,
): Candidate[] {
  const hasNewInk = ({ marks }: MarkString): boolean =>
    marks.some((mark) => !settled.some((box) => shareInside(mark.box, grow(box, 1)) > 0.8));
  const isWanted = (line: MarkString): boolean =>
    hasNewInk(line) && (!layer.isVivid || contrastOf(line, scene) >= minContrast);
  const lines = [...stringMarks(layer, scale), ...stringEnclosedMarks(layer, scale)].map((line) =>
    withShoreLetters(layer, line),
  );
  const lettering = lines.flatMap((line): Candidate[] => {
    const cut = isWanted(line) && mayBeLettering(layer, line, scene) && cutOut(layer, line, scene);
    if (!cut || !hasStrokesOfLettering(cut, line)) return [];
    const [promise, pitch] = [promiseOf(line), pitchOfPixelType(layer, line)];
    const smoothed = pitch ? [{ cut, promise, recipes: recipesForPixelType(pitch) }] : [];
    const turned = mayBeUpsideDown(line) ? [{ cut: { ...cut, angle: UPSIDE_DOWN }, promise: 0 }] : [];
    return [{ cut, promise }, ...smoothed, ...turned];
  });
  const displays = (layer.ink === layer.islands ? stringSegments(layer, scale) : []).flatMap((line) => {
    const cut = isWanted(line) && cutOut(layer, line, scene);
    return cut && readSegments(cut.ink) ? [{ cut, promise: Number.MAX_VALUE }] : [];
  });
  return [...displays, ...lettering];
}

function patchesIn(picture: Picture, region: Box, settled: readonly Box[], settings: ReadSettings): Patch[] {
  const { scale } = picture;
  const scene = crop(picture.pixels, region);
  // A line that the region cuts off could pass for a shorter word.
  const isWhole = ({ box, angle, frame }: CutOut): boolean => {
    const around = grow(move(turnBox(box, angle), frame.x + region.x, frame.y + region.y), 1);
    return contains(region, intersection(around, boundsOf(picture.pixels)) ?? around);
  };
  const candidates = layersOf(scene, scale)
    .flatMap((layer) => candidatesIn(layer, scene, scale, settled, settings.minContrast))
    .filter(({ cut }) => isWhole(cut))
    .sort((a, b) => b.promise - a.promise);
  return mergeRivals(
    candidates.map(({ cut, recipes }) => {
      const box = fromPixelBox(picture, move(cut.frame, region.x, region.y));
      const obstructed = cut.obstructed.map((stretch) => fromPixelBox({ box, scale }, stretch));
      const lettering = { pixels: printed(cut.ink), scale, box, isLight: cut.isLight, hidden: cut.hidden, obstructed };
      const patch = createPatch(lettering, cut, settings, recipes);
      patch.line.lettering = lettering;
      return patch;
    }),
  );
}

/**
 * New patches for the ink that `patches` have left unsettled. It is costly, so it is for when they did not have
 * what is sought. A line in one of the `disputed` boxes is searched again however well it read.
 */
export async function rescan(
  picture: Picture,
  patches: readonly Patch[],
  settings: ReadSettings,
  disputed: readonly Box[] = [],
): Promise<Patch[]> {
  if (settings.engine.unit !== 'line') return [];
  const { pixels, scale } = picture;
  const inked = patches.filter(({ line }) => !line.witnessed);
  const settlement = settle(picture, inked, disputed);
  const { settled } = settlement;
  return unsettledRegions(pixels, scale, settlement).flatMap((region) => {
    const settledHere = settled.filter((box) => shareInside(box, region)).map((box) => move(box, -region.x, -region.y));
    const place = [picture.box, scale, region, settledHere];
    const key = JSON.stringify([readerKey(settings), settings.minContrast, place, fingerprint(crop(pixels, region))]);
    const found = known.get(key) ?? patchesIn(picture, region, settledHere, settings);
    known.set(key, found, { size: area(region) });
    return found;
  });
}
