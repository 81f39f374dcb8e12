import { LRUCache } from 'lru-cache';
import { withDeadline } from '../core/deadline';
import { messageOf } from '../core/errors';
import type { OcrWord } from '../core/lines';
import { clamp } from '../core/numbers';
import { fingerprint, type Pixels } from '../pixels/pixels';
import { encodePng } from '../pixels/sharp';
import type { LineShape, OcrBrand, OcrEngine, OcrImage, OcrLine, OcrRequest } from './engine';

/** An engine and what it is asked with. */
export interface Reader {
  engine: OcrEngine;
  lang: string[];
  purpose: OcrRequest['purpose'];
}

/** The engine failed, so there is no verdict. */
export class EngineError extends Error {}

const DEFAULT_TIMEOUT_MS = 15_000;
/** Counted in characters of JSON: room for some 20,000 lines, in about 25 MB. */
const REMEMBERED_SIZE = 12_000_000;

const remembered = new LRUCache<string, object>({
  maxSize: REMEMBERED_SIZE,
  sizeCalculation: (answer, key): number => JSON.stringify(answer).length + key.length,
});
const underWay = new Map<string, Promise<object>>();
const engineNumbers = new WeakMap<OcrEngine, number>();
let enginesSeen = 0;

/** Equal for readers that give the same answers. */
export function readerKey({ engine, lang, purpose }: Reader): string {
  if (!engineNumbers.has(engine)) engineNumbers.set(engine, enginesSeen++);
  return `${engineNumbers.get(engine)}:${lang.join('+')}:${purpose}`;
}

/** Asks an engine with a deadline, and never twice about the same pixels. Failures are not remembered. */
async function ask<T extends object>(
  reader: Reader,
  question: string,
  pixels: Pixels,
  call: (image: OcrImage, request: OcrRequest) => Promise<T>,
): Promise<T> {
  const key = `${readerKey(reader)}:${question}:${fingerprint(pixels)}`;
  const known = remembered.get(key) ?? underWay.get(key);
  if (known) return known as T | Promise<T>;

  const { engine, lang, purpose } = reader;
  const timeout = engine.timeout ?? DEFAULT_TIMEOUT_MS;
  const image: OcrImage = { ...pixels, toPng: () => encodePng(pixels) };
  const answer = withDeadline(timeout, `it gave no answer within ${timeout} ms.`, (signal) =>
    call(image, { lang, purpose, signal }),
  ).catch((error: unknown) => {
    throw new EngineError(`The OCR engine "${engine.name}" failed: ${messageOf(error)}`, { cause: error });
  });
  underWay.set(key, answer);
  try {
    remembered.set(key, await answer);
    return await answer;
  } finally {
    underWay.delete(key);
  }
}

function isWord(word: OcrWord | undefined): boolean {
  const { x, y, width, height } = word?.box ?? {};
  return typeof word?.text === 'string' && [x, y, width, height, word.confidence].every(Number.isFinite);
}

function checked(lines: OcrLine[]): OcrLine[] {
  if (!Array.isArray(lines) || !lines.every((line) => Array.isArray(line?.words) && line.words.every(isWord))) {
    throw new Error('recognize() must resolve to [{ words: [{ text, box: { x, y, width, height }, confidence }] }].');
  }
  const tidy = (word: OcrWord): OcrWord[] =>
    word.text.trim() ? [{ ...word, text: word.text.trim(), confidence: clamp(word.confidence, 0, 1) }] : [];
  return lines
    .map((line) => ({ angle: line.angle, words: line.words.flatMap(tidy) }))
    .filter((line) => line.words.length);
}

export function recognize(reader: Reader, pixels: Pixels): Promise<OcrLine[]> {
  return ask(reader, 'text', pixels, async (image, request) => checked(await reader.engine.recognize(image, request)));
}

export async function detectLines(reader: Reader, pixels: Pixels): Promise<LineShape[]> {
  const find = reader.engine.findLines?.bind(reader.engine);
  return find ? ask(reader, 'lines', pixels, find) : [];
}

export async function recognizeBrands(reader: Reader, pixels: Pixels): Promise<OcrBrand[]> {
  const find = reader.engine.recognizeBrands?.bind(reader.engine);
  return find ? ask(reader, 'brands', pixels, find) : [];
}
