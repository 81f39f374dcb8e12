// Differences between a listing and a site that an honest business makes: an abbreviation, a plural, a slip.
import { type NameWord, nameWords } from '../../matching/names';
import { requiredWords } from '../../names/mentions';

/** Contractions, which are no prefix of their word. */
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
/** Cut-off words that people write without a full stop. */
const CUT_OFF = /^(ave|assoc|assn|auto|vet|tech|dept|univ)$/;
/** In a shorter word, one other letter makes another word. */
const MIN_LETTERS_FOR_SLIP = 7;
/** Titles and small words, which win a listing no search. */
const HARMLESS = /^(the|a|of|at|by|dr|mr|mrs|ms|dds|dmd|md|do|od|dc|dvm|phd|esq|cpa|jr|sr)$/;

const spell = (word: NameWord): string => word.letters.join('');

function differsByOneLetter(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same] && a.slice(same + 2) === b.slice(same + 2);
  return isSwap || [a.slice(same), a.slice(same + 1)].includes(b.slice(same + 1));
}

function isShortFor(word: NameWord, other: NameWord): boolean {
  const [short, long] = [spell(word), spell(other)];
  const isCutOff = (word.text.endsWith('.') || CUT_OFF.test(short)) && long.startsWith(short);
  const isPlural = long === `${short}s` || long === `${short}es`;
  const isFigure = NUMBERS[Number(short)] === long || ORDINALS[parseInt(short, 10) - 1] === long;
  const isSlip = long.length >= MIN_LETTERS_FOR_SLIP && differsByOneLetter(short, long);
  return isCutOff || isPlural || isFigure || isSlip || (SHORT_FORMS.get(short)?.split(' ').includes(long) ?? false);
}

const areAlike = (a: NameWord, b: NameWord): boolean => spell(a) === spell(b) || isShortFor(a, b) || isShortFor(b, a);

/** The first run of words in `texts` that is the listed name in another spelling. */
export function findOtherSpelling(listed: string, texts: readonly string[]): string | undefined {
  const isTelling = (word: NameWord): boolean => !HARMLESS.test(spell(word)) || SHORT_FORMS.has(spell(word));
  const name = requiredWords(nameWords(listed)).filter(isTelling);
  for (const phrase of texts.flatMap((text) => text.split(/[\n|•·–—:;,!?]| - /))) {
    const all = nameWords(phrase);
    const words = requiredWords(all).filter(isTelling);
    for (let start = 0; name.length && start + name.length <= words.length; start++) {
      const run = words.slice(start, start + name.length);
      const isRespelt = run.some((word, index) => spell(word) !== spell(name[index]));
      if (!isRespelt || !run.every((word, index) => areAlike(word, name[index]))) continue;
      const spelling = all.slice(all.indexOf(run[0]), all.indexOf(run[run.length - 1]) + 1);
      return spelling.map((word) => word.text).join(' ');
    }
  }
  return undefined;
}

export const areHarmless = (extraWords: readonly string[]): boolean =>
  extraWords.length > 0 && nameWords(extraWords.join(' ')).every((word) => HARMLESS.test(spell(word)));
