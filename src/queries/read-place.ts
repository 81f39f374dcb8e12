import type { View } from '../capture/view';
import { grow, intersection, move, union } from '../core/box';
import { mean } from '../core/numbers';
import { joinWords } from '../core/text';
import type { Settings } from '../looking/options';
import { readAll, type Reading, type TextLine, type TextWord } from '../looking/read-all';
import type { Place } from './place';

/** In heights of ink: the paper around a label that reading it takes. */
const MARGIN = 1.5;

function lineOf(words: TextWord[]): TextLine {
  return {
    text: joinWords(words.map((word) => word.text)),
    box: union(words.map((word) => word.box)),
    confidence: mean(words.map((word) => word.confidence)),
    words,
  };
}

/** The words that stand in a place, in reading order. */
export async function readPlace(view: View, place: Place, settings: Settings): Promise<Reading> {
  const around = place.labels.map((label) => grow(label, MARGIN * label.height));
  const area = around.length ? intersection(union(around), view.area) : undefined;
  const all = area ? (await readAll({ ...view, area }, settings)).lines : [];
  const isHere = ({ box }: TextWord): boolean => place.holds([move(box, -view.restoreShift.x, -view.restoreShift.y)]);
  const lines = all
    .map(({ words }) => words.filter(isHere))
    .filter((words) => words.length)
    .map(lineOf);
  return { text: lines.map((line) => line.text).join('\n'), lines };
}
