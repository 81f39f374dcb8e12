import type { Locator } from '@playwright/test';
import type { Box } from '../core/box';
import type { Reason } from '../core/reasons';
import type { EngineChoice } from '../engines/choose';
import type { Actions } from './acting/actions';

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

export interface TextSnapshotOptions extends ReadOptions, ToleranceOptions {}

/** Text to look for, an element, or a match that was found before. */
export type Anchor = ExpectedText | Locator | Actions;

/** They combine, so that two name a cell. An anchor that is not shown is an error, also under `.not`. */
export interface PlaceOptions {
  /** Right of the anchor, and in its row. */
  rightOf?: Anchor;
  /** Left of the anchor, and in its row. */
  leftOf?: Anchor;
  /** Above the anchor, and in its column. */
  above?: Anchor;
  /** Below the anchor, and in its column. */
  below?: Anchor;
}

export interface ReadTextOptions extends ReadOptions, PlaceOptions {}

export interface FindOptions extends ReadOptions, ToleranceOptions, PlaceOptions {
  /** The text is a whole label, with no further word on either side. Case counts unless `ignoreCase` is given. */
  exact?: boolean;
  /** The colour of the ink, as measured in the pixels: hex, `rgb()`, or a basic word such as `'red'`. */
  color?: string;
  /** The colour of the paper, in the same forms as `color`. */
  background?: string;
  /** Text that the same look must show. It keeps `.not` from passing on a blank loading frame. */
  alongside?: ExpectedText | readonly ExpectedText[];
}

export interface TextOptions extends FindOptions {
  /** The exact number of places. Default: at least one. */
  count?: number;
}

export interface FindTextOptions extends TextOptions {
  /** More than one match is an error that lists them. */
  strict?: boolean;
}

export interface NameOptions extends ReadOptions {
  /** The least similarity to the name. Default: 0.8 in a logo, 0.9 in text. */
  threshold?: number;
}

export interface ImageOptions extends AreaOptions, WaitOptions {
  /** The least share of the reference's own pixels that must match, from 0 to 1. Default: 0.99. */
  threshold?: number;
}

export interface FindAllImagesOptions extends ImageOptions, PlaceOptions {}

export interface FindImageOptions extends FindAllImagesOptions {
  /** More than one match is an error that lists them. */
  strict?: boolean;
}

export interface RecordOptions {
  /** The memory that the frames may take. Past it the recording fails. Default: 512. */
  maxMegabytes?: number;
}

export interface LegibilityOptions extends ReadOptions {
  /** Reasons that are not faults. */
  allow?: readonly Reason[];
}

/** What `configure` and `use: { sightread }` take. */
export interface SightreadOptions extends EngineOptions, ToleranceOptions, WaitOptions {
  fullPage?: boolean;
}

export type AllOptions = FindTextOptions & LegibilityOptions & RecordOptions;
