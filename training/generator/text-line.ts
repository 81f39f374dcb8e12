// One line of text with a random font and layout. Its own coordinates start at the left end of its middle.
import type { Point } from '../../src/core/box';
import { advanceOf, type Face, fontOf, pickFace } from './faces';
import { type Label, labelsOf } from './labels';
import type { Mix } from './mixes';
import { around, between, chance, logBetween, pick, times } from './random';
import { displayText } from './texts';

export type Pen = OffscreenCanvasRenderingContext2D;

export interface Font {
  face: Face;
  fontSize: number;
}

export interface TextLine extends Font {
  text: string;
  /** The height of its capitals, as the detector should report it. */
  size: number;
  width: number;
  labels: Label[];
  /** Where each character starts, and where the last one ends. */
  edges: number[];
  /** One over the radius of its arc: positive for an arch, and zero for a straight line. */
  curvature: number;
  /** Fills or strokes the letters, or other ones in their places. */
  trace(pen: Pen, how: 'fillText' | 'strokeText', text?: string): void;
}

/** In pixels. Smaller print of these kinds cannot be read by anyone. */
const SMALLEST_CAPITAL = {
  installed: 5.2,
  sans: 5.5,
  serif: 6,
  mono: 5.5,
  hand: 8,
  pixel: 7,
  display: 10,
  script: 14,
  segments: 11,
};
/** How much higher than the small letters the capitals of a usual font are. */
const CAPITAL_TO_X_HEIGHT = 1.38;

/** The point that lies `down` from the middle of a line, at `along` from its start. */
export function pointOn(
  { width, curvature }: Pick<TextLine, 'width' | 'curvature'>,
  along: number,
  down: number,
): Point {
  if (!curvature) return { x: along, y: down };
  const [turn, radius] = [(along - width / 2) * curvature, 1 / curvature];
  return { x: width / 2 + (radius - down) * Math.sin(turn), y: radius - (radius - down) * Math.cos(turn) };
}

function chooseFontSize(face: Face, wanted: number): number {
  const least = SMALLEST_CAPITAL[face.kind] / Math.min(face.capitalHeight, 1.6 * face.xHeight);
  const size = wanted < least ? least * logBetween(1, 1.8) : wanted;
  if (face.kind === 'pixel' && chance(0.6)) return 8 * Math.ceil(size / 8);
  return chance(0.8) ? Math.round(size) : Math.round(size * 4) / 4;
}

export function pickFont(mix: Mix, largest: number = Infinity): Font {
  const face = pickFace(mix.fonts);
  return { face, fontSize: chooseFontSize(face, Math.min(largest, mix.fontSize())) };
}

export function makeLine(pen: Pen, mix: Mix, length: number, { face, fontSize }: Font): TextLine {
  let text = face.kind === 'segments' ? displayText() : mix.text(length);
  // Only logos set whole words in a script's capitals.
  if (face.kind === 'script' && !/[a-z]/.test(text) && !(mix.ornate && chance(mix.ornate)))
    text = text.slice(0, 1) + text.slice(1).toLowerCase();
  if (face.isAllCapitals) text = text.replace(/[^\0-\x7f]/gu, (char) => char.toUpperCase());
  const chars = [...text];
  const hasSmallLetters = /[a-z]{2}/.test(text) && !face.isAllCapitals;
  const height = hasSmallLetters ? (face.capitalHeight + CAPITAL_TO_X_HEIGHT * face.xHeight) / 2 : face.capitalHeight;
  const size = height * fontSize;

  const isJoined = face.kind === 'script' || /[\u0590-\u0e7f]/.test(text);
  const spacing =
    !isJoined && chance(mix.spaced) ? fontSize * pick([between(-0.04, 0.15), between(0, mix.widestSpacing)]) : 0;
  const font = fontOf(face, fontSize);
  // Any spacing turns off ligatures, with which a font for code would draw other signs than the label has.
  const letterSpacing = `${spacing || (face.kind === 'mono' ? 0.001 : 0)}px`;
  const wordSpacing = spacing > 0.15 * fontSize ? spacing : chance(0.15) ? between(-0.03, 0.3) * fontSize : 0;
  const setFont = (target: Pen): void =>
    void Object.assign(target, { font, letterSpacing, wordSpacing: `${wordSpacing}px` });
  setFont(pen);
  const advances = chars.map((char) => advanceOf(face, char) * fontSize + spacing + (char === ' ' ? wordSpacing : 0));
  const natural = advances.reduce((total, advance) => total + advance, 0) || 1;
  const measured = pen.measureText(text).width;
  const edges = [0];
  for (const advance of advances) edges.push(edges[edges.length - 1] + (advance * measured) / natural);
  const width = Math.max(1, measured - spacing);

  const isCurved = !/[\u0590-\u0e7f]/.test(text) && width > 4 * size && chance(mix.curved);
  const curvature = isCurved ? pick([1, 1, -1]) * Math.min(between(0.3, 3.2) / width, 1 / (2.8 * size)) : 0;
  // A terminal puts each letter on a whole pixel, and a playful logo makes them bounce.
  const bounce = !isJoined && chance(mix.bouncing) ? between(0.03, 0.15) : 0;
  const isLetterByLetter = isCurved || bounce > 0 || (!isJoined && chance(face.kind === 'mono' ? 0.3 : 0.04));
  const wobbles = times(chars.length, () => [around(bounce * size), around(1.5 * bounce)]);

  function trace(target: Pen, how: 'fillText' | 'strokeText', other: string = text): void {
    setFont(target);
    if (!isLetterByLetter) return target[how](other, 0, size / 2);
    for (const [at, char] of [...other].entries()) {
      if (!isCurved && !bounce) {
        target[how](char, Math.round(edges[at]), size / 2);
        continue;
      }
      const half = (edges[at + 1] - edges[at] - spacing) / 2;
      const { x, y } = pointOn({ width, curvature }, edges[at] + half, wobbles[at][0]);
      target.save();
      target.translate(x, y);
      target.rotate((edges[at] + half - width / 2) * curvature + wobbles[at][1]);
      target[how](char, -half, size / 2);
      target.restore();
    }
  }

  const middles = chars.map((_, at) => (edges[at] + edges[at + 1] - spacing) / 2);
  const shown = face.isAllCapitals ? chars.map((char) => char.replace(/[a-z]/, (small) => small.toUpperCase())) : chars;
  return { text, face, fontSize, size, width, edges, curvature, labels: labelsOf(shown, middles), trace };
}
