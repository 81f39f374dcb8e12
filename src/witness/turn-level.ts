// Turns a rotated word and the screen around it level, so that it can be compared like any other.
import { mapBox, mapPoint, rotation } from '../core/affine';
import { type Box, grow, intersection, move, roundOut } from '../core/box';
import { clamp } from '../core/numbers';
import { boundsOf, type Pixels } from '../pixels/pixels';
import { trim } from '../typesetting/coverage';
import type { PlacedRedrawing, Surroundings } from './overlay';

/** In font sizes: the room around a word for finding its shift and any ink that is attached to it. */
const MARGIN = 0.75;

/** The `area` of a picture that lies at `box` and is turned back by `angle`. Its edge pixels repeat outwards. */
function resample(data: Uint8Array, box: Box, angle: number, area: Box): Uint8Array {
  const channels = data.length / (box.width * box.height);
  const result = new Uint8Array(area.width * area.height * channels);
  const turn = rotation(angle);
  const indexOf = (x: number, y: number): number =>
    (clamp(y, 0, box.height - 1) * box.width + clamp(x, 0, box.width - 1)) * channels;
  for (let row = 0, at = 0; row < area.height; row++) {
    for (let column = 0; column < area.width; column++) {
      const source = mapPoint(turn, { x: area.x + column + 0.5, y: area.y + row + 0.5 });
      const [x, y] = [source.x - box.x - 0.5, source.y - box.y - 0.5];
      const [left, top] = [Math.floor(x), Math.floor(y)];
      const [a, b, c, d] = [
        indexOf(left, top),
        indexOf(left + 1, top),
        indexOf(left, top + 1),
        indexOf(left + 1, top + 1),
      ];
      for (let n = 0; n < channels; n++) {
        const upper = data[a + n] + (data[b + n] - data[a + n]) * (x - left);
        const lower = data[c + n] + (data[d + n] - data[c + n]) * (x - left);
        result[at++] = Math.round(upper + (lower - upper) * (y - top));
      }
    }
  }
  return result;
}

/** A redrawing in the pixels of `area` of the level screen. */
function levelRedrawing(drawing: PlacedRedrawing, area: Box): PlacedRedrawing {
  const { angle, place, em } = drawing;
  const rough =
    intersection(roundOut(mapBox(rotation(-angle), drawing.box)), roundOut(grow(place, MARGIN * em))) ?? area;
  const ink = trim({ ...rough, data: resample(drawing.coverage, drawing.box, angle, rough) }, 1);
  const box = ink ? move(ink.box, rough.x, rough.y) : rough;
  return {
    ...drawing,
    box: move(box, -area.x, -area.y),
    coverage: ink?.data ?? new Uint8Array(box.width * box.height),
    colours: drawing.colours && resample(drawing.colours, drawing.box, angle, box),
    place: move(place, -area.x, -area.y),
    baseline: Math.round(drawing.baseline) - area.y,
    visible: boundsOf(area),
  };
}

export function turnLevel(
  pixels: Pixels,
  drawing: PlacedRedrawing,
  surroundings: Surroundings,
): [Pixels, PlacedRedrawing, Surroundings] {
  const area = roundOut(grow(drawing.place, MARGIN * drawing.em));
  const data = resample(pixels.data, boundsOf(pixels), drawing.angle, area);
  const level = (other: PlacedRedrawing | undefined): PlacedRedrawing | undefined =>
    other?.angle === drawing.angle ? levelRedrawing(other, area) : undefined;
  const { before, after, crossing } = surroundings;
  return [
    { width: area.width, height: area.height, data },
    levelRedrawing(drawing, area),
    {
      ...surroundings,
      before: level(before),
      after: level(after),
      crossing: crossing.flatMap((other) => level(other) ?? []),
    },
  ];
}
