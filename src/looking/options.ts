// Every option: its type, its check, its default, and the layers that set it.
import type { Locator } from '@playwright/test';
import { isLocator } from '../capture/target';
import type { Box } from '../core/box';
import { describeValue } from '../core/errors';
import { normalise } from '../core/text';
import { type EngineChoice, isEngineChoice, ENGINE_NAMES, resolveEngines } from '../engines/choose';
import type { OcrEngine } from '../engines/engine';
import { REASONS, type Reason } from '../core/reasons';
import { editDistance } from '../matching/distance';

export type ExpectedText = string | RegExp;

export interface WaitOptions {
  /** Milliseconds to keep looking. One whole look is always finished, so 1 means "look once"; 0 means no limit. */
  timeout?: number;
}

export interface AreaOptions {
  /** The part of the target to look at, in CSS pixels from its top left corner. */
  region?: Box;
  /** Look at the whole document and not only the viewport. */
  fullPage?: boolean;
  /** Locators whose boxes are not read. */
  mask?: readonly Locator[];
}

export interface EngineOptions {
  /** The WCAG ratio below which text does not count as shown. Default: 1.3. */
  minContrast?: number;
  /** Tesseract language codes. Default: `'eng'`. */
  lang?: string | readonly string[];
  /** The engine, or several to try in order. Default: `SIGHTREAD_ENGINE`, or else `'tesseract'`. */
  engine?: EngineChoice | readonly EngineChoice[];
}

export interface ToleranceOptions {
  /** Default: true. A RegExp keeps its own flags. */
  ignoreCase?: boolean;
  /** The least Levenshtein similarity, from 0 to 1. It replaces the default tolerance. */
  threshold?: number;
  /** The most Levenshtein edits. It replaces the default tolerance. */
  maxDistance?: number;
}

export interface ReadOptions extends AreaOptions, EngineOptions, WaitOptions {}

export interface FindOptions extends ReadOptions, ToleranceOptions {
  /** Text that the same look must show. It keeps `.not` from passing on a blank loading frame. */
  alongside?: ExpectedText | readonly ExpectedText[];
}

export interface TextOptions extends FindOptions {
  /** The exact number of places. Default: at least one. */
  count?: number;
}

export interface NameOptions extends ReadOptions {
  /** The least similarity to the name. Default: 0.8 in a logo, 0.9 in text. */
  threshold?: number;
}

export interface ImageOptions extends AreaOptions, WaitOptions {
  /** The least share of the reference's own pixels that must match, from 0 to 1. Default: 0.99. */
  threshold?: number;
}

export interface LegibilityOptions extends ReadOptions {
  /** Reasons that are not faults. */
  allow?: readonly Reason[];
}

/** What `configure` and `use: { sightread }` take. */
export interface SightreadOptions extends EngineOptions, ToleranceOptions, WaitOptions {
  fullPage?: boolean;
}

type AllOptions = TextOptions & LegibilityOptions;
type Name = keyof AllOptions;

export interface Settings extends Omit<AllOptions, 'engine' | 'lang'> {
  engines: OcrEngine[];
  lang: string[];
  ignoreCase: boolean;
  minContrast: number;
}

const WAIT = ['timeout'] as const;
const AREA = ['region', 'fullPage', 'mask'] as const;
const ENGINE = ['minContrast', 'lang', 'engine'] as const;
const TOLERANCE = ['ignoreCase', 'threshold', 'maxDistance'] as const;

const ACCEPTED = {
  read: [...AREA, ...ENGINE, ...WAIT],
  find: [...AREA, ...ENGINE, ...WAIT, ...TOLERANCE, 'alongside'],
  text: [...AREA, ...ENGINE, ...WAIT, ...TOLERANCE, 'alongside', 'count'],
  name: [...AREA, ...ENGINE, ...WAIT, 'threshold'],
  image: [...AREA, ...WAIT, 'threshold'],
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

const RULES: Record<Name, [isValid: (value: unknown) => boolean, wanted: string]> = {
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

/** Returns the options that are set. */
function checkOptions(options: unknown, set: OptionSet, caller: string): AllOptions {
  if (options === undefined) return {};
  if (typeof options !== 'object' || options === null || Array.isArray(options) || options instanceof RegExp) {
    throw new TypeError(`${caller}: the options must be an object, but they are ${describeValue(options)}.`);
  }
  const accepted: readonly string[] = ACCEPTED[set];
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!accepted.includes(name)) {
      const meant = accepted.find((other) => editDistance(other.toLowerCase(), name.toLowerCase()) <= 2);
      throw new TypeError(
        `${caller}: unknown option "${name}". ${meant ? `Did you mean "${meant}"?` : `It takes ${accepted.join(', ')}.`}`,
      );
    }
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

let configured: AllOptions = {};
let ofCurrentTest: AllOptions | undefined;

/** Sets defaults for this process, adding to earlier calls; `undefined` resets one. Under the test runner prefer `use: { sightread }`. */
export function configure(options: SightreadOptions): void {
  checkOptions(options, 'defaults', 'configure');
  configured = checkOptions({ ...configured, ...options }, 'defaults', 'configure');
}

export function setTestDefaults(options: SightreadOptions | undefined): void {
  ofCurrentTest = options && checkOptions(options, 'defaults', 'use.sightread');
}

/** A later layer's tolerance replaces an earlier one's whole, so that a default cannot tighten or loosen it. */
function overlay(below: AllOptions, above: AllOptions): AllOptions {
  const setsTolerance = above.threshold !== undefined || above.maxDistance !== undefined;
  return { ...below, ...(setsTolerance && { threshold: undefined, maxDistance: undefined }), ...above };
}

export function resolveSettings(options: unknown, set: OptionSet, caller: string, projectDefaults?: unknown): Settings {
  const defaults = overlay(configured, ofCurrentTest ?? checkOptions(projectDefaults, 'defaults', 'use.sightread'));
  // For names and pictures `threshold` measures something else, so the default for text is not theirs.
  if (set === 'name' || set === 'image') defaults.threshold = undefined;
  const {
    engine,
    lang = 'eng',
    ignoreCase = true,
    minContrast = 1.3,
    ...rest
  } = overlay(defaults, checkOptions(options, set, caller));
  return { ...rest, engines: resolveEngines(engine), lang: [...new Set([lang].flat())], ignoreCase, minContrast };
}
