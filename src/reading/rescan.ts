// The second search for lines, for lettering that edges do not set apart: outlined, crossed, or touching other ink.
import { LRUCache } from 'lru-cache';
import { area, type Box, grow, move, roundOut, shareInside } from '../core/box';
import { readerKey } from '../engines/call';
import { borderColours, colourDistance, middleColour } from '../images/colour';
import { greyOf, printed } from '../images/grey';
import { crop, fingerprint, fromPixelBox, type Picture, type Pixels, toPixelBox } from '../images/pixels';
import { type CutOut, cutOut } from './layers/cut-out';
import { type Layer, layersOf } from './layers/layers';
import { hasStrokesOfLettering, mayBeLettering, promiseOf } from './layers/likeness';
import { type MarkString, stringMarks, stringSegments } from './layers/strings';
import { unsettledRegions } from './layers/unsettled';
import { createPatch, type Patch } from './patch';
import type { ReadSettings } from './read-words';
import { isSure, mergeRivals } from './rivals';
import { readSegments } from './segments';

interface Candidate {
  cut: CutOut;
  promise: number;
}

/** Of 255: the grid lines and soft shadows that may pass a line without harming it. */
const HARMLESS = 24;
/** In pixels: how far around a line its paper is looked at. */
const RING = 2;
const MAX_ASPECT_OF_ICON = 1.4;
/** In CSS pixels. */
const MAX_HEIGHT_OF_ICON = 32;

/** The patches of the latest regions, so that polling repeats no work. Its size is in pixels. */
const known = new LRUCache<string, Patch[]>({ maxSize: 4_000_000 });

function standsClear(picture: Picture, box: Box): boolean {
  const ring = borderColours(crop(picture.pixels, grow(roundOut(toPixelBox(picture, box)), RING)));
  const paper = middleColour(ring);
  return ring.every((colour) => colourDistance(colour, paper) < HARMLESS);
}

/** A clear line that was left unread is too short for what is sought, and would be so in a layer too. */
function isSettled(picture: Picture, { line, isRead }: Patch): boolean {
  if (line.angle) return isSure(line);
  const mayBeIcon = line.box.width < MAX_ASPECT_OF_ICON * line.box.height && line.box.height <= MAX_HEIGHT_OF_ICON;
  return (!isRead || isSure(line) || mayBeIcon) && standsClear(picture, line.box);
}

function candidatesIn(layer: Layer, scene: Pixels, scale: number, settled: readonly Box[]): Candidate[] {
  const hasNewInk = ({ marks }: MarkString): boolean =>
    marks.some((mark) => !settled.some((box) => shareInside(mark.box, grow(box, 1)) > 0.8));
  const lettering = stringMarks(layer, scale).flatMap((line) => {
    const cut = hasNewInk(line) && mayBeLettering(layer, line, scene) && cutOut(layer, line, scene);
    return cut && hasStrokesOfLettering(cut, line) ? [{ cut, promise: promiseOf(line) }] : [];
  });
  const displays = (layer.ink === layer.islands ? stringSegments(layer, scale) : []).flatMap((line) => {
    const cut = hasNewInk(line) && cutOut(layer, line, scene);
    return cut && readSegments(cut.ink) ? [{ cut, promise: Number.MAX_VALUE }] : [];
  });
  return [...displays, ...lettering];
}

function patchesIn(picture: Picture, region: Box, settled: readonly Box[], settings: ReadSettings): Patch[] {
  const { scale } = picture;
  const scene = crop(picture.pixels, region);
  const candidates = layersOf(greyOf(scene), scale)
    .flatMap((layer) => candidatesIn(layer, scene, scale, settled))
    .sort((a, b) => b.promise - a.promise);
  return mergeRivals(
    candidates.map(({ cut }) => {
      const box = fromPixelBox(picture, move(cut.frame, region.x, region.y));
      return createPatch({ pixels: printed(cut.ink), scale, box }, cut, settings);
    }),
  );
}

/**
 * New patches for the ink that `patches` have left unsettled. It costs about as much as reading a dozen lines, so it
 * is for when they did not have what is sought. The `explained` boxes are known to need no reading.
 */
export async function rescan(
  picture: Picture,
  patches: readonly Patch[],
  settings: ReadSettings,
  explained: readonly Box[] = [],
): Promise<Patch[]> {
  if (settings.engine.unit !== 'line') return [];
  const { pixels, scale } = picture;
  const clear = patches.filter((patch) => isSettled(picture, patch)).map(({ line }) => line.box);
  const settled = [...explained, ...clear].map((box) => toPixelBox(picture, box));
  return unsettledRegions(pixels, scale, settled).flatMap((region) => {
    const settledHere = settled.filter((box) => shareInside(box, region)).map((box) => move(box, -region.x, -region.y));
    const place = [picture.box, scale, region, settledHere];
    const key = JSON.stringify([readerKey(settings), settings.minContrast, place, fingerprint(crop(pixels, region))]);
    const found = known.get(key) ?? patchesIn(picture, region, settledHere, settings);
    known.set(key, found, { size: area(region) });
    return found;
  });
}
