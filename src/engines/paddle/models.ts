import { isMainThread } from 'node:worker_threads';
import type * as Onnx from 'onnxruntime-node';
import { messageOf } from '../../core/errors';
import { requireResolved } from '../../core/optional-package';
import type { Pixels } from '../../pixels/pixels';
import { coresForReading } from '../cores';
import { describeFile, INSTALL, type ModelFiles, readDictionary, withDefaultFiles } from './files';

export interface Output {
  values: Float32Array;
  shape: readonly number[];
}

/** Runs a model on an image, each channel first mapped by `normalise` from 0 to 1. */
export type Model = (pixels: Pixels, normalise: (value: number, channel: number) => number) => Promise<Output>;

export interface Models {
  detector: Model;
  recogniser: Model;
  /** By the recogniser's class. The first is CTC's blank. */
  alphabet: string[];
}

/** In pixels: the height of the lines that recognisers from PP-OCRv3 on are given. */
export const LINE_HEIGHT = 48;
/** A multiple of the detector's stride, so that either kind of model takes it. */
const TRIAL_WIDTH = 64;

function loadRuntime(): typeof Onnx {
  const runtime = requireResolved('onnxruntime-node', 'PP-OCR', INSTALL);
  // A worker thread has only a copy of the environment, which native code does not see.
  if (!isMainThread && process.env.ORT_DISABLE_TELEMETRY !== '1')
    throw new Error(
      "a worker thread cannot turn ONNX Runtime's telemetry off. Start the process with ORT_DISABLE_TELEMETRY=1.",
    );
  // From 1.29 the runtime reports its use to Microsoft, unless this is set when it loads.
  process.env.ORT_DISABLE_TELEMETRY = '1';
  return module.require(runtime);
}

async function openModel(onnx: typeof Onnx, files: ModelFiles, role: keyof ModelFiles): Promise<Model> {
  // The arena would keep the memory of the largest image for good, and spinning threads would starve the browser.
  const session = await onnx.InferenceSession.create(files[role], {
    intraOpNumThreads: coresForReading(),
    enableCpuMemArena: false,
    enableMemPattern: false,
    logSeverityLevel: 4,
    extra: { session: { intra_op: { allow_spinning: '0' } } },
  }).catch((error: unknown) => {
    const remedy = "Convert Paddle's own format with paddle2onnx.";
    throw new Error(
      `${describeFile(files, role)} is not an ONNX model that can be loaded (${messageOf(error)}). ${remedy}`,
    );
  });
  return async ({ width, height, data }, normalise) => {
    const size = width * height;
    const planes = new Float32Array(3 * size);
    for (let channel = 0; channel < 3; channel++) {
      const levels = Float32Array.from({ length: 256 }, (_, level) => normalise(level / 255, channel));
      // The models were trained on blue, green, red.
      for (let at = 0; at < size; at++) planes[channel * size + at] = levels[data[at * 4 + 2 - channel]];
    }
    const outputs = await session.run({
      [session.inputNames[0]]: new onnx.Tensor('float32', planes, [1, 3, height, width]),
    });
    const output = outputs[session.outputNames[0]];
    return { values: output.data as Float32Array, shape: output.dims };
  };
}

/** Runs a model on a blank image. The shape of its output shows what kind of model it is. */
async function runOnBlank(model: Model, height: number, problem: string): Promise<Output> {
  const blank = { width: TRIAL_WIDTH, height, data: new Uint8Array(4 * TRIAL_WIDTH * height).fill(255) };
  return model(blank, (value) => value).catch((error: unknown) => {
    throw new Error(`${problem} (${messageOf(error)}).`);
  });
}

async function checkDetector(detector: Model, files: ModelFiles): Promise<void> {
  const problem = `${describeFile(files, 'detection')} is not a PP-OCR text detector`;
  const { shape } = await runOnBlank(detector, TRIAL_WIDTH, problem);
  const isMapOfImage = shape.join() === [1, 1, TRIAL_WIDTH, TRIAL_WIDTH].join();
  if (!isMapOfImage) throw new Error(`${problem}: it gives no map of the image. Its name usually has "det" in it.`);
}

async function countClasses(recogniser: Model, files: ModelFiles): Promise<number> {
  const problem = `${describeFile(files, 'recognition')} is not a PP-OCR recogniser for lines ${LINE_HEIGHT} px high`;
  const { shape } = await runOnBlank(recogniser, LINE_HEIGHT, problem);
  if (shape.length !== 3) throw new Error(`${problem}: it gives no characters. Its name usually has "rec" in it.`);
  return shape[2];
}

/** A recogniser's classes are the blank, the lines of its dictionary and, for most, a space. */
function readAlphabet(files: ModelFiles, classes: number): string[] {
  const characters = readDictionary(files);
  const alphabet = ['', ...characters, ' '];
  if (classes === alphabet.length || classes === alphabet.length - 1) return alphabet;
  throw new Error(
    `${describeFile(files, 'dictionary')} has ${characters.length} characters, but ${describeFile(files, 'recognition')} ` +
      `was trained on ${classes - 2}. Pass the dictionary that was published with that model.`,
  );
}

export async function loadModels(own: Partial<ModelFiles>): Promise<Models> {
  const onnx = loadRuntime();
  const files = withDefaultFiles(own);
  const detector = await openModel(onnx, files, 'detection');
  await checkDetector(detector, files);
  const recogniser = await openModel(onnx, files, 'recognition');
  return { detector, recogniser, alphabet: readAlphabet(files, await countClasses(recogniser, files)) };
}
