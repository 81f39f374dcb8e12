// The few parts of TensorFlow.js that the models need. scripts/build.mjs bundles them, as its packages take 66 MB.
import { setWasmPaths } from '@tensorflow/tfjs-backend-wasm/dist/base';
import { addConfig } from '@tensorflow/tfjs-backend-wasm/dist/kernels/Add';
import { fusedConv2DConfig } from '@tensorflow/tfjs-backend-wasm/dist/kernels/FusedConv2D';
import { resizeNearestNeighborConfig } from '@tensorflow/tfjs-backend-wasm/dist/kernels/ResizeNearestNeighbor';
import { sqrtConfig } from '@tensorflow/tfjs-backend-wasm/dist/kernels/Sqrt';
import { engine, env, registerKernel, setBackend, type Tensor, tensor, tidy } from '@tensorflow/tfjs-core';
import type { Layer } from './model-file';

/** Values by row, column and channel. */
export interface Grid {
  height: number;
  width: number;
  data: Float32Array;
}

export type Network = (input: Grid) => Grid;

export async function start(wasmFile: string): Promise<void> {
  [addConfig, fusedConv2DConfig, resizeNearestNeighborConfig, sqrtConfig].forEach(registerKernel);
  // Playwright's workers already take the cores.
  env().set('WASM_HAS_MULTITHREAD_SUPPORT', false);
  setWasmPaths(
    Object.fromEntries(['', '-simd', '-threaded-simd'].map((kind) => [`tfjs-backend-wasm${kind}.wasm`, wasmFile])),
  );
  if (!(await setBackend('wasm'))) throw new Error('its WebAssembly could not be started');
}

const run = (kernel: string, inputs: Record<string, Tensor | undefined>, attributes: object = {}): Tensor =>
  engine().runKernel(kernel, inputs as Record<string, Tensor>, attributes as Record<string, number>);

function compile(layer: Layer): (x: Tensor) => Tensor {
  const [filter, bias] = [tensor(layer.kernel, layer.shape), tensor(layer.bias)];
  const isEdge = layer.activation === 'edge';
  // A slope of -1 below zero gives the absolute value.
  const preluActivationWeights = isEdge ? tensor(layer.bias.map(() => -1)) : undefined;
  const attributes = {
    strides: layer.stride,
    dilations: [1, layer.dilation],
    pad: [0, ...layer.padding, 0].map((size) => [size, size]),
    dataFormat: 'NHWC',
    activation: { relu: 'relu', edge: 'prelu', none: 'linear' }[layer.activation],
  };
  return (x) => {
    const inputs = { x, filter, bias, ...(preluActivationWeights && { preluActivationWeights }) };
    const result = run('FusedConv2D', inputs, attributes);
    if (isEdge) return run('Sqrt', { x: result });
    const size = result.shape.slice(1, 3).map((length) => 2 * length);
    return layer.upsample ? run('ResizeNearestNeighbor', { images: result }, { size }) : result;
  };
}

export function createNetwork(layers: Layer[]): Network {
  const steps = layers.map(compile);
  return ({ height, width, data }) => {
    const output = tidy(() => {
      const outputs = new Map<string, Tensor>();
      let values = tensor(data, [1, height, width, layers[0].shape[2]]);
      for (const [index, { name, add }] of layers.entries()) {
        values = steps[index](values);
        if (add) values = run('Add', { a: values, b: outputs.get(add) });
        outputs.set(name, values);
      }
      return values;
    });
    const [, rows = 0, columns = 0] = output.shape;
    const result = { height: rows, width: columns, data: output.dataSync<'float32'>() };
    output.dispose();
    return result;
  };
}
