// What a typesetter is asked to do, given a way to make a canvas.
import { type TextComparison, compareWithInk, type Result } from './compare-texts';
import type { Pen } from './coverage';
import { canvasFor, drawSilhouettes, type Silhouette } from './silhouette';
import { SPECIMEN_CANVAS } from './specimen';

export type CreatePen = (width: number, height: number) => Pen;

export function compareTextsOn(createPen: CreatePen, compareTexts: TextComparison): Result | undefined {
  const sizes = [compareTexts.ink, canvasFor(compareTexts.expected), canvasFor(compareTexts.read ?? '')];
  const [width, height] = (['width', 'height'] as const).map((side) =>
    Math.max(SPECIMEN_CANVAS, ...sizes.map((size) => size[side])),
  );
  return compareWithInk(createPen(width, height), compareTexts);
}

export function silhouettesOn(createPen: CreatePen, texts: string[], faces: string[]): Silhouette[] {
  const { width, height } = canvasFor(texts.reduce((a, b) => (b.length > a.length ? b : a)));
  return drawSilhouettes(createPen(width, height), texts, faces);
}
