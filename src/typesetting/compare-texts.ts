// Sets an expected text and its rivals in the likely faces, and says which of them the ink is.
import type { Coverage, Pen } from './coverage';
import { type Fit, Fitter, SETTLED } from './fit';
import { areDrawnAlike } from './rivals';
import { closest, FontSearch } from './font-search';
import { takeUpType } from './writing';

export interface TextComparison {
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
function climb(fontSearch: FontSearch, start: Fit, firstRivals: Fit[]): void {
  for (let [round, from, rivals] = [1, start, firstRivals]; !fontSearch.best?.isExact; round++) {
    const better = closest(rivals);
    if (!better || better.misfit > PROMISING * from.misfit) return;
    fontSearch.tryIn([better.face], [better.text]);
    if (round === 1) fontSearch.search([better.text]);
    if (round === ROUNDS || fontSearch.best?.isExact) return;
    from = closest([fontSearch.fit(better.text, fontSearch.best?.face ?? better.face), better]) ?? better;
    rivals = fontSearch.localRivalsOf(from);
  }
}

export function compareWithInk(
  pen: Pen,
  { ink, scale, isLight, faces, expected, read = expected, seeksRivals }: TextComparison,
): Result | undefined {
  pen.fillStyle = isLight ? '#fff' : '#000';
  const fontSearch = new FontSearch(new Fitter(pen, ink, scale), faces);
  fontSearch.search([...new Set([read, expected])]);
  if (read.length !== expected.length) fontSearch.search([expected]);

  let leader = fontSearch.best;
  const firstFace = leader?.face ?? faces[0];
  // Ink that is exactly the reading can be the expected text too only if that is spaced otherwise.
  const isKnownInk = leader?.isExact && leader.text.replaceAll(' ', '') !== expected.replaceAll(' ', '');
  const fitExpected = (face: string): Fit | undefined => (isKnownInk ? undefined : fontSearch.fit(expected, face));
  const first = fitExpected(firstFace);
  let others = read === expected ? [] : [fontSearch.fit(read, firstFace)];
  const isWorthQuestioning = first?.isExact ? first.misfit > SETTLED : seeksRivals && !leader?.isExact;
  if (first && isWorthQuestioning && first.misfit < HOPELESS) {
    const rivals = fontSearch.localRivalsOf(first);
    others.push(...rivals);
    climb(fontSearch, first, rivals);
  }
  if (!leader?.isExact && fontSearch.best?.isExact) {
    leader = fontSearch.best;
    others = leader.text === expected ? [] : [leader];
  }
  if (!leader) return undefined;

  const { face, size } = leader;
  const rival = closest(others);
  // A rival must not lead only because it was moved to a better place.
  const own = closest([fitExpected(face), rival && fontSearch.fitter.place({ ...rival, text: expected })]);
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
