// An index of the elements and the text in an area of the page, by their place.
import { type Box, intersection } from '../../../core/box';
import { indexByBox } from '../../../core/box-index';
import { borderBoxOf, clipsOn } from '../elements/cached';
import { shapeClipsOn } from '../elements/clip-paths';
import { textBoxes } from '../elements/geometry';
import { once } from '../elements/once';
import { opacityOf } from '../elements/paint';
import { boxParent, elements, textNodes } from '../elements/tree';
import { runsOfControl } from '../text/form-controls';
import { fillStrengthOf, placeOf, type TextRun } from '../text/text-run';
import { styledText, transformCase } from '../text/text-style';
import { piecesOf, type Token, tokensOf } from '../text/tokens';
import { whyHidden } from './hidden-text';

export interface PageArea {
  /** The text that the page does not hide, in the order of the DOM, with form controls last. */
  runs: TextRun[];
  /** Every element in the area. */
  elements: Element[];
  elementsAt(place: Box): Element[];
  /** The text that is strong enough to be in the way of other text. */
  inkedTextAt(place: Box): TextRun[];
}

/** Ink fainter than this is checked in the pixels, and spoils no other text. */
export const FAINT = 0.3;

const withShapes = (run: TextRun): TextRun => ({
  ...run,
  clips: [...run.clips, ...shapeClipsOn(run.owner)],
});

/** The tokens must be of one node. */
export function runOfTokens(tokens: Token[]): TextRun {
  const [{ node }] = tokens;
  const owner = boxParent(node);
  const styled = styledText(owner);
  return withShapes({
    text: transformCase(node.data.replace(/\s+/g, ' ').trim(), styled),
    ...styled,
    words: tokens.flatMap(piecesOf).map(({ text, box }) => ({ text: transformCase(text, styled), box })),
    clips: clipsOn(owner),
    source: 'node',
  });
}

export const runsOfControls = (among: Element[]): TextRun[] => among.flatMap(runsOfControl).map(withShapes);

const runOfNode = (node: Text): TextRun => runOfTokens(tokensOf([node]));
const isInked = (run: TextRun): boolean => fillStrengthOf(run) * opacityOf(run.owner) >= FAINT;

export function surveyArea(area: Box): PageArea {
  const nodes = textNodes().filter(
    (node) => /\S/.test(node.data) && textBoxes(node).some((box) => intersection(box, area)),
  );
  const present = elements().filter((element) => intersection(borderBoxOf(element), area));
  const runs = [...nodes.map(runOfNode), ...runsOfControls(present)].filter((run) => !whyHidden(run));
  const textAt = indexByBox(runs, placeOf, area);
  return {
    runs,
    elements: present,
    elementsAt: indexByBox(present, borderBoxOf, area),
    inkedTextAt: (place) => textAt(place).filter((run) => once(isInked, run)),
  };
}
