// A redrawing uses the page's own font, so it agrees with the screen even if that font draws "q" for "a". Each
// character of such a font must therefore look like the same character in the system's fonts, and not like another.
import type { Frame } from '@playwright/test';
import { LRUCache } from 'lru-cache';
import { mean } from '../core/numbers';
import { inFrame } from '../dom/run';
import { meaningfulCharacters, type Specimen } from '../typesetting/specimen';
import { alphabetOf, type Likenesses, likenessesOf, loadReferences, mannerOf, rivalsOf } from './letter-shapes';

/** Whether a font draws a character as itself or as something else. If its shape does not tell, OCR must read it. */
export type Honesty = 'honest' | 'unclear' | 'disguised';
/** An `unusual` letter is like no letter of the system's fonts. The whole font tells whether it is ornate or a picture. */
type Shape = Honesty | 'unusual';
type Specimens = Record<string, Specimen | undefined>;

/** A likeness below this is another shape altogether. */
const MIN_LIKENESS = 0.35;
/** A rival must be this good a likeness, and lead by this much, to be what the font really draws. */
const PLAIN_LIKENESS = 0.78;
const PLAIN_LEAD = 0.15;
/** A wrong digit does the most harm, so a smaller lead is enough to have OCR read it. */
const LEAD_AMONG_DIGITS = 0.05;
/** In font sizes. Many fonts draw a "1" without the foot that the system's have, and no other digit is as narrow. */
const WIDEST_FOOTLESS_ONE = 0.36;
/** A word is disguised when this share of its characters is. */
const DISGUISED_SHARE = 0.34;
/** The share of its rivals that a letter beats, on average: half by chance, and over 0.7 even in handwriting. */
const ORNATE_STANDING = 0.68;
/** Two glyphs that would be this much more like their characters the other way round have been swapped. */
const GAIN_OF_A_SWAP = 0.07;
/** It takes this many letters of the font's own to judge it as a whole. */
const FAIR_SAMPLE = 12;
/** A letter this like a reference is from the system's font, which stands in for those that the page's font lacks. */
const BORROWED = 0.99;

const LATIN = /[\w$€£¥]/;

const shapes = new LRUCache<string, Shape>({ max: 10_000 });

function shapeOf(char: string, specimen: Specimen, manner: string): Shape {
  const likenesses = likenessesOf(char, specimen, manner);
  // With no font for its script on this machine, there is nothing to compare it with.
  if (!likenesses) return 'honest';
  const rival = Math.max(-1, ...likenesses.rivals);
  const lead = rival - likenesses.own;
  if (rival >= PLAIN_LIKENESS && lead >= PLAIN_LEAD) return 'disguised';
  const isItself = (allowedLead: number): boolean => likenesses.own >= MIN_LIKENESS && lead < allowedLead;
  if (!/\d/.test(char)) return isItself(PLAIN_LEAD) ? 'honest' : 'unusual';
  const isFootlessOne = char === '1' && specimen.extent[0] <= WIDEST_FOOTLESS_ONE && rival < PLAIN_LIKENESS;
  return isFootlessOne || isItself(LEAD_AMONG_DIGITS) ? 'honest' : 'unclear';
}

/** A face's own drawing of the characters that one could be taken for. */
interface Alphabet {
  specimens: Specimens;
  /** Whether it is, taken as a whole, drawn as itself. */
  verdict: Honesty;
}

/** The share of its rivals that a letter is less like than itself. */
const standingOf = ({ own, rivals }: Likenesses): number => mean(rivals.map((rival) => Number(own > rival)));

async function judgeAlphabet(frame: Frame, face: string, char: string): Promise<Alphabet> {
  const manner = mannerOf(face);
  const isLatin = LATIN.test(char);
  const letters = alphabetOf(isLatin ? 'a' : char);
  const chars = isLatin ? [...letters, ...['A', '0', '$'].flatMap(alphabetOf)] : letters;
  const [specimens] = await Promise.all([
    inFrame(frame, 'drawSpecimens', face, chars),
    loadReferences(frame, manner, chars.flatMap(alphabetOf)),
  ]);
  const sample = letters
    .flatMap((one) => (specimens[one] && likenessesOf(one, specimens[one], manner)) ?? [])
    .filter(({ own }) => own < BORROWED);
  if (sample.length < FAIR_SAMPLE) return { specimens, verdict: 'unclear' };
  if (mean(sample.map(standingOf)) < ORNATE_STANDING) return { specimens, verdict: 'disguised' };
  // One odd letter in a plain Latin font needs reading. Other scripts have more forms of a letter than the system shows.
  const isPlainLatin = isLatin && mean(sample.map(({ own }) => own)) >= PLAIN_LIKENESS;
  return { specimens, verdict: isPlainLatin ? 'unclear' : 'honest' };
}

