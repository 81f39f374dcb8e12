// What a typesetter is asked to do, given a way to make a canvas.
import { type Contest, holdContest, type Result } from './contest';
import type { Pen } from './coverage';
import { canvasFor, drawSilhouettes, type Silhouette } from './silhouette';
import { SPECIMEN_CANVAS } from './specimen';

export type CreatePen = (width: number, height: number) => Pen;

export function contestOn(createPen: CreatePen, contest: Contest): Result | undefined {
  const sizes = [contest.ink, canvasFor(contest.expected), canvasFor(contest.read ?? '')];
  const [width, height] = (['width', 'height'] as const).map((side) =>
    Math.max(SPECIMEN_CANVAS, ...sizes.map((size) => size[side])),
  );
  return holdContest(createPen(width, height), contest);
}

export function silhouettesOn(createPen: CreatePen, texts: string[], faces: string[]): Silhouette[] {
  const { width, height } = canvasFor(texts.reduce((a, b) => (b.length > a.length ? b : a)));
  return drawSilhouettes(createPen(width, height), texts, faces);
}
