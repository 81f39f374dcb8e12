// Text that holds a name's words and is no name: postal, e-mail and web addresses.

const STREET_KINDS =
  'street|st|road|rd|avenue|ave|boulevard|blvd|drive|dr|lane|ln|way|court|ct|place|pl|square|sq|terrace|parkway|pkwy|highway|hwy|circle|crescent|close|trail|row|parade|plaza';
/** These stand before the street's own name. */
const LEADING_STREET_KINDS =
  'calle|avenida|paseo|plaza|rue|avenue|boulevard|via|viale|piazza|corso|rua|ul\\.|улица|ул\\.|проспект';
const WORD = "[\\p{L}\\d][\\p{L}\\d'’.-]{0,30}";
const CAPITALISED = "\\p{Lu}[\\p{L}'’.-]{0,30}";
/** The year of "© 2026 Penny Lane" is no house number. */
const HOUSE_NUMBER = '(?<![\\p{L}\\d])(?<!(?:©|\\(c\\)|copyright|since|\\best\\.?)[\\d\\s–-]{0,10})\\d{1,5}[a-z]?';
const WORD_START = '(?<![\\p{L}\\d])';

const POSTAL = [
  // A further word after the street's kind makes it a name again: "rated 5 stars Park Avenue Dental".
  new RegExp(
    `${HOUSE_NUMBER},? (?:${WORD} ){1,4}(?:${STREET_KINDS})\\b(?! (?!suite|ste|unit|apt|[nsew]{1,2}\\b)\\p{L})`,
    'giu',
  ),
  new RegExp(`${HOUSE_NUMBER},? (?:${LEADING_STREET_KINDS})(?: ${WORD}){1,4}`, 'giu'),
  new RegExp(`${WORD_START}(?:${LEADING_STREET_KINDS})(?: ${WORD}){1,4}?,? \\d{1,4}\\b`, 'giu'),
  new RegExp(
    `${WORD_START}(?:${WORD} )?[\\p{L}-]{0,30}(?:straße|strasse|str\\.|weg|platz|allee|gasse) \\d{1,4}\\b`,
    'giu',
  ),
  // A town before an American or a British postcode.
  new RegExp(`${WORD_START}(?:(?<=^|\\n|, )${CAPITALISED} )?${CAPITALISED}, [A-Z]{2} \\d{5}\\b`, 'gu'),
  new RegExp(`(?<=^|\\n|, )(?:${CAPITALISED} )?${CAPITALISED},? [A-Z]{1,2}\\d[A-Z\\d]? \\d[A-Z]{2}\\b`, 'gu'),
];

const ELECTRONIC = [
  /(?<!\S)\S*@[\p{L}\d]\S*/gu,
  /(?<!\S)#\p{L}\S*/gu,
  /(?:https?:\/\/|www\.)\S+/giu,
  /(?<![\p{L}\d-])[\p{L}\d-]{2,}\.(?:[a-z]{2,}|COM|NET|ORG)\b\S*/gu,
];

export interface Address {
  start: number;
  end: number;
  isPostal: boolean;
}

export function addressesIn(text: string): Address[] {
  return [...POSTAL, ...ELECTRONIC].flatMap((pattern) =>
    Array.from(text.matchAll(pattern), ({ 0: found, index }) => ({
      start: index,
      end: index + found.length,
      isPostal: POSTAL.includes(pattern),
    })),
  );
}

const ENDS_AS_STREET = new RegExp(`\\b(?:${STREET_KINDS})\\.?$`, 'i');
const GOES_ON_AS_PLACE = new RegExp(`^(?: (?:${STREET_KINDS}|area|county)\\b|,? \\d{4,5}\\b)`, 'i');
const STATE_FOLLOWS = /^, (?!P[AC]\b)[A-Z]{2}\b/;
const PLACE_FOLLOWS = /\b(in|on|off|near|around|across|throughout|serving|downtown|of) (the )?$/i;

/** Whether `words` name a street or a town here, though no whole address stands around them. */
export function readsAsPlace(before: string, words: string, after: string): boolean {
  const followsStreet = addressesIn(before).some(({ isPostal }) => isPostal);
  const isIntroducedAsPlace = followsStreet || PLACE_FOLLOWS.test(before) || /\d $/.test(before);
  return isIntroducedAsPlace || ENDS_AS_STREET.test(words) || GOES_ON_AS_PLACE.test(after) || STATE_FOLLOWS.test(after);
}
