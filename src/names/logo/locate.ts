// Finds a name among the lines of a logo. Its words may stand on several, but they are never picked out of a tagline.
import type { Point } from '../../core/box';
import { bearingAt } from '../../core/line-path';
import { best, mean, sum } from '../../core/numbers';
import { joinWords } from '../../core/text';
import { requiredWords } from '../mentions';
import { countLetters, lettersOf, type NameWord } from '../name-words';
import { letterChances, type LogoLine, type LogoWord, type Reading } from './reading';
import { isOn, LETTERS_OF_A_WORD } from './rows';
import { ABSENT_COST, SHOWN_COST, spell, type Spelling } from './spell';

/** Neighbouring words of a name on one line. Its steps are those of `reading`, the one that suits it best. */
export interface Span extends Spelling {
  words: NameWord[];
  line: LogoLine;
  reading: Reading;
  /** Otherwise the words may be there, and no more. */
  isShown: boolean;
}

/** No line of a logo has more words. */
const LONGEST_RUN = 8;
/** Words that differ from every reading by more letters cost too much to be there. */
const MOST_LETTERS_LACKING = 4;
/** In a drawing, one letter is about as unlikely as any other, so a low cost alone does not show a word. */
const LEAST_CONFIDENCE = { word: 0.6, initials: 0.85 };
/** Words that stand beside a name without being part of it. */
const ASIDES = /^(est|estd|since|and|the|\d{4})$/;
const PLAINLY_READ = 0.85;
/** A line that is this much taller is read first, wherever it stands. */
const DOMINANT = 1.15;

/** A crop may cut a letter or squeeze it, so the worse half of the readings has no say. */
function spanOf(words: NameWord[], line: LogoLine): Span {
  const ranked = line.readings
    .map((reading) => ({ ...spell(words, reading), reading }))
    .sort((a, b) => a.cost - b.cost);
  const cost = mean(ranked.slice(0, Math.ceil(ranked.length / 2)).map((spelling) => spelling.cost));
  const { reading, first, last } = ranked[0];
  const least = LEAST_CONFIDENCE[countLetters(words) < LETTERS_OF_A_WORD ? 'initials' : 'word'];
  // An engine that gives one reading has chosen it, whatever its confidence.
  const isClear = (): boolean => ranked.length === 1 || mean(letterChances(reading, first, last)) >= least;
  return { words, line, reading, first, last, cost, isShown: cost <= SHOWN_COST && isClear() };
}

/** Spares the search of a line that is too short for the words, or has too few of their letters. */
function mayHold({ readings }: LogoLine, words: readonly NameWord[]): boolean {
  const wanted = words.flatMap(({ letters }) => letters);
  return readings.some((reading) => {
    const read = reading.words.flatMap(({ text }) => lettersOf(text));
    const lacking = wanted.filter((letter) => !read.includes(letter)).length;
    return Math.max(lacking, wanted.length - read.length) <= Math.min(MOST_LETTERS_LACKING, wanted.length - 1);
  });
}

/** Every place where some neighbouring words of the name may stand. */
export function findSpans(name: readonly NameWord[], lines: readonly LogoLine[]): Span[] {
  const written = name.filter(({ letters }) => letters.length);
  const runs = written.flatMap((_, start) =>
    written.slice(start, start + LONGEST_RUN).map((__, more) => written.slice(start, start + more + 1)),
  );
  // An "and" or an "LLC" may be left out, or may be joined to the words beside it.
  const shortened = runs.filter(
    (run) => !run[0].optional && !run[run.length - 1].optional && run.some((word) => word.optional),
  );
  return [...runs.filter((run) => countLetters(run)), ...shortened.map(requiredWords)]
    .flatMap((words) => lines.filter((line) => mayHold(line, words)).map((line) => spanOf(words, line)))
    .filter(({ cost }) => cost < ABSENT_COST);
}

const placeOf = ({ line, reading }: Span, step: number): Point => bearingAt(line.path, reading.steps[step].along);
const middleOf = (span: Span): Point => placeOf(span, (span.first + span.last) >> 1);

