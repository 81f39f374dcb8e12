// Sets an expected text and its rivals in the likely faces, and says which of them the ink is.
import { best } from '../core/numbers';
import { correlation, type Coverage, cut, type Pen, toCells } from './coverage';
import { type Fit, Fitter, takeUpType } from './fit';
import { areDrawnAlike, rivalsOf } from './rivals';
import { drawPlainly } from './silhouette';

export interface Contest {
  ink: Coverage;
  /** Pixels for each CSS pixel. */
  scale: number;
  /** Light letters are smoothed in another way than dark ones. */
  isLight: boolean;
  /** Likeliest first. */
  faces: string[];
  expected: string;
  /** What the engine read, if that is worth trying. */
  read?: string;
}

export type Score = Pick<Fit, 'text' | 'misfit' | 'isExact'>;

export interface Result {
  /** The face that fits best, with either text. */
  face: string;
  /** In pixels. */
  size: number;
  spaceWidth: number;
  /** Nothing if the expected text cannot take the ink's proportions in that face. */
  own?: Score & {
    /** The share of its slices that are exact. */
    exactShare: number;
    /** Somewhere it has a stroke that the ink has not. */
    lacksInk: boolean;
  };
  rival?: Score & {
    /** From -1, if the ink is the expected text wherever the two differ, to 1 if it is the rival. */
    lead: number;
    isDrawnAlike: boolean;
  };
}

/** Of the faces whose silhouettes fit best, this many are set properly. */
const FINALISTS = 3;
const COARSE_ROWS = 8;
/** How much a difference in the logarithm of the proportions counts against a face. Letter spacing may explain it. */
const WEIGHT_OF_PROPORTION = 0.6;
/** A fit this close leaves no room for a rival. */
const PERFECT = 0.004;
/** A fit this poor is in another kind of type altogether, and says nothing about single characters. */
const HOPELESS = 0.45;
/** In font sizes: the least blank that a space leaves. */
const SPACE_GAP = 0.24;
/** Of 255. */
const BLANK = 60;

function finalists({ pen, ink, bounds }: Fitter, text: string, faces: string[]): string[] {
  const aspect = bounds.width / bounds.height;
  const columns = Math.max(COARSE_ROWS / 2, Math.round(COARSE_ROWS * aspect));
  const cells = toCells(cut(ink, bounds), columns, COARSE_ROWS);
  const scores = new Map<string, number>();
  for (const face of faces) {
    const drawn = drawPlainly(pen, text, face);
    if (!drawn) continue;
    const disproportion = Math.abs(Math.log(drawn.width / drawn.height / aspect));
    scores.set(face, correlation(cells, toCells(drawn, columns, COARSE_ROWS)) - WEIGHT_OF_PROPORTION * disproportion);
  }
  return [...scores]
    .sort((a, b) => b[1] - a[1])
    .slice(0, FINALISTS)
    .map(([face]) => face);
}

function wideGaps({ ink: { width, data }, bounds }: Fitter, size: number): number[] {
  const gaps: number[] = [];
  for (let [x, start] = [bounds.x, bounds.x]; x < bounds.x + bounds.width; x++) {
    let isBlank = true;
    for (let at = x; at < data.length && isBlank; at += width) isBlank = data[at] < BLANK;
    if (isBlank) continue;
    if (x - start >= SPACE_GAP * size) gaps.push((start + x) / 2);
    start = x + 1;
  }
  return gaps;
}

function leadOf(rival: Fit, own: Fit | undefined): number {
  if (!own) return 1;
  const [a, b] = [own.drawing.data, rival.drawing.data];
  let [ownSquares, rivalSquares, shared] = [0, 0, 0];
  for (let at = 0; at < a.length; at++) {
    ownSquares += a[at] * a[at];
    rivalSquares += b[at] * b[at];
    shared += a[at] * b[at];
  }
  const separation = 1 - (shared * shared) / (ownSquares * rivalSquares);
  return separation > 0 ? (own.misfit - rival.misfit) / separation : 0;
}

const closest = (fits: (Fit | undefined)[]): Fit | undefined =>
  best(
    fits.filter((fit) => fit !== undefined),
    (fit) => -fit.misfit,
  );
const toScore = ({ text, misfit, isExact }: Fit): Score => ({ text, misfit, isExact });

export function holdContest(
  pen: Pen,
  { ink, scale, isLight, faces, expected, read = expected }: Contest,
): Result | undefined {
  pen.fillStyle = isLight ? '#fff' : '#000';
  const fitter = new Fitter(pen, ink, scale);
  const texts = [...new Set([read, expected])];
  const known = new Map<string, Fit | undefined>();
  const fit = (text: string, face: string): Fit | undefined => {
    if (!known.has(face + text)) known.set(face + text, fitter.fit(text, face));
    return known.get(face + text);
  };
  const tryFaces = (some: string[]): void => {
    for (const face of some) for (const text of texts) if (!closest([...known.values()])?.isExact) fit(text, face);
  };
  tryFaces(faces.slice(0, 1));
  for (const text of texts) if (!closest([...known.values()])?.isExact) tryFaces(finalists(fitter, text, faces));
  const leader = closest([...known.values()]);
  if (!leader) return undefined;

  const { face, size } = leader;
  const own = fit(expected, face);
  const others = read === expected ? [] : [fit(read, face)];
  const isOpen = own && own.misfit > PERFECT && own.misfit < HOPELESS && !others[0]?.isExact;
  for (const { text, isInPlace } of isOpen ? rivalsOf(pen, own, wideGaps(fitter, size)) : []) {
    others.push(isInPlace && own ? fitter.place({ ...own, text }) : fit(text, face));
    if (!own?.isExact && others.at(-1)?.isExact) break;
  }
  const rival = closest(others);
  takeUpType(pen, leader);
  return {
    face,
    size,
    spaceWidth: pen.measureText(' ').width,
    own: own && {
      ...toScore(own),
      exactShare: own.slices.filter((slice) => slice.isExact).length / own.slices.length,
      lacksInk: own.slices.some((slice) => !slice.isExact && slice.lacking > 0),
    },
    rival: rival && {
      ...toScore(rival),
      lead: leadOf(rival, own),
      isDrawnAlike: areDrawnAlike(pen, face, expected, rival.text),
    },
  };
}
