// Bundles the parts of TensorFlow.js that run the models, with its WebAssembly and its licence, into dist/models/.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';

const require = createRequire(import.meta.url);
const NOTICE =
  '/*! Contains TensorFlow.js (Copyright Google LLC, Apache-2.0), with long.js (Apache-2.0) and seedrandom (MIT). ' +
  'runtime.wasm is its build of XNNPACK (Copyright Google LLC and Facebook, Inc., BSD-3-Clause). */';

export function bundleRuntime(root) {
  buildSync({
    entryPoints: [path.join(root, 'src/models/runtime.ts')],
    outfile: path.join(root, 'dist/models/runtime.js'),
    bundle: true,
    minify: true,
    platform: 'node',
    target: 'node20',
    legalComments: 'none',
    // The kernels' sources import the ES modules, of which only what is used is kept.
    alias: { '@tensorflow/tfjs-core': path.join(root, 'scripts/tfjs-core.mjs') },
    // Only its helpers for loading models from the web would need it.
    external: ['node-fetch'],
    // It keeps its state in the global object. With one of its own, it cannot disturb a user's copy.
    banner: { js: `${NOTICE}\nconst global = {}, window = undefined;` },
  });
  const wasm = require.resolve('@tensorflow/tfjs-backend-wasm/dist/tfjs-backend-wasm-simd.wasm');
  fs.copyFileSync(wasm, path.join(root, 'dist/models/runtime.wasm'));
}
