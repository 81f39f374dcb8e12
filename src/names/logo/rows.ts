// How the lines of a logo lie to one another, and what they say when no name is expected.
import type { Point } from '../../core/box';
import { bearingAt, lengthOf, type LinePath } from '../../core/line-path';
import { UNREADABLE } from '../../core/lines';
import { clamp, mean, median } from '../../core/numbers';
import { lettersOf } from '../name-words';
import { letterChances, type LogoLine, type LogoWord } from './reading';
import { ABSENT_COST, SHOWN_COST, spell } from './spell';

/** Lines that differ more in size are not the same lettering. */
const LIKE_SIZE = 2;
const POINTS_COMPARED = 10;
/** Every letter of a sure word is this likely. */
const SURE_LETTER = 0.8;
/** A symbol is read as fewer letters. */
export const LETTERS_OF_A_WORD = 3;

export const middleOf = (path: LinePath): Point => bearingAt(path, lengthOf(path) / 2);

/** Whether a point is among the letters of a line. `reach` is in capital heights from its middle. */
export function isOn({ points, size }: LinePath, { x, y }: Point, reach: number = 0.5): boolean {
  return points.slice(1).some((to, at) => {
    const from = points[at];
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const share = clamp(((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy), 0, 1);
    return Math.hypot(x - from.x - share * dx, y - from.y - share * dy) <= reach * size;
  });
}

/** The share of a line's length that lies on any of the `others`. A much smaller line does not hold its lettering. */
export function shareOn(path: LinePath, others: readonly LinePath[]): number {
  const large = others.filter(({ size }) => LIKE_SIZE * size >= path.size);
  const points = Array.from({ length: POINTS_COMPARED }, (_, at) =>
    bearingAt(path, ((at + 0.5) / POINTS_COMPARED) * lengthOf(path)),
  );
  return mean(points.map((point) => Number(large.some((other) => isOn(other, point)))));
}

/** One line for each place, the first of those that lie there. */
export function distinct(lines: readonly LogoLine[]): LogoLine[] {
  const kept: LogoLine[] = [];
  for (const line of lines)
    if (
      shareOn(
        line.path,
        kept.map(({ path }) => path),
      ) <= 0.5
    )
      kept.push(line);
  return kept;
}

/** Whether the clearest reading has every letter of a word for sure, and most readings bear it out. */
export function isSure({ readings }: LogoLine, { text, first, last }: LogoWord, how?: 'roughly'): boolean {
  if (
    text.includes(UNREADABLE) ||
    letterChances(readings[0], first, last).some((chance) => !how && chance < SURE_LETTER)
  )
    return false;
  const word = { text, letters: lettersOf(text), optional: false };
  return (
    !word.letters.length ||
    median(readings.map((reading) => spell([word], reading).cost)) <= (how ? ABSENT_COST : SHOWN_COST)
  );
}

/** A symbol is read as a letter or two, so short words count only beside a sure long one. */
export function sureWordsOf(line: LogoLine): LogoWord[] {
  const words = line.readings[0].words.filter((word) => isSure(line, word));
  return words.some(({ text }) => lettersOf(text).length >= LETTERS_OF_A_WORD) ? words : [];
}

/** From top to bottom, and from left to right where lines stand side by side. */
export function inReadingOrder(lines: readonly LogoLine[]): LogoLine[] {
  return distinct(lines).sort(({ path: a }, { path: b }) => {
    const [here, there] = [middleOf(a), middleOf(b)];
    return Math.abs(here.y - there.y) < 0.5 * Math.max(a.size, b.size) ? here.x - there.x : here.y - there.y;
  });
}
