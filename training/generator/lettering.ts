// What a designer does to a font's letters: other sizes, weights and forms within one line, and a warped outline.
import type { Pixels } from '../../src/core/picture';
import { advanceOf, type Face, fontOf, pickFace } from './faces';
import { labelsOf } from './labels';
import type { Mix } from './mixes';
import { around, between, chance, pick, times, weighted, whole } from './random';
import { type Pen, pointOn, type TextLine } from './text-line';

interface Letter {
  /** What is drawn, which is not always what is read. */
  glyph: string;
  face: Face;
  /** Factors for the font's own measures. A negative height turns the letter upside down. */
  width: number;
  height: number;
  /** How far its baseline is lifted, in capital heights. */
  lift: number;
}

/** Changes the letters of a line. */
type Change = (letters: Letter[], mix: Mix) => void;

function resize(letter: Letter, factor: number): void {
  letter.width *= factor;
  letter.height *= factor;
}

const largeInitials: Change = (letters) => {
  const [factor, drop, hasLargeEnd] = [between(1.15, 1.6), pick([0, 0, 0.5, 1]), chance(0.25)];
  for (const [at, letter] of letters.entries()) {
    const isInitial = !at || letters[at - 1].glyph === ' ' || (hasLargeEnd && at === letters.length - 1);
    resize(letter, isInitial ? 0.92 * factor : 0.92);
    if (isInitial) letter.lift -= drop * (factor - 1);
  }
};

/** The letters stay upright, while the line's top and bottom each follow a curve or a slope. */
const envelope: Change = (letters) => {
  const [top, bottom, slope] = [around(0.6), pick([0, around(0.6)]), pick([0, 0, around(0.4)])];
  for (const [at, letter] of letters.entries()) {
    const across = (2 * (at + 0.5)) / letters.length - 1;
    const bulge = 0.6 - across ** 2;
    letter.height *= Math.max(0.6, 1 + (top - bottom) * bulge + slope * across);
    letter.lift += bottom * bulge - (slope * across) / 2;
  }
};

const secondFace: Change = (letters, mix) => {
  const space = letters.findIndex(({ glyph }) => glyph === ' ');
  const from = space > 0 ? space : pick([1, whole(1, letters.length - 1)]);
  const first = letters[0].face;
  const other = chance(0.5)
    ? { ...first, weight: first.weight > 500 ? 300 : 800, advances: new Map() }
    : pickFace(mix.fonts);
  const factor = (first.capitalHeight / other.capitalHeight) * between(0.8, 1.1);
  for (const letter of chance(0.5) ? letters.slice(from) : letters.slice(0, from)) {
    letter.face = other;
    resize(letter, factor);
  }
};

const uneven: Change = (letters) => {
  for (const letter of letters) {
    letter.width *= Math.exp(around(0.35));
    letter.height *= Math.exp(around(0.2));
  }
};

const condensedOrExtended: Change = (letters) => {
  const factor = pick([between(0.6, 0.85), between(1.2, 1.6)]);
  for (const letter of letters) letter.width *= factor;
};

/** An A without its bar, an E without its stem, and small forms at the height of capitals. */
const simplified: Change = (letters) => {
  for (const letter of letters.filter(({ face }) => face.kind === 'sans' || face.kind === 'display')) {
    if (letter.glyph === 'A') Object.assign(letter, { glyph: 'V', height: -letter.height });
    else if (letter.glyph === 'E' && chance(0.4)) letter.glyph = 'Ξ';
    else if (/[EMNU]/.test(letter.glyph) && chance(0.3)) {
      letter.glyph = letter.glyph.toLowerCase();
      resize(letter, letter.face.capitalHeight / letter.face.xHeight);
    }
  }
};

const CHANGES: [number, Change][] = [
  [3, largeInitials],
  [2, envelope],
  [3, secondFace],
  [1.5, uneven],
  [2, condensedOrExtended],
  [1.5, simplified],
];

/** Sets a line anew, letter by letter. With a `radius`, it runs on that circle: along the top if that is positive. */
export function redrawn(line: TextLine, mix: Mix, radius?: number): TextLine {
  const { text, face, fontSize, size } = line;
  if (!/^[ -~\xc0-\u017f]{2,}$/.test(text)) return line;
  const chars = [...text];
  const letters = chars.map((glyph): Letter => ({ glyph, face, width: 1, height: 1, lift: 0 }));
  times(radius ? whole(0, 1) : pick([1, 1, 2]), () => weighted(CHANGES)(letters, mix));

  const spacing = face.kind === 'script' ? 0 : fontSize * pick([0, between(-0.08, 0), between(0, 0.25)]);
  const advances = letters.map((letter) => advanceOf(letter.face, letter.glyph) * fontSize * letter.width);
  const edges = [0];
  for (const [at, advance] of advances.entries())
    edges.push(edges[at] + advance + spacing * (chars[at] === ' ' ? 2 : 1));
  const middles = advances.map((advance, at) => edges[at] + advance / 2);
  const width = Math.max(1, edges[chars.length] - spacing);
  const curvature = radius ? 1 / radius : (line.curvature * line.width) / Math.max(width, line.width);

  function trace(pen: Pen, how: 'fillText' | 'strokeText'): void {
    Object.assign(pen, { letterSpacing: '0px', wordSpacing: '0px' });
    for (const [at, letter] of letters.entries()) {
      const { x, y } = pointOn({ width, curvature }, middles[at], -letter.lift * size);
      pen.save();
      pen.font = fontOf(letter.face, fontSize);
      pen.translate(x, y);
      pen.rotate((middles[at] - width / 2) * curvature);
      pen.translate(0, size / 2 + Math.min(0, letter.height) * letter.face.capitalHeight * fontSize);
      pen.scale(letter.width, letter.height);
      pen[how](letter.glyph, -advances[at] / letter.width / 2, 0);
      pen.restore();
    }
  }
  return { ...line, width, edges, curvature, labels: labelsOf(chars, middles), trace };
}

/** Moves each pixel a little, in smooth waves, so that one font gives many letterforms. `size` is the capitals' height. */
export function warp({ width, height, data }: Pixels, size: number): void {
  const wave = (count: number): number[] => {
    const [reach, pace, phase] = [size * between(0, 0.055), between(2, 7) / size, between(0, 7)];
    return times(count, (at) => reach * Math.sin(at * pace + phase));
  };
  const [acrossByColumn, downByColumn, acrossByRow, downByRow] = [width, width, height, height].map(wave);
  const source = data.slice();
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += 4) {
      const column = Math.max(0, Math.min(width - 1.01, x + acrossByColumn[x] + acrossByRow[y]));
      const row = Math.max(0, Math.min(height - 1.01, y + downByColumn[x] + 1.5 * downByRow[y]));
      const from = 4 * ((row | 0) * width + (column | 0));
      const across = column - (column | 0);
      const down = row - (row | 0);
      for (let at = from, below = from + 4 * width; at < from + 3; at++, below++) {
        const upper = source[at] + across * (source[at + 4] - source[at]);
        const lower = source[below] + across * (source[below + 4] - source[below]);
        data[to + at - from] = upper + down * (lower - upper) + 0.5;
      }
    }
  }
}
