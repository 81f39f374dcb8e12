// Finds slanted and vertical lines: clusters of blobs that are long and thin in a direction that is not level.
import { area, centre } from '../../core/box';
import { sum } from '../../core/numbers';
import type { LineShape } from '../../engines/engine';
import { type Blob, clusterBlobs } from '../../pixels/blobs';
import { boxAtAngle, longAxis, sharpestAngle } from '../../pixels/blob-axis';
import type { Group } from './level-lines';

export interface TurnedLine extends LineShape {
  blobs: Blob[];
}

/** In CSS pixels. Blobs in touching cells form a cluster, which bridges the gaps between letters but not between labels. */
const CELL = 2.5;
const MIN_ANGLE = 8;
const MIN_THICKNESS = 6;
const MAX_THICKNESS = 48;

export function findTurnedLines(groups: Group[], width: number, height: number, scale: number): TurnedLine[] {
  const blobs = groups.filter((group) => !isPlainlyLevel(group)).flatMap((group) => group.blobs);
  const parts = clusterBlobs(blobs, width, height, Math.round(CELL * scale)).flatMap(
    (members) => fit(members, scale) ?? [],
  );
  const lines: TurnedLine[] = [];
  const free = new Set(parts);
  for (const seed of parts.filter(looksLikeText).sort((a, b) => b.box.width - a.box.width)) {
    if (!free.delete(seed)) continue;
    let line = seed;
    for (let next; (next = [...free].find((part) => continues(line, part)));) {
      free.delete(next);
      line = measure([...line.blobs, ...next.blobs], line.angle);
    }
    lines.push(line === seed ? seed : (fit(line.blobs, scale) ?? line));
  }
  return lines;
}

function isPlainlyLevel({ box, blobs }: Group): boolean {
  const density = sum(blobs.map((blob) => blob.size)) / area(box);
  return box.width >= 5 * box.height || (box.width >= 1.6 * box.height && density >= 0.42);
}

/** Lettering is full of edges, unlike the curve of a chart. Larger letters have fewer for their area. */
function isDense({ box, blobs }: TurnedLine, leniency: number = 1): boolean {
  return sum(blobs.map((blob) => blob.size)) / area(box) >= leniency * Math.min(0.35, 5 / box.height);
}

function looksLikeText(line: TurnedLine): boolean {
  const { box, angle } = line;
  // A single upright letter is itself about twice as tall as it is wide.
  const minLength = (Math.abs(angle) > 70 ? 2.2 : 1.7) * box.height;
  return Math.abs(angle) >= MIN_ANGLE && box.width >= minLength && isDense(line);
}

const measure = (blobs: Blob[], angle: number): TurnedLine => ({ box: boxAtAngle(blobs, angle), angle, blobs });

/** The direction of a cluster's long axis, refined to where its pixels line up in the fewest rows. */
function fit(blobs: Blob[], scale: number): TurnedLine | undefined {
  const axis = longAxis(blobs);
  const rough = measure(blobs, axis);
  if (rough.box.height < MIN_THICKNESS * scale || rough.box.height > MAX_THICKNESS * scale) return undefined;
  if (Math.abs(axis) < MIN_ANGLE / 2 || rough.box.width < 1.6 * rough.box.height || !isDense(rough, 0.8)) return rough;

  const angle = sharpestAngle(blobs, axis);
  // Vertical titles mostly run upwards; the reader tries the other way when that gives nonsense.
  return measure(blobs, Math.abs(angle) > 84 ? -90 : angle);
}

/** Whether `part` is the next word of `line`, in either direction. */
function continues(line: TurnedLine, part: TurnedLine): boolean {
  const [a, b] = [centre(line.box), centre(part.box)];
  if (Math.hypot(a.x - b.x, a.y - b.y) > (line.box.width + part.box.width) / 2 + line.box.height) return false;
  const { box } = measure(part.blobs, line.angle);
  const joined = measure([...line.blobs, ...part.blobs], line.angle).box;
  return joined.height <= 1.45 * line.box.height && joined.width - line.box.width - box.width <= 0.8 * line.box.height;
}
