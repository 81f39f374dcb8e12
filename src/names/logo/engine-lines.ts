// Has an OCR engine read a logo, and puts its words in the form in which the logo recogniser gives them.
import { centre, union } from '../../core/box';
import { lengthOf, type LinePath } from '../../core/line-path';
import { mean, sum } from '../../core/numbers';
import { recognize, recognizeBrands } from '../../engines/call';
import type { OcrLine, WeighedWord } from '../../engines/engine';
import { contrastIn } from '../../pixels/ink';
import type { Pixels } from '../../pixels/pixels';
import { ENGINE_READINGS, readByEngine } from '../../recognition/read-by-engine';
import type { ReadSettings } from '../../recognition/read-line';
import { asReadWords } from '../match-name';
import { BLANK, BREAK, type LogoLine, type Reading, type Sample, toReading } from './reading';
import { ABSENT_COST, SHOWN_COST } from './spell';

/** An engine weighs a letter once, where the recogniser does so in several steps. */
const ENGINE_WEIGHT = 3;
/** From this confidence, an engine's word rules out every letter that it did not weigh. */
const CONFIDENT = 0.9;
const SURE_BRAND = 0.5;

/** Only the words' order is taken from the engine, so they are spread evenly over the path. */
function readingOf(words: readonly Omit<WeighedWord, 'box'>[], path: LinePath): Reading {
  const samples = words.flatMap(({ text, confidence, characterConfidences, choices }): Omit<Sample, 'along'>[] => {
    const otherCost = confidence >= CONFIDENT ? ABSENT_COST : (SHOWN_COST + ABSENT_COST) / 2;
    const plain = [...text.normalize()].map((char, at) => ({
      [char]: characterConfidences?.[at] || confidence || 0.5,
    }));
    const steps = [...(choices ?? plain).flatMap((own) => [own, { [BLANK]: 1 }]), { [BREAK]: 1 }];
    return steps.map((own) => ({ choices: own, otherCost }));
  });
  const placed = samples.map((sample, at) => ({ ...sample, along: ((at + 1) / samples.length) * lengthOf(path) }));
  return toReading(placed, ENGINE_WEIGHT);
}

/** A line of words whose boxes are known. */
export function toLogoLine({ words, angle = 0 }: OcrLine): LogoLine {
  const [dx, dy] = [Math.cos, Math.sin].map((part) => part((angle * Math.PI) / 180));
  const box = union(words.map((word) => word.box));
  const isUpright = Math.abs(dy) > Math.abs(dx);
  const size = Math.max(1, mean(words.map((word) => (isUpright ? word.box.width : word.box.height))));
  const half = Math.max(1, isUpright ? box.height / Math.abs(dy) : box.width / Math.abs(dx)) / 2;
  const { x, y } = centre(box);
  const path = { points: [-half, half].map((along) => ({ x: x + along * dx, y: y + along * dy })), size };
  return { path, readings: [readingOf(words, path)] };
}

/** An engine for lines reads those at `paths`. Any other finds its own. */
export async function readWithEngine(
  pixels: Pixels,
  paths: readonly LinePath[],
  settings: ReadSettings,
): Promise<LogoLine[]> {
  const isLegible = ({ box }: WeighedWord): boolean => contrastIn(pixels, box) >= settings.minContrast;
  if (settings.engine.unit !== 'line') {
    const lines = (await recognize(settings, pixels)).map((line) => ({ ...line, words: line.words.filter(isLegible) }));
    return lines.filter(({ words }) => words.length).map(toLogoLine);
  }
  const merit = ({ words }: Reading): number => sum(words.map(({ text, confidence }) => text.length * confidence));
  return Promise.all(
    paths.map(async (path) => {
      const readings = await Promise.all(
        Array.from({ length: ENGINE_READINGS }, async (_, number) =>
          readingOf((await readByEngine(pixels, path, settings, number)).filter(isLegible), path),
        ),
      );
      return { path, readings: readings.sort((a, b) => merit(b) - merit(a)) };
    }),
  );
}

/** The brands that an engine knows by their symbols, each as a line. */
export async function readBrands(pixels: Pixels, settings: ReadSettings): Promise<LogoLine[]> {
  return (await recognizeBrands(settings, pixels))
    .filter(({ confidence, box }) => confidence >= SURE_BRAND && contrastIn(pixels, box) >= settings.minContrast)
    .map(({ name, box }) => toLogoLine({ words: asReadWords(name).map((word) => ({ ...word, box })) }));
}
