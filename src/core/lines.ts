import type { Box } from './box';

export interface OcrWord {
  text: string;
  box: Box;
  /** From 0 to 1. */
  confidence: number;
  /** The confidence of each character of `text`, if the engine has it. */
  characterConfidences?: number[];
}

/**
 * Stands in a reading for writing that the recogniser cannot spell: another script, or a letter that is cut off or
 * blurred. It is a letter (the glottal stop), so that it counts as a part of its word.
 */
export const UNREADABLE = '\u0294';

/** A small change to a reading that the recogniser also weighed. */
export interface Alternative {
  /** Where `char` would stand: `instead` of a character, `before` or `after` it, or in place of the `space` before it. */
  place: 'instead' | 'before' | 'after' | 'space';
  /** Empty for none. */
  char: string;
  /** The natural logarithm of how much likelier the reading is without the change. */
  margin: number;
}

export interface LineWord extends OcrWord {
  /** What parts it from the word before, where the DOM tells. Default: a space. */
  gap?: Gap;
  /** If the recogniser read it: the alternatives at each character of its normalised text. */
  alternatives?: Alternative[][];
}

/** Words that stand together on one line, in the order in which they are read. */
export interface Line {
  words: LineWord[];
  box: Box;
  /** Its box with the icons and symbols at its ends, which are no words. */
  reach?: Box;
  /** It has no words because the look had no need to read it. */
  isSkipped?: boolean;
  /** Clockwise degrees from level. */
  angle: number;
  /** A vertical rule stands just before it, so it starts a column. */
  fenced?: boolean;
  /** The DOM says that its words flow together, however wide the spaces. */
  fromDom?: boolean;
  /** Its words are the DOM's, and the pixels match a redrawing of them, so none of it is a misreading. */
  isVerified?: boolean;
  /** The line that the DOM says it continues, wherever that one stands. */
  continues?: Line;
  /** Reads it in other ways, for a close call. The readings are made when they are asked for, and only once. */
  secondReadings?: (() => Promise<LineWord[]>)[];
}

/** What parts a word from the one before it. A `break` may or may not stand for a space, as at the end of a line. */
export type Gap = 'none' | 'space' | 'break';

/** A word as the DOM lays it out. */
export interface DomWord {
  text: string;
  box: Box;
  gap: Gap;
  /** Words with the same number flow in the same block. */
  block: number;
  /** Partly clipped or drawn with a missing glyph, so it cannot vouch for what is on the screen. */
  damaged: boolean;
  /** A form control shows it, so its box is an estimate. */
  isInControl?: boolean;
  /** The screen is blank where some of its letters should be. */
  erased?: boolean;
  /** The screen differs from a redrawing of it, so it cannot vouch for the screen either. */
  differs?: boolean;
}
