// With DEBUG=sightread, a look says what it does and keeps the crops that it read.
import { printable } from './printable';

export interface DebugCrop {
  /** The readings of the crop, and the rule that decided. */
  caption: string;
  png(): Promise<Buffer>;
}

/** A long wait takes many looks, and the latest are the ones that tell. */
const MAX_CROPS = 40;

let crops: DebugCrop[] = [];

/** Asked each time, so that a single test can turn it on. */
export function isDebugging(): boolean {
  return /(^|[\s,])sightread(:?\*)?($|[\s,])/.test(process.env.DEBUG ?? '');
}

export function debug(step: () => string, png?: DebugCrop['png']): void {
  if (!isDebugging()) return;
  const caption = printable(step());
  process.stderr.write(`sightread ${caption}\n`);
  if (png) crops = [...crops.slice(1 - MAX_CROPS), { caption, png }];
}

/** The crops that were kept since the last call. */
export const takeDebugCrops = (): DebugCrop[] => crops.splice(0);
