// How often each kind of picture comes up, for the screen models and for the logo models.
import type { FontKind } from './faces';
import { between, chance, logBetween, weighted } from './random';
import { logoText, rareText, screenText } from './texts';

/** The plain numbers are probabilities for one line. */
export interface Mix {
  fonts: Partial<Record<FontKind, number>>;
  /** In device pixels. */
  fontSize(): number;
  text(length: number): string;
  spaced: number;
  /** In ems. */
  widestSpacing: number;
  curved: number;
  bouncing: number;
  turned: number;
  stretched: number;
  /** Outlines, shadows, gradients and wear. */
  effects: number;
  /** Underlines, frames, cursors, and lines and bars that cross the text. */
  marks: number;
  /** Emblems beside the text and in place of its letters. */
  emblems: number;
  busyBackground: number;
  /** Letters of other sizes, weights and forms within the line. */
  redrawn: number;
  warped: number;
  /** Metal, cuts, swashes, and drawings on and behind the letters. */
  ornate: number;
  /** For one tile of the detector: it shows a whole logo. */
  wholeLogo: number;
}

const SCREENS: Mix = {
  fonts: { installed: 27, sans: 36, serif: 8, mono: 11, hand: 7, pixel: 3.5, display: 5, script: 1, segments: 2 },
  fontSize: () =>
    weighted([
      [3, between(8, 12)],
      [4, between(11, 17)],
      [2.5, logBetween(16, 34)],
      [0.7, logBetween(34, 72)],
    ]),
  text: screenText,
  spaced: 0.12,
  widestSpacing: 0.25,
  curved: 0.015,
  bouncing: 0.01,
  turned: 0.14,
  stretched: 0.1,
  effects: 0.2,
  marks: 0.38,
  emblems: 0,
  busyBackground: 0.2,
  redrawn: 0,
  warped: 0,
  ornate: 0,
  wholeLogo: 0,
};

const LOGOS: Mix = {
  fonts: { installed: 1, sans: 23, serif: 9, mono: 1, hand: 9, pixel: 0.5, display: 33, script: 24 },
  fontSize: () => logBetween(11, 64),
  text: logoText,
  spaced: 0.4,
  widestSpacing: 0.55,
  curved: 0.12,
  bouncing: 0.06,
  turned: 0.07,
  stretched: 0.35,
  effects: 0.22,
  marks: 0.14,
  emblems: 0.22,
  busyBackground: 0.14,
  redrawn: 0.3,
  warped: 0.35,
  ornate: 0.2,
  wholeLogo: 0.8,
};

/** Games and instruments, which are too rare among the screens to be learnt from those alone. */
const SCREENS_WITH_EFFECTS: Mix = {
  ...SCREENS,
  fonts: { installed: 24, sans: 10, serif: 3, mono: 4, hand: 14, pixel: 20, display: 14, segments: 11 },
  fontSize: () => logBetween(14, 40),
  effects: 0.5,
  marks: 0.1,
  busyBackground: 0.35,
};

/** Plain type that something touches, and the rarer letters, on which the recogniser is weakest. */
const SCREENS_WITH_MARKS: Mix = {
  ...SCREENS,
  fonts: { installed: 45, sans: 30, serif: 4, mono: 6, hand: 9, segments: 10 },
  fontSize: () => logBetween(9, 24),
  text: (length) => (chance(0.3) ? rareText(length) : screenText(length + 3)),
  effects: 0.05,
  marks: 0.7,
  busyBackground: 0.12,
};

export const MIXES = {
  screensWithMarks: SCREENS_WITH_MARKS,
  screens: SCREENS,
  screensWithEffects: SCREENS_WITH_EFFECTS,
  logos: LOGOS,
};
