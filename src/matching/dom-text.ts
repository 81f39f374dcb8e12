// What the DOM has under a stretch of a reading. It can object to a match, but never makes one.
import { type Box, grow } from '../core/box';
import type { DomWord } from '../core/lines';
import { type Alignment, alignAt, type Difference, isFirm, type Wanted } from './align';
import { glyphsOfDom, partsOf } from './glyphs';
import type { Candidate } from './margins';

/** Gives the DOM's words in and beside some boxes. */
export type DomLookup = (boxes: Box[]) => Promise<DomWord[]>;

/** In line heights: how far beside a candidate the DOM's words are asked for, to see what is attached to it. */
const ATTACHED = 0.4;

/** CSS `content` adds quotes and currencies that the DOM's text lacks. Its redrawing then finds ink beside the word. */
function mayHaveSignsAdded({ glyphs }: Wanted, dom: Alignment): boolean {
  const firm = dom.differences.filter(isFirm);
  const isMissingSign = ({ kind, slot }: Difference): boolean =>
    kind === 'missing' && /[\p{P}\p{S}]/u.test(glyphs[(slot - 1) / 2].char);
  return firm.length > 0 && firm.every(isMissingSign) && dom.glyphs.some(({ word }) => word?.differs);
}

/** The DOM's text at a candidate, if it is anything like the expected text. */
export async function domTextAt(
  { wanted, alignment }: Candidate,
  domWordsAt?: DomLookup,
): Promise<Alignment | undefined> {
  const words = await domWordsAt?.(partsOf(alignment.glyphs).map(({ box }) => grow(box, ATTACHED * box.height, 0)));
  const dom = words && alignAt(wanted, [glyphsOfDom(words)], alignment.glyphs);
  return dom && !mayHaveSignsAdded(wanted, dom) ? dom : undefined;
}

/** Where the DOM says something else, that is the page's fault, unless the pixels plainly show the text all the same. */
export function objectionOf(dom: Alignment, reading: Alignment): string | undefined {
  if (dom.glyphs.some(({ word }) => word?.erased)) return 'the screen is blank where the DOM has some of it';
  const pixelsCannotTell = dom.differences.every(({ kind }) => kind === 'slip' || kind === 'cut' || kind === 'space');
  const objects = dom.differences.length > 0 && (pixelsCannotTell || reading.differences.some(isFirm));
  return objects ? 'the DOM text there says something else' : undefined;
}
