// How like the system's own fonts another font draws a character.
import type { Frame } from '@playwright/test';
import { LRUCache } from 'lru-cache';
import { inFrame } from '../dom/run';
import { correlation } from '../typesetting/coverage';
import { meaningfulCharacters, type Specimen, SPECIMEN_CELLS } from '../typesetting/specimen';

interface Shape {
  cells: Float32Array;
  extent: Specimen['extent'];
}

/** Between them these have the usual forms of a letter, such as an "a" of one storey and of two. */
const REFERENCES = ['% Arial, sans-serif', '% sans-serif', '% "Times New Roman", serif', '% monospace'];
const ALPHABETS = ['0123456789', 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', '$€£¥'];
/** In other scripts, a character's rivals are its neighbours in Unicode, this far to each side. */
const NEIGHBOURS = 12;
/** Characters that ordinary fonts draw like one another. */
const CONFUSABLE = ['ilIjJ', 'aoq', 'gq', 'OQD', 'tfl', 'uv'];
/** How much each font size of difference in width, ascent or descent lowers a likeness. */
const EXTENT_WEIGHT = 0.35;

const references = new LRUCache<string, Shape[]>({ max: 10_000 });

export function alphabetOf(char: string): string[] {
  const code = char.codePointAt(0) ?? 0;
  const near = Array.from({ length: 2 * NEIGHBOURS + 1 }, (_, n) => String.fromCodePoint(code - NEIGHBOURS + n));
  return meaningfulCharacters(ALPHABETS.find((one) => one.includes(char)) ?? near.join(''));
}

/** The other characters that a font might draw in place of `char`. */
export function rivalsOf(char: string): string[] {
  const baseOf = (one: string): string => one.normalize('NFD')[0].toLowerCase();
  const isConfusable = (other: string): boolean =>
    baseOf(other) === baseOf(char) || CONFUSABLE.some((group) => group.includes(char) && group.includes(other));
  return alphabetOf(char).filter((other) => !isConfusable(other));
}

/** Blurs the grid a little, so that the weight and exact course of a stroke count for less. */
function toShape({ cells, extent }: Specimen): Shape {
  const padded = SPECIMEN_CELLS + 2;
  const soft = new Float32Array(padded * padded);
  for (const [at, value] of cells.entries()) {
    const middle = (Math.floor(at / SPECIMEN_CELLS) + 1) * padded + (at % SPECIMEN_CELLS) + 1;
    soft[middle] += 2 * value;
    for (const step of [-1, 1, -padded, padded]) soft[middle + step] += value / 2;
  }
  return { cells: soft, extent };
}

/** The style and weight in which the references are drawn for a face. */
export function mannerOf(face: string): string {
  const isBold = Number(/\b[1-9]\d\d\b/.exec(face.split('%')[0])?.[0]) >= 600;
  return `${/^(italic|oblique)/.test(face) ? 'italic' : 'normal'} ${isBold ? 'bold' : 'normal'}`;
}

export async function loadReferences(frame: Frame, manner: string, chars: string[]): Promise<void> {
  const lacking = [...new Set(chars)].filter((char) => !references.has(manner + char));
  if (!lacking.length) return;
  const sheets = await Promise.all(
    REFERENCES.map((font) => inFrame(frame, 'drawSpecimens', `${manner} ${font}`, lacking)),
  );
  for (const char of lacking) references.set(manner + char, sheets.flatMap((sheet) => sheet[char] ?? []).map(toShape));
}

export interface Likenesses {
  /** Like a correlation, to the same character in the system's fonts. */
  own: number;
  rivals: number[];
  to(other: string): number;
}

/** Nothing if no font of the system has the character. The references must have been loaded. */
export function likenessesOf(char: string, specimen: Specimen, manner: string): Likenesses | undefined {
  const { cells, extent } = toShape(specimen);
  const likenessTo = (other: string): number[] => {
    const each = (references.get(manner + other) ?? []).map((shape) => {
      const inExtent = Math.hypot(...extent.map((length, side) => length - shape.extent[side]));
      return correlation(cells, shape.cells) - EXTENT_WEIGHT * inExtent;
    });
    return each.length ? [Math.max(...each)] : [];
  };
  const [own] = likenessTo(char);
  const rivals = rivalsOf(char).flatMap(likenessTo);
  const systemLacksScript = own === undefined || 2 * rivals.length < rivalsOf(char).length;
  return systemLacksScript ? undefined : { own, rivals, to: (other) => likenessTo(other)[0] ?? -1 };
}
