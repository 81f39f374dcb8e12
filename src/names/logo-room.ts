// Whether a logo that could not be read has room for the words that a listing adds to the site's shorter name.
import { countLetters, matchName, nameWords } from '../matching/names';
import { wordsOfReading } from './logo-search';
import type { PageLogo } from './page-logos';
import { isFullName, type ShorterName } from './shorter-name';

/** What people type into a search box, and nobody paints on a sign after their name. */
const SEARCH_PHRASES =
  /near me|nearby|\b24 ?[/x-] ?7\b|top.rated|best price|lowest price|\bcheap|open (late|now)|#1\b/i;
/** A rough reading this similar to a name that is known from elsewhere is that name. */
const ROUGHLY = 0.6;
/** Unread lettering with fewer letters than this share of the extra words cannot be those words. */
const TOO_FEW_LETTERS = 0.5;

/** The logo roughly reads as the shorter name, and what else it has is either plain to read or too little. */
function isAccountedFor({ readings: [likeliest = []], sureReadings }: PageLogo, shorter: ShorterName): boolean {
  const words = wordsOfReading(likeliest);
  const match = matchName(shorter.words, words);
  if (!match || match.score < ROUGHLY) return false;
  const sure = sureReadings.flatMap(wordsOfReading).map((word) => word.text);
  const unread = words.filter(({ text }, index) => (index < match.first || index > match.last) && !sure.includes(text));
  const lettersIn = (texts: string[]): number => countLetters(nameWords(texts.join(' ')));
  return lettersIn(unread.map((word) => word.text)) < TOO_FEW_LETTERS * lettersIn(shorter.extraWords);
}

export function mayHoldExtraWords(logo: PageLogo, shorter: ShorterName | undefined): boolean {
  // Words before the shorter name are the ornate part of a logo, unless the listing itself sets them apart.
  if (!shorter || !isFullName(shorter) || !(shorter.isStart || shorter.isSetApart)) return true;
  return !SEARCH_PHRASES.test(shorter.extraWords.join(' ')) && !(shorter.isStart && isAccountedFor(logo, shorter));
}
