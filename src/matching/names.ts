// A business name against one reading of some words.
import type { OcrWord } from '../core/lines';
import { isUnspaced, joinWords } from '../core/text';
import { countLetters, isLetter, type NameWord, plain } from './name-words';

export { countLetters, type NameWord, nameWords } from './name-words';

export type ReadWord = Pick<OcrWord, 'text' | 'confidence' | 'characterConfidences'>;

export interface NameMatch {
  /** Levenshtein similarity of the letters, from 0 to 1. */
  score: number;
  /** No word of the name is missing or replaced. */
  hasEveryWord: boolean;
  /** A letter is plainly another, or is missing or added, or a word has more than one that is in doubt. */
  saysOtherwise: boolean;
  /** The words that were read there, and their indexes. */
  text: string;
  first: number;
  last: number;
  /** Places among the name's letters that were taken for a picture, and those plainly read as another letter. */
  pictures: number[];
  others: number[];
}

interface Letter {
  char: string;
  word: number;
  startsWord: boolean;
  isFree: boolean;
  isDoubted: boolean;
  /** It comes from the DOM, so it is no misreading. */
  isCertain: boolean;
}

interface Wanted {
  char: string;
  word: NameWord;
}

/** One step of the cheapest way from the name to the text. It lacks a letter of either if it drops or adds one. */
interface Edit {
  /** Among the name's letters; halfway between two for an added letter. */
  place: number;
  word: NameWord;
  letter?: Letter;
  cost: number;
}

const LOOK_ALIKES = ['il1|!', 'o0'];

/** An engine's confidence in a character is nearly always above this when it is right. */
const DOUBTED = 0.93;
const LOOK_ALIKE_COST = 0.2;
const PICTURE_COST = 0.5;
/** One digit for another makes another name, as in "Studio 54". */
const DIGIT_COST = 3;
/** The share of a word's letters that may be wrong before it counts as another word. */
const WORD_TOLERANCE = 0.4;
/** In a shorter word, too little is left to tell it by. */
const MIN_LETTERS_FOR_A_PICTURE = 4;
/** With no `threshold`, this limits how many letters may be in doubt. */
const DEFAULT_SIMILARITY = 0.9;
/** A reading that is less like the name is of something else, and has no vote on its letters. */
const VOTING_SIMILARITY = 0.5;

export const asReadWords = (text: string): ReadWord[] =>
  text
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => ({ text: word, confidence: 1 }));

function spell(words: readonly ReadWord[]): Letter[] {
  return words.flatMap(({ text, confidence, characterConfidences }, word) => {
    const isAnd = plain(text) === 'and';
    // A letter and its marks are folded together, and have the confidence of the letter.
    const chars = [...text.matchAll(/\P{M}\p{M}*/gu)].flatMap(([cluster], at) =>
      [...plain(cluster)].map((char) => ({ char, confidence: characterConfidences?.[at] ?? confidence })),
    );
    return chars.map(({ char, confidence: own }, at): Letter => ({
      char,
      word,
      startsWord: at === 0 || !isLetter(char) || !isLetter(chars[at - 1].char) || isUnspaced(char),
      isFree: isAnd || !isLetter(char),
      // Punctuation in the DOM is just punctuation; from an engine it is often a picture.
      isDoubted: own < DOUBTED || (!isLetter(char) && own < 1),
      isCertain: own === 1,
    }));
  });
}

function costToSwap({ char, word }: Wanted, letter: Letter): number {
  if (char === letter.char) return 0;
  if (LOOK_ALIKES.some((group) => group.includes(char) && group.includes(letter.char))) return LOOK_ALIKE_COST;
  if (/\d\d/.test(char + letter.char)) return DIGIT_COST;
  return letter.isDoubted && word.letters.length >= MIN_LETTERS_FOR_A_PICTURE ? PICTURE_COST : 1;
}

const costToDrop = ({ char, word }: Wanted): number => (word.optional ? 0 : /\d/.test(char) ? DIGIT_COST : 1);
const costToAdd = ({ isFree, isDoubted }: Letter): number => (isFree ? 0 : isDoubted ? PICTURE_COST : 1);

