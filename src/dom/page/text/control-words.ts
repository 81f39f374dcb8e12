// What form controls show, as words that the witness can draw. Their places are worked out, and may be wrong.
import { type Box, intersection, overlapY } from '../../../core/box';
import { letteringsOfControl } from './form-controls';
import { missingGlyphs } from './missing-glyphs';
import { type LaidWord, type Lettering, measure } from './text-run';
import { borderBoxOf, magnificationOf } from '../elements/cached';
import { elements, isPainted } from '../elements/tree';
import type { SetWord, Setting } from './words';

const CONTROL = /^(input|textarea|select)$/;
/** In heights of a word. Zoom rounds the widths of letters anew, which moves a word by less than this. */
const MAX_DRIFT = 0.5;

/** Each word where it stands after those before it in its row, at the size that it has on the screen. */
function atZoomedSize({ words, style, owner }: Lettering): LaidWord[] {
  const zoom = magnificationOf(owner);
  let row: LaidWord[] = [];
  return words.map((word) => {
    row = row.length && overlapY(row[0].box, word.box) > word.box.height / 2 ? [...row, word] : [word];
    const widthOf = (text: string): number => measure(text, style, zoom).width;
    const width = widthOf(word.text);
    const x = row[0].box.x + widthOf(row.map(({ text }) => text).join(' ')) - width;
    return Math.abs(x - word.box.x) < MAX_DRIFT * word.box.height ? { ...word, box: { ...word.box, x, width } } : word;
  });
}

function wordsOf(lettering: Lettering, block: number): SetWord[] {
  const { owner, style, clips } = lettering;
  const setting: Setting = { owner, style, block: owner, clips };
  return atZoomedSize(lettering).map(({ text, box }, at) => ({
    word: { text, box, gap: at ? 'space' : 'break', block, damaged: false, isInControl: true },
    piece: { text, box, start: 0 },
    setting,
    hasMissingGlyphs: missingGlyphs(text, style.fontFamily).length > 0,
  }));
}

/** Each control is a block, counted on from `firstBlock`. */
export function controlWordsIn(area: Box, firstBlock: number): SetWord[] {
  return elements()
    .filter((element) => CONTROL.test(element.localName) && intersection(borderBoxOf(element), area))
    .filter(isPainted)
    .flatMap(letteringsOfControl)
    .filter(({ isApproximate }) => !isApproximate)
    .flatMap((lettering, index) => wordsOf(lettering, firstBlock + index));
}
