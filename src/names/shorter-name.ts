// Whether a site shows a shorter name than the listed one. Words of the listing that merely occur in its copy do not count.
import { best, sum } from '../core/numbers';
import {
  asReadWords,
  countLetters,
  matchName,
  type NameMatch,
  type NameWord,
  nameWords,
  passingMatch,
} from '../matching/names';
import { type ReadLogo, wordsOfReading } from './logo-search';
import type { LogoReading } from './read-logo';
import type { NameInText } from './text-search';

export interface ShorterName {
  match: NameMatch;
  foundIn: 'text' | 'logo';
  extraWords: string[];
}

interface Part {
  words: NameWord[];
  extraWords: string[];
  isStart: boolean;
}

/** The share of a line's letters that a part must make up to be the name on that line. */
const MOST_OF_A_LINE = 0.7;
const MIN_LETTERS = 3;
const MAX_WORDS = 16;
const COPYRIGHT = /©|\(c\)|copyright|all rights reserved|welcome to|\b(19|20)\d\d\b/gi;
const FILLERS = /^(the|a|an|of|in|at|for|near|best|top|le|la|der|die|das)$/i;

/** Every shorter run of the name's words, longest first. */
function partsOf(name: readonly NameWord[]): Part[] {
  const counted = name.filter((word) => !word.optional).slice(0, MAX_WORDS);
  const parts = counted.flatMap((first, start) =>
    counted.slice(start).map((last): Part => {
      const words = name.slice(name.indexOf(first), name.indexOf(last) + 1);
      const extraWords = name
        .filter((word) => !word.optional && !words.includes(word))
        .map((word) => word.text.replace(/^[(["']+|[)\]"',;:]+$/g, ''));
      return { words, extraWords, isStart: start === 0 };
    }),
  );
  const isName = ({ words }: Part): boolean =>
    countLetters(words) >= MIN_LETTERS && !words.every((word) => word.optional || FILLERS.test(word.text));
  return parts
    .filter((part) => part.extraWords.length && isName(part))
    .sort((a, b) => countLetters(b.words) - countLetters(a.words));
}

const lettersIn = (text: string): number => countLetters(nameWords(text));

/** The match must be most of the lines that it touches, one of them the logo's main line and not its tagline. */
function isTheLogosName(part: Part, match: NameMatch, reading: LogoReading): boolean {
  const words = wordsOfReading(reading).slice(match.first, match.last + 1);
  const touched = reading.filter((row) => row.words.some((word) => words.includes(word)));
  const lettered = reading.filter((row) =>
    row.words.some((word) => word.text.length >= MIN_LETTERS && word.confidence > 0.5),
  );
  const main = best(lettered, (row) => row.height * (row === lettered[0] ? 1.3 : 1)) ?? touched[0];
  // A symbol reads as a character or two.
  const lineLetters = sum(
    touched
      .flatMap((row) => row.words)
      .filter((word) => words.includes(word) || word.text.length > 2)
      .map((word) => word.text.length),
  );
  return (
    touched.includes(main) &&
    (countLetters(part.words) >= MOST_OF_A_LINE * lineLetters || (part.isStart && part.words.length > 1))
  );
}

function inLogos(part: Part, logos: readonly ReadLogo[], threshold: number): NameMatch | undefined {
  for (const { readings } of logos) {
    const matches = readings.map((reading) => ({ reading, match: matchName(part.words, wordsOfReading(reading)) }));
    const near = matches.flatMap(({ reading, match }) =>
      match && match.score >= threshold ? [{ reading, match }] : [],
    );
    const fitting = near.filter(({ reading, match }) => isTheLogosName(part, match, reading)).map(({ match }) => match);
    // A cut that drops a word of the logo must not make the rest look like the whole.
    const passed = fitting.length > near.length / 2 && passingMatch(fitting, threshold);
    if (passed) return passed;
  }
  return undefined;
}

/** The blocks in which a part stands as a name: the start of the listing anywhere, or any part in a copyright line. */
function blocksNaming(part: Part, blocks: readonly string[]): string[] {
  const fills = (block: string): boolean =>
    countLetters(part.words) >= MOST_OF_A_LINE * lettersIn(block.replace(COPYRIGHT, ' ').trim() || block);
  if (part.isStart && part.words.filter((word) => !word.optional && !FILLERS.test(word.text)).length > 1)
    return [...blocks];
  return blocks.filter(
    (block) =>
      block.length < 200 &&
      (part.isStart || block.search(/©|copyright/i) >= 0) &&
      fills(block) &&
      matchName(part.words, asReadWords(block)),
  );
}

export async function findShorterName(
  name: readonly NameWord[],
  logos: readonly ReadLogo[],
  text: NameInText,
  logoThreshold: number,
): Promise<ShorterName | undefined> {
  const parts = partsOf(name);
  const inLogo = parts.map((part) => ({ part, match: inLogos(part, logos, logoThreshold) })).find(({ match }) => match);
  for (const part of parts) {
    if (part === inLogo?.part && inLogo.match)
      return { match: inLogo.match, foundIn: 'logo', extraWords: part.extraWords };
    // The text may add to the logo's name, but a run of keywords elsewhere in the listing does not replace it.
    if (inLogo && !inLogo.part.words.every((word) => part.words.includes(word))) continue;
    const match = await text.inDomText(part.words, blocksNaming(part, text.blocks));
    if (match) return { match, foundIn: 'text', extraWords: part.extraWords };
  }
  return undefined;
}
