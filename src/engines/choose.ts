import type { OcrEngine } from './engine';
import { paddleEngine } from './paddle';
import { tesseractEngine } from './tesseract';
import { visionEngine } from './vision';

let defaultVision: OcrEngine | undefined;

const BY_NAME = {
  tesseract: tesseractEngine,
  vision: (): OcrEngine => (defaultVision ??= visionEngine()),
  paddle: paddleEngine,
};

export type EngineName = keyof typeof BY_NAME;
export type EngineChoice = EngineName | OcrEngine;

export const ENGINE_NAMES = Object.keys(BY_NAME) as EngineName[];

export function isEngineChoice(value: unknown): value is EngineChoice {
  const engine = value as Partial<OcrEngine> | null;
  return (
    ENGINE_NAMES.includes(value as EngineName) ||
    (typeof engine?.recognize === 'function' && typeof engine.name === 'string')
  );
}

/** Reads one name, or several with commas between them. */
export function parseEngineNames(list: string, source: string): EngineName[] {
  const names = list.split(',').map((name) => name.trim());
  if (names.every(isEngineChoice)) return names as EngineName[];
  throw new TypeError(
    `${source} must be one of ${ENGINE_NAMES.join(', ')}, or several with commas between them, but it is "${list}".`,
  );
}

export function resolveEngines(choice: EngineChoice | readonly EngineChoice[] | undefined): OcrEngine[] {
  const choices = choice ?? parseEngineNames(process.env.SIGHTREAD_ENGINE || 'tesseract', 'SIGHTREAD_ENGINE');
  return [choices].flat().map((one) => (typeof one === 'string' ? BY_NAME[one]() : one));
}