/** The edits that turn the name into the stretch of whole words that is most like it. */
function findEdits(wanted: readonly Wanted[], text: readonly Letter[]): Edit[] {
  const costs = Array.from({ length: wanted.length + 1 }, () => new Float64Array(text.length + 1));
  const bySwap = (i: number, j: number): number => costs[i - 1][j - 1] + costToSwap(wanted[i - 1], text[j - 1]);
  const byDrop = (i: number, j: number): number => costs[i - 1][j] + costToDrop(wanted[i - 1]);
  const byAdding = (i: number, j: number): number => costs[i][j - 1] + costToAdd(text[j - 1]);
  for (let j = 1; j <= text.length; j++) costs[0][j] = text[j]?.startsWord ? 0 : byAdding(0, j);
  for (let i = 1; i <= wanted.length; i++) {
    costs[i][0] = byDrop(i, 0);
    for (let j = 1; j <= text.length; j++) costs[i][j] = Math.min(bySwap(i, j), byDrop(i, j), byAdding(i, j));
  }
  const totals = costs[wanted.length];
  let end = text.length;
  for (let j = text.length - 1; j > 0; j--) if (text[j].startsWord && totals[j] <= totals[end]) end = j;

  const edits: Edit[] = [];
  for (let [i, j] = [wanted.length, end]; i > 0 || (j > 0 && !text[j]?.startsWord);) {
    const { word } = wanted[Math.max(0, i - 1)];
    if (i > 0 && j > 0 && costs[i][j] === bySwap(i, j))
      edits.push({ place: --i, word, letter: text[--j], cost: costToSwap(wanted[i], text[j]) });
    else if (i > 0 && costs[i][j] === byDrop(i, j)) edits.push({ place: --i, word, cost: costToDrop(wanted[i]) });
    else edits.push({ place: i - 0.5, word, letter: text[--j], cost: costToAdd(text[j]) });
  }
  return edits;
}

/** The stretch of whole words that is most like the name. Letters that run on from it count against it. */
export function matchName(name: readonly NameWord[], words: readonly ReadWord[]): NameMatch | undefined {
  const wanted = name.flatMap((word) => word.letters.map((char) => ({ char, word })));
  const text = spell(words);
  const edits = text.length && wanted.length ? findEdits(wanted, text) : [];
  const used = edits.flatMap(({ place, letter }) => (letter && Number.isInteger(place) ? letter.word : []));
  if (!used.length) return undefined;

  const faults = edits.filter(({ cost }) => cost >= PICTURE_COST);
  const pictures = faults.filter(({ cost }) => cost === PICTURE_COST);
  // A picture is half an edit in the score, but a word cannot be made of them.
  const faultsIn = (word: NameWord): number =>
    faults.reduce((total, fault) => total + (fault.word === word ? Math.ceil(fault.cost) : 0), 0);
  const isPlainFault = ({ cost, letter }: Edit): boolean => cost > (letter?.isCertain ? 0 : PICTURE_COST);
  const [first, last] = [Math.min(...used), Math.max(...used)];
  return {
    score: Math.max(0, 1 - edits.reduce((total, { cost }) => total + cost, 0) / countLetters(name)),
    hasEveryWord: name.every((word) => word.optional || faultsIn(word) <= WORD_TOLERANCE * word.letters.length),
    saysOtherwise: edits.some(isPlainFault) || name.some((word) => faultsIn(word) > 1),
    text: joinWords(words.slice(first, last + 1).map((word) => word.text)),
    first,
    last,
    pictures: pictures.map(({ place }) => place),
    others: faults.filter((fault) => fault.letter && !pictures.includes(fault)).map(({ place }) => place),
  };
}

/**
 * The best of several readings of one place that passes. A `threshold` is the least similarity; without one, only
 * letters that the engine doubted may differ. A letter counts as a picture only if no more readings see a plain letter.
 */
export function passingMatch(matches: readonly NameMatch[], threshold?: number): NameMatch | undefined {
  const isOutvoted = (place: number): boolean =>
    matches.filter((match) => match.score >= VOTING_SIMILARITY && match.others.includes(place)).length >
    matches.filter((match) => match.pictures.includes(place)).length;
  const isCloseEnough = (match: NameMatch): boolean =>
    match.score >= (threshold ?? DEFAULT_SIMILARITY) - 1e-9 && (threshold !== undefined || !match.saysOtherwise);
  return matches
    .filter((match) => match.hasEveryWord && isCloseEnough(match) && !match.pictures.some(isOutvoted))
    .sort((a, b) => b.score - a.score)[0];
}
