import fs from 'node:fs/promises';
import type { Box } from '../core/box';
import { describeValue, firstLineOf } from '../core/errors';
import { borderColour, type Colour } from '../pixels/colour';
import { isImage, openImage } from '../pixels/decode';
import { boundsOf, crop, type Pixels } from '../pixels/pixels';
import { inkOnPaper } from '../ocr/ink';
import { inkBounds } from '../typesetting/coverage';

/** A picture to look for, without any blank margin. */
export interface Reference {
  width: number;
  height: number;
  /** Its own background, unless it is transparent. */
  paper?: Colour;
  /** Its pixels on a background. */
  on(paper: Colour): Pixels;
}

/** Of 255: what counts as content when the margin is trimmed. */
export const CONTENT = 24;
/** An SVG is drawn this large, so that it is only ever scaled down. */
const VECTOR_SIZE = 512;
/** An SVG that declares a vast size is still drawn at this share of it. */
const MIN_VECTOR_ZOOM = 0.05;
const MAX_PIXELS = 16_000_000;
const MIN_SIDE = 4;

async function bytesOf(reference: unknown): Promise<Uint8Array> {
  if (isImage(reference)) return reference;
  if (typeof reference !== 'string' || !reference)
    throw new TypeError(
      `the reference must be the path or the bytes of an image, but it is ${describeValue(reference)}.`,
    );
  return fs.readFile(reference).catch((error: unknown) => {
    throw new Error(
      `the reference cannot be read (${firstLineOf(error)}). A relative path starts at the working directory.`,
    );
  });
}

export async function openReference(reference: unknown): Promise<Reference> {
  const bytes = await bytesOf(reference);
  let image = await openImage(bytes);
  if (image.format === 'svg')
    image = await openImage(bytes, Math.max(MIN_VECTOR_ZOOM, VECTOR_SIZE / Math.max(image.width, image.height)));
  if (image.width * image.height > MAX_PIXELS)
    throw new Error(
      `the reference is ${image.width}×${image.height} pixels, more than ${MAX_PIXELS / 1e6} million. Scale it down.`,
    );
  // The difference between the two is the transparency.
  const [onBlack, onWhite] = await Promise.all(
    ['#000', '#fff'].map((background) => image.decode(undefined, background)),
  );
  const isOpaque =
    borderColour(onBlack).join() === borderColour(onWhite).join() && Buffer.compare(onBlack.data, onWhite.data) === 0;
  const paper = isOpaque ? borderColour(onBlack) : undefined;
  const cover = {
    ...boundsOf(image),
    data: Uint8Array.from(
      { length: image.width * image.height },
      (_, at) => 255 - onWhite.data[at * 4] + onBlack.data[at * 4],
    ),
  };
  const content: Box | undefined = inkBounds(paper ? inkOnPaper(onBlack, paper) : cover, boundsOf(image), CONTENT);
  if (!content || Math.min(content.width, content.height) < MIN_SIDE)
    throw new Error(
      `the reference is blank or under ${MIN_SIDE} pixels across, so it would be found anywhere. Pass a picture with more in it.`,
    );

  const [black, white] = [crop(onBlack, content), crop(onWhite, content)];
  const on = (backdrop: Colour): Pixels => ({
    ...black,
    data: black.data.map((value, at) =>
      at % 4 === 3 ? 255 : value + ((white.data[at] - value) * backdrop[at % 4]) / 255 + 0.5,
    ),
  });
  return { width: content.width, height: content.height, paper, on };
}
