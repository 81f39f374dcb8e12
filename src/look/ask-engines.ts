// Asking the engines, in turn.
import type { View } from '../capture/view';
import { type Box, centre, grow, holds } from '../core/box';
import { EngineError } from '../engines/call';
import type { OcrEngine } from '../engines/engine';
import type { ReadSettings } from '../recognition/read-line';
import type { Settings } from '../options/settings';

export const readSettingsFor = (engine: OcrEngine, { lang, minContrast }: Settings): ReadSettings => ({
  engine,
  lang,
  minContrast,
  purpose: 'text',
});

/** Tells whether a box belongs to the tile with this band. The only tile of a view owns everything. */
export function ownedBy(band: Box, view: View): (box: Box) => boolean {
  return (box) => band.height >= view.area.height || holds(grow(band, view.area.width, 0), centre(box));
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
