// A redrawing uses the page's own font, so it agrees with the screen even if that font draws "q" for "a". Each
// character of such a font must therefore look like the same character in the system's fonts, and not like another.
import type { Frame } from '@playwright/test';
import { LRUCache } from 'lru-cache';
import { inFrame } from '../dom/run';
import { correlation } from '../type/coverage';
import { meaningfulCharacters, type Specimen, SPECIMEN_CELLS } from '../type/specimen';

/** `unclear` is an ornate or unusual letter, which OCR must read. */
export type Honesty = 'honest' | 'unclear' | 'disguised';

type Specimens = Record<string, Specimen | undefined>;

/** Between them these have the usual forms of a letter, such as an "a" of one storey and of two. */
const REFERENCE_FAMILIES = ['Arial, sans-serif', 'sans-serif', '"Times New Roman", serif', 'monospace'];
/** A code point without a glyph, to tell which characters the system's fonts lack. */
const UNASSIGNED = '\u{10ffff}';

const ALPHABETS = ['0123456789', 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', '$€£¥'];
/** In other scripts, a character's rivals are its neighbours in Unicode, this far to each side. */
const NEIGHBOURS = 16;
/** Characters that honest fonts draw like one another. */
const CONFUSABLE = ['ilIjJ1', 'aoq', 'gq9', 'OQD', 'tfl', 'uv'];

/** A likeness below this is another shape altogether. */
const MIN_LIKENESS = 0.35;
/** A rival must be this good a likeness, and lead by this much, to be what the font really draws. */
const PLAIN_LIKENESS = 0.75;
const PLAIN_LEAD = 0.15;
/** One digit for another is the worst disguise, so a far smaller lead leaves it to OCR. */
const LEAD_AMONG_DIGITS = 0.03;
/** How much each font size of difference in width, ascent or descent lowers a likeness. */
const EXTENT_WEIGHT = 0.35;
/** A word is disguised when this share of its characters is. */
const DISGUISED_SHARE = 0.34;

const references = new LRUCache<string, { specimens: Specimen[] }>({ max: 20_000 });
const verdicts = new LRUCache<string, Honesty>({ max: 20_000 });

function rivalsOf(char: string): string[] {
  const code = char.codePointAt(0) ?? 0;
  const near = Array.from({ length: 2 * NEIGHBOURS + 1 }, (_, n) => String.fromCodePoint(code - NEIGHBOURS + n));
  const alphabet = ALPHABETS.find((one) => one.includes(char)) ?? near.join('');
  const baseOf = (one: string): string => one.normalize('NFD')[0].toLowerCase();
  const isConfusable = (other: string): boolean =>
    baseOf(other) === baseOf(char) || CONFUSABLE.some((group) => group.includes(char) && group.includes(other));
  return meaningfulCharacters(alphabet).filter((other) => !isConfusable(other));
}

/** Blurs the grid a little, so that the weight and exact course of a stroke count for less. */
function softened({ cells }: Specimen): number[] {
  const side = SPECIMEN_CELLS;
  const padded = side + 2;
  const soft = Array<number>(padded * padded).fill(0);
  for (const [at, value] of cells.entries()) {
    const middle = (Math.floor(at / side) + 1) * padded + (at % side) + 1;
    soft[middle] += 2 * value;
    for (const step of [-1, 1, -padded, padded]) soft[middle + step] += value / 2;
  }
  return soft;
}

function likeness(own: Specimen, others: readonly Specimen[]): number {
  const shape = softened(own);
  const likenessTo = (other: Specimen): number => {
    const extent = Math.hypot(...own.extent.map((length, at) => length - other.extent[at]));
    return correlation(shape, softened(other)) - EXTENT_WEIGHT * extent;
  };
  return Math.max(-1, ...others.map(likenessTo));
}

function mannerOf(face: string): string {
  const weight = Number(/\b[1-9]\d\d\b/.exec(face.split('%')[0])?.[0] ?? 400) >= 600 ? 'bold' : 'normal';
  return `${/^(italic|oblique)/.test(face) ? 'italic' : 'normal'} ${weight}`;
}

async function loadReferences(frame: Frame, manner: string, chars: string[]): Promise<void> {
  const lacking = [...new Set(chars)].filter((char) => !references.has(manner + char));
  if (!lacking.length) return;
  const sheets = await Promise.all(
    REFERENCE_FAMILIES.map((family) =>
      inFrame(frame, 'drawSpecimens', `${manner} % ${family}`, [...lacking, UNASSIGNED]),
    ),
  );
  for (const char of lacking) {
    const drawn = sheets.filter(
      (sheet) => sheet[char] && String(sheet[char].cells) !== String(sheet[UNASSIGNED]?.cells),
    );
    references.set(manner + char, { specimens: drawn.flatMap((sheet) => sheet[char] ?? []) });
  }
}

function judgeCharacter(char: string, own: Specimen, manner: string): Honesty {
  const referencesOf = (one: string): Specimen[] => references.get(manner + one)?.specimens ?? [];
  // With no font for its script on this machine, there is nothing to hold against it.
  if (!referencesOf(char).length) return 'honest';
  const toItself = likeness(own, referencesOf(char));
  const toRival = likeness(own, rivalsOf(char).flatMap(referencesOf));
  if (toRival >= PLAIN_LIKENESS && toRival - toItself >= PLAIN_LEAD) return 'disguised';
  const allowedLead = /\d/.test(char) ? LEAD_AMONG_DIGITS : PLAIN_LEAD;
  return toItself >= MIN_LIKENESS && toRival - toItself < allowedLead ? 'honest' : 'unclear';
}

/** A font of bullets or bars draws many characters as one shape. Case aside, an honest one does that only to "I" and "l". */
function charactersDrawnAlike(specimens: Specimens): string[] {
  const byShape = new Map<string, string[]>();
  for (const [char, specimen] of Object.entries(specimens)) {
    byShape.set(String(specimen?.cells), [...(byShape.get(String(specimen?.cells)) ?? []), char]);
  }
  return [...byShape.values()].flatMap((chars) =>
    chars.filter((char) => rivalsOf(char).some((rival) => chars.includes(rival))),
  );
}

/** Judges the characters of one face, and returns the verdict on any word made of them. */
export async function judgeFace(frame: Frame, face: string, specimens: Specimens): Promise<(word: string) => Honesty> {
  const manner = mannerOf(face);
  const keyOf = (char: string): string => `${manner}${char}${JSON.stringify(specimens[char])}`;
  const unjudged = Object.keys(specimens).filter((char) => !verdicts.has(keyOf(char)));
  await loadReferences(
    frame,
    manner,
    unjudged.flatMap((char) => [char, ...rivalsOf(char)]),
  );
  for (const char of unjudged) {
    const own = specimens[char];
    verdicts.set(keyOf(char), own ? judgeCharacter(char, own, manner) : 'disguised');
  }
  const alike = charactersDrawnAlike(specimens);
  return (word) => {
    const own = meaningfulCharacters(word).map((char) =>
      alike.includes(char) ? 'disguised' : (verdicts.get(keyOf(char)) ?? 'disguised'),
    );
    if (own.every((verdict) => verdict === 'honest')) return 'honest';
    return own.filter((verdict) => verdict === 'disguised').length >= DISGUISED_SHARE * own.length
      ? 'disguised'
      : 'unclear';
  };
}
