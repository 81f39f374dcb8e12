// Which call takes which options, and what each may hold.
import { isLocator } from '../capture/target';
import type { Box } from '../core/box';
import { describeValue } from '../core/errors';
import { REASONS, type Reason } from '../core/reasons';
import { normalise } from '../core/text';
import { ENGINE_NAMES, isEngineChoice } from '../engines/choose';
import { COLOUR_WORDS, colourTest } from '../pixels/colour-names';
import { editDistance } from '../matching/distance';
import { isMatch } from './acting/actions';
import type { AllOptions } from './option-types';

type Name = keyof AllOptions;

const WAIT = ['timeout'] as const;
const AREA = ['region', 'fullPage', 'mask'] as const;
const ENGINE = ['minContrast', 'lang', 'engine'] as const;
const TOLERANCE = ['ignoreCase', 'threshold', 'maxDistance'] as const;
export const SIDES = ['rightOf', 'leftOf', 'above', 'below'] as const;
const FIND = [
  ...AREA,
  ...ENGINE,
  ...WAIT,
  ...TOLERANCE,
  'alongside',
  ...SIDES,
  'exact',
  'color',
  'background',
] as const;
const IMAGE = [...AREA, ...WAIT, 'threshold'] as const;

const ACCEPTED = {
  read: [...AREA, ...ENGINE, ...WAIT],
  readText: [...AREA, ...ENGINE, ...WAIT, ...SIDES],
  snapshot: [...AREA, ...ENGINE, ...WAIT, ...TOLERANCE],
  findAllText: [...FIND],
  text: [...FIND, 'count'],
  findText: [...FIND, 'count', 'strict'],
  name: [...AREA, ...ENGINE, ...WAIT, 'threshold'],
  image: [...IMAGE],
  findAllImages: [...IMAGE, ...SIDES],
  findImage: [...IMAGE, ...SIDES, 'strict'],
  recording: ['maxMegabytes'],
  legibility: [...AREA, ...ENGINE, ...WAIT, 'allow'],
  defaults: [...ENGINE, ...WAIT, ...TOLERANCE, 'fullPage'],
} satisfies Record<string, Name[]>;

export type OptionSet = keyof typeof ACCEPTED;

const between =
  (low: number, high: number) =>
  (value: unknown): boolean =>
    typeof value === 'number' && value >= low && value <= high;
const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const listOf =
  (isItem: (value: unknown) => boolean) =>
  (value: unknown): boolean =>
    Array.isArray(value) && value.every(isItem);
const oneOrMore =
  (isItem: (value: unknown) => boolean) =>
  (value: unknown): boolean =>
    [value].flat().length > 0 && [value].flat().every(isItem);

function isRegion(value: unknown): boolean {
  const { x, y, width, height } = (value ?? {}) as Box;
  return [x, y, width, height].every(Number.isFinite) && width > 0 && height > 0;
}

function isExpectedText(value: unknown): boolean {
  return value instanceof RegExp
    ? value.source !== '(?:)'
    : typeof value === 'string' && normalise(value).trim() !== '';
}

type Rule = [isValid: (value: unknown) => boolean, wanted: string];

const ANCHOR: Rule = [
  (value): boolean => isExpectedText(value) || isLocator(value) || isMatch(value),
  'text that is not empty, a RegExp, a Locator or a match',
];
const COLOUR: Rule = [
  (value): boolean => typeof value === 'string' && colourTest(value) !== undefined,
  `an opaque colour such as '#c62828' or 'rgb(198, 40, 40)', or one of ${COLOUR_WORDS.join(', ')}`,
];

const RULES: Record<Name, Rule> = {
  rightOf: ANCHOR,
  leftOf: ANCHOR,
  above: ANCHOR,
  below: ANCHOR,
  exact: [isBoolean, 'true or false'],
  strict: [isBoolean, 'true or false'],
  color: COLOUR,
  background: COLOUR,
  maxMegabytes: [(value): boolean => typeof value === 'number' && value > 0, 'a number above 0'],
  timeout: [between(0, Infinity), 'a number of milliseconds, or 0 for no limit'],
  region: [isRegion, '{ x, y, width, height } with a width and a height above 0'],
  fullPage: [isBoolean, 'true or false'],
  mask: [listOf(isLocator), 'an array of locators'],
  minContrast: [between(1, 21), 'a WCAG ratio from 1 to 21'],
  lang: [
    oneOrMore((code) => typeof code === 'string' && /^[a-z]{3}(_[a-z]+)*$/.test(code)),
    "a Tesseract code such as 'deu' or 'chi_sim', or an array of them",
  ],
  engine: [
    oneOrMore(isEngineChoice),
    `${ENGINE_NAMES.map((name) => `'${name}'`).join(', ')}, an OcrEngine with a name and recognize(), or an array of them`,
  ],
  ignoreCase: [isBoolean, 'true or false'],
  threshold: [between(0, 1), 'a similarity from 0 to 1'],
  maxDistance: [isCount, 'a whole number of edits, 0 or more'],
  alongside: [oneOrMore(isExpectedText), 'text that is not empty, a RegExp, or an array of them'],
  count: [isCount, 'a whole number, 0 or more'],
  allow: [
    listOf((reason) => REASONS.includes(reason as Reason)),
    `an array of ${REASONS.map((reason) => `'${reason}'`).join(', ')}`,
  ],
};

/** A name this few edits from an option's is taken for a slip of the hand. */
const MAX_TYPOS = 2;

function adviceFor(unknownName: string, accepted: readonly string[]): string {
  if (unknownName === 'strict' && accepted.includes('count')) return 'To assert a single match, pass count: 1.';
  const meant = accepted.find((name) => editDistance(name.toLowerCase(), unknownName.toLowerCase()) <= MAX_TYPOS);
  return meant ? `Did you mean "${meant}"?` : `It takes ${accepted.join(', ')}.`;
}

/** Returns the options that are set. */
export function checkOptions(options: unknown, set: OptionSet, caller: string): AllOptions {
  if (options === undefined) return {};
  if (typeof options !== 'object' || options === null || Array.isArray(options) || options instanceof RegExp) {
    throw new TypeError(`${caller}: the options must be an object, but they are ${describeValue(options)}.`);
  }
  const accepted: readonly string[] = ACCEPTED[set];
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!accepted.includes(name))
      throw new TypeError(`${caller}: unknown option "${name}". ${adviceFor(name, accepted)}`);
    const [isValid, wanted] = RULES[name as Name];
    if (!isValid(value))
      throw new TypeError(`${caller}: "${name}" must be ${wanted}, but it is ${describeValue(value)}.`);
  }
  return Object.fromEntries(entries);
}

export function checkText(text: unknown, caller: string, form: 'one' | 'one or more' | 'name'): void {
  const isValid =
    form === 'one or more'
      ? oneOrMore(isExpectedText)(text)
      : isExpectedText(text) && (form === 'one' || (typeof text === 'string' && /[\p{L}\p{N}]/u.test(text)));
  if (isValid) return;
  const wanted = {
    one: 'a string that is not empty or a RegExp',
    'one or more': 'a string that is not empty, a RegExp, or an array of them',
    name: 'a string with letters or digits',
  };
  throw new TypeError(
    `${caller}: the ${form === 'name' ? 'name' : 'text'} must be ${wanted[form]}, but it is ${describeValue(text)}.`,
  );
}
