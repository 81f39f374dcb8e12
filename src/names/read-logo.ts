// Reads a logo in rounds, cheapest and likeliest first, so that the caller can stop as soon as it knows enough.
import { area, centre, fromEdges, union } from '../core/box';
import type { Line } from '../core/lines';
import { mean } from '../core/numbers';
import { recognize, recognizeBrands } from '../engines/call';
import { direction } from '../pixels/blob-axis';
import type { Mask } from '../pixels/blobs';
import { type Picture, type Pixels, toPixelBox } from '../pixels/pixels';
import { editPixels, resize, toPixels } from '../pixels/sharp';
import { type Course, shareUnder } from '../matching/logo-lines';
import { asReadWords, type ReadWord } from '../matching/names';
import type { LogoLine } from '../matching/spelling';
import type { ReadSettings } from '../ocr/read-words';
import { contrastIn } from '../ocr/region';
import { scan } from '../ocr/scan';
import { findLettering, type Lettering } from './lettering/find-lettering';
import { brightnessLayers, inkLayers, silhouette } from './lettering/layers';
import { courseOf, readLettering, TREATMENTS } from './lettering/treatments';

/** One reading of a logo: its lines from top to bottom. */
export type LogoReading = { words: ReadWord[]; height: number }[];

/** What the search has learnt so far, which decides what is read next. */
export interface Guide {
  /** Whether what stands there is known. */
  isSettled(place: Course): boolean;
  /** How much a further reading of the same lettering promises. Zero for none. */
  interestIn(line: LogoLine): number;
}

interface Candidate extends Course {
  lettering: Lettering;
  readings: LogoLine[];
}

const SURE_BRAND = 0.5;
/** Logos are brought to about this size, at which hairlines and the gaps between letters are whole pixels. */
const WORKING_AREA = 250_000;
const MAX_ZOOM = 3;
/** In pixels at that size: enough to melt a texture into its letter. */
const BLUR = 1.6;
/** How many new lines are read from the silhouette, from the other layers, and from the blurred logo. */
const FIRST_LINES = 4;
const LAYER_LINES = 14;
const LAST_LINES = 12;
/** How many lines are read again in a round, and how many of them in one place. */
const REREAD_LINES = 6;
const REREAD_IN_A_PLACE = 3;
/** What each reading takes from the interest in a line, so that drawings are soon given up. */
const WANING = 0.06;
/** Enough to confirm the two lines of a plain logo. */
const FIRST_REREADS = 2;
/** Rounds of second readings before the last ways of finding lines are tried. */
const EARLY_REREADS = 2;
const MAX_SCANNED_LINES = 8;

/** A line whose words have boxes, as an engine or the scan for ordinary text gives it. */
function toLogoLine({ words, angle = 0 }: Pick<Line, 'words'> & { angle?: number }): LogoLine {
  const [cos, sin] = direction(angle);
  const box = union(words.map((word) => word.box));
  const isUpright = Math.abs(sin) > Math.abs(cos);
  const height = Math.max(1, mean(words.map((word) => (isUpright ? word.box.width : word.box.height))));
  const length = Math.max(1, isUpright ? box.height / Math.abs(sin) : box.width / Math.abs(cos));
  const steps = Math.ceil((4 * length) / height);
  const middle = centre(box);
  const spine = Array.from({ length: steps + 1 }, (_, step) => length * (step / steps - 0.5)).map((along) => ({
    x: middle.x + along * cos,
    y: middle.y + along * sin,
  }));
  let letters = 0;
  const total = words.reduce((count, word) => count + word.text.length + 1, 0);
  const placed = words.map((word) => ({
    ...word,
    from: letters / total,
    to: (letters += word.text.length + 1) / total,
  }));
  return { words: placed, spine, height, isCurved: false, isRowOfGlyphs: false };
}

async function* readAsRegion({ pixels }: Picture, settings: ReadSettings): AsyncGenerator<LogoLine[]> {
  const isVisible = ({ box }: { box: Picture['box'] }): boolean => contrastIn(pixels, box) >= settings.minContrast;
  const lines = (await recognize(settings, pixels)).map((line) => ({ ...line, words: line.words.filter(isVisible) }));
  yield lines.filter(({ words }) => words.length).map(toLogoLine);
}

