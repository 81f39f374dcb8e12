import { between, chance, times, weighted, whole } from './random';

export type Colour = number[];

export const css = ([r, g, b]: Colour, alpha: number = 1): string => `rgb(${r} ${g} ${b} / ${alpha})`;
const luma = ([r, g, b]: Colour): number => 0.3 * r + 0.59 * g + 0.11 * b;
const clamp = (level: number): number => Math.max(0, Math.min(255, Math.round(level)));
export const near = (colour: Colour, reach: number): Colour =>
  colour.map((level) => clamp(level + between(-reach, reach)));
const grey = (low: number, high: number): Colour => near(Array(3).fill(whole(low, high)), chance(0.5) ? 0 : 14);

export function anyColour(): Colour {
  return weighted<() => Colour>([
    [3, (): Colour => grey(232, 255)],
    [2.5, (): Colour => grey(0, 55)],
    [1, (): Colour => grey(55, 232)],
    [4, (): Colour => times(3, () => whole(0, 255))],
  ])();
}

/** A colour that can be read on `paper`. Some are faint, and some stand out only by their hue. */
export function inkFor(paper: Colour, mayBeFaint: boolean = true): Colour {
  const least = mayBeFaint && chance(0.15) ? 26 : 70;
  for (;;) {
    const ink = anyColour();
    const apart = Math.hypot(...ink.map((level, at) => level - paper[at]));
    if (Math.abs(luma(ink) - luma(paper)) >= least || (apart > 150 && chance(0.25))) return ink;
  }
}
