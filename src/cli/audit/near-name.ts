// Differences between a listing and a site that an honest business makes: an abbreviation, a plural, a typo.
import { type NameWord, nameWords } from '../../matching/names';
import { requiredWords } from '../../names/mentions';

/** Abbreviations, each with the words that it can stand for. */
const SHORT_FORMS = new Map(
  Object.entries({
    st: 'saint street',
    mt: 'mount mountain',
    ft: 'fort',
    dr: 'doctor drive',
    rd: 'road',
    co: 'company county',
    bros: 'brothers',
    ctr: 'center centre',
    center: 'centre',
    blvd: 'boulevard',
    intl: 'international',
    svc: 'service services',
    svcs: 'services',
    mfg: 'manufacturing',
    mgmt: 'management',
    bbq: 'barbecue barbeque',
    n: 'north',
    s: 'south',
    e: 'east',
    w: 'west',
  }),
);
const NUMBERS = 'zero one two three four five six seven eight nine ten eleven twelve'.split(' ');
const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');
/** Shortened words that people write without a full stop. */
const CUT_OFF = /^(ave|assoc|assn|auto|vet|tech|dept|univ)$/;
/** In a shorter word, one other letter makes another word. */
const MIN_LETTERS_FOR_TYPO = 7;
/** Titles and small words. Adding them does not help a listing in search results. */
const HARMLESS = /^(the|a|of|at|by|dr|mr|mrs|ms|dds|dmd|md|do|od|dc|dvm|phd|esq|cpa|jr|sr)$/;

const lettersOf = (word: NameWord): string => word.letters.join('');

function differsByOneLetter(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same] && a.slice(same + 2) === b.slice(same + 2);
  return isSwap || [a.slice(same), a.slice(same + 1)].includes(b.slice(same + 1));
}

function isShortFor(word: NameWord, other: NameWord): boolean {
  const [short, long] = [lettersOf(word), lettersOf(other)];
  const isCutOff = (word.text.endsWith('.') || CUT_OFF.test(short)) && long.startsWith(short);
  const isPlural = long === `${short}s` || long === `${short}es`;
  const isNumber = NUMBERS[Number(short)] === long || ORDINALS[parseInt(short, 10) - 1] === long;
  const isTypo = long.length >= MIN_LETTERS_FOR_TYPO && differsByOneLetter(short, long);
  return isCutOff || isPlural || isNumber || isTypo || (SHORT_FORMS.get(short)?.split(' ').includes(long) ?? false);
}

const areAlike = (a: NameWord, b: NameWord): boolean =>
  lettersOf(a) === lettersOf(b) || isShortFor(a, b) || isShortFor(b, a);

/** The first run of words in `texts` that is the listed name in another spelling. */
export function findOtherSpelling(listed: string, texts: readonly string[]): string | undefined {
  const isSignificant = (word: NameWord): boolean =>
    !HARMLESS.test(lettersOf(word)) || SHORT_FORMS.has(lettersOf(word));
  const name = requiredWords(nameWords(listed)).filter(isSignificant);
  for (const phrase of texts.flatMap((text) => text.split(/[\n|•·–—:;,!?]| - /))) {
    const all = nameWords(phrase);
    const words = requiredWords(all).filter(isSignificant);
    for (let start = 0; name.length && start + name.length <= words.length; start++) {
      const run = words.slice(start, start + name.length);
      const isRespelt = run.some((word, index) => lettersOf(word) !== lettersOf(name[index]));
      if (!isRespelt || !run.every((word, index) => areAlike(word, name[index]))) continue;
      const spelling = all.slice(all.indexOf(run[0]), all.indexOf(run[run.length - 1]) + 1);
      return spelling.map((word) => word.text).join(' ');
    }
  }
  return undefined;
}

export const areHarmless = (extraWords: readonly string[]): boolean =>
  extraWords.length > 0 && nameWords(extraWords.join(' ')).every((word) => HARMLESS.test(lettersOf(word)));
