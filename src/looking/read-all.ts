import type { View } from '../capture/view';
import { type Box, move, union } from '../core/box';
import type { Line, OcrWord } from '../core/lines';
import { mean } from '../core/numbers';
import { joinWords } from '../core/text';
import { rowsInReadingOrder } from '../matching/layout';
import { askEngines, readPatches, readSettingsFor, scanTiles } from './look';
import type { Settings } from './options';

export interface TextWord {
  text: string;
  /** CSS pixels in the main viewport, or the pixels of an image. */
  box: Box;
  /** From 0 to 1. */
  confidence: number;
}

export interface TextLine extends TextWord {
  words: TextWord[];
}

export interface Reading {
  /** The lines, one under the other. */
  text: string;
  lines: TextLine[];
}

/** Below this a line is read again, as no expected text is there to bring its slips to light. */
const DOUBTFUL = 0.8;
const SECOND_TRIES = 2;

const textOf = (words: readonly OcrWord[]): string => words.map((word) => word.text).join('');
const confidenceOf = (words: readonly OcrWord[]): number => mean(words.map((word) => word.confidence));

/** Engines take icons and rounded corners for a character or two, and doubt them. */
function isNoise({ words }: Line): boolean {
  const text = textOf(words);
  return !/[\p{L}\p{N}]/u.test(text) || (text.length <= 3 && confidenceOf(words) < (text.length === 1 ? 0.72 : 0.5));
}

async function surestReading({ reread, ...line }: Line): Promise<Line> {
  let { words } = line;
  for (
    let attempt = 1;
    reread && attempt <= SECOND_TRIES && textOf(words).length > 3 && confidenceOf(words) < DOUBTFUL;
    attempt++
  ) {
    const again = await reread(attempt);
    if (again.length && confidenceOf(again) > confidenceOf(words)) words = again;
  }
  return { ...line, words };
}

/** Everything in the view, by the first engine that reads any text. */
export async function readAll(view: View, settings: Settings): Promise<Reading> {
  let found: Line[] = [];
  await askEngines(settings.engines, async (engine) => {
    found = [];
    for await (const { patches } of scanTiles(view, readSettingsFor(engine, settings))) {
      await readPatches(patches);
      for (const { line } of patches) found.push(await surestReading(line));
    }
    return found.some((line) => !isNoise(line));
  });
  const lines = rowsInReadingOrder(found)
    .filter((row) => !row.words.every((word) => isNoise(word.line)))
    .map((row): TextLine => {
      const words = row.words.map(({ text, box, confidence }) => ({
        text,
        box: move(box, view.restoreShift.x, view.restoreShift.y),
        confidence,
      }));
      return {
        text: joinWords(words.map((word) => word.text)),
        box: union(words.map((word) => word.box)),
        confidence: confidenceOf(words),
        words,
      };
    });
  return { text: lines.map((line) => line.text).join('\n'), lines };
}
