import { LRUCache } from 'lru-cache';
import { withDeadline } from '../core/deadline';
import { messageOf } from '../core/errors';
import type { OcrWord } from '../core/lines';
import { clamp } from '../core/numbers';
import { fingerprint, type Pixels } from '../pixels/pixels';
import { encodePng } from '../pixels/sharp';
import type { LineShape, OcrBrand, OcrEngine, OcrImage, OcrLine, OcrRequest } from './engine';

/** An engine and the settings that it is called with. */
export interface Reader {
  engine: OcrEngine;
  lang: string[];
  purpose: OcrRequest['purpose'];
}

/** The engine failed, so there is no verdict. */
export class EngineError extends Error {}

const DEFAULT_TIMEOUT_MS = 15_000;
/** Counted in characters of JSON: room for some 20,000 lines, in about 25 MB. */
const CACHE_SIZE = 12_000_000;

const cache = new LRUCache<string, object>({
  maxSize: CACHE_SIZE,
  sizeCalculation: (answer, key): number => JSON.stringify(answer).length + key.length,
});
const pending = new Map<string, Promise<object>>();
const engineNumbers = new WeakMap<OcrEngine, number>();
let enginesSeen = 0;

/** Equal for readers that give the same answers. */
export function readerKey({ engine, lang, purpose }: Reader): string {
  if (!engineNumbers.has(engine)) engineNumbers.set(engine, enginesSeen++);
  return `${engineNumbers.get(engine)}:${lang.join('+')}:${purpose}`;
}

/** Calls an engine with a deadline, and caches its answer for those pixels. Failures are not cached. */
async function callEngine<T extends object>(
  reader: Reader,
  method: string,
  pixels: Pixels,
  call: (image: OcrImage, request: OcrRequest) => Promise<T>,
): Promise<T> {
  const key = `${readerKey(reader)}:${method}:${fingerprint(pixels)}`;
  const known = cache.get(key) ?? pending.get(key);
  if (known) return known as T | Promise<T>;

  const { engine, lang, purpose } = reader;
  const timeout = engine.timeout ?? DEFAULT_TIMEOUT_MS;
  const image: OcrImage = { ...pixels, toPng: () => encodePng(pixels) };
  const answer = withDeadline(timeout, `it gave no answer within ${timeout} ms.`, (signal) =>
    call(image, { lang, purpose, signal }),
  ).catch((error: unknown) => {
    throw new EngineError(`The OCR engine "${engine.name}" failed: ${messageOf(error)}`, { cause: error });
  });
  pending.set(key, answer);
  try {
    cache.set(key, await answer);
    return await answer;
  } finally {
    pending.delete(key);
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
  return callEngine(reader, 'text', pixels, async (image, request) =>
    checked(await reader.engine.recognize(image, request)),
  );
}

export async function detectLines(reader: Reader, pixels: Pixels): Promise<LineShape[]> {
  const find = reader.engine.findLines?.bind(reader.engine);
  return find ? callEngine(reader, 'lines', pixels, find) : [];
}

export async function recognizeBrands(reader: Reader, pixels: Pixels): Promise<OcrBrand[]> {
  const find = reader.engine.recognizeBrands?.bind(reader.engine);
  return find ? callEngine(reader, 'brands', pixels, find) : [];
}
