// The search among faces for the one in which a text is the ink.
import { best } from '../core/numbers';
import { correlation, cut, toCells } from './coverage';
import type { Fit, Fitter } from './fit';
import { localRivals } from './rivals';
import { drawPlainly } from './silhouette';

/** Of the faces whose silhouettes fit best, this many are set properly. */
const FINALISTS = 4;
/** Print up to this many pixels high has much the same silhouette in every face, so more are set, and questioned. */
export const TINY = { height: 10, finalists: 10, questioned: 3 };
/** Loading a font is most of what trying it costs, so the likeliest are set before the others are even drawn. */
const TRIED_AT_ONCE = 3;
const COARSE_ROWS = 8;
/** How much a difference in the logarithm of the proportions counts against a face. Letter spacing may explain it. */
const WEIGHT_OF_PROPORTION = 0.6;

export const closest = (fits: (Fit | undefined)[]): Fit | undefined =>
  best(
    fits.filter((fit) => fit !== undefined),
    (fit) => -fit.misfit,
  );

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
    .slice(0, bounds.height <= TINY.height ? TINY.finalists : FINALISTS)
    .map(([face]) => face);
}

/** Remembers each text's fit in each face that was tried. */
export class Trials {
  private readonly fits = new Map<string, Fit | undefined>();
  private readonly finalistsOf = new Map<string, string[]>();

  constructor(
    readonly fitter: Fitter,
    private readonly faces: string[],
  ) {}

  get best(): Fit | undefined {
    return closest([...this.fits.values()]);
  }

  fit(text: string, face: string): Fit | undefined {
    if (!this.fits.has(face + text)) this.fits.set(face + text, this.fitter.fit(text, face));
    return this.fits.get(face + text);
  }

  /** The fits of a text at a whole size, which is what most text has, closest first. */
  atWholeSizes(text: string): Fit[] {
    const fits = [...this.fits.values()].filter((fit): fit is Fit => fit?.text === text && Number.isInteger(fit.size));
    return fits.sort((a, b) => a.misfit - b.misfit);
  }

  /** Tries texts in faces until one is exact. */
  tryIn(faces: string[], texts: string[]): void {
    for (const face of faces) for (const text of texts) if (!this.best?.isExact) this.fit(text, face);
  }

  /** Tries texts in the likeliest faces, and then in those in which the first of them has the ink's silhouette. */
  search(texts: string[]): void {
    this.tryIn(this.faces.slice(0, TRIED_AT_ONCE), texts);
    if (this.best?.isExact || !texts.length) return;
    if (!this.finalistsOf.has(texts[0])) this.finalistsOf.set(texts[0], finalists(this.fitter, texts[0], this.faces));
    this.tryIn(this.finalistsOf.get(texts[0]) ?? [], texts);
  }

  localRivalsOf(rough: Fit): Fit[] {
    const fit = rough.isExact ? rough : this.fitter.settle(rough);
    const rivals = localRivals(this.fitter.pen, fit).filter(({ isInPlace }) => isInPlace || !fit.isExact);
    return rivals.flatMap(({ text, isInPlace }) =>
      isInPlace ? this.fitter.place({ ...fit, text }) : (this.fit(text, fit.face) ?? []),
    );
  }
}