/**
 * A font that draws one character as another has moved or copied that one's glyph. If its look-alikes are still in
 * their places, and differ from it, the character is only styled oddly, like the round "a" of Poppins.
 */
function isOnlyStyled(char: string, { specimens, verdict }: Alphabet, manner: string): boolean {
  const own = specimens[char];
  const likenesses = own && likenessesOf(char, own, manner);
  const isCopy = rivalsOf(char).some((rival) => String(specimens[rival]?.cells) === String(own?.cells));
  if (verdict === 'disguised' || !likenesses || isCopy || shapeOf(char, own, manner) === 'honest') return false;
  const closest = Math.max(...likenesses.rivals);
  return rivalsOf(char).every((rival) => {
    if (likenesses.to(rival) <= likenesses.own) return true;
    const other = specimens[rival];
    const theirs = other && likenessesOf(rival, other, manner);
    if (!theirs || theirs.own >= BORROWED) return false;
    const isDisplaced = likenesses.to(rival) === closest && shapeOf(rival, other, manner) !== 'honest';
    const gain = likenesses.to(rival) + theirs.to(char) - (likenesses.own + theirs.own);
    return !isDisplaced && gain < GAIN_OF_A_SWAP;
  });
}

/** A font of bullets or bars draws many characters as one shape. */
function charactersDrawnAlike(specimens: Specimens): string[] {
  const byShape = new Map<string, string[]>();
  for (const [char, specimen] of Object.entries(specimens)) {
    byShape.set(String(specimen?.cells), [...(byShape.get(String(specimen?.cells)) ?? []), char]);
  }
  const groups = [...byShape.values()].filter((chars) => chars.length > 1);
  return groups.flatMap((chars) => chars.filter((char) => rivalsOf(char).some((rival) => chars.includes(rival))));
}

/** Judges the characters of one face, and returns the verdict on any word made of them. */
export async function judgeFace(frame: Frame, face: string, specimens: Specimens): Promise<(word: string) => Honesty> {
  const manner = mannerOf(face);
  const keys = new Map(
    Object.entries(specimens).map(([char, own]) => [char, `${manner}${char}${own?.cells}${own?.extent}`]),
  );
  await loadReferences(
    frame,
    manner,
    [...keys].flatMap(([char, key]) => (shapes.has(key) ? [] : alphabetOf(char))),
  );

  const alike = charactersDrawnAlike(specimens);
  const alphabets = new Map<string, Alphabet>();
  async function alphabetWith(char: string): Promise<Alphabet> {
    const script = LATIN.test(char) ? 'Latin' : String((char.codePointAt(0) ?? 0) >> 8);
    const alphabet = alphabets.get(script) ?? (await judgeAlphabet(frame, face, char));
    alphabets.set(script, alphabet);
    return alphabet;
  }

  async function judgeOdd(char: string, shape: Shape): Promise<Honesty> {
    const alphabet = await alphabetWith(char);
    if (isOnlyStyled(char, alphabet, manner)) return 'honest';
    // An accented letter is as odd as the plain one.
    const [base] = char.normalize('NFD');
    if (base !== char && LATIN.test(base) && isOnlyStyled(base, await alphabetWith(base), manner)) return 'honest';
    return shape === 'unusual' ? alphabet.verdict : shape;
  }

  const verdicts = new Map<string, Honesty>();
  for (const [char, key] of keys) {
    const own = specimens[char];
    if (!own || alike.includes(char)) continue;
    const shape = shapes.get(key) ?? shapeOf(char, own, manner);
    shapes.set(key, shape);
    verdicts.set(char, shape === 'honest' ? shape : await judgeOdd(char, shape));
  }
  return (word) => {
    const own = meaningfulCharacters(word).map((char) => verdicts.get(char) ?? 'disguised');
    if (own.every((verdict) => verdict === 'honest')) return 'honest';
    return own.filter((verdict) => verdict === 'disguised').length >= DISGUISED_SHARE * own.length
      ? 'disguised'
      : 'unclear';
  };
}
