// Where a passage has a name's words, and whether they stand there as a name. Pure: the pixels are asked later.
import { UNSPACED } from '../core/text';
import { matchName, type NameMatch, type NameWord, nameWords, passingMatch } from '../matching/names';
import { type Address, addressesIn } from './addresses';

export interface Passage {
  text: string;
  isHeading: boolean;
}

/** From the firmest to the weakest. */
export const STANDINGS = [
  /** The site calls itself so: "© 2026 Acme Plumbing", "Welcome to Acme Plumbing". */
  'declared',
  /** On its own or capitalised in the copy. */
  'plain',
  /** A headline or a stack of lines of its own, which may be a name and a slogan run together. */
  'headline',
  /** Inside a longer headline, whose capitals tell nothing. */
  'in headline',
  /** In the copy, without capitals. */
  'keywords',
  /** With punctuation between its words that ends a name: "Acme Plumbing: Denver's best". */
  'scattered',
] as const;

export type Standing = (typeof STANDINGS)[number];

export interface Mention<P extends Passage = Passage> {
  passage: P;
  /** Its `text` is spelt as in the passage. */
  match: NameMatch;
  standing: Standing;
  /** The rest of the passage on each side. */
  before: string;
  after: string;
}

const MAX_MENTIONS_IN_PASSAGE = 4;

/** Korean attaches its particles to a name, so it is cut up like the scripts without spaces. */
const SINGLY = `${UNSPACED}\\p{sc=Hangul}|•·–—:`;
const TOKEN = new RegExp(`[${SINGLY}]\\p{M}*|[^\\s${SINGLY}]+`, 'gu');
const IS_SINGLE = new RegExp(`^[${SINGLY}]`, 'u');
const EDGE_PUNCTUATION = /^["'“„«([©]*(.*?)[.,;!?"”“»)\]®™]*$/su;

