// In vertical text, some characters stand upright one by one, and the runs between them lie on their side.
import { lettersWithMarks } from '../../../core/text';
import { isVertical } from './text-style';
import type { Token } from './tokens';

const SQUARE =
  '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{Extended_Pictographic}、。・「」『』（）【】！＃-＇＊-，．-９？-Ｚａ-ｚ';
const STARTS_SQUARE = new RegExp(`^[${SQUARE}]`, 'u');
const MIXED_RUNS = new RegExp(`[${SQUARE}]\\p{M}*|[^${SQUARE}]+`, 'gu');
const ALWAYS_SIDEWAYS = /[ー〜～]/;

/** Whether a character is drawn in a square of the font's size, as ideographs are. */
export const isSquare = (text: string): boolean => STARTS_SQUARE.test(text);

function orientationOf({ writingMode, textCombineUpright, textOrientation }: CSSStyleDeclaration): string {
  if (writingMode.startsWith('sideways')) return 'sideways';
  return textCombineUpright === 'all' ? 'combined' : textOrientation;
}

/** For one of the parts that `splitByOrientation` gives. */
export function standsUpright(text: string, style: CSSStyleDeclaration): boolean {
  const orientation = orientationOf(style);
  if (orientation === 'sideways') return false;
  return orientation === 'mixed' ? isSquare(text) : !ALWAYS_SIDEWAYS.test(text);
}

export function splitByOrientation(token: Token, style: CSSStyleDeclaration): Token[] {
  const orientation = isVertical(style) && orientationOf(style);
  if (orientation !== 'mixed' && orientation !== 'upright') return [token];
  const text = token.node.data.slice(token.start, token.end);
  const parts = orientation === 'upright' ? lettersWithMarks(text) : [...text.matchAll(MIXED_RUNS)];
  return parts.map(({ 0: part, index }) => ({
    ...token,
    start: token.start + index,
    end: token.start + index + part.length,
  }));
}
