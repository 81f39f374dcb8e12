// Whether one logo shows a name: read its lettering, look for the name in it, and ask the engines if it is not there.
import { joinWords, normalise } from '../../core/text';
import { best } from '../../core/numbers';
import type { Pixels } from '../../pixels/pixels';
import { ALPHABET } from '../../recognition/alphabet';
import { isDefaultEngine, type ReadSettings, unspellableFor } from '../../recognition/read-line';
import { askEngines, readSettingsFor } from '../../look/ask-engines';
import type { Settings } from '../../options/settings';
import { matchName, type NameMatch, passingMatch, type ReadWord } from '../match-name';
import { requiredWords } from '../mentions';
import { countLetters, lettersOf, type NameWord } from '../name-words';
import { doubtAbout } from './doubt';
import { readBrands, readWithEngine } from './engine-lines';
import { assemble, findSpans, type Span, textOf, wordsOf } from './locate';
import { isPlain, readLettering } from './read-lettering';
import type { LogoLine } from './reading';
import { distinct, inReadingOrder, isSure, LETTERS_OF_A_WORD, sureWordsOf } from './rows';
import { ABSENT_COST_IF_PLAIN } from './spell';

export interface LogoAnswer {
  /** In reading order. */
  lines: LogoLine[];
  /** Every place where some words of the name may stand. */
  spans: Span[];
  /** What it says for certain. Nothing else is ever quoted. */
  sureText: string;
  /** The similarity of its likeliest text to the name, from 0 to 1. */
  similarity: number;
  passed?: Pick<NameMatch, 'text' | 'score'>;
  /** Why the name, which was not found, may be there all the same. */
  doubt?: string;
}

const KNOWN_LETTERS = new Set(lettersOf(normalise(ALPHABET.join(''))));

const likeliestWords = (lines: readonly LogoLine[]): ReadWord[] =>
  inReadingOrder(lines).flatMap(({ readings }) => readings[0].words);

/** A symbol beside the words is often read as a sign. */
export const withoutSymbols = (text: string): string =>
  text.replace(/^([^\p{L}\p{N}\s]+ )+|( [^\p{L}\p{N}\s]+)+$/gu, '');

/** `byReader` has the lines of each reader. A `threshold` is the least similarity of the likeliest text. */
function findName(
  name: readonly NameWord[],
  byReader: readonly LogoLine[][],
  spans: readonly Span[],
  threshold: number | undefined,
): LogoAnswer['passed'] {
  if (threshold !== undefined) {
    const texts = [...byReader.map(likeliestWords), assemble(name, spans)?.flatMap(wordsOf) ?? []];
    return passingMatch(
      texts.flatMap((words) => matchName(name, words) ?? []),
      threshold,
    );
  }
  const shown = assemble(
    name,
    spans.filter(({ isShown }) => isShown),
  );
  return shown && { text: textOf(shown), score: 1 };
}

/** The recogniser cannot read such a line, so there the engine has the last word. */
const isInOtherScript = (line: LogoLine): boolean =>
  sureWordsOf(line).some(({ text }) => lettersOf(text).some((letter) => !KNOWN_LETTERS.has(letter)));

/**
 * An engine that was chosen by name reads every line. The default one is a second reader: for lines that nearly have a
 * word of the name, and for those that may be in another script.
 */
function linesFor(reader: ReadSettings, lines: readonly LogoLine[], spans: readonly Span[]): LogoLine[] {
  if (!isDefaultEngine(reader)) return distinct(lines);
  const isOpen = ({ words }: Span): boolean =>
    countLetters(words) >= LETTERS_OF_A_WORD &&
    !assemble(
      words,
      spans.filter(({ isShown }) => isShown),
    );
  const mayBeOtherScript = (line: LogoLine): boolean =>
    reader.lang.join() !== 'eng' && !line.readings[0].words.every((word) => isSure(line, word));
  return distinct(
    lines.filter((line) => mayBeOtherScript(line) || spans.some((span) => span.line === line && isOpen(span))),
  );
}

/** On lettering that the recogniser reads plainly, only its own near miss leaves a doubt, and only a very near one. */
function isRuledOut({ line, cost }: Span, own: readonly LogoLine[]): boolean {
  const plain = own.find(({ path, readings }) => path === line.path && readings.every(isPlain));
  return plain !== undefined && (plain !== line || cost >= ABSENT_COST_IF_PLAIN);
}

export async function checkLogo(pixels: Pixels, name: readonly NameWord[], settings: Settings): Promise<LogoAnswer> {
  const own = await readLettering(pixels, settings.minContrast);
  const readers = settings.engines.map((engine): ReadSettings => ({
    ...readSettingsFor(engine, settings),
    purpose: 'logo',
  }));
  const byReader: LogoLine[][] = [];
  const spans: Span[] = [];
  let passed: LogoAnswer['passed'];
  const isFoundWith = (lines: LogoLine[]): boolean => {
    byReader.push(lines);
    spans.push(...findSpans(name, lines).filter((span) => span.isShown || !isRuledOut(span, own)));
    passed = findName(name, byReader, spans, settings.threshold);
    return passed !== undefined;
  };

  isFoundWith(own);
  await askEngines(settings.engines, async (engine) => {
    const reader = readers[settings.engines.indexOf(engine)];
    if (passed && isDefaultEngine(reader)) return true;
    const paths = linesFor(reader, own, spans).map(({ path }) => path);
    return isFoundWith(await readWithEngine(pixels, paths, reader)) || isFoundWith(await readBrands(pixels, reader));
  });

  // An engine may find the name, or come near it. It never settles lettering that the recogniser could not read,
  // since one that has passed over an ornate word is as confident as one that has read it.
  const lines = [...byReader.flat().filter(isInOtherScript), ...own];
  const letters = requiredWords(name)
    .flatMap((word) => word.letters)
    .join('');
  const unspellable = readers
    .map((reader) => unspellableFor(letters, reader))
    .map(({ byRecogniser, byAll }) => byAll.filter((char) => byRecogniser.includes(char)));
  const lacking = best(unspellable, (chars) => -chars.length)?.join('') ?? '';
  return {
    lines: inReadingOrder(lines),
    spans,
    sureText: withoutSymbols(
      joinWords(
        inReadingOrder(lines)
          .flatMap(sureWordsOf)
          .map(({ text }) => text),
      ),
    ),
    similarity: passed?.score ?? Math.max(...byReader.map((one) => matchName(name, likeliestWords(one))?.score ?? 0)),
    passed,
    doubt: passed ? undefined : doubtAbout(name, pixels, lines, spans, lacking),
  };
}
