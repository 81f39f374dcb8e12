// Whether a logo in which the name was not found could show it all the same.
import { bearingAt, lengthOf } from '../../core/line-path';
import { UNREADABLE } from '../../core/lines';
import { mean, median, sum } from '../../core/numbers';
import { colourAt, colourDistance } from '../../pixels/colour';
import type { Pixels } from '../../pixels/pixels';
import { requiredWords } from '../mentions';
import { countLetters, lettersOf, type NameWord } from '../name-words';
import { assemble, isInSpan, type Span } from './locate';
import { letterChances, type LogoLine, type LogoWord } from './reading';
import { distinct, isOn, isSure, LETTERS_OF_A_WORD, sureWordsOf } from './rows';
import { spell } from './spell';

/** A word that is read with this confidence is not a quite different one. */
const ROUGHLY_READ = 0.88;
/** In capital heights. On a line this long, even two letters are more than a symbol. */
const LONG_LINE = 3;
/** Against the largest lettering. Smaller print holds a word of the name only if it reads a little like it. */
const SMALL_PRINT = 0.45;
/** For each letter: the highest cost at which it does. */
const RESEMBLING_COST = 5;
/** Against the largest lettering: the size of the words that say whose logo it is. */
const MAIN_PRINT = 0.7;
/** In colour levels, between two pixels side by side. */
const EDGE = 40;
/** In capital heights from a line's middle: how far its tails and outlines reach. */
const LINE_REACH = 1.1;
/** The length of a drawing's edges, against its size. A plain shape has up to 5, and any word has more than 8. */
const INTRICATE = 8;
/** Initials that are drawn as an emblem have no more letters. */
const MONOGRAM_LETTERS = 3;

/** A word of the logo that is not one of the name. */
interface OtherWord {
  line: LogoLine;
  isRead: boolean;
}

const countRead = ({ text }: LogoWord): number => (text.includes(UNREADABLE) ? Infinity : lettersOf(text).length);

/** A drawing is read as a few letters in one crop and as none in the next. Lettering has some in most. */
function isLettering({ path, readings }: LogoLine): boolean {
  const letters = median(readings.map(({ words }) => sum(words.map(countRead))));
  return letters >= (lengthOf(path) < LONG_LINE * path.size ? LETTERS_OF_A_WORD : 2);
}

function otherWordsOn(line: LogoLine, spans: readonly Span[], readLines: readonly LogoLine[]): OtherWord[] {
  const [reading] = line.readings;
  const isKnown = (step: number): boolean => {
    const point = bearingAt(line.path, reading.steps[step].along);
    // The detector also takes a line of small print, with what is around it, for one of large letters.
    const isOnReadLine = readLines.some(
      ({ path }) => path !== line.path && isOn(path, point, LINE_REACH) && path.size < line.path.size / 2,
    );
    return isOnReadLine || spans.some((span) => isInSpan(span, point));
  };
  const others = reading.words.filter(({ first, last }) => !isKnown(first) || !isKnown(last));
  // Beside words that are known, a letter is a symbol, and so are two that are unsure.
  const isWord = (word: LogoWord): boolean =>
    countRead(word) >= (isSure(line, word) ? 2 : LETTERS_OF_A_WORD) ||
    (others.length === reading.words.length && !readLines.includes(line));
  const isRead = (word: LogoWord): boolean =>
    isSure(line, word, 'roughly') && mean(letterChances(reading, word.first, word.last)) >= ROUGHLY_READ;
  if (!reading.words.length) return [{ line, isRead: false }];
  return others.filter(isWord).map((word) => ({ line, isRead: isRead(word) }));
}

/** How intricate all that is drawn outside the lines is. It is zero if there is next to nothing. */
function intricacyOutside(pixels: Pixels, lines: readonly LogoLine[]): number {
  const differs = (x: number, y: number, toX: number, toY: number): boolean =>
    colourDistance(colourAt(pixels, x, y), colourAt(pixels, toX, toY)) > EDGE;
  const [columns, rows] = [new Set<number>(), new Set<number>()];
  let edges = 0;
  for (let y = 0; y < pixels.height - 2; y += 2) {
    for (let x = 0; x < pixels.width - 2; x += 2) {
      const isEdge = differs(x, y, x + 2, y) || differs(x, y, x, y + 2);
      if (!isEdge || lines.some(({ path }) => isOn(path, { x, y }, LINE_REACH))) continue;
      edges++;
      columns.add(x);
      rows.add(y);
    }
  }
  return edges / Math.max(1, Math.sqrt(columns.size * rows.size));
}

/**
 * `lines` has one reader's word for each piece of lettering, and `spans` all that any reader has seen of the name.
 * `unspellable` has the letters of the name that no reader knows.
 */
export function doubtAbout(
  name: readonly NameWord[],
  pixels: Pixels,
  lines: readonly LogoLine[],
  spans: readonly Span[],
  unspellable: string,
): string | undefined {
  const shown = spans.filter(({ isShown }) => isShown);
  const lettering = distinct(lines).filter(isLettering);
  const readLines = lettering.filter((line) => sureWordsOf(line).length);
  const others = lettering.flatMap((line) => otherWordsOn(line, shown, readLines));
  if (unspellable && (others.length || shown.length))
    return `the logo has lettering, and the engine has no "${unspellable}" to read the name with`;
  if (assemble(name, spans)) return 'the logo nearly reads as the name, but some of its letters are unclear';

  const required = requiredWords(name);
  const missing = required.filter((word) => !shown.some(({ words }) => words.includes(word)));
  const read = others.filter(({ isRead }) => isRead);
  const largest = Math.max(0, ...[...shown, ...read].map(({ line }) => line.path.size));
  const resembles = ({ readings }: LogoLine, word: NameWord): boolean =>
    readings.some((reading) => spell([word], reading, RESEMBLING_COST * word.letters.length).cost < Infinity);
  const mayHoldName = ({ line, isRead }: OtherWord): boolean =>
    !isRead && (line.path.size >= SMALL_PRINT * largest || resembles(line, missing[0]));
  if (missing.length && others.some(mayHoldName))
    return 'the logo has lettering that could be the name and could not be read';

  // The start of a name is its ornate part, in which the detector may have seen no lettering at all.
  if (missing[0] !== required[0] || read.some(({ line }) => line.path.size >= MAIN_PRINT * largest)) return undefined;
  const intricacy = intricacyOutside(
    pixels,
    distinct(lines).filter((line) => [...shown, ...read].some((one) => one.line === line)),
  );
  const lacksOnlyInitials = shown.length > 0 && countLetters(missing) <= MONOGRAM_LETTERS;
  return intricacy > (lacksOnlyInitials ? 1 : INTRICATE)
    ? 'the start of the name may be drawn as a picture, which could not be read'
    : undefined;
}