/** A full stop ends a name unless it ends an abbreviation. */
const SEPARATOR = /[|•·–—:;!?,(、。]|\s[-/]\s|(?<=\p{L}{4})(?<!bros|assoc|corp|dept|prof)\.(?=\s)/giu;
/** In a list of partners, or before a legal suffix. */
const COMMA_OF_A_NAME = /,(?=(?: \S+,)*(?: \S+)? (?:&|and) | (?:l\.?l\.?[cp]|pllc|inc|ltd|p\.?[ac]|s\.?[al])\b)/giu;
const COPYRIGHT = '(?:(?:©|\\(c\\)|copyright)[\\s\\d,.–-]*)+(?:by )?';
const GREETING =
  '(?:welcome to|about|contact|bienvenidos? a|bienvenue (?:à|chez|au)|willkommen (?:bei|im|in der)|benvenuti (?:a|da)|добро пожаловать в)\\s';
const DECLARES = new RegExp(`(?:${COPYRIGHT}|^${GREETING})(?:the )?["“„«]?$`, 'iu');
const STARTS_PHRASE = /(?:^|[|•·–—:;!?,./(\n、。]|\s-)\s*(?:the )?["“„«]?$/iu;
const ENDS_PHRASE =
  /^["”“»®™]*(?:,? (?:llc|llp|ltd|limited|inc|co|corp|gmbh)\b)?\s*(?:$|[|•·–—:;!?,./()\n©、。]|-\s|all rights|(?:19|20)\d\d\b)/iu;
const COPYRIGHT_HOLDER = new RegExp(
  `${COPYRIGHT}(?!all rights)(\\p{L}.*?)(?= all rights|\\s*(?:$|[|•·–—,\\n]|\\.(?:\\s|$)| - ))`,
  'iu',
);
/** These stay in lower case inside a name. */
const PARTICLE = /^(?:\p{Ll}{1,3}|[dl]['’]\p{Lu}.*)$/u;

const hasLetters = (text: string): boolean => /[\p{L}\p{N}]/u.test(text);
export const requiredWords = (name: readonly NameWord[]): NameWord[] => name.filter((word) => !word.optional);

export const copyrightHolderIn = (text: string): string | undefined => COPYRIGHT_HOLDER.exec(text)?.[1];
export const fillsPhrase = ({ before, after }: Pick<Mention, 'before' | 'after'>): boolean =>
  (STARTS_PHRASE.test(before) || DECLARES.test(before)) && ENDS_PHRASE.test(after);
export const fillsPassage = ({ before, after }: Pick<Mention, 'before' | 'after'>): boolean =>
  !hasLetters(before.replace(/^the /i, '') + after);

/** True of any script without capitals. */
export function isCapitalised(text: string): boolean {
  const words = text.split(/\s+/).filter((word) => !PARTICLE.test(word));
  return words.length > 0 && !words.some((word) => /^\p{Ll}\P{Lu}*$/u.test(word));
}

function separatorsIn(text: string): string[] {
  const found = text.replace(COMMA_OF_A_NAME, '').match(SEPARATOR) ?? [];
  return found.map((separator) => separator.trim().replace(/[–—]/, '-'));
}

function isScattered(spelling: string, name: readonly NameWord[]): boolean {
  const listed = separatorsIn(name.map((word) => word.text).join(' '));
  return separatorsIn(spelling).some((separator) => !listed.includes(separator));
}

function standingOf(mention: Omit<Mention, 'standing'>, name: readonly NameWord[]): Standing {
  const { passage, match, before } = mention;
  const isOwnPhrase = fillsPhrase(mention);
  // "Iron | Oak" is an ornament between two words, and too short to be a name with a slogan.
  const isOrnamented = isOwnPhrase && requiredWords(name).length <= 2;
  if (isScattered(match.text, name) && !isOrnamented) return 'scattered';
  if (match.text.includes('\n')) return isOwnPhrase ? 'headline' : 'scattered';
  if (isOwnPhrase && DECLARES.test(before)) return 'declared';
  if (isOwnPhrase && passage.isHeading) return 'headline';
  if (!isCapitalised(match.text)) return fillsPassage(mention) ? 'headline' : 'keywords';
  return passage.isHeading ? 'in headline' : 'plain';
}

/** Tolerance is for spelling. It must not swallow a short word that stands between the name's. */
function hasWordBetween({ text, score }: NameMatch, name: readonly NameWord[]): boolean {
  const spaced = requiredWords(nameWords(text)).filter((word) => !IS_SINGLE.test(word.text));
  return score < 1 && spaced.length > name.filter((word) => hasLetters(word.text) && !/^and$/i.test(word.text)).length;
}

const studied = new WeakMap<Passage, { letters: string; addresses: Address[] }>();

/** A page's passages are searched for many parts of a name. */
function study(passage: Passage): { letters: string; addresses: Address[] } {
  const { text } = passage;
  const known = studied.get(passage) ?? {
    letters: nameWords(text)
      .flatMap((word) => word.letters)
      .join(''),
    addresses: addressesIn(text),
  };
  studied.set(passage, known);
  return known;
}

function mentionsInPassage<P extends Passage>(passage: P, name: readonly NameWord[], threshold?: number): Mention<P>[] {
  const { text } = passage;
  const { letters, addresses } = study(passage);
  const sharesWord = requiredWords(name).some((word) => letters.includes(word.letters.join('')));
  // Only a threshold lets a name pass with every word misspelt.
  if (!sharesWord && threshold === undefined) return [];

  // "Cars.com" and "21 Main Street Deli" are names all the same.
  const ownKinds = addressesIn(name.map((word) => word.text).join(' ')).map(({ isPostal }) => isPostal);
  const tokens = Array.from(text.matchAll(TOKEN), ({ 0: token, index }) => ({ text: token, index, confidence: 1 }));
  const mentions: Mention<P>[] = [];
  for (let from = 0, tries = 0; tries < MAX_MENTIONS_IN_PASSAGE; tries++) {
    const found = passingMatch([matchName(name, tokens.slice(from)) ?? []].flat(), threshold);
    if (!found) break;
    const [first, last] = [tokens[from + found.first], tokens[from + found.last]];
    from += found.last + 1;
    const whole = text.slice(first.index, last.index + last.text.length);
    const spelling = EDGE_PUNCTUATION.exec(whole)?.[1] ?? whole;
    const start = first.index + whole.indexOf(spelling);
    const end = start + spelling.length;
    const isInAddress = addresses.some((one) => one.start < end && one.end > start && !ownKinds.includes(one.isPostal));
    const mention = {
      passage,
      match: { ...found, text: spelling },
      before: text.slice(0, start),
      after: text.slice(end),
    };
    if (!isInAddress && !hasWordBetween(mention.match, name))
      mentions.push({ ...mention, standing: standingOf(mention, name) });
  }
  return mentions;
}

/** The firmest first. Addresses, and words with others between them, are no mentions at all. */
export function mentionsIn<P extends Passage>(
  passages: readonly P[],
  name: readonly NameWord[],
  threshold?: number,
): Mention<P>[] {
  return passages
    .flatMap((passage) => mentionsInPassage(passage, name, threshold))
    .sort((a, b) => STANDINGS.indexOf(a.standing) - STANDINGS.indexOf(b.standing) || b.match.score - a.match.score);
}
