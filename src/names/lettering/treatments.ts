// The ways in which a line of lettering is shown to an engine. Each errs differently, so that they can outvote a slip.
import { right } from '../../core/box';
import { clamp } from '../../core/numbers';
import { type Reader, recognize } from '../../engines/call';
import type { Mask } from '../../pixels/blobs';
import { boundsOf, type Pixels } from '../../pixels/pixels';
import type { Course } from '../../matching/logo-lines';
import type { LogoLine } from '../../matching/spelling';
import { cleanLine } from '../../ocr/clean';
import { type Band, heightOf, pointOn } from './band';
import type { Lettering } from './find-lettering';
import { closeSpacing, evenWeight, keepColumns, mend, setUpright, stretchToPrint, thicken, thin } from './reshape';
import { asDrawn, lettersAlone, straighten } from './strip';

export interface Treatment {
  /** The share of the engine's image that the letters fill. */
  fill: number;
  reshape?: ((strip: Mask) => Mask)[];
  /** Times the width that the letters would have in print. Default: their own width. */
  width?: number;
  isAsDrawn?: boolean;
  standsPlumb?: boolean;
}

export const TREATMENTS: readonly Treatment[] = [
  { fill: 0.6 },
  { fill: 0.72, reshape: [setUpright], width: 1 },
  { fill: 0.66, isAsDrawn: true },
  { fill: 0.54, reshape: [evenWeight], width: 1, standsPlumb: true },
  { fill: 0.64, reshape: [mend], width: 0.85 },
  { fill: 0.84, reshape: [setUpright, evenWeight], width: 1.2 },
  { fill: 0.8, reshape: [setUpright], isAsDrawn: true, width: 1 },
  { fill: 0.46, reshape: [thicken] },
  { fill: 0.78, reshape: [thin], width: 0.8 },
];

/** In radians: a line that turns by less from end to end is straight. */
const LEAST_SWEEP = 0.35;
const POINTS_IN_A_LETTER = 4;

export function courseOf(band: Band): Course {
  const steps = Math.ceil((POINTS_IN_A_LETTER * (band.end - band.start + 1)) / heightOf(band));
  return { spine: Array.from({ length: steps + 1 }, (_, step) => pointOn(band, step / steps)), height: heightOf(band) };
}

export async function readLettering(
  lettering: Lettering,
  pixels: Pixels,
  reader: Reader,
  treatment: Treatment,
): Promise<LogoLine> {
  const { band } = lettering;
  const { fill, reshape = [], width, isAsDrawn, standsPlumb } = treatment;
  const isCurved = Math.abs(band.curve.bend) * (band.end - band.start) > LEAST_SWEEP;
  const source = isAsDrawn ? asDrawn(lettering, pixels) : lettersAlone(lettering);
  const whole = reshape.reduce((strip, change) => change(strip), straighten(lettering, source, standsPlumb));
  const columns = closeSpacing(whole);
  const strip = keepColumns(whole, columns);
  const stretch = width ? width * stretchToPrint(strip) : 1;
  const clean = await cleanLine(strip, boundsOf(strip), {
    fill,
    lift: 0,
    stretch,
    floor: 0.1,
    ceiling: 0.85,
    margin: 4,
  });
  const shareAt = (x: number): number => columns[clamp(Math.round(x), 0, columns.length - 1)] / whole.width;
  const words = (await recognize(reader, clean.pixels)).flatMap((line) => line.words);
  return {
    ...courseOf(band),
    isCurved,
    isRowOfGlyphs: lettering.isRowOfGlyphs,
    followsSymbol: lettering.followsSymbol,
    words: words.map(({ box, ...word }) => ({
      ...word,
      from: shareAt(clean.toInk(box).x),
      to: shareAt(right(clean.toInk(box))),
    })),
  };
}
