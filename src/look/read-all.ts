import { tilesOf } from '../capture/tiles';
import type { View } from '../capture/view';
import { type Box, move, union } from '../core/box';
import type { Line, LineWord, OcrWord } from '../core/lines';
import { mean } from '../core/numbers';
import { joinWords } from '../core/text';
import { rowsInReadingOrder } from '../matching/layout';
import { isDefaultEngine } from '../recognition/read-line';
import { readPicture } from '../recognition/read-picture';
import { linesOf, withoutVerifiedWords } from '../redrawing/verified-words';
import { askEngines, ownedBy, readSettingsFor } from './ask-engines';
import { illegibleInk, legibleLines } from './legible-lines';
import type { Settings } from '../options/settings';
import { takeScreen } from './screen';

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

export interface FullReading extends Reading {
  /** The ink that looks like writing and could not be read. */
  unread: Box[];
}

const confidenceOf = (words: readonly OcrWord[]): number => mean(words.map((word) => word.confidence));

/** Joins the parts of a word that the DOM has in several elements. */
function wholeWords(parts: readonly LineWord[]): TextWord[] {
  const words: TextWord[] = [];
  for (const { text, box, confidence, gap } of parts) {
    const last = gap === 'none' ? words.at(-1) : undefined;
    if (last) Object.assign(last, { text: last.text + text, box: union([last.box, box]) });
    else words.push({ text, box, confidence });
  }
  return words;
}

/** The lines of a row each, as a person would read them. */
export function rowsOf(lines: readonly Line[]): TextLine[] {
  return rowsInReadingOrder(lines).map((row) => {
    const words = wholeWords(row.words);
    const text = joinWords(words.map((word) => word.text));
    return { text, box: union(words.map((word) => word.box)), confidence: confidenceOf(words), words };
  });
}

/** Everything in the view, by the first engine that reads any text. Lines that are not `within` are left unread. */
export async function readAll(
  view: View,
  settings: Settings,
  within: (box: Box) => boolean = (): boolean => true,
): Promise<FullReading> {
  let [found, unread]: [Line[], Box[]] = [[], []];
  await askEngines(settings.engines, async (engine) => {
    [found, unread] = [[], []];
    const reading = readSettingsFor(engine, settings);
    for (const { box, band } of tilesOf(view.area, view.scale)) {
      const isOwn = ownedBy(band, view);
      const isWanted = (place: Box): boolean => isOwn(place) && within(place);
      const { picture, words } = await takeScreen(
        view,
        view.shoot(box),
        box,
        reading.minContrast,
        isDefaultEngine(reading),
      );
      const read = await readPicture(withoutVerifiedWords(picture, words), reading, isWanted);
      found.push(...linesOf(words, picture).filter((line) => isWanted(line.box)), ...legibleLines(read));
      unread.push(...illegibleInk(read));
    }
    return found.length > 0;
  });
  const inViewport = <T extends TextWord>(part: T): T => ({
    ...part,
    box: move(part.box, view.restoreShift.x, view.restoreShift.y),
  });
  const lines = rowsOf(found).map((line) => ({ ...inViewport(line), words: line.words.map(inViewport) }));
  return {
    text: lines.map((line) => line.text).join('\n'),
    lines,
    unread: unread.map((box) => move(box, view.restoreShift.x, view.restoreShift.y)),
  };
}
