// Whether a site shows a shorter name than the listed one. Words of the listing that merely occur in its copy do not count.
import type { Box } from '../core/box';
import { best, sum } from '../core/numbers';
import { squash } from '../core/text';
import { countLetters, type NameWord } from './match-name';
import { readsAsPlace } from './addresses';
import { assemble, type Span, textOf } from './logo/locate';
import type { LogoLine, LogoWord } from './logo/reading';
import { distinct, shareOn } from './logo/rows';
import { fillsPassage, fillsPhrase, isCapitalised, type Mention, requiredWords } from './mentions';
import type { PageLogo } from './logo/page-logos';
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
/** What people type into a search box, and nobody paints on a sign after their name. */
const SEARCH_PHRASES =
  /near me|nearby|\b24 ?[/x-] ?7\b|top.rated|best price|lowest price|\bcheap\w*|open (late|now)|#1\b/gi;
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

/** The spans must be most of their lines, one of them the logo's main line and not its tagline. */
function isTheLogosName(part: Part, spans: readonly Span[], lines: readonly LogoLine[]): boolean {
  // A symbol reads as a character or two.
  const wordsOn = ({ readings }: LogoLine): LogoWord[] =>
    readings[0].words.filter(({ text, confidence }) => text.length >= MIN_LETTERS && confidence > LETTERING);
  const lettered = lines.filter((line) => wordsOn(line).length);
  const main = best(lettered, (line) => line.path.size * (line === lettered[0] ? FIRST_LINE_BONUS : 1));
  const own = [...new Set(spans.map(({ line }) => line))];
  const hasMainLine = !main || own.some((line) => shareOn(line.path, [main.path]) > 0.5);
  const lettersOnLines = sum(
    distinct(own)
      .flatMap(wordsOn)
      .map(({ text }) => text.length),
  );
  const fillsLines = countLetters(part.words) >= MOST_OF_A_LINE * lettersOnLines;
  return hasMainLine && (fillsLines || (part.isStart && part.words.length > 1));
}

function inLogos(parts: readonly Part[], logos: readonly PageLogo[]): ShorterName | undefined {
  for (const part of parts) {
    for (const { lines, spans, place } of logos) {
      const shown = assemble(
        part.words,
        spans.filter(({ isShown }) => isShown),
      );
      if (!shown || !isTheLogosName(part, shown, lines)) continue;
      // A word that the logo may show, if less clearly, must not be reported as extra.
      for (const fuller of parts.filter(({ words }) => part.words.every((word) => words.includes(word)))) {
        const found = fuller === part ? shown : assemble(fuller.words, spans);
        if (found) return { ...fuller, reading: textOf(found), foundIn: 'logo', box: place, isOwnName: true };
      }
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
): Promise<ShorterName | undefined> {
  const parts = partsOf(name);
  const inLogo = inLogos(parts, logos);
  if (!inLogo) return (await inText(parts, text, true)) ?? inText(parts, text, false);
  // The text may add to the logo's name, but a run of keywords elsewhere in the listing does not replace it.
  const addsToLogo = ({ words }: Part): boolean =>
    words.length > inLogo.words.length && inLogo.words.every((word) => words.includes(word));
  const longer = parts.filter(addsToLogo);
  return (await inText(longer, text, true)) ?? (await inText(longer, text, false)) ?? inLogo;
}

/** Whether the words that a listing adds to the shorter name could be lettering of a logo that was not read. */
export function mayBeInLogo(shorter: ShorterName | undefined): boolean {
  // Words before the shorter name are the ornate part of a logo, unless the listing itself sets them apart.
  if (!shorter || !isFullName(shorter) || !(shorter.isStart || shorter.isSetApart)) return true;
  const added = shorter.extraWords.join(' ');
  const rest = added.replace(SEARCH_PHRASES, '');
  // A name that was read in a logo may be only a part of it, so then nothing but such a phrase is surely added.
  return shorter.foundIn === 'logo' ? rest.trim() !== '' : rest === added;
}
