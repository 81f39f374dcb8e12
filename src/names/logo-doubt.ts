// Whether a logo in which the name was not found could show it all the same.
import { type LogoText, MIN_WORD_LETTERS } from '../matching/logo-transcript';
import type { NameInLines } from '../matching/name-in-lines';
import { countLetters } from '../matching/name-words';

/** A drawing is read as few different letters, and as others each time. */
const LETTERING_LETTERS = 4;
const LETTERING_AGREEMENT = 0.4;
/** A word on which the readings agree this well is not a quite different one. */
const ROUGHLY_READ = 0.88;
/** Initials that are drawn as an emblem have no more letters. */
const MONOGRAM_LETTERS = 3;
/** Smaller lettering, against the largest that was read, is small print and not the name. */
const SMALL_PRINT = 0.45;

const isWordOf =
  (length: number) =>
  ({ letters, agreement, line, word }: LogoText): boolean =>
    (line.isRowOfGlyphs && word.to - word.from > 0.4) ||
    (new Set(letters).size >= length && agreement >= LETTERING_AGREEMENT);
const mayBeWord = isWordOf(MIN_WORD_LETTERS);
const readsAsWord = isWordOf(LETTERING_LETTERS);

/** `sure` and `others` are the logo's words. `unspellable` are the letters of the name that the engine does not have. */
export function doubtAbout(
  search: NameInLines,
  sure: readonly LogoText[],
  others: readonly LogoText[],
  unspellable: string,
): string | undefined {
  if (!sure.length && !others.some(mayBeWord)) return undefined;
  if (unspellable) return `the logo has lettering, and the engine has no "${unspellable}" to read the name with`;
  if (search.assemble(['read', 'likely', 'possible']))
    return 'the logo nearly reads as the name, but some of its letters are unclear';

  const missing = search.required.filter((word) => !sure.some(({ named }) => named === word));
  const lacksStart = missing[0] === search.required[0];
  const tallest = Math.max(0, ...sure.map(({ height }) => height));
  const unread = others.filter(({ agreement, height }) => agreement < ROUGHLY_READ && height >= SMALL_PRINT * tallest);
  // The start of a name is its ornate part. Once that is found, only what reads like a word can be the rest.
  if (missing.length && unread.some(lacksStart ? mayBeWord : readsAsWord))
    return 'the logo has lettering that could be the name and could not be read';

  const lacksOnlyInitials =
    lacksStart &&
    missing.every((word, at) => word === search.required[at]) &&
    countLetters(missing) <= MONOGRAM_LETTERS;
  const hasEmblem = others.some(({ height }) => height >= tallest);
  return lacksOnlyInitials && hasEmblem
    ? 'the start of the name may be drawn as an emblem, which could not be read'
    : undefined;
}