async function scanForText(pixels: Pixels, scale: number, settings: ReadSettings, guide: Guide): Promise<LogoLine[]> {
  const picture = { pixels, scale, box: fromEdges(0, 0, pixels.width / scale, pixels.height / scale) };
  const largest = (await scan(picture, settings))
    .toSorted((a, b) => area(b.line.box) - area(a.line.box))
    .slice(0, MAX_SCANNED_LINES)
    .filter(
      ({ line }) =>
        !guide.isSettled(toLogoLine({ words: [{ text: '', confidence: 0, box: toPixelBox(picture, line.box) }] })),
    );
  await Promise.all(largest.map((patch) => patch.read()));
  return largest
    .filter(({ line }) => line.words.length)
    .map(({ line }) =>
      toLogoLine({
        angle: line.angle,
        words: line.words.map((word) => ({ ...word, box: toPixelBox(picture, word.box) })),
      }),
    );
}

/** The first `count` of `ranked`, but so that no place has more than its share. */
function spreadOut(ranked: readonly Candidate[], count: number, inOnePlace: number): Candidate[] {
  const chosen: Candidate[] = [];
  for (const one of ranked) {
    const rivals = chosen.filter((other) => Math.min(shareUnder(one, other), shareUnder(other, one)) > 0.7);
    if (chosen.length < count && rivals.length < inOnePlace) chosen.push(one);
  }
  return chosen;
}

async function* readByLines(picture: Picture, settings: ReadSettings, guide: Guide): AsyncGenerator<LogoLine[]> {
  const { width, height } = picture.pixels;
  const zoom = Math.min(MAX_ZOOM, Math.sqrt(WORKING_AREA / (width * height)));
  const pixels = await resize(picture.pixels, zoom * width, zoom * height);
  const candidates: Candidate[] = [];
  const read = (chosen: readonly Candidate[]): Promise<LogoLine[]> =>
    Promise.all(
      chosen.map(async ({ lettering, readings }) => {
        readings.push(await readLettering(lettering, pixels, settings, TREATMENTS[readings.length]));
        return readings[readings.length - 1];
      }),
    );
  const readNew = (layers: Mask[], count: number): Promise<LogoLine[]> => {
    const found = findLettering(pixels, layers, settings.minContrast);
    candidates.push(...found.map((lettering) => ({ ...courseOf(lettering.band), lettering, readings: [] })));
    const open = candidates.filter((one) => !one.readings.length && !guide.isSettled(one));
    return read(
      spreadOut(
        open.sort((a, b) => b.lettering.promise - a.lettering.promise),
        count,
        REREAD_IN_A_PLACE + 1,
      ),
    );
  };
  const reread = (count: number = REREAD_LINES): Promise<LogoLine[]> => {
    const ranked = candidates
      .filter(({ readings }) => readings.length && readings.length < TREATMENTS.length)
      .filter((one) => !guide.isSettled(one))
      .map((one) => ({
        one,
        interest: Math.max(...one.readings.map((line) => guide.interestIn(line))) - WANING * one.readings.length,
      }))
      .filter(({ interest }) => interest > 0)
      .sort((a, b) => b.interest - a.interest);
    return read(
      spreadOut(
        ranked.map(({ one }) => one),
        count,
        REREAD_IN_A_PLACE,
      ),
    );
  };

  yield readNew([silhouette(pixels)], FIRST_LINES);
  yield reread(FIRST_REREADS);
  yield readNew([...brightnessLayers(pixels), ...inkLayers(pixels)], LAYER_LINES);
  for (let round = 0; round < EARLY_REREADS; round++) yield reread();
  const blurred = await toPixels((await editPixels(pixels)).blur(BLUR));
  yield readNew([silhouette(blurred), ...brightnessLayers(blurred)], LAST_LINES);
  yield scanForText(pixels, zoom * picture.scale, settings, guide);
  for (let round = EARLY_REREADS; round < TREATMENTS.length; round++) yield reread();
}

export function readLogo(picture: Picture, settings: ReadSettings, guide: Guide): AsyncGenerator<LogoLine[]> {
  return settings.engine.unit === 'line' ? readByLines(picture, settings, guide) : readAsRegion(picture, settings);
}

/** The brands that an engine knows by their symbols, each as a reading. */
export async function readBrands({ pixels }: Picture, settings: ReadSettings): Promise<LogoReading[]> {
  return (await recognizeBrands(settings, pixels))
    .filter(({ confidence, box }) => confidence >= SURE_BRAND && contrastIn(pixels, box) >= settings.minContrast)
    .map(({ name, box }) => [{ words: asReadWords(name), height: box.height }]);
}
