// Whether a site shows a shorter name than the listed one. Words of the listing that merely occur in its copy do not count.
import type { Box } from '../core/box';
import { best, sum } from '../core/numbers';
import { squash } from '../core/text';
import { countLetters, matchName, type NameMatch, type NameWord, passingMatch } from '../matching/names';
import { readsAsPlace } from './addresses';
import { wordsOfReading } from './logo-search';
import { fillsPassage, fillsPhrase, isCapitalised, type Mention, requiredWords } from './mentions';
import type { PageLogo } from './page-logos';
import type { LogoReading } from './read-logo';
import type { NameInText } from './text-search';

/** A run of the listed name's words. */
export interface Part {
  words: NameWord[];
  extraWords: string[];
  isStart: boolean;
  /** A dash or a bar stands before it in the listing. */
  isSetApart: boolean;
}

export interface ShorterName extends Part {
  reading: string;
  foundIn: 'text' | 'logo';
  box: Box;
  /** It is the logo, the copyright holder or a line of its own, and not just some words of the copy. */
  isOwnName: boolean;
}

/** The share of a line's letters that a part must make up to be the name on that line. */
const MOST_OF_A_LINE = 0.7;
const MIN_LETTERS = 3;
const MAX_WORDS = 16;
/** A logo's first line is its name unless another is this many times as tall. */
const FIRST_LINE_BONUS = 1.3;
/** Below this confidence a word is more likely a part of the symbol. */
const LETTERING = 0.5;
/** A reading this similar to a part shows the same place of the logo. */
const SAME_PLACE = 0.8;
const FILLERS = /^(the|a|an|of|in|at|for|near|me|best|top|le|la|der|die|das)$/i;

const tellingWords = (words: readonly NameWord[]): NameWord[] =>
  requiredWords(words).filter((word) => !FILLERS.test(word.text));

/** A single word is as often the short form of a name. */
export const isFullName = ({ isOwnName, words }: ShorterName): boolean => isOwnName && requiredWords(words).length > 1;

