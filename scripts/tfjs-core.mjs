// The core of TensorFlow.js without its gradients and operations, for scripts/bundle-runtime.mjs.
import '../node_modules/@tensorflow/tfjs-core/dist/base_side_effects.js';

export * from '../node_modules/@tensorflow/tfjs-core/dist/base.js';
