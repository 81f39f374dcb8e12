import { tilesOf } from '../capture/tiles';
import type { View } from '../capture/view';
import { type Box, move, union } from '../core/box';
import type { Line, LineWord, OcrWord } from '../core/lines';
import { mean } from '../core/numbers';
import { joinWords } from '../core/text';
import { rowsInReadingOrder } from '../matching/layout';
import type { Patch } from '../ocr/patch';
import { surestLines } from '../ocr/rivals';
import { askEngines, ownedBy, readPatches, readSettingsFor, witnessGoesFirst } from './engine-turns';
import type { Settings } from './options';
import { Scene } from './scene';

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
/** An icon reads as up to this many characters, and seldom with these confidences. */
const LONGEST_SCRAP = 3;
const [SURE_OF_ONE_CHARACTER, SURE_OF_A_SCRAP] = [0.72, 0.5];

const textOf = (words: readonly OcrWord[]): string => words.map((word) => word.text).join('');
const confidenceOf = (words: readonly OcrWord[]): number => mean(words.map((word) => word.confidence));

/** Engines take icons and rounded corners for a character or two, and doubt them. */
function isNoise({ words, witnessed }: Line): boolean {
  const text = textOf(words);
  if (witnessed) return false;
  const isDoubtedScrap =
    text.length <= LONGEST_SCRAP && confidenceOf(words) < (text.length === 1 ? SURE_OF_ONE_CHARACTER : SURE_OF_A_SCRAP);
  return isDoubtedScrap || !/[\p{L}\p{N}]/u.test(text);
}

async function surestReading({ reread, ...line }: Line): Promise<Line> {
  let { words } = line;
  const isDoubtful = (): boolean => textOf(words).length > LONGEST_SCRAP && confidenceOf(words) < DOUBTFUL;
  for (let attempt = 1; reread && attempt <= SECOND_TRIES && isDoubtful(); attempt++) {
    const again = await reread(attempt);
    if (again.length && confidenceOf(again) > confidenceOf(words)) words = again;
  }
  return { ...line, words };
}

async function readWanted(all: readonly Patch[], isWanted: (line: Line) => boolean): Promise<Line[]> {
  const patches = all.filter(({ line }) => isWanted(line));
  await readPatches(patches);
  return Promise.all(patches.map(({ line }) => surestReading(line)));
}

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
  const rows = rowsInReadingOrder(lines).filter((row) => !row.words.every((word) => isNoise(word.line)));
  return rows.map((row) => {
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
): Promise<Reading> {
  let found: Line[] = [];
  await askEngines(settings.engines, async (engine) => {
    found = [];
    const reading = readSettingsFor(engine, settings);
    for (const { box, band } of tilesOf(view.area, view.scale)) {
      const isOwn = ownedBy(band, view);
      const isWanted = (line: Line): boolean => isOwn(line.box) && within(line.box);
      const scene = await Scene.take(view, reading, { box, usesWitness: witnessGoesFirst(reading) });
      const all = await scene.scanRest();
      const icons = await scene.iconsAmong(all);
      const plain = await readWanted(
        all.filter((patch) => !icons.has(patch)),
        isWanted,
      );
      const hard = await readWanted(await scene.rescanRest(all), isWanted);
      found.push(...scene.seenLines().filter(isWanted), ...surestLines(plain, hard));
    }
    return found.some((line) => !isNoise(line));
  });
  const inViewport = <T extends TextWord>(part: T): T => ({
    ...part,
    box: move(part.box, view.restoreShift.x, view.restoreShift.y),
  });
  const lines = rowsOf(found).map((line) => ({ ...inViewport(line), words: line.words.map(inViewport) }));
  return { text: lines.map((line) => line.text).join('\n'), lines };
}
