import type { Sharp, SharpOptions } from 'sharp';
import type { Pixels } from './pixels';

type SharpFactory = (input: Uint8Array, options?: SharpOptions) => Sharp;

let loading: Promise<SharpFactory> | undefined;

/** sharp is a native library, so it is loaded by the first look and not by the import. */
export function loadSharp(): Promise<SharpFactory> {
  return (loading ??= import('sharp').then((module) => module.default));
}

export async function editPixels({ data, width, height }: Pixels): Promise<Sharp> {
  return (await loadSharp())(data, { raw: { width, height, channels: 4 } });
}

export async function toPixels(image: Sharp): Promise<Pixels> {
  const { data, info } = await image.toColourspace('srgb').ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

export async function resize(
  pixels: Pixels,
  width: number,
  height: number,
  kernel: 'linear' | 'lanczos3' = 'lanczos3',
): Promise<Pixels> {
  const size = [width, height].map((length) => Math.max(1, Math.round(length)));
  return toPixels((await editPixels(pixels)).removeAlpha().resize(size[0], size[1], { fit: 'fill', kernel }));
}

export async function encodePng(pixels: Pixels): Promise<Buffer> {
  return (await editPixels(pixels)).removeAlpha().png().toBuffer();
}
