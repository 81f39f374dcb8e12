// Asking the engines, in turn and in parallel.
import { tilesOf } from '../capture/tiles';
import type { View } from '../capture/view';
import { type Box, centre, grow, holds } from '../core/box';
import { areInstalled } from '../engines/alphabet';
import { EngineError } from '../engines/call';
import { coresForReading } from '../engines/cores';
import type { OcrEngine } from '../engines/engine';
import { tesseractEngine } from '../engines/tesseract';
import type { Picture } from '../pixels/pixels';
import type { Patch } from '../ocr/patch';
import type { ReadSettings } from '../ocr/read-words';
import { scan } from '../ocr/scan';
import type { Settings } from './options';

export const readSettingsFor = (engine: OcrEngine, { lang, minContrast }: Settings): ReadSettings => ({
  engine,
  lang,
  minContrast,
  purpose: 'text',
});

/**
 * The witness spares the default engine its work. Any other was chosen for how it reads, so it reads first. A language
 * that is not installed is left for the engine to report.
 */
export const witnessGoesFirst = ({ engine, lang }: ReadSettings): boolean =>
  engine === tesseractEngine() && areInstalled(lang);

/** Reads in order, and starts no further patch once one that it has read `isEnough`. */
export async function readPatches(patches: readonly Patch[], isEnough?: (patch: Patch) => boolean): Promise<void> {
  const queue = [...patches];
  // One more than the engine can take, so that it never waits for a line to be cleaned.
  const lanes = Array.from({ length: coresForReading() + 1 }, async () => {
    try {
      for (let patch = queue.shift(); patch; patch = queue.shift()) {
        await patch.read();
        if (isEnough?.(patch)) return;
      }
    } finally {
      queue.length = 0;
    }
  });
  await Promise.all(lanes);
}

/** Tells whether a box belongs to the tile with this band. The only tile of a view owns everything. */
export function ownedBy(band: Box, view: View): (box: Box) => boolean {
  return (box) => band.height >= view.area.height || holds(grow(band, view.area.width, 0), centre(box));
}

/** Each tile of a view with the patches that it owns. One tile's pixels are held at a time. */
export async function* scanTiles(
  view: View,
  settings: ReadSettings,
): AsyncGenerator<{ picture: Picture; band: Box; patches: Patch[] }> {
  for (const { box, band } of tilesOf(view.area, view.scale)) {
    const picture = await view.shoot(box);
    const isOwn = ownedBy(band, view);
    yield { picture, band, patches: (await scan(picture, settings)).filter(({ line }) => isOwn(line.box)) };
  }
}

/**
 * Tries each engine in turn until `attempt` reports success. An engine that fails is never taken as having seen
 * nothing: its error stands unless a later engine succeeds.
 */
export async function askEngines(
  engines: readonly OcrEngine[],
  attempt: (engine: OcrEngine) => Promise<boolean>,
): Promise<void> {
  let failure: EngineError | undefined;
  for (const engine of engines) {
    try {
      if (await attempt(engine)) return;
    } catch (error) {
      if (!(error instanceof EngineError)) throw error;
      failure ??= error;
    }
  }
  if (failure) throw failure;
}
