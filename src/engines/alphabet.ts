// Which characters an engine can output. It reads any other as one that it knows, often with high confidence.
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { resolveOptional } from '../core/optional-package';
import { normalise } from '../core/text';
import type { OcrEngine } from './engine';
import { paddleDictionary } from './paddle';
import { tesseractEngine } from './tesseract';

/** The place of the recogniser's list of characters in the table at the start of a `.traineddata` file. */
const CHARACTER_LIST = 21;

/** The English data has all printable ASCII but the caret and the backtick, so most texts can be checked without unpacking it. */
const PLAIN_ENGLISH = /^[ -\]_a-~]$/;

const alphabets = new Map<string, string>();
const paddleAlphabets = new WeakMap<OcrEngine, string | undefined>();

const languagePackage = (code: string): string | undefined => resolveOptional(`@tesseract.js-data/${code}`);

export const areInstalled = (lang: readonly string[]): boolean =>
  lang.every((code) => code === 'eng' || languagePackage(code));

function readAlphabet(code: string): string {
  const folder = path.dirname(languagePackage(code) ?? '');
  const data = gunzipSync(fs.readFileSync(path.join(folder, '4.0.0_best_int', `${code}.traineddata.gz`)));
  const [start, end] = [0, 1].map((next) => Number(data.readBigInt64LE(4 + 8 * (CHARACTER_LIST + next))));
  const entries = data.toString('utf8', start, end).split('\n').slice(1);
  return normalise(entries.map((entry) => entry.split(' ')[0]).join(' '));
}

function tesseractAlphabet(code: string): string {
  try {
    if (!alphabets.has(code)) alphabets.set(code, readAlphabet(code));
  } catch {
    // The engine names a missing or corrupt language when it is asked to read.
  }
  return alphabets.get(code) ?? '';
}

/** Nothing for another engine. */
function paddleAlphabet(engine: OcrEngine): string | undefined {
  try {
    if (!paddleAlphabets.has(engine)) {
      const dictionary = paddleDictionary(engine);
      paddleAlphabets.set(engine, dictionary && normalise(dictionary.join(' ')));
    }
  } catch {
    // The engine names a missing file when it is asked to read.
  }
  return paddleAlphabets.get(engine);
}

function canSpell(engine: OcrEngine, lang: readonly string[], char: string): boolean {
  if (engine !== tesseractEngine()) return paddleAlphabet(engine)?.includes(char) ?? true;
  return (
    (lang.includes('eng') && PLAIN_ENGLISH.test(char)) || lang.some((code) => tesseractAlphabet(code).includes(char))
  );
}

/** The characters of `text` that the engine cannot read. One whose alphabet is unknown is taken to read any. */
export function unspellableIn(text: string, engine: OcrEngine, lang: readonly string[]): string[] {
  return [...new Set(normalise(text).replace(/\s/g, ''))].filter((char) => !canSpell(engine, lang, char));
}

/** The first pattern that matches names a language with those letters. */
const LANGUAGE_BY_LETTERS: [RegExp, string][] = [
  [/[іїєґ]/i, 'ukr'],
  [/\p{sc=Cyrillic}/u, 'rus'],
  [/[\p{sc=Hiragana}\p{sc=Katakana}]/u, 'jpn'],
  [/\p{sc=Han}/u, 'chi_sim'],
  [/\p{sc=Hangul}/u, 'kor'],
  [/\p{sc=Greek}{2}/u, 'ell'],
  [/\p{sc=Arabic}/u, 'ara'],
  [/\p{sc=Hebrew}/u, 'heb'],
  [/\p{sc=Devanagari}/u, 'hin'],
  [/\p{sc=Bengali}/u, 'ben'],
  [/\p{sc=Tamil}/u, 'tam'],
  [/\p{sc=Thai}/u, 'tha'],
  [/\p{sc=Lao}/u, 'lao'],
  [/\p{sc=Armenian}/u, 'hye'],
  [/\p{sc=Georgian}/u, 'kat'],
  [/[ơưđ\u1ea0-\u1ef9]/i, 'vie'],
  [/[ąęłńśźż]/i, 'pol'],
  [/[čěňřšůž]/i, 'ces'],
  [/[ğışİ]/, 'tur'],
  [/[őű]/i, 'hun'],
  [/[ășț]/i, 'ron'],
  [/[ãõ]/i, 'por'],
  [/[æø]/i, 'dan'],
  [/å/i, 'swe'],
  [/[äöüß]/i, 'deu'],
  [/[ñáíóú¿¡]/i, 'spa'],
  [/[àâçèêëîïôœùû]/i, 'fra'],
];

export const languageWith = (letters: readonly string[]): string | undefined =>
  LANGUAGE_BY_LETTERS.find(([pattern]) => pattern.test(letters.join('')))?.[1];
