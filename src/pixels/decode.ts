import type { Sharp } from 'sharp';
import type { Box } from '../core/box';
import { firstLineOf } from '../core/errors';
import { crop, type Pixels } from './pixels';
import { loadSharp, toPixels } from './sharp';

export const isImage = (value: unknown): value is Uint8Array =>
  ArrayBuffer.isView(value) && Object.prototype.toString.call(value) === '[object Uint8Array]';

/** A 1280 px wide page may be 195,000 px long; real pages are a tenth of that. */
const MAX_PIXELS = 250_000_000;
/** Leaves room for a tile to be several lines tall. */
const MAX_WIDTH = 20_000;
/** In pixels. Up to here, decoding in JavaScript takes about as long as in sharp, which then need not be loaded. */
const SMALL_SCREENSHOT = 250_000;
const FORMATS = ['png', 'jpeg', 'webp', 'svg'];

export interface ImageFile {
  format: string;
  width: number;
  height: number;
  /** Decodes the whole image or a box of it, with anything transparent laid on `background`. */
  decode(box?: Box, background?: string): Promise<Pixels>;
}

export function refuseIfHuge(what: string, width: number, height: number, remedy: string): void {
  if (width * height <= MAX_PIXELS && width <= MAX_WIDTH) return;
  throw new Error(
    `${what} is ${Math.round(width)}×${Math.round(height)} pixels, and sightread reads at most ${MAX_PIXELS / 1e6} million pixels, ${MAX_WIDTH} across. ${remedy}`,
  );
}

function unreadable(cause: unknown): never {
  throw new Error(
    `The image cannot be decoded (${firstLineOf(cause)}). Pass the whole bytes of a PNG, JPEG, WebP or SVG file.`,
    { cause },
  );
}

/** A backdrop on which the opaque parts stand out, so that white lettering is read as well as black. */
async function contrastingBackground(image: Sharp): Promise<string> {
  const { data } = await toPixels(image.resize(256, 256, { fit: 'inside', kernel: 'nearest' }));
  let [nearWhite, nearBlack] = [0, 0];
  for (let at = 0; at < data.length; at += 4) {
    if (Math.min(data[at], data[at + 1], data[at + 2]) > 200) nearWhite += data[at + 3];
    if (Math.max(data[at], data[at + 1], data[at + 2]) < 60) nearBlack += data[at + 3];
  }
  if (nearWhite <= 0.1 * nearBlack) return '#fff';
  return nearBlack <= 0.1 * nearWhite ? '#000' : '#808080';
}

/** Checks an image from its header alone, so that a small file that declares a huge size costs nothing. */
export async function openImage(bytes: Uint8Array, zoom: number = 1): Promise<ImageFile> {
  const sharp = await loadSharp();
  const open = (): Sharp =>
    sharp(bytes, { limitInputPixels: false, autoOrient: true, failOn: 'error', density: 72 * zoom });
  const header = await Promise.resolve()
    .then(() => open().metadata())
    .catch(unreadable);
  if (!FORMATS.includes(header.format)) unreadable(`it is a ${header.format} file`);
  const { width, height } = header.autoOrient;
  refuseIfHuge('The image', width, height, 'Crop it or scale it down.');

  let backdrop: Promise<string> | undefined;
  async function decode(box?: Box, background?: string): Promise<Pixels> {
    const image = box ? open().extract({ left: box.x, top: box.y, width: box.width, height: box.height }) : open();
    if (header.hasAlpha)
      image.flatten({ background: background ?? (await (backdrop ??= contrastingBackground(open()))) });
    return toPixels(image);
  }
  return {
    format: header.format,
    width,
    height,
    decode: (box, background) => decode(box, background).catch(unreadable),
  };
}

/** The browser's own PNG needs none of those checks, and its size stands at a fixed place in its header. */
export function openScreenshot(png: Buffer): { width: number; height: number; decode(box: Box): Promise<Pixels> } {
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  async function decode(box: Box): Promise<Pixels> {
    const isWhole = box.width === width && box.height === height;
    if (width * height <= SMALL_SCREENSHOT) {
      const { data } = (await import('pngjs')).PNG.sync.read(png, { checkCRC: false });
      return isWhole ? { width, height, data } : crop({ width, height, data }, box);
    }
    const image = (await loadSharp())(png, { limitInputPixels: false });
    // Extracting nearly doubles the time, even when it keeps every pixel.
    return toPixels(isWhole ? image : image.extract({ left: box.x, top: box.y, width: box.width, height: box.height }));
  }
  return { width, height, decode };
}
