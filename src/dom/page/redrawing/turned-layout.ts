// The layout of a word that is rotated, skewed, stretched or written vertically. The DOM gives only bounding boxes of
// such text, but the middle of a bounding box is the middle of the text.
import {
  type Affine,
  compose,
  IDENTITY,
  mapBox,
  mapPoint,
  mapStep,
  plus,
  rotation,
  scaling,
} from '../../../core/affine';
import { centre, fromEdges, type Point } from '../../../core/box';
import { best } from '../../../core/numbers';
import { isVertical } from '../text/text-style';
import { isSquare, standsUpright } from '../text/vertical-text';
import type { StyledWord } from '../text/words';
import type { CanvasStyle } from './canvas-style';
import { type Grid, type Measure, onGrid, type WordLayout } from './word-layout';

// In font sizes.
/** How far a bounding box may differ from the expected one. A perspective makes it differ by more. */
const SAME_SIZE = 0.15;
/** From the middle of an upright ideograph's square down to its baseline. */
const IDEOGRAPHIC_BASELINE = 0.38;
/** Small kana move right and up by about this much in vertical text. */
const SMALL_KANA_SHIFT = 0.11;
/** Digits that `text-combine-upright` joins are squeezed to this width. */
const WIDEST_UPRIGHT = 1.1;

const FULL_WIDTH_PUNCTUATION = /^[、。，「」『』（）【】]$/;
const MIRRORED_WHEN_VERTICAL = /^[ー〜～]$/;
const SMALL_KANA = /[ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶ]/;
/** A canvas cannot ask a font for its vertical forms, but Unicode has characters for these. */
const [HORIZONTAL_FORMS, VERTICAL_FORMS] = ['、。，「」『』（）【】！？', '︑︒︐﹁﹂﹃﹄︵︶︻︼︕︖'];

function verticalFormOf(text: string, { lang }: CanvasStyle): string {
  // Japanese fonts keep these two in the middle of the line.
  const staysAsItIs = text.length > 1 || (/[！？]/.test(text) && lang.startsWith('ja'));
  return staysAsItIs ? text : (VERTICAL_FORMS[HORIZONTAL_FORMS.indexOf(text)] ?? text);
}

/** From the middle of a text's box to the left end of its baseline. */
const baselineStartOf = ({ width, fontBoundingBoxAscent, fontBoundingBoxDescent }: TextMetrics): Point => ({
  x: -width / 2,
  y: (fontBoundingBoxAscent - fontBoundingBoxDescent) / 2,
});

/** The same for an upright character in vertical text, whose letter spacing lies below it. */
function uprightStartOf(text: string, metrics: TextMetrics, { size, letterSpacing }: CanvasStyle): Point {
  const { x, y } = baselineStartOf(metrics);
  const shift = letterSpacing / 2 + (SMALL_KANA.test(text) ? SMALL_KANA_SHIFT * size : 0);
  return { x: x + shift, y: (isSquare(text) ? IDEOGRAPHIC_BASELINE * size : y) - shift };
}

/** Nothing if the word's box is not the one that its font and its transforms should give. */
export function layOutTurned(
  { word, source }: StyledWord,
  style: CanvasStyle,
  grid: Grid,
  metricsOf: Measure,
): WordLayout | undefined {
  const { text } = word;
  const [box, metrics] = [onGrid(word.box, grid), metricsOf(text)];
  const startingAt = (start: Point, map: Affine): Affine => {
    const { x, y } = plus(centre(box), mapStep(map, start));
    return { ...map, e: x, f: y };
  };
  const transform = compose(scaling(grid.scale), style.transform);
  const turn = !isVertical(source.style) ? 0 : source.style.writingMode === 'sideways-lr' ? -90 : 90;
  const alongLine = startingAt(baselineStartOf(metrics), compose(transform, rotation(turn)));
  // Rounding lets the words of one line agree on their angle, and makes a right angle exact.
  const angle = Number(((Math.atan2(alongLine.b, alongLine.a) * 180) / Math.PI).toFixed(2));
  const level = rotation(-angle);
  const common = { angle, baseline: mapPoint(level, { x: alongLine.e, y: alongLine.f }).y, isExact: !turn };

  // Japanese typesetting trims the blank half of a punctuation mark that stands beside another.
  const trims = FULL_WIDTH_PUNCTUATION.test(text) ? [0, style.size / 2] : [0];
  const isOpening = /\p{Ps}/u.test(text);
  if (turn && standsUpright(text, source.style)) {
    const place = mapBox(level, box);
    const length = place.width / Math.hypot(alongLine.a, alongLine.b) - style.letterSpacing;
    const trimmed = best(trims, (trim) => -Math.abs(style.size - trim - length)) ?? 0;
    const squeeze = Math.min(1, (WIDEST_UPRIGHT * style.size) / (metrics.width - style.letterSpacing));
    const start = plus(uprightStartOf(text, metrics, style), { x: 0, y: (isOpening ? -trimmed : trimmed) / 2 });
    const map = startingAt(
      start,
      compose(transform, { ...IDENTITY, a: source.style.textCombineUpright === 'all' ? squeeze : 1 }),
    );
    return { ...common, letters: [{ text: verticalFormOf(text, style), map }], place };
  }
  for (const trimmed of trims) {
    const [left, right] = isOpening ? [trimmed, 0] : [0, trimmed];
    const map = compose(alongLine, { ...IDENTITY, e: (right - left) / 2 });
    const own = fromEdges(left, -metrics.fontBoundingBoxAscent, metrics.width - right, metrics.fontBoundingBoxDescent);
    const expected = mapBox(map, own);
    const misfit = Math.max(Math.abs(expected.width - box.width), Math.abs(expected.height - box.height));
    if (misfit > SAME_SIZE * style.size * grid.scale) continue;
    const flip =
      turn && MIRRORED_WHEN_VERTICAL.test(text)
        ? { ...IDENTITY, d: -1, f: -2 * IDEOGRAPHIC_BASELINE * style.size }
        : IDENTITY;
    return { ...common, letters: [{ text, map: compose(map, flip) }], place: mapBox(compose(level, map), own) };
  }
  return undefined;
}