export function isInSpan({ line: { path }, reading: { steps }, first, last }: Span, point: Point): boolean {
  const [from, to] = [steps[first].along, steps[last].along + 0.1];
  const points = [0, 0.25, 0.5, 0.75, 1].map((share) => bearingAt(path, from + share * (to - from)));
  return isOn({ points, size: path.size }, point);
}

function comesBefore(a: Span, b: Span): boolean {
  const [here, there] = [middleOf(a), middleOf(b)];
  const [size, otherSize] = [a.line.path.size, b.line.path.size];
  if (isOn(a.line.path, there) && isOn(b.line.path, here)) {
    const [end, start] = [bearingAt(a.line.path, a.reading.steps[a.last].along), placeOf(b, b.first)];
    const distanceTo = ({ x, y }: Point): number => Math.hypot(x - end.x, y - end.y);
    return (start.x - end.x) * end.dx + (start.y - end.y) * end.dy > 0 && distanceTo(start) <= distanceTo(there);
  }
  // A badge has no first line.
  if ([a, b].some(({ line }) => line.path.points.length > 2) || size > DOMINANT * otherSize) return true;
  const slack = 0.5 * Math.max(size, otherSize);
  return there.y > here.y + slack || (there.y > here.y - 2 * slack && there.x > here.x);
}

/** Whether a plain word stands on the line of `span`, at its `side`, before `other` is reached. */
function isInterrupted(span: Span, other: Span, side: 'before' | 'after'): boolean {
  const { words } = span.reading;
  const beside =
    side === 'after'
      ? words.filter(({ first }) => first > span.last)
      : words.filter(({ last }) => last < span.first).reverse();
  const isTheOther = ({ first, last }: LogoWord): boolean =>
    [first, last].some((step) => isInSpan(other, placeOf(span, step)));
  const isPlainWord = ({ text, confidence }: LogoWord): boolean =>
    lettersOf(text).length >= LETTERS_OF_A_WORD && !ASIDES.test(lettersOf(text).join('')) && confidence >= PLAINLY_READ;
  const next = beside.find((word) => isTheOther(word) || isPlainWord(word));
  return next !== undefined && !isTheOther(next);
}

const follows = (a: Span, b: Span): boolean =>
  comesBefore(a, b) && !isInterrupted(a, b, 'after') && !isInterrupted(b, a, 'before');

/** The cheapest spans that together are all of `words`, in their order. */
export function assemble(words: readonly NameWord[], spans: readonly Span[]): Span[] | undefined {
  const required = requiredWords(words);
  // Of two that cost the same, the one in fewer pieces has the words between them too.
  const costOf = (chain: Span[]): number => sum(chain.map(({ cost }) => cost + 1));
  // By the number of words that they cover.
  const chains: Span[][][] = [[[]], ...required.map(() => [])];
  for (const [done, word] of required.entries()) {
    for (const span of spans) {
      const own = requiredWords(span.words);
      if (own[0] !== word || done + own.length > required.length) continue;
      const before = best(
        chains[done].filter((chain) => !done || follows(chain[chain.length - 1], span)),
        (chain) => -costOf(chain),
      );
      if (before) chains[done + own.length].push([...before, span]);
    }
  }
  return best(chains[required.length], (chain) => -costOf(chain));
}

/** The words of the likeliest text that stand there. */
export const wordsOf = ({ reading, first, last }: Span): LogoWord[] =>
  reading.words.filter((word) => word.last >= first && word.first <= last);

/** As the logo writes them where every letter was read, and else as the name does. */
export function textOf(spans: readonly Span[]): string {
  const texts = spans.flatMap((span): { text: string }[] => {
    const spelt = span.words.flatMap(({ letters }) => letters).join('');
    return wordsOf(span)
      .flatMap(({ text }) => lettersOf(text))
      .join('') === spelt
      ? wordsOf(span)
      : span.words;
  });
  return joinWords(texts.map(({ text }) => text));
}
