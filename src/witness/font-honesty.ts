// A redrawing uses the page's own font, so it agrees with the screen even if that font draws "q" for "a". Each
// character of such a font must therefore look like the same character in the system's fonts, and not like another.
import type { Frame } from '@playwright/test';
import { LRUCache } from 'lru-cache';
import { mean } from '../core/numbers';
import { inFrame } from '../dom/run';
import { meaningfulCharacters, type Specimen } from '../typesetting/specimen';
import { alphabetOf, likenessesOf, loadReferences, mannerOf, rivalsOf } from './letter-shapes';

/** `unclear` is a letter that OCR must read, since its shape does not tell. */
export type Honesty = 'honest' | 'unclear' | 'disguised';
/** An `unusual` letter is like no letter of the system's fonts. Whether it is ornate or a picture, the whole font tells. */
type Shape = Honesty | 'unusual';
type Specimens = Record<string, Specimen | undefined>;

/** A likeness below this is another shape altogether. */
const MIN_LIKENESS = 0.35;
/** A rival must be this good a likeness, and lead by this much, to be what the font really draws. */
const PLAIN_LIKENESS = 0.78;
const PLAIN_LEAD = 0.15;
/** One digit for another is the worst disguise, so a smaller lead leaves it to OCR. */
const LEAD_AMONG_DIGITS = 0.05;
/** In font sizes. Many fonts draw a "1" without the foot that the system's have, and no other digit is as narrow. */
const WIDEST_FOOTLESS_ONE = 0.36;
/** A word is disguised when this share of its characters is. */
const DISGUISED_SHARE = 0.34;
/** The share of its rivals that a letter beats, on average: half by chance, and over 0.7 even in handwriting. */
const ORNATE_STANDING = 0.68;
/** It takes this many letters of the font's own to judge it as a whole. */
const FAIR_SAMPLE = 12;
/** A letter this like a reference is from the system's font, which stands in for those that the page's font lacks. */
const BORROWED = 0.99;

const shapes = new LRUCache<string, Shape>({ max: 10_000 });

function shapeOf(char: string, specimen: Specimen, manner: string): Shape {
  const likenesses = likenessesOf(char, specimen, manner);
  // With no font for its script on this machine, there is nothing to hold against it.
  if (!likenesses) return 'honest';
  const rival = Math.max(-1, ...likenesses.rivals);
  const lead = rival - likenesses.own;
  if (rival >= PLAIN_LIKENESS && lead >= PLAIN_LEAD) return 'disguised';
  const isItself = (allowedLead: number): boolean => likenesses.own >= MIN_LIKENESS && lead < allowedLead;
  if (!/\d/.test(char)) return isItself(PLAIN_LEAD) ? 'honest' : 'unusual';
  const isFootlessOne = char === '1' && specimen.extent[0] <= WIDEST_FOOTLESS_ONE && rival < PLAIN_LIKENESS;
  return isFootlessOne || isItself(LEAD_AMONG_DIGITS) ? 'honest' : 'unclear';
}

/** Whether the alphabet that `char` belongs to is, taken as a whole, drawn as itself. */
async function judgeAlphabet(frame: Frame, face: string, char: string): Promise<Honesty> {
  const manner = mannerOf(face);
  const alphabet = alphabetOf(/\w/.test(char) ? 'a' : char);
  const [specimens] = await Promise.all([
    inFrame(frame, 'drawSpecimens', face, alphabet),
    loadReferences(frame, manner, alphabet.flatMap(alphabetOf)),
  ]);
  const sample = alphabet
    .flatMap((one) => (specimens[one] && likenessesOf(one, specimens[one], manner)) ?? [])
    .filter(({ own }) => own < BORROWED);
  const standing = mean(sample.map(({ own, rivals }) => mean(rivals.map((rival) => Number(own > rival)))));
  if (sample.length < FAIR_SAMPLE) return 'unclear';
  if (standing < ORNATE_STANDING) return 'disguised';
  // One odd letter in a plain font is suspect, though other scripts have more forms of a letter than the system shows.
  const isPlainLatin = /\w/.test(char) && mean(sample.map(({ own }) => own)) >= PLAIN_LIKENESS;
  return isPlainLatin ? 'unclear' : 'honest';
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
  const alphabets = new Map<string, Honesty>();
  const verdicts = new Map<string, Honesty>();
  for (const [char, key] of keys) {
    const own = specimens[char];
    const shape = !own || alike.includes(char) ? 'disguised' : (shapes.get(key) ?? shapeOf(char, own, manner));
    if (own && !alike.includes(char)) shapes.set(key, shape);
    const script = /\w/.test(char) ? 'Latin' : String((char.codePointAt(0) ?? 0) >> 8);
    if (shape === 'unusual' && !alphabets.has(script)) alphabets.set(script, await judgeAlphabet(frame, face, char));
    verdicts.set(char, shape === 'unusual' ? (alphabets.get(script) ?? 'unclear') : shape);
  }
  return (word) => {
    const own = meaningfulCharacters(word).map((char) => verdicts.get(char) ?? 'disguised');
    if (own.every((verdict) => verdict === 'honest')) return 'honest';
    return own.filter((verdict) => verdict === 'disguised').length >= DISGUISED_SHARE * own.length
      ? 'disguised'
      : 'unclear';
  };
}