/** As the listing writes them, less their brackets. A slash parts the words of a name, but not "24/7". */
function extraWordsOf(name: readonly NameWord[], part: readonly NameWord[]): string[] {
  const texts = name
    .filter((word) => !part.includes(word) && (!word.optional || word.text === '/'))
    .map(({ text }) => text);
  return texts
    .join(' ')
    .replace(/(\d) \/ (?=\d)/g, '$1/')
    .split(' ')
    .map((text) => text.replace(/^[(["'/]+|[)\]"',;:]+$/g, ''))
    .filter(Boolean);
}

/** Every shorter run of the name's words, longest first. */
function partsOf(name: readonly NameWord[]): Part[] {
  const counted = requiredWords(name).slice(0, MAX_WORDS);
  const parts = counted.flatMap((first, start) =>
    counted.slice(start).map((last): Part => {
      const words = name.slice(name.indexOf(first), name.indexOf(last) + 1);
      const extraWords = extraWordsOf(name, words);
      const isSetApart = /^[|–—-]$/.test(name[name.indexOf(first) - 1]?.text ?? '');
      return { words, extraWords, isStart: start === 0, isSetApart };
    }),
  );
  const isName = ({ words }: Part): boolean => countLetters(words) >= MIN_LETTERS && tellingWords(words).length > 0;
  return parts
    .filter((part) => part.extraWords.length && isName(part))
    .sort((a, b) => countLetters(b.words) - countLetters(a.words));
}

/** The match must be most of the lines that it touches, one of them the logo's main line and not its tagline. */
function isTheLogosName(part: Part, match: NameMatch, reading: LogoReading): boolean {
  const words = wordsOfReading(reading).slice(match.first, match.last + 1);
  const touched = reading.filter((row) => row.words.some((word) => words.includes(word)));
  const lettered = reading.filter((row) =>
    row.words.some((word) => word.text.length >= MIN_LETTERS && word.confidence > LETTERING),
  );
  const main = best(lettered, (row) => row.height * (row === lettered[0] ? FIRST_LINE_BONUS : 1)) ?? touched[0];
  // A symbol reads as a character or two.
  const lineWords = touched
    .flatMap((row) => row.words)
    .filter((word) => words.includes(word) || word.text.length >= MIN_LETTERS);
  const fillsLines = countLetters(part.words) >= MOST_OF_A_LINE * sum(lineWords.map((word) => word.text.length));
  const isStartOfListing = part.isStart && part.words.length > 1;
  return touched.includes(main) && (fillsLines || isStartOfListing);
}

function inReadings(
  part: Part,
  readings: readonly LogoReading[],
  threshold: number | undefined,
): NameMatch | undefined {
  const near = readings.flatMap((reading) => {
    const match = matchName(part.words, wordsOfReading(reading));
    return match && match.score >= (threshold ?? SAME_PLACE) ? [{ reading, match }] : [];
  });
  const fitting = near.filter(({ reading, match }) => isTheLogosName(part, match, reading)).map(({ match }) => match);
  // A cut that drops a word of the logo must not make the rest look like the whole.
  return fitting.length > near.length / 2 ? passingMatch(fitting, threshold) : undefined;
}

function inLogos(
  parts: readonly Part[],
  logos: readonly PageLogo[],
  threshold: number | undefined,
): ShorterName | undefined {
  for (const part of parts) {
    // The trade is often the only sure line of a logo whose ornate line names another business.
    const isMainLine = ({ readings }: PageLogo): boolean =>
      part.isStart || !!inReadings(part, readings.slice(0, 1), threshold);
    const logo = logos.find((one) => inReadings(part, one.sureReadings, threshold) && isMainLine(one));
    if (!logo) continue;
    // A word that the logo shows, if less clearly, must not be reported as extra.
    for (const fuller of parts.filter(({ words }) => part.words.every((word) => words.includes(word)))) {
      const match = inReadings(fuller, fuller === part ? logo.sureReadings : logo.readings, threshold);
      if (match) return { ...fuller, reading: match.text, foundIn: 'logo', box: logo.place, isOwnName: true };
    }
  }
  return undefined;
}

/** Any part may be declared as the name. Otherwise only the start of the listing counts, and not as a street or a town. */
function standsAsName(part: Part, mention: Mention): boolean {
  const { standing, match, before, after } = mention;
  if (standing === 'declared') return true;
  if (!part.isStart || standing === 'scattered' || readsAsPlace(before, match.text, after)) return false;
  if (tellingWords(part.words).length === 1) return fillsPassage(mention);
  const continuesAnotherName = /\p{Lu}\p{L}+ $/u.test(before) && !/(^|[.!?] )\p{L}+ $/u.test(before);
  const runsOnAsListed = squash(after).startsWith(squash(part.extraWords[0]));
  return fillsPhrase(mention) || (isCapitalised(match.text) && !continuesAnotherName && !runsOnAsListed);
}

async function inText(
  parts: readonly Part[],
  text: NameInText,
  ownNamesOnly: boolean,
): Promise<ShorterName | undefined> {
  const isOwnName = (mention: Mention): boolean => mention.standing === 'declared' || fillsPassage(mention);
  for (const part of parts) {
    const mentions = text
      .mentionsOf(part.words)
      .filter((one) => standsAsName(part, one) && isOwnName(one) === ownNamesOnly);
    const shown = await text.firstShown(mentions);
    if (shown)
      return {
        ...part,
        reading: shown.match.text.replaceAll('\n', ' '),
        foundIn: 'text',
        box: shown.box,
        isOwnName: ownNamesOnly,
      };
  }
  return undefined;
}

/** It rests on confident readings only. */
export async function findShorterName(
  name: readonly NameWord[],
  logos: readonly PageLogo[],
  text: NameInText,
  threshold: number | undefined,
): Promise<ShorterName | undefined> {
  const parts = partsOf(name);
  const inLogo = inLogos(parts, logos, threshold);
  if (!inLogo) return (await inText(parts, text, true)) ?? inText(parts, text, false);
  // The text may add to the logo's name, but a run of keywords elsewhere in the listing does not replace it.
  const addsToLogo = ({ words }: Part): boolean =>
    words.length > inLogo.words.length && inLogo.words.every((word) => words.includes(word));
  const longer = parts.filter(addsToLogo);
  return (await inText(longer, text, true)) ?? (await inText(longer, text, false)) ?? inLogo;
}
