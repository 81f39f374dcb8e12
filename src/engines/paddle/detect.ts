import { area, grow, roundOut, scaleBox } from '../../core/box';
import { boxAtAngle, longAxis } from '../../pixels/blob-axis';
import { type Blob, eachPixel, findBlobs } from '../../pixels/blobs';
import type { Pixels } from '../../pixels/pixels';
import { resize } from '../../pixels/sharp';
import type { LineShape } from '../engine';
import type { Models } from './models';

/** The detector's time and memory grow with the image. Small print that this loses is found by sightread's own detection. */
const MAX_PIXELS = 600_000;
const STRIDE = 32;
const [MEAN, DEVIATION] = [
  [0.485, 0.456, 0.406],
  [0.229, 0.224, 0.225],
];
/** How likely a pixel must be to be text, and a whole blob on average. */
const PIXEL_LIKELIHOOD = 0.3;
const BLOB_LIKELIHOOD = 0.6;
/** The detector marks only the core of a line; this times area over perimeter gives the rest. */
const UNSHRINK = 1.3;

export async function detect({ detector }: Models, pixels: Pixels): Promise<LineShape[]> {
  const zoom = Math.min(1, Math.sqrt(MAX_PIXELS / (pixels.width * pixels.height)));
  const [width, height] = [pixels.width, pixels.height].map(
    (length) => STRIDE * Math.max(1, Math.round((length * zoom) / STRIDE)),
  );
  const { values } = await detector(
    await resize(pixels, width, height),
    (value, channel) => (value - MEAN[channel]) / DEVIATION[channel],
  );

  const isText = (blob: Blob): boolean => {
    let total = 0;
    eachPixel(blob, width, (at) => (total += values[at]));
    return blob.size >= 12 && total / blob.size >= BLOB_LIKELIHOOD;
  };
  return findBlobs({ width, height, data: Uint8Array.from(values, (value) => Number(value > PIXEL_LIKELIHOOD)) })
    .filter(isText)
    .map((blob) => {
      const axis = longAxis([blob]);
      const turned = boxAtAngle([blob], axis);
      const angle = Math.abs(axis) < 5 || turned.width < 2.5 * turned.height ? 0 : axis;
      const core = angle ? turned : blob.box;
      const box = grow(core, (UNSHRINK * area(core)) / (2 * (core.width + core.height)));
      return { box: roundOut(scaleBox(box, pixels.width / width, pixels.height / height)), angle };
    });
}
