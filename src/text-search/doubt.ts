// The third answer in words: what stopped the reading, and what would help.
import { languageWith } from '../engines/alphabet';
import type { Match } from '../matching/match';
import type { ReadSettings } from '../ocr/read-words';

/** Ink that could be the text, and cannot be settled. */
export interface Doubt extends Match {
  /** Completes "cannot tell: …". */
  cause: string;
  remedy: string;
}

const MAX_CHARACTERS_NAMED = 3;
/** In device pixels of ink: engines misread print that is lower than this. */
const SMALL_PRINT = 11;

function listWithOr(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} or ${items.at(-1)}` : items[0];
}

function aboutAlphabet(
  unspellable: readonly string[],
  { engine, lang }: ReadSettings,
): Pick<Doubt, 'cause' | 'remedy'> {
  const quoted = (text: string): string => JSON.stringify(text);
  const characters = listWithOr(unspellable.slice(0, MAX_CHARACTERS_NAMED).map(quoted));
  const isTesseract = engine.name === 'tesseract';
  const languages =
    lang.length > 1 ? `the languages ${lang.map(quoted).join(' and ')} have` : `the language ${quoted(lang[0])} has`;
  const cause = `${isTesseract ? languages : `the engine ${quoted(engine.name)} has`} no ${characters}, and this line could be the text`;
  const code = languageWith(unspellable);
  if (!code || lang.includes(code))
    return { cause, remedy: "assert the words around that character, or pass engine: 'vision'" };
  const codes = [...lang, code].map((one) => `'${one}'`).join(', ');
  return {
    cause,
    remedy: `install @tesseract.js-data/${code} and pass ${isTesseract ? '' : "engine: 'tesseract', "}lang: [${codes}]`,
  };
}

export function doubtAbout(match: Match, reading: ReadSettings, scale: number, unspellable: readonly string[]): Doubt {
  if (unspellable.length) return { ...match, ...aboutAlphabet(unspellable, reading) };
  const otherEngine = reading.engine.name === 'tesseract' ? "engine: ['tesseract', 'paddle']" : 'another engine';
  const isSmall = Math.max(...match.parts.map((part) => part.height)) * scale < SMALL_PRINT;
  return {
    ...match,
    cause: `the lettering is too ${isSmall ? 'small' : 'ornate or obstructed'} to read with certainty, and it could be the text`,
    remedy: isSmall
      ? `draw it larger, as with deviceScaleFactor: 2, or try ${otherEngine}`
      : `try ${otherEngine}, or leave this place out with region or mask`,
  };
}
