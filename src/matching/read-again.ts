import type { Line } from '../core/lines';
import { type Glyph, glyphsOfFlow, partsOf } from './glyphs';
import { layOut } from './layout';

/** The rows under `glyphs` as their lines' second reading of that number has them. Nothing if there is no such reading. */
export async function readAgain(glyphs: readonly Glyph[], number: number): Promise<Glyph[][] | undefined> {
  const lines = partsOf(glyphs).flatMap(({ line }) => line ?? []);
  if (!lines.some((line) => line.secondReadings?.[number])) return undefined;
  const again: Line[] = await Promise.all(
    lines.map(async (line) => ({ ...line, words: (await line.secondReadings?.[number]?.()) ?? line.words })),
  );
  for (const line of again) line.continues = line.continues && again[lines.indexOf(line.continues)];
  return layOut(again).map(glyphsOfFlow);
}

