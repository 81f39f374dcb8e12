// All that is laid out in an area, and what of it is at a given place.
import { type Box, bottom, intersection, union } from '../../../core/box';
import { letteringsOfControl } from '../text/form-controls';
import { textBoxes } from '../elements/geometry';
import { whyHidden } from './hidden-text';
import { fillStrengthOf, type Lettering } from '../text/text-run';
import { opacityOf } from '../elements/paint';
import { borderBoxOf, clipsOn, once, styleOf } from '../elements/cached';
import { shapeClipsOn } from '../elements/clip-paths';
import { boxParent, elements, textNodes } from '../elements/tree';
import { piecesOf, type Token, tokensOf, transformCase } from '../text/words';

export interface Scene {
  /** The text that the page does not hide, in the order of the DOM, with form controls last. */
  letterings: Lettering[];
  /** Every element in the area. */
  elements: Element[];
  elementsAt(place: Box): Element[];
  /** The text that is strong enough to be in the way of other text. */
  inkedTextAt(place: Box): Lettering[];
}

/** Ink fainter than this is checked in the pixels, and spoils no other text. */
export const FAINT = 0.3;
/** In CSS pixels. Things are filed by bands of this height, so that the work grows in step with the page. */
const BAND = 64;

function finderOf<Thing>(things: Thing[], placeOf: (thing: Thing) => Box, within: Box): (place: Box) => Thing[] {
  const bands = new Map<number, { thing: Thing; box: Box }[]>();
  function bandsOf(box: Box): { thing: Thing; box: Box }[][] {
    const [first, last] = [Math.max(box.y, within.y), Math.min(bottom(box), bottom(within))];
    const found = [];
    for (let band = Math.floor(first / BAND); band * BAND <= last; band++)
      found.push(bands.get(band) ?? bands.set(band, []).get(band) ?? []);
    return found;
  }
  for (const thing of things) {
    const box = placeOf(thing);
    for (const band of bandsOf(box)) band.push({ thing, box });
  }
  return (place) => {
    const found = new Set<Thing>();
    for (const band of bandsOf(place))
      for (const { thing, box } of band) if (intersection(box, place)) found.add(thing);
    return [...found];
  };
}

export const placeOf = ({ words }: Lettering): Box => union(words.map(({ box }) => box));

const withShapes = (lettering: Lettering): Lettering => ({
  ...lettering,
  clips: [...lettering.clips, ...shapeClipsOn(lettering.owner)],
});

/** The tokens must be of one node. */
export function letteringOfTokens(tokens: Token[]): Lettering {
  const [{ node }] = tokens;
  const owner = boxParent(node);
  const style = styleOf(owner);
  return withShapes({
    text: transformCase(node.data.replace(/\s+/g, ' ').trim(), style),
    owner,
    style,
    words: tokens.flatMap(piecesOf).map(({ text, box }) => ({ text: transformCase(text, style), box })),
    clips: clipsOn(owner),
    source: 'node',
  });
}

export const letteringsOfControls = (among: Element[]): Lettering[] =>
  among.flatMap(letteringsOfControl).map(withShapes);

const letteringOfNode = (node: Text): Lettering => letteringOfTokens(tokensOf([node]));
const isInked = (lettering: Lettering): boolean => fillStrengthOf(lettering) * opacityOf(lettering.owner) >= FAINT;

export function sceneIn(area: Box): Scene {
  const nodes = textNodes().filter(
    (node) => /\S/.test(node.data) && textBoxes(node).some((box) => intersection(box, area)),
  );
  const present = elements().filter((element) => intersection(borderBoxOf(element), area));
  const letterings = [...nodes.map(letteringOfNode), ...letteringsOfControls(present)].filter(
    (lettering) => !whyHidden(lettering),
  );
  const textAt = finderOf(letterings, placeOf, area);
  return {
    letterings,
    elements: present,
    elementsAt: finderOf(present, borderBoxOf, area),
    inkedTextAt: (place) => textAt(place).filter((lettering) => once(isInked, lettering)),
  };
}
