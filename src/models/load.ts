// Loads the runtime and the package's models, each on first use.
import fs from 'node:fs/promises';
import path from 'node:path';
import { messageOf } from '../core/errors';
import { EngineError } from '../engines/call';
import { parseModel } from './model-file';
import type * as Runtime from './runtime';

export type { Grid, Network } from './runtime';

/** Logos have larger models of their own, which are trained for lettering. */
export type ModelSet = 'screen' | 'logo';

const MODEL_FOLDER = path.join(__dirname, '../../models');
const WASM_FILE = path.join(__dirname, 'runtime.wasm');

let starting: Promise<typeof Runtime> | undefined;
const networks = new Map<string, Promise<Runtime.Network>>();

/** A model that is not there must never be taken to have found no text. */
export class ModelError extends EngineError {}

function failure(file: string, error: unknown): ModelError {
  const reason = (error as NodeJS.ErrnoException).code === 'ENOENT' ? 'it is missing' : messageOf(error);
  return new ModelError(`sightread cannot load ${file}: ${reason}. Install the package again.`, { cause: error });
}

async function startRuntime(): Promise<typeof Runtime> {
  // The runtime adds handlers that end the process on any uncaught error, which is the test runner's to report.
  const events = ['uncaughtException', 'unhandledRejection'];
  const emitter: NodeJS.EventEmitter = process;
  const before = events.flatMap((event) => emitter.listeners(event));
  try {
    await fs.access(WASM_FILE);
    const runtime: typeof Runtime = module.require('./runtime');
    await runtime.start(WASM_FILE);
    return runtime;
  } catch (error) {
    throw failure(WASM_FILE, error);
  } finally {
    for (const event of events) {
      const added = emitter.listeners(event).filter((listener) => !before.includes(listener));
      for (const listener of added) emitter.off(event, listener as () => void);
    }
  }
}

async function load(file: string): Promise<Runtime.Network> {
  const runtime = await (starting ??= startRuntime());
  try {
    return runtime.createNetwork(parseModel(await fs.readFile(file)));
  } catch (error) {
    networks.delete(file);
    throw failure(file, error);
  }
}

export function loadNetwork(set: ModelSet, kind: 'detector' | 'recogniser'): Promise<Runtime.Network> {
  const file = path.join(MODEL_FOLDER, `${set}-${kind}.bin`);
  const network = networks.get(file) ?? load(file);
  networks.set(file, network);
  return network;
}
