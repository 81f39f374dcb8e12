// Reads a model as training/export.py writes it.
import { createHash } from 'node:crypto';

/** A convolution of the layer before it. */
export interface Layer {
  name: string;
  /** Of the kernel: rows, columns, input channels and output channels. */
  shape: number[];
  stride: number[];
  padding: number[];
  dilation: number;
  activation: 'relu' | 'edge' | 'none';
  /** Doubles the height and width of the result. */
  upsample: boolean;
  /** An earlier layer, whose output is added to the result. */
  add: string | null;
  kernel: Float32Array;
  bias: Float32Array;
}

interface Header {
  layers: (Omit<Layer, 'kernel' | 'bias'> & { scales: [kernel: number, bias: number] })[];
}

const CHECKSUM_BYTES = 32;
const LENGTH_BYTES = 4;

export function parseModel(file: Buffer): Layer[] {
  const body = file.subarray(CHECKSUM_BYTES);
  if (!createHash('sha256').update(body).digest().equals(file.subarray(0, CHECKSUM_BYTES)))
    throw new Error('it is corrupt');
  let offset = LENGTH_BYTES + body.readUInt32LE();
  const header: Header = JSON.parse(body.toString('utf8', LENGTH_BYTES, offset));

  function nextWeights(count: number, scale: number): Float32Array {
    // The copy starts at an even address, which 16-bit numbers need.
    const integers = new Int16Array(new Uint8Array(body.subarray(offset, (offset += 2 * count))).buffer);
    const weights = new Float32Array(count);
    for (let at = 0; at < count; at++) weights[at] = integers[at] * scale;
    return weights;
  }
  return header.layers.map(({ scales, ...layer }) => ({
    ...layer,
    kernel: nextWeights(
      layer.shape.reduce((a, b) => a * b),
      scales[0],
    ),
    bias: nextWeights(layer.shape[3], scales[1]),
  }));
}
