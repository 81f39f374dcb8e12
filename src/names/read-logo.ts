import { area, type Box } from '../core/box';
import type { OcrWord } from '../core/lines';
import { mean } from '../core/numbers';
import { recognize, recognizeBrands } from '../engines/call';
import type { Picture, Pixels } from '../images/pixels';
import { inReadingOrder } from '../matching/layout';
import { asReadWords, type ReadWord } from '../matching/names';
import { type Recipe, RECIPES } from '../reading/clean';
import { type ReadSettings, readWords } from '../reading/read-words';
import { contrastIn } from '../reading/region';
import { scan } from '../reading/scan';
import { blackOnWhite, cutsOf, toSilhouette } from './logo-cuts';

/** One reading of a logo: its lines from top to bottom. */
export type LogoReading = { words: ReadWord[]; height: number }[];

/** Display type is often far wider or heavier than the print that engines learn from. */
const LOGO_RECIPES: readonly Recipe[] = [
  RECIPES[0],
  { fill: 0.6, lift: 1, stretch: 0.75, floor: 0.2, ceiling: 0.9 },
  { fill: 0.44, lift: 0, stretch: 1, floor: 0.1, ceiling: 0.9 },
  { fill: 0.76, lift: 0, stretch: 0.9, floor: 0.5, ceiling: 1 },
  { fill: 0.6, lift: 0, stretch: 1.3, floor: 0.5, ceiling: 1 },
  { fill: 0.48, lift: 0, stretch: 0.6, floor: 0.1, ceiling: 0.7 },
];
const SURE_BRAND = 0.5;
const MAX_FOUND_LINES = 8;

const heightOf = (words: readonly OcrWord[]): number => mean(words.map((word) => word.box.height));

/** Rounds of readings, cheapest and likeliest first, so that the caller can stop as soon as it knows enough. */
export async function* readLogo(picture: Picture, settings: ReadSettings): AsyncGenerator<LogoReading[]> {
  const { pixels } = picture;
  if (settings.engine.unit !== 'line') {
    const lines = (await recognize(settings, pixels)).map(({ words }) =>
      words.filter((word) => contrastIn(pixels, word.box) >= settings.minContrast),
    );
    yield [
      inReadingOrder(
        lines.filter((words) => words.length),
        (words) => words[0].box,
      ).map((words) => ({ words, height: heightOf(words) })),
    ];
    const brands = (await recognizeBrands(settings, pixels)).filter(
      ({ confidence, box }) => confidence >= SURE_BRAND && contrastIn(pixels, box) >= settings.minContrast,
    );
    yield brands.map(({ name, box }) => [{ words: asReadWords(name), height: box.height }]);
    return;
  }

  const silhouette = toSilhouette(pixels, settings.minContrast);
  const flat = blackOnWhite(silhouette);
  const readCut = (source: Pixels, rows: Box[], recipe: Recipe): Promise<LogoReading> =>
    Promise.all(
      rows.map(async (row) => ({ words: await readWords(source, row, settings, recipe), height: row.height })),
    );
  const cuts = cutsOf(silhouette);
  yield Promise.all(cuts.slice(0, 2).map((rows) => readCut(flat, rows, LOGO_RECIPES[0])));

  // Found by their edges, these include lettering that is cut out of a badge, or slanted.
  const largest = (await scan(picture, settings))
    .toSorted((a, b) => area(b.line.box) - area(a.line.box))
    .slice(0, MAX_FOUND_LINES);
  await Promise.all(largest.map((patch) => patch.read()));
  const lines = inReadingOrder(
    largest.map((patch) => patch.line),
    (line) => line.box,
  );
  for (const [round, recipe] of LOGO_RECIPES.entries()) {
    const found = lines.map(
      async (line) => (round && round < RECIPES.length ? await line.reread?.(round) : line.words) ?? [],
    );
    const asFound = Promise.all(found).then((rows) =>
      rows.filter((words) => words.length).map((words) => ({ words, height: heightOf(words) * picture.scale })),
    );
    yield Promise.all([asFound, ...cuts.slice(round ? 0 : 2).map((rows) => readCut(flat, rows, recipe))]);
  }
}
