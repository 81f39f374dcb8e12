// Ways to paint the letters of a line: plain, outlined, shadowed, in several colours or worn.
import { anyColour, type Colour, css, inkFor, near } from './colours';
import { around, between, chance, pick, times, whole } from './random';
import { type Pen, pointOn, type TextLine } from './text-line';

export type Painter = (pen: Pen, line: TextLine, ink: Colour, paper: Colour) => void;

/** In pixels of capital height. */
const SMALLEST_HOLLOW = 16;

export const plain: Painter = (pen, line, ink) => {
  pen.fillStyle = css(ink);
  line.trace(pen, 'fillText');
};

export function outline(pen: Pen, line: TextLine, colour: Colour, width: number): void {
  Object.assign(pen, {
    strokeStyle: css(colour),
    lineWidth: width,
    lineJoin: pick(['round', 'round', 'miter']),
    miterLimit: 4,
  });
  line.trace(pen, 'strokeText');
}

export const outlined: Painter = (pen, line, _, paper) => {
  const fill = chance(0.25) ? near(paper, 25) : anyColour();
  const [border, width] = [inkFor(fill, false), Math.max(2, line.size * between(0.08, 0.4))];
  if (chance(0.2)) outline(pen, line, inkFor(border), width * between(1.4, 2));
  outline(pen, line, border, width);
  plain(pen, line, fill, paper);
};

export const hollow: Painter = (pen, line, ink, paper) => {
  if (line.size < SMALLEST_HOLLOW) return outlined(pen, line, ink, paper);
  if (chance(0.35)) plain(pen, line, inkFor(ink), paper);
  outline(pen, line, ink, Math.max(1, line.size * between(0.025, 0.075)));
};

export const shadowed: Painter = (pen, line, ink, paper) => {
  const fill = chance(0.5) ? ink : anyColour();
  const [shade, reach] = [inkFor(fill, false), Math.max(1, line.size * between(0.04, 0.2))];
  const [x, y] = pick([
    [1, 1],
    [1, 1],
    [0, 1],
    [-1, 1],
  ]);
  if (chance(0.5)) {
    const blur = line.size * between(0.05, 0.3);
    Object.assign(pen, {
      shadowColor: css(shade),
      shadowOffsetX: x * reach,
      shadowOffsetY: y * reach,
      shadowBlur: blur,
    });
  } else {
    // Several steps make the letters look extruded.
    const steps = pick([1, 1, 4]);
    for (let step = steps; step > 0; step--) {
      pen.save();
      pen.translate((x * reach * step) / steps, (y * reach * step) / steps);
      plain(pen, line, shade, paper);
      pen.restore();
    }
  }
  if (fill !== ink && Math.hypot(...fill.map((level, at) => level - paper[at])) < 60) outline(pen, line, shade, 2);
  plain(pen, line, fill, paper);
  pen.shadowColor = 'transparent';
};

export const multicoloured: Painter = (pen, line, _, paper) => {
  const isAcross = chance(0.6);
  const shade = isAcross
    ? pen.createLinearGradient(0, 0, line.width, 0)
    : pen.createLinearGradient(0, -line.size / 2, 0, line.size / 2);
  let colour = inkFor(paper, false);
  shade.addColorStop(0, css(colour));
  const stops = isAcross ? times(whole(1, 3), () => Math.min(1, pick(line.edges) / line.width)) : [1];
  const isSharp = isAcross && chance(0.75);
  for (const stop of stops.sort()) {
    if (isSharp) shade.addColorStop(Math.max(0, stop), css(colour));
    shade.addColorStop(Math.max(0, stop), css((colour = inkFor(paper, false))));
  }
  pen.fillStyle = shade;
  line.trace(pen, 'fillText');
};

export const worn: Painter = (pen, line, ink, paper) => {
  plain(pen, line, ink, paper);
  pen.fillStyle = css(paper);
  if (chance(0.3) && !line.curvature) {
    const thickness = line.size * between(0.03, 0.06);
    times(whole(1, 4), () => pen.fillRect(0, around(line.size / 2), line.width, thickness));
    return;
  }
  times(Math.round((between(8, 30) * line.width) / line.size), () => {
    const { x, y } = pointOn(line, between(0, line.width), between(-0.6, 0.6) * line.size);
    pen.fillRect(x, y, line.size * between(0.02, 0.09), line.size * between(0.02, 0.09));
  });
};

export const thickened: Painter = (pen, line, ink, paper) => {
  outline(pen, line, ink, line.size * between(0.02, line.face.weight > 500 ? 0.05 : 0.1));
  plain(pen, line, ink, paper);
};

export const overUnlitSegments: Painter = (pen, line, ink, paper) => {
  pen.fillStyle = css(ink, between(0, 0.18));
  line.trace(pen, 'fillText', line.text.replace(/[\d-]/g, '8'));
  plain(pen, line, ink, paper);
};

/** By digit, the lit segments as bits: top, upper right, lower right, bottom, lower left, upper left and middle. */
const SEGMENTS: Record<string, number> = { ...[63, 6, 91, 79, 102, 109, 125, 7, 127, 111], '-': 64 } as never;

/** A display that is drawn from rectangles, as many applications do, with points as small as its strokes. */
export const asRectangles: Painter = (pen, line, ink) => {
  const [half, stroke, unlit] = [line.size / 2, line.size * between(0.07, 0.15), pick([0, between(0.05, 0.2)])];
  const [width, gap] = [line.size * between(0.5, 0.6), stroke * between(0, 0.5)];
  const [across, down] = [width - 2 * (stroke + gap), half - stroke - gap];
  for (const { char, at } of line.labels) {
    const [left, right] = [at - width / 2, at + width / 2 - stroke];
    const level = (y: number): number[] => [left + stroke + gap, y, across, stroke];
    const [upper, lower] = [-half + stroke, stroke / 2];
    const parts = [
      level(-half),
      [right, upper, stroke, down],
      [right, lower, stroke, down],
      level(half - stroke),
      [left, lower, stroke, down],
      [left, upper, stroke, down],
      level(-stroke / 2),
    ];
    const dots = { '.': [half - stroke], ':': [-half / 2, half / 2 - stroke] }[char];
    pen.fillStyle = css(ink);
    for (const y of dots ?? []) pen.fillRect(at - stroke / 2, y, stroke, stroke);
    for (const [bit, [x, y, w, h]] of dots ? [] : parts.entries()) {
      pen.fillStyle = css(ink, (SEGMENTS[char] >> bit) & 1 ? 1 : unlit);
      pen.fillRect(x, y, w, h);
    }
  }
};
