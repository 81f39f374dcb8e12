// What form controls show, as words that can be redrawn. Their places are calculated, and may be wrong.
import { type Box, intersection, overlapY } from '../../../core/box';
import { borderBoxOf, magnificationOf } from '../elements/cached';
import { elements, isPainted } from '../elements/tree';
import { runsOfControl } from './form-controls';
import { missingGlyphs } from './missing-glyphs';
import type { TextRun, WordBox } from './text-run';
import { measure } from './text-style';
import type { StyledWord, TextSource } from './words';

const CONTROL = /^(input|textarea|select)$/;
/** In heights of a word. Zoom rounds the widths of letters anew, which moves a word by less than this. */
const MAX_DRIFT = 0.5;

/** Each word where it stands after those before it in its row, at the size that it has on the screen. */
function atZoomedSize({ words, style, owner }: TextRun): WordBox[] {
  const zoom = magnificationOf(owner);
  let row: WordBox[] = [];
  return words.map((word) => {
    row = row.length && overlapY(row[0].box, word.box) > word.box.height / 2 ? [...row, word] : [word];
    const widthOf = (text: string): number => measure(text, style, zoom).width;
    const width = widthOf(word.text);
    const x = row[0].box.x + widthOf(row.map(({ text }) => text).join(' ')) - width;
    return Math.abs(x - word.box.x) < MAX_DRIFT * word.box.height ? { ...word, box: { ...word.box, x, width } } : word;
  });
}

function wordsOf(run: TextRun, block: number): StyledWord[] {
  const { owner, style, clips } = run;
  const source: TextSource = { owner, style, block: owner, clips };
  return atZoomedSize(run).map(({ text, box }, at) => ({
    word: { text, box, gap: at ? 'space' : 'break', block, damaged: false, isInControl: true },
    piece: { text, box, start: 0 },
    source,
    hasMissingGlyphs: missingGlyphs(text, style.fontFamily).length > 0,
  }));
}

/** Each control is a block, counted on from `firstBlock`. */
export function controlWordsIn(area: Box, firstBlock: number): StyledWord[] {
  return elements()
    .filter((element) => CONTROL.test(element.localName) && intersection(borderBoxOf(element), area))
    .filter(isPainted)
    .flatMap(runsOfControl)
    .filter(({ isApproximate }) => !isApproximate)
    .flatMap((run, index) => wordsOf(run, firstBlock + index));
}
