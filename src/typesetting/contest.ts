// Sets an expected text and its rivals in the likely faces, and says which of them the ink is.
import { blanksIn } from './blanks';
import type { Ink, Pen } from './coverage';
import { type Fit, Fitter, SETTLED } from './fit';
import { areDrawnAlike, respacedRivals, shiftingRivals, symbolRivals } from './rivals';
import { closest, TINY, Trials } from './trials';
import { takeUpType } from './writing';

export interface Contest {
  ink: Ink;
  /** Pixels for each CSS pixel. */
  scale: number;
  /** Light letters are smoothed in another way than dark ones. */
  isLight: boolean;
  /** Likeliest first. */
  faces: string[];
  expected: string;
  /** What the engine read, if that is worth trying. */
  read?: string;
  /** Whether to search on for what the ink says, if it is neither text. That costs many drawings. */
  seeksRivals: boolean;
}

export type Score = Pick<Fit, 'text' | 'misfit' | 'isExact'>;

export interface Result {
  /** The face that fits best, with either text. */
  face: string;
  /** In pixels. */
  size: number;
  spaceWidth: number;
  /** Nothing if the expected text cannot take the ink's proportions in that face. */
  own?: Score;
  rival?: Score & {
    /** From -1, if the ink is the expected text wherever the two differ, to 1 if it is the rival. */
    lead: number;
    isDrawnAlike: boolean;
  };
}

/** A fit this poor is in another kind of type altogether, and says nothing about single characters. */
const HOPELESS = 0.55;
/** A rival whose misfit is under this share of the expected text's is worth a search of the faces. */
const PROMISING = 0.9;
/** Each round of changing the worst character mends one misreading. */
const ROUNDS = 3;
/** Each costs a search of the faces. */
const MAX_SEARCHED_RIVALS = 4;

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

const toScore = ({ text, misfit, isExact }: Fit): Score => ({ text, misfit, isExact });

/** A wrong character may have led to the wrong face, so the search starts again from each better text. */
function climb(trials: Trials, start: Fit, firstRivals: Fit[]): void {
  for (let [round, from, rivals] = [1, start, firstRivals]; !trials.best?.isExact; round++) {
    const better = closest(rivals);
    if (!better || better.misfit > PROMISING * from.misfit) return;
    trials.tryIn([better.face], [better.text]);
    if (round === 1) trials.search([better.text]);
    if (round === ROUNDS || trials.best?.isExact) return;
    from = closest([trials.fit(better.text, trials.best?.face ?? better.face), better]) ?? better;
    rivals = trials.localRivalsOf(from);
  }
}

/** The rivals of a text that does not fit exactly, in its face. One that is exact in any face ends the search. */
function rivalsOfInexact(trials: Trials, own: Fit | undefined, expected: string, face: string): (Fit | undefined)[] {
  const { ink, bounds } = trials.fitter;
  const respaced = respacedRivals(expected, blanksIn(ink, bounds), bounds).slice(0, MAX_SEARCHED_RIVALS);
  const symbols = symbolRivals(expected).slice(0, MAX_SEARCHED_RIVALS);
  const shifting = shiftingRivals(expected);
  trials.search(respaced);
  trials.search(symbols);
  if (shifting.length) trials.search([expected, ...shifting]);
  const local = own && own.misfit < HOPELESS && !trials.best?.isExact ? trials.localRivalsOf(own) : [];

  if (own) climb(trials, own, local);
  const others = bounds.height <= TINY.height ? trials.atWholeSizes(expected).slice(0, TINY.questioned) : [];
  for (const other of others.filter((one) => one !== own))
    if (!trials.best?.isExact) climb(trials, other, trials.localRivalsOf(other));
  return [...local, ...[...respaced, ...symbols, ...shifting].map((text) => trials.fit(text, face))];
}

export function holdContest(
  pen: Pen,
  { ink, scale, isLight, faces, expected, read = expected, seeksRivals }: Contest,
): Result | undefined {
  pen.fillStyle = isLight ? '#fff' : '#000';
  const trials = new Trials(new Fitter(pen, ink, scale), faces);
  trials.search([...new Set([read, expected])]);
  if (read.length !== expected.length) trials.search([expected]);

  let leader = trials.best;
  const firstFace = leader?.face ?? faces[0];
  // Ink that is exactly the reading can be the expected text too only if that is spaced otherwise.
  const isKnownInk = leader?.isExact && leader.text.replaceAll(' ', '') !== expected.replaceAll(' ', '');
  const fitExpected = (face: string): Fit | undefined => (isKnownInk ? undefined : trials.fit(expected, face));
  const first = fitExpected(firstFace);
  let others = read === expected ? [] : [trials.fit(read, firstFace)];
  if (!leader?.isExact && seeksRivals) others.push(...rivalsOfInexact(trials, first, expected, firstFace));
  else if (first?.isExact && (first.misfit > SETTLED || ink.hidden)) {
    others.push(...trials.localRivalsOf(first), ...shiftingRivals(expected).map((text) => trials.fit(text, firstFace)));
  }
  if (!leader?.isExact && trials.best?.isExact) {
    leader = trials.best;
    others = leader.text === expected ? [] : [leader];
  }
  if (!leader) return undefined;

  const { face, size } = leader;
  const rival = closest(others);
  // A rival must not lead only because it was moved to a better place.
  const own = closest([fitExpected(face), rival && trials.fitter.place({ ...rival, text: expected })]);
  takeUpType(pen, leader);
  return {
    face,
    size,
    spaceWidth: pen.measureText(' ').width,
    own: own && toScore(own),
    rival: rival && {
      ...toScore(rival),
      lead: leadOf(rival, own),
      isDrawnAlike: areDrawnAlike(pen, face, expected, rival.text),
    },
  };
}
