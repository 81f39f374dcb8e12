import type { Box } from './box';
import type { Picture } from './picture';

export interface OcrWord {
  text: string;
  box: Box;
  /** From 0 to 1. */
  confidence: number;
  /** The confidence of each character of `text`, if the engine has it. */
  characterConfidences?: number[];
}

export interface LineWord extends OcrWord {
  /** What parts it from the word before, where the DOM tells. Default: a space. */
  gap?: Gap;
}

/** Hard lettering, lifted off its outline and background and printed black on white. */
export interface Lettering extends Picture {
  /** On the screen it is lighter than what is around it. */
  isLight: boolean;
  /** For each pixel that a line or a frame hid: the ink that it had, from 1 to 255. A letter may have up to as much. */
  hidden: Uint8Array;
  /** The stretches in which such a line, or an area of its own colour, touches its letters. */
  obstructed: Box[];
}

/** Words that stand together on one line, in the order in which they are read. */
export interface Line {
  words: LineWord[];
  box: Box;
  /** Clockwise degrees from level. */
  angle: number;
  /** A vertical rule stands just before it, so it starts a column. */
  fenced?: boolean;
  /** The DOM says that its words flow together, however wide the spaces. */
  fromDom?: boolean;
  /** Its words are the DOM's, and the pixels match a redrawing of them, so none of it is a misreading. */
  witnessed?: boolean;
  /** The line that the DOM says it continues, wherever that one stands. */
  continues?: Line;
  /** What was read in place of the screen's own pixels. */
  lettering?: Lettering;
  /** Reads it again, or only the words in `part`, in another way for each `attempt` from 1 to `SECOND_READINGS`. */
  reread?(attempt: number, part?: Box): Promise<OcrWord[]>;
}

export const SECOND_READINGS = 4;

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
  contested?: boolean;
}
