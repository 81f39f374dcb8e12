import path from 'node:path';
import { requireResolved } from '../../core/optional-package';
import type { OcrEngine } from '../engine';
import { ThreadPool } from './pool';

/** Each pool holds about 100 MB, so a suite that walks through many languages keeps only the latest. */
const MAX_POOLS = 2;
const BLANK = 240;

const pools = new Map<string, ThreadPool>();

function languageFile(code: string): string {
  const name = `@tesseract.js-data/${code}`;
  const entry = requireResolved(name, `the language "${code}"`, `npm install --save-dev ${name}`);
  // The path that the package exports is the large model, which is slower and no more accurate on screens.
  return path.join(path.dirname(entry), '4.0.0_best_int', `${code}.traineddata.gz`);
}

function poolFor(lang: string[]): ThreadPool {
  const key = lang.join('+');
  const pool =
    pools.get(key) ?? new ThreadPool({ languages: Object.fromEntries(lang.map((code) => [code, languageFile(code)])) });
  pools.delete(key);
  for (const [oldKey, old] of pools) if (pools.size >= MAX_POOLS && old.closeIfIdle()) pools.delete(oldKey);
  pools.set(key, pool);
  return pool;
}

const engine: OcrEngine = {
  name: 'tesseract',
  unit: 'line',
  async recognize(image, { lang, purpose, signal }) {
    const words = await poolFor(lang).read(image, purpose === 'logo', signal);
    // Told that the image is a line, Tesseract finds letters even on blank paper.
    return words.length && image.data.some((level) => level < BLANK) ? [{ words }] : [];
  },
  warmUp(lang) {
    try {
      poolFor(lang).start();
    } catch {
      // The first look reports the missing language.
    }
  },
};

/** Tesseract, offline. Every call gives the same engine, so a process has one set of threads. */
export function tesseractEngine(): OcrEngine {
  return engine;
}
