import type { View } from '../capture/view';
import { move, union } from '../core/box';
import { mean } from '../core/numbers';
import { joinWords } from '../core/text';
import type { Settings } from '../text-search/options';
import { readAll, type Reading, type TextLine, type TextWord } from '../text-search/read-all';
import type { Place } from './place';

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
  const { lines: all } = await readAll(view, settings, (line) => place.mayHold(line));
  const isHere = ({ box }: TextWord): boolean => place.holds([move(box, -view.restoreShift.x, -view.restoreShift.y)]);
  const lines = all
    .map(({ words }) => words.filter(isHere))
    .filter((words) => words.length)
    .map(lineOf);
  return { text: lines.map((line) => line.text).join('\n'), lines };
}
