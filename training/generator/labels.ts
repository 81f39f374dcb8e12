// What the recogniser should answer for each character that is drawn.
import { UNREADABLE } from '../../src/core/lines';
import { ALPHABET, ICON } from '../../src/recognition/alphabet';

/** A class, and how far along the line its middle is. */
export interface Label {
  char: string;
  at: number;
}

const KNOWN = new Set(ALPHABET);
const pairs = (list: string): [string, string][] => list.split(' ').map(([from, to]) => [from, to]);
/** The matcher ignores the kinds of quote and dash, so the models need not tell them apart. */
const PLAIN_FORMS = new Map(pairs('‘\' ’\' “" ”" –- —- −- μµ'));
/** Cyrillic and Greek letters that are drawn exactly as Latin ones. */
const TWINS = new Map(
  pairs('АA ВB СC ЕE НH КK МM ОO РP ТT ХX ІI аa сc еe оo рp хx уy іi ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX οo'),
);

const isOtherScript = (char: string): boolean => /[\p{L}\p{M}]/u.test(char) && !/[\p{sc=Latin}µμ]/u.test(char);

function classOf(char: string): string {
  if (/\s/.test(char)) return ' ';
  const plain = PLAIN_FORMS.get(char) ?? TWINS.get(char) ?? char;
  if (KNOWN.has(plain)) return plain;
  return /[\p{L}\p{M}]/u.test(char) ? UNREADABLE : ICON;
}

/** A run of spaces, of icons or of unreadable letters is one label, and the line's ends have no space. */
export function tidy(labels: Label[]): Label[] {
  const kept = labels.filter(
    ({ char }, at) => !([' ', ICON, UNREADABLE].includes(char) && labels[at - 1]?.char === char),
  );
  return kept.filter(({ char }, at) => char !== ' ' || (at > 0 && at < kept.length - 1));
}

/** `middles` has the place of each character. A word of another script is unreadable as a whole. */
export function labelsOf(chars: string[], middles: number[]): Label[] {
  const isForeignWord = chars
    .join('')
    .split(/(\s)/)
    .flatMap((word) => {
      const isForeign = [...word].some((char) => isOtherScript(char) && !TWINS.has(char));
      return [...word].map(() => isForeign);
    });
  return chars.flatMap((char, index) => {
    const at = middles[index];
    if (char === '…') {
      const third = (at - (middles[index - 1] ?? at)) / 2.5;
      return [-third, 0, third].map((shift) => ({ char: '.', at: at + shift }));
    }
    return [{ char: isForeignWord[index] && /[\p{L}\p{M}]/u.test(char) ? UNREADABLE : classOf(char), at }];
  });
}

export const asUnreadable = (labels: Label[]): Label[] =>
  labels.map(({ char, at }) => ({ char: char === ' ' ? char : UNREADABLE, at }));
